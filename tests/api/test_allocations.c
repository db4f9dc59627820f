/* Fails each of the library's allocations in turn: the call must say so and leak nothing.
 * The linker sends the library's calls of malloc and its kin here. */
#include "support/testing.h"

#include <fcntl.h>
#include <pbenc/pbenc.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum { MAX_LIVE = 1 << 14 };

static struct {
  bool armed;
  int64_t countdown; /* the allocation that finds it at 0 fails */
  void *live[MAX_LIVE];
  size_t live_count;
} heap;

static bool fails(void) { return heap.armed && heap.countdown-- == 0; }

static void *noted(void *block) {
  if (heap.armed && block != NULL) {
    assert_true(heap.live_count < MAX_LIVE);
    heap.live[heap.live_count++] = block;
  }
  return block;
}

static void forget(const void *block) {
  for (size_t i = heap.live_count; block != NULL && i-- > 0;) {
    if (heap.live[i] == block) {
      heap.live[i] = heap.live[--heap.live_count];
      return;
    }
  }
}

/* NOLINTBEGIN(bugprone-reserved-identifier): the linker's names */
void *__real_malloc(size_t size);
void *__real_calloc(size_t count, size_t size);
void *__real_realloc(void *block, size_t size);
char *__real_strdup(const char *text);
char *__real_strndup(const char *text, size_t size);
void __real_free(void *block);

void *__wrap_malloc(size_t size) { return fails() ? NULL : noted(__real_malloc(size)); }

void *__wrap_calloc(size_t count, size_t size) {
  return fails() ? NULL : noted(__real_calloc(count, size));
}

void *__wrap_realloc(void *block, size_t size) {
  if (fails()) {
    return NULL;
  }
  forget(block);
  return noted(__real_realloc(block, size));
}

char *__wrap_strdup(const char *text) { return fails() ? NULL : noted(__real_strdup(text)); }

char *__wrap_strndup(const char *text, size_t size) {
  return fails() ? NULL : noted(__real_strndup(text, size));
}

void __wrap_free(void *block) {
  forget(block);
  __real_free(block);
}
/* NOLINTEND(bugprone-reserved-identifier) */

/* One context serves all rounds of a scenario, to show that it survives each failure. */
typedef pbe_status scenario_fn(pbe_context *context);

static void fail_each(scenario_fn *scenario, bool fresh_context) {
  pbe_context *kept = pbe_create();
  const pbe_setup *setup = NULL;
  assert_ok(kept, pbe_setup_at(kept, 0, &setup));
  bool failed = true;
  int64_t turn = 0;
  for (; failed; turn++) {
    heap.countdown = turn;
    heap.armed = true;
    pbe_context *context = fresh_context ? pbe_create() : kept;
    const pbe_status status = context == NULL ? PBE_ERROR_MEMORY : scenario(context);
    failed = heap.countdown < 0;
    if (status != (failed ? PBE_ERROR_MEMORY : PBE_OK)) {
      fail_msg("allocation %d: status %d: %s", (int)turn, status, pbe_message(context));
    }
    assert_true(!failed || strstr(pbe_message(context), "memory") != NULL);
    pbe_destroy(fresh_context ? context : NULL);
    heap.armed = false;
    assert_int_equal(heap.live_count, 0);
  }
  assert_true(turn > 20);
  pbe_destroy(kept);
}

#define STEP(call) (status = status == PBE_OK ? (call) : status)

static pbe_status configure(pbe_context *context) {
  static const char POLICY[] = "[encoder plain]\nplugin = gte\nreduce = off\n"
                               "[rule r]\nwhen = terms > 3 and not (equality or line == 2)\n"
                               "use = plain, adder\npick = smallest\n";
  pbe_status status = pbe_load_policy(context, "paper");
  STEP(pbe_parse_policy(context, "text", POLICY, sizeof POLICY - 1));
  STEP(pbe_set_encoders(context, PBE_KIND_PB, "plain,bdd"));
  STEP(pbe_set_option(context, "watchdog.gac=on"));
  return status;
}

static pbe_lit next_var(void *last) { return ++*(pbe_lit *)last; }

static bool drop_clause(void *user, const pbe_lit *lits, size_t count) {
  return user != NULL && (lits != NULL || count == 0);
}

