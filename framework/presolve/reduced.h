/* A cost in reduced costs. With a whole multiplier Y for each priced item, whose slack s is
 * its distance from the priced bound, every assignment has
 *
 *   scale * cost = base + sum of weight * lit + sum of |Y| * s,
 *
 * and in a solution no term on the right is negative. */
#ifndef PBE_PRESOLVE_REDUCED_H
#define PBE_PRESOLVE_REDUCED_H

#include "presolve/prices.h"

typedef struct pbe_multiplier {
  uint32_t item;
  pbe_int128 value;
} pbe_multiplier;

/* A zeroed one is ready. */
typedef struct pbe_reduced {
  int64_t scale;
  pbe_int128 base;
  PBE_VEC(pbe_int128) weights; /* by variable; a negative one belongs to the complement */
  PBE_VEC(pbe_multiplier) multipliers;
} pbe_reduced;

/* Takes the least scale at which rounding the prices widens the gap to the cost's upper bound
 * by little. */
pbe_status pbe_reduced_make(pbe_reduced *reduced, const pbe_store *store, const pbe_linear *cost,
                            const pbe_prices *prices);
void pbe_reduced_free(pbe_reduced *reduced);

/* What the terms on the right may sum to if the cost is at most `bound`. */
static inline pbe_int128 pbe_reduced_gap(const pbe_reduced *reduced, int64_t bound) {
  return (pbe_int128)reduced->scale * bound - reduced->base;
}

#endif
