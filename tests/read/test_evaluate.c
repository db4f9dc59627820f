#include "read/reading.h"
#include "support/random.h"

#include <gmp.h>

enum { VARS = 4, TERMS = 6, ROWS = 3, COST_SIZE = 64 };

static void keep_cost(void *user, const pbe_model *model) {
  snprintf(user, COST_SIZE, "%s", model->cost == NULL ? "none" : model->cost);
}

/* Bit i of `assignment` is variable i + 1. */
static pbe_status verify(const reading *r, unsigned assignment, char cost[COST_SIZE]) {
  int32_t true_vars[VARS];
  size_t count = 0;
  for (int32_t i = 0; i < VARS; i++) {
    true_vars[count] = i + 1;
    count += assignment >> i & 1;
  }
  return pbe_problem_verify(r->problem, true_vars, count, keep_cost, cost);
}

/* Near 0 or a power of two at which the arithmetic changes. */
static void random_number(uint64_t *seed, mpz_t number) {
  static const unsigned long powers[] = {0, 0, 62, 62, 63, 64, 127};
  mpz_ui_pow_ui(number, 2, powers[random_between(seed, 0, 6)]);
  mpz_sub_ui(number, number, (unsigned long)random_between(seed, 0, 2));
  mpz_mul_si(number, number, random_between(seed, 0, 2) == 0 ? -1 : 1);
}

/* Writes random terms, and sets `sum` to their value under the assignment. */
static void write_sum(FILE *out, uint64_t *seed, unsigned assignment, mpz_t sum) {
  mpz_t weight;
  mpz_init(weight);
  mpz_set_ui(sum, 0);
  for (int64_t terms = random_between(seed, 0, TERMS); terms > 0; terms--) {
    random_number(seed, weight);
    gmp_fprintf(out, " %+Zd", weight);
    bool all = true;
    for (int64_t factors = random_between(seed, 1, 2); factors > 0; factors--) {
      const int var = (int)random_between(seed, 0, VARS - 1);
      const bool negated = random_between(seed, 0, 1) != 0;
      fprintf(out, " %sx%d", negated ? "~" : "", var + 1);
      all = all && (assignment >> var & 1) != negated;
    }
    mpz_addmul_ui(sum, weight, all);
  }
  mpz_clear(weight);
}

/* Writes a constraint whose bound is at or next to its sum, and tells whether it holds. */
static bool write_constraint(FILE *out, uint64_t *seed, unsigned assignment) {
  static const char *const relations[] = {"<=", ">=", "=", "<", ">", "!="};
  mpz_t bound;
  mpz_init(bound);
  write_sum(out, seed, assignment, bound);
  const int64_t excess = random_between(seed, -1, 1);
  mpz_add_ui(bound, bound, 1);
  mpz_sub_ui(bound, bound, (unsigned long)(excess + 1));
  const int64_t relation = random_between(seed, 0, 5);
  gmp_fprintf(out, " %s %Zd;\n", relations[relation], bound);
  mpz_clear(bound);
  const bool holds[] = {excess <= 0, excess >= 0, excess == 0, 0 > excess, excess > 0, excess != 0};
  return holds[relation];
}

/* Tells whether the assignment is a solution, and sets its value. */
static bool write_problem(FILE *out, uint64_t *seed, unsigned assignment, mpz_t value) {
  const bool soft = random_between(seed, 0, 1) != 0;
  fputs(soft ? "soft:" : "min:", out);
  if (!soft) {
    write_sum(out, seed, assignment, value);
  }
  fputs(";\n", out);
  mpz_t cost;
  mpz_init(cost);
  for (int i = 0; soft && i < ROWS; i++) {
    random_number(seed, cost);
    mpz_abs(cost, cost);
    gmp_fprintf(out, "[%Zd]", cost);
    mpz_addmul_ui(value, cost, !write_constraint(out, seed, assignment));
  }
  mpz_clear(cost);
  return write_constraint(out, seed, assignment);
}

static void agrees_with_plain_arithmetic(void **state) {
  (void)state;
  uint64_t seed = 1;
  for (unsigned round = 0; round < 2000; round++) {
    char text[8192];
    FILE *out = fmemopen(text, sizeof text, "w");
    mpz_t value;
    mpz_init(value);
    const unsigned assignment = round % (1U << VARS);
    const bool solution = write_problem(out, &seed, assignment, value);
    fclose(out);
    reading r;
    read_text(&r, text);
    char cost[COST_SIZE];
    char expected[COST_SIZE];
    assert_int_equal(verify(&r, assignment, cost), solution ? PBE_OK : PBE_ERROR_WRONG_MODEL);
    if (solution) {
      assert_string_equal(cost, mpz_get_str(expected, 10, value));
    }
    mpz_clear(value);
    forget(&r);
  }
}

/* `solutions` has a character for each assignment of x1 and x2. */
static void assert_solutions(const reading *r, const char *bound, const char *solutions) {
  if (bound != NULL) {
    assert_int_equal(pbe_problem_set_bound(r->problem, bound), PBE_OK);
    assert_false(pbe_problem_describe(r->problem)->optimise);
  }
  for (unsigned assignment = 0; assignment < 4; assignment++) {
    char cost[COST_SIZE] = "none";
    assert_int_equal(verify(r, assignment, cost) == PBE_OK, solutions[assignment] == '1');
    assert_true(bound == NULL || strcmp(cost, "none") == 0);
  }
}

static void a_bound_limits_the_value(void **state) {
  (void)state;
  reading r;
  read_text(&r, "min: -1 x1 +2 x2;");
  assert_true(pbe_problem_describe(r.problem)->optimise);
  assert_solutions(&r, "-1", "0100");
  assert_solutions(&r, "+1", "1101");
  assert_solutions(&r, "-100000000000000000000", "0000");
  assert_message(pbe_message(r.context), "in:1:|bound");
  forget(&r);
  read_text(&r, "max: -1 x1 +2 x2;");
  assert_solutions(&r, "1", "0011");
  forget(&r);
  read_text(&r, "soft: 3;[1] x1 = 0;[2] x2 = 0;");
  assert_solutions(&r, NULL, "1110");
  assert_solutions(&r, "1", "1100");
  assert_solutions(&r, "100000000000000000000", "1110");
  forget(&r);
}

static void refuses_a_bad_bound(void **state) {
  (void)state;
  static const char *const bounds[] = {"", "-", "1.5", "1 2", "0x10", "+-1", NULL};
  reading r;
  read_text(&r, "min: x1;");
  for (size_t i = 0; i < sizeof bounds / sizeof *bounds; i++) {
    assert_int_equal(pbe_problem_set_bound(r.problem, bounds[i]), PBE_ERROR_USAGE);
  }
  assert_solutions(&r, NULL, "1111");
  forget(&r);
  read_text(&r, "x1 >= 1;\n\nx2 >= 1;");
  assert_int_equal(pbe_problem_set_bound(r.problem, "1"), PBE_ERROR_USAGE);
  assert_message(pbe_message(r.context), "in: |no objective");
  forget(&r);
}

static void a_wrong_model_names_the_line(void **state) {
  (void)state;
  reading r;
  char cost[COST_SIZE];
  read_text(&r, "x1 >= 1;\n\nx2\n>= 1;");
  assert_int_equal(verify(&r, 1, cost), PBE_ERROR_WRONG_MODEL);
  assert_message(pbe_message(r.context), "in:3: ");
  forget(&r);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(agrees_with_plain_arithmetic),
      cmocka_unit_test(a_bound_limits_the_value),
      cmocka_unit_test(refuses_a_bad_bound),
      cmocka_unit_test(a_wrong_model_names_the_line),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
