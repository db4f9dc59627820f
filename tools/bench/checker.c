/* The export and the check each get a process of their own, outside the time of the proof. */
#include "bench/checker.h"

#include "bench/conclusion.h"
#include "bench/worker.h"
#include "cli/files.h"
#include "cli/proof.h"

#include <fcntl.h>
#include <inttypes.h>
#include <math.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#define EXPORT_FILE "export.opb"

enum { CANNOT_RUN = 127 }; /* as in the shell */

static void execute(texts words) {
  CLI_PUSH(words, NULL);
  execvp(words.data[0], (char *const *)words.data);
  cli_system_error(words.data[0], "run");
  _exit(CANNOT_RUN);
}

/* The file that worker_prove has read, where `folder` holds the scratch files. */
static const char *input_path(const task *job, const char *folder) {
  const char *file = job->args->operands.data[0];
  if (job->outcome->unpacked) {
    return arena_format("%s/%s", folder, task_unpacked_name(job));
  }
  return *file == '-' ? arena_format("./%s", file) : file;
}

/* The parser is named, since the file's ending may mislead. */
static texts check_command(const task *job, const char *folder) {
  const bool exported = job->outcome->exported;
  const pbe_format format = exported ? PBE_FORMAT_OPB : job->outcome->format;
  texts words = {0};
  CLI_PUSH(words, cli_text(job->args, "checker", ""));
  CLI_PUSH(words, arena_format("--%s", cli_proof_parser(format)));
  CLI_PUSH(words, exported ? arena_format("%s/" EXPORT_FILE, folder) : input_path(job, folder));
  CLI_PUSH(words, arena_format("%s/" TASK_PROOF_FILE, folder));
  return words;
}

/* ---- Keeping a rejected proof ---- */

/* It leaves the kept proof as it is. */
static texts solve_command(const task *job, const char *folder) {
  cli_args own = {0};
  for (size_t i = 0; i < job->args->settings.size; i++) {
    if (text_has_word(TASK_SETUP_OPTIONS " bound", job->args->settings.data[i].name)) {
      CLI_PUSH(own.settings, job->args->settings.data[i]);
    }
  }
  if (cli_flag(job->args, "seed")) {
    cli_add_setting(&own, "solver-option", arena_format("seed=%" PRId32, worker_seed(job->args)));
  }
  cli_add_setting(&own, "proof", arena_format("%s/again.pbp", folder));
  texts words = {0};
  CLI_PUSH(words, file_own_program());
  CLI_PUSH(words, "solve");
  CLI_PUSH(words, input_path(job, folder));
  cli_settings_to_words(&words, &own);
  return words;
}

static const char *keep_folder(const task *job) {
  const char *folder = cli_text(job->args, "keep", "");
  return *folder == '-' ? arena_format("./%s", folder) : folder;
}

/* The scratch folder is often on another file system, which rename(2) cannot leave. */
static void move_scratch(void *user) {
  const task *job = user;
  const char *folder = keep_folder(job);
  FILE *script = fopen(task_path(job, "repeat.sh"), "w");
  if (script) {
    const texts solve = solve_command(job, folder);
    const texts check = check_command(job, folder);
    fprintf(script, "%s\n%s\n", texts_shell_line(&solve), texts_shell_line(&check));
    fclose(script);
  }
  chmod(job->scratch, 0755);
  file_remove_folder(folder);
  file_make_folder(file_beside(folder, "."));
  execlp("mv", "mv", "--", job->scratch, folder, (char *)NULL);
  _exit(cli_system_error("mv", "run"));
}

static void reject(task *job, const char *reason, proof_check *check) {
  const char *folder = keep_folder(job);
  const process_usage moved = process_run(move_scratch, job, (process_limits){INFINITY, INFINITY});
  check->outcome = moved.end == PROCESS_ABANDONED ? PROOF_MISSING : PROOF_REJECTED;
  check->message = moved.end == PROCESS_EXITED && moved.code == 0
                       ? arena_format("%s; repeat with: sh %s", reason,
                                      text_shell_word(arena_format("%s/repeat.sh", folder)))
                       : arena_format("%s; its files could not be kept", reason);
}

/* ---- Checking ---- */

static void write_export(void *user) {
  task *job = user;
  task_redirect(job);
  pbe_problem *problem = worker_read(job);
  const int fd = open(task_path(job, EXPORT_FILE), O_WRONLY | O_CREAT, 0666);
  worker_check(job, pbe_problem_encode_once(problem, PBE_FORMAT_OPB_2024, fd));
}

