/* Decides which runs an experiment needs, and has the missing ones carried out.
 *
 * A run's key is the fingerprint of all that its result depends on: the contender (see
 * fingerprint.c), the problem's bytes and bound, the mode, the seed, and the limits on time and
 * memory. The result is stored in runs/KEY.json, which appears whole or not at all. So a file under
 * the right key can always be reused, and there is no other state to keep. Resuming is starting
 * again: the same command computes the same keys and skips those that it finds. A changed plugin
 * or problem gives new keys for just the runs that use it.
 *
 * Each problem also gets a survey: a run that only reads it and stores its features. With
 * --pairs the surveys come first, to tell which problems have an objective, and then the runs
 * that find their optima. A further survey for each way of presolving describes what the encoders
 * get. All are stored like any other run.
 *
 * With --proofs, each run that has a final answer is followed by a task that proves and checks it.
 * That has a key of its own, so the runs are the same with and without proofs.
 *
 * Stored results are found by their keys, so a change to what goes into a key, or to its order,
 * makes every user repeat every run. */
#include "bench/plan.h"

#include "bench/contenders.h"
#include "bench/local.h"
#include "bench/machine.h"
#include "bench/slurm.h"
#include "bench/task.h"
#include "cli/files.h"
#include "cli/progress.h"
#include "cli/stop.h"
#include "cli/system.h"
#include "cli/values.h"
#include "results/store.h"

#include <inttypes.h>
#include <math.h>
#include <string.h>
#include <time.h>

static const double PROOF_TIME_FACTOR = 2;

/* How a contender is run. */
typedef struct mode {
  const char *flag; /* of bench-run, or NULL to solve */
  double seconds;
  uint64_t seed;
} mode;

typedef struct planner {
  experiment *spec;
  const char *program;
  contender optimiser;   /* the default policy, which finds optima */
  contender reader;      /* of the surveys */
  contender *presolvers; /* for each contender, that of its survey after presolving */
  mode survey_mode;
} planner;

static const char *run_key(const planner *plan, const problem *item, const contender *entry,
                           mode how) {
  fingerprint hash = entry->hash;
  fingerprint_add(&hash, arena_format("%" PRIx64 " %s %s %.17g %" PRIu64, item->hash,
                                      item->bound ? item->bound : "-", how.flag ? how.flag : "-",
                                      how.seconds, plan->spec->memory_limit));
  if (how.seed > 0) {
    fingerprint_add(&hash, arena_format("seed %" PRIu64, how.seed));
  }
  return fingerprint_text(hash);
}

static const char *run_path(const planner *plan, const char *key) {
  return store_run_path(plan->spec->folder, key);
}

/* Adds a task that stores its result under `key`. It gets the settings `own` too. */
static void add_task(const planner *plan, batch *work, const problem *item, const contender *entry,
                     mode how, const char *key, cli_args own) {
  batch_task added = {.result = run_path(plan, key)};
  cli_add_setting(&own, "result", added.result);
  cli_add_setting(&own, "file-print", fingerprint_text(item->hash));
  cli_add_setting(&own, "time-limit", arena_format("%.17g", how.seconds));
  cli_add_setting(&own, "memory-limit", arena_format("%" PRIu64, plan->spec->memory_limit));
  if (item->bound) {
    cli_add_setting(&own, "bound", item->bound);
  }
  if (how.flag) {
    cli_add_setting(&own, how.flag, "");
  }
  if (how.seed > 0) {
    cli_add_setting(&own, "seed", arena_format("%" PRIu64, how.seed));
  }
  CLI_PUSH(added.words, plan->program);
  CLI_PUSH(added.words, "bench-run");
  cli_settings_to_words(&added.words, &entry->args);
  cli_settings_to_words(&added.words, &own);
  CLI_PUSH(added.words, "--");
  CLI_PUSH(added.words, strcmp(item->path, "-") == 0 ? "./-" : item->path);
  CLI_PUSH(work->tasks, added);
}

