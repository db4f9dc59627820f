/* The reduced form. A node's variable p_t means "the sum below is at least t", and exists only
 * if the parent asks for it. The size depends above all on the tree, so several are counted. */
#include "descent.h"
#include "forms.h"

enum {
  FIRST_ALLOWANCE = 4096,
  ALLOWANCE_PER_UNIT = 64,
  MOVING_ALLOWANCE = 1 << 21,
  LAST_ALLOWANCE = 1 << 22,
  LARGE_UNIT = 16,
  FEW_UNITS = 24 /* beyond, the greedy search costs more than it saves */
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

static gte_shape shape_option(const pbe_builder *b) {
  return (gte_shape)b->options[GTE_OPTION_TREE];
}

static bool grow(gte_tree *tree, gte_shape shape, int64_t bound) {
  return gte_tree_reset(tree, bound, false) && gte_tree_shape(tree, shape);
}

/* The clauses of a chain are spread about evenly over its groups, and no other shape is much
 * smaller. So a long chain that spends the budget twice too fast shows that nothing fits. */
static gte_limit pace(const reduced *r, gte_shape shape, int64_t budget) {
  if (shape != GTE_BEST || r->tree.unit_count <= FEW_UNITS || budget > INT64_MAX / 4) {
    return (gte_limit){.start = INT64_MAX};
  }
  return (gte_limit){.start = budget / 8, .per_group = 2 * budget / (int64_t)r->group_count + 1};
}

/* Exact sums merge thresholds, but can cost far more than the encoding. So their allowance
 * grows until they are all exact or it exceeds the clauses. The budget only cuts this short,
 * and never picks another tree. False means that no other shape is worth a try. */
static bool try_first(pbe_builder *b, reduced *r, int64_t bound) {
  const gte_shape shape = shape_option(b);
  gte_tree *tree = &r->tree;
  const int64_t budget = b->clauses_left;
  gte_limit limit = pace(r, shape, budget);
  tree->allowance = FIRST_ALLOWANCE + (int64_t)ALLOWANCE_PER_UNIT * tree->unit_count;
  for (; grow(tree, shape, bound); tree->allowance *= 4) {
    const bool settled = !tree->store.inexact || tree->allowance >= LAST_ALLOWANCE;
    limit.most = settled || budget < tree->allowance ? budget : tree->allowance;
    r->clauses = gte_count(&r->descent, tree, limit);
    if (r->clauses >= 0) {
      return true;
    }
    const bool too_fast = r->descent.earned < limit.most;
    if (too_fast || limit.most == budget) {
      return settled && !too_fast;
    }
  }
  return false;
}

/* Three units have only three trees, so the greedy one would be a repeat. */
static void try_rivals(pbe_builder *b, reduced *r) {
  static const gte_shape rivals[] = {GTE_TWO_CHAINS, GTE_GREEDY, GTE_BALANCED};
  gte_tree rival;
  if (!gte_tree_init(&rival, b, r->groups, r->group_count)) {
    return;
  }
  rival.allowance = r->tree.allowance;
  for (size_t i = 0; i < sizeof rivals / sizeof *rivals; i++) {
    if (rivals[i] == GTE_GREEDY && (rival.unit_count <= 3 || rival.unit_count > FEW_UNITS)) {
      continue;
    }
    const gte_limit limit = {.most = r->clauses < 0 ? b->clauses_left : r->clauses - 1,
                             .start = INT64_MAX,
                             .thrifty = true};
    const int64_t clauses =
        grow(&rival, rivals[i], r->bound) ? gte_count(&r->descent, &rival, limit) : -1;
    if (clauses >= 0) {
      const gte_tree beaten = r->tree;
      r->tree = rival;
      r->clauses = clauses;
      rival = beaten;
    }
  }
}

/* Stops the attempt as over its budget if no tree fits. */
static bool expect_fit(pbe_builder *b, const reduced *r) {
  return pbe_expect(b, r->clauses < 0 ? UINT64_MAX : 0);
}

/* Fewer clauses than any tree has. The other sums leave no gap wider than the heaviest weight, so
 * a unit must tell some count near `middle` from the one before. If that lies d from both ends,
 * each half of the unit has d outputs, with d * d / 4 clauses among them. */
static uint64_t fewest_clauses(const reduced *r) {
  const int64_t heaviest = pbe_group_max(r->groups[r->group_count - 1]);
  uint64_t clauses = 0;
  for (uint32_t i = 0; i < r->tree.unit_count; i++) {
    const int64_t size = (int64_t)r->tree.nodes[i].group_count;
    if (size >= LARGE_UNIT) {
      const int64_t weight = pbe_group_max(r->tree.nodes[i].groups[0]);
      const int64_t room = r->bound < r->tree.max - r->bound ? r->bound : r->tree.max - r->bound;
      const int64_t middle = room / weight < size / 2 ? room / weight : size / 2;
      const int64_t d = middle - heaviest / weight - 2;
      clauses += d > 0 ? (uint64_t)(d * d / 4) : 0;
    }
  }
  return clauses;
}

/* Leaves the tree that the option asks for in `r`. False means stop. */
static bool choose_tree(pbe_builder *b, reduced *r) {
  if (!pbe_expect(b, fewest_clauses(r))) {
    return false;
  }
  if (try_first(b, r, r->bound) && shape_option(b) == GTE_BEST && r->tree.unit_count > 2) {
    try_rivals(b, r);
  }
  return expect_fit(b, r);
}

/* Here and below, groups may keep the sum within the bound by themselves. */
static pbe_result encode(pbe_builder *b, const pbe_constraint *c) {
  reduced r;
  const bool done = start(b, c, &r) && (r.tree.max <= c->bound ||
                                        (choose_tree(b, &r) && gte_emit(&r.descent, &r.tree)));
  return done ? PBE_DONE : PBE_STOPPED;
}

static pbe_result estimate(pbe_builder *b, const pbe_constraint *c, uint64_t *clauses) {
  reduced r;
  if (!start(b, c, &r) || (r.tree.max > c->bound && !choose_tree(b, &r))) {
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

/* No rivals are tried, as what suits one bound can be far too large for the next, while the
 * chain is near the smallest for all. Counting the first bound shows early if it cannot fit. */
static bool prepare_to_move(pbe_builder *b, reduced *r, int64_t first_bound) {
  try_first(b, r, first_bound);
  if (r->tree.allowance < MOVING_ALLOWANCE) {
    r->tree.allowance = MOVING_ALLOWANCE;
  }
  return expect_fit(b, r) && gte_tree_reset(&r->tree, r->bound, true) &&
         gte_tree_shape(&r->tree, shape_option(b));
}

static pbe_result tighten(pbe_builder *b, void *state, int64_t bound) {
  reduced *r = state;
  if (bound >= r->tree.max) {
    return PBE_DONE;
  }
  if (r->clauses < 0 && !prepare_to_move(b, r, bound)) {
    return PBE_STOPPED;
  }
  return gte_move(&r->descent, &r->tree, bound) ? PBE_DONE : PBE_STOPPED;
}

const gte_form gte_reduced = {encode, estimate, open_bound, tighten};
