/* For the local watchdog: counts each bucket's inputs without each group in turn.
 *
 * Doing that n times over would repeat nearly all the work. Instead the groups are the leaves of
 * one balanced tree, and each node has two counters: of the inputs inside its subtree, and of those
 * outside. What is outside a node is what is outside its parent, and inside its sibling. For the
 * leaves a, b, c and d:
 *
 *   outside (a b) = inside (c d)      outside a = outside (a b) + b
 *
 * The counter outside a leaf is the one we want. All n of them together take about 3n merges. */
#include <pbenc/blocks/bucket_inputs.h>

static bool same_outputs(pbe_counter x, pbe_counter y) {
  return x.merge == y.merge && x.first == y.first && x.size == y.size &&
         (x.step == y.step || x.size == 1);
}

pbe_counter pbe_add_again(pbe_network *net, pbe_last_sum *last, pbe_counter x, pbe_counter y) {
  if (x.size == 0 || y.size == 0) {
    return pbe_counter_add(net, x, y);
  }
  if (!same_outputs(last->x, x) || !same_outputs(last->y, y)) {
    *last = (pbe_last_sum){x, y, pbe_counter_add(net, x, y)};
  }
  pbe_counter sum = last->sum;
  sum.base = x.base + y.base;
  return sum;
}

/* In a tree over n groups, node i has the children 2i and 2i + 1, and group g is node n + g. The
 * buckets use the same tree one after another, so a bucket reuses the sums in which it agrees with
 * the one before. */
typedef struct node {
  pbe_counter inside;
  pbe_counter outside;
  pbe_last_sum last_inside;
  pbe_last_sum last_outside;
} node;

/* Takes the leaves' `inside`, and fills in the rest: `inside` upwards, then `outside` downwards. */
static void count_outside(pbe_network *net, node *tree, size_t n) {
  for (size_t i = n - 1; i >= 1 && pbe_work(net->builder, 4); i--) {
    tree[i].inside =
        pbe_add_again(net, &tree[i].last_inside, tree[2 * i].inside, tree[2 * i + 1].inside);
  }
  for (size_t i = 2; i < 2 * n && pbe_work(net->builder, 4); i++) {
    tree[i].outside =
        tree[i].inside.size == 0
            ? tree[1].inside
            : pbe_add_again(net, &tree[i].last_outside, tree[i / 2].outside, tree[i ^ 1].inside);
  }
}

void pbe_buckets_count_others(pbe_buckets *buckets) {
  pbe_builder *b = buckets->net.builder;
  const size_t n = buckets->group_count;
  const size_t width = buckets->top + 1;
  pbe_counter *table = pbe_alloc(b, n * width, sizeof *table);
  node *tree = pbe_alloc(b, 2 * n, sizeof *tree);
  if (table == NULL || tree == NULL) {
    return;
  }
  for (size_t g = 0; g < n && !pbe_stopped(b); g++) {
    pbe_lit bits[PBE_MAX_BUCKETS];
    const uint32_t count = pbe_group_bits(b, buckets->groups[g], bits);
    for (uint32_t r = 0; r < count; r++) {
      table[g * width + r] = pbe_counter_of(bits[r], 1);
    }
  }
  for (size_t r = 0; r < width && pbe_work(b, 4 * (int64_t)n); r++) {
    for (size_t g = 0; g < n; g++) {
      tree[n + g].inside = table[g * width + r];
    }
    count_outside(&buckets->net, tree, n);
    for (size_t g = 0; g < n; g++) {
      table[g * width + r] = tree[n + g].outside;
    }
  }
  pbe_release(b, tree);
  buckets->others = table;
}