static void run_checker(void *user) {
  const task *job = user;
  task_redirect(job);
  setenv("RUST_BACKTRACE", "0", 1);
  execute(check_command(job, job->scratch));
}

/* ": " and the start of the standard error, on one line; or nothing. */
static const char *complaint(const task *job) {
  char start[300] = "";
  const int fd = open(task_path(job, "stderr"), O_RDONLY);
  if (fd < 0) {
    return "";
  }
  const bool found = read(fd, start, sizeof start - 1) > 0;
  close(fd);
  const texts lines = text_split(found ? start : "", "\n", false);
  const char *text = "";
  for (size_t i = 0; i < lines.size; i++) {
    text = arena_format("%s%s %s", text, i == 0 ? ":" : "", lines.data[i]);
  }
  return text;
}

static bool export_is_ready(task *job, proof_check *check) {
  const process_limits unmeasured = {task_unmeasured_seconds(job->limits.seconds), INFINITY};
  const process_usage usage = process_run(write_export, job, unmeasured);
  if (usage.end == PROCESS_EXITED && usage.code == 0) {
    return true;
  }
  check->outcome = usage.end == PROCESS_ABANDONED ? PROOF_MISSING : PROOF_UNPROVABLE;
  check->message = arena_format("the export was not written%s%s",
                                *job->outcome->message ? ": " : "", job->outcome->message);
  return false;
}

/* Why the proof is rejected; NULL if it is not, and `check` then has the outcome. */
static const char *find_flaw(task *job, const run *answered, proof_check *check) {
  const process_limits limits = {cli_seconds(job->args, "check-time-limit", 1),
                                 job->limits.megabytes};
  const process_usage usage = process_run(run_checker, job, limits);
  if (usage.end == PROCESS_ABANDONED) {
    return NULL;
  }
  check->check_seconds = usage.wall_seconds;
  if (usage.end == PROCESS_OUT_OF_TIME || usage.end == PROCESS_OUT_OF_MEMORY) {
    check->outcome = usage.end == PROCESS_OUT_OF_TIME ? PROOF_CHECK_TIMEOUT : PROOF_CHECK_MEMOUT;
    return NULL;
  }
  if (usage.end == PROCESS_SIGNALLED || usage.code == CANNOT_RUN) {
    check->outcome = PROOF_CHECK_CRASH;
    check->message = arena_format(
        "the checker failed: %s%s",
        usage.end == PROCESS_SIGNALLED ? strsignal(usage.code) : "no start", complaint(job));
    return NULL;
  }
  if (usage.code != 0) {
    return arena_format("the checker exits with %d%s", usage.code, complaint(job));
  }
  const char *mismatch =
      conclusion_mismatch(task_path(job, "stdout"), answered, &job->outcome->features,
                          job->outcome->exported ? task_path(job, EXPORT_FILE) : NULL);
  check->outcome = mismatch ? PROOF_REJECTED : PROOF_ACCEPTED;
  return mismatch;
}

static proof_check without_proof(const run *proved) {
  if (proved->status == RUN_TIMEOUT || proved->status == RUN_MEMOUT) {
    return proof_check_blank(proved->status == RUN_TIMEOUT ? PROOF_TIMEOUT : PROOF_MEMOUT);
  }
  proof_check check = proof_check_blank(PROOF_UNPROVABLE);
  check.message = proved->message ? proved->message : run_status_names[proved->status];
  return check;
}

proof_check checker_judge(task *job, const run *answered, const run *proved) {
  proof_check check = proof_check_blank(PROOF_MISSING);
  if (proved->status == RUN_WRONG) {
    reject(job, arena_format("with a proof, the model is wrong: %s", proved->message), &check);
    return check;
  }
  if (!run_answer(proved)) {
    return without_proof(proved);
  }
  struct stat file;
  check.about = job->outcome->exported ? "export" : "input";
  check.seconds = proved->measure[MEASURE_WALL];
  check.bytes = stat(task_path(job, TASK_PROOF_FILE), &file) == 0 ? (double)file.st_size : NAN;
  if (job->outcome->exported && !export_is_ready(job, &check)) {
    return check;
  }
  const char *flaw = strcmp(run_answer(proved), run_answer(answered)) == 0
                         ? find_flaw(job, answered, &check)
                         : arena_format("the answer is %s with a proof, and %s without",
                                        run_answer(proved), run_answer(answered));
  if (flaw) {
    reject(job, flaw, &check);
  }
  return check;
}
