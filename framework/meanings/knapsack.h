/* Refutes an inequality over the inputs by a multiple of the constraint. */
#ifndef PBE_MEANINGS_KNAPSACK_H
#define PBE_MEANINGS_KNAPSACK_H

#include "meanings/trail.h"

typedef struct pbe_knapsack_item {
  pbe_int128 profit;
  int64_t weight; /* in the constraint; filled in here */
  pbe_expr input;
} pbe_knapsack_item;

typedef struct pbe_knapsack_group {
  pbe_int128 best; /* scratch */
  size_t members;  /* scratch */
  pbe_id at_most_one;
} pbe_knapsack_group;

typedef struct pbe_knapsack {
  const pbe_constraint *c;
  PBE_VEC(pbe_knapsack_item) items;
  PBE_VEC(pbe_knapsack_group) groups;
  PBE_VEC(int64_t) unit_weights; /* by expression, as far as they are known */
} pbe_knapsack;

/* Whether the profits of the items cannot reach `goal` within the trail's bounds on the inputs and
 * on the whole sum. If so, it multiplies the `reasons`, which are NULL or sum to that inequality,
 * and adds those that contradict it. */
bool pbe_knapsack_refutes(pbe_knapsack *k, pbe_trail *t, pbe_int128 goal, pbe_reasons *reasons);

/* About the least weight in the constraint that it takes to raise x by 1, and at least 1. For a
 * count of terms, that is the weight of the lightest. */
int64_t pbe_unit_weight(pbe_knapsack *k, pbe_trail *t, pbe_expr x);

void pbe_knapsack_free(pbe_knapsack *k);

#endif
