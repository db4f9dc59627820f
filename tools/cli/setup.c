/* Hands the shared options to the library. */
#include "cli/setup.h"

#include "cli/progress.h"
#include "cli/stop.h"

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

const cli_kind_option cli_kind_options[CLI_KIND_COUNT] = {
    {"encoder", PBE_KIND_PB}, {"cardinality", PBE_KIND_CARDINALITY}, {"amo", PBE_KIND_AMO}};

static bool muted;

void cli_mute_warnings(void) { muted = true; }

/* A command may make several contexts from the same options, and each would warn alike. */
static void print_warning(void *user, const char *message) {
  static texts printed;
  (void)user;
  if (!muted && texts_find(&printed, message) == printed.size) {
    CLI_PUSH(printed, arena_copy(message));
    cli_note("%s", message);
  }
}

texts cli_assignments(const cli_args *args) {
  texts all = {0};
  for (size_t i = 0; i < args->settings.size; i++) {
    const cli_setting setting = args->settings.data[i];
    if (strcmp(setting.name, "set") == 0) {
      CLI_PUSH(all, setting.value);
    } else if (strcmp(setting.name, "strategy") == 0) {
      CLI_PUSH(all, arena_format("optimise.strategy=%s", setting.value));
    }
  }
  return all;
}

static pbe_status load_plugins(const cli_args *args, pbe_context *context) {
  pbe_status status = PBE_OK;
  size_t cursor = 0;
  for (const char *path; status == PBE_OK && (path = cli_next(args, "plugin", &cursor)) != NULL;) {
    status = pbe_load_plugins(context, path);
  }
  return status;
}

static pbe_status set_encoders(const cli_args *args, pbe_context *context) {
  pbe_status status = PBE_OK;
  for (size_t i = 0; status == PBE_OK && i < CLI_KIND_COUNT; i++) {
    const char *names = cli_text(args, cli_kind_options[i].option, NULL);
    if (names != NULL) {
      status = pbe_set_encoders(context, cli_kind_options[i].kind, names);
    }
  }
  return status;
}

/* Plugins come before the policy that may name them, and that before its set-ups are named. */
static pbe_status configure(const cli_args *args, const char *policy, pbe_context *context) {
  pbe_status status = load_plugins(args, context);
  if (status == PBE_OK && policy != NULL && policy[0] != '\0') {
    status = pbe_load_policy(context, policy);
  }
  if (status == PBE_OK) {
    status = set_encoders(args, context);
  }
  const texts assignments = cli_assignments(args);
  for (size_t i = 0; status == PBE_OK && i < assignments.size; i++) {
    status = pbe_set_option(context, assignments.data[i]);
  }
  if (status == PBE_OK && cli_flag(args, "max-clauses")) {
    status = pbe_set_max_clauses(context, cli_count(args, "max-clauses", 0));
  }
  return status;
}

void cli_set_threads(pbe_context *context, uint64_t threads) {
  pbe_set_threads(context, threads < UINT32_MAX ? (uint32_t)threads : UINT32_MAX);
}

int cli_context_create(const cli_args *args, const char *policy, pbe_context **context) {
  *context = cli_checked(pbe_create());
  pbe_on_warning(*context, print_warning, NULL);
  cli_set_threads(*context, cli_count(args, "threads", 1));
  if (policy == NULL) {
    policy = cli_text(args, "policy", getenv("PBENC_POLICY"));
  }
  const int code = cli_run_status(*context, configure(args, policy, *context));
  if (code != CLI_OK) {
    pbe_destroy(*context);
    *context = NULL;
  }
  return code;
}

void cli_apply_limits(const cli_args *args) {
  signal(SIGINT, SIG_DFL); /* a script's background jobs start with it ignored */
  cli_catch_signals();
  cli_catch_failed_allocations();
  cli_set_limits(cli_seconds(args, "time-limit", 0), cli_count(args, "memory-limit", 0));
}

static void show_progress(void *user, uint64_t done, uint64_t total) {
  (void)user;
  cli_progress_update(done, total);
}

pbe_status cli_problem_read(const cli_args *args, pbe_context *context, pbe_problem **problem) {
  const char *from = cli_text(args, "from", "");
  const uint32_t flags = (cli_flag(args, "strict") ? PBE_READ_STRICT : 0) |
                         (cli_flag(args, "proof") ? PBE_READ_FOR_PROOF : 0) |
                         (strcmp(from, "cnf") == 0 ? PBE_READ_CNF : 0) |
                         (strcmp(from, "wcnf") == 0 ? PBE_READ_WCNF : 0);
  const char *bound = cli_text(args, "bound", NULL);
  *problem = NULL;
  cli_progress_start("reading");
  if (strcmp(args->operands.data[0], "-") == 0 && isatty(STDIN_FILENO)) {
    cli_progress_stop(); /* someone is typing */
  }
  pbe_on_progress(context, show_progress, NULL);
  const pbe_status status = pbe_problem_read(context, args->operands.data[0], flags, problem);
  cli_progress_phase("encoding");
  return status == PBE_OK && bound != NULL ? pbe_problem_set_bound(*problem, bound) : status;
}

int cli_run_status(const pbe_context *context, pbe_status status) {
  if (status != PBE_OK) {
    cli_progress_stop();
  }
  if (status == PBE_ERROR_MEMORY) {
    cli_out_of_memory();
  }
  return cli_status(context, status);
}
