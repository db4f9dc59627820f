/* The inside of counter.h, shared by counter.c and merge*.c; not for plugins.
 *
 * A merge adds two counters. Its side 0 counts true inputs and its side 1 false ones: of n
 * outputs, number j of side 1 is the complement of number n + 1 - j of side 0. A side's
 * clauses lead from inputs to outputs only, so both together make an equivalence.
 *
 * A pbe_counter is a view: past its base, its j-th output is number |first| + (j - 1) * step
 * of `merge`, on side 1 if `first` is negative. Without a merge, each is the literal `first`.
 * All functions here ignore the base. */
#ifndef PBENC_BLOCKS_MERGE_H
#define PBENC_BLOCKS_MERGE_H

#include <pbenc/blocks/counter.h>

#ifdef __cplusplus
extern "C" {
#endif

enum { PBE_OUTPUT_UNUSED, PBE_OUTPUT_WANTED, PBE_OUTPUT_DEFINED };

typedef struct pbe_output {
  pbe_lit lit;      /* of side 0; 0 until a side wants it */
  uint8_t state[2]; /* by side */
} pbe_output;

typedef struct pbe_merge {
  pbe_counter operands[2];
  struct pbe_merge *older;
  struct pbe_halves *halves; /* of an odd-even merge */
  pbe_output *outputs;       /* numbers `from` to `from + held - 1` of side 0 */
  uint32_t from;
  uint32_t held;
  uint32_t forbidden[2]; /* by side: the least output to be asserted false, or 0 */
  bool pending[2];
} pbe_merge;

/* Zeroed memory that lasts for the attempt; NULL means stop. */
void *pbe_network_take(pbe_network *net, size_t size);

/* x + y, where it is up to the caller to call pbe_merge_build. */
pbe_counter pbe_merge_create(pbe_network *net, pbe_counter x, pbe_counter y);

/* Makes room for outputs `low` to `high` of side 0. False means stop. */
bool pbe_merge_hold(pbe_network *net, pbe_merge *merge, uint32_t low, uint32_t high);

/* Adds the clauses for what is pending, and asks the operands for what those need. */
void pbe_merge_build(pbe_network *net, pbe_merge *merge);

/* What an odd-even step and the cheapest merges below it cost, for outputs `low` to `high`
 * of which `count` are wanted. */
uint64_t pbe_odd_even_price(pbe_network *net, uint32_t a, uint32_t b, uint32_t low, uint32_t high,
                            uint32_t count);

/* Up to these sizes no odd-even step beats a direct merge. */
static inline bool pbe_merge_is_small(uint32_t a, uint32_t b) {
  return a <= 2 || b <= 2 || a + b <= 8;
}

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
    }
  }
  return side ? -output->lit : output->lit;
}

/* Asks that x's j-th output be false. */
void pbe_view_forbid(pbe_network *net, const pbe_counter *x, int64_t j);

#ifdef __cplusplus
}
#endif
#endif
