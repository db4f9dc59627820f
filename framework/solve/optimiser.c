#include "solve/optimiser.h"

#include "presolve/cost.h"
#include "presolve/presolve.h"

enum { FIRST_MODEL_CONFLICTS = 3000 };

pbe_status pbe_optimiser_select(pbe_optimiser *o, pbe_lit *selector) {
  pbe_context *context = o->t->engine.context;
  PBE_TRY(pbe_new_variable(context, &o->t->out.last_var, selector));
  o->assumptions.size = 0;
  return PBE_PUSH(o->assumptions, *selector) ? PBE_OK : pbe_no_memory(context);
}

pbe_status pbe_optimiser_probe(pbe_optimiser *o, int64_t conflicts, bool keep, pbe_answer *answer) {
  PBE_TRY(pbe_search_run(o->search, o->assumptions.data, o->assumptions.size, conflicts, answer));
  if (*answer == PBE_UNSATISFIABLE) {
    mpz_add(o->lowest, o->bound, o->cost.scale);
  }
  const pbe_lit verdict = (keep && *answer == PBE_SATISFIABLE ? 1 : -1) * o->assumptions.data[0];
  return pbe_clauses_add(o->t->engine.context, &o->t->out, &verdict, 1, PBE_TRUE);
}

static pbe_status complete_groups(pbe_optimiser *o) {
  pbe_translation *t = o->t;
  pbe_linear cost = o->cost.linear;
  if (cost.count < PBE_COST_TERMS || !t->engine.policy->lever[PBE_LEVER_COMPLEMENTS]) {
    return PBE_OK;
  }
  cost.upper = o->search->has_model ? pbe_moving_sum_inner(&o->cost, o->search->best) : cost.sum;
  t->store.last_var = t->out.last_var;
  PBE_TRY(pbe_presolve_complements(&t->store, cost, o->cost.site.line));
  pbe_grouper_free(&t->grouper);
  t->grouper = (pbe_grouper){.store = &t->store};
  return pbe_translate_more(t);
}

static pbe_status use_groups(pbe_optimiser *o) {
  pbe_moving_sum *cost = &o->cost;
  int64_t shift = 0;
  uint32_t marks = 0;
  PBE_TRY(pbe_groups_assign(&o->t->grouper, &cost->terms, &cost->linear, &shift, &marks));
  mpz_set_si(o->bound, shift);
  mpz_addmul(cost->offset, o->bound, cost->scale);
  if (mpz_cmp(cost->offset, o->lowest) > 0) {
    mpz_set(o->lowest, cost->offset);
  }
  return PBE_OK;
}

/* A first model can be easier to find under a tight bound, which fixes most variables. */
static pbe_status start(pbe_optimiser *o, pbe_answer *answer) {
  pbe_search *search = o->search;
  const bool relax = o->cost.fits && o->t->engine.policy->lever[PBE_LEVER_RELAX];
  PBE_TRY(pbe_search_run(search, NULL, 0, relax ? FIRST_MODEL_CONFLICTS : -1, answer));
  if (*answer == PBE_UNSATISFIABLE) {
    return PBE_OK;
  }
  if (o->cost.fits && o->t->engine.policy->lever[PBE_LEVER_GROUPS]) {
    PBE_TRY(complete_groups(o));
  }
  if (!relax) {
    return PBE_OK;
  }
  if (!search->has_model) {
    mpz_mul_si(search->best, o->cost.scale, o->cost.linear.sum + 1);
    mpz_add(search->best, search->best, o->cost.offset);
  }
  PBE_TRY(pbe_optimiser_done(o) ? PBE_OK : pbe_ascend(o));
  if (search->has_model || pbe_optimiser_done(o)) {
    *answer = search->has_model ? PBE_SATISFIABLE : PBE_UNSATISFIABLE;
    return PBE_OK;
  }
  return pbe_search_run(search, NULL, 0, -1, answer);
}

static pbe_status optimise(pbe_optimiser *o, pbe_answer *answer) {
  mpz_set(o->lowest, o->cost.offset);
  PBE_TRY(start(o, answer));
  if (*answer != PBE_SATISFIABLE) {
    return PBE_OK;
  }
  if (o->cost.fits && o->t->engine.policy->lever[PBE_LEVER_GROUPS]) {
    PBE_TRY(use_groups(o));
  }
  PBE_TRY(pbe_descend(o));
  *answer = pbe_optimiser_done(o) ? PBE_OPTIMUM : PBE_SATISFIABLE;
  return PBE_OK;
}

pbe_status pbe_search_optimise(pbe_search *search, pbe_answer *answer) {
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
    status = optimise(&o, answer);
  }
  pbe_moving_sum_free(&o.cost);
  PBE_VEC_FREE(o.assumptions);
  mpz_clears(o.lowest, o.bound, NULL);
  return status;
}
