/* pbenc bench: runs an experiment and reports it.
 *
 * It gathers the contenders (contenders.c) and the problems (problems.c), and works out which
 * runs are not stored yet (plan.c). Each of those becomes a command line of `pbenc bench-run`
 * (supervisor.c), which is started on this machine (local.c) or on a cluster (slurm.c) and
 * stores its own result. The report is made from the stored results alone. */
#include "bench/contenders.h"
#include "bench/experiment_file.h"
#include "bench/plan.h"
#include "bench/problems.h"
#include "bench/shipped.h"
#include "bench/task.h"
#include "cli/files.h"
#include "report/report.h"
#include "results/store.h"

#include <errno.h>
#include <fcntl.h>
#include <string.h>
#include <sys/file.h>

#define DEFAULT_SECONDS 60
#define DEFAULT_MEGABYTES 6000
#define MOST_SEEDS 1000

/* The command line's settings come last, and so win; its lists of contenders replace the file's. */
static int merge_settings(experiment *spec, const cli_args *args) {
  int code = CLI_OK;
  for (size_t i = 0; code == CLI_OK && i < args->operands.size; i++) {
    const char *operand = shipped_resolve(args->operands.data[i]);
    if (!operand) {
      code = CLI_ERROR;
    } else if (text_ends_with(operand, ".ini")) {
      code = experiment_file_read(spec, operand);
    } else {
      CLI_PUSH(spec->inputs, operand);
    }
  }
  size_t kept = 0;
  for (size_t i = 0; i < spec->args.settings.size; i++) {
    const cli_setting setting = spec->args.settings.data[i];
    if (!text_has_word("encoders policies strategies programs", setting.name) ||
        !cli_flag(args, setting.name)) {
      spec->args.settings.data[kept++] = setting;
    }
  }
  spec->args.settings.size = kept;
  cli_add_settings(&spec->args, args);
  return code;
}

static int read_settings(experiment *spec) {
  const cli_args *args = &spec->args;
  const char *executor = cli_text(args, "executor", "local");
  spec->folder = cli_text(args, "out", NULL);
  spec->time_limit = cli_seconds(args, "time-limit", DEFAULT_SECONDS);
  spec->memory_limit = cli_count(args, "memory-limit", DEFAULT_MEGABYTES);
  spec->seeds = cli_count(args, "seeds", 1);
  if (spec->seeds > MOST_SEEDS) {
    return cli_usage_error("bench", "--seeds needs the number of seeds, at most %d", MOST_SEEDS);
  }
  if (spec->seeds > 1 && cli_flag(args, "encode-only")) {
    cli_note("pbenc: note: --encode-only calls no solver, so --seeds is ignored");
    spec->seeds = 1;
  }
  if (!spec->folder) {
    return cli_usage_error("bench", "bench needs --out DIR, the folder for the results");
  }
  if (strcmp(executor, "local") != 0 && strcmp(executor, "slurm") != 0) {
    return cli_usage_error("bench", "--executor needs 'local' or 'slurm', not '%s'", executor);
  }
  return CLI_OK;
}

static int find_checker(experiment *spec) {
  const cli_args *args = &spec->args;
  if (!cli_flag(args, "proofs")) {
    return CLI_OK;
  }
  if (cli_flag(args, "encode-only")) {
    return cli_usage_error("bench", "--encode-only gives no answers for --proofs to prove");
  }
  const char *name = cli_text(args, "checker", "veripb");
  spec->checker = file_find_program(name);
  spec->checker_hash = FINGERPRINT_START;
  spec->check_time_limit = cli_seconds(args, "check-time-limit", 10 * spec->time_limit);
  if (!spec->checker || !fingerprint_file(&spec->checker_hash, spec->checker)) {
    return cli_error("pbenc: the proof checker '%s' is not found; install it with `cargo install "
                     "veripb`, or give its path with --checker",
                     name);
  }
  return CLI_OK;
}

static int check_contenders(const experiment *spec) {
  for (size_t i = 0; cli_flag(&spec->args, "encode-only") && i < spec->contenders.size; i++) {
    const contender *entry = &spec->contenders.data[i];
    const char *command = cli_text(&entry->args, "command", NULL);
    if (command && !strstr(command, "{cnf}")) {
      return cli_usage_error("bench", "with --encode-only, the command of '%s' must write {cnf}",
                             entry->name);
    }
  }
  return CLI_OK;
}

/* The lock lasts as long as the process, so not even a `kill -9` leaves it behind. */
static int lock_folder(const experiment *spec) {
  const char *path = arena_format("%s/runs/.lock", spec->folder);
  if (file_make_folder(spec->folder) != CLI_OK ||
      file_make_folder(arena_format("%s/runs", spec->folder)) != CLI_OK) {
    return CLI_ERROR;
  }
  const int lock = open(path, O_RDWR | O_CREAT | O_CLOEXEC, 0666);
  if (lock < 0) {
    return cli_system_error(path, "write");
  }
  if (lockf(lock, F_TLOCK, 0) != 0 && (errno == EAGAIN || errno == EACCES)) {
    return cli_error("%s: another `pbenc bench` is at work here; wait, or name another --out",
                     spec->folder);
  }
  json_t *old = json_load_file(store_plan_path(spec->folder), 0, NULL);
  const bool newer = store_number(old, "format") > STORE_FORMAT;
  json_decref(old);
  return newer ? cli_error("%s: holds results of a newer pbenc; name another --out", spec->folder)
               : CLI_OK;
}

