/* Let X be a level's sum with the carry in, less its digit of the bound. The carry out c is defined
 * as X / B, rounded up, which gives X <= B c <= X + B - 1. The first is the level. The second,
 * added to what was left of the constraint and divided by B, is what is left for the next levels.
 */
#include "normalise/digits_proof.h"

void pbe_say_big_side(pbe_proof *proof, const pbe_big_sum *sum, bool upper, const mpz_t bound,
                      pbe_lit condition) {
  mpz_t degree;
  mpz_init_set(degree, bound);
  if (upper) {
    pbe_big_sum_total(sum, degree);
    mpz_sub(degree, degree, bound);
  }
  for (size_t i = 0; i < sum->terms.size; i++) {
    if (mpz_sgn(sum->terms.data[i].weight) != 0) {
      pbe_say_big(proof, sum->terms.data[i].weight);
      pbe_say_lit(proof, sum->terms.data[i].lit * (upper ? -1 : 1));
    }
  }
  if (condition != PBE_TRUE && mpz_sgn(degree) > 0) {
    pbe_say_big(proof, degree);
    pbe_say_lit(proof, -condition);
  }
  pbe_say(proof, " >=");
  pbe_say_big(proof, degree);
  mpz_clear(degree);
}

pbe_id pbe_prove_big_side(pbe_proof *proof, const pbe_big_sum *sum, bool upper, const mpz_t bound,
                          pbe_lit condition, pbe_id from, const mpz_t factor) {
  pbe_say(proof, "pbc");
  pbe_say_big_side(proof, sum, upper, bound, condition);
  pbe_begin_subproof(proof);
  pbe_say(proof, "pol -1");
  pbe_say_big(proof, factor);
  pbe_say(proof, " *");
  pbe_say_id(proof, from);
  pbe_say(proof, " +");
  pbe_end_step(proof);
  return pbe_end_subproof(proof, true);
}

void pbe_prove_divided(pbe_levels_proof *p, const pbe_big_sum *sum, const mpz_t bound,
                       pbe_lit condition, const mpz_t divisor) {
  mpz_t rounded;
  mpz_init(rounded);
  for (size_t i = 0; i < 2 && p->rest[i] != 0; i++) {
    (i == 0 ? mpz_fdiv_q : mpz_cdiv_q)(rounded, bound, divisor);
    p->rest[i] = pbe_prove_big_side(p->proof, sum, i == 0, rounded, condition, p->rest[i], divisor);
  }
  if (p->rest[1] != 0 && !mpz_divisible_p(bound, divisor)) {
    pbe_prove_sum(p->proof, (const pbe_summand[]){{p->rest[0], 1}, {p->rest[1], 1}}, 2);
  }
  mpz_clear(rounded);
}

static pbe_id add_and_divide(pbe_proof *proof, pbe_id x, pbe_id y, int64_t divisor) {
  pbe_say(proof, "pol");
  pbe_say_sum(proof, (const pbe_summand[]){{x, 1}, {y, 1}}, y == 0 ? 1 : 2);
  pbe_say_number(proof, divisor);
  pbe_say(proof, " d");
  return pbe_end_step(proof);
}

void pbe_prove_level(pbe_levels_proof *p, const pbe_term *terms, size_t count, uint32_t width,
                     int64_t bound, int64_t base, int64_t largest, pbe_id sides[2]) {
  pbe_proof *proof = p->proof;
  pbe_term *digits = pbe_fact_terms(proof, 2 * (size_t)width);
  if (digits == NULL) {
    return;
  }
  for (uint32_t i = 0; i < width; i++) {
    digits[i] = (pbe_term){base << i, terms[count - width + i].lit};
    digits[width + i] = (pbe_term){-(INT64_C(1) << i), digits[i].lit};
  }
  pbe_fact bounds[2] = {{terms, count - width, bound - base + 1, 0}};
  bounds[1] = pbe_fact_negation(proof, bounds[0]);
  bounds[1].degree = -bound - ((base << width) - base);
  pbe_add_fact(proof, p->carry, 1);
  bounds[1] = pbe_conclude(proof, bounds[1], 1);
  pbe_define_digits(proof, bounds, digits, width);
  pbe_add_fact(proof, bounds[0], 1);
  pbe_add_fact(proof, p->carry, 1);
  p->carry = pbe_conclude(proof, (pbe_fact){digits + width, width, -largest, 0}, base);
  for (size_t i = 0; i < 2; i++) {
    bounds[i] = bounds[i].id != 0 ? bounds[i] : pbe_prove_fact(proof, bounds[i]);
  }
  const pbe_id lower = p->rest[1];
  p->rest[0] = add_and_divide(proof, p->rest[0], bounds[0].id, base);
  sides[0] = bounds[1].id;
  if (lower != 0) {
    p->rest[1] = add_and_divide(proof, lower, bounds[1].id, base);
    sides[1] = pbe_prove_sum(proof, (const pbe_summand[]){{lower, 1}, {p->rest[0], base}}, 2);
  }
}
