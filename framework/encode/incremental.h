/* Incremental encoding: several upper bounds on one sum, which share their clauses. */
#ifndef PBE_ENCODE_INCREMENTAL_H
#define PBE_ENCODE_INCREMENTAL_H

#include "encode/attempt.h"

/* It must not be copied while a bound is open. */
typedef struct pbe_incremental {
  pbe_engine *engine;
  pbe_origin origin;
  pbe_addends terms; /* as in a pbe_linear */
  int64_t room; /* for a sum whose weights are all 1: an encoder opens for bounds up to this too */
  uint32_t facts; /* in a proof, for the next bound under its condition: see linear_proof.h */
  size_t allowed; /* the terms from here on are false for good */

  pbe_attempt *attempt;   /* the open encoder, or NULL */
  pbe_addends open_terms; /* those that fit the opening bound, divided by `divisor` */
  pbe_linear open;
  int64_t opened_at;
  int64_t divisor;
  pbe_lits map; /* from the attempt's variables to the formula's */
  pbe_renaming renaming;
} pbe_incremental;

/* Copies the terms of `sum`. Call pbe_incremental_free afterwards, even if this fails. */
pbe_status pbe_incremental_init(pbe_incremental *inc, pbe_engine *engine, pbe_origin origin,
                                const pbe_linear *sum);
void pbe_incremental_free(pbe_incremental *inc);

/* Adds `condition -> sum <= bound`. All calls must add to the same formula. */
pbe_status pbe_incremental_bound(pbe_incremental *inc, int64_t bound, pbe_lit condition,
                                 pbe_clauses *to);

/* Forgets the clauses so far, so that the next bound starts afresh. */
void pbe_incremental_reset(pbe_incremental *inc);

#endif
