/* A unit of one weight under a fixed bound is a plain totalizer, and needs no sets of sums. */
#ifndef GTE_EQUAL_H
#define GTE_EQUAL_H

#include "tree.h"

/* Set `b` and `emit`, and zero the rest. */
typedef struct gte_equal {
  pbe_builder *b;
  bool emit; /* otherwise it only counts */
  size_t overflow;
  pbe_lit *space;
  size_t capacity;
} gte_equal;

/* Defines `thresholds`, of which one above `bound` is false. Returns the number of clauses. */
int64_t gte_define_equal(gte_equal *e, const gte_node *unit, const pbe_thresholds *thresholds,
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
