/* The tree of the reduced form. Its leaves are units: a run of groups whose terms all have
 * one weight, or a single group of mixed weights. */
#ifndef GTE_TREE_H
#define GTE_TREE_H

#include <pbenc/blocks/sums.h>

/* In the order of the option's choices. */
typedef enum gte_shape { GTE_BEST, GTE_BALANCED, GTE_CHAIN, GTE_TWO_CHAINS, GTE_GREEDY } gte_shape;

typedef struct gte_node {
  const pbe_group *groups; /* NULL unless this is a unit */
  size_t group_count;
  uint32_t children[2];
  uint32_t unit_count; /* the units below are a list from `first` to `last`, linked by `next` */
  uint32_t first;
  uint32_t last;
  uint32_t next;
  pbe_sums sums;
} gte_node;

/* The units come first, by ascending weight, and children before their parent. */
typedef struct gte_tree {
  pbe_sum_store store;
  gte_node *nodes;
  size_t capacity;
  uint32_t count;
  uint32_t unit_count;
  uint32_t root;
  int64_t max;       /* the largest sum */
  int64_t allowance; /* what exact sums may cost after each reset */
} gte_tree;

/* Throughout, false means stop. */

/* Makes the units, not yet joined. */
bool gte_tree_init(gte_tree *tree, pbe_builder *b, const pbe_group *groups, size_t count);

/* Forgets all but the units, and finds their sums as they bear on `bound`, which lies below
 * the largest sum. With `moving` they serve every smaller bound too. */
bool gte_tree_reset(gte_tree *tree, int64_t bound, bool moving);

/* The sums that a parent of these two nodes would have. */
bool gte_tree_sums(gte_tree *tree, uint32_t left, uint32_t right, pbe_sums *sums);

/* Adds that parent, as the new root. */
bool gte_tree_join(gte_tree *tree, uint32_t left, uint32_t right);

/* Joins the units of a tree that was just reset. GTE_BEST gives the chain, its first try. */
bool gte_tree_shape(gte_tree *tree, gte_shape shape);

/* Turns a unit of several groups into the parent of two new units. */
bool gte_tree_split(gte_tree *tree, uint32_t unit);

#endif
