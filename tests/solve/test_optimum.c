/* Solving, and the two formats that carry a problem to other programs, against brute force. */
#include "support/cnf.h"
#include "support/made_policy.h"
#include "support/made_problem.h"
#include "support/random.h"
#include "support/testing.h"

#include <stdio.h>
#include <string.h>

typedef struct finding {
  const made_problem *made;
  pbe_context *interrupt_at_first; /* or NULL */
  size_t models;
  uint32_t mask;
  char cost[NUMBER_TEXT];
} finding;

static void take_model(void *user, const pbe_model *model) {
  finding *found = user;
  found->models++;
  found->mask = 0;
  for (size_t i = 0; i < model->true_count && model->true_vars[i] <= found->made->variables; i++) {
    found->mask |= 1U << (model->true_vars[i] - 1);
  }
  assert_true(made_problem_allows(found->made, found->mask));
  snprintf(found->cost, sizeof found->cost, "%s", model->cost == NULL ? "" : model->cost);
  if (found->interrupt_at_first != NULL) {
    pbe_interrupt(found->interrupt_at_first);
  }
}

/* Small problems never use up an allowance of conflicts, so the solver is made to say so. */
static struct {
  pbe_solver honest;
  uint64_t random;
  bool on;
} quitter;

static pbe_answer quit_at_times(void *self, const int32_t *assumptions, size_t count,
                                int64_t conflicts, bool (*stop)(void *user), void *user) {
  return quitter.on && conflicts >= 0 && random_next(&quitter.random) % 2 == 0
             ? PBE_UNKNOWN
             : quitter.honest.solve(self, assumptions, count, conflicts, stop, user);
}

static pbe_answer solve(pbe_context *context, pbe_problem *problem, finding *found) {
  pbe_solver solver;
  char message[128];
  pbe_answer answer = PBE_UNKNOWN;
  assert_true(pbe_solver_open(&solver, NULL, message, sizeof message));
  quitter.honest = solver;
  solver.solve = quit_at_times;
  assert_ok(context, pbe_problem_solve(problem, &solver, take_model, found, &answer));
  solver.close(solver.self);
  return answer;
}

/* `problem` is the made one, or with `same_units` false a translation of it. */
static void check_answer(pbe_context *context, const made_problem *made, pbe_problem *problem,
                         bool same_units) {
  finding found = {.made = made};
  const pbe_answer answer = solve(context, problem, &found);
  pbe_int128 optimum = 0;
  if (!made_problem_optimum(made, &optimum)) {
    assert_int_equal(answer, PBE_UNSATISFIABLE);
    return;
  }
  assert_true(found.models > 0);
  if (made->has_bound || !(made->has_objective || made->soft)) {
    assert_true(answer == PBE_SATISFIABLE || (!same_units && answer == PBE_OPTIMUM));
    return;
  }
  char text[NUMBER_TEXT];
  assert_int_equal(answer, PBE_OPTIMUM);
  if (made_problem_value(made, found.mask) != optimum) {
    fail_msg("%sthe optimum is %s, not %s", made->text, number_text(optimum, text), found.cost);
  }
  if (same_units) {
    assert_string_equal(found.cost, number_text(optimum, text));
  }
}

static pbe_problem *translated(pbe_context *context, pbe_problem *problem, pbe_format format) {
  FILE *file = tmpfile();
  assert_non_null(file);
  assert_ok(context, format == PBE_FORMAT_OPB ? pbe_problem_write_opb(problem, fileno(file))
                                              : pbe_problem_encode(problem, format, fileno(file)));
  char path[64];
  snprintf(path, sizeof path, "/proc/self/fd/%d", fileno(file));
  pbe_problem *copy = NULL;
  assert_ok(context, pbe_problem_read(context, path, PBE_READ_STRICT, &copy));
  fclose(file);
  return copy;
}

static void play(uint64_t seed, uint64_t rounds, const pbe_format *through) {
  static made_problem made;
  pbe_context *context = pbe_create();
  for (uint64_t round = 0; round < rounds; round++) {
    char policy[MADE_POLICY_TEXT];
    pbe_problem *problem = NULL;
    made_problem_draw(&made, &seed, round % 4 == 0);
    made.has_bound = made.has_bound && round % 3 == 0;
    assert_ok(context, made_policy_load(context, &seed, policy));
    assert_ok(context, made_problem_read(&made, context, &problem));
    pbe_problem *copy = through == NULL ? NULL : translated(context, problem, *through);
    check_answer(context, &made, copy == NULL ? problem : copy, copy == NULL);
    pbe_problem_destroy(copy);
    pbe_problem_destroy(problem);
  }
  pbe_destroy(context);
}

static void finds_the_optimum(void **state) {
  (void)state;
  play(1, test_rounds(800), NULL);
}

static void probes_that_stay_open_do_no_harm(void **state) {
  (void)state;
  quitter.on = true;
  play(4, test_rounds(400), NULL);
  quitter.on = false;
}

static void wcnf_keeps_the_optimum(void **state) {
  (void)state;
  play(2, test_rounds(150), &(pbe_format){PBE_FORMAT_WCNF});
}

static void strict_opb_keeps_the_optimum(void **state) {
  (void)state;
  play(3, test_rounds(150), &(pbe_format){PBE_FORMAT_OPB});
}

static void an_interruption_keeps_the_best_model(void **state) {
  (void)state;
  static made_problem made = {
      .variables = 4, .text = "min: +2 x1 +3 x2 +5 x3 +7 x4 ;\n+1 x1 +1 x2 +1 x3 +1 x4 != 0 ;\n"};
  pbe_context *context = pbe_create();
  pbe_problem *problem = NULL;
  assert_ok(context, made_problem_read(&made, context, &problem));
  finding found = {.made = &made, .interrupt_at_first = context};
  assert_int_equal(solve(context, problem, &found), PBE_SATISFIABLE);
  assert_int_equal(found.models, 1);
  assert_int_equal(solve(context, problem, &found), PBE_UNKNOWN);
  pbe_resume(context);
  found.interrupt_at_first = NULL;
  assert_int_equal(solve(context, problem, &found), PBE_OPTIMUM);
  assert_string_equal(found.cost, "2");
  pbe_problem_destroy(problem);
  pbe_destroy(context);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(finds_the_optimum), cmocka_unit_test(probes_that_stay_open_do_no_harm),
      cmocka_unit_test(wcnf_keeps_the_optimum), cmocka_unit_test(strict_opb_keeps_the_optimum),
      cmocka_unit_test(an_interruption_keeps_the_best_model)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}
