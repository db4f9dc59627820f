/* Incremental encoding for terms as written: any signs, any size. */
#ifndef PBE_ENCODE_INCREMENTAL_SUM_H
#define PBE_ENCODE_INCREMENTAL_SUM_H

#include "encode/incremental.h"

/* If it `fits` below PBE_SUM_LIMIT, the value is offset + scale * (the sum of `linear`). Otherwise
 * each bound is encoded on its own. */
typedef struct pbe_incremental_sum {
  pbe_engine *engine;
  pbe_origin origin;
  pbe_raw raw;
  bool negated; /* the value is minus the sum of `raw` */
  mpz_t offset;
  mpz_t scale;
  bool fits;
  pbe_addends terms;
  pbe_linear linear; /* its owner may rewrite it, and the offset, before the first bound */
  bool started;      /* `incremental` has been made */
  pbe_incremental incremental;

  /* In a proof, for the next bound under its condition: facts about `linear` if it fits, and else
   * the id of a constraint about `raw`. */
  uint32_t facts;
  pbe_id given;
} pbe_incremental_sum;

/* `raw` must outlive it. Call pbe_incremental_sum_free afterwards, even if this fails. */
pbe_status pbe_incremental_sum_init(pbe_incremental_sum *sum, pbe_engine *engine, pbe_origin origin,
                                    pbe_raw raw, bool negated);
void pbe_incremental_sum_free(pbe_incremental_sum *sum);

/* The bound on `linear` that stands for `value <= bound`; -1 if that cannot hold. */
int64_t pbe_incremental_sum_inner(const pbe_incremental_sum *sum, const mpz_t bound);

/* Adds `condition -> value <= bound`. */
pbe_status pbe_incremental_sum_bound(pbe_incremental_sum *sum, const mpz_t bound, pbe_lit condition,
                                     pbe_clauses *to);

#endif
