/* Searches for an assignment of a case's terms under which expressions lie within given bounds. */
#ifndef TOOLS_CHECK_WITNESS_H
#define TOOLS_CHECK_WITNESS_H

#include "check/case.h"
#include "check/valuation.h"

/* expr >= value is to be true, or false. */
typedef struct witness_goal {
  pbe_expr expr;
  int64_t value;
  bool reached;
} witness_goal;

typedef struct witness_query {
  witness_goal *goals; /* the search may restate them */
  size_t count;
  int64_t lower; /* these two bound the sum of the terms */
  int64_t upper;
} witness_query;

/* Starts from the case's own assignment, and gives up after reading about `effort` operands. A
 * witness has at most one true term in each group. It replaces the case's assignment, and `v` then
 * has its values. */
bool witness_find(check_case *c, valuation *v, const witness_query *q, uint64_t effort);

#endif
