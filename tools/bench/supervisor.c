/* pbenc bench-run: supervises one run. It starts the work in a child process, holds it to its
 * limits and stores what came of it. The worker notes its progress in shared memory, so the
 * formula's size and the best cost are known even after a time-out or a crash. */
#include "bench/checker.h"
#include "bench/external.h"
#include "bench/fingerprint.h"
#include "bench/worker.h"
#include "cli/files.h"
#include "cli/setup.h"
#include "results/store.h"

#include <fcntl.h>
#include <limits.h>
#include <math.h>
#include <string.h>
#include <unistd.h>

/* ": " and the last line on the work's standard error, or nothing. */
static const char *last_error_line(const task *job) {
  char tail[400] = "";
  const int fd = open(task_path(job, "stderr"), O_RDONLY);
  if (fd < 0) {
    return "";
  }
  lseek(fd, 1 - (off_t)sizeof tail, SEEK_END);
  const bool found = read(fd, tail, sizeof tail - 1) > 0;
  close(fd);
  const texts lines = text_split(found ? tail : "", "\n", false);
  return lines.size ? arena_format(": %s", lines.data[lines.size - 1]) : "";
}

static void explain_end(const task *job, process_usage usage, run *result) {
  if (usage.end == PROCESS_OUT_OF_TIME) {
    result->status = RUN_TIMEOUT;
  } else if (usage.end == PROCESS_OUT_OF_MEMORY) {
    result->status = RUN_MEMOUT;
  } else if (usage.end == PROCESS_SIGNALLED) {
    result->status = RUN_CRASH;
    result->message = arena_format("%s%s", strsignal(usage.code), last_error_line(job));
  } else if (result->status == RUN_MISSING) {
    result->status = RUN_ERROR;
    result->message =
        arena_format("exit code %d and no answer%s", usage.code, last_error_line(job));
  }
}

static run make_result(const task *job, process_usage usage) {
  const task_outcome *found = job->outcome;
  run result = run_blank();
  result.status = found->status;
  result.verified = found->verified;
  result.cost = task_value_get(&found->cost);
  result.message = *found->message ? found->message : NULL;
  if (result.status != RUN_WRONG) {
    explain_end(job, usage, &result);
  }
  result.proved_bound = run_succeeded(&result) ? NULL : task_value_get(&found->proved_bound);
  if (found->encoded) {
    result.measure[MEASURE_VARIABLES] = (double)found->variables;
    result.measure[MEASURE_CLAUSES] = (double)found->clauses;
    result.measure[MEASURE_ENCODE] = found->encode_seconds;
  }
  if (found->encoded && found->status != RUN_ENCODED) {
    result.measure[MEASURE_SOLVE] = fmax(0, usage.wall_seconds - found->encode_seconds);
  }
  task_copy_usage(job, &result);
  result.measure[MEASURE_WALL] = usage.wall_seconds;
  result.measure[MEASURE_CPU] = usage.cpu_seconds;
  result.measure[MEASURE_MEMORY] = usage.peak_megabytes;
  return result;
}

static process_usage perform(task *job) {
  if (cli_flag(job->args, "survey")) {
    return process_run(worker_survey, job, job->limits);
  }
  if (cli_flag(job->args, "command")) {
    return external_run(job);
  }
  return process_run(cli_flag(job->args, "encode-only") ? worker_encode : worker_solve, job,
                     job->limits);
}

static int perform_and_store(task *job) {
  char host[HOST_NAME_MAX + 1] = "";
  const process_usage usage = perform(job);
  if (usage.end == PROCESS_ABANDONED) {
    return CLI_ERROR;
  }
  run result = make_result(job, usage);
  gethostname(host, sizeof host - 1);
  result.host = host;
  json_t *object = run_to_json(&result);
  if (result.status == RUN_SURVEYED) {
    json_object_set_new(object, "survey", problem_features_to_json(&job->outcome->features));
  }
  return store_write(cli_text(job->args, "result", NULL), object);
}

