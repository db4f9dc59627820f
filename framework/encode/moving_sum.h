/* A mover for terms as written: any signs, any size. */
#ifndef PBE_ENCODE_MOVING_SUM_H
#define PBE_ENCODE_MOVING_SUM_H

#include "encode/mover.h"

/* The value is offset + scale * (the sum of `linear`), where the weights fit a word. */
typedef struct pbe_moving_sum {
  pbe_engine *engine;
  pbe_site site;
  pbe_raw raw;
  bool negated; /* the value is minus the sum of `raw` */
  mpz_t offset;
  mpz_t scale;
  bool fits;
  pbe_addends terms;
  pbe_linear linear; /* its owner may restate it, and the offset, before the first bound */
  bool started;
  pbe_mover mover;
} pbe_moving_sum;

/* `raw` must outlive it. Call pbe_moving_sum_free afterwards, even if this fails. */
pbe_status pbe_moving_sum_init(pbe_moving_sum *sum, pbe_engine *engine, pbe_site site, pbe_raw raw,
                               bool negated);
void pbe_moving_sum_free(pbe_moving_sum *sum);

/* The bound on `linear` that stands for `value <= bound`; -1 if that cannot hold. */
int64_t pbe_moving_sum_inner(const pbe_moving_sum *sum, const mpz_t bound);

/* Adds `condition -> value <= bound`. */
pbe_status pbe_moving_sum_bound(pbe_moving_sum *sum, const mpz_t bound, pbe_lit condition,
                                pbe_clauses *to);

#endif
