/* Encoders compute in 64 bits, so a constraint with larger numbers must become small ones first.
 * Often saturation and division are enough. What they leave too large is compared as in long
 * addition, one digit of base B = 256 at a time, from the lowest. Level j is the constraint
 *
 *   sum of digit_j(w_i) * l_i + carry_j <= digit_j(k) + B * carry_(j+1),
 *
 * with = for an equality. Each carry is a binary number in new variables; the first and the last
 * are 0.
 *
 * Multiply level j by B^j and add up all levels: the carries cancel, which leaves the original
 * constraint. Conversely, if that holds, choose each carry as the least that its level allows.
 * Then carry_(j+1) is by how many units of B^(j+1), rounded up, the lower digits of the sum exceed
 * those of k, and above the top digit that is 0. */
#include "normalise/digits.h"

#include "normalise/digits_proof.h"

#include <string.h>

/* Small digits keep each level within reach of the encoders whose size follows the bound. */
enum { DIGIT_BITS = 8, BASE = 1 << DIGIT_BITS, CARRY_BITS = 40 };

static const char *const SPLIT = "one digit of large numbers";

/* condition -> sum <= bound, or = with `equal`. */
typedef struct side {
  pbe_converter *converter;
  pbe_big_sum sum;
  mpz_t bound;
  mpz_t total;
  bool equal;
  pbe_lit condition;
  pbe_term *terms; /* room for the sum's and for two carries */
  size_t count;
  pbe_levels_proof proved;
  pbe_id sides[2]; /* in a proof, of what is emitted next */
} side;

typedef struct carry {
  pbe_lit bits[CARRY_BITS];
  uint32_t width;
  int64_t largest;
} carry;

static int64_t digit(const mpz_t number, size_t level) {
  const size_t bit = level * DIGIT_BITS;
  const mp_limb_t limb = mpz_getlimbn(number, (mp_size_t)(bit / GMP_NUMB_BITS));
  return (int64_t)((limb >> (bit % GMP_NUMB_BITS)) % BASE);
}

static pbe_status emit(side *s, pbe_relation relation, int64_t bound, const char *split) {
  const pbe_raw raw = {s->terms, s->count, NULL};
  s->count = 0;
  for (size_t i = 0; i < 2; i++) {
    s->converter->given[i] = s->sides[i];
    s->sides[i] = 0;
  }
  s->converter->as_given = false;
  return pbe_convert_small(s->converter, raw, pbe_bounds_of(relation, bound), s->condition, split);
}

static pbe_status emit_level(side *s, size_t level, bool last, carry *in) {
  int64_t largest = in->largest;
  for (size_t i = 0; i < s->sum.terms.size; i++) {
    const int64_t weight = digit(s->sum.terms.data[i].weight, level);
    if (weight != 0) {
      s->terms[s->count++] = (pbe_term){weight, s->sum.terms.data[i].lit};
      largest += weight;
    }
  }
  for (uint32_t bit = 0; bit < in->width; bit++) {
    s->terms[s->count++] = (pbe_term){INT64_C(1) << bit, in->bits[bit]};
  }
  const int64_t bound = digit(s->bound, level);
  carry out = {.largest = last ? 0 : pbe_max(pbe_ceil_div(largest - bound, BASE), 0)};
  for (; out.largest >> out.width != 0; out.width++) {
    pbe_lit *bit = &out.bits[out.width];
    PBE_TRY(pbe_new_variable(s->converter->monitor, s->converter->last_var, bit));
    s->terms[s->count++] = (pbe_term){-((int64_t)BASE << out.width), *bit};
  }
  *in = out;
  if (s->proved.proof != NULL && !last) {
    pbe_prove_level(&s->proved, s->terms, s->count, out.width, bound, BASE, out.largest, s->sides);
  } else {
    memcpy(s->sides, s->proved.rest, sizeof s->sides);
  }
  return emit(s, s->equal ? PBE_EQ : PBE_LE, bound, SPLIT);
}

static pbe_status emit_levels(side *s) {
  const size_t levels = (mpz_sizeinbase(s->bound, 2) + DIGIT_BITS - 1) / DIGIT_BITS;
  carry in = {0};
  for (size_t level = 0; level < levels; level++) {
    PBE_TRY(pbe_poll(s->converter->monitor));
    PBE_TRY(emit_level(s, level, level + 1 == levels, &in));
  }
  return PBE_OK;
}

