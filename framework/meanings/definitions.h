/* Expressions in the proof, each written when a step first needs it.
 *
 * Every expression has a *form*, a sum of literals that equals it. A threshold is one literal,
 * which is defined by two constraints, its *sides*. Steps are the sum of their thresholds. A sum is
 * the sum of its parts' forms, unless that grows long: then it gets binary digits of its own, and
 * two constraints say that they equal the parts. So no step is as long as the constraint is.
 *
 * A `side` of true is the one from the literal, or a lower bound; false is the other. */
#ifndef PBE_MEANINGS_DEFINITIONS_H
#define PBE_MEANINGS_DEFINITIONS_H

#include "meanings/expressions.h"
#include "proof/facts.h"

/* Each step takes a threshold of its own. */
enum { PBE_MOST_STEPS = 1 << 22 };

/* A constraint of the proof, and a number that none of its weights exceeds. */
typedef struct pbe_lemma {
  pbe_id id; /* 0 if nothing needs to be added for it */
  pbe_int128 largest;
} pbe_lemma;

typedef struct pbe_definition {
  pbe_id sides[2];
  const pbe_term *digits;
  pbe_id *step_sides; /* of steps: for each, its two sides in terms of their number */
  pbe_id order;       /* of a threshold: that it implies the threshold `lower` */
  pbe_expr lower;
  pbe_lit lit;
  uint32_t length; /* of its form */
  bool defined;
} pbe_definition;

typedef struct pbe_definitions {
  pbe_expressions *e;
  pbe_proof *proof;
  PBE_VEC(pbe_definition) all; /* by expression */
  pbe_ids lemmas;              /* all that is in the proof only for the sake of other steps */
  PBE_VEC(pbe_term) terms;     /* scratch */
  pbe_indexes stack;           /* scratch */
} pbe_definitions;

void pbe_definitions_free(pbe_definitions *d);

/* Puts it among the `lemmas`. */
pbe_id pbe_keep_lemma(pbe_definitions *d, pbe_id id);

/* The proof's literal for an input or a threshold. */
pbe_lit pbe_literal_of(pbe_definitions *d, pbe_expr x);

/* Of a threshold: base >= constant where it is true, or base < constant where it is false. Of a
 * sum: that it is at least its parts, or at most. */
pbe_lemma pbe_side_of(pbe_definitions *d, pbe_expr x, bool side);

/* The steps number at least j where their j-th threshold is true, or less where it is false. */
pbe_lemma pbe_step_side_of(pbe_definitions *d, pbe_expr steps, int64_t j, bool side);

/* The clause higher -> lower, for two thresholds on one base. */
pbe_lemma pbe_order_of(pbe_definitions *d, pbe_expr lower, pbe_expr higher);

/* For ascending thresholds o_k = [x >= t_k] and t_0 the least value of x:
 *
 *   x >= t_0 + sum of (t_k - t_(k-1)) o_k.
 *
 * With `side` false it says that of -x, and the thresholds descend. */
pbe_lemma pbe_staircase_of(pbe_definitions *d, const pbe_expr *thresholds, size_t count, bool side);

/* The t_k above. */
static inline int64_t pbe_height_of(const pbe_expr_info *threshold, bool side) {
  return side ? threshold->constant : 1 - threshold->constant;
}

static inline int64_t pbe_least_of(const pbe_expr_info *x, bool side) {
  return side ? x->low : -x->high;
}

#endif
