/* The linear relaxation of a store, in fixed point: minimise cost * x over 0 <= x <= 1 and
 * lower <= row * x <= upper. The cost and each row are scaled to a largest weight of 1. */
#ifndef PBE_PRESOLVE_PROGRAM_H
#define PBE_PRESOLVE_PROGRAM_H

#include "presolve/prices.h"

/* The fraction bits of a row's weights and of x, whose bounds they share; costs have the
 * prices' bits. */
enum { PBE_ENTRY_BITS = 20, PBE_POINT_BITS = 24 };

typedef struct pbe_entry {
  uint32_t column;
  int32_t weight;
} pbe_entry;

typedef struct pbe_program_row {
  size_t end; /* of its entries, which start at the end of the row before */
  uint32_t item;
  int64_t lower; /* or -PBE_SUM_LIMIT */
  int64_t upper;
  int64_t norm; /* the sum of its weights' magnitudes */
} pbe_program_row;

typedef struct pbe_column {
  int64_t cost;
  int64_t norm;
} pbe_column;

typedef struct pbe_program {
  PBE_VEC(pbe_entry) entries;
  PBE_VEC(pbe_program_row) rows;
  PBE_VEC(pbe_column) columns;
  int64_t floor; /* cost * x where every literal of the cost is false */
  int64_t unit;  /* what a weight of 1 adds to it */
  int64_t limit; /* and where the cost meets its upper bound */
} pbe_program;

/* Takes the items without a condition, but for `own`. Call pbe_program_free even if it fails. */
pbe_status pbe_program_build(pbe_program *program, const pbe_store *store, const pbe_linear *cost,
                             size_t own);
void pbe_program_free(pbe_program *program);

#endif
