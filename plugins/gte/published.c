/* The generalized totalizer as published (Joshi, Martins, Manquinho 2015).
 *
 * The terms, sorted by weight, are the leaves of a balanced tree. A node has a variable p_s for
 * each sum s that its leaves can reach, where every sum above k counts as k + 1. With children q
 * and r,
 *
 *   q_a and r_b -> p_min(a+b, k+1)
 *
 * for all their sums a and b, where q_0 and r_0 are true. From the leaves up, the true inputs thus
 * set the variable of their sum in every node, so a unit clause against the root's p_(k+1) forbids
 * just the sums above k. A smaller bound falsifies more of the root's variables.
 *
 * `plan` finds the sums and counts the clauses, so that a tree over the budget fails before it has
 * any. `build` then adds them. */
#include "forms.h"

#include <pbenc/blocks/sums.h>

typedef struct node {
  size_t first; /* its groups */
  size_t count;
  size_t left; /* the right child follows it */
  pbe_sums sums;
} node;

typedef struct published {
  pbe_sum_store store;
  const pbe_group *groups;
  node *nodes; /* level by level, from the root down */
  size_t node_count;
  uint64_t clauses;
  pbe_thresholds root; /* its sums from 0 up, and their literals */
} published;

static void lay_out(published *t, size_t group_count) {
  t->nodes[0].count = group_count;
  t->node_count = 1;
  for (size_t i = 0; i < t->node_count; i++) {
    node *n = &t->nodes[i];
    if (n->count > 1) {
      const size_t half = n->count / 2;
      n->left = t->node_count;
      t->nodes[t->node_count++] = (node){.first = n->first, .count = half};
      t->nodes[t->node_count++] = (node){.first = n->first + half, .count = n->count - half};
    }
  }
}

static bool find_sums(published *t, node *n) {
  const size_t mark = t->store.pool.count;
  const size_t known = n->count / 2;
  n->sums = known > 0 ? t->nodes[n->left].sums : pbe_sums_multiples(&t->store, 0, 0);
  for (size_t i = known; i < n->count; i++) {
    if (!pbe_sums_add(&t->store, &n->sums, t->groups[n->first + i], mark)) {
      return false;
    }
  }
  return true;
}

/* The number of sums, with 0 and k + 1. */
static uint64_t size_of(const published *t, const node *n) {
  return (uint64_t)n->sums.count + (n->sums.max > t->store.cap);
}

/* Whether no other term of the group has the weight of term i. */
static bool is_alone(pbe_group group, size_t i) {
  const int64_t weight = group.terms[i].weight;
  return (i == 0 || group.terms[i - 1].weight < weight) &&
         (i + 1 == group.count || group.terms[i + 1].weight > weight);
}

/* Adds a node's clauses to the count. A node has no more sums than clauses, and its sums are found
 * only here, when its parent is counted. Its own clauses are then known to fit the budget, so its
 * sums do too. */
static bool count_node(published *t, const node *n) {
  if (n->count == 1) {
    for (size_t i = 0; i < t->groups[n->first].count; i++) {
      t->clauses += !is_alone(t->groups[n->first], i);
    }
    return true;
  }
  node *children = &t->nodes[n->left];
  if (!find_sums(t, &children[0]) || !find_sums(t, &children[1])) {
    return false;
  }
  uint64_t pairs;
  if (__builtin_mul_overflow(size_of(t, &children[0]), size_of(t, &children[1]), &pairs) ||
      __builtin_add_overflow(t->clauses, pairs - 1, &t->clauses)) {
    t->clauses = UINT64_MAX;
  }
  return pbe_expect(t->store.b, t->clauses);
}

static bool plan(pbe_builder *b, const pbe_constraint *c, published *t) {
  *t = (published){.store = {.b = b, .cap = c->bound, .slack = INT64_MAX, .allowance = INT64_MAX}};
  size_t group_count;
  t->groups = pbe_groups(b, c, &group_count);
  t->nodes = pbe_alloc(b, 2 * group_count, sizeof *t->nodes);
  if (t->groups == NULL || t->nodes == NULL) {
    return false;
  }
  lay_out(t, group_count);
  for (size_t i = t->node_count; i-- > 0;) {
    if (!count_node(t, &t->nodes[i])) {
      return false;
    }
  }
  return find_sums(t, &t->nodes[0]);
}

