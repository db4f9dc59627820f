/* pbenc solve: a problem to an answer, in the competitions' format. */
#include "cli/progress.h"
#include "cli/proof.h"
#include "cli/setup.h"
#include "cli/solver.h"
#include "solve/model_text.h"
#include "solve/portfolio.h"
#include "solve/result.h"
#include "solve/start.h"
#include "solve/stats.h"

#include <string.h>
#include <unistd.h>

static void require(int code) {
  if (code != CLI_OK) {
    cli_proof_close(false);
    result_fail(code);
  }
}

/* Tries each policy here, so that a mistake in one shows once and before any work. */
static texts portfolio_policies(const cli_args *args) {
  texts policies = {0};
  if (!cli_flag(args, "portfolio")) {
    return policies;
  }
  if (cli_flag(args, "policy")) {
    require(cli_usage_error("solve", "give --policy or --portfolio, not both"));
  }
  for (const char *rest = cli_text(args, "portfolio", ""); rest != NULL;) {
    const int length = (int)strcspn(rest, ",");
    if (length == 0) {
      require(cli_usage_error("solve", "--portfolio needs policies, as in 'default,smallest'"));
    }
    CLI_PUSH(policies, arena_format("%.*s", length, rest));
    pbe_context *context = NULL;
    require(cli_context_create(args, policies.data[policies.size - 1], &context));
    pbe_destroy(context);
    rest = rest[length] == ',' ? rest + length + 1 : NULL;
  }
  return policies;
}

static pbe_answer solve(const cli_args *args, portfolio_job *job, texts policies) {
  pbe_answer answer = PBE_UNKNOWN;
  if (policies.size > 0) {
    const uint64_t megabytes = cli_count(args, "memory-limit", 0);
    job->megabytes = megabytes / policies.size + (megabytes % policies.size != 0);
    cli_progress_phase("solving");
    answer = portfolio_solve(job, policies.data, policies.size);
  } else {
    const pbe_solver timed = stats_watch(job->problem, job->solver);
    pbe_on_bound(job->context, result_prove, NULL);
    require(cli_run_status(job->context,
                           pbe_problem_solve(job->problem, &timed, result_improve, NULL, &answer)));
  }
  result_check(answer);
  return answer;
}

/* Prints the answer, and empties the solver for the work that follows it. */
static void go_on(const cli_args *args, pbe_answer answer, pbe_solver *solver) {
  result_settle(answer);
  portfolio_end();
  pbe_solver_halt(solver);
  result_halt_at_end(NULL);
  solver->close(solver->self);
  require(cli_solver_open(args, solver));
  result_halt_at_end(solver);
  cli_progress_phase("encoding");
}

static pbe_answer list_solutions(const cli_args *args, const portfolio_job *job) {
  if (pbe_problem_describe(job->problem)->optimise) {
    require(cli_run_status(job->context, pbe_problem_set_bound(job->problem, result_cost())));
  }
  bool complete = false;
  const pbe_solver timed = stats_watch(job->problem, job->solver);
  require(cli_run_status(job->context,
                         pbe_problem_enumerate(job->problem, &timed, cli_count(args, "all", 0),
                                               result_list, NULL, &complete)));
  return result_list_end(complete);
}

static void find_conflict(const portfolio_job *job) {
  pbe_answer answer = PBE_UNKNOWN;
  const pbe_solver timed = stats_watch(job->problem, job->solver);
  require(cli_run_status(job->context, pbe_problem_find_conflict(job->problem, &timed,
                                                                 result_conflict, NULL, &answer)));
  if (answer == PBE_SATISFIABLE) {
    result_fail_on_disagreement();
  }
}

static pbe_answer solve_and_list(const cli_args *args, portfolio_job *job, texts policies,
                                 pbe_solver *solver) {
  const bool optimise = pbe_problem_describe(job->problem)->optimise;
  if (!optimise && policies.size == 0) {
    const pbe_answer answer = list_solutions(args, job);
    result_check(answer);
    return answer;
  }
  const pbe_answer answer = solve(args, job, policies);
  if (answer == (optimise ? PBE_OPTIMUM : PBE_SATISFIABLE)) {
    go_on(args, answer, solver);
    if (list_solutions(args, job) == PBE_UNSATISFIABLE) {
      result_fail_on_disagreement();
    }
  }
  return answer;
}

