/* The auxiliary variables of a part, sorted by the sum that each is about. */
#ifndef TOOLS_SHOW_CELLS_H
#define TOOLS_SHOW_CELLS_H

#include "show/parts.h"

/* The variable is true where `sum`, or its remainder, compares with `value` as `test` says. */
typedef struct cell {
  const char *test;   /* for a label: "≥ 5", "odd", "mod 3 = 1" */
  const char *colour; /* shows what a unit clause says of it */
  int64_t modulus;    /* or 0 */
  int64_t value;
  pbe_expr sum;
  pbe_lit var;
  bool stated;      /* if not, `sum` is 0 and `test` is "" */
  bool upper_bound; /* it says that the sum is at most the value */
} cell;

typedef CLI_VEC(cell) cells;

cells cells_of(const part *p);

/* The end of the run of cells from `first` on that are about one sum. */
size_t cells_row_end(const cells *all, size_t first);

#endif
