/* Adds a bound on a cost to the store, in reduced costs. Only the gap between the bound and
 * the linear relaxation is left to spend: heavier literals are false, slacks are limited, and
 * the rest, with new variables that measure the slacks, is a far smaller constraint. */
#ifndef PBE_PRESOLVE_RESTATE_H
#define PBE_PRESOLVE_RESTATE_H

#include "presolve/reduced.h"

/* Set the first four, and zero the rest. */
typedef struct pbe_restatement {
  pbe_store *store;
  uint32_t line;
  uint32_t marks;
  pbe_lit condition; /* of all that it asserts */
  pbe_prices prices;
  pbe_reduced reduced;
  pbe_int128 gap;
  pbe_addends terms;
  pbe_addends row;
} pbe_restatement;

/* Works out the reduced costs and the gap for `cost` at its upper bound, from `prices`. */
pbe_status pbe_restate_prepare(pbe_restatement *r, const pbe_linear *cost);

/* Adds that the literals heavier than the gap are false, and counts them. With a negative gap
 * it adds an item that never holds. */
pbe_status pbe_restate_heavy(pbe_restatement *r, size_t *count);

/* Whether the rest is worth adding in place of `cost`, whose bound was once `bound`. */
bool pbe_restate_pays(const pbe_restatement *r, const pbe_linear *cost, int64_t bound);

/* Adds the rest. With the heavy literals, it is equivalent to the bound. */
pbe_status pbe_restate_rest(pbe_restatement *r);

void pbe_restatement_free(pbe_restatement *r);

#endif