static int run_and_report(experiment *spec) {
  results loaded = {0};
  /* Generated files go into the folder; other problems are checked before it is made. */
  const bool generates = spec->generated.size > 0;
  int code = generates ? lock_folder(spec) : CLI_OK;
  code = code ? code : problems_gather(spec);
  code = code || generates ? code : lock_folder(spec);
  code = code ? code : plan_carry_out(spec);
  code = code ? code : results_load(spec->folder, &loaded);
  code = code ? code : report_results(&loaded, NULL, false);
  if (code == CLI_OK && loaded.missing + loaded.missing_proofs > 0) {
    code = cli_error("%s: some runs were killed from outside and left no result; the same command "
                     "repeats them (Slurm's messages are in slurm/log)",
                     spec->folder);
  }
  results_release(&loaded);
  return code;
}

static int bench(const cli_args *args) {
  experiment spec = {.args.command = args->command, .descriptions = json_array()};
  int code = merge_settings(&spec, args);
  code = code ? code : read_settings(&spec);
  code = code ? code : find_checker(&spec);
  code = code ? code : contenders_gather(&spec);
  code = code ? code : check_contenders(&spec);
  code = code ? code : run_and_report(&spec);
  json_decref(spec.descriptions);
  return code;
}

static const cli_option options[] = {
    {"out", "DIR", "the folder for results and reports", .type = CLI_TEXT, .letter = 'o'},
    {"encoders", "A,B",
     "a contender for each of these encoders, on the kinds of constraint that it is made for and "
     "under --policy; 'A+A.OPTION=VALUE' adds a --set",
     .type = CLI_TEXT},
    {"policies", "P,Q",
     "a contender for each of these policies; 'P+presolve.groups=off' adds a --set",
     .type = CLI_TEXT},
    {"strategies", "S,T",
     "a contender for each of these strategies of the optimiser; 'S+optimise.trim=off' adds a "
     "--set",
     .type = CLI_TEXT},
    {"programs", "X,Y",
     "a contender for each of these solvers of OPB files, such as clasp and minisat+",
     .type = CLI_TEXT},
    {"command", "NAME=TEMPLATE",
     "a contender that is a shell command, with {opb}, {file}, {bound}, {cnf}, {tmp}, {seconds}, "
     "{seed} and {pbenc} filled in; may be repeated",
     .type = CLI_TEXT},
    {"time-limit", "SECONDS", "the limit on each run's wall time (60)", .type = CLI_SECONDS},
    {"memory-limit", "MB", "the limit on each run's memory (6000)", .least = 1, .type = CLI_COUNT},
    {"jobs", "N", "runs at a time (1; on Slurm, any number)", .least = 1, .type = CLI_COUNT,
     .letter = 'j'},
    {"seeds", "N", "do each run N times, with different seeds for the solver (1)", .least = 1,
     .type = CLI_COUNT},
    {"encode-only", NULL, "measure the encoding, and do not solve", .type = CLI_FLAG},
    {"pairs", NULL, "run each optimisation problem bounded at its optimum, and one beyond",
     .type = CLI_FLAG},
    {"optimum-time-limit", "SECONDS",
     "the time for finding an optimum for --pairs (ten times --time-limit)", .type = CLI_SECONDS},
    {"proofs", NULL,
     "solve each solved problem again with a proof, in twice the time, and have VeriPB check that",
     .type = CLI_FLAG},
    {"checker", "PATH", "the program that checks proofs (veripb)", .type = CLI_TEXT},
    {"check-time-limit", "SECONDS", "the time for checking a proof (ten times --time-limit)",
     .type = CLI_SECONDS},
    {"families", "F,G", "run only these families; * and ? match as in the shell", .type = CLI_TEXT},
    {"skip-families", "F,G", "leave these families out", .type = CLI_TEXT},
    {"executor", "NAME", "'local' (the default) or 'slurm'", .type = CLI_TEXT},
    {"partition", "NAME", "Slurm's partition", .type = CLI_TEXT},
    {"sbatch-option", "NAME=VALUE", "pass --NAME=VALUE to sbatch; may be repeated",
     .type = CLI_TEXT},
    {0}};

const cli_command cli_bench_command = {
    .name = "bench",
    .operands = "FILE...",
    .summary = "compare encoders, policies and other solvers on many problems",
    .details =
        "Runs each contender on each problem, checks the answers, and leaves DIR/results.csv and "
        "DIR/report.html. A FILE is a problem, a folder of them, a list (*.tsv or *.csv, with the "
        "columns "
        "file, bound, answer and family) or an experiment (*.ini). Where no file or folder "
        "has that name, it may also name a shipped experiment: paper. Finished runs are kept: the "
        "same command goes on where it stopped, and runs only what is new or has changed. Exits "
        "with 1 if answers contradict each other or a known one, or if a proof is rejected.",
    .examples =
        "pbenc bench --encoders gte,bdd,adder --time-limit 10 --jobs 2 --out results problems/\n"
        "pbenc bench --policies default,smallest --programs clasp --out results list.tsv\n"
        "pbenc bench --strategies mixed,cores,down --out results problems/\n"
        "pbenc bench --proofs --time-limit 10 --out results problems/\n"
        "pbenc bench paper --out results\n",
    .shared = TASK_SETUP_OPTIONS,
    .options = options,
    .run = bench};
