/* Groups of exclusive literals, from at-most-one items and cliques of them and of binary
 * clauses. Those items are the sources; they are encoded as they are. */
#ifndef PBE_PRESOLVE_GROUPS_H
#define PBE_PRESOLVE_GROUPS_H

#include "presolve/occurrences.h"

/* A zeroed one with `store` set is ready; the sources may not change after its first use. */
typedef struct pbe_grouper {
  const pbe_store *store;
  bool as_written; /* the step `complements` is off */
  bool ready;
  bool has_sources;
  pbe_occurrences sources;
  pbe_lit last_var;
  uint32_t *places; /* by variable: 1 + its index in the sum at hand */
  uint32_t *hits;   /* by item */
  size_t work_left;
} pbe_grouper;

bool pbe_is_group_source(const pbe_item *item);

/* Sets the groups of `sum`, whose terms are those of `terms`. Where exactly one literal of a
 * group is true, it takes the least weight off each and adds it to `shift`, and off the
 * bounds. It adds what it did to `marks`. */
pbe_status pbe_groups_assign(pbe_grouper *grouper, pbe_addends *terms, pbe_linear *sum,
                             int64_t *shift, uint32_t *marks);

/* Only sets the groups of `terms`, which ascend. The grouper must have found sources. */
pbe_status pbe_groups_label(pbe_grouper *grouper, pbe_addends *terms);

/* Saturation for an inequality with groups, of which only the heaviest literal counts. */
pbe_status pbe_groups_saturate(pbe_context *context, pbe_linear *linear);

void pbe_grouper_free(pbe_grouper *grouper);

#endif
