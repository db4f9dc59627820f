/* Calls the encoder on one case through a probe, and tests what the case's aspect asks for.
 *
 * After calls of `tighten`, any set of the conditional bounds may be in force. So each set is
 * tested, and under it the clauses must mean "sum <= the least bound in force". The literals
 * that the encoder suggests for that bound may help propagation but must not change the models,
 * so the models are tested both without and with them. */
#include "check/run_case.h"

#include "check/brute_force.h"
#include "check/calls.h"
#include "check/child.h"
#include "check/evidence.h"
#include "check/leaks.h"
#include "check/meanings.h"
#include "check/repetition.h"

#include <inttypes.h>

static void test_encoding(const case_run *run, brute_force *tester) {
  const check_case *c = run->c;
  const pbe_lit condition = run->cnf->condition;
  const pbe_lit negated = -condition;
  const char *premise = c->conditional ? "Under a true condition" : "";
  const expectation holds = {premise,  &condition, c->conditional,
                             c->lower, c->bound,   .demand = c->demand};
  const expectation switched_off = {"Under a false condition", &negated, 1, .upper = INT64_MAX};
  if (brute_force_confirms(tester, &holds, run->verdict) && c->conditional) {
    brute_force_confirms(tester, &switched_off, run->verdict);
  }
}

/* Bit i of `switched_off` makes the condition of tightening i false. */
static bool test_tightenings(const case_run *run, brute_force *tester, uint32_t switched_off) {
  char premise[384];
  FILE *sentence = cli_checked(fmemopen(premise, sizeof premise, "w"));
  pbe_lit conditions[CASE_MAX_TIGHTENINGS];
  expectation expected = {.premise = premise, .assumed = conditions, .upper = INT64_MAX};
  const literals *suggested = &(literals){0};
  for (size_t i = 0; i < run->c->tightening_count; i++) {
    const case_tightening call = run->c->tightenings[i];
    const bool holds = !(switched_off >> i & 1);
    fprintf(sentence, "%s %" PRId64, i == 0 ? "After `tighten` to" : ", then to", call.bound);
    if (call.conditional) {
      fputs(holds ? " (condition true)" : " (condition false)", sentence);
      conditions[expected.assumed_count++] = holds ? run->conditions[i] : -run->conditions[i];
    }
    if (holds && call.bound < expected.upper) {
      expected.upper = call.bound;
      suggested = &run->suggestions[i];
    }
  }
  bool confirmed = true;
  if (suggested->size > 0) {
    fflush(sentence);
    confirmed = brute_force_confirms(tester, &expected, run->verdict);
    fputs(", assuming the suggested literals", sentence);
  }
  fclose(sentence);
  expected.suggested = suggested->data;
  expected.suggested_count = suggested->size;
  expected.demand = run->c->demand;
  return confirmed && brute_force_confirms(tester, &expected, run->verdict);
}

static void test_models(const case_run *run) {
  brute_force *tester = brute_force_create(run->c, run->cnf,
                                           run->check->shrinking    ? 0
                                           : run->check->effort > 1 ? 4
                                                                    : 1);
  uint32_t conditional_calls = 0;
  for (size_t i = 0; i < run->c->tightening_count; i++) {
    conditional_calls |= (uint32_t)run->c->tightenings[i].conditional << i;
  }
  if (run->c->tightening_count == 0) {
    test_encoding(run, tester);
  }
  for (uint32_t switched_off = 0; run->c->tightening_count > 0 && switched_off <= conditional_calls;
       switched_off++) {
    if ((switched_off & ~conditional_calls) == 0 && !test_tightenings(run, tester, switched_off)) {
      break;
    }
  }
  if (run->verdict->fault != FAULT_NONE) {
    const query failed = brute_force_last_query(tester);
    evidence_of_query(run, &failed);
  }
  brute_force_destroy(tester);
}

static void test_estimate(const case_run *run) {
  uint64_t estimate = 0;
  if (calls_estimate(run, &estimate) && estimate != run->verdict->clauses) {
    verdict_set(run->verdict, FAULT_ESTIMATE,
                "`estimate` says %" PRIu64 " clauses, but `encode` adds %" PRIu64 ".", estimate,
                run->verdict->clauses);
    run->verdict->in_estimate = true;
    evidence_of_estimate(run);
  }
}

static void test_aspect(case_run *run) {
  const bool made = calls_make_clauses(run);
  const case_aspect aspect = run->c->aspect;
  if (made && aspect == ASPECT_MODELS) {
    test_models(run);
  } else if (made && aspect == ASPECT_ESTIMATE) {
    test_estimate(run);
  } else if (made && aspect == ASPECT_REPEAT) {
    test_repetition(run);
  } else if (made && aspect == ASPECT_DERIVE) {
    test_meanings(run);
  } else if (aspect == ASPECT_STOP && run->verdict->fault == FAULT_NONE &&
             run->check->encoder->estimate != NULL) {
    calls_estimate(run, &(uint64_t){0});
  }
}

check_fault run_case(checker *check) {
  shared_state *shared = check->shared;
  shared->verdict = (verdict){0};
  shared->evidence[0] = '\0';
  const resources before = resources_in_use();
  case_run run;
  if (calls_begin(&run, check, &shared->current, &shared->verdict)) {
    test_aspect(&run);
  }
  calls_end(&run);
  if (check->seek_leaks && shared->verdict.fault == FAULT_NONE) {
    test_leaks(check, &before);
  }
  return shared->verdict.fault;
}

static void child_main(void *check) { run_case(check); }

check_fault run_case_in_child(checker *check) {
  child_run(check, child_main, check);
  return check->shared->verdict.fault;
}
