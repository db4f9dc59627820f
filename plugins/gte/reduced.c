/* The reduced form of the generalized totalizer.
 *
 * The published form works up from the leaves and makes a variable for every sum, although most
 * sums make no difference to the bound. This form works down from the root. A node's variable p_t
 * means "the sum below is at least t", and we call t a threshold. The root has the one threshold
 * k + 1, which is false. Each node finds the thresholds of its children that its own depend on
 * (pairs.c), and the children then do the same (descent.c). In 2a + 3b + 3c + 3d <= 5, for example,
 * the sum reaches 6 exactly if 3b + 3c + 3d does, so nothing is asked of a.
 *
 * The size depends above all on the shape of the tree (shapes.c), and no shape is always the
 * smallest. This file therefore counts the clauses of several, without making any, and encodes the
 * one with the fewest. The chain goes first, and each later count stops at the best size so far.
 *
 * Dropping the sums that make no difference is also the idea of the Reduced Generalized Totalizer
 * of Bofill et al. 2022. The walk by minimal pairs and the choice among shapes are pbenc's own. */
#include "descent.h"
#include "forms.h"

/* An allowance is the number of steps that may go into exact sets of sums: see blocks/sums.h. */
enum {
  FIRST_ALLOWANCE = 4096,
  ALLOWANCE_PER_LEAF = 64,
  MOVING_ALLOWANCE = 1 << 21,
  LAST_ALLOWANCE = 1 << 22,
  LARGE_LEAF = 16,
  FEW_LEAVES = 24 /* with more, the greedy search costs more than it saves */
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

static bool build_tree(gte_tree *tree, gte_shape shape, int64_t bound) {
  return gte_tree_reset(tree, bound, false) && gte_tree_shape(tree, shape);
}

/* Lets the count of a long chain give up early. A chain's clauses are spread about evenly over its
 * groups, and no other shape is much smaller. So if the count, after a head start of an eighth of
 * the budget, uses up the budget twice as fast as the groups, we take it that no shape fits. */
static gte_limit first_limit(const reduced *r, gte_shape shape, int64_t budget) {
  if (shape != GTE_BEST || r->tree.leaf_count <= FEW_LEAVES || budget > INT64_MAX / 4) {
    return (gte_limit){.start = INT64_MAX};
  }
  return (gte_limit){.start = budget / 8, .per_group = 2 * budget / (int64_t)r->group_count + 1};
}

/* Counts the shape that the option names, or for `best` the chain. False means that no other shape
 * is worth a try.
 *
 * Exact sets of sums give fewer thresholds, but finding them can cost far more than the encoding
 * itself. So the allowance for them starts small, and is multiplied by four until all sets are
 * exact or it is at least the number of clauses. The budget can only end this loop in failure: it
 * never changes which tree comes out. */
static bool try_first_shape(pbe_builder *b, reduced *r, int64_t bound) {
  const gte_shape shape = shape_option(b);
  gte_tree *tree = &r->tree;
  const int64_t budget = b->clauses_left;
  gte_limit limit = first_limit(r, shape, budget);
  tree->allowance = FIRST_ALLOWANCE + (int64_t)ALLOWANCE_PER_LEAF * tree->leaf_count;
  for (; build_tree(tree, shape, bound); tree->allowance *= 4) {
    const bool settled = !tree->store.inexact || tree->allowance >= LAST_ALLOWANCE;
    limit.most = settled || budget < tree->allowance ? budget : tree->allowance;
    r->clauses = gte_count(&r->descent, tree, limit);
    if (r->clauses >= 0) {
      return true;
    }
    const bool too_fast = r->descent.allowed < limit.most;
    if (too_fast || limit.most == budget) {
      return settled && !too_fast;
    }
  }
  return false;
}

/* Replaces the tree by that of each shape with fewer clauses. Three leaves have only three trees,
 * so the greedy one would be a repeat there. */
static void try_other_shapes(pbe_builder *b, reduced *r) {
  static const gte_shape shapes[] = {GTE_TWO_CHAINS, GTE_GREEDY, GTE_BALANCED};
  gte_tree trial;
  if (!gte_tree_init(&trial, b, r->groups, r->group_count)) {
    return;
  }
  trial.allowance = r->tree.allowance;
  for (size_t i = 0; i < sizeof shapes / sizeof *shapes; i++) {
    if (shapes[i] == GTE_GREEDY && (trial.leaf_count <= 3 || trial.leaf_count > FEW_LEAVES)) {
      continue;
    }
    const gte_limit limit = {.most = r->clauses < 0 ? b->clauses_left : r->clauses - 1,
                             .start = INT64_MAX,
                             .limit_steps = true};
    const int64_t clauses =
        build_tree(&trial, shapes[i], r->bound) ? gte_count(&r->descent, &trial, limit) : -1;
    if (clauses >= 0) {
      const gte_tree previous = r->tree;
      r->tree = trial;
      r->clauses = clauses;
      trial = previous;
    }
  }
}

/* Stops the attempt as over its budget if no tree fits. */
static bool expect_fit(pbe_builder *b, const reduced *r) {
  return pbe_expect(b, r->clauses < 0 ? UINT64_MAX : 0);
}

/* A lower bound on the clauses of any tree, which rejects a hopeless constraint at once.
 *
 * It looks at the leaves with many terms of one weight, each of which is a totalizer. The sums of
 * the other terms have no gap wider than the heaviest weight, so for some count near `middle` it
 * matters whether the leaf reaches it. If that count is d away from both ends of the leaf's range,
 * each half of the leaf needs d outputs, and those take at least d * d / 4 clauses. */
static uint64_t fewest_clauses(const reduced *r) {
  const int64_t heaviest = pbe_group_max(r->groups[r->group_count - 1]);
  uint64_t clauses = 0;
  for (uint32_t i = 0; i < r->tree.leaf_count; i++) {
    const int64_t size = (int64_t)r->tree.nodes[i].group_count;
    if (size >= LARGE_LEAF) {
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
  if (try_first_shape(b, r, r->bound) && shape_option(b) == GTE_BEST && r->tree.leaf_count > 2) {
    try_other_shapes(b, r);
  }
  return expect_fit(b, r);
}

/* With groups, the largest sum may be within the bound, and then no clause is needed. The same goes
 * for `estimate` and `tighten`. */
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

/* Builds the tree for a bound that moves. Only one shape is tried: the best for one bound can be
 * far too large for the next, while the chain is near the smallest for all. Counting the first
 * bound shows early if it cannot fit. */
static bool prepare_to_move(pbe_builder *b, reduced *r, int64_t first_bound) {
  try_first_shape(b, r, first_bound);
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
  if (r->clauses < 0) {
    if (!prepare_to_move(b, r, bound)) {
      return PBE_STOPPED;
    }
    gte_tree_state(&r->tree);
  }
  return gte_tighten(&r->descent, &r->tree, bound) ? PBE_DONE : PBE_STOPPED;
}

const gte_form gte_reduced = {encode, estimate, open_bound, tighten};