static pbe_status build_formula(pbe_context *context) {
  const pbe_term terms[] = {{7, 1}, {-3, 2}, {5, -3}, {4, 4}, {9, 5}, {2, 6}};
  const pbe_term wide[] = {{INT64_MAX, 1}, {INT64_MAX - 2, 2}, {INT64_MIN, 3}, {5, 4}};
  pbe_lit last = 8;
  pbe_formula *formula = NULL;
  pbe_sum *sum = NULL;
  pbe_lit lit = 0;
  pbe_status status = pbe_formula_create(context, next_var, drop_clause, &last, &formula);
  STEP(pbe_add_range_iff(formula, 7, terms, 6, 6, 13));
  STEP(pbe_add_if(formula, (pbe_lit[]){7, 8}, 2, wide, 4, PBE_LE, 3));
  STEP(pbe_sum_create(formula, terms, 6, &sum));
  STEP(pbe_sum_tighten(sum, PBE_LE, 15));
  STEP(pbe_sum_assume(sum, PBE_EQ, 11, &lit));
  pbe_formula_destroy(formula);
  return status;
}

static const char PROBLEM[] =
    "min: +9 x1 +7 x2 +8 x3 +6 x4 +9 x5 +5 x6 +7 x7 +8 x8 +6 x9 +7 x10 +9 x11 +8 x12 +5 x13 ;\n"
    "+1 x1 +1 x2 +1 x3 = 1 ;\n+1 x4 +1 x5 +1 x6 >= 1 ;\n+1 x7 +1 x8 +1 x9 >= 2 ;\n"
    "+1 x10 +1 x11 +1 x12 +1 x13 >= 2 ;\n-1 x13 -1 x12 -1 x11 -1 x10 >= -3 ;\n"
    "+1 free >= 1 ;\n+2 x1 x4 +3 x2 +2 x7 +1 free != 5 ;\n+1 x5 +1 x8 <= 1 ;\n"
    "+9 a +1 x4 +1 x7 +1 x9 +1 x11 <= 11 ;\n+9 b +1 x4 +1 x7 +1 x9 +1 x11 <= 10 ;\n"
    "+36893488147419103232 x1 +36893488147419103233 x9 +5 x4 <= 36893488147419103236 ;\n";

/* Cliques among the complements of the cost, and a knapsack as long as it. */
static const char PACKING[] =
    "max: +9 x1 +8 x2 +8 x3 +7 x4 +9 x5 +7 x6 +7 x7 +8 x8 +9 x9 +7 x10 +9 x11 +8 x12 ;\n"
    "x1 + x2 <= 1 ;\nx1 + x3 <= 1 ;\nx2 + x3 <= 1 ;\nx4 + x5 + x6 <= 1 ;\n"
    "x7 + x8 + x9 <= 1 ;\nx10 + x11 + x12 <= 1 ;\nx1 + x5 <= 1 ;\n"
    "+5 x1 +3 x2 +4 x3 +2 x4 +5 x5 +3 x6 +2 x7 +4 x8 +5 x9 +2 x10 +6 x11 +3 x12 <= 17 ;\n";

/* What the next scenarios work on. */
static struct {
  const char *text;
  const char *bound;
  pbe_solver honest;
  int proof; /* a file descriptor, or -1 */
} subject;

static void ignore_step(void *user, const pbe_step *step) { assert_ptr_not_equal(user, step); }

static void ignore_model(void *user, const pbe_model *model) { assert_ptr_not_equal(user, model); }

static pbe_status write_problem(pbe_context *context) {
  const int fd = open("/dev/null", O_WRONLY);
  pbe_problem *problem = NULL;
  pbe_status status =
      pbe_problem_parse(context, "p", subject.text, strlen(subject.text), 0, &problem);
  STEP(pbe_problem_encode(problem, PBE_FORMAT_WCNF, fd));
  STEP(pbe_problem_write_opb(problem, fd));
  STEP(pbe_problem_set_bound(problem, subject.bound));
  STEP(pbe_problem_explain(problem, ignore_step, NULL));
  STEP(pbe_problem_survey(problem, ignore_step, NULL));
  pbe_problem_destroy(problem);
  close(fd);
  return status;
}

/* CaDiCaL does not check the memory in which it reports a learnt clause. */
static pbe_answer solve_unharmed(void *self, const int32_t *assumptions, size_t count,
                                 int64_t conflicts, bool (*stop)(void *user), void *user) {
  heap.armed = false;
  const pbe_answer answer = subject.honest.solve(self, assumptions, count, conflicts, stop, user);
  heap.armed = true;
  return answer;
}

static void prove_if_asked(pbe_problem *problem) {
  if (problem != NULL) {
    pbe_problem_set_proof(problem, subject.proof);
  }
}

