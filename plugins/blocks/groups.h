/* A constraint's terms, group by group. Without groups each term is one of its own. */
#ifndef PBENC_BLOCKS_GROUPS_H
#define PBENC_BLOCKS_GROUPS_H

#include <pbenc/plugin.h>

#ifdef __cplusplus
extern "C" {
#endif

/* At most one of its literals is true. Weights ascend, and may repeat. */
typedef struct pbe_group {
  const pbe_term *terms;
  size_t count;
} pbe_group;

static inline int64_t pbe_group_max(pbe_group group) { return group.terms[group.count - 1].weight; }

/* The groups by ascending largest weight, in scratch memory; NULL means stop. */
pbe_group *pbe_groups(pbe_builder *b, const pbe_constraint *c, size_t *count);

#ifdef __cplusplus
}
#endif
#endif