/* Each of these is a search of another kind, or several. */
static int refuse_beside_proof(const cli_args *args) {
  static const char *const others[] = {"all", "portfolio"};
  for (size_t i = 0; cli_flag(args, "proof") && i < sizeof others / sizeof *others; i++) {
    if (cli_flag(args, others[i])) {
      return cli_usage_error("solve", "there is no proof for --%s; give it or --proof, not both",
                             others[i]);
    }
  }
  return CLI_OK;
}

static int run(const cli_args *args) {
  if (strcmp(args->operands.data[0], "-") == 0 && strcmp(cli_text(args, "start", ""), "-") == 0) {
    return cli_usage_error("solve", "only one of FILE and --start can be standard input");
  }
  cli_progress_animate(STDOUT_FILENO, cli_seconds(args, "time-limit", 0));
  result_begin(args);
  cli_apply_limits(args);
  require(refuse_beside_proof(args));
  const texts policies = portfolio_policies(args);
  pbe_solver solver;
  portfolio_job job = {.solver = &solver};
  require(cli_context_create(args, policies.size > 0 ? policies.data[0] : NULL, &job.context));
  require(cli_solver_open(args, &solver));
  result_halt_at_end(&solver);
  require(cli_proof_open(args));
  require(cli_run_status(job.context, cli_problem_read(args, job.context, &job.problem)));
  cli_proof_attach(args, job.problem);
  model_text_begin(args, job.problem);
  result_describe(pbe_problem_describe(job.problem));
  if (cli_flag(args, "start")) {
    require(start_read(args, job.context, job.problem));
  }
  const pbe_answer answer = cli_flag(args, "all") ? solve_and_list(args, &job, policies, &solver)
                                                  : solve(args, &job, policies);
  const bool optimise = pbe_problem_describe(job.problem)->optimise;
  require(cli_proof_close(answer != PBE_UNKNOWN && (answer != PBE_SATISFIABLE || !optimise)));
  if (answer == PBE_UNSATISFIABLE && cli_flag(args, "conflict")) {
    go_on(args, answer, &solver);
    find_conflict(&job);
  }
  result_finish(answer);
}

static const cli_option options[] = {
    {"start", "MODEL", "begin with this solution: the output of pbenc or of another solver",
     .type = CLI_TEXT},
    {"all", "[=N]", "list all solutions, or at most N; with an objective, the optimal ones",
     .least = 1, .type = CLI_COUNT},
    {"violated", NULL, "list the soft constraints that the model violates", .type = CLI_FLAG},
    {"conflict", NULL, "if there is no solution, list a minimal set of lines that conflict",
     .type = CLI_FLAG},
    {"portfolio", "P,Q...",
     "run these policies side by side, a process each, and take the first answer",
     .type = CLI_TEXT},
    {"stats", NULL,
     "print the formula's size, each encoder's part in it and the times as 'c' lines",
     .type = CLI_FLAG},
    {0}};

const cli_command cli_solve_command = {
    .name = "solve",
    .operands = "FILE",
    .summary = "decide a problem or find its optimum",
    .details = "Solves FILE and prints an 'o' line for each better value, an 's' line with the "
               "answer and 'v' lines with the model, which is checked against FILE first. At a "
               "limit, on SIGINT and on SIGTERM it prints the best model so far, and the bound on "
               "the optimum that it has proved.\n\n"
               "The exit code is 10 for satisfiable, 20 for unsatisfiable, 30 for an optimum and 0 "
               "for unknown.",
    .examples = "pbenc solve problem.opb --time-limit 60\n"
                "pbenc solve problem.wcnf --encoder gte --set gte.reduce=off --stats\n"
                "pbenc solve problem.wcnf --strategy cores --start earlier.out\n"
                "pbenc solve problem.opb --proof proof.pbp\n"
                "pbenc solve problem.opb --all=100 --conflict\n"
                "pbenc solve problem.opb --portfolio default,smallest\n"
                "pbenc solve problem.opb --solver kissat --solver-option sat\n"
                "pbenc solve problem.opb --solver ./libipasir.so\n",
    .shared = CLI_PROBLEM_OPTIONS " threads proof strategy solver solver-option",
    .options = options,
    .run = run};
