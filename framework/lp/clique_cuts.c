/* Clique cuts. The clauses a + b <= 1, b + c <= 1 and a + c <= 1 let a fractional point set all
 * three to 1/2, but they imply a + b + c <= 1, which does not. In the graph whose edges are binary
 * clauses, every clique gives such a cut.
 *
 * Node i is the complement of the cost's term i: what a solution would like to make true. Later
 * nodes are heavier. From the heaviest node on, maximal cliques are grown greedily until each edge
 * lies in one. The cliques then replace their edges in the relaxation, which also makes it smaller.
 */
#include "lp/cuts.h"

#include "normalise/linear_proof.h"

#include <string.h>

enum { MAX_NODES = 4096, WORDS = MAX_NODES / 64, MAX_MEMBERS = 100000 };

typedef struct graph {
  pbe_store *store;
  const pbe_addend *cost;
  size_t nodes;
  size_t words;        /* of a set of nodes */
  uint32_t *position;  /* by variable: 1 + its node */
  uint64_t *edges;     /* a set for each node */
  uint64_t *uncovered; /* the edges of binary clauses that no clique covers yet */
  pbe_addend *members;
  size_t member_count; /* of all cliques */
} graph;

static uint64_t *set_of(const graph *g, uint64_t *sets, size_t node) {
  return sets + node * g->words;
}

static uint64_t bit_of(size_t node) { return UINT64_C(1) << node % 64; }

static size_t node_of(const graph *g, pbe_lit lit) {
  const size_t position = g->position[pbe_var(lit)];
  return position != 0 && g->cost[position - 1].lit == -lit ? position - 1 : SIZE_MAX;
}

/* Whether the item is a binary clause between two nodes. */
static bool is_edge(const graph *g, const pbe_item *item, size_t ends[2]) {
  if (item->linear.count != 2 || item->linear.lower != 0 || !pbe_item_is_amo(item)) {
    return false;
  }
  ends[0] = node_of(g, item->linear.terms[0].lit);
  ends[1] = node_of(g, item->linear.terms[1].lit);
  return ends[0] != SIZE_MAX && ends[1] != SIZE_MAX;
}

/* The heaviest node in both sets, or SIZE_MAX. */
static size_t heaviest(const graph *g, const uint64_t *a, const uint64_t *b) {
  for (size_t word = g->words; word-- > 0;) {
    if ((a[word] & b[word]) != 0) {
      return 64 * word + 63 - (size_t)__builtin_clzll(a[word] & b[word]);
    }
  }
  return SIZE_MAX;
}

/* Grows a maximal clique from `node`, along edges that are still uncovered where it can. */
static size_t grow(const graph *g, size_t node, uint64_t *clique) {
  uint64_t candidates[WORDS];
  const uint64_t *uncovered = set_of(g, g->uncovered, node);
  memset(candidates, 0xff, g->words * sizeof *candidates);
  memset(clique, 0, g->words * sizeof *clique);
  size_t size = 0;
  while (node != SIZE_MAX) {
    g->members[size++] = (pbe_addend){1, -g->cost[node].lit, 0};
    clique[node / 64] |= bit_of(node);
    for (size_t word = 0; word < g->words; word++) {
      candidates[word] &= set_of(g, g->edges, node)[word];
    }
    node = heaviest(g, candidates, uncovered);
    node = node != SIZE_MAX ? node : heaviest(g, candidates, candidates);
  }
  return size;
}

static pbe_status cover(graph *g, size_t node) {
  uint64_t clique[WORDS];
  const uint64_t *uncovered = set_of(g, g->uncovered, node);
  while (g->member_count < MAX_MEMBERS && heaviest(g, uncovered, uncovered) != SIZE_MAX) {
    const size_t size = grow(g, node, clique);
    for (size_t i = 0; i < size; i++) {
      uint64_t *theirs = set_of(g, g->uncovered, node_of(g, g->members[i].lit));
      for (size_t word = 0; word < g->words; word++) {
        theirs[word] &= ~clique[word];
      }
    }
    g->member_count += size;
    pbe_linear cut = {g->members, size, 0, 0, 1, PBE_TRUE, 0};
    pbe_proof *proof = g->store->proof;
    if (proof != NULL) {
      cut.facts = pbe_facts(proof, pbe_prove_exclusive(proof, g->members, size), (pbe_fact){0});
    }
    PBE_TRY(pbe_store_add(g->store, cut, 0, PBE_MARK_CUT));
  }
  return PBE_OK;
}

static pbe_status cover_all(graph *g) {
  pbe_store *store = g->store;
  const size_t items = store->items.size;
  size_t ends[2];
  for (size_t node = 0; node < g->nodes; node++) {
    g->position[pbe_var(g->cost[node].lit)] = (uint32_t)node + 1;
  }
  for (size_t i = 0; i < items; i++) {
    for (size_t side = is_edge(g, &store->items.data[i], ends) ? 0 : 2; side < 2; side++) {
      const size_t other = ends[1 - side];
      set_of(g, g->edges, ends[side])[other / 64] |= bit_of(other);
      set_of(g, g->uncovered, ends[side])[other / 64] |= bit_of(other);
    }
  }
  for (size_t node = g->nodes; node-- > 0;) {
    PBE_TRY(cover(g, node));
  }
  for (size_t i = 0; i < items; i++) {
    if (is_edge(g, &store->items.data[i], ends) &&
        !(set_of(g, g->uncovered, ends[0])[ends[1] / 64] & bit_of(ends[1]))) {
      store->items.data[i].marks |= PBE_MARK_IN_CLIQUE;
    }
  }
  return PBE_OK;
}

pbe_status pbe_add_clique_cuts(pbe_store *store, pbe_linear cost) {
  if (cost.count < 3 || cost.count > MAX_NODES) {
    return PBE_OK;
  }
  graph g = {
      .store = store, .cost = cost.terms, .nodes = cost.count, .words = (cost.count + 63) / 64};
  g.position = calloc((size_t)store->last_var + 1, sizeof *g.position);
  g.edges = calloc(g.nodes * g.words, sizeof *g.edges);
  g.uncovered = calloc(g.nodes * g.words, sizeof *g.uncovered);
  g.members = malloc(g.nodes * sizeof *g.members);
  const pbe_status status =
      g.position == NULL || g.edges == NULL || g.uncovered == NULL || g.members == NULL
          ? pbe_no_memory(store->monitor)
          : cover_all(&g);
  free(g.position);
  free(g.edges);
  free(g.uncovered);
  free(g.members);
  return status;
}
