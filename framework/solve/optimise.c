/* The search for the optimum. Each probe assumes a bound some way below the best value and
 * gets a number of conflicts. The stride starts at half the open range, doubles after a
 * model, and shrinks when a probe stays open; the probe just below the best is unlimited. */
#include "encode/moving_sum.h"
#include "solve/search.h"

enum { FIRST_CONFLICTS = 2000, SHRINK_BITS = 3 };

typedef struct optimiser {
  pbe_search *search;
  pbe_translation *t;
  pbe_moving_sum cost;
  pbe_lits assumptions;
  mpz_t lowest; /* no model has a smaller value */
  mpz_t stride; /* in multiples of the cost's scale */
  mpz_t bound;
  int64_t conflicts;
} optimiser;

static pbe_status use_groups(optimiser *o) {
  pbe_moving_sum *cost = &o->cost;
  if (!cost->fits || !o->t->engine.policy->lever[PBE_LEVER_GROUPS]) {
    return PBE_OK;
  }
  int64_t shift = 0;
  bool changed = false;
  PBE_TRY(pbe_groups_assign(&o->t->grouper, &cost->terms, &cost->linear, &shift, &changed));
  mpz_set_si(o->bound, shift);
  mpz_addmul(cost->offset, o->bound, cost->scale);
  return PBE_OK;
}

static pbe_status assume_suggestions(optimiser *o, const pbe_mover *mover) {
  for (size_t i = 0; mover->session != NULL && i < mover->session->suggestions.size; i++) {
    const pbe_lit local = mover->session->suggestions.data[i];
    const pbe_lit lit = mover->map.data[pbe_var(local)];
    if (!PBE_PUSH(o->assumptions, local < 0 ? -lit : lit)) {
      return pbe_no_memory(o->t->engine.context);
    }
  }
  return PBE_OK;
}

static pbe_status probe(optimiser *o, int64_t conflicts, pbe_answer *answer) {
  pbe_context *context = o->t->engine.context;
  pbe_clauses *out = &o->t->out;
  pbe_lit selector = 0;
  PBE_TRY(pbe_new_variable(context, &out->last_var, &selector));
  o->assumptions.size = 0;
  if (!PBE_PUSH(o->assumptions, selector)) {
    return pbe_no_memory(context);
  }
  PBE_TRY(pbe_moving_sum_bound(&o->cost, o->bound, selector, out));
  PBE_TRY(assume_suggestions(o, &o->cost.mover));
  PBE_TRY(pbe_search_run(o->search, o->assumptions.data, o->assumptions.size, conflicts, answer));
  /* A bound that a model meets holds from now on; any other is given up. */
  selector = *answer == PBE_SATISFIABLE ? selector : -selector;
  return pbe_clauses_add(context, out, &selector, 1, PBE_TRUE);
}

/* Sets the next bound, and says whether it lies just below the best value. */
static bool aim(optimiser *o) {
  mpz_sub(o->bound, o->search->best, o->lowest);
  mpz_cdiv_q(o->bound, o->bound, o->cost.scale);
  mpz_cdiv_q_2exp(o->bound, o->bound, 1);
  if (mpz_sgn(o->stride) == 0 || mpz_cmp(o->stride, o->bound) > 0) {
    mpz_set(o->stride, o->bound);
  }
  mpz_set(o->bound, o->search->best);
  mpz_submul(o->bound, o->stride, o->cost.scale);
  return mpz_cmp_ui(o->stride, 1) == 0;
}

static pbe_status descend(optimiser *o, bool *proved) {
  PBE_TRY(use_groups(o));
  mpz_set(o->lowest, o->cost.offset);
  while (mpz_cmp(o->lowest, o->search->best) < 0) {
    const bool last = aim(o);
    pbe_answer answer = PBE_UNKNOWN;
    PBE_TRY(probe(o, last ? -1 : o->conflicts, &answer));
    if (answer == PBE_SATISFIABLE) {
      mpz_mul_2exp(o->stride, o->stride, 1);
    } else if (answer == PBE_UNSATISFIABLE) {
      mpz_add(o->lowest, o->bound, o->cost.scale);
    } else if (last) {
      return PBE_OK;
    } else {
      mpz_cdiv_q_2exp(o->stride, o->stride, SHRINK_BITS);
      o->conflicts += o->conflicts / 4;
    }
  }
  *proved = true;
  return PBE_OK;
}

pbe_status pbe_search_optimise(pbe_search *search, bool *proved) {
  pbe_translation *t = &search->translation;
  const pbe_problem *problem = t->problem;
  for (size_t i = 0; i < t->store.cost.size; i++) {
    pbe_lit *lit = &t->store.cost.data[i].lit;
    const int8_t value = pbe_store_value(&t->store, *lit);
    *lit = value == 0 ? *lit : value * PBE_TRUE;
  }
  optimiser o = {.search = search, .t = t, .conflicts = FIRST_CONFLICTS};
  mpz_inits(o.lowest, o.stride, o.bound, NULL);
  pbe_status status = pbe_moving_sum_init(
      &o.cost, &t->engine, (pbe_site){.line = problem->objective.line, .objective = true},
      (pbe_raw){t->store.cost.data, t->store.cost.size, problem->bigs.data},
      problem->info.maximise);
  if (status == PBE_OK) {
    status = descend(&o, proved);
  }
  pbe_moving_sum_free(&o.cost);
  PBE_VEC_FREE(o.assumptions);
  mpz_clears(o.lowest, o.stride, o.bound, NULL);
  return status;
}
