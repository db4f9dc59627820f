/* The inside of counter.h; not for plugins. counter_graph.c records the merges and what is asked of
 * them. counter_build.c turns that into clauses, with the help of merge_price.c and merge_split.c.
 *
 * A merge adds two counters, and has two sides. Side 0 counts the true inputs, for upper bounds.
 * Side 1 counts the false ones, for lower bounds. Both use the same variables: of 5 inputs, "at
 * least 2 are false" is the complement of "at least 4 are true". In general, output j of side 1 is
 * the complement of output n + 1 - j of side 0. A side's clauses lead from inputs to outputs only,
 * so both sides together make an equivalence.
 *
 * A pbe_counter is a view: it owns no outputs, but selects some of a merge's. Past its base, its
 * j-th output is number |first| + (j - 1) * step of `merge`, on side 1 if `first` is negative. Half
 * of a merge's count, for example, is the view with `first` 2 and `step` 2. Without a merge, each
 * output is the literal `first`. All functions here ignore the base. */
#ifndef PBENC_BLOCKS_MERGE_H
#define PBENC_BLOCKS_MERGE_H

#include <pbenc/blocks/counter.h>
#include <pbenc/blocks/integers.h>

#ifdef __cplusplus
extern "C" {
#endif

enum { PBE_OUTPUT_UNUSED, PBE_OUTPUT_WANTED, PBE_OUTPUT_DEFINED };

typedef struct pbe_output {
  pbe_lit lit;      /* of side 0; 0 until a side wants it */
  uint8_t state[2]; /* by side */
} pbe_output;

/* A merge done by several smaller ones, its columns: see merge_split.c. Outputs are numbered as on
 * the side that made the split. */
typedef struct pbe_split {
  pbe_counter *columns;
  uint32_t ways;
  uint32_t rows;  /* that the operands can reach, together */
  uint32_t shift; /* output n is true if n + shift cells are */
  uint32_t low;   /* the outputs that it serves */
  uint32_t high;
  uint8_t own;  /* bit s: column s is a merge, and not just a view of one operand */
  bool side;    /* that made it */
  bool used[2]; /* by side: whether its clauses read the columns */
} pbe_split;

typedef struct pbe_merge {
  pbe_counter operands[2];
  struct pbe_merge *older; /* the network's list */
  pbe_split *split;        /* into columns, if it is not direct */
  pbe_output *outputs;     /* numbers `from` to `from + held - 1` of side 0 */
  uint32_t from;
  uint32_t held;
  uint32_t forbidden[2]; /* by side: the least output to be asserted false, or 0 */
  pbe_expr expr;         /* the sum of its operands, less their bases */
  bool pending[2];       /* by side: whether something was asked since the last build */
} pbe_merge;

/* Zeroed memory that lasts for the attempt; NULL means stop. */
void *pbe_network_take(pbe_network *net, size_t size);

/* x + y, where it is up to the caller to call pbe_merge_build. */
pbe_counter pbe_merge_create(pbe_network *net, pbe_counter x, pbe_counter y);

/* Makes room for outputs `low` to `high` of side 0. False means stop. */
bool pbe_merge_hold(pbe_network *net, pbe_merge *merge, uint32_t low, uint32_t high);

/* Adds the clauses for what is pending, and asks the operands for what those need. */
void pbe_merge_build(pbe_network *net, pbe_merge *merge);

/* Into how many columns a merge of sizes a and b is best split, for `count` of its outputs
 * `low` to `high`; or 1 if nothing beats the `direct` clauses of a direct merge. */
uint32_t pbe_merge_ways(pbe_network *net, uint32_t a, uint32_t b, uint32_t low, uint32_t high,
                        uint32_t count, uint64_t direct);

static inline uint32_t pbe_merge_size(const pbe_merge *merge) {
  return merge->operands[0].size + merge->operands[1].size;
}

/* The number of x's j-th output on its own side of the merge. */
static inline uint32_t pbe_view_number(const pbe_counter *x, int64_t j) {
  return (uint32_t)(x->first < 0 ? -x->first : x->first) + (uint32_t)(j - 1) * x->step;
}

/* The same on side 0. */
static inline uint32_t pbe_view_place(const pbe_counter *x, int64_t j) {
  const uint32_t number = pbe_view_number(x, j);
  return x->first < 0 ? pbe_merge_size(x->merge) + 1 - number : number;
}

/* The number of x's outputs that are set. */
pbe_expr pbe_view_expr(pbe_builder *b, const pbe_counter *x);

/* Asks for x's j-th output. If that has no literal yet it gets `name`, or for 0 a fresh one. */
static inline pbe_lit pbe_view_want(pbe_network *net, const pbe_counter *x, int64_t j,
                                    pbe_lit name) {
  if (j <= 0 || j > x->size) {
    return j <= 0 ? PBE_TRUE : PBE_FALSE;
  }
  pbe_merge *merge = x->merge;
  if (merge == NULL) {
    return x->first;
  }
  const uint32_t place = pbe_view_place(x, j);
  if (place - merge->from >= merge->held && !pbe_merge_hold(net, merge, place, place)) {
    return PBE_FALSE;
  }
  const bool side = x->first < 0;
  pbe_output *output = &merge->outputs[place - merge->from];
  if (output->state[side] == PBE_OUTPUT_UNUSED) {
    output->state[side] = PBE_OUTPUT_WANTED;
    merge->pending[side] = true;
    if (output->lit == 0) {
      output->lit = name == 0 ? pbe_fresh(net->builder) : side ? -name : name;
      pbe_means(net->builder, output->lit, merge->expr, place);
    }
  }
  return side ? -output->lit : output->lit;
}

/* Asks that x's j-th output be false. */
void pbe_view_forbid(pbe_network *net, const pbe_counter *x, int64_t j);

/* Asks that x's i-th and y's j-th output be not both true. */
void pbe_view_forbid_both(pbe_network *net, const pbe_counter *x, int64_t i, const pbe_counter *y,
                          int64_t j);

/* Makes room in one go for the outputs from `low` to `high` that x has. */
void pbe_view_reserve(pbe_network *net, const pbe_counter *x, int64_t low, int64_t high);

/* A batch is all that one side of a merge a + b was asked since the last build, with the outputs
 * numbered as on that side. */
typedef struct pbe_batch {
  pbe_network *net;
  pbe_merge *merge;
  bool side;
  pbe_counter a;
  pbe_counter b;
  int64_t forbidden; /* an output without a variable that must be false, or 0 */
  int64_t low;       /* this and the rest cover the wanted outputs and the forbidden one */
  int64_t high;
  uint32_t count;
  uint32_t odd_count;
  uint64_t direct_clauses; /* what a direct merge would take */
} pbe_batch;

/* Output j of the batch's side, or NULL if it is not held. */
static inline pbe_output *pbe_batch_output(const pbe_batch *batch, int64_t j) {
  const pbe_merge *merge = batch->merge;
  const uint32_t place = (uint32_t)(batch->side ? pbe_merge_size(merge) + 1 - j : j);
  return place - merge->from < merge->held ? &merge->outputs[place - merge->from] : NULL;
}

/* Marks a wanted output j as defined and returns its literal, whose clauses the caller then adds.
 * Returns 0 if the output is not wanted, or is defined already. */
static inline pbe_lit pbe_batch_claim(const pbe_batch *batch, int64_t j) {
  pbe_output *output = pbe_batch_output(batch, j);
  if (output == NULL || output->state[batch->side] != PBE_OUTPUT_WANTED) {
    return 0;
  }
  output->state[batch->side] = PBE_OUTPUT_DEFINED;
  return batch->side ? -output->lit : output->lit;
}

/* Splits the batch's merge into columns that serve its side's outputs `low` to `high`. */
void pbe_split_create(const pbe_batch *batch, uint32_t ways, int64_t low, int64_t high);

/* Tells the host how the new columns relate to the merge. They were dealt from `parts`. */
void pbe_split_state(const pbe_batch *batch, const pbe_counter parts[2]);

/* Whether the merge has columns that serve the batch; with `in_use`, also that its side has
 * drawn on them before. */
bool pbe_split_serves(const pbe_batch *batch, bool in_use);

/* Derives the batch's outputs from those of the columns, and asks the columns for these. */
void pbe_split_combine(const pbe_batch *batch);

/* Calls pbe_merge_build on each column. `split` may be NULL. */
void pbe_split_build(pbe_network *net, const pbe_split *split);

#ifdef __cplusplus
}
#endif
#endif
