/* The edges of the formula API: the caller's variables, failures, and reuse. */
#include "support/cnf.h"
#include "support/testing.h"

#include <stdlib.h>
#include <string.h>

enum { COUNT = 24 };

typedef struct fixture {
  pbe_context *context;
  pbe_formula *formula;
  cnf clauses;
  pbe_term terms[COUNT];
  pbe_term units[COUNT];
} fixture;

static int set_up(void **state) {
  fixture *f = *state = calloc(1, sizeof *f);
  assert_non_null(f);
  f->context = pbe_create();
  f->clauses.last_var = COUNT;
  for (pbe_lit i = 0; i < COUNT; i++) {
    f->terms[i] = (pbe_term){3 + i * 7 % 19, i + 1};
    f->units[i] = (pbe_term){1, i + 1};
  }
  return pbe_formula_create(f->context, cnf_new_var, cnf_add_clause, &f->clauses, &f->formula);
}

static int tear_down(void **state) {
  fixture *f = *state;
  pbe_formula_destroy(f->formula);
  pbe_destroy(f->context);
  cnf_free(&f->clauses);
  free(f);
  return 0;
}

static void a_variable_given_twice_is_an_error(void **state) {
  fixture *f = *state;
  f->clauses.last_var = COUNT - 1;
  assert_int_equal(pbe_add(f->formula, f->terms, COUNT, PBE_LE, 90), PBE_ERROR_USAGE);
  assert_contains(pbe_message(f->context), "variable 24, which is in use");
  assert_int_equal(f->clauses.clauses, 0);
}

static void an_auxiliary_variable_is_not_the_callers(void **state) {
  fixture *f = *state;
  assert_ok(f->context, pbe_add(f->formula, f->terms, COUNT, PBE_LE, 90));
  const pbe_term stray[] = {{1, 1}, {1, -(COUNT + 1)}};
  assert_int_equal(pbe_add(f->formula, stray, 2, PBE_GE, 1), PBE_ERROR_USAGE);
  assert_contains(pbe_message(f->context), "variable 25 is auxiliary");
}

static void variable_numbers_may_be_sparse(void **state) {
  fixture *f = *state;
  const pbe_term terms[] = {{1, 2000000000}, {1, -7}};
  assert_ok(f->context, pbe_add(f->formula, terms, 2, PBE_GE, 1));
  const pbe_lit expected[] = {2000000000, -7, 0};
  assert_int_equal(f->clauses.size, 3);
  assert_memory_equal(f->clauses.lits, expected, sizeof expected);
}

static void bad_arguments_are_named(void **state) {
  fixture *f = *state;
  assert_int_equal(pbe_add(f->formula, &(pbe_term){1, 0}, 1, PBE_LE, 0), PBE_ERROR_USAGE);
  assert_contains(pbe_message(f->context), "0 is not a literal");
  assert_int_equal(pbe_add(f->formula, f->terms, 2, (pbe_relation)9, 0), PBE_ERROR_USAGE);
  pbe_sum *sum = NULL;
  assert_ok(f->context, pbe_sum_create(f->formula, f->terms, COUNT, &sum));
  assert_int_equal(pbe_sum_tighten(sum, PBE_NE, 3), PBE_ERROR_USAGE);
}

static void a_failed_call_leaves_nothing(void **state) {
  fixture *f = *state;
  pbe_sum *sum = NULL;
  assert_ok(f->context, pbe_sum_create(f->formula, f->terms, COUNT, &sum));
  assert_ok(f->context, pbe_set_encoders(f->context, PBE_KIND_PB, "bdd"));
  assert_ok(f->context, pbe_set_max_clauses(f->context, 20));
  /* The upper side is small and fits; the lower does not. */
  assert_int_equal(pbe_add_range(f->formula, f->terms, COUNT, 100, 275), PBE_ERROR_BUDGET);
  assert_int_equal(pbe_sum_tighten(sum, PBE_LE, 90), PBE_ERROR_BUDGET);
  pbe_interrupt(f->context);
  assert_int_equal(pbe_add(f->formula, f->terms, 2, PBE_LE, 4), PBE_ERROR_INTERRUPTED);
  assert_int_equal(f->clauses.clauses, 0);
  assert_int_equal(f->clauses.last_var, COUNT);

  pbe_resume(f->context);
  assert_ok(f->context, pbe_set_max_clauses(f->context, 100000));
  assert_ok(f->context, pbe_sum_tighten(sum, PBE_LE, 29));
  assert_true(cnf_allows(&f->clauses, COUNT, 0x03, 0));  /* 3 + 10 */
  assert_false(cnf_allows(&f->clauses, COUNT, 0x07, 0)); /* 3 + 10 + 17 */
}

static uint64_t clauses_for(fixture *f, pbe_sum *sum, int64_t bound) {
  const uint64_t before = f->clauses.clauses;
  assert_ok(f->context, pbe_sum_tighten(sum, PBE_LE, bound));
  return f->clauses.clauses - before;
}

static void tightening_reuses_clauses(void **state) {
  static const char *const ENCODERS[] = {"gte", "bdd", "swc", "adder", "watchdog", "totalizer"};
  fixture *f = *state;
  for (size_t i = 0; i < 6; i++) {
    const bool unit = i == 5;
    const int64_t bound = unit ? 11 : 90;
    pbe_sum *sums[2];
    for (size_t s = 0; s < 2; s++) {
      assert_ok(f->context,
                pbe_sum_create(f->formula, unit ? f->units : f->terms, COUNT, &sums[s]));
    }
    assert_ok(f->context,
              pbe_set_encoders(f->context, unit ? PBE_KIND_CARDINALITY : PBE_KIND_PB, ENCODERS[i]));
    clauses_for(f, sums[0], bound);
    assert_true(2 * clauses_for(f, sums[0], bound - 1) < clauses_for(f, sums[1], bound - 1));
  }
}

int main(void) {
#define TEST(name) cmocka_unit_test_setup_teardown(name, set_up, tear_down)
  const struct CMUnitTest tests[] = {
      TEST(a_variable_given_twice_is_an_error), TEST(an_auxiliary_variable_is_not_the_callers),
      TEST(variable_numbers_may_be_sparse),     TEST(bad_arguments_are_named),
      TEST(a_failed_call_leaves_nothing),       TEST(tightening_reuses_clauses)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}
