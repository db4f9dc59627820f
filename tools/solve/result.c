/* Prints the answer of `solve`, whether the search ends by itself or is stopped.
 *
 * When a signal or a limit stops the search, the best model must still be printed, from within a
 * signal handler (see cli/stop.c). There nothing may be allocated. So each better model is
 * copied as finished text when it is found, and the pointer to it changes only while signals are
 * held. The handler finds a whole model, and only has to write it. The same goes for a proved bound
 * and a conflict. */
#include "solve/result.h"

#include "cli/memory.h"
#include "cli/progress.h"
#include "cli/proof.h"
#include "cli/stop.h"
#include "cli/system.h"
#include "cli/values.h"
#include "solve/model_text.h"
#include "solve/stats.h"

#include <errno.h>
#include <fcntl.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum { SHOWN_DIGITS = 20 }; /* of a value in the progress bar */

static struct {
  int fd;
  const cli_args *args;
  void (*clean_up)(void);
  const pbe_solver *solver;
  pbe_problem_info info;
  bool start_leads; /* the search has found nothing as good as the start */

  /* These change only while signals are held. */
  char *model; /* its lines */
  const char *cost;
  char *bound; /* no solution is better */
  pbe_answer settled;
  bool announced; /* the `s` line is out */
  uint64_t listed;
  bool list_complete;
  char *conflict; /* its lines */
  bool minimal;
} result;

static _Noreturn void leave(int code) {
  close(result.fd);
  if (result.clean_up != NULL) {
    result.clean_up();
  }
  if (result.solver != NULL) {
    pbe_solver_halt(result.solver);
  }
  _exit(code);
}

static void print(const char *text) {
  if (cli_write(result.fd, text, strlen(text))) {
    return;
  }
  if (errno == EPIPE) {
    cli_stop(SIGPIPE);
  }
  leave(cli_system_error("standard output", "write"));
}

static void announce(pbe_answer answer) {
  static const char *const lines[] = {"s UNKNOWN\n", "s SATISFIABLE\n", "s UNSATISFIABLE\n",
                                      "s OPTIMUM FOUND\n"};
  if (!result.announced) {
    result.announced = true;
    print(lines[answer / 10]);
  }
}

static void print_stop(const char *cause, const char *consequence) {
  print("c stopped by ");
  print(cause);
  print(consequence);
}

static void print_conflict(const char *cause) {
  if (result.conflict == NULL) {
    print_stop(cause, " before a conflict was found\n");
    return;
  }
  print(result.conflict);
  if (!result.minimal) {
    print_stop(cause, "; the conflict may not be minimal\n");
  }
}

/* If the listing has not begun, the best model stands in for it, and counts if it is optimal. */
static void print_count(pbe_answer answer, const char *cause) {
  const bool unproved = answer == PBE_SATISFIABLE && result.cost != NULL;
  if (unproved) {
    print_stop(cause, "; the model may not be optimal, and is not counted\n");
  } else if (answer != PBE_UNSATISFIABLE && !result.list_complete) {
    print_stop(cause, "; there may be more solutions\n");
  }
  char line[48];
  sprintf(line, "c solutions %" PRIu64 "\n", result.listed + (result.model != NULL && !unproved));
  print(line);
}

/* `cause` is what has ended the work, in case it is unfinished. Returns the answer printed. */
static pbe_answer print_answer(pbe_answer answer, const char *cause) {
  if (result.settled != PBE_UNKNOWN) {
    answer = result.settled;
  } else if (answer == PBE_UNKNOWN && result.model != NULL) {
    answer = PBE_SATISFIABLE;
  }
  stats_note_unused(result.args, result.info.optimise);
  if (cli_flag(result.args, "stats")) {
    stats_print(print);
  }
  if (result.bound != NULL && (answer == PBE_SATISFIABLE || answer == PBE_UNKNOWN)) {
    print(result.info.maximise ? "c upper-bound " : "c lower-bound ");
    print(result.bound);
    print("\n");
  }
  if (cli_flag(result.args, "proof") && !cli_proof_is_written()) {
    print_stop(cause, "; no proof is written\n");
  }
  announce(answer);
  if (result.model != NULL && answer != PBE_UNSATISFIABLE) {
    print(result.model);
  }
  if (answer == PBE_UNSATISFIABLE && cli_flag(result.args, "conflict")) {
    print_conflict(cause);
  }
  if (cli_flag(result.args, "all")) {
    print_count(answer, cause);
  }
  return answer;
}

static void on_stop(int cause) {
  if (cause == SIGPIPE || cause == SIGQUIT) {
    return;
  }
  if (cause == CLI_STOP_MEMORY) {
    cli_report_stop(cause);
  }
  leave((int)print_answer(PBE_UNKNOWN, cause == CLI_STOP_MEMORY ? "a lack of memory"
                                       : cause == CLI_STOP_TIME ? "the time limit"
                                                                : "a signal"));
}

void result_begin(const cli_args *args) {
  result.args = args;
  result.fd = fcntl(STDOUT_FILENO, F_DUPFD_CLOEXEC, STDERR_FILENO + 1);
  dup2(STDERR_FILENO, STDOUT_FILENO);
  stats_begin();
  cli_on_stop(on_stop);
}

