/* The clauses of a diagram.
 *
 * A node's variable says that the path of the inputs runs through it. The first and the last node
 * are asserted. A node whose term is x, with the children `low` for x false and `high` for x true,
 * has
 *
 *   node and not x -> low      node and x -> high      node -> low or high
 *
 * where a missing child is false. The first two follow the inputs from the top, and fail as soon as
 * those leave the diagram. A solution satisfies them all with just the nodes of its own path true.
 *
 * The other clauses only help propagation. The third above rules out a node whose children are both
 * ruled out. Each value of x needs a node with an edge of that value. And since a node also has at
 * most one parent for each value of x, the same three clauses can be stated upwards. */
#include "diagram.h"

#define NO_NODE SIZE_MAX

/* A node's neighbours on one side, by the value of the input between them. */
typedef struct edges {
  size_t to[2];
} edges;

/* The variables of one layer, and its edges to the other layer at hand. */
typedef struct layer_nodes {
  pbe_lit *lits;
  edges *links;
  size_t count;
} layer_nodes;

static size_t find(layer in, int64_t value) {
  size_t low = 0;
  for (size_t size = in.count; size > 1; size -= size / 2) {
    low += in.values[low + size / 2] <= value ? size / 2 : 0;
  }
  return in.values[low] == value ? low : NO_NODE;
}

static void link_layers(const diagram *d, size_t at, layer_nodes *upper, layer_nodes *lower) {
  const layer next = d->layers[at + 1];
  lower->count = next.count;
  for (size_t j = 0; j < next.count; j++) {
    lower->links[j] = (edges){{NO_NODE, NO_NODE}};
  }
  for (size_t i = 0; i < upper->count; i++) {
    for (int x = 0; x < 2; x++) {
      const int64_t by = -x * d->e->terms[at].weight;
      const size_t j = find(next, diagram_move(d->e, d->layers[at].values[i], by));
      upper->links[i].to[x] = j;
      if (j != NO_NODE) {
        lower->links[j].to[x] = i;
      }
    }
  }
}

static size_t only_neighbour(edges node) {
  if (node.to[0] == NO_NODE) {
    return node.to[1];
  }
  return node.to[1] == NO_NODE ? node.to[0] : NO_NODE;
}

/* Where a condition is false all nodes are, and no meaning can say that. */
static void state_node(pbe_builder *b, pbe_lit node, pbe_expr rest, int64_t value) {
  if (b->condition == PBE_TRUE) {
    pbe_means_exactly(b, node, rest, value);
  }
}

/* If a node has one parent and is that parent's only child, the same paths run through both, so
 * they share a variable. */
static void assign_variables(pbe_builder *b, const layer_nodes *upper, layer_nodes *lower,
                             pbe_expr rest, const int64_t *values) {
  for (size_t j = 0; j < lower->count; j++) {
    const size_t parent = only_neighbour(lower->links[j]);
    const bool same = parent != NO_NODE && only_neighbour(upper->links[parent]) == j;
    lower->lits[j] = same ? upper->lits[parent] : pbe_fresh(b);
    if (!same) {
      state_node(b, lower->lits[j], rest, values[j]);
    }
  }
}

static void follow_edges(pbe_builder *b, const layer_nodes *from, const layer_nodes *to, pbe_lit x,
                         bool down) {
  for (size_t i = 0; i < from->count; i++) {
    const pbe_lit node = from->lits[i];
    const size_t *next = from->links[i].to;
    const pbe_lit low = next[0] == NO_NODE ? PBE_FALSE : to->lits[next[0]];
    const pbe_lit high = next[1] == NO_NODE ? PBE_FALSE : to->lits[next[1]];
    const bool shared = low == node || high == node;
    if (!shared) {
      /* node -> low or high */
      pbe_clause3(b, -node, low, high);
    }
    if (high != PBE_FALSE && low != PBE_FALSE) {
      /* node and x -> high; node and not x -> low */
      pbe_clause3(b, -node, -x, high);
      pbe_clause3(b, -node, x, low);
    } else if (down || !shared) {
      /* node -> the value of its one edge */
      pbe_clause2(b, -node, high == PBE_FALSE ? -x : x);
    }
  }
}

/* x has `value` -> one of the nodes with such an edge. That says nothing if all nodes have one.
 * `clause` is working space. */
static void support(pbe_builder *b, const layer_nodes *upper, pbe_lit x, int value,
                    pbe_lit *clause) {
  size_t size = 0;
  for (size_t i = 0; i < upper->count; i++) {
    if (upper->links[i].to[value] != NO_NODE) {
      clause[size++] = upper->lits[i];
    }
  }
  if (size < upper->count) {
    clause[size++] = value == 1 ? -x : x;
    pbe_bound_clause(b, clause, size);
  }
}

void diagram_encode(pbe_builder *b, const diagram *d, bool upwards) {
  if (d->layers[0].count == 0) {
    pbe_bound_clause(b, NULL, 0);
    return;
  }
  size_t widest = 0;
  for (size_t i = 0; i <= d->e->count; i++) {
    widest = d->layers[i].count > widest ? d->layers[i].count : widest;
  }
  pbe_lit *lits = pbe_alloc(b, 3 * widest, sizeof *lits);
  edges *links = pbe_alloc(b, 2 * widest, sizeof *links);
  if (lits == NULL || links == NULL) {
    return;
  }
  layer_nodes upper = {lits, links, 1};
  layer_nodes lower = {lits + widest, links + widest, 0};
  upper.lits[0] = pbe_fresh(b);
  pbe_expr rest = pbe_expr_affine(b, 0, 0, d->e->target); /* for the terms that are left */
  state_node(b, upper.lits[0], rest, d->e->target);
  pbe_bound_clause1(b, upper.lits[0]);
  for (size_t i = 0; i < d->e->count && pbe_work(b, 20 * (int64_t)upper.count); i++) {
    const pbe_lit x = d->e->terms[i].lit;
    link_layers(d, i, &upper, &lower);
    rest = pbe_expr_add_times(b, rest, -1, pbe_expr_terms(b, &d->e->terms[i], 1));
    assign_variables(b, &upper, &lower,
                     d->e->modulus == 0 ? rest : pbe_expr_mod(b, rest, d->e->modulus),
                     d->layers[i + 1].values);
    follow_edges(b, &upper, &lower, x, true);
    if (upwards) {
      follow_edges(b, &lower, &upper, x, false);
    }
    support(b, &upper, x, 0, lits + 2 * widest);
    support(b, &upper, x, 1, lits + 2 * widest);
    const layer_nodes spare = upper;
    upper = lower;
    lower = spare;
  }
  pbe_bound_clause1(b, upper.lits[0]);
  pbe_release(b, lits);
  pbe_release(b, links);
}
