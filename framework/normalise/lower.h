/* From constraints as people write them to pbe_linear ones: relations, signs, repeated
 * variables, and numbers of any size. */
#ifndef PBE_NORMALISE_LOWER_H
#define PBE_NORMALISE_LOWER_H

#include "context.h"
#include "normalise/linear.h"

#include <gmp.h>

/* Terms as written; constants may stand for literals. With `bigs`, the weights are
 * pbe_numbers (see read/problem.h). */
typedef struct pbe_raw {
  const pbe_term *terms;
  size_t count;
  const __mpz_struct *bigs;
} pbe_raw;

typedef PBE_VEC(uint32_t) pbe_places;

typedef struct pbe_lowering {
  pbe_context *context;
  pbe_lit *last_var;  /* new variables come from here */
  pbe_places *places; /* by variable; all 0 between uses */

  /* Takes each result, and may change it. `split` says that the constraint became several,
   * which propagate less than one would; it is NULL or the reason. */
  pbe_status (*emit)(void *user, pbe_linear *linear, const char *split);
  void *user;

  pbe_addends terms; /* scratch, for the owner to free */
} pbe_lowering;

/* Beyond every sum of 64-bit weights, for a side without a bound. */
#define PBE_UNBOUNDED ((pbe_int128)1 << 120)

/* condition -> lower <= sum <= upper, or with `outside` the negation of that range. */
typedef struct pbe_claim {
  pbe_int128 lower;
  pbe_int128 upper;
  bool outside;
  pbe_lit condition;
} pbe_claim;

pbe_claim pbe_claim_of(pbe_relation relation, int64_t bound, pbe_lit condition);

pbe_status pbe_lower(pbe_lowering *lowering, pbe_raw raw, pbe_claim claim);

/* The same where `outside` is false, for a part of a constraint that was split. */
pbe_status pbe_lower_inside(pbe_lowering *lowering, pbe_raw raw, pbe_claim claim,
                            const char *split);

/* The same for a bound of any size. */
pbe_status pbe_lower_big(pbe_lowering *lowering, pbe_raw raw, pbe_relation relation,
                         const mpz_t bound, pbe_lit condition);

/* Gives a literal that is true if all of `lits` are; a new variable only if need be. */
pbe_status pbe_lower_all(pbe_lowering *lowering, const pbe_lit *lits, size_t count, pbe_lit *all);

/* A new variable above `*last_var`, or PBE_ERROR_LIMIT. */
pbe_status pbe_new_variable(pbe_context *context, pbe_lit *last_var, pbe_lit *var);
pbe_status pbe_new_variables(pbe_context *context, pbe_lit *last_var, pbe_lit count,
                             pbe_lit *first);

#endif
