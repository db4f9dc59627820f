/* The tests' own solver, against trying every assignment. */
#include <stdlib.h>

#include "support/brute.h"
#include "support/random.h"
#include "support/testing.h"

enum { VARIABLES = 10, CLAUSES = 42, SIZE = 4 * CLAUSES };

static int32_t any_literal(uint64_t *random) {
  return (int32_t)(random_between(random, 1, VARIABLES) * (random_between(random, 0, 1) * 2 - 1));
}

static bool holds(uint32_t model, int32_t lit) {
  return (model >> (abs(lit) - 1) & 1) == (lit > 0);
}

static bool satisfies(uint32_t model, const int32_t *lits, int32_t assumed) {
  for (size_t i = 0; i < SIZE; i += 4) {
    if (!holds(model, lits[i]) && !holds(model, lits[i + 1]) && !holds(model, lits[i + 2])) {
      return false;
    }
  }
  return holds(model, assumed);
}

static void search_agrees_with_enumeration(void **state) {
  (void)state;
  uint64_t random = 1;
  size_t answers[2] = {0};
  for (int round = 0; round < 200; round++) {
    int32_t lits[SIZE];
    for (size_t i = 0; i < SIZE; i++) {
      lits[i] = i % 4 == 3 ? 0 : any_literal(&random);
    }
    brute *formula = brute_create(lits, SIZE);
    for (int call = 0; call < 4; call++) {
      const int32_t assumed = any_literal(&random);
      bool expected = false;
      for (uint32_t model = 0; model < 1U << VARIABLES && !expected; model++) {
        expected = satisfies(model, lits, assumed);
      }
      assert_int_equal(brute_satisfiable(formula, &assumed, 1), expected);
      uint32_t found = 0;
      for (int32_t var = 1; var <= VARIABLES; var++) {
        found |= (uint32_t)(brute_value(formula, var) > 0) << (var - 1);
      }
      assert_true(!expected || satisfies(found, lits, assumed));
      answers[expected]++;
    }
    brute_destroy(formula);
  }
  assert_true(answers[0] > 100 && answers[1] > 100);
}

static void propagation_is_no_stronger_after_a_search(void **state) {
  (void)state;
  const int32_t lits[] = {-1, 2, 2, 0, 3, 4, 0, 3, -4, 0, -2, -3, 5, 0, -2, -3, -5, 0};
  brute *formula = brute_create(lits, sizeof lits / sizeof *lits);
  assert_false(brute_satisfiable(formula, (const int32_t[]){1}, 1));
  assert_true(brute_propagate(formula, (const int32_t[]){1}, 1));
  assert_int_equal(brute_value(formula, 2), 1);
  assert_int_equal(brute_value(formula, 3), 0);
  assert_false(brute_propagate(formula, (const int32_t[]){1, 3}, 2));
  brute_destroy(formula);
}

int main(void) {
  const struct CMUnitTest tests[] = {cmocka_unit_test(search_agrees_with_enumeration),
                                     cmocka_unit_test(propagation_is_no_stronger_after_a_search)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}