/* Adds the run to `work` unless it is stored, and returns its key. */
static const char *schedule(const planner *plan, batch *work, const problem *item,
                            const contender *entry, mode how) {
  const char *key = run_key(plan, item, entry, how);
  if (run_load(run_path(plan, key)).status != RUN_MISSING) {
    return key;
  }
  add_task(plan, work, item, entry, how, key, (cli_args){0});
  const bool external = cli_flag(&entry->args, "command");
  work->seconds =
      fmax(work->seconds, how.seconds + (external ? 2 * task_unmeasured_seconds(how.seconds) : 0));
  return key;
}

static bool on_slurm(const experiment *spec) {
  return strcmp(cli_text(&spec->args, "executor", "local"), "slurm") == 0;
}

static int execute(const planner *plan, const batch *work) {
  if (work->tasks.size == 0) {
    return CLI_OK;
  }
  const sigset_t before = process_hold_stops();
  int stop = 0;
  cli_progress_start(work->label);
  batch_executor *executor = on_slurm(plan->spec) ? execute_on_slurm : execute_locally;
  const int code = executor(plan->spec, work, &stop);
  cli_progress_clear();
  if (code != CLI_OK || stop) {
    cli_note("pbenc: stopped; the finished runs are kept, and the same command goes on from here");
  }
  if (stop) {
    cli_stop(stop);
  }
  cli_release_signals(&before);
  return code;
}

/* Contenders that presolve alike share a survey. */
static bool first_to_presolve_so(const planner *plan, size_t index) {
  for (size_t i = 0; i < index; i++) {
    if (plan->presolvers[i].hash == plan->presolvers[index].hash) {
      return false;
    }
  }
  return plan->presolvers[index].name != NULL;
}

static int survey_all(const planner *plan, bool presolved_too) {
  batch work = {.label = "reading"};
  for (size_t i = 0; i < plan->spec->problems.size; i++) {
    const problem *item = &plan->spec->problems.data[i];
    schedule(plan, &work, item, &plan->reader, plan->survey_mode);
    for (size_t c = 0; presolved_too && c < plan->spec->contenders.size; c++) {
      if (first_to_presolve_so(plan, c)) {
        schedule(plan, &work, item, &plan->presolvers[c], plan->survey_mode);
      }
    }
  }
  return execute(plan, &work);
}

static problem_features stored_features(const planner *plan, const problem *item) {
  return problem_features_load(
      run_path(plan, run_key(plan, item, &plan->reader, plan->survey_mode)));
}

static void add_pair(problems *list, problem item, const char *optimum,
                     const problem_features *found) {
  item.bound = optimum + (*optimum == '+');
  item.answer = "SAT";
  CLI_PUSH(*list, item);
  item.bound = value_improved(optimum, found->maximise, found->reversed);
  item.answer = "UNSAT";
  CLI_PUSH(*list, item);
}

static bool optimum_is_known(const problem *item) {
  return item->answer && value_is_valid(item->answer);
}

/* Replaces each optimisation problem by two: bounded at its optimum, and just beyond. */
static int make_pairs(const planner *plan) {
  const problems all = plan->spec->problems;
  const mode optimising = {
      .seconds = cli_seconds(&plan->spec->args, "optimum-time-limit", 10 * plan->spec->time_limit)};
  batch work = {.label = "finding optima"};
  problems paired = {0};
  int code = survey_all(plan, false);
  for (size_t i = 0; i < all.size; i++) {
    if (stored_features(plan, &all.data[i]).optimise && !optimum_is_known(&all.data[i])) {
      schedule(plan, &work, &all.data[i], &plan->optimiser, optimising);
    }
  }
  code = code ? code : execute(plan, &work);
  for (size_t i = 0; code == CLI_OK && i < all.size; i++) {
    const problem *item = &all.data[i];
    const problem_features found = stored_features(plan, item);
    const run best = run_load(run_path(plan, run_key(plan, item, &plan->optimiser, optimising)));
    if (!found.optimise) {
      CLI_PUSH(paired, *item);
    } else if (optimum_is_known(item)) {
      add_pair(&paired, *item, item->answer, &found);
    } else if (best.status == RUN_OPTIMUM && best.cost) {
      add_pair(&paired, *item, best.cost, &found);
    } else if (best.status == RUN_WRONG) {
      code = cli_error("pbenc: a wrong model while finding an optimum: %s",
                       best.message ? best.message : item->path);
    } else {
      cli_note("%s: left out, as no optimum was found (%s)%s", text_printable(item->path),
               run_status_names[best.status],
               best.status == RUN_TIMEOUT ? "; raise --optimum-time-limit" : "");
    }
  }
  plan->spec->problems = paired;
  return code == CLI_OK && paired.size == 0 ? cli_error("pbenc: no problem is left to run") : code;
}

