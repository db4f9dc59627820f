/* The work of a run that pbenc does itself. A worker ends with its process and frees nothing,
 * which keeps the tearing down of a solver out of the measured time. */
#include "bench/worker.h"

#include "bench/fingerprint.h"
#include "bench/unpack.h"
#include "cli/setup.h"
#include "cli/solver.h"
#include "cli/system.h"

#include <fcntl.h>
#include <math.h>
#include <pbenc/compression.h>
#include <string.h>
#include <unistd.h>

#define SEED_RANGE 2000000001 /* CaDiCaL's */

static run_status failure_status(pbe_status status) {
  switch (status) {
  case PBE_ERROR_MEMORY:
    return RUN_MEMOUT;
  case PBE_ERROR_BUDGET:
    return RUN_BUDGET;
  case PBE_ERROR_DECLINED:
    return RUN_DECLINED;
  case PBE_ERROR_WRONG_MODEL:
    return RUN_WRONG;
  default:
    return RUN_ERROR;
  }
}

void worker_check(const task *job, pbe_status status) {
  if (status != PBE_OK) {
    snprintf(job->outcome->message, sizeof job->outcome->message, "%s", pbe_message(job->context));
    job->outcome->status = failure_status(status);
    _exit(CLI_ERROR);
  }
}

pbe_problem *worker_read(task *job) {
  pbe_problem *problem = NULL;
  if (cli_context_create(job->args, NULL, &job->context) != CLI_OK) {
    _exit(CLI_ERROR);
  }
  pbe_on_warning(job->context, NULL, NULL);
  worker_check(job, cli_problem_read(job->args, job->context, &problem));
  return problem;
}

void worker_keep_model(void *user, const pbe_model *model) {
  task_outcome *found = user;
  found->verified = true;
  if (model->cost) {
    task_value_set(&found->cost, model->cost);
  }
}

static void keep_bound(void *value, const char *bound) { task_value_set(value, bound); }

static double feature_value(const pbe_step *step, const char *name) {
  for (size_t i = 0; i < step->feature_count; i++) {
    if (strcmp(step->features[i].name, name) == 0) {
      return (double)step->features[i].value;
    }
  }
  return 0;
}

static double constraint_size(const double *features) {
  return features[FEATURE_TERMS] * log2(features[FEATURE_BOUND] + 1);
}

static void count_constraint(void *user, const pbe_step *step) {
  problem_features *found = user;
  const pbe_kind kind = (pbe_kind)feature_value(step, "kind");
  found->amo += kind == PBE_KIND_AMO;
  found->cardinality += kind == PBE_KIND_CARDINALITY;
  if (kind != PBE_KIND_PB) {
    return;
  }
  double features[FEATURE_COUNT];
  found->pb++;
  for (size_t i = 0; i < FEATURE_COUNT; i++) {
    features[i] = feature_value(step, feature_names[i]);
    found->total[i] += features[i];
  }
  if (constraint_size(features) > constraint_size(found->heaviest)) {
    memcpy(found->heaviest, features, sizeof features);
  }
}

void worker_survey(void *user) {
  task *job = user;
  task_redirect(job);
  pbe_problem *problem = worker_read(job);
  const pbe_problem_info *info = pbe_problem_describe(problem);
  job->outcome->features = (problem_features){.optimise = info->optimise,
                                              .maximise = info->maximise,
                                              .reversed = info->reversed,
                                              .variables = (double)info->variables};
  pbe_status (*survey)(pbe_problem *, pbe_step_fn *, void *) =
      cli_flag(job->args, "presolved") ? pbe_problem_survey_presolved : pbe_problem_survey;
  worker_check(job, survey(problem, count_constraint, &job->outcome->features));
  job->outcome->status = RUN_SURVEYED;
}

/* Static, because a solver's calls get no pointer but the solver's own. */
static struct {
  pbe_solver solver;
  const pbe_problem *problem;
  task_outcome *outcome;
  double start;
  fingerprint hash; /* of what the solver has been given */
} meter;

static void note_usage(void) {
  task_outcome *outcome = meter.outcome;
  const pbe_usage *used = NULL;
  size_t count = 0;
  outcome->usage_noted = false;
  for (; (used = pbe_problem_usage(meter.problem, count)) && count < TASK_MOST_ENCODERS; count++) {
    task_usage *copy = &outcome->usage[count];
    *copy = (task_usage){"", used->constraints, used->variables, used->clauses};
    snprintf(copy->name, sizeof copy->name, "%s", used->name);
  }
  outcome->encoders = count;
  outcome->formula_hash = meter.hash;
  outcome->usage_noted = true;
  outcome->usage_known = used == NULL;
}

static void note_size(void) {
  const pbe_stats *stats = pbe_problem_stats(meter.problem);
  meter.outcome->variables = stats->variables;
  meter.outcome->clauses = stats->clauses;
  meter.outcome->encode_seconds = cli_now() - meter.start - (double)stats->solve_ns / 1e9;
  meter.outcome->encoded = true;
  note_usage();
}

