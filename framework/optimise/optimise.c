/* Several objectives are optimised one after the other, each with those before it held at their
 * optima. Their joined sum would give the same answer, but its weights are far larger. A proof has
 * one objective, and so takes that sum. */
#include "optimise/optimise.h"

#include "normalise/load.h"
#include "optimise/bounds_proof.h"
#include "optimise/turns.h"

static pbe_status optimise(pbe_optimiser *o, pbe_answer *answer) {
  pbe_search *search = o->search;
  if (search->models == 0 && o->cost.fits) {
    pbe_optimiser_value(o, pbe_optimiser_best(o), search->best);
  } else if (search->models == 0) {
    PBE_TRY(pbe_lazy_add_due(&search->lazy, o->t, INT64_MAX));
    PBE_TRY(pbe_search_run(search, NULL, 0, -1, answer));
    if (*answer != PBE_SATISFIABLE) {
      return PBE_OK;
    }
  }
  mpz_sub_ui(o->lowest, o->cost.offset, 1);
  pbe_optimiser_raise_to(o, o->cost.offset);
  PBE_TRY(pbe_take_turns(o, o->t->engine.policy->strategy));
  if (pbe_optimiser_done(o)) {
    pbe_prove_done(o);
    *answer = search->models > 0 ? PBE_OPTIMUM : PBE_UNSATISFIABLE;
  } else {
    *answer = search->models > 0 ? PBE_SATISFIABLE : PBE_UNKNOWN;
  }
  return PBE_OK;
}

/* With `hold`, later models must be as good on `cost` as the optimum. */
static pbe_status optimise_sum(pbe_search *search, pbe_raw cost, uint32_t line, bool hold,
                               pbe_answer *answer) {
  pbe_translation *t = &search->translation;
  pbe_optimiser o = {.search = search,
                     .t = t,
                     .monitor = t->engine.monitor,
                     .on = t->engine.policy->optimise,
                     .optimise = pbe_optimise,
                     .keep_ties = hold,
                     .phases_of = UINT64_MAX};
  mpz_inits(o.lowest, o.scratch, NULL);
  pbe_status status =
      pbe_incremental_sum_init(&o.cost, &t->engine, (pbe_origin){.line = line, .objective = true},
                               cost, t->problem->info.maximise);
  if (status == PBE_OK) {
    status = optimise(&o, answer);
  }
  if (status == PBE_OK && hold && *answer == PBE_OPTIMUM) {
    status = pbe_incremental_sum_bound(&o.cost, search->best, PBE_TRUE, &t->out);
  }
  pbe_incremental_sum_free(&o.cost);
  PBE_VEC_FREE(o.assumptions);
  PBE_VEC_FREE(o.lower_bounds);
  mpz_clears(o.lowest, o.scratch, NULL);
  return status;
}

static pbe_status optimise_each(pbe_search *search, pbe_answer *answer) {
  pbe_store *store = &search->translation.store;
  const pbe_problem *problem = search->translation.problem;
  for (size_t i = 0; i < store->cost.size; i++) {
    pbe_lit *lit = &store->cost.data[i].lit;
    const int8_t value = pbe_store_value(store, *lit);
    *lit = value == 0 ? *lit : value * PBE_TRUE;
  }
  pbe_raw cost = pbe_store_cost(store, problem);
  if (problem->objectives.size == 0 || problem->proof != NULL) {
    return optimise_sum(search, cost, problem->objective.line, false, answer);
  }
  *answer = PBE_OPTIMUM;
  for (size_t i = 0; i < problem->objectives.size && *answer == PBE_OPTIMUM; i++) {
    const pbe_row *sum = &problem->objectives.data[i].sum;
    cost.terms = i == 0 || cost.count == 0 ? cost.terms : cost.terms + cost.count;
    cost.count = sum->count;
    pbe_search_set_objective(search, i);
    PBE_TRY(optimise_sum(search, cost, sum->line, i + 1 < problem->objectives.size, answer));
  }
  return PBE_OK;
}

/* Threads would gain little here, and make the encoders' work differ from run to run. */
pbe_status pbe_optimise(pbe_search *search, pbe_answer *answer) {
  pbe_monitor *monitor = search->translation.problem->monitor;
  const uint32_t threads = monitor->threads;
  monitor->threads = 1;
  search->counts_work = true;
  search->learnt = pbe_solver_count_learnt(search->solver);
  const pbe_status status = optimise_each(search, answer);
  monitor->threads = threads;
  return status;
}
