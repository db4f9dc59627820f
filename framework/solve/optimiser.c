#include "solve/optimiser.h"

pbe_status pbe_optimiser_select(pbe_optimiser *o, pbe_lit *selector) {
  pbe_context *context = o->t->engine.context;
  PBE_TRY(pbe_new_variable(context, &o->t->out.last_var, selector));
  o->assumptions.size = 0;
  return PBE_PUSH(o->assumptions, *selector) ? PBE_OK : pbe_no_memory(context);
}

pbe_status pbe_optimiser_probe(pbe_optimiser *o, int64_t conflicts, pbe_answer *answer) {
  PBE_TRY(pbe_search_run(o->search, o->assumptions.data, o->assumptions.size, conflicts, answer));
  if (*answer == PBE_UNSATISFIABLE) {
    mpz_add(o->lowest, o->bound, o->cost.scale);
  }
  /* A bound that a model meets holds from now on; any other is given up. */
  const pbe_lit verdict = (*answer == PBE_SATISFIABLE ? 1 : -1) * o->assumptions.data[0];
  return pbe_clauses_add(o->t->engine.context, &o->t->out, &verdict, 1, PBE_TRUE);
}

static pbe_status use_groups(pbe_optimiser *o) {
  pbe_moving_sum *cost = &o->cost;
  int64_t shift = 0;
  bool changed = false;
  PBE_TRY(pbe_groups_assign(&o->t->grouper, &cost->terms, &cost->linear, &shift, &changed));
  mpz_set_si(o->bound, shift);
  mpz_addmul(cost->offset, o->bound, cost->scale);
  if (mpz_cmp(cost->offset, o->lowest) > 0) {
    mpz_set(o->lowest, cost->offset);
  }
  return PBE_OK;
}

static pbe_status optimise(pbe_optimiser *o) {
  const bool *lever = o->t->engine.policy->lever;
  mpz_set(o->lowest, o->cost.offset);
  if (o->cost.fits && lever[PBE_LEVER_RELAX] && !pbe_optimiser_done(o)) {
    PBE_TRY(pbe_ascend(o));
  }
  if (o->cost.fits && lever[PBE_LEVER_GROUPS]) {
    PBE_TRY(use_groups(o));
  }
  return pbe_descend(o);
}

pbe_status pbe_search_optimise(pbe_search *search, bool *proved) {
  pbe_translation *t = &search->translation;
  const pbe_problem *problem = t->problem;
  for (size_t i = 0; i < t->store.cost.size; i++) {
    pbe_lit *lit = &t->store.cost.data[i].lit;
    const int8_t value = pbe_store_value(&t->store, *lit);
    *lit = value == 0 ? *lit : value * PBE_TRUE;
  }
  pbe_optimiser o = {.search = search, .t = t};
  mpz_inits(o.lowest, o.bound, NULL);
  pbe_status status = pbe_moving_sum_init(
      &o.cost, &t->engine, (pbe_site){.line = problem->objective.line, .objective = true},
      (pbe_raw){t->store.cost.data, t->store.cost.size, problem->bigs.data},
      problem->info.maximise);
  if (status == PBE_OK) {
    status = optimise(&o);
  }
  *proved = status == PBE_OK && pbe_optimiser_done(&o);
  pbe_moving_sum_free(&o.cost);
  PBE_VEC_FREE(o.assumptions);
  mpz_clears(o.lowest, o.bound, NULL);
  return status;
}
