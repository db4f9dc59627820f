/* The calls that encode a whole problem: into a file, into a solver, or only to explain it. */
#include "api/context.h"
#include "normalise/big_sum.h"
#include "normalise/load.h"
#include "optimise/optimise.h"
#include "problem/model.h"
#include "proof/file.h"
#include "sink/dimacs.h"
#include "sink/opb.h"
#include "solve/conflict.h"
#include "solve/enumerate.h"

static pbe_status begin(pbe_problem *problem, const pbe_policy **policy) {
  PBE_TRY(pbe_problem_intact(problem));
  problem->stats = (pbe_stats){0};
  pbe_usages_free(&problem->usages);
  return pbe_context_policy(problem->context, policy);
}

static pbe_status write_cost(pbe_translation *t, pbe_dimacs *writer) {
  const pbe_raw raw = pbe_store_cost(&t->store, t->problem);
  pbe_big_sum cost;
  pbe_status status = pbe_big_sum_init(&cost, t->engine.monitor, &t->engine.positions, raw);
  if (status == PBE_OK && t->problem->info.maximise) {
    pbe_big_sum_negate(&cost);
  }
  for (size_t i = 0; status == PBE_OK && i < cost.terms.size; i++) {
    const pbe_big_term *term = &cost.terms.data[i];
    status = mpz_sgn(term->weight) == 0 ? PBE_OK : pbe_dimacs_cost(writer, term->lit, term->weight);
  }
  if (status == PBE_OK) {
    status = pbe_dimacs_offset(writer, cost.constant);
  }
  pbe_big_sum_clear(&cost);
  return status;
}

void pbe_problem_set_proof(pbe_problem *problem, int fd) {
  problem->wants_proof = fd >= 0;
  problem->proof_fd = fd;
}

const char *pbe_problem_proof_obstacle(const pbe_problem *problem) {
  return pbe_problem_obstacle(problem);
}

pbe_status pbe_problem_write_opb(pbe_problem *problem, int fd) {
  return pbe_opb_write(problem, false, fd);
}

typedef struct proved_sink {
  pbe_sink file;
  pbe_proof *proof;
} proved_sink;

static pbe_status put_out(void *self, const pbe_lit *clauses, size_t size) {
  const proved_sink *sink = self;
  pbe_proof_put_out(sink->proof, clauses, size);
  return sink->file.add(sink->file.self, clauses, size);
}

static pbe_status write_formula(pbe_problem *problem, const pbe_policy *policy, pbe_dimacs *writer,
                                bool with_cost) {
  proved_sink proved = {pbe_dimacs_sink(writer), problem->proof};
  const pbe_sink sink = problem->proof != NULL ? (pbe_sink){&proved, put_out} : proved.file;
  pbe_translation t;
  pbe_status status = pbe_translate(&t, problem, policy, sink, with_cost, NULL);
  if (status == PBE_OK && with_cost) {
    status = write_cost(&t, writer);
  }
  if (status == PBE_OK && problem->proof != NULL) {
    status = pbe_proof_end_translation(problem->proof);
  }
  if (status == PBE_OK) {
    status = pbe_dimacs_finish(writer, problem->stats.variables, problem->stats.clauses);
  }
  pbe_translation_free(&t);
  return status;
}

pbe_status pbe_problem_encode(pbe_problem *problem, pbe_format format, int fd) {
  if (format == PBE_FORMAT_OPB_2024) {
    return pbe_opb_write(problem, true, fd);
  }
  if (format != PBE_FORMAT_CNF && format != PBE_FORMAT_WCNF && format != PBE_FORMAT_WCNF_OLD) {
    return PBE_FAIL(problem->monitor, PBE_ERROR_USAGE, "a problem is encoded as CNF or WCNF");
  }
  const bool with_cost = format != PBE_FORMAT_CNF && problem->info.optimise;
  const pbe_policy *policy = NULL;
  pbe_dimacs *writer = NULL;
  PBE_TRY(begin(problem, &policy));
  PBE_TRY(pbe_dimacs_open(problem, format, fd, &writer));
  pbe_status status = pbe_proof_begin(problem);
  status = status == PBE_OK ? write_formula(problem, policy, writer, with_cost) : status;
  pbe_proof_close(problem);
  pbe_dimacs_destroy(writer);
  return status;
}

pbe_status pbe_problem_encode_once(pbe_problem *problem, pbe_format format, int fd) {
  PBE_TRY(pbe_problem_intact(problem));
  problem->state = PBE_ROWS_EXPENDABLE;
  const pbe_status status = pbe_problem_encode(problem, format, fd);
  problem->state = PBE_ROWS_GONE;
  PBE_VEC_FREE(problem->rows);
  PBE_VEC_FREE(problem->terms);
  return status;
}

