/* The host's form of a constraint, and the step from it to the normal form. */
#ifndef PBE_NORMALISE_LINEAR_H
#define PBE_NORMALISE_LINEAR_H

#include "util/vec.h"
#include "util/wide.h"

#include <pbenc/plugin.h>

typedef struct pbe_addend {
  int64_t weight;
  pbe_lit lit;
  uint32_t group; /* 0, or shared by exclusive literals */
} pbe_addend;

typedef PBE_VEC(pbe_addend) pbe_addends;

/* condition -> lower <= sum of terms <= upper. Variables are distinct, weights positive and
 * ascending, `sum` is their sum and below PBE_SUM_LIMIT, and the bounds lie within
 * -1 .. sum + 1. */
typedef struct pbe_linear {
  pbe_addend *terms;
  size_t count;
  int64_t sum;
  int64_t lower;
  int64_t upper;
  pbe_lit condition; /* PBE_TRUE if there is none */
  uint32_t facts;    /* for a proof: see linear_proof.h */
} pbe_linear;

typedef enum pbe_shape {
  PBE_SHAPE_ALWAYS,
  PBE_SHAPE_NEVER,
  PBE_SHAPE_CLAUSE, /* not all of the literals are true */
  PBE_SHAPE_INEQUALITY,
  PBE_SHAPE_RANGE
} pbe_shape;

/* Rewrites it in place to the normal form of plugin.h, with the same models. Literals that
 * must be false leave the sum and stay behind it, from the new count to the old. */
pbe_shape pbe_normalise(pbe_linear *linear);

/* Of a normal form. */
pbe_kind pbe_linear_kind(const pbe_linear *linear);

/* The highest group number; 0 if there are no groups. */
uint32_t pbe_linear_last_group(const pbe_linear *linear);

/* For qsort: orders addends by group, and then by literal. */
int pbe_by_group(const void *left, const void *right);

/* The same constraint over the complements, which belong to no group. */
void pbe_linear_flip(pbe_linear *linear);

/* Divides by the weights' common divisor and returns it. */
int64_t pbe_linear_divide(pbe_linear *linear);

/* Restores the order, `sum` and the bounds' range after weights or bounds have changed.
 * Terms of weight 0 go, and equal weights keep their order. False if memory is short. */
bool pbe_linear_tidy(pbe_linear *linear);

static inline pbe_lit pbe_var(pbe_lit lit) { return lit < 0 ? -lit : lit; }

/* An index for arrays over literals. */
static inline size_t pbe_code(pbe_lit lit) { return 2 * (size_t)pbe_var(lit) + (lit < 0); }

#endif
