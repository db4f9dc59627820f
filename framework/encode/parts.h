/* Constraints that may reach the encoders as several. Each part goes to engine->encode_part. */
#ifndef PBE_ENCODE_PARTS_H
#define PBE_ENCODE_PARTS_H

#include "encode/engine.h"
#include "normalise/converter.h"

/* A constraint as a caller or an encoder states it: all `conditions` -> `bounds` on `sum`. */
typedef struct pbe_stated {
  pbe_raw sum;
  pbe_bounds bounds;
  const pbe_lit *conditions;
  size_t condition_count;
  bool both_ways; /* of one condition: where it is false, the bounds must fail */

  /* For a proof: gives each part its facts. `is_whole` says that the part is the constraint. */
  pbe_status (*prove)(void *prover, pbe_linear *part, bool is_whole);
  void *prover;
} pbe_stated;

pbe_status pbe_encode_stated(pbe_engine *engine, const pbe_origin *origin, pbe_stated stated,
                             pbe_clauses *to);

/* condition -> sum `relation` bound, for a bound of any size. In a proof, `given` says that. */
pbe_status pbe_encode_big(pbe_engine *engine, const pbe_origin *origin, pbe_raw sum,
                          pbe_relation relation, const mpz_t bound, pbe_lit condition, pbe_id given,
                          pbe_clauses *to);

/* A range as its two inequalities. */
pbe_status pbe_encode_halves(pbe_engine *engine, const pbe_origin *origin, const pbe_linear *range,
                             pbe_clauses *to);

#endif
