/* Splits the literals of a sum into groups, in each of which at most one can be true. */
#ifndef PBE_PRESOLVE_GROUP_FINDER_H
#define PBE_PRESOLVE_GROUP_FINDER_H

#include "normalise/store.h"
#include "presolve/occurrences.h"

/* An item with exactly one true literal, and the weight that has come off each. */
typedef struct pbe_rewriting {
  uint32_t item;
  int64_t least;
} pbe_rewriting;

/* A zeroed one with the first two set is ready. It indexes the at-most-one items at its first use;
 * they may not change afterwards, and later ones stay unknown to it. */
typedef struct pbe_group_finder {
  const pbe_store *store;
  bool complements; /* it may replace a term by one over the complement */
  bool ready;
  bool has_amos;
  pbe_occurrences amos;
  pbe_lit last_var;
  pbe_lit *numbers;    /* by variable: its number in `amos`, which is small if they are few, or 0 */
  uint32_t *positions; /* by that number: 1 + its index in the sum at hand */
  uint32_t *hits;      /* by item: how many of that sum's variables it has */
  size_t work_left;
  PBE_VEC(pbe_rewriting) rewritings; /* of the last sum, if the store has a proof */
} pbe_group_finder;

/* Sets the groups of `sum`, whose terms lie in `terms`, and adds what it did to `marks`. It may
 * rewrite the sum: the old one is then the new one plus `shift`, and the bounds move to match. */
pbe_status pbe_groups_assign(pbe_group_finder *finder, pbe_addends *terms, pbe_linear *sum,
                             int64_t *shift, uint32_t *marks);

/* Only sets the groups of `terms`, which ascend. An earlier call must have left `has_amos` set. */
pbe_status pbe_groups_label(pbe_group_finder *finder, pbe_addends *terms);

/* Frees the index. The next use builds it anew. */
void pbe_group_finder_reset(pbe_group_finder *finder);

#endif
