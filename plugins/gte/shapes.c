/* The ways to join units into a tree. */
#include "tree.h"

/* The greedy search compares all pairs, so it starts from no more subtrees than this, and its
 * trials have an allowance of their own. */
enum { GREEDY_ROOTS = 64, GREEDY_MAX_COUNT = 1 << 20 };

/* Each function that builds a subtree leaves its top in `tree->root`. */

static bool balanced(gte_tree *tree, uint32_t first, uint32_t count) {
  if (count == 1) {
    tree->root = first;
    return true;
  }
  if (!balanced(tree, first, count / 2)) {
    return false;
  }
  const uint32_t left = tree->root;
  return balanced(tree, first + count / 2, count - count / 2) &&
         gte_tree_join(tree, left, tree->root);
}

/* Every `stride`-th unit from `first` on, the heaviest at the top. */
static bool chain(gte_tree *tree, uint32_t first, uint32_t stride) {
  tree->root = first;
  for (uint32_t unit = first + stride; unit < tree->unit_count; unit += stride) {
    if (!gte_tree_join(tree, tree->root, unit)) {
      return false;
    }
  }
  return true;
}

/* The units go to two chains in turn, which meet at the root. */
static bool two_chains(gte_tree *tree) {
  if (!chain(tree, 0, 2)) {
    return false;
  }
  const uint32_t left = tree->root;
  return chain(tree, 1, 2) && gte_tree_join(tree, left, tree->root);
}

typedef struct forest {
  gte_tree *tree;
  int64_t allowance;
  uint32_t count;
  uint32_t roots[GREEDY_ROOTS];
  uint32_t joined[GREEDY_ROOTS][GREEDY_ROOTS]; /* the number of sums of two roots together */
} forest;

static uint32_t size_of(const pbe_sums *sums) {
  const int64_t count = sums->count + (sums->top < sums->max);
  return count < GREEDY_MAX_COUNT ? (uint32_t)count : GREEDY_MAX_COUNT;
}

/* Tries root i with each other one below `end`. */
static bool try_joins(forest *f, uint32_t i, uint32_t end) {
  pbe_sum_store *store = &f->tree->store;
  const size_t mark = store->pool.count;
  const int64_t allowance = store->allowance;
  store->allowance = f->allowance;
  for (uint32_t j = 0; j < end; j++) {
    pbe_sums sums = {0};
    if (j != i && !gte_tree_sums(f->tree, f->roots[j], f->roots[i], &sums)) {
      return false;
    }
    f->joined[i][j] = f->joined[j][i] = size_of(&sums);
    store->pool.count = mark;
  }
  f->allowance = store->allowance;
  store->allowance = allowance;
  return true;
}

/* Joins the two roots with the least |sums(A+B)| / (|sums(A)| * |sums(B)|). */
static bool join_closest(forest *f) {
  const gte_node *nodes = f->tree->nodes;
  uint32_t kept = 0;
  uint32_t gone = 1;
  uint64_t best_joined = 1;
  uint64_t best_product = 0;
  for (uint32_t j = 1; j < f->count; j++) {
    const uint64_t size = size_of(&nodes[f->roots[j]].sums);
    for (uint32_t i = 0; i < j; i++) {
      const uint64_t product = size * size_of(&nodes[f->roots[i]].sums);
      if (f->joined[j][i] * best_product < best_joined * product) {
        best_joined = f->joined[j][i];
        best_product = product;
        kept = i;
        gone = j;
      }
    }
  }
  if (!pbe_work(f->tree->store.b, f->count * f->count) ||
      !gte_tree_join(f->tree, f->roots[kept], f->roots[gone])) {
    return false;
  }
  f->roots[kept] = f->tree->root;
  f->roots[gone] = f->roots[--f->count];
  for (uint32_t i = 0; i < f->count; i++) {
    f->joined[gone][i] = f->joined[i][gone] = f->joined[f->count][i];
  }
  return f->count <= 2 || try_joins(f, kept, f->count);
}

static bool greedy(gte_tree *tree) {
  const uint64_t units = tree->unit_count;
  forest f;
  f.tree = tree;
  f.allowance = tree->allowance;
  f.count = units < GREEDY_ROOTS ? (uint32_t)units : GREEDY_ROOTS;
  for (uint32_t i = 0; i < f.count; i++) {
    const uint32_t first = (uint32_t)(units * i / f.count);
    if (!balanced(tree, first, (uint32_t)(units * (i + 1) / f.count) - first)) {
      return false;
    }
    f.roots[i] = tree->root;
    if (!try_joins(&f, i, i + 1)) {
      return false;
    }
  }
  while (f.count > 1) {
    if (!join_closest(&f)) {
      return false;
    }
  }
  return true;
}

bool gte_tree_shape(gte_tree *tree, gte_shape shape) {
  if (tree->unit_count <= 2 || shape == GTE_CHAIN || shape == GTE_BEST) {
    return chain(tree, 0, 1);
  }
  if (shape == GTE_BALANCED) {
    return balanced(tree, 0, tree->unit_count);
  }
  return shape == GTE_GREEDY ? greedy(tree) : two_chains(tree);
}
