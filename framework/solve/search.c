#include "solve/search.h"

#include "util/clock.h"

static pbe_status add_to_solver(void *self, const pbe_lit *clauses, size_t size) {
  pbe_search *search = self;
  if (search->guard != 0) {
    if (!PBE_RESERVE(search->guarded, 2 * size)) {
      return pbe_no_memory(search->translation.engine.context);
    }
    pbe_lit *to = search->guarded.data;
    for (size_t i = 0; i < size; i++) {
      if (clauses[i] == 0) {
        *to++ = -search->guard;
      }
      *to++ = clauses[i];
    }
    clauses = search->guarded.data;
    size = (size_t)(to - clauses);
  }
  search->solver->add(search->solver->self, clauses, size);
  return PBE_OK;
}

static bool should_stop(void *context) { return pbe_interrupted(context); }

static pbe_status report_if_better(pbe_search *search, mpz_t value) {
  const pbe_problem *problem = search->translation.problem;
  for (pbe_lit var = 1; var <= problem->input_count; var++) {
    search->values[var] = search->solver->value(search->solver->self, var);
  }
  PBE_TRY(pbe_problem_evaluate(problem, search->values, value));
  const int64_t sign = problem->info.maximise ? -1 : 1;
  mpz_mul_si(value, value, sign);
  if (search->has_model && mpz_cmp(value, search->best) >= 0) {
    return PBE_FAIL(problem->context, PBE_ERROR_WRONG_MODEL,
                    "%s: a model breaks the bound on the objective; `pbenc check` its encoder",
                    problem->name);
  }
  mpz_set(search->best, value);
  mpz_mul_si(value, value, sign);
  if (search->on_model != NULL) {
    PBE_TRY(pbe_problem_report(problem, search->values, value, search->on_model, search->user));
  }
  search->has_model = true;
  return PBE_OK;
}

pbe_status pbe_search_run(pbe_search *search, const pbe_lit *assumptions, size_t count,
                          int64_t conflicts, pbe_answer *answer) {
  pbe_problem *problem = search->translation.problem;
  const pbe_solver *solver = search->solver;
  PBE_TRY(pbe_translation_flush(&search->translation));
  if (problem->context->progress != NULL) {
    const uint64_t items = search->translation.done;
    problem->context->progress(problem->context->progress_user, items, items);
  }
  const uint64_t start = pbe_now_ns();
  *answer =
      solver->solve(solver->self, assumptions, count, conflicts, should_stop, problem->context);
  problem->stats.solve_ns += pbe_now_ns() - start;
  if (*answer != PBE_SATISFIABLE) {
    return *answer == PBE_UNSATISFIABLE ? PBE_OK : pbe_poll(problem->context);
  }
  mpz_t value;
  mpz_init(value);
  const pbe_status status = report_if_better(search, value);
  mpz_clear(value);
  return status;
}

static pbe_status solve(pbe_search *search, pbe_problem *problem, pbe_answer *answer) {
  const bool optimise = problem->info.optimise;
  PBE_TRY(pbe_translate(&search->translation, problem, (pbe_sink){search, add_to_solver}, optimise,
                        NULL));
  search->values = calloc((size_t)problem->var_count + 1, sizeof *search->values);
  if (search->values == NULL) {
    return pbe_no_memory(problem->context);
  }
  return optimise ? pbe_search_optimise(search, answer)
                  : pbe_search_run(search, NULL, 0, -1, answer);
}

pbe_status pbe_problem_solve(pbe_problem *problem, const pbe_solver *solver, pbe_model_fn *on_model,
                             void *user, pbe_answer *answer) {
  pbe_search search = {.solver = solver, .on_model = on_model, .user = user};
  mpz_init(search.best);
  const pbe_status status = solve(&search, problem, answer);
  if (status != PBE_OK) {
    *answer = search.has_model ? PBE_SATISFIABLE : PBE_UNKNOWN;
  }
  pbe_translation_free(&search.translation);
  PBE_VEC_FREE(search.guarded);
  free(search.values);
  mpz_clear(search.best);
  return status == PBE_ERROR_INTERRUPTED ? PBE_OK : status;
}
