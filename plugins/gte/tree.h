/* The tree of the reduced form, and the sums that each of its nodes can reach.
 *
 * A leaf is not a single term. It holds all the groups whose terms have one and the same weight, or
 * else a single group of mixed weights. Where the constraint has no groups, each term is one, so
 * 2a + 3b + 3c + 3d has the two leaves {a} and {b, c, d}. Equal weights belong together because n
 * of them have only n + 1 sums. */
#ifndef GTE_TREE_H
#define GTE_TREE_H

#include <pbenc/blocks/sums.h>

/* In the order of the option's choices. */
typedef enum gte_shape { GTE_BEST, GTE_BALANCED, GTE_CHAIN, GTE_TWO_CHAINS, GTE_GREEDY } gte_shape;

typedef struct gte_node {
  const pbe_group *groups; /* NULL unless this is a leaf */
  size_t group_count;
  uint32_t children[2];
  uint32_t leaf_count; /* the leaves below are a list from `first` to `last`, linked by `next` */
  uint32_t first;
  uint32_t last;
  uint32_t next;
  pbe_expr sum; /* of the terms below it, once gte_tree_state has run */
  pbe_sums sums;
} gte_node;

/* The leaves come first, by ascending weight, and children before their parent. */
typedef struct gte_tree {
  pbe_sum_store store;
  gte_node *nodes;
  size_t capacity;
  uint32_t count;
  uint32_t leaf_count;
  uint32_t root;
  int64_t max;       /* the largest sum */
  int64_t allowance; /* the steps that exact sums may take after each reset */
} gte_tree;

/* Throughout, false means stop. */

/* Makes the leaves, not yet joined. */
bool gte_tree_init(gte_tree *tree, pbe_builder *b, const pbe_group *groups, size_t count);

/* Forgets all but the leaves, and finds their sums as they bear on `bound`, which lies below
 * the largest sum. With `moving` they serve every smaller bound too. */
bool gte_tree_reset(gte_tree *tree, int64_t bound, bool moving);

/* The sums that a parent of these two nodes would have. */
bool gte_tree_sums(gte_tree *tree, uint32_t left, uint32_t right, pbe_sums *sums);

/* Adds that parent, as the new root. */
bool gte_tree_join(gte_tree *tree, uint32_t left, uint32_t right);

/* Joins the leaves of a tree that was just reset. GTE_BEST gives the chain, which is tried
 * first. */
bool gte_tree_shape(gte_tree *tree, gte_shape shape);

/* Tells the host what each node sums. */
void gte_tree_state(gte_tree *tree);

/* Turns a leaf of several groups into the parent of two new leaves. */
bool gte_tree_split(gte_tree *tree, uint32_t leaf);

#endif