/* Of a problem's runs, all contenders come with the first seed, then with the next. */
static const contender *contender_of(const experiment *spec, size_t index) {
  return &spec->contenders.data[index % spec->contenders.size];
}

static mode mode_of(const experiment *spec, size_t index) {
  return (mode){.seconds = spec->time_limit, .seed = index / spec->contenders.size};
}

static const char *proof_key(const planner *plan, const problem *item, size_t index) {
  const experiment *spec = plan->spec;
  fingerprint hash = spec->checker_hash;
  fingerprint_add(&hash,
                  arena_format("proof %s %.17g",
                               run_key(plan, item, contender_of(spec, index), mode_of(spec, index)),
                               spec->check_time_limit));
  return fingerprint_text(hash);
}

/* Adds the proof of a run to `work`, if one is due and not stored. */
static void schedule_proof(const planner *plan, batch *work, const problem *item, size_t index) {
  const experiment *spec = plan->spec;
  const contender *entry = contender_of(spec, index);
  mode how = mode_of(spec, index);
  const char *answered = run_path(plan, run_key(plan, item, entry, how));
  const char *key = proof_key(plan, item, index);
  const run stored = run_load(answered);
  if (!entry->proved || !run_answer(&stored) ||
      proof_check_load(run_path(plan, key), run_answer(&stored)).outcome != PROOF_MISSING) {
    return;
  }
  cli_args own = {0};
  cli_add_setting(&own, "prove", answered);
  cli_add_setting(&own, "checker", spec->checker);
  cli_add_setting(&own, "checker-print", fingerprint_text(spec->checker_hash));
  cli_add_setting(&own, "check-time-limit", arena_format("%.17g", spec->check_time_limit));
  cli_add_setting(&own, "keep", arena_format("%s/rejected/%s", spec->folder, key));
  how.seconds *= PROOF_TIME_FACTOR;
  add_task(plan, work, item, entry, how, key, own);
  work->seconds = how.seconds + spec->check_time_limit + 2 * task_unmeasured_seconds(how.seconds);
}

static int prove_all(const planner *plan) {
  const experiment *spec = plan->spec;
  batch work = {.label = "proving"};
  for (size_t i = 0; i < spec->problems.size; i++) {
    for (size_t index = 0; index < spec->seeds * spec->contenders.size; index++) {
      schedule_proof(plan, &work, &spec->problems.data[i], index);
    }
  }
  cli_note("pbenc: proofs to write and check: %zu", work.tasks.size);
  return execute(plan, &work);
}

static json_t *plan_proofs(const planner *plan, const problem *item) {
  json_t *keys = json_array();
  for (size_t index = 0; index < plan->spec->seeds * plan->spec->contenders.size; index++) {
    json_array_append_new(keys, contender_of(plan->spec, index)->proved
                                    ? json_string(proof_key(plan, item, index))
                                    : json_null());
  }
  return keys;
}

static json_t *describe_proofs(const experiment *spec) {
  json_t *object = json_pack("{s:f,s:f}", "time_limit", PROOF_TIME_FACTOR * spec->time_limit,
                             "check_time_limit", spec->check_time_limit);
  store_set_text(object, "checker", spec->checker);
  return object;
}

static json_t *plan_runs(const planner *plan, const problem *item, uint64_t seed, batch *work) {
  const experiment *spec = plan->spec;
  const mode how = {cli_flag(&spec->args, "encode-only") ? "encode-only" : NULL, spec->time_limit,
                    seed};
  json_t *keys = json_array();
  for (size_t i = 0; i < spec->contenders.size; i++) {
    json_array_append_new(keys,
                          json_string(schedule(plan, work, item, &spec->contenders.data[i], how)));
  }
  return keys;
}

