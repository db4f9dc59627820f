/* Two contexts in two threads give what one gives alone. ThreadSanitizer runs this too. */
#include "support/cnf.h"
#include "support/made_policy.h"
#include "support/made_problem.h"
#include "support/testing.h"

#include <pthread.h>
#include <stdlib.h>

typedef struct worker {
  made_problem made;
  uint64_t digest;
  pbe_status status;
} worker;

static pbe_status solve_one(worker *w, pbe_context *context, uint64_t *random, bool tight_cost) {
  char text[MADE_POLICY_TEXT];
  pbe_problem *problem = NULL;
  pbe_solver solver;
  pbe_answer answer = PBE_UNKNOWN;
  made_problem_draw(&w->made, random, tight_cost);
  pbe_status status = made_policy_load(context, random, text);
  if (status == PBE_OK) {
    status = made_problem_read(&w->made, context, &problem);
  }
  if (status == PBE_OK && pbe_solver_open(&solver, NULL, text, sizeof text)) {
    status = pbe_problem_solve(problem, &solver, NULL, NULL, &answer);
    w->digest = w->digest * 31 + pbe_problem_stats(problem)->literals + answer;
    solver.close(solver.self);
  }
  pbe_problem_destroy(problem);
  return status;
}

static void *work(void *argument) {
  worker *w = argument;
  uint64_t random = 7;
  pbe_context *context = pbe_create();
  for (int32_t round = 0; round < 60 && w->status == PBE_OK; round++) {
    w->status = solve_one(w, context, &random, round % 5 == 0);
  }
  pbe_destroy(context);
  return NULL;
}

static void contexts_share_nothing(void **state) {
  (void)state;
  static worker workers[3];
  pthread_t threads[2];
  for (size_t i = 0; i < 2; i++) {
    assert_int_equal(pthread_create(&threads[i], NULL, work, &workers[i]), 0);
  }
  for (size_t i = 0; i < 2; i++) {
    assert_int_equal(pthread_join(threads[i], NULL), 0);
  }
  work(&workers[2]);
  assert_int_not_equal(workers[2].digest, 0);
  for (size_t i = 0; i < 3; i++) {
    assert_int_equal(workers[i].status, PBE_OK);
    assert_int_equal(workers[i].digest, workers[2].digest);
  }
}

int main(void) {
  const struct CMUnitTest tests[] = {cmocka_unit_test(contexts_share_nothing)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}
