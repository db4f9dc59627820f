#include "read/reading.h"

#include <signal.h>
#include <sys/time.h>
#include <unistd.h>

/* What the timer's handler works on. */
static pbe_context *reading_context;
static int pipe_ends[2];
static const char *volatile unsent;

/* Sends a byte at each tick, then the end; with nothing to send it interrupts the reader. */
static void on_tick(int signal_number) {
  (void)signal_number;
  if (unsent == NULL) {
    pbe_interrupt(reading_context);
  } else if (*unsent != '\0') {
    unsent += write(pipe_ends[1], unsent, 1) == 1;
  } else if (pipe_ends[1] >= 0) {
    close(pipe_ends[1]);
    pipe_ends[1] = -1;
  }
}

static void read_slow_pipe(reading *r, const char *text, int signal_flags) {
  *r = (reading){.context = pbe_create()};
  reading_context = r->context;
  unsent = text;
  assert_int_equal(pipe(pipe_ends), 0);
  assert_int_equal(dup2(pipe_ends[0], STDIN_FILENO), STDIN_FILENO);
  const struct sigaction action = {.sa_handler = on_tick, .sa_flags = signal_flags};
  sigaction(SIGALRM, &action, NULL);
  setitimer(ITIMER_REAL, &(struct itimerval){{0, 1000}, {0, 1000}}, NULL);
  r->status = pbe_problem_read(r->context, "-", 0, &r->problem);
  setitimer(ITIMER_REAL, &(struct itimerval){{0, 0}, {0, 0}}, NULL);
  close(pipe_ends[0]);
  if (pipe_ends[1] >= 0) {
    close(pipe_ends[1]);
  }
}

static void reads_standard_input_through_signals(void **state) {
  (void)state;
  reading r;
  read_slow_pipe(&r, "\xef\xbb\xbfp cnf 2 1\r\n1 -2 0\r\n", 0);
  assert_problem(&r, "cnf +1 1 +1 ~2 >= 1;");
  forget(&r);
  read_slow_pipe(&r, "x1 ?", 0);
  assert_message(pbe_message(r.context), "<stdin>:1:4:");
  forget(&r);
}

static void a_silent_pipe_can_be_interrupted(void **state) {
  (void)state;
  reading r;
  read_slow_pipe(&r, NULL, SA_RESTART);
  assert_int_equal(r.status, PBE_ERROR_INTERRUPTED);
  forget(&r);
}

static void reads_a_file_or_says_why_not(void **state) {
  (void)state;
  reading r = {.context = pbe_create()};
  assert_int_equal(pbe_problem_read(r.context, "no/such.opb", 0, &r.problem), PBE_ERROR_IO);
  assert_message(pbe_message(r.context), "no/such.opb: cannot open: No such file");
  assert_int_equal(pbe_problem_read(r.context, ".", 0, &r.problem), PBE_ERROR_IO);
  assert_message(pbe_message(r.context), ".: cannot read: Is a directory");
  assert_int_equal(pbe_problem_read(r.context, NULL, 0, &r.problem), PBE_ERROR_USAGE);
  assert_int_equal(pbe_problem_parse(r.context, "in", "", 0, 16, &r.problem), PBE_ERROR_USAGE);
  r.status = pbe_problem_read(r.context, PBENC_SOURCE_DIR "/tests/fuzz/problem/plain.cnf.xz", 0,
                              &r.problem);
  assert_problem(&r, "cnf +1 1 +1 ~2 >= 1; +1 2 +1 3 >= 1;");
  forget(&r);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(reads_standard_input_through_signals),
      cmocka_unit_test(a_silent_pipe_can_be_interrupted),
      cmocka_unit_test(reads_a_file_or_says_why_not),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
