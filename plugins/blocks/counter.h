/* Unary counters, built on demand.
 *
 * A counter holds a number in unary: its output j is a literal that means "the number is at least
 * j". A literal is a counter with one output. Two counters are added by a merge, so called because
 * it merges two sorted rows of literals into one. A network holds the merges of one attempt. A
 * totalizer is:
 *
 *   pbe_network net = pbe_network_start(b, PBE_MERGE_DIRECT, 0);
 *   pbe_counter_at_most(&net, pbe_counter_tree(&net, c->terms, c->count), c->bound);
 *   return pbe_network_build(&net);
 *
 * Making and combining counters adds no clause. pbe_network_build works backwards from the outputs
 * and bounds asked for, so the others cost nothing, and a later call adds only what is new.
 * Counters may be shared and nested to any depth. Once the host has said stop, every function here
 * stays safe to call and returns at once. */
#ifndef PBENC_BLOCKS_COUNTER_H
#define PBENC_BLOCKS_COUNTER_H

#include <pbenc/plugin.h>

#ifdef __cplusplus
extern "C" {
#endif

/* How two counters of sizes a and b are added. Unit propagation is as strong with each. */
typedef enum pbe_merger {
  PBE_MERGE_DIRECT,   /* as in the totalizer: ab + a + b clauses, no inner variables */
  PBE_MERGE_ODD_EVEN, /* Batcher's comparators: about 1.5 (a + b) log min(a, b) clauses */
  PBE_MERGE_CHEAPER   /* direct, or split into 2 to `ways` smaller merges, as costs least */
} pbe_merger;

#define PBE_MAX_WAYS 8

/* A number from `base` to `base + size`; pass it by value. The other fields are private. */
typedef struct pbe_counter {
  struct pbe_merge *merge;
  int32_t first;
  uint32_t step;
  uint32_t base;
  uint32_t size;
} pbe_counter;

/* Holds the counters of one attempt, in scratch memory. What follows `ways` is private. */
typedef struct pbe_network {
  pbe_builder *builder;
  pbe_merger merger;
  uint32_t variable_cost;
  uint32_t ways; /* 2 is an odd-even step; PBE_MAX_WAYS at the start */
  struct pbe_merge *newest;
  struct pbe_merge_price *prices;
  uint64_t price_count;
  uint64_t priced; /* how often a price was not in that table */
  char *spare;
  size_t spare_size;
  size_t allocated;
  pbe_lit *lits;
  size_t lit_capacity;
} pbe_network;

/* PBE_MERGE_CHEAPER counts a variable as `variable_cost` clauses, at most 1000. */
pbe_network pbe_network_start(pbe_builder *b, pbe_merger merger, uint32_t variable_cost);

/* Three rows for a plugin's table of options, which leave the merger to the user. */
/* clang-format off */
#define PBE_MERGER_OPTIONS(initial_variable_cost) \
  {"direct", "choose each merge by its cost; off takes Batcher's comparators alone", \
   PBE_OPTION_BOOL, 1, 0, 1, NULL}, \
  {"variable_cost", "how many clauses a variable counts as in that choice", \
   PBE_OPTION_INT, (initial_variable_cost), 0, 1000, NULL}, \
  {"ways", "the most columns that a merge may split into; 2 is odd and even", \
   PBE_OPTION_INT, PBE_MAX_WAYS, 2, PBE_MAX_WAYS, NULL}
/* clang-format on */

/* The network that those ask for. `options` points at the first one's value. */
pbe_network pbe_network_from_options(pbe_builder *b, const int64_t *options);

/* Adds the clauses for all that was asked since the last call. */
pbe_result pbe_network_build(pbe_network *net);

/* ---- Making counters ---- */

/* `times` if `lit` is true, else 0. The literal may be a constant. */
pbe_counter pbe_counter_of(pbe_lit lit, uint32_t times);

static inline pbe_counter pbe_counter_constant(uint32_t value) {
  return pbe_counter_of(PBE_TRUE, value);
}

/* x + y. Adding a constant is free. */
pbe_counter pbe_counter_add(pbe_network *net, pbe_counter x, pbe_counter y);

/* The number of true literals, whatever their weights, by a balanced tree. */
pbe_counter pbe_counter_tree(pbe_network *net, const pbe_term *terms, size_t count);

/* The sum of `parts`, by a balanced tree. */
pbe_counter pbe_counter_total(pbe_network *net, const pbe_counter *parts, size_t count);

/* The next three only pick among the outputs of x, and are free. */

/* x / divisor, rounded down. */
pbe_counter pbe_counter_divide(pbe_counter x, uint32_t divisor);

/* min(max(x, low), high), for x.base <= low <= high <= x.base + x.size. */
pbe_counter pbe_counter_clamp(pbe_counter x, uint32_t low, uint32_t high);

/* x.base + x.size - x: the false inputs, on the same variables as x. */
pbe_counter pbe_counter_complement(pbe_counter x);

/* The number that x holds, for meanings of your own. The outputs have theirs already. */
pbe_expr pbe_counter_expr(pbe_builder *b, pbe_counter x);

/* ---- Asking; each takes effect with the next pbe_network_build ---- */

/* A literal, perhaps a constant, that unit propagation makes true once x >= value. */
pbe_lit pbe_counter_reaches(pbe_network *net, pbe_counter x, int64_t value);

/* Assert x <= value and x >= value, through pbe_bound_clause. */
void pbe_counter_at_most(pbe_network *net, pbe_counter x, int64_t value);
void pbe_counter_at_least(pbe_network *net, pbe_counter x, int64_t value);

/* ---- A descriptor's entries, where x counts the constraint's terms ---- */

/* Asserts c->lower <= x <= c->bound and builds. */
pbe_result pbe_counter_encode(pbe_network *net, pbe_counter x, const pbe_constraint *c);

/* Moves the network into `state`, for pbe_counter_tighten. */
pbe_result pbe_counter_open(const pbe_network *net, pbe_counter x, void **state);
pbe_result pbe_counter_tighten(pbe_builder *b, void *state, int64_t bound);

/* The clauses of a direct merge of sizes a and b for its outputs `low` to `high`. */
uint64_t pbe_direct_merge_clauses(int64_t a, int64_t b, int64_t low, int64_t high);

#ifdef __cplusplus
}
#endif
#endif
