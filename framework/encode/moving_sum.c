#include "encode/moving_sum.h"

#include "normalise/big_sum.h"

static bool take_words(pbe_moving_sum *sum, const pbe_big_sum *big) {
  if (!PBE_RESERVE(sum->terms, big->terms.size + 1)) {
    return false;
  }
  for (size_t i = 0; i < big->terms.size; i++) {
    const pbe_big_term *term = &big->terms.data[i];
    sum->terms.data[i] = (pbe_addend){mpz_get_si(term->weight), term->lit, 0};
  }
  sum->linear = (pbe_linear){sum->terms.data, big->terms.size, 0, 0, PBE_SUM_LIMIT, PBE_TRUE};
  return pbe_linear_tidy(&sum->linear);
}

pbe_status pbe_moving_sum_init(pbe_moving_sum *sum, pbe_engine *engine, pbe_site site, pbe_raw raw,
                               bool negated) {
  *sum = (pbe_moving_sum){.engine = engine, .site = site, .raw = raw, .negated = negated};
  mpz_t total;
  mpz_inits(sum->offset, sum->scale, total, NULL);
  pbe_big_sum big;
  pbe_status status = pbe_big_sum_init(&big, engine->context, &engine->places, raw);
  if (status == PBE_OK) {
    if (negated) {
      pbe_big_sum_negate(&big);
    }
    mpz_set(sum->offset, big.constant);
    pbe_big_sum_divide(&big, sum->scale);
    pbe_big_sum_total(&big, total);
    sum->fits = pbe_is_word(total);
    if (sum->fits && !take_words(sum, &big)) {
      status = pbe_no_memory(engine->context);
    }
  }
  pbe_big_sum_clear(&big);
  mpz_clear(total);
  return status;
}

void pbe_moving_sum_free(pbe_moving_sum *sum) {
  pbe_mover_free(&sum->mover);
  PBE_VEC_FREE(sum->terms);
  mpz_clears(sum->offset, sum->scale, NULL);
}

int64_t pbe_moving_sum_inner(const pbe_moving_sum *sum, const mpz_t bound) {
  mpz_t inner;
  mpz_init(inner);
  mpz_sub(inner, bound, sum->offset);
  mpz_fdiv_q(inner, inner, sum->scale);
  const int64_t word = pbe_clamp_big(inner, -1, sum->linear.sum);
  mpz_clear(inner);
  return word;
}

static pbe_status encode_again(pbe_moving_sum *sum, const mpz_t bound, pbe_lit condition,
                               pbe_clauses *to) {
  mpz_t edge;
  mpz_init(edge);
  mpz_mul_si(edge, bound, sum->negated ? -1 : 1);
  pbe_direct direct;
  pbe_direct_init(&direct, sum->engine, &sum->site, to);
  const pbe_status status =
      pbe_lower_big(&direct.lowering, sum->raw, sum->negated ? PBE_GE : PBE_LE, edge, condition);
  PBE_VEC_FREE(direct.lowering.terms);
  mpz_clear(edge);
  return status;
}

pbe_status pbe_moving_sum_bound(pbe_moving_sum *sum, const mpz_t bound, pbe_lit condition,
                                pbe_clauses *to) {
  if (!sum->fits) {
    return encode_again(sum, bound, condition, to);
  }
  if (!sum->started) {
    pbe_mover_free(&sum->mover);
    PBE_TRY(pbe_mover_init(&sum->mover, sum->engine, sum->site, &sum->linear));
    sum->started = true;
  }
  const int64_t inner = pbe_moving_sum_inner(sum, bound);
  return inner == sum->linear.sum ? PBE_OK : pbe_mover_bound(&sum->mover, inner, condition, to);
}
