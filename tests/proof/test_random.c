/* VeriPB accepts the proofs for seeded random problems, and concludes what brute force finds. */
#include "support/cnf.h"
#include "support/made_policy.h"
#include "support/made_problem.h"
#include "support/proof.h"
#include "support/testing.h"

#include <fcntl.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

static const char *const NOTES[] = {
    "units: s",        "duplicates:",   "ranges:",    "weights:",
    "groups:",         "share:",        "relax: the", "relax: replaced",
    "relax: measures", "large numbers", "two halves", "complements: restated"};
enum { NOTE_COUNT = sizeof NOTES / sizeof *NOTES };

typedef struct tally {
  const char *encoder;
  uint64_t uses;
  uint64_t seen[NOTE_COUNT];
} tally;

static void count_step(void *user, const pbe_step *step) {
  tally *t = user;
  t->uses += step->encoder != NULL && t->encoder != NULL && strcmp(step->encoder, t->encoder) == 0;
  for (size_t i = 0; i < NOTE_COUNT; i++) {
    t->seen[i] += strstr(step->note, NOTES[i]) != NULL;
  }
}

/* `modular` adds clauses that no proof by definitions can derive, and one set-up of `binmerge` has
 * a clause whose derivation is not found (docs/meanings.md). All others must have a proof. */
static void refuse_omissions(void *policy, const char *text) {
  char name[32];
  if (sscanf(text, "the encoder %31s", name) == 1 && strcmp(name, "modular") != 0) {
    char section[MADE_POLICY_TEXT];
    snprintf(section, sizeof section,
             "[encoder %s]\nplugin = binmerge\ngac = on\nreduce = off\ndirect = on\nprune = off\n",
             name);
    if (strstr(policy, section) != NULL) {
      return;
    }
    snprintf(section, sizeof section, "[encoder %s]\nplugin = modular\n", name);
    assert_contains((const char *)policy, section);
  }
}

static void prove(pbe_context *context, const made_problem *made, bool solves, tally *t) {
  pbe_problem *problem = NULL;
  assert_ok(context, made_problem_read(made, context, &problem));
  assert_ok(context, pbe_problem_explain(problem, count_step, t));
  proof_attach(problem);
  if (solves) {
    pbe_answer answer = PBE_UNKNOWN;
    pbe_int128 optimum = 0;
    pbe_solver solver;
    char message[128];
    assert_true(pbe_solver_open(&solver, NULL, message, sizeof message));
    assert_ok(context, pbe_problem_solve(problem, &solver, NULL, NULL, &answer));
    solver.close(solver.self);
    assert_int_equal(answer != PBE_UNSATISFIABLE, made_problem_optimum(made, &optimum));
    proof_check_answer(problem, made->text, answer, made->maximise ? -optimum : optimum);
  } else {
    const int nowhere = open("/dev/null", O_WRONLY);
    assert_ok(context, pbe_problem_encode(problem, PBE_FORMAT_CNF, nowhere));
    close(nowhere);
    proof_check_translation(problem, made->text);
  }
  pbe_problem_destroy(problem);
}

static made_problem made;

static void every_step_of_presolving_is_proved(void **state) {
  (void)state;
  proof_need_veripb();
  uint64_t random = 1;
  tally t = {0};
  pbe_context *context = pbe_create();
  char policy[MADE_POLICY_TEXT];
  pbe_on_warning(context, refuse_omissions, policy);
  for (uint64_t round = 0; round < test_rounds(900); round++) {
    made_problem_draw(&made, &random, round % 5 == 0);
    assert_ok(context, made_policy_load(context, &random, policy));
    prove(context, &made, round % 2 == 0, &t);
  }
  pbe_destroy(context);
  for (size_t i = 0; i < NOTE_COUNT; i++) {
    if (t.seen[i] == 0) {
      fail_msg("no problem exercised '%s'", NOTES[i]);
    }
  }
}

/* An encoder that is asked for by name is never left out: that would be an error. */
static void every_encoder_is_proved(void **state) {
  (void)state;
  proof_need_veripb();
  uint64_t random = 2;
  for (size_t i = 0;; i++) {
    pbe_context *context = pbe_create();
    const pbe_setup *setup = NULL;
    assert_ok(context, pbe_setup_at(context, i, &setup));
    if (setup == NULL) {
      pbe_destroy(context);
      break;
    }
    const uint32_t kinds = setup->encoder->kinds;
    char names[MADE_POLICY_TEXT];
    char name[MADE_POLICY_TEXT / 2];
    snprintf(name, sizeof name, "%s", setup->name);
    snprintf(names, sizeof names, "%s,adder", name);
    tally t = {.encoder = name};
    for (pbe_kind kind = PBE_KIND_AMO; kind <= PBE_KIND_PB; kind *= 2) {
      assert_ok(context, (kinds & kind) == 0 ? PBE_OK : pbe_set_encoders(context, kind, names));
    }
    assert_ok(context, pbe_set_max_clauses(context, 3000));
    assert_ok(context, pbe_set_option(context, "optimise.strategy=down"));
    for (uint64_t round = 0;
         strcmp(name, "modular") != 0 && (round < test_rounds(40) || t.uses < 10); round++) {
      assert_in_range(round, 0, test_rounds(400));
      made_problem_draw(&made, &random, false);
      prove(context, &made, round % 2 == 0, &t);
    }
    pbe_destroy(context);
  }
}

int main(void) {
  const struct CMUnitTest tests[] = {cmocka_unit_test(every_step_of_presolving_is_proved),
                                     cmocka_unit_test(every_encoder_is_proved)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}