void result_detach(void) {
  cli_on_stop(NULL);
  close(result.fd);
}

void result_on_end(void (*clean_up)(void)) { result.clean_up = clean_up; }

void result_halt_at_end(const pbe_solver *solver) { result.solver = solver; }

void result_describe(const pbe_problem_info *info) { result.info = *info; }

int result_compare(const char *a, const char *b) {
  const int order = value_compare(a, b, result.info.reversed);
  return result.info.maximise ? -order : order;
}

static const char *abridge(const char *value, char *room) {
  snprintf(room, SHOWN_DIGITS + sizeof "...", "%.*s%s", SHOWN_DIGITS, value ? value : "?",
           value != NULL && strlen(value) > SHOWN_DIGITS ? "..." : "");
  return room;
}

/* While signals are held, after a change of either bound. */
static void update_bounds(void) {
  if (result.cost != NULL && result.bound != NULL &&
      result_compare(result.cost, result.bound) < 0) {
    result_fail_on_disagreement();
  }
  char rooms[2][SHOWN_DIGITS + sizeof "..."], text[sizeof rooms + sizeof ":  <= optimum <= "];
  snprintf(text, sizeof text, ": %s <= optimum <= %s",
           abridge(result.info.maximise ? result.cost : result.bound, rooms[0]),
           abridge(result.info.maximise ? result.bound : result.cost, rooms[1]));
  cli_progress_detail(result.info.optimise ? text : "");
}

void result_prove(void *unused, const char *bound) {
  (void)unused;
  if (result.bound == NULL || result_compare(result.bound, bound) < 0) {
    char *copy = cli_checked(strdup(bound));
    const sigset_t held = cli_hold_signals();
    free(result.bound);
    result.bound = copy;
    update_bounds();
    cli_release_signals(&held);
  }
}

void result_keep(const char *cost, const char *text) {
  if (result.start_leads) {
    const int order = cost != NULL ? result_compare(cost, result.cost) : 0;
    result.start_leads = order > 0;
    if (order >= 0) {
      return;
    }
  }
  char *copy = cli_checked(strdup(text));
  const char *line = cost != NULL ? arena_format("o %s\n", cost) : "";
  cost = cost != NULL ? arena_copy(cost) : NULL;
  const sigset_t held = cli_hold_signals();
  cli_progress_clear();
  free(result.model);
  result.model = copy;
  result.cost = cost;
  print(line);
  update_bounds();
  cli_release_signals(&held);
}

void result_start_from(const char *cost, const char *text) {
  result_keep(cost, text);
  result.start_leads = true;
}

void result_check(pbe_answer answer) {
  if (result.start_leads && (answer == PBE_OPTIMUM || answer == PBE_UNSATISFIABLE)) {
    result_fail_on_disagreement();
  }
}

void result_improve(void *unused, const pbe_model *model) {
  (void)unused;
  char *text = model_text(model);
  result_keep(model->cost, text);
  free(text);
}

const char *result_cost(void) { return result.cost; }

void result_settle(pbe_answer answer) {
  const sigset_t held = cli_hold_signals();
  cli_progress_clear();
  cli_progress_detail("");
  result.settled = answer;
  announce(answer);
  cli_release_signals(&held);
}

void result_list(void *unused, const pbe_model *model) {
  (void)unused;
  char *text = model_text(model);
  const sigset_t held = cli_hold_signals();
  cli_progress_clear();
  if (result.settled == PBE_UNKNOWN) {
    result_settle(PBE_SATISFIABLE);
  }
  free(result.model);
  result.model = NULL;
  result.listed++;
  print(text);
  cli_release_signals(&held);
  free(text);
}

pbe_answer result_list_end(bool complete) {
  result.list_complete = complete && result.listed > 0;
  return result.listed > 0 ? result.settled : complete ? PBE_UNSATISFIABLE : PBE_UNKNOWN;
}

void result_conflict(void *unused, const pbe_conflict *conflict) {
  (void)unused;
  char *text = conflict_text(conflict);
  const sigset_t held = cli_hold_signals();
  free(result.conflict);
  result.conflict = text;
  result.minimal = conflict->minimal;
  cli_release_signals(&held);
}

void result_finish(pbe_answer answer) {
  cli_hold_signals();
  cli_progress_clear();
  fflush(stdout);
  const bool at_limit = result.listed == cli_count(result.args, "all", UINT64_MAX);
  leave((int)print_answer(answer, at_limit ? "the limit of --all" : "the solver"));
}

void result_fail(int code) {
  cli_hold_signals();
  cli_progress_clear();
  fflush(stdout);
  if (result.model != NULL || result.announced) {
    print_answer(PBE_UNKNOWN, "an error");
  }
  leave(code);
}

void result_fail_on_disagreement(void) {
  cli_hold_signals();
  free(result.bound);
  result.bound = NULL;
  result_fail(cli_error(
      "pbenc: the search has ruled out a solution that is known; run 'pbenc check' on the "
      "encoders, or try another solver"));
}
