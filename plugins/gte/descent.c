/* The walk from the root down, which makes the clauses of the reduced form.
 *
 * A request is a node with a list of thresholds. To serve one, we add clauses that derive those
 * thresholds from thresholds of the node's children, and send each child a request for these. The
 * first request is for k + 1 at the root. A leaf, which holds all terms of one weight or one group
 * (see tree.h), derives its thresholds from the inputs, and a node that gets no request costs
 * nothing. Requests wait on a stack, since a chain can be too deep for recursion.
 *
 * By induction from the leaves, unit propagation sets p_t whenever the true inputs below its node
 * weigh at least t, and nothing else forces p_t. Under a fixed bound, a threshold of k + 1 gets no
 * variable in any node: it is false, and the clauses that would derive it assert the bound.
 *
 * The one walk has three modes, so that a count always agrees with the clauses. GTE_COUNT makes
 * neither variables nor clauses. GTE_EMIT makes them for a fixed bound. GTE_TIGHTEN remembers each
 * node's thresholds from one bound to the next, and passes on only the new ones. The method is
 * pbenc's own. */
#include "descent.h"

#include "small_pairs.h"

#include <pbenc/blocks/array.h>
#include <string.h>

enum { WORK_PER_NODE = 40 };

/* The input that alone decides whether a node reaches `threshold`, or 0. */
static pbe_lit sole_input(const gte_node *node, int64_t threshold) {
  if (node->groups == NULL || node->group_count > 1) {
    return 0;
  }
  const pbe_term *heaviest = &node->groups->terms[node->groups->count - 1];
  return node->groups->count == 1 || heaviest[-1].weight < threshold ? heaviest->lit : 0;
}

static bool push_request(gte_descent *d, uint32_t node, const pbe_thresholds *wanted) {
  if (wanted->count == 0) {
    return true;
  }
  gte_request *requests =
      pbe_grow(d->b, d->requests, &d->request_capacity, d->request_count + 1, sizeof *requests);
  if (requests == NULL) {
    return false;
  }
  d->requests = requests;
  requests[d->request_count++] = (gte_request){node, wanted->count};
  if (d->mode != GTE_COUNT) {
    return pbe_thresholds_append(d->b, &d->asked, wanted);
  }
  if (!pbe_thresholds_reserve(d->b, &d->asked, wanted->count)) {
    return false;
  }
  memcpy(d->asked.values + d->asked.count, wanted->values, wanted->count * sizeof(int64_t));
  d->asked.count += wanted->count;
  return true;
}

/* Gives each of `wanted` its literal. Under a moving bound it puts 0 in place of a fresh
 * variable, since the node may have one already. */
static bool assign_literals(gte_descent *d, uint32_t node, pbe_thresholds *wanted) {
  if (!pbe_thresholds_reserve_lits(d->b, wanted)) {
    return false;
  }
  for (size_t i = 0; i < wanted->count; i++) {
    const int64_t t = wanted->values[i];
    const pbe_lit lit = t == d->pairs.overflow ? PBE_FALSE : sole_input(&d->tree->nodes[node], t);
    wanted->lits[i] = lit != 0 || d->mode == GTE_TIGHTEN ? lit : pbe_fresh(d->b);
  }
  return true;
}

static void state_thresholds(const gte_descent *d, uint32_t node, const pbe_thresholds *p) {
  const gte_node *n = &d->tree->nodes[node];
  for (size_t i = 0; d->mode != GTE_COUNT && pbe_listening(d->b) && i < p->count; i++) {
    if (p->lits[i] != sole_input(n, p->values[i])) {
      pbe_means(d->b, p->lits[i], n->sum, p->values[i]);
    }
  }
}

/* Gives each of `wanted` its literal, and sends the node a request for those that it has yet to
 * define. */
