/* What the two ways to the optimum share. */
#ifndef PBE_SOLVE_OPTIMISER_H
#define PBE_SOLVE_OPTIMISER_H

#include "encode/moving_sum.h"
#include "solve/search.h"

typedef struct pbe_optimiser {
  pbe_search *search;
  pbe_translation *t;
  pbe_moving_sum cost;
  mpz_t lowest;         /* no model has a smaller value */
  mpz_t bound;          /* of the probe at hand */
  pbe_lits assumptions; /* its selector, which implies the bound, and then any suggestions */
} pbe_optimiser;

/* Makes a new selector the one assumption. */
pbe_status pbe_optimiser_select(pbe_optimiser *o, pbe_lit *selector);

/* Solves under the assumptions, and raises `lowest` if there is no model. The selector then
 * becomes false for good, or with `keep` true if there is a model. */
pbe_status pbe_optimiser_probe(pbe_optimiser *o, int64_t conflicts, bool keep, pbe_answer *answer);

/* Without a model, `best` lies above every value. */
static inline bool pbe_optimiser_done(const pbe_optimiser *o) {
  return mpz_cmp(o->lowest, o->search->best) >= 0;
}

/* Up from the linear relaxation, for as long as bounds in reduced costs are small and easy. */
pbe_status pbe_ascend(pbe_optimiser *o);

/* Down from the best model, to the end unless the solver gives up. */
pbe_status pbe_descend(pbe_optimiser *o);

#endif