static pbe_status solve_problem(pbe_context *context) {
  pbe_solver solver;
  char message[128];
  heap.armed = false;
  assert_true(pbe_solver_open(&solver, NULL, message, sizeof message));
  subject.honest = solver;
  solver.solve = solve_unharmed;
  heap.armed = true;
  pbe_problem *problem = NULL;
  pbe_answer answer = PBE_UNKNOWN;
  pbe_status status =
      pbe_problem_parse(context, "p", subject.text, strlen(subject.text), 0, &problem);
  prove_if_asked(problem);
  STEP(pbe_problem_solve(problem, &solver, ignore_model, NULL, &answer));
  assert_true(status != PBE_OK || answer == PBE_OPTIMUM);
  pbe_problem_destroy(problem);
  solver.close(solver.self);
  return status;
}

static void ignore_violation(void *user, uint64_t line, const char *weight) {
  assert_true(user == NULL && line > 0 && weight != NULL);
}

static pbe_answer give_up(void *self, const int32_t *assumptions, size_t count, int64_t conflicts,
                          bool (*stop)(void *user), void *user) {
  return conflicts >= 0 && conflicts < 10000
             ? PBE_UNKNOWN
             : subject.honest.solve(self, assumptions, count, conflicts, stop, user);
}

static pbe_status work_with_solutions(pbe_context *context) {
  static const char TEXT[] =
      "* #variable= 4\nsoft: ;\n[2] a >= 1 ;\n[3] b >= 1 ;\n+2 a +3 b +4 c <= 4 ;\n";
  pbe_solver solvers[2];
  char text[128];
  heap.armed = false;
  assert_true(pbe_solver_open(&solvers[0], NULL, text, sizeof text));
  assert_true(pbe_solver_open(&solvers[1], NULL, text, sizeof text));
  subject.honest = solvers[1];
  solvers[1].solve = give_up;
  FILE *output = tmpfile();
  fputs("o 2\nv -a b\nv -c 9\n", output);
  fflush(output);
  snprintf(text, sizeof text, "/proc/self/fd/%d", fileno(output));
  heap.armed = true;
  pbe_problem *problem = NULL;
  pbe_status status = pbe_problem_parse(context, "p", TEXT, strlen(TEXT), 0, &problem);
  STEP(pbe_problem_verify_output(problem, text, 0, ignore_model, NULL));
  STEP(pbe_problem_list_violated(problem, NULL, 0, ignore_violation, NULL));
  STEP(pbe_problem_enumerate(problem, &solvers[0], 0, ignore_model, NULL, &(bool){false}));
  STEP(pbe_problem_set_bound(problem, "1"));
  STEP(pbe_problem_find_conflict(problem, &solvers[1], NULL, NULL, &(pbe_answer){PBE_UNKNOWN}));
  pbe_problem_destroy(problem);
  solvers[0].close(solvers[0].self);
  solvers[1].close(solvers[1].self);
  fclose(output);
  return status;
}

static pbe_status probe_encoders(pbe_context *context) {
  const pbe_term terms[] = {{2, 1}, {3, 2}, {5, 3}, {5, 4}, {7, 5}};
  const pbe_constraint constraint = {.terms = terms, .count = 5, .bound = 11};
  const pbe_setup *setup = NULL;
  pbe_status status = PBE_OK;
  for (size_t i = 0; STEP(pbe_setup_at(context, i, &setup)) == PBE_OK && setup != NULL; i++) {
    pbe_probe *probe = NULL;
    const pbe_cnf *cnf = NULL;
    if (setup->encoder->kinds & PBE_KIND_PB) {
      STEP(pbe_probe_create(context, setup->name, NULL, &probe));
      STEP(pbe_probe_encode(probe, &constraint, true, &cnf));
    }
    pbe_probe_destroy(probe);
  }
  return status;
}

static void each_failure_is_reported(void **state) {
  (void)state;
  subject.proof = -1;
  fail_each(configure, true);
  fail_each(build_formula, false);
  fail_each(probe_encoders, false);
  fail_each(work_with_solutions, false);
  for (size_t i = 0; i < 2; i++) {
    subject.text = i == 0 ? PROBLEM : PACKING;
    subject.bound = i == 0 ? "39" : "32";
    fail_each(write_problem, false);
    fail_each(solve_problem, false);
  }
  subject.proof = open("/dev/null", O_WRONLY);
  for (size_t i = 0; i < 2; i++) {
    subject.text = i == 0 ? PROBLEM : PACKING;
    fail_each(solve_problem, false);
  }
  close(subject.proof);
}

int main(void) {
  const struct CMUnitTest tests[] = {cmocka_unit_test(each_failure_is_reported)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}
