/* The search down from the best model. */
#ifndef PBE_OPTIMISE_SEARCH_DOWN_H
#define PBE_OPTIMISE_SEARCH_DOWN_H

#include "optimise/bounds_proof.h"
#include "optimise/relaxed_cost.h"

/* A zeroed one is ready. It must not be copied. */
typedef struct pbe_down {
  bool started;
  pbe_incremental_sum sum; /* the cost, as it is or as the cores have rewritten it */
  PBE_VEC(pbe_term) terms; /* of the latter */
  int64_t range;           /* of `sum` below the best, when it was made */
  mpz_t stride;            /* in multiples of the cost's scale */
  int64_t conflicts;
  pbe_lits probe; /* the open one's selector, and then its encoder's suggestions */
  mpz_t bound;    /* its bound */
  pbe_probe_proof proved;
  pbe_id link; /* in a proof, 0 or that the cost is at least `sum` */
} pbe_down;

/* Takes one turn; there must be a model. `relaxed` may be NULL. */
pbe_status pbe_search_down(pbe_down *down, pbe_optimiser *o, pbe_relaxed_cost *relaxed);
void pbe_down_free(pbe_down *down);

#endif
