/* Builds the decision diagram by the interval method of Abío, Nieuwenhuis, Oliveras,
 * Rodríguez-Carbonell and Mayer-Eichberger 2012.
 *
 * A node stands for "the terms that are left weigh at most r". It decides one term x of weight w,
 * and has two children: `low` for the bound r if x is false, and `high` for r - w if x is true. The
 * clauses are
 *
 *   node -> low      node and x -> high
 *
 * The first needs no "not x", since what fits with x true also fits without. A group is one level,
 * with a `high` child for each of its terms.
 *
 * Many bounds give the same function: 2a + 3b <= r says "not both" for r = 3 and for r = 4. Those
 * bounds always form an interval, which follows from the children's. Here, with b false, 2a <= r is
 * true for all r from 2 on. With b true, 2a <= r - 3 is "not a" for r - 3 in [0, 1], so for r in
 * [3, 4]. The node serves the intersection, [3, 4]. Each level keeps the intervals of its nodes,
 * and a bound is looked up there before a node is made. So no function is built twice, for this
 * bound or a later one.
 *
 * The search is depth first, but without recursion, as there can be a million levels. */
#include <pbenc/blocks/diagram.h>

#include <pbenc/blocks/intervals.h>

/* A level keeps its intervals in a search tree. Once it has one for every so many bounds, it also
 * gets a table that is indexed by the bound. */
enum { BOUNDS_PER_INTERVAL = 8 };

/* An interval in a level's table; the literal is 0 where there is none yet. */
typedef struct cell {
  uint32_t low;
  uint32_t high;
  pbe_lit lit;
} cell;

/* Level i decides group i, and those before it are left to decide. At most one node of a level
 * is under construction at a time, so the levels are the stack too. */
typedef struct level {
  pbe_group group;
  int64_t max;          /* the largest sum from here down */
  pbe_expr sum;         /* of the terms from here down */
  pbe_intervals *known; /* may lack the intervals that lie within the table */
  size_t known_count;
  cell *table; /* NULL, or for each bound from `first` to `last` */
  int64_t first;
  int64_t last;

  /* The node under construction. */
  int64_t bound;
  pbe_interval node; /* the bounds with the same children so far */
  size_t edge_count; /* how many children it has so far */
  pbe_lit *children; /* with no literal of the group true, and then for each one */
} level;

struct pbe_diagram {
  pbe_builder *b;
  level *levels; /* from 1; level 0 has only the constants */
  size_t top;
  size_t interval_count;
  bool keeps_literal_nodes;
};

pbe_diagram *pbe_diagram_create(pbe_builder *b, const pbe_group *groups, size_t count) {
  size_t edges = count;
  for (size_t i = 0; i < count; i++) {
    edges += groups[i].count;
  }
  pbe_diagram *d = pbe_alloc(b, 1, sizeof *d);
  level *levels = pbe_alloc(b, count + 1, sizeof *levels);
  pbe_lit *children = pbe_alloc(b, edges, sizeof *children);
  if (d == NULL || levels == NULL || children == NULL) {
    return NULL;
  }
  for (size_t i = 0; i < count; i++) {
    levels[i + 1] = (level){
        .group = groups[i], .max = levels[i].max + pbe_group_max(groups[i]), .children = children};
    levels[i + 1].sum = pbe_expr_add(b, levels[i].sum, pbe_groups_expr(b, &groups[i], 1));
    children += groups[i].count + 1;
  }
  *d = (pbe_diagram){.b = b, .levels = levels, .top = count};
  return d;
}

void pbe_diagram_keep_literal_nodes(pbe_diagram *d) { d->keeps_literal_nodes = true; }

static bool find(const level *l, int64_t bound, pbe_interval *node) {
  if (l->table == NULL || bound < l->first || bound > l->last) {
    return pbe_intervals_find(l->known, bound, node);
  }
  const cell c = l->table[bound - l->first];
  *node = (pbe_interval){c.low, c.high, c.lit};
  return c.lit != 0;
}

static void fill(const level *l, pbe_interval node) {
  const int64_t last = node.high < l->last ? node.high : l->last;
  for (int64_t bound = node.low > l->first ? node.low : l->first; bound <= last; bound++) {
    l->table[bound - l->first] = (cell){(uint32_t)node.low, (uint32_t)node.high, node.lit};
  }
}

/* A look-up in a table takes one cache miss, and a search in the tree several. The table covers the
 * bounds that the present bound at the top can lead to. False means stop. */