static int prove_and_store(task *job) {
  const char *path = cli_text(job->args, "prove", NULL);
  const run answered = run_load(path);
  if (!run_answer(&answered)) {
    return cli_error("%s: has changed during the experiment", text_printable(path));
  }
  const process_usage usage = process_run(worker_prove, job, job->limits);
  if (usage.end == PROCESS_ABANDONED) {
    return CLI_ERROR;
  }
  const run proved = make_result(job, usage);
  const proof_check check = checker_judge(job, &answered, &proved);
  return check.outcome == PROOF_MISSING
             ? CLI_ERROR
             : store_write(cli_text(job->args, "result", NULL),
                           proof_check_to_json(&check, run_answer(&answered)));
}

static int check_file(const char *file, const char *expected) {
  fingerprint hash = FINGERPRINT_START;
  if (!fingerprint_file(&hash, file)) {
    return cli_system_error(text_printable(file), "read");
  }
  if (strcmp(fingerprint_text(hash), expected) != 0) {
    return cli_error("%s: has changed during the experiment", text_printable(file));
  }
  return CLI_OK;
}

/* A result is stored under the fingerprints of the plan, so they must still be true. */
static int check_unchanged(const cli_args *args) {
  const char *expected = cli_text(args, "setup-print", NULL);
  const char *checker = cli_text(args, "checker", NULL);
  int code = check_file(args->operands.data[0], cli_text(args, "file-print", ""));
  if (code == CLI_OK && checker) {
    code = check_file(checker, cli_text(args, "checker-print", ""));
  }
  if (code != CLI_OK || !expected) {
    return code;
  }
  fingerprint hash = FINGERPRINT_START;
  code = fingerprint_setup(args, &hash, NULL);
  if (code == CLI_OK && strcmp(fingerprint_text(hash), expected) != 0) {
    return cli_error("pbenc: a policy, a plugin or pbenc itself has changed during the experiment");
  }
  return code;
}

static int supervise(const cli_args *args) {
  const char *temporary = getenv("TMPDIR");
  char *scratch = arena_format("%s/pbenc-XXXXXX", temporary && *temporary ? temporary : "/tmp");
  task job = {
      args, scratch,
      .limits = {cli_seconds(args, "time-limit", 1), (double)cli_count(args, "memory-limit", 1)},
      .outcome = cli_alloc_shared(sizeof(task_outcome))};
  if (!mkdtemp(scratch)) {
    return cli_system_error(scratch, "make this folder");
  }
  const int code = cli_flag(args, "prove") ? prove_and_store(&job) : perform_and_store(&job);
  file_remove_folder(scratch);
  return code;
}

static int run_task(const cli_args *args) {
  process_become_supervisor();
  cli_mute_warnings();
  setenv("PBENC_THREADS", "1", 1); /* for `{pbenc} encode` in a command */
  const int code = check_unchanged(args);
  return code ? code : supervise(args);
}

static const cli_option options[] = {
    {"result", "FILE", "store the result here", .type = CLI_TEXT},
    {"command", "TEMPLATE", "run this outside program", .type = CLI_TEXT},
    {"survey", NULL, "only describe the problem", .type = CLI_FLAG},
    {"presolved", NULL, "describe it as the encoders get it", .type = CLI_FLAG},
    {"seed", "N", "add this to the solver's seed", .type = CLI_COUNT},
    {"encode-only", NULL, "do not solve", .type = CLI_FLAG},
    {"prove", "FILE", "prove the answer that is stored here", .type = CLI_TEXT},
    {"checker", "PATH", "check the proof with this program", .type = CLI_TEXT},
    {"check-time-limit", "SECONDS", "the time for that", .type = CLI_SECONDS},
    {"keep", "DIR", "the folder for the files of a rejected proof", .type = CLI_TEXT},
    {"file-print", "HEX", "the fingerprint that the file must have", .type = CLI_TEXT},
    {"setup-print", "HEX", "the same for policy, plugins and library", .type = CLI_TEXT},
    {"checker-print", "HEX", "the same for the checker", .type = CLI_TEXT},
    {0}};

const cli_command cli_bench_run_command = {
    .name = "bench-run",
    .operands = "FILE",
    .details = "For pbenc's own use.",
    .examples = "",
    .shared = TASK_SETUP_OPTIONS " bound time-limit memory-limit",
    .options = options,
    .run = run_task,
};