static bool ask(gte_descent *d, uint32_t node, pbe_thresholds *wanted) {
  if (d->mode != GTE_COUNT && !assign_literals(d, node, wanted)) {
    return false;
  }
  if (d->mode != GTE_TIGHTEN) {
    state_thresholds(d, node, wanted);
    return push_request(d, node, wanted);
  }
  pbe_thresholds *known =
      pbe_grow(d->b, d->known, &d->known_capacity, d->tree->count, sizeof *known);
  if (known == NULL) {
    return false;
  }
  d->known = known;
  if (!pbe_thresholds_recall(d->b, &known[node], wanted, &d->missing)) {
    return false;
  }
  state_thresholds(d, node, &d->missing);
  return push_request(d, node, &d->missing);
}

/* A leaf of one group: x -> p_t for the highest t up to x's weight, and each threshold implies the
 * one before. */
static void define_group(gte_descent *d, const gte_node *leaf, const pbe_thresholds *p) {
  const pbe_group group = leaf->groups[0];
  const bool emit = d->mode != GTE_COUNT;
  size_t reached = 0;
  for (size_t i = 0; i < group.count; i++) {
    reached = pbe_seek(p->values, reached, p->count, group.terms[i].weight + 1);
    if (reached > 0 && sole_input(leaf, p->values[reached - 1]) == 0) {
      d->pairs.clauses++;
      if (emit) {
        pbe_clause2(d->b, -group.terms[i].lit, p->lits[reached - 1]);
      }
    }
  }
  d->pairs.clauses += (int64_t)p->count - 1;
  for (size_t i = 1; emit && i < p->count; i++) {
    pbe_clause2(d->b, -p->lits[i], p->lits[i - 1]);
  }
}

/* q_a and r_b -> p_t for each minimal pair, and p_t implies the threshold before it where the pairs
 * do not. */
static void emit_pairs(pbe_builder *b, const gte_pairs *found, const pbe_lit *p, size_t count) {
  const pbe_thresholds *q = &found->kept[0];
  const pbe_thresholds *r = &found->kept[1];
  size_t column = 0;
  for (size_t i = 0; i < found->count; i++) {
    const gte_pair pair = found->pairs[i];
    const bool same_row = i > 0 && found->pairs[i - 1].row == pair.row;
    column = pbe_seek(r->values, same_row ? column : 0, r->count, pair.column);
    gte_imply(b, pair.row == GTE_NO_ROW ? PBE_TRUE : q->lits[pair.row],
              pair.column == 0 ? PBE_TRUE : r->lits[column], p[pair.target]);
  }
  for (size_t i = 1; i < count; i++) {
    if (found->implies_previous.values[i]) {
      pbe_clause2(b, -p[i], p[i - 1]);
    }
  }
}

/* A count earns more clauses for each group that it reaches, so that a hopeless shape stops early.
 * Only a leaf has groups. */
static void raise_limit(gte_descent *d, size_t groups) {
  if (d->allowed < d->limit.most) {
    d->allowed += d->limit.per_group * (int64_t)groups;
  }
  d->pairs.max_clauses = d->allowed < d->limit.most ? d->allowed : d->limit.most;
}

static bool define_inner(gte_descent *d, uint32_t node, const pbe_thresholds *p) {
  const gte_node *nodes = d->tree->nodes;
  const uint32_t *children = nodes[node].children;
  const bool swap = nodes[children[0]].sums.count > nodes[children[1]].sums.count;
  const uint32_t q = children[swap];
  const uint32_t r = children[!swap];
  raise_limit(d, nodes[q].group_count + nodes[r].group_count);
  const bool small = d->mode == GTE_COUNT && d->tree->store.cap <= PBE_WORD_CAP;
  if (!(small ? gte_count_small_pairs : gte_find_pairs)(&d->pairs, p, &nodes[q].sums,
                                                        &nodes[r].sums)) {
    return false;
  }
  /* The children's requests overwrite `p` on the stack, so its literals are copied first. */
  pbe_thresholds *own = &d->pairs.spare;
  own->count = 0;
  if ((d->mode != GTE_COUNT && !pbe_thresholds_append(d->b, own, p)) ||
      !ask(d, r, &d->pairs.kept[1]) || !ask(d, q, &d->pairs.kept[0])) {
    return false;
  }
  if (d->mode != GTE_COUNT) {
    emit_pairs(d->b, &d->pairs, own->lits, own->count);
  }
  return true;
}

