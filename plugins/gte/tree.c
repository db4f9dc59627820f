#include "tree.h"

#include <pbenc/blocks/array.h>

static bool has_one_weight(pbe_group group) {
  return group.terms[0].weight == pbe_group_max(group);
}

static bool share_leaf(pbe_group x, pbe_group y) {
  return has_one_weight(x) && has_one_weight(y) && pbe_group_max(x) == pbe_group_max(y);
}

bool gte_tree_init(gte_tree *tree, pbe_builder *b, const pbe_group *groups, size_t count) {
  *tree = (gte_tree){.store = {.b = b}};
  for (size_t i = 0; i < count; i++) {
    tree->capacity += i == 0 || !share_leaf(groups[i - 1], groups[i]) ? 2 : 0;
  }
  tree->nodes = pbe_alloc(b, tree->capacity, sizeof *tree->nodes);
  if (tree->nodes == NULL) {
    return false;
  }
  for (size_t i = 0; i < count; i++) {
    if (i == 0 || !share_leaf(groups[i - 1], groups[i])) {
      const uint32_t leaf = tree->leaf_count++;
      tree->nodes[leaf] =
          (gte_node){.groups = &groups[i], .leaf_count = 1, .first = leaf, .last = leaf};
    }
    tree->nodes[tree->leaf_count - 1].group_count++;
    tree->max += pbe_group_max(groups[i]);
  }
  return pbe_work(b, 2 * (int64_t)count);
}

/* Extends `sums` by a leaf. Terms of one weight are added in chunks of 1, 2, 4, ... terms and a
 * rest. Some choice of chunks makes up every count, so n terms take only about log n additions. */
static bool add_leaf(pbe_sum_store *store, pbe_sums *sums, const gte_node *leaf, size_t mark) {
  if (!has_one_weight(leaf->groups[0])) {
    return pbe_sums_add(store, sums, leaf->groups[0], mark);
  }
  size_t left = leaf->group_count;
  for (size_t chunk = 1; left > 0; chunk *= 2) {
    const size_t taken = chunk < left ? chunk : left;
    const pbe_term term = {.weight = pbe_group_max(leaf->groups[0]) * (int64_t)taken};
    if (!pbe_sums_add(store, sums, (pbe_group){&term, 1}, mark)) {
      return false;
    }
    left -= taken;
  }
  return true;
}

static bool find_leaf_sums(pbe_sum_store *store, gte_node *leaf) {
  if (has_one_weight(leaf->groups[0])) {
    leaf->sums = pbe_sums_multiples(store, pbe_group_max(leaf->groups[0]), leaf->group_count);
    return true;
  }
  /* A group's own sums cost no more than reading it, so they are always exact. */
  const int64_t allowance = store->allowance;
  store->allowance = INT64_MAX;
  leaf->sums = pbe_sums_multiples(store, 0, 0);
  const bool found = add_leaf(store, &leaf->sums, leaf, store->pool.count);
  store->allowance = allowance;
  return found;
}

bool gte_tree_reset(gte_tree *tree, int64_t bound, bool moving) {
  pbe_sum_store *store = &tree->store;
  store->cap = bound;
  store->slack = moving ? INT64_MAX : tree->max - bound - 1;
  store->allowance = tree->allowance;
  store->inexact = false;
  store->pool.count = 0;
  tree->count = tree->leaf_count;
  tree->root = 0;
  for (uint32_t leaf = 0; leaf < tree->leaf_count; leaf++) {
    if (!find_leaf_sums(store, &tree->nodes[leaf])) {
      return false;
    }
  }
  return pbe_work(store->b, 10 * (int64_t)tree->leaf_count);
}

/* Starts from the sums of the node with more leaves, and adds the other's leaves one by one. */
bool gte_tree_sums(gte_tree *tree, uint32_t left, uint32_t right, pbe_sums *sums) {
  const gte_node *nodes = tree->nodes;
  const bool left_is_larger = nodes[left].leaf_count >= nodes[right].leaf_count;
  const gte_node *smaller = &nodes[left_is_larger ? right : left];
  const size_t mark = tree->store.pool.count;
  *sums = nodes[left_is_larger ? left : right].sums;
  uint32_t leaf = smaller->first;
  for (uint32_t i = 0; i < smaller->leaf_count; i++, leaf = nodes[leaf].next) {
    if (!add_leaf(&tree->store, sums, &nodes[leaf], mark)) {
      return false;
    }
  }
  return true;
}

bool gte_tree_join(gte_tree *tree, uint32_t left, uint32_t right) {
  gte_node *nodes = tree->nodes;
  tree->root = tree->count++;
  gte_node *parent = &nodes[tree->root];
  *parent = (gte_node){.children = {left, right},
                       .leaf_count = nodes[left].leaf_count + nodes[right].leaf_count,
                       .first = nodes[left].first,
                       .last = nodes[right].last};
  nodes[nodes[left].last].next = nodes[right].first;
  if (parent->leaf_count == tree->leaf_count) {
    /* Sums serve to round thresholds up, so that several become one. The root is asked for one
     * at a time, so it may as well count every number as a sum. */
    parent->sums = pbe_sums_multiples(&tree->store, 1, (size_t)tree->max);
    return true;
  }
  return gte_tree_sums(tree, left, right, &parent->sums);
}

void gte_tree_state(gte_tree *tree) {
  pbe_builder *b = tree->store.b;
  for (gte_node *n = tree->nodes; pbe_listening(b) && n < tree->nodes + tree->count; n++) {
    n->sum = n->groups != NULL ? pbe_groups_expr(b, n->groups, n->group_count)
                               : pbe_expr_add(b, tree->nodes[n->children[0]].sum,
                                              tree->nodes[n->children[1]].sum);
  }
}

bool gte_tree_split(gte_tree *tree, uint32_t leaf) {
  gte_node *nodes =
      pbe_grow(tree->store.b, tree->nodes, &tree->capacity, tree->count + 2, sizeof *nodes);
  if (nodes == NULL) {
    return false;
  }
  tree->nodes = nodes;
  gte_node *parent = &nodes[leaf];
  const size_t half = parent->group_count / 2;
  gte_node *halves = &nodes[tree->count];
  halves[0] = (gte_node){.groups = parent->groups, .group_count = half};
  halves[1] =
      (gte_node){.groups = parent->groups + half, .group_count = parent->group_count - half};
  for (size_t i = 0; i < 2; i++) {
    halves[i].sum = pbe_groups_expr(tree->store.b, halves[i].groups, halves[i].group_count);
  }
  parent->groups = NULL;
  parent->children[0] = tree->count++;
  parent->children[1] = tree->count++;
  return find_leaf_sums(&tree->store, &halves[0]) && find_leaf_sums(&tree->store, &halves[1]);
}
