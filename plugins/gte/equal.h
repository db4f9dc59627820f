/* A leaf of equal weights under a fixed bound, as a plain totalizer. */
#ifndef GTE_EQUAL_H
#define GTE_EQUAL_H

#include "tree.h"

/* Set `b` and `emit`, and zero the rest. */
typedef struct gte_equal {
  pbe_builder *b;
  bool emit; /* otherwise it only counts */
  int64_t bound;
  size_t overflow; /* the least count that exceeds the bound */
  pbe_lit *space;  /* a stack of the literals of the counters at work */
  size_t capacity;
} gte_equal;

/* Defines `thresholds`, of which one above `bound` is false. Returns the number of clauses. */
int64_t gte_define_equal(gte_equal *e, const gte_node *leaf, const pbe_thresholds *thresholds,
                         int64_t bound);

/* The clause x and y -> head, which asserts the bound if `head` is false. */
static inline void gte_imply(pbe_builder *b, pbe_lit x, pbe_lit y, pbe_lit head) {
  if (head == PBE_FALSE) {
    pbe_bound_clause2(b, -x, -y);
  } else {
    pbe_clause3(b, -x, -y, head);
  }
}

#endif