static json_t *plan_problem(const planner *plan, const problem *item, batch *work) {
  const experiment *spec = plan->spec;
  json_t *object = json_object(), *surveys = json_array(), *repeats = json_array();
  store_set_text(object, "file", item->path);
  store_set_text(object, "family", item->family);
  store_set_text(object, "bound", item->bound);
  store_set_text(object, "answer", item->answer);
  store_set_text(object, "survey", run_key(plan, item, &plan->reader, plan->survey_mode));
  for (size_t i = 0; i < spec->contenders.size; i++) {
    const contender *presolver = &plan->presolvers[i];
    json_array_append_new(
        surveys, presolver->name ? json_string(run_key(plan, item, presolver, plan->survey_mode))
                                 : json_null());
  }
  json_object_set_new(object, "presolved", surveys);
  json_object_set_new(object, "runs", plan_runs(plan, item, 0, work));
  for (uint64_t seed = 1; seed < spec->seeds; seed++) {
    json_array_append_new(repeats, plan_runs(plan, item, seed, work));
  }
  json_object_set_new(object, "repeats", repeats);
  if (spec->checker) {
    json_object_set_new(object, "proofs", plan_proofs(plan, item));
  }
  return object;
}

static int write_plan(const planner *plan, batch *work) {
  const experiment *spec = plan->spec;
  char date[32];
  strftime(date, sizeof date, "%Y-%m-%dT%H:%M:%SZ", gmtime(&(time_t){time(NULL)}));
  json_t *list = json_array();
  for (size_t i = 0; i < spec->problems.size; i++) {
    json_array_append_new(list, plan_problem(plan, &spec->problems.data[i], work));
  }
  return store_write(
      store_plan_path(spec->folder),
      json_pack("{s:s,s:s,s:s,s:o,s:s,s:I,s:f,s:I,s:b,s:I,s:b,s:o*,s:O,s:o}", "version",
                pbe_version(), "build", fingerprint_text(fingerprint_build()), "date", date,
                "machine", machine_describe(), "executor",
                cli_text(&spec->args, "executor", "local"), "jobs",
                (json_int_t)cli_count(&spec->args, "jobs", on_slurm(spec) ? 0 : 1), "time_limit",
                spec->time_limit, "memory_limit_mb", (json_int_t)spec->memory_limit, "encode_only",
                cli_flag(&spec->args, "encode-only"), "seeds", (json_int_t)spec->seeds,
                "records_usage", true, "proofs", spec->checker ? describe_proofs(spec) : NULL,
                "contenders", spec->descriptions, "problems", list));
}

int plan_carry_out(experiment *spec) {
  planner plan = {
      spec, file_own_program(), .reader.hash = fingerprint_build(),
      .survey_mode = {.flag = "survey", .seconds = task_unmeasured_seconds(spec->time_limit)}};
  batch work = {.label = "running"};
  int code = CLI_OK;
  cli_add_setting(&plan.reader.args, "policy", "default");
  cli_add_setting(&plan.optimiser.args, "policy", "default");
  plan.presolvers = arena_alloc(spec->contenders.size, sizeof *plan.presolvers);
  for (size_t i = 0; code == CLI_OK && i < spec->contenders.size; i++) {
    code = contender_presolver(&spec->contenders.data[i], &plan.presolvers[i]);
  }
  if (code == CLI_OK && cli_flag(&spec->args, "pairs")) {
    code = contender_prepare(&plan.optimiser, NULL);
    code = code ? code : make_pairs(&plan);
  }
  code = code ? code : write_plan(&plan, &work);
  if (code != CLI_OK) {
    return code;
  }
  const size_t total = spec->problems.size * spec->contenders.size * spec->seeds;
  cli_note("pbenc: runs in all: %zu, stored: %zu, to do: %zu", total, total - work.tasks.size,
           work.tasks.size);
  code = survey_all(&plan, true);
  code = code ? code : execute(&plan, &work);
  return code || !spec->checker ? code : prove_all(&plan);
}
