/* The reduced form. A node's variable p_t means "the sum below is at least t", and exists only
 * if the parent asks for it. The size depends above all on the tree, so several are counted. */
#include "descent.h"
#include "forms.h"

enum {
  FEW_UNITS = 24,           /* beyond, the greedy search costs more than it saves */
  MAX_RIVAL_STEPS = 1 << 25 /* keeps the search well within the usual work budget */
};

typedef struct reduced {
  const pbe_group *groups;
  size_t group_count;
  int64_t bound;
  gte_tree tree;
  gte_descent descent;
  int64_t clauses; /* of `tree`; -1 while none fits */
} reduced;

static bool start(pbe_builder *b, const pbe_constraint *c, reduced *r) {
  *r = (reduced){.bound = c->bound, .clauses = -1};
  r->groups = pbe_groups(b, c, &r->group_count);
  return r->groups != NULL && gte_tree_init(&r->tree, b, r->groups, r->group_count);
}

static int64_t count_shape(reduced *r, gte_tree *tree, gte_shape shape, int64_t bound,
                           int64_t max_steps) {
  if (!gte_tree_reset(tree, bound, false) || !gte_tree_shape(tree, shape)) {
    return -1;
  }
  const int64_t max_clauses = r->clauses < 0 ? tree->store.b->clauses_left : r->clauses - 1;
  return gte_count(&r->descent, tree, max_clauses, max_steps);
}

/* A chain that spends the budget on less than half of many units is too large by more than
 * another shape makes up for. */
static bool is_hopeless(const reduced *r) {
  const uint32_t units = r->tree.unit_count;
  return r->clauses < 0 && units > FEW_UNITS && r->descent.units_reached < units / 2;
}

/* Three units have only three trees, so the greedy one would be a repeat. */
static void try_rivals(pbe_builder *b, reduced *r, int64_t bound) {
  static const gte_shape rivals[] = {GTE_TWO_CHAINS, GTE_GREEDY, GTE_BALANCED};
  gte_tree rival;
  if (!gte_tree_init(&rival, b, r->groups, r->group_count)) {
    return;
  }
  for (size_t i = 0; i < sizeof rivals / sizeof *rivals; i++) {
    if (rivals[i] == GTE_GREEDY && (rival.unit_count <= 3 || rival.unit_count > FEW_UNITS)) {
      continue;
    }
    const int64_t clauses = count_shape(r, &rival, rivals[i], bound, MAX_RIVAL_STEPS);
    if (clauses >= 0) {
      const gte_tree beaten = r->tree;
      r->tree = rival;
      r->clauses = clauses;
      rival = beaten;
    }
  }
}

/* Leaves the tree that the option asks for in `r`. False means stop. */
static bool choose_tree(pbe_builder *b, reduced *r, int64_t bound) {
  const gte_shape shape = (gte_shape)b->options[GTE_OPTION_TREE];
  r->clauses = count_shape(r, &r->tree, shape == GTE_BEST ? GTE_CHAIN : shape, bound, INT64_MAX);
  if (shape == GTE_BEST && r->tree.unit_count > 2 && !is_hopeless(r)) {
    try_rivals(b, r, bound);
  }
  return pbe_expect(b, r->clauses < 0 ? UINT64_MAX : 0);
}

/* Here and below, groups may keep the sum within the bound by themselves. */
static pbe_result encode(pbe_builder *b, const pbe_constraint *c) {
  reduced r;
  const bool done =
      start(b, c, &r) &&
      (r.tree.max <= c->bound || (choose_tree(b, &r, c->bound) && gte_emit(&r.descent, &r.tree)));
  return done ? PBE_DONE : PBE_STOPPED;
}

static pbe_result estimate(pbe_builder *b, const pbe_constraint *c, uint64_t *clauses) {
  reduced r;
  if (!start(b, c, &r) || (r.tree.max > c->bound && !choose_tree(b, &r, c->bound))) {
    return PBE_STOPPED;
  }
  *clauses = r.clauses < 0 ? 0 : (uint64_t)r.clauses;
  return PBE_DONE;
}

static pbe_result open_bound(pbe_builder *b, const pbe_constraint *c, void **state) {
  reduced *r = pbe_alloc(b, 1, sizeof *r);
  *state = r;
  return r != NULL && start(b, c, r) ? PBE_DONE : PBE_STOPPED;
}

/* The first bound chooses the tree, as later ones tend to lie near it. */
static pbe_result tighten(pbe_builder *b, void *state, int64_t bound) {
  reduced *r = state;
  if (bound >= r->tree.max) {
    return PBE_DONE;
  }
  if (r->clauses < 0 && !(choose_tree(b, r, bound) && gte_tree_loosen(&r->tree, r->bound))) {
    return PBE_STOPPED;
  }
  return gte_move(&r->descent, &r->tree, bound) ? PBE_DONE : PBE_STOPPED;
}

const gte_form gte_reduced = {encode, estimate, open_bound, tighten};