/* Serves one request. Under a moving bound a leaf of equal weights is split into ordinary nodes,
 * since those remember their thresholds. */
static bool define(gte_descent *d, uint32_t index, const pbe_thresholds *p) {
  const gte_node *node = &d->tree->nodes[index];
  if (node->groups == NULL) {
    return define_inner(d, index, p);
  }
  if (node->group_count == 1) {
    define_group(d, node, p);
  } else if (d->mode == GTE_TIGHTEN) {
    return gte_tree_split(d->tree, index) && define_inner(d, index, p);
  } else {
    d->pairs.clauses += gte_define_equal(&d->equal, node, p, d->tree->store.cap);
  }
  return true;
}

static void begin(gte_descent *d, gte_tree *tree, gte_mode mode, gte_limit limit) {
  d->b = d->equal.b = tree->store.b;
  d->tree = tree;
  d->mode = mode;
  d->equal.emit = d->pairs.record = mode != GTE_COUNT;
  d->pairs.store = &tree->store;
  /* The threshold that is false, k + 1; `cap` is k. A moving bound has none. */
  d->pairs.overflow = mode == GTE_TIGHTEN ? 0 : tree->store.cap + 1;
  d->pairs.clauses = d->pairs.steps = 0;
  d->pairs.limit_steps = limit.limit_steps;
  d->limit = limit;
  d->allowed = limit.start;
  raise_limit(d, 0);
  d->request_count = d->asked.count = 0;
}

/* Defines one threshold of the root, whose literal it stores in `lit`. */
static bool descend(gte_descent *d, int64_t threshold, pbe_lit *lit) {
  pbe_thresholds *wanted = &d->pairs.kept[0];
  wanted->count = 0;
  if (!pbe_thresholds_push(d->b, wanted, threshold) || !ask(d, d->tree->root, wanted)) {
    return false;
  }
  *lit = d->mode == GTE_COUNT ? PBE_FALSE : wanted->lits[0];
  while (d->request_count > 0) {
    const gte_request request = d->requests[--d->request_count];
    d->asked.count -= request.count;
    const pbe_thresholds p = {.values = d->asked.values + d->asked.count,
                              .lits = d->mode == GTE_COUNT ? NULL : d->asked.lits + d->asked.count,
                              .count = request.count};
    if (!define(d, request.node, &p) || d->pairs.clauses > d->pairs.max_clauses ||
        !pbe_work(d->b, WORK_PER_NODE + 2 * (int64_t)p.count)) {
      return false;
    }
  }
  return true;
}

int64_t gte_count(gte_descent *d, gte_tree *tree, gte_limit limit) {
  begin(d, tree, GTE_COUNT, limit);
  pbe_lit unused;
  return descend(d, tree->store.cap + 1, &unused) ? d->pairs.clauses : -1;
}

static gte_limit budget_of(const gte_tree *tree) {
  return (gte_limit){.most = tree->store.b->clauses_left, .start = INT64_MAX};
}

bool gte_emit(gte_descent *d, gte_tree *tree) {
  gte_tree_state(tree);
  begin(d, tree, GTE_EMIT, budget_of(tree));
  pbe_lit unused;
  return descend(d, tree->store.cap + 1, &unused);
}

bool gte_tighten(gte_descent *d, gte_tree *tree, int64_t bound) {
  begin(d, tree, GTE_TIGHTEN, budget_of(tree));
  const pbe_sum_gap gap = pbe_sums_around(&tree->store, &tree->nodes[tree->root].sums, bound + 1);
  /* gap.above is the least sum above the bound that the root can reach. */
  pbe_lit too_heavy;
  if (!descend(d, gap.above, &too_heavy)) {
    pbe_expect(d->b, UINT64_MAX); /* tells the host that the budget is exceeded */
    return false;
  }
  pbe_bound_clause1(d->b, -too_heavy); /* only this one depends on the bound's condition */
  return true;
}