static pbe_lit threshold(pbe_builder *b, pbe_expr sum, int64_t value) {
  const pbe_lit lit = pbe_fresh(b);
  pbe_means(b, lit, sum, value);
  return lit;
}

/* A leaf is a group. If just one term has the weight w, its literal serves as p_w. Otherwise
 * x -> p_w for each term x of that weight. */
static void define_leaf(pbe_builder *b, pbe_group group, pbe_expr sum, pbe_lit *p) {
  for (size_t i = 0; i < group.count; i++) {
    if (i == 0 || group.terms[i - 1].weight < group.terms[i].weight) {
      *++p = is_alone(group, i) ? group.terms[i].lit : threshold(b, sum, group.terms[i].weight);
    }
    if (*p != group.terms[i].lit) {
      pbe_clause2(b, -group.terms[i].lit, *p);
    }
  }
}

/* q_a and r_b -> p_min(a+b, k+1), where q_0 and r_0 are true. */
static void define_inner(pbe_builder *b, const pbe_thresholds *q, const pbe_thresholds *r,
                         pbe_expr sum, pbe_thresholds *p) {
  for (size_t i = 1; i < p->count; i++) {
    p->lits[i] = threshold(b, sum, p->values[i]);
  }
  for (size_t i = 0; i < q->count && pbe_work(b, 2 * (int64_t)r->count); i++) {
    size_t at = 0;
    for (size_t j = 0; j < r->count; j++) {
      at = pbe_seek(p->values, at, p->count - 1, q->values[i] + r->values[j]);
      pbe_clause3(b, -q->lits[i], -r->lits[j], p->lits[at]);
    }
  }
}

static void release(pbe_builder *b, const pbe_thresholds *outputs) {
  pbe_release(b, outputs->values);
  pbe_release(b, outputs->lits);
}

/* Recurses only as deep as the balanced tree is high. */
static bool build(published *t, const node *n, pbe_thresholds *p) {
  pbe_builder *b = t->store.b;
  if (!pbe_sums_list(&t->store, &n->sums, p) ||
      (n->sums.max > t->store.cap && !pbe_thresholds_push(b, p, n->sums.top)) ||
      !pbe_thresholds_reserve_lits(b, p)) {
    return false;
  }
  p->lits[0] = PBE_TRUE;
  const pbe_expr sum = pbe_groups_expr(b, &t->groups[n->first], n->count);
  if (n->count == 1) {
    define_leaf(b, t->groups[n->first], sum, p->lits);
    return true;
  }
  pbe_thresholds q = {0};
  pbe_thresholds r = {0};
  if (!build(t, &t->nodes[n->left], &q) || !build(t, &t->nodes[n->left + 1], &r)) {
    return false;
  }
  define_inner(b, &q, &r, sum, p);
  release(b, &q);
  release(b, &r);
  return pbe_work(b, 100);
}

static pbe_result open_bound(pbe_builder *b, const pbe_constraint *c, void **state) {
  published *t = pbe_alloc(b, 1, sizeof *t);
  *state = t;
  return t != NULL && plan(b, c, t) && build(t, &t->nodes[0], &t->root) ? PBE_DONE : PBE_STOPPED;
}

static pbe_result tighten(pbe_builder *b, void *state, int64_t bound) {
  const pbe_thresholds *root = &((const published *)state)->root;
  for (size_t i = pbe_seek(root->values, 0, root->count, bound + 1); i < root->count; i++) {
    pbe_bound_clause1(b, -root->lits[i]);
  }
  return PBE_DONE;
}

static pbe_result encode(pbe_builder *b, const pbe_constraint *c) {
  void *state;
  return open_bound(b, c, &state) == PBE_DONE ? tighten(b, state, c->bound) : PBE_STOPPED;
}

static pbe_result estimate(pbe_builder *b, const pbe_constraint *c, uint64_t *clauses) {
  published t;
  if (!plan(b, c, &t)) {
    return PBE_STOPPED;
  }
  *clauses = t.clauses + (t.nodes[0].sums.max > c->bound);
  return PBE_DONE;
}

const gte_form gte_published = {encode, estimate, open_bound, tighten};
