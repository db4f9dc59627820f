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

/* States that `lit` means: some term of the group is true whose weight has a bit of `mask`. Returns
 * the number of such terms that are true. */
pbe_expr pbe_means_any(pbe_builder *b, pbe_lit lit, pbe_group group, int64_t mask);

/* The sum of the groups' terms, by halves, so that the sums of the halves are known to the host
 * too. */
pbe_expr pbe_groups_expr(pbe_builder *b, const pbe_group *groups, size_t count);

#ifdef __cplusplus
}
#endif
#endif
