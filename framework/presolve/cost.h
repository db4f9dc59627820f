/* The cost: the one long inequality that a problem is about, on which the dearer stages work. */
#ifndef PBE_PRESOLVE_COST_H
#define PBE_PRESOLVE_COST_H

#include "presolve/store.h"

enum { PBE_COST_TERMS = 12 }; /* the fewest */

bool pbe_is_cost(const pbe_item *item);

/* The bound on the objective, or else the longest inequality if it spans much of the problem;
 * SIZE_MAX if there is neither. */
size_t pbe_find_cost(const pbe_store *store);

#endif
