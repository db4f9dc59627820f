/* A better model is not written down when it is found. The rule `obji` just goes on with "the cost
 * is lower", and the conclusion then has to show a model of the last such cost. The checker tests
 * that against the input, so the proof never needs values for the encodings' variables. */
#include "solve/search_proof.h"

#include "normalise/big_sum.h"
#include "problem/evaluate.h"
#include "proof/file.h"

/* The export's objective is 0 where all variables are false. */
static pbe_status find_offset(pbe_translation *t, mpz_t offset) {
  pbe_big_sum cost;
  const pbe_status status = pbe_big_sum_init(&cost, t->engine.monitor, &t->engine.positions,
                                             pbe_store_cost(&t->store, t->problem));
  mpz_set(offset, cost.constant);
  for (size_t i = 0; i < cost.terms.size; i++) {
    if (cost.terms.data[i].lit < 0) {
      mpz_add(offset, offset, cost.terms.data[i].weight);
    }
  }
  mpz_mul_si(offset, offset, t->problem->info.maximise ? -1 : 1);
  pbe_big_sum_clear(&cost);
  return status;
}

pbe_status pbe_search_proof_start(pbe_search_proof *p, pbe_translation *t,
                                  const pbe_solver *solver) {
  if (t->out.proof == NULL) {
    return PBE_OK;
  }
  p->steps.proof = t->out.proof;
  mpz_init(p->offset);
  PBE_TRY(pbe_problem_obstacle(t->problem) == NULL ? PBE_OK : find_offset(t, p->offset));
  return pbe_solver_steps_start(&p->steps, solver);
}

void pbe_search_proof_free(pbe_search_proof *p) {
  if (p->steps.proof != NULL) {
    mpz_clear(p->offset);
  }
  pbe_solver_steps_free(&p->steps);
}

void pbe_prove_better_model(pbe_search_proof *p, const mpz_t best) {
  pbe_proof *proof = p->steps.proof;
  if (proof != NULL && proof->problem->info.optimise) {
    mpz_t value;
    mpz_init(value);
    mpz_sub(value, best, p->offset);
    pbe_say(proof, "obji");
    pbe_say_big(proof, value);
    p->below_best = pbe_end_step(proof);
    mpz_clear(value);
  }
}

/* ---- A model, with values for the variables that loading has added ---- */

static pbe_status add_to_solver(void *self, const pbe_lit *clauses, size_t size) {
  const pbe_solver *solver = self;
  solver->add(solver->self, clauses, size);
  return PBE_OK;
}

static pbe_status fix(pbe_store *store, pbe_lit lit) {
  return pbe_store_add_clause(store, &(pbe_term){1, lit}, 1, PBE_TRUE, 0, 0);
}

/* The cost has a term for each soft row, which is made true only where that is violated. */
static pbe_status fix_model(pbe_store *store, const pbe_problem *problem, const bool *values) {
  for (pbe_lit var = 1; var <= problem->input_count; var++) {
    PBE_TRY(fix(store, values[var] ? var : -var));
  }
  size_t next = problem->objective.count;
  for (size_t i = 0; i < problem->rows.size && next < store->cost.size; i++) {
    const pbe_row *row = &problem->rows.data[i];
    if (row->soft && row->cost != 0) {
      const pbe_lit violated = store->cost.data[next++].lit;
      PBE_TRY(fix(store, pbe_row_holds(problem, row, values) ? -violated : violated));
    }
  }
  return PBE_OK;
}

/* Nearly all follow by propagation, and a solver finds the rest. */
static pbe_status complete(pbe_problem *problem, const pbe_policy *policy, const pbe_solver *solver,
                           const bool *inputs, bool **values, pbe_lit *last_var) {
  pbe_policy plain = *policy;
  for (size_t i = 0; i < PBE_PRESOLVE_COUNT; i++) {
    plain.presolve[i] = false;
  }
  pbe_translation t;
  pbe_status status = pbe_translate_prepare(
      &t, problem, &plain, (pbe_sink){(void *)solver, add_to_solver}, problem->info.optimise);
  *last_var = t.store.last_var;
  status = status == PBE_OK ? fix_model(&t.store, problem, inputs) : status;
  status = status == PBE_OK ? pbe_presolve_units(&t.presolver) : status;
  status = status == PBE_OK ? pbe_translate_more(&t) : status;
  pbe_translation_free(&t);
  PBE_TRY(status);
  if (solver->solve(solver->self, NULL, 0, -1, NULL, NULL) != PBE_SATISFIABLE) {
    return PBE_FAIL(problem->monitor, PBE_ERROR_PROOF, "the model does not extend to the export");
  }
  *values = calloc((size_t)*last_var + 1, sizeof **values);
  for (pbe_lit var = 1; *values != NULL && var <= *last_var; var++) {
    (*values)[var] = solver->value(solver->self, var);
  }
  return *values == NULL ? pbe_no_memory(problem->monitor) : PBE_OK;
}

/* On a copy of the problem, which keeps the statistics and the callbacks out of it. */
static pbe_status complete_quietly(pbe_translation *t, const bool *inputs, bool **values,
                                   pbe_lit *last_var) {
  pbe_monitor monitor = {0};
  pbe_problem copy = *t->problem;
  copy.monitor = &monitor;
  copy.proof = NULL;
  copy.usages = (pbe_usages){0};
  pbe_solver solver;
  pbe_status status = PBE_ERROR_MEMORY;
  if (pbe_solver_open(&solver, NULL, monitor.message, sizeof monitor.message)) {
    status = complete(&copy, t->engine.policy, &solver, inputs, values, last_var);
    solver.close(solver.self);
  }
  pbe_usages_free(&copy.usages);
  return status == PBE_OK ? PBE_OK : PBE_FAIL(t->engine.monitor, status, "%s", monitor.message);
}

pbe_status pbe_prove_answer(pbe_search_proof *p, pbe_translation *t, pbe_answer answer,
                            const bool *values, const mpz_t best) {
  pbe_proof *proof = p->steps.proof;
  const pbe_problem *problem = t->problem;
  if (proof == NULL || answer == PBE_UNKNOWN ||
      (answer == PBE_SATISFIABLE && problem->info.optimise)) {
    return PBE_OK;
  }
  bool *all = NULL;
  pbe_lit last_var = problem->input_count;
  if (answer != PBE_UNSATISFIABLE &&
      (pbe_problem_obstacle(problem) != NULL || proof->blockers.size > 0)) {
    PBE_TRY(complete_quietly(t, values, &all, &last_var));
  }
  mpz_t cost;
  mpz_init(cost);
  mpz_sub(cost, best, p->offset);
  const pbe_status status =
      pbe_proof_end_search(proof, answer, all != NULL ? all : values, last_var, cost);
  mpz_clear(cost);
  free(all);
  return status;
}