static void metered_add(void *self, const int32_t *clauses, size_t size) {
  fingerprint_literals(&meter.hash, clauses, size);
  meter.solver.add(self, clauses, size);
}

/* Notes the size before each search, as the search may not end in time. After it an encoder may get
 * the objective, and if the run ends there, what that did is unknown. */
static pbe_answer metered_solve(void *self, const int32_t *assumptions, size_t count,
                                int64_t conflicts, bool (*stop)(void *user), void *user) {
  fingerprint_literals(&meter.hash, assumptions, count);
  note_size();
  const pbe_answer answer = meter.solver.solve(self, assumptions, count, conflicts, stop, user);
  meter.outcome->usage_known = false;
  return answer;
}

static pbe_problem *read_metered(task *job) {
  task_redirect(job);
  meter.outcome = job->outcome;
  meter.start = cli_now();
  pbe_problem *problem = worker_read(job);
  meter.problem = problem;
  return problem;
}

void worker_encode(void *user) {
  task *job = user;
  pbe_problem *problem = read_metered(job);
  worker_check(job, pbe_problem_encode_once(problem, PBE_FORMAT_CNF, open("/dev/null", O_WRONLY)));
  note_size();
  job->outcome->status = RUN_ENCODED;
}

/* Seeds count on from that of --solver-option. */
int32_t worker_seed(const cli_args *args) {
  uint64_t first_seed = 0;
  size_t cursor = 0;
  for (const char *option; (option = cli_next(args, "solver-option", &cursor));) {
    if (strncmp(option, "seed=", strlen("seed=")) == 0) {
      first_seed = strtoull(option + strlen("seed="), NULL, 10);
    }
  }
  return (int32_t)((first_seed + cli_count(args, "seed", 0)) % SEED_RANGE);
}

/* A solver that has no seed just runs again. */
static void open_solver(const cli_args *args) {
  size_t cursor = 0;
  if (cli_solver_open(args, &meter.solver) != CLI_OK) {
    _exit(CLI_ERROR);
  }
  meter.hash = FINGERPRINT_START;
  fingerprint_add(&meter.hash, cli_text(args, "solver", "cadical"));
  fingerprint_add(&meter.hash, cli_text(args, "seed", "0"));
  for (const char *option; (option = cli_next(args, "solver-option", &cursor));) {
    fingerprint_add(&meter.hash, option);
  }
  if (cli_count(args, "seed", 0) > 0) {
    meter.solver.set_option(meter.solver.self, "seed", worker_seed(args));
  }
}

/* The optimiser also works between the solver's calls, so the same calls are not the same run. */
static void hash_optimiser(pbe_context *context) {
  const char *name = NULL, *value = NULL;
  for (size_t i = 0; pbe_optimise_setting_at(context, i, &name, &value) == PBE_OK && name; i++) {
    fingerprint_add(&meter.hash, value);
  }
}

static void solve(const task *job, pbe_problem *problem) {
  pbe_answer answer = PBE_UNKNOWN;
  open_solver(job->args);
  if (pbe_problem_describe(problem)->optimise) {
    hash_optimiser(job->context);
  }
  pbe_on_bound(job->context, keep_bound, &job->outcome->proved_bound);
  pbe_solver metered = meter.solver;
  metered.add = metered_add;
  metered.solve = metered_solve;
  worker_check(job, pbe_problem_solve(problem, &metered, worker_keep_model, job->outcome, &answer));
  note_size();
  job->outcome->status = answer == PBE_UNKNOWN ? RUN_UNKNOWN : run_status_of((int)answer);
}

void worker_solve(void *user) { solve(user, read_metered(user)); }

/* The unpacking is within the run's time, as it is for a run without a proof. Under a bound the
 * proof is about the export anyway. */
void worker_prove(void *user) {
  task job = *(task *)user;
  cli_args args = *job.args;
  const char *unpacked = task_path(&job, task_unpacked_name(&job));
  const size_t half_of_memory = (size_t)fmin(job.limits.megabytes / 2, 1 << 20) << 20;
  if (pbe_compression_suffix(args.operands.data[0]) && !cli_flag(&args, "bound") &&
      unpack_file(args.operands.data[0], unpacked, half_of_memory)) {
    args.operands = (texts){&unpacked, .size = 1};
    job.outcome->unpacked = true;
  }
  const char *path = task_path(&job, TASK_PROOF_FILE);
  cli_add_setting(&args, "proof", path);
  job.args = &args;
  pbe_problem *problem = read_metered(&job);
  const int fd = open(path, O_WRONLY | O_CREAT, 0666);
  if (fd < 0) {
    _exit(cli_system_error(path, "write"));
  }
  pbe_problem_set_proof(problem, fd);
  const pbe_problem_info *info = pbe_problem_describe(problem);
  job.outcome->features.optimise = info->optimise;
  job.outcome->features.maximise = info->maximise;
  job.outcome->format = info->format;
  job.outcome->exported = pbe_problem_proof_obstacle(problem) != NULL;
  solve(&job, problem);
}