static pbe_status forbid_heavy_terms(side *s) {
  for (size_t i = 0; i < s->sum.terms.size; i++) {
    pbe_big_term *term = &s->sum.terms.data[i];
    if (mpz_cmp(term->weight, s->bound) > 0) {
      s->terms[s->count++] = (pbe_term){1, term->lit};
      mpz_set_ui(term->weight, 0);
    }
  }
  return s->count == 0 ? PBE_OK : emit(s, PBE_LE, 0, NULL);
}

static void saturate(side *s) {
  mpz_t excess;
  mpz_init(excess);
  mpz_sub(excess, s->total, s->bound);
  for (size_t i = 0; i < s->sum.terms.size; i++) {
    if (mpz_cmp(s->sum.terms.data[i].weight, excess) > 0) {
      mpz_set(s->sum.terms.data[i].weight, excess);
    }
  }
  pbe_big_sum_total(&s->sum, s->bound);
  mpz_sub(s->bound, s->bound, excess);
  mpz_clear(excess);
}

/* False if an equality cannot hold for it. */
static bool divide(side *s) {
  mpz_t divisor;
  mpz_init(divisor);
  pbe_big_sum_divide(&s->sum, divisor);
  const bool possible = !s->equal || mpz_divisible_p(s->bound, divisor);
  if (s->proved.proof != NULL) {
    pbe_prove_divided(&s->proved, &s->sum, s->bound, s->condition, divisor);
  }
  mpz_fdiv_q(s->bound, s->bound, divisor);
  pbe_big_sum_total(&s->sum, s->total);
  mpz_clear(divisor);
  return possible;
}

static pbe_status emit_side(side *s) {
  if (mpz_sgn(s->bound) < 0) {
    return emit(s, PBE_LE, -1, NULL);
  }
  PBE_TRY(forbid_heavy_terms(s));
  pbe_big_sum_total(&s->sum, s->total);
  if (!s->equal) {
    if (mpz_cmp(s->total, s->bound) <= 0) {
      return emit(s, PBE_LE, 0, NULL);
    }
    saturate(s);
  }
  if (!divide(s) || mpz_cmp(s->bound, s->total) > 0) {
    return emit(s, PBE_LE, -1, NULL);
  }
  if (!pbe_is_small(s->total)) {
    return emit_levels(s);
  }
  for (size_t i = 0; i < s->sum.terms.size; i++) {
    const pbe_big_term *term = &s->sum.terms.data[i];
    s->terms[s->count++] = (pbe_term){mpz_get_si(term->weight), term->lit};
  }
  memcpy(s->sides, s->proved.rest, sizeof s->sides);
  return emit(s, s->equal ? PBE_EQ : PBE_LE, mpz_get_si(s->bound), NULL);
}

static pbe_status convert_side(pbe_converter *converter, pbe_raw raw, pbe_relation relation,
                               const mpz_t bound, pbe_lit condition, pbe_id upper, pbe_id lower) {
  side s = {.converter = converter,
            .equal = relation == PBE_EQ,
            .condition = condition,
            .proved = {converter->proof, .rest = {upper, lower}}};
  mpz_inits(s.bound, s.total, NULL);
  pbe_status status = pbe_big_sum_init(&s.sum, converter->monitor, converter->positions, raw);
  s.terms = malloc((raw.count + 2 * CARRY_BITS) * sizeof *s.terms);
  if (s.terms == NULL) {
    status = pbe_no_memory(converter->monitor);
  }
  if (status == PBE_OK) {
    mpz_set(s.bound, bound);
    if (relation == PBE_GE) {
      pbe_big_sum_negate(&s.sum);
      mpz_neg(s.bound, s.bound);
    }
    mpz_sub(s.bound, s.bound, s.sum.constant);
    status = emit_side(&s);
  }
  free(s.terms);
  pbe_big_sum_clear(&s.sum);
  mpz_clears(s.bound, s.total, NULL);
  return status;
}

pbe_status pbe_convert_digits(pbe_converter *converter, pbe_raw raw, mpz_srcptr lower,
                              mpz_srcptr upper, pbe_lit condition) {
  const pbe_id given[] = {converter->given[0], converter->given[1]};
  if (lower != NULL && upper != NULL && mpz_cmp(lower, upper) == 0) {
    return convert_side(converter, raw, PBE_EQ, upper, condition, given[0], given[1]);
  }
  if (upper != NULL) {
    PBE_TRY(convert_side(converter, raw, PBE_LE, upper, condition, given[0], 0));
  }
  return lower == NULL ? PBE_OK
                       : convert_side(converter, raw, PBE_GE, lower, condition, given[1], 0);
}
