#include "support/proof.h"

#include "support/made_problem.h"
#include "support/testing.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/wait.h>
#include <unistd.h>

enum { LINE = 256, OUTPUT = 4096 };

static int proof = -1;

/* Its exit code, which is 127 if it is missing. */
static int run_veripb(char *const *arguments, char output[OUTPUT]) {
  const int log = memfd_create("log", 0);
  const pid_t child = fork();
  assert_true(log >= 0 && child >= 0);
  if (child == 0) {
    dup2(log, STDOUT_FILENO);
    dup2(log, STDERR_FILENO);
    execvp("veripb", arguments);
    _exit(127);
  }
  int status = 0;
  assert_int_equal(waitpid(child, &status, 0), child);
  const ssize_t size = pread(log, output, OUTPUT - 1, 0);
  output[size < 0 ? 0 : size] = '\0';
  close(log);
  return WIFEXITED(status) ? WEXITSTATUS(status) : -1;
}

void proof_need_veripb(void) {
  char output[OUTPUT];
  if (run_veripb((char *[]){"veripb", "--version", NULL}, output) != 0) {
    const char *needed = getenv("PBENC_NEED_VERIPB");
    print_error("NO PROOF WAS CHECKED, as veripb is not installed\n");
    assert_false(needed != NULL && strcmp(needed, "1") == 0);
    skip();
  }
}

void proof_attach(pbe_problem *problem) {
  proof = memfd_create("proof", 0);
  assert_true(proof >= 0);
  pbe_problem_set_proof(problem, proof);
}

static void check(pbe_problem *problem, const char *text, const char *verdict) {
  const int formula = memfd_create("formula", 0);
  pbe_problem_set_proof(problem, -1);
  if (pbe_problem_proof_obstacle(problem) == NULL) {
    assert_int_equal(write(formula, text, strlen(text)), strlen(text));
  } else {
    assert_int_equal(pbe_problem_encode(problem, PBE_FORMAT_OPB_2024, formula), PBE_OK);
  }
  char paths[2][LINE];
  snprintf(paths[0], LINE, "/dev/fd/%d", formula);
  snprintf(paths[1], LINE, "/dev/fd/%d", proof);
  char output[OUTPUT];
  const int code = run_veripb((char *[]){"veripb", "--opb", paths[0], paths[1], NULL}, output);
  close(formula);
  close(proof);
  if (code != 0 || strstr(output, verdict) == NULL) {
    fprintf(stderr, "%s%s", text, output);
    fail_msg("VeriPB does not say '%s'", verdict);
  }
}

void proof_check_translation(pbe_problem *problem, const char *text) {
  check(problem, text, "s VERIFIED NO CONCLUSION");
}

void proof_check_answer(pbe_problem *problem, const char *text, pbe_answer answer,
                        pbe_int128 least) {
  char number[NUMBER_TEXT];
  char bounds[LINE] = "s VERIFIED BOUNDS";
  if (pbe_problem_proof_obstacle(problem) == NULL) {
    const char *value = number_text(least, number);
    snprintf(bounds, LINE, "s VERIFIED BOUNDS %s <= obj <= %s\n", value, value);
  }
  const bool optimises = pbe_problem_describe(problem)->optimise;
  check(problem, text,
        answer == PBE_OPTIMUM       ? bounds
        : answer == PBE_SATISFIABLE ? "s VERIFIED SATISFIABLE"
        : optimises                 ? "s VERIFIED BOUNDS INF <= obj <= INF"
                                    : "s VERIFIED UNSATISFIABLE");
}
