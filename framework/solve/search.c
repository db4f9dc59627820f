#include "solve/search.h"

#include "problem/evaluate.h"
#include "problem/model.h"
#include "problem/value.h"
#include "util/clock.h"

#include <string.h>

/* A call with no more conflicts than this is over before a pause would pay. */
enum { SHORT_CALL = 1000 };

enum { START_CONFLICTS = 100000 };

static pbe_status add_to_solver(void *self, const pbe_lit *clauses, size_t size) {
  pbe_search *search = self;
  if (search->guard != 0) {
    if (!PBE_RESERVE(search->guarded, 2 * size)) {
      return pbe_no_memory(search->translation.engine.monitor);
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
  const uint64_t work = search->translation.engine.work;
  if (search->counts_work) {
    search->effort += PBE_EFFORT_ENCODER_WORK * (int64_t)(work - search->work);
  }
  search->work = work;
  search->effort += PBE_EFFORT_ADDED_LITERAL * (int64_t)size;
  search->solver->add(search->solver->self, clauses, size);
  return PBE_OK;
}

/* What `best` would be for the last model. */
static void measure(const pbe_search *search, mpz_t best) {
  const pbe_problem *problem = search->translation.problem;
  mpz_set(best, search->value);
  if (search->lexicographic) {
    mpz_t factor;
    mpz_init(factor);
    pbe_objective_value(problem, search->objective, search->value, best);
    pbe_objective_factor(problem, search->objective, factor);
    mpz_mul(best, best, factor);
    mpz_clear(factor);
  }
  mpz_mul_si(best, best, problem->info.maximise ? -1 : 1);
}

void pbe_search_set_objective(pbe_search *search, size_t objective) {
  search->lexicographic = true;
  search->objective = objective;
  measure(search, search->best);
}

static pbe_status keep_if_better(pbe_search *search, const bool *values, mpz_t value) {
  const pbe_problem *problem = search->translation.problem;
  search->effort += PBE_EFFORT_CHECKED_TERM * (int64_t)problem->terms.size +
                    PBE_EFFORT_CHECKED_ROW * (int64_t)problem->rows.size;
  PBE_TRY(pbe_problem_evaluate(problem, values, value));
  const int order = mpz_cmp(value, search->value);
  if (search->models > 0 && (problem->info.maximise ? order <= 0 : order >= 0)) {
    return PBE_OK;
  }
  memcpy(search->values, values, ((size_t)search->last_var + 1) * sizeof *values);
  mpz_swap(search->value, value);
  measure(search, search->best);
  pbe_prove_better_model(&search->proved, search->best);
  if (search->on_model != NULL) {
    PBE_TRY(pbe_problem_report(problem, values, search->value, search->on_model, search->user));
  }
  search->models++;
  return PBE_OK;
}

pbe_status pbe_search_offer(pbe_search *search, const bool *values) {
  mpz_t value;
  mpz_init(value);
  const pbe_status status = keep_if_better(search, values, value);
  mpz_clear(value);
  return status;
}

pbe_status pbe_search_take_model(pbe_search *search, bool *taken) {
  for (pbe_lit var = 1; var <= search->last_var; var++) {
    search->found[var] = search->solver->value(search->solver->self, var);
  }
  search->effort += PBE_EFFORT_VALUE * (int64_t)search->last_var;
  bool violated = false;
  PBE_TRY(pbe_lazy_add_violated(&search->lazy, &search->translation, search->found, &violated));
  *taken = !violated;
  return *taken ? pbe_search_offer(search, search->found) : PBE_OK;
}

typedef struct watch {
  const pbe_monitor *monitor;
  pbe_call call;
  int64_t allowed; /* effort */
} watch;

static bool should_stop(void *user) {
  watch *w = user;
  w->call.polls++;
  return pbe_interrupted(w->monitor) || pbe_call_effort(&w->call) > w->allowed;
}

pbe_status pbe_search_solve(pbe_search *search, const pbe_lit *assumptions, size_t count,
                            int64_t conflicts, pbe_answer *answer) {
  pbe_translation *t = &search->translation;
  pbe_problem *problem = t->problem;
  const pbe_solver *solver = search->solver;
  PBE_TRY(pbe_translation_flush(t));
  pbe_progress(problem->monitor, t->done, t->done);

  /* A program would lose all that it has learnt in a pause. */
  const bool pauses = search->until != 0 && (conflicts < 0 || conflicts > SHORT_CALL) &&
                      !pbe_solver_is_program(solver);
  watch w = {problem->monitor, pbe_call_begin(search->learnt, pbe_clauses_literals(&t->out)),
             pauses ? search->until - search->effort : INT64_MAX};
  const uint64_t start = pbe_now_ns();
  *answer = solver->solve(solver->self, assumptions, count, conflicts, should_stop, &w);
  problem->stats.solve_ns += pbe_now_ns() - start;
  if (t->out.proof != NULL) {
    PBE_TRY(pbe_solver_steps_take(&search->proved.steps, solver, assumptions, count, *answer));
  }
  const int64_t effort = pbe_call_effort(&w.call);
  search->effort += effort + pbe_call_overhead(count, t->out.last_var, *answer);
  search->gave_up |= *answer == PBE_UNKNOWN && conflicts < 0 && effort <= w.allowed;
  return *answer == PBE_UNKNOWN ? pbe_poll(problem->monitor) : PBE_OK;
}

pbe_status pbe_search_run(pbe_search *search, const pbe_lit *assumptions, size_t count,
                          int64_t conflicts, pbe_answer *answer) {
  for (bool taken = false; !taken;) {
    PBE_TRY(pbe_search_solve(search, assumptions, count, conflicts, answer));
    if (*answer != PBE_SATISFIABLE) {
      break;
    }
    PBE_TRY(pbe_search_take_model(search, &taken));
  }
  return PBE_OK;
}

pbe_status pbe_search_try_start(pbe_search *search) {
  const pbe_problem *problem = search->translation.problem;
  pbe_answer answer = PBE_UNKNOWN;
  if (problem->start.size > 0) {
    PBE_TRY(
        pbe_search_run(search, problem->start.data, problem->start.size, START_CONFLICTS, &answer));
  }
  if (problem->start.size > 0 && answer != PBE_SATISFIABLE) {
    pbe_warn(problem->monitor, "%s: the start is not used, as %s", problem->name,
             answer == PBE_UNKNOWN ? "the solver did not soon confirm it" : "it is no solution");
  }
  return PBE_OK;
}

pbe_status pbe_search_start(pbe_search *search, pbe_problem *problem, const pbe_policy *policy) {
  mpz_inits(search->value, search->best, NULL);
  pbe_translation *t = &search->translation;
  const bool optimise = problem->info.optimise;
  PBE_TRY(pbe_translate_prepare(t, problem, policy, (pbe_sink){search, add_to_solver}, optimise));
  PBE_TRY(pbe_search_proof_start(&search->proved, t, search->solver));
  if (optimise && policy->strategy == PBE_STRATEGY_MIXED && policy->optimise[PBE_OPTIMISE_LAZY] &&
      !pbe_solver_is_program(search->solver)) {
    PBE_TRY(pbe_lazy_choose(&search->lazy, &t->store));
  }
  PBE_TRY(pbe_translate_more(t));
  search->last_var =
      problem->info.optimise ? search->translation.store.last_var : problem->input_count;
  search->items = search->translation.store.items.size;
  search->values = calloc((size_t)search->last_var + 1, 2 * sizeof *search->values);
  if (search->values == NULL) {
    return pbe_no_memory(problem->monitor);
  }
  search->found = search->values + search->last_var + 1;
  return PBE_OK;
}

void pbe_search_free(pbe_search *search) {
  pbe_translation_free(&search->translation);
  pbe_search_proof_free(&search->proved);
  PBE_VEC_FREE(search->guarded);
  PBE_VEC_FREE(search->lazy.items);
  free(search->values);
  mpz_clears(search->value, search->best, NULL);
}
