/* Adds a bound on a cost to the store, in reduced costs. Find the duals, and then call `prepare`,
 * `fix`, and if it `helps`, `bound`. */
#ifndef PBE_LP_REFORMULATE_H
#define PBE_LP_REFORMULATE_H

#include "lp/reformulate_proof.h"

/* Set the first four, and zero the rest. */
typedef struct pbe_reformulation {
  pbe_store *store;
  uint32_t line; /* these two are for the new bound's items */
  uint32_t marks;
  pbe_lit condition; /* of the bound, and so of all that follows from it */
  pbe_duals duals;
  pbe_reduced reduced;
  pbe_int128 gap;                /* negative if the bound cannot be met */
  pbe_addends terms;             /* of the constraint being built */
  pbe_addends row;               /* scratch */
  pbe_reformulation_proof proof; /* set its `cost` between `prepare` and `fix` */
} pbe_reformulation;

/* Works out the reduced costs and the gap for `cost` at its upper bound, from `duals`. */
pbe_status pbe_reformulate_prepare(pbe_reformulation *r, const pbe_linear *cost);

/* Adds that the literals heavier than the gap are false, and counts them. With a negative gap
 * it adds an item that never holds. Either follows from the bound, so this is safe alone. */
pbe_status pbe_reformulate_fix(pbe_reformulation *r, size_t *count);

/* Whether the new bound promises to be easier than `cost`, whose bound was `bound` before any
 * literals were fixed. */
bool pbe_reformulate_helps(const pbe_reformulation *r, const pbe_linear *cost, int64_t bound);

/* How many terms the new bound would have. */
int64_t pbe_reformulate_size(const pbe_reformulation *r);

/* Adds the new bound and the definitions of its slack variables. Together with what
 * pbe_reformulate_fix added, that is equivalent to the bound on the cost. */
pbe_status pbe_reformulate_bound(pbe_reformulation *r);

void pbe_reformulation_free(pbe_reformulation *r);

#endif