/* A solver that has failed says only PBE_UNKNOWN, so a search ends as if it had given up. */
static pbe_status check_solver(pbe_problem *problem, const pbe_solver *solver, pbe_status status) {
  bool out_of_memory = false;
  const char *error = pbe_solver_error(solver, &out_of_memory);
  if (status != PBE_OK || error == NULL) {
    return status;
  }
  return PBE_FAIL(problem->monitor, out_of_memory ? PBE_ERROR_MEMORY : PBE_ERROR_SOLVER, "%s",
                  error);
}

pbe_status pbe_problem_set_start(pbe_problem *problem, const int32_t *true_vars, size_t count) {
  if (!PBE_RESERVE(problem->start, (size_t)problem->input_count + 1)) {
    return pbe_no_memory(problem->monitor);
  }
  bool *values = NULL;
  PBE_TRY(pbe_problem_values(problem, true_vars, count, &values));
  problem->start.size = 0;
  for (pbe_lit var = 1; var <= problem->input_count; var++) {
    problem->start.data[problem->start.size++] = values[var] ? var : -var;
  }
  free(values);
  return PBE_OK;
}

static pbe_status solve(pbe_search *search, pbe_answer *answer) {
  PBE_TRY(pbe_search_try_start(search));
  if (search->translation.problem->info.optimise) {
    return pbe_optimise(search, answer);
  }
  *answer = PBE_SATISFIABLE;
  return search->models > 0 ? PBE_OK : pbe_search_run(search, NULL, 0, -1, answer);
}

pbe_status pbe_problem_solve(pbe_problem *problem, const pbe_solver *solver, pbe_model_fn *on_model,
                             void *user, pbe_answer *answer) {
  const pbe_policy *policy = NULL;
  *answer = PBE_UNKNOWN;
  PBE_TRY(begin(problem, &policy));
  PBE_TRY(pbe_proof_begin(problem));
  pbe_search search = {.solver = solver, .on_model = on_model, .user = user};
  pbe_status status = pbe_search_start(&search, problem, policy);
  status = status == PBE_OK ? solve(&search, answer) : status;
  status = check_solver(problem, solver, status);
  if (status == PBE_OK) {
    status =
        pbe_prove_answer(&search.proved, &search.translation, *answer, search.values, search.best);
  }
  if (status != PBE_OK) {
    *answer = search.models > 0 ? PBE_SATISFIABLE : PBE_UNKNOWN;
  }
  pbe_search_free(&search);
  pbe_proof_close(problem);
  return status == PBE_ERROR_INTERRUPTED ? PBE_OK : status;
}

pbe_status pbe_problem_enumerate(pbe_problem *problem, const pbe_solver *solver, uint64_t limit,
                                 pbe_model_fn *on_model, void *user, bool *complete) {
  const pbe_policy *policy = NULL;
  *complete = false;
  PBE_TRY(begin(problem, &policy));
  pbe_search search = {.solver = solver};
  pbe_status status = pbe_search_start(&search, problem, policy);
  if (status == PBE_OK) {
    status = pbe_enumerate(&search, limit, on_model, user, complete);
  }
  status = check_solver(problem, solver, status);
  pbe_search_free(&search);
  return status == PBE_ERROR_INTERRUPTED ? PBE_OK : status;
}

pbe_status pbe_problem_find_conflict(pbe_problem *problem, const pbe_solver *solver,
                                     pbe_conflict_fn *on_conflict, void *user, pbe_answer *answer) {
  const pbe_policy *policy = NULL;
  *answer = PBE_UNKNOWN;
  PBE_TRY(begin(problem, &policy));
  const pbe_status status = check_solver(
      problem, solver, pbe_find_conflict(problem, policy, solver, on_conflict, user, answer));
  return status == PBE_ERROR_INTERRUPTED ? PBE_OK : status;
}

static pbe_status discard(void *self, const pbe_lit *clauses, size_t size) {
  (void)self;
  (void)clauses;
  (void)size;
  return PBE_OK;
}

pbe_status pbe_problem_explain(pbe_problem *problem, pbe_step_fn *on_step, void *user) {
  const pbe_policy *policy = NULL;
  PBE_TRY(begin(problem, &policy));
  pbe_trace trace = {
      .monitor = problem->monitor, .problem = problem, .on_step = on_step, .user = user};
  pbe_translation t;
  const pbe_status status =
      pbe_translate(&t, problem, policy, (pbe_sink){NULL, discard}, false, &trace);
  pbe_translation_free(&t);
  pbe_trace_free(&trace);
  return status;
}