static bool tabulate_if_dense(const pbe_diagram *d, level *l) {
  const level *top = &d->levels[d->top];
  const int64_t above = top->max - l->max;
  l->first = top->bound > above ? top->bound - above : 0;
  l->last = top->bound < l->max ? top->bound : l->max - 1;
  const size_t size = (size_t)(l->last - l->first + 1);
  if (l->max > UINT32_MAX || l->known_count < BOUNDS_PER_INTERVAL + size / BOUNDS_PER_INTERVAL) {
    return true;
  }
  l->table = pbe_alloc(d->b, size, sizeof *l->table);
  for (int64_t bound = l->first; l->table != NULL && bound <= l->last; bound++) {
    pbe_interval node;
    if (pbe_intervals_find(l->known, bound, &node)) {
      fill(l, node);
      bound = node.high;
    }
  }
  return l->table != NULL;
}

/* Keeps the finished node of a level. False means stop. */
static bool remember(const pbe_diagram *d, level *l) {
  if (l->table == NULL) {
    l->known_count++;
    return pbe_intervals_add(d->b, &l->known, l->node) && tabulate_if_dense(d, l);
  }
  fill(l, l->node);
  return (l->node.low >= l->first && l->node.high <= l->last) ||
         pbe_intervals_add(d->b, &l->known, l->node);
}

/* Finds the node for `bound`, with its interval. If there is none yet, it returns false and makes
 * that the level's node under construction. */
static bool look_up(level *l, int64_t bound, pbe_interval *node) {
  if (bound < 0) {
    *node = (pbe_interval){.low = -PBE_SUM_LIMIT, .high = -1, .lit = PBE_FALSE};
    return true;
  }
  if (bound >= l->max) {
    *node = (pbe_interval){.low = l->max, .high = PBE_SUM_LIMIT, .lit = PBE_TRUE};
    return true;
  }
  if (find(l, bound, node)) {
    return true;
  }
  l->bound = bound;
  l->node = (pbe_interval){.low = 0, .high = PBE_SUM_LIMIT};
  l->edge_count = 0;
  return false;
}

static int64_t next_weight(const level *l) {
  return l->edge_count == 0 ? 0 : l->group.terms[l->edge_count - 1].weight;
}

/* A child for the bounds [a, b] behind a weight w serves the bounds [a + w, b + w]. */
static void attach(level *l, const pbe_interval *child) {
  const int64_t weight = next_weight(l);
  if (child->low + weight > l->node.low) {
    l->node.low = child->low + weight;
  }
  if (child->high + weight < l->node.high) {
    l->node.high = child->high + weight;
  }
  l->children[l->edge_count++] = child->lit;
}

/* A node needs no variable if all its children are the same, or if it only says that its heaviest
 * literal is false. */
static pbe_lit define_node(const pbe_diagram *d, const level *l) {
  pbe_builder *b = d->b;
  const pbe_lit low = l->children[0];
  const pbe_lit *high = l->children + 1;
  const size_t last = l->group.count - 1;
  if (high[last] == low) {
    return low;
  }
  if (!d->keeps_literal_nodes && low == PBE_TRUE && high[last] == PBE_FALSE &&
      l->children[last] == PBE_TRUE) {
    return -l->group.terms[last].lit;
  }
  const pbe_lit v = pbe_fresh(b);
  pbe_means(b, -v, l->sum, l->node.high + 1);
  pbe_clause2(b, -v, low); /* v -> low */
  for (size_t i = 0; i <= last; i++) {
    if (high[i] != low) {
      pbe_clause3(b, -v, -l->group.terms[i].lit, high[i]); /* v and x -> high */
    }
  }
  return v;
}

/* A step is a search among the intervals, which slows down as they outgrow each cache. */
static int64_t work_per_step(const pbe_diagram *d) {
  if (d->interval_count < 1 << 15) {
    return 15;
  }
  return d->interval_count < 1 << 20 ? 80 : 300;
}

pbe_lit pbe_diagram_at_most(pbe_diagram *d, int64_t bound) {
  pbe_interval node;
  level *const top = &d->levels[d->top];
  if (look_up(top, bound, &node)) {
    return node.lit;
  }
  for (level *l = top; pbe_work(d->b, work_per_step(d));) {
    if (l->edge_count <= l->group.count) {
      if (look_up(l - 1, l->bound - next_weight(l), &node)) {
        attach(l, &node);
      } else {
        l--;
      }
      continue;
    }
    /* The interval is kept even if all children are the same and no node is made. Otherwise the
     * search would come here again and again, exponentially often. */
    l->node.lit = define_node(d, l);
    if (!remember(d, l) || l == top) {
      break;
    }
    d->interval_count++;
    attach(l + 1, &l->node);
    l++;
  }
  return top->node.lit;
}
