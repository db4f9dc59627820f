/* A formula reports its steps in the caller's variables. */
#include "support/cnf.h"
#include "support/testing.h"

#include <string.h>

enum { MOST = 8 };

typedef struct seen_steps {
  pbe_step steps[MOST];
  pbe_term terms[MOST][MOST];
  size_t count;
} seen_steps;

static void keep(void *user, const pbe_step *step) {
  seen_steps *seen = user;
  assert_true(seen->count < MOST && step->count + step->forced <= MOST);
  memcpy(seen->terms[seen->count], step->terms, (step->count + step->forced) * sizeof *step->terms);
  seen->steps[seen->count++] = *step;
}

static void steps_have_the_normal_form(void **state) {
  (void)state;
  pbe_context *context = pbe_create();
  pbe_formula *formula = NULL;
  cnf clauses = {.last_var = 100};
  seen_steps seen = {0};
  assert_int_equal(pbe_formula_create(context, cnf_new_var, cnf_add_clause, &clauses, &formula),
                   PBE_OK);
  pbe_formula_explain(formula, keep, &seen);

  /* x50 -> 2 x40 + 3 ~x20 + 3 x30 + 4 x60 <= 6, and x10 is false. */
  const pbe_term terms[] = {{99, 10}, {-6, 20}, {6, 30}, {4, 40}, {8, 60}};
  const pbe_term normal[] = {{2, 40}, {3, -20}, {3, 30}, {4, 60}};
  const pbe_lit condition = 50;
  assert_int_equal(pbe_add_if(formula, &condition, 1, terms, 5, PBE_LE, 6), PBE_OK);
  assert_int_equal(seen.count, 1);
  assert_int_equal(seen.steps[0].count, 4);
  assert_int_equal(seen.steps[0].forced, 1);
  assert_int_equal(seen.steps[0].upper, 6);
  assert_int_equal(seen.steps[0].condition, 50);
  assert_int_equal(seen.steps[0].clauses, clauses.clauses);
  for (size_t i = 0; i < 4; i++) {
    assert_int_equal(seen.terms[0][i].weight, normal[i].weight);
    assert_int_equal(seen.terms[0][i].lit, normal[i].lit);
  }
  assert_int_equal(seen.terms[0][4].lit, 10);

  /* A call that fails reports nothing, then or later. */
  assert_int_equal(pbe_set_encoders(context, PBE_KIND_PB, "gte"), PBE_OK);
  assert_int_equal(pbe_set_max_clauses(context, 1), PBE_OK);
  assert_int_equal(pbe_add(formula, normal, 4, PBE_LE, 6), PBE_ERROR_BUDGET);
  assert_int_equal(pbe_add(formula, normal, 4, PBE_GE, 13), PBE_OK);
  assert_int_equal(seen.count, 2);
  assert_int_equal(seen.steps[1].count, 0);
  assert_int_equal(seen.steps[1].upper, -1);

  pbe_formula_explain(formula, NULL, NULL);
  assert_int_equal(pbe_add(formula, normal, 4, PBE_GE, 0), PBE_OK);
  assert_int_equal(seen.count, 2);
  pbe_formula_destroy(formula);
  pbe_destroy(context);
  cnf_free(&clauses);
}

int main(void) {
  const struct CMUnitTest tests[] = {cmocka_unit_test(steps_have_the_normal_form)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}
