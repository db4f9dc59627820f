#include "encode/incremental_sum.h"

#include "encode/parts.h"
#include "normalise/big_sum.h"

static bool take_small_weights(pbe_incremental_sum *sum, const pbe_big_sum *big) {
  if (!PBE_RESERVE(sum->terms, big->terms.size + 1)) {
    return false;
  }
  for (size_t i = 0; i < big->terms.size; i++) {
    const pbe_big_term *term = &big->terms.data[i];
    sum->terms.data[i] = (pbe_addend){mpz_get_si(term->weight), term->lit, 0};
  }
  sum->linear = (pbe_linear){sum->terms.data, big->terms.size, 0, 0, PBE_SUM_LIMIT, PBE_TRUE, 0};
  return pbe_linear_tidy(&sum->linear);
}

pbe_status pbe_incremental_sum_init(pbe_incremental_sum *sum, pbe_engine *engine, pbe_origin origin,
                                    pbe_raw raw, bool negated) {
  *sum = (pbe_incremental_sum){.engine = engine, .origin = origin, .raw = raw, .negated = negated};
  mpz_t total;
  mpz_inits(sum->offset, sum->scale, total, NULL);
  pbe_big_sum big;
  pbe_status status = pbe_big_sum_init(&big, engine->monitor, &engine->positions, raw);
  if (status == PBE_OK) {
    if (negated) {
      pbe_big_sum_negate(&big);
    }
    mpz_set(sum->offset, big.constant);
    pbe_big_sum_divide(&big, sum->scale);
    pbe_big_sum_total(&big, total);
    sum->fits = pbe_is_small(total);
    if (sum->fits && !take_small_weights(sum, &big)) {
      status = pbe_no_memory(engine->monitor);
    }
  }
  pbe_big_sum_clear(&big);
  mpz_clear(total);
  return status;
}

void pbe_incremental_sum_free(pbe_incremental_sum *sum) {
  pbe_incremental_free(&sum->incremental);
  PBE_VEC_FREE(sum->terms);
  mpz_clears(sum->offset, sum->scale, NULL);
}

int64_t pbe_incremental_sum_inner(const pbe_incremental_sum *sum, const mpz_t bound) {
  mpz_t inner;
  mpz_init(inner);
  mpz_sub(inner, bound, sum->offset);
  mpz_fdiv_q(inner, inner, sum->scale);
  const int64_t clamped = pbe_clamp_big(inner, -1, sum->linear.sum);
  mpz_clear(inner);
  return clamped;
}

static pbe_status encode_again(pbe_incremental_sum *sum, const mpz_t bound, pbe_lit condition,
                               pbe_clauses *to) {
  mpz_t edge;
  mpz_init(edge);
  mpz_mul_si(edge, bound, sum->negated ? -1 : 1);
  const pbe_status status =
      pbe_encode_big(sum->engine, &sum->origin, sum->raw, sum->negated ? PBE_GE : PBE_LE, edge,
                     condition, sum->given, to);
  mpz_clear(edge);
  return status;
}

pbe_status pbe_incremental_sum_bound(pbe_incremental_sum *sum, const mpz_t bound, pbe_lit condition,
                                     pbe_clauses *to) {
  if (!sum->fits) {
    return encode_again(sum, bound, condition, to);
  }
  if (!sum->started) {
    pbe_incremental_free(&sum->incremental);
    PBE_TRY(pbe_incremental_init(&sum->incremental, sum->engine, sum->origin, &sum->linear));
    sum->started = true;
  }
  const int64_t inner = pbe_incremental_sum_inner(sum, bound);
  if (inner < sum->linear.sum) {
    sum->incremental.facts = sum->facts;
    return pbe_incremental_bound(&sum->incremental, inner, condition, to);
  }
  if (sum->incremental.attempt != NULL) {
    sum->incremental.attempt->suggestions.size = 0; /* they were for another bound */
  }
  return PBE_OK;
}
