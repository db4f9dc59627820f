/* One experiment on an encoder: a constraint, how it is asked for, and what is looked at.
 * It holds no pointer, so it can pass between processes, be shrunk and be saved. */
#ifndef TOOLS_CHECK_CASE_H
#define TOOLS_CHECK_CASE_H

#include <pbenc/plugin.h>
#include <stdio.h>

enum {
  CASE_EXHAUSTIVE_TERMS = 10, /* up to here every assignment is tried */
  CASE_FEW = 5,               /* true terms in a sparse assignment, false ones in a dense one */
  CASE_MAX_TERMS = 10000,
  CASE_MAX_TIGHTENINGS = 4
};

typedef enum case_aspect {
  ASPECT_MODELS, /* and the strength in `demand` */
  ASPECT_ESTIMATE,
  ASPECT_REPEAT,
  ASPECT_STOP, /* these two ask only that each call returns */
  ASPECT_SIZE,
  ASPECT_DERIVE, /* the clauses follow from the stated meanings */
  ASPECT_COUNT
} case_aspect;

typedef struct case_term {
  int64_t weight;
  pbe_lit lit; /* the variables are 1 to `count`, in any order and with any signs */
  uint32_t group;
  bool on; /* whether `lit` is true in the assignment tried first, or in the one that failed */
} case_term;

/* A call of `tighten`. */
typedef struct case_tightening {
  int64_t bound;
  bool conditional;
} case_tightening;

typedef struct check_case {
  case_aspect aspect;
  pbe_strength demand;
  int64_t options[PBE_MAX_OPTIONS];
  uint64_t max_clauses;
  uint64_t max_work;
  uint64_t seed; /* of the sampled assignments */
  int64_t lower;
  int64_t bound;
  bool conditional;
  bool grouped;
  size_t tightening_count; /* if not 0, `open` and `tighten` take the place of `encode` */
  case_tightening tightenings[CASE_MAX_TIGHTENINGS];
  size_t count;
  case_term terms[CASE_MAX_TERMS];
} check_case;

const char *case_aspect_name(case_aspect aspect);

/* Zeroed; for free(). */
check_case *case_create(void);
void case_copy(check_case *to, const check_case *from);

/* Sorts, renumbers and divides. False if that does not give a constraint in normal form. */
bool case_normalise(check_case *c);

/* Cuts weights down as the host does, which keeps the solutions. Normalise afterwards. */
void case_saturate(check_case *c);

pbe_kind case_kind(const check_case *c);
int64_t case_true_sum(const check_case *c);
size_t case_group_count(const check_case *c);
bool case_is_scrambled(const check_case *c);
void case_unscramble(check_case *c);

/* For people: long lists are abridged. */
void case_print_literal(FILE *out, pbe_lit lit);
void case_print_constraint(FILE *out, const check_case *c);
void case_print_true_inputs(FILE *out, const check_case *c);

/* The lines of an OPB file that state the constraint; for free(). A lower bound and each group get
 * a line of their own. A constraint with a condition is written as a soft one, as in WBO. */
char *case_to_opb(const check_case *c);

#endif
