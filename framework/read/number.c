/* Numbers of any size. GMP is called only for those that need it. */
#include "read/problem.h"

void pbe_number_get(const pbe_problem *problem, pbe_number number, mpz_t value) {
  if (pbe_number_is_big(number)) {
    mpz_set(value, pbe_number_big(problem, number));
  } else {
    mpz_set_si(value, number);
  }
}

pbe_status pbe_number_keep(pbe_problem *problem, mpz_t value, pbe_number *number) {
  if (mpz_cmpabs_ui(value, PBE_SUM_LIMIT) < 0) {
    *number = mpz_get_si(value);
    mpz_clear(value);
    return PBE_OK;
  }
  *number = PBE_SUM_LIMIT + (pbe_number)problem->bigs.size;
  if (!PBE_PUSH(problem->bigs, *value)) {
    mpz_clear(value);
    return pbe_no_memory(problem->context);
  }
  return PBE_OK;
}

pbe_status pbe_number_parse(pbe_problem *problem, const char *digits, pbe_number *number) {
  mpz_t value;
  mpz_init_set_str(value, digits, 10);
  return pbe_number_keep(problem, value, number);
}

int pbe_number_compare(const pbe_problem *problem, pbe_number left, pbe_number right) {
  if (!pbe_number_is_big(left)) {
    return pbe_number_is_big(right) ? -mpz_sgn(pbe_number_big(problem, right))
                                    : (left > right) - (left < right);
  }
  mpz_srcptr big = pbe_number_big(problem, left);
  return pbe_number_is_big(right) ? mpz_cmp(big, pbe_number_big(problem, right)) : mpz_sgn(big);
}
