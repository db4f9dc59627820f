/* Clauses that cut off sums above the bound, in circuits that serve `encode` and `open`. */
#ifndef PBENC_BLOCKS_OVERFLOW_H
#define PBENC_BLOCKS_OVERFLOW_H

#include <pbenc/plugin.h>

/* In `encode`, `overflow` is PBE_FALSE and the clause asserts the bound. In `open` it is a
 * fresh variable that is added to the clause, and that each `tighten` asserts to be false. */
static inline void pbe_overflow_clause(pbe_builder *b, const pbe_lit *lits, size_t count,
                                       pbe_lit overflow) {
  if (overflow == PBE_FALSE) {
    pbe_bound_clause(b, lits, count);
  } else {
    pbe_clause_or(b, lits, count, overflow);
  }
}

/* States that such a variable means: the sum is above the `bound` that was opened. */
static inline void pbe_means_overflow(pbe_builder *b, pbe_lit overflow, int64_t bound) {
  if (overflow != PBE_FALSE) {
    pbe_means(b, overflow, pbe_expr_whole(b), bound + 1);
  }
}

#endif
