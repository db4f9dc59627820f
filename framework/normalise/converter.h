/* A converter turns constraints as people write them into pbe_linear ones, and hands each to its
 * owner. This file has the common case, in which the numbers are small; convert.h has the rest. */
#ifndef PBE_NORMALISE_CONVERTER_H
#define PBE_NORMALISE_CONVERTER_H

#include "normalise/linear.h"
#include "proof/proof.h"

/* Terms as written: any signs, repeated variables, constants in place of literals. With `bigs`,
 * the weights are pbe_numbers (see problem/problem.h). */
typedef struct pbe_raw {
  const pbe_term *terms;
  size_t count;
  const __mpz_struct *bigs;
} pbe_raw;

/* Beyond every sum of 64-bit weights, for a side without a bound. */
#define PBE_UNBOUNDED ((pbe_int128)1 << 120)

/* lower <= sum <= upper, or with `negated` that the sum lies outside that range. */
typedef struct pbe_bounds {
  pbe_int128 lower;
  pbe_int128 upper;
  bool negated;
} pbe_bounds;

pbe_bounds pbe_bounds_of(pbe_relation relation, int64_t bound);

typedef struct pbe_converter {
  pbe_monitor *monitor;
  pbe_lit *last_var;      /* new variables come from here */
  pbe_indexes *positions; /* scratch, by variable; all 0 between uses */

  /* Takes each result, and may change it. `split` is NULL, or says why one constraint became
   * several, which propagate less than one would. */
  pbe_status (*emit)(void *user, pbe_linear *linear, const char *split);
  void *user;

  pbe_addends terms; /* scratch, for the owner to free */

  /* Unless `proof` is NULL, results get their facts from these: the ids of the upper and the lower
   * bound, or 0 for one that follows by propagation. */
  pbe_proof *proof;
  pbe_id given[2];
  bool as_given; /* they are the result's sides, and do not just imply them */
} pbe_converter;

/* Emits `condition -> bounds on raw`. The bounds are not negated, and the magnitudes of the weights
 * sum to less than PBE_SUM_LIMIT. */
pbe_status pbe_convert_small(pbe_converter *converter, pbe_raw raw, pbe_bounds bounds,
                             pbe_lit condition, const char *split);

/* New variables above `*last_var`, or PBE_ERROR_LIMIT. */
pbe_status pbe_new_variable(pbe_monitor *monitor, pbe_lit *last_var, pbe_lit *var);
pbe_status pbe_new_variables(pbe_monitor *monitor, pbe_lit *last_var, pbe_lit count,
                             pbe_lit *first);

#endif
