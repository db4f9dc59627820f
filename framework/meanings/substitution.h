/* Refutes a false clause whose reason lies far away, by substituting definitions down to the
 * inputs. */
#ifndef PBE_MEANINGS_SUBSTITUTION_H
#define PBE_MEANINGS_SUBSTITUTION_H

#include "meanings/knapsack.h"
#include "meanings/propagation.h"

/* An expression's place in the inequality at hand. */
typedef struct pbe_coefficient {
  pbe_int128 weight;
  pbe_int128 slope;    /* that the steps on it suggest */
  pbe_expr thresholds; /* the first on it; they are linked by `next` */
  pbe_expr next;
  bool listed; /* in `touched` */
  bool queued; /* in `heap` */
  bool linked; /* among the thresholds of its base */
  bool plain;  /* some threshold on it is there for another cause than steps */
} pbe_coefficient;

typedef struct pbe_substitution {
  pbe_knapsack knapsack;
  PBE_VEC(pbe_coefficient) all; /* by expression */
  pbe_indexes touched;
  pbe_indexes heap;
  pbe_indexes stairs;
  pbe_reasons reasons;
} pbe_substitution;

/* With `quick` it tries only what needs no input: identities among a few expressions. */
void pbe_substitute(pbe_substitution *scratch, const pbe_propagation *p, pbe_trail *t, bool quick);

void pbe_substitution_free(pbe_substitution *scratch);

#endif
