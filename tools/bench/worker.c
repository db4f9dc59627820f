/* The work of a run that pbenc does itself. A worker ends with its process and frees nothing,
 * which keeps the tearing down of a solver out of the measured time. */
#include "bench/task.h"

#include "cli/progress.h"
#include "cli/setup.h"

#include <fcntl.h>
#include <math.h>
#include <string.h>
#include <unistd.h>

static run_status failure_status(pbe_status status) {
  switch (status) {
  case PBE_ERROR_MEMORY:
    return RUN_MEMOUT;
  case PBE_ERROR_BUDGET:
    return RUN_BUDGET;
  case PBE_ERROR_WRONG_MODEL:
    return RUN_WRONG;
  default:
    return RUN_ERROR;
  }
}

void worker_check(const task *job, const pbe_context *context, pbe_status status) {
  if (status != PBE_OK) {
    snprintf(job->found->message, sizeof job->found->message, "%s", pbe_message(context));
    job->found->status = failure_status(status);
    _exit(CLI_ERROR);
  }
}

pbe_problem *worker_read(const task *job, pbe_context **context) {
  pbe_problem *problem = NULL;
  if (cli_context_create(job->args, NULL, context) != CLI_OK) {
    _exit(CLI_ERROR);
  }
  pbe_on_warning(*context, NULL, NULL);
  worker_check(job, *context, cli_problem_read(job->args, *context, &problem));
  return problem;
}

void worker_keep_model(void *user, const pbe_model *model) {
  outcome *found = user;
  found->verified = true;
  if (model->cost && strlen(model->cost) < sizeof *found->costs) {
    memcpy(found->costs[!found->best], model->cost, strlen(model->cost) + 1);
    found->best = !found->best;
  }
}

static double feature(const pbe_step *step, const char *name) {
  for (size_t i = 0; i < step->feature_count; i++) {
    if (strcmp(step->features[i].name, name) == 0) {
      return (double)step->features[i].value;
    }
  }
  return 0;
}

static double heaviness(const double *traits) {
  return traits[TRAIT_TERMS] * log2(traits[TRAIT_BOUND] + 1);
}

static void count_constraint(void *user, const pbe_step *step) {
  survey *found = user;
  const pbe_kind kind = (pbe_kind)feature(step, "kind");
  found->amo += kind == PBE_KIND_AMO;
  found->cardinality += kind == PBE_KIND_CARDINALITY;
  if (kind != PBE_KIND_PB) {
    return;
  }
  double traits[TRAIT_COUNT];
  found->pb++;
  for (size_t i = 0; i < TRAIT_COUNT; i++) {
    traits[i] = feature(step, trait_names[i]);
    found->total[i] += traits[i];
  }
  if (heaviness(traits) > heaviness(found->heaviest)) {
    memcpy(found->heaviest, traits, sizeof traits);
  }
}

void worker_survey(void *user) {
  const task *job = user;
  pbe_context *context = NULL;
  task_redirect(job);
  pbe_problem *problem = worker_read(job, &context);
  const pbe_problem_info *info = pbe_problem_describe(problem);
  job->found->survey = (survey){
      .optimise = info->optimise, .maximise = info->maximise, .variables = (double)info->variables};
  worker_check(job, context, pbe_problem_survey(problem, count_constraint, &job->found->survey));
  job->found->status = RUN_SURVEYED;
}

/* Stands between the library and the solver, to note the size before each search begins. */
typedef struct meter {
  pbe_solver solver;
  const pbe_problem *problem;
  outcome *found;
  double start;
} meter;

static void note_size(const meter *gauge) {
  const pbe_stats *stats = pbe_problem_stats(gauge->problem);
  gauge->found->variables = stats->variables;
  gauge->found->clauses = stats->clauses;
  gauge->found->encode_seconds = cli_now() - gauge->start - (double)stats->solve_ns / 1e9;
  gauge->found->encoded = true;
}

static void metered_add(void *self, const int32_t *clauses, size_t size) {
  const pbe_solver *solver = &((meter *)self)->solver;
  solver->add(solver->self, clauses, size);
}

static pbe_answer metered_solve(void *self, const int32_t *assumptions, size_t count,
                                int64_t conflicts, bool (*stop)(void *user), void *user) {
  const meter *gauge = self;
  note_size(gauge);
  return gauge->solver.solve(gauge->solver.self, assumptions, count, conflicts, stop, user);
}

static bool metered_value(void *self, int32_t var) {
  const pbe_solver *solver = &((meter *)self)->solver;
  return solver->value(solver->self, var);
}

static bool metered_failed(void *self, int32_t assumption) {
  const pbe_solver *solver = &((meter *)self)->solver;
  return solver->failed(solver->self, assumption);
}

static bool metered_option(void *self, const char *name, int32_t value) {
  const pbe_solver *solver = &((meter *)self)->solver;
  return solver->set_option(solver->self, name, value);
}

void worker_encode(void *user) {
  const task *job = user;
  pbe_context *context = NULL;
  task_redirect(job);
  meter gauge = {.found = job->found, .start = cli_now()};
  pbe_problem *problem = worker_read(job, &context);
  gauge.problem = problem;
  worker_check(job, context,
               pbe_problem_encode(problem, PBE_FORMAT_CNF, open("/dev/null", O_WRONLY)));
  note_size(&gauge);
  job->found->status = RUN_ENCODED;
}

void worker_solve(void *user) {
  const task *job = user;
  pbe_context *context = NULL;
  pbe_answer answer = PBE_UNKNOWN;
  task_redirect(job);
  meter gauge = {.found = job->found, .start = cli_now()};
  pbe_problem *problem = worker_read(job, &context);
  gauge.problem = problem;
  if (cli_solver_open(job->args, &gauge.solver) != CLI_OK) {
    _exit(CLI_ERROR);
  }
  const pbe_solver metered = {.self = &gauge,
                              .name = gauge.solver.name,
                              .add = metered_add,
                              .solve = metered_solve,
                              .value = metered_value,
                              .failed = metered_failed,
                              .set_option = metered_option};
  worker_check(job, context,
               pbe_problem_solve(problem, &metered, worker_keep_model, job->found, &answer));
  note_size(&gauge);
  job->found->status = answer == PBE_UNKNOWN ? RUN_UNKNOWN : run_status_of((int)answer);
}
