/* The search up: from the bound of the linear relaxation towards the optimum.
 *
 * Just above that bound the gap is small, so a bound in reduced costs (lp/reformulate.c) fixes most
 * literals, and the solver soon refutes it or finds a very good model. The probes therefore start
 * there, and each refuted one doubles the gap. After a model they ask, in turn, for any better one
 * and for half the range that is left. Once the gap is too large to help, the search waits for the
 * others to narrow it.
 *
 * The duals are found once. Each probe encodes a bound of its own from them, so all of its clauses
 * carry its selector, and the solver can drop them afterwards. */
#include "optimise/search_up.h"

#include "lp/cost.h"
#include "lp/cuts.h"

enum {
  IMPATIENT_CONFLICTS = 30000,
  FIRST_GAP_DIVISOR = 2048,
  EFFORT_PER_LP_WORK = 2,
  FREE_MS = 50
};

/* Encoding it should not take much longer than all the work so far. */
static bool is_affordable(const pbe_up *up, const pbe_optimiser *o) {
  return up->impatient || pbe_reformulate_size(&up->reformulation) * PBE_EFFORT_ENCODED_TERM <=
                              o->search->effort + FREE_MS * PBE_EFFORT_MS;
}

/* Leaves no probe open if the bound is not worth encoding in reduced costs. */
static pbe_status open_probe(pbe_up *up, pbe_optimiser *o, const pbe_linear *cost) {
  pbe_reformulation *r = &up->reformulation;
  PBE_TRY(pbe_reformulate_prepare(r, cost));
  if (r->gap >= 0 && (!pbe_reformulate_helps(r, cost, cost->upper) || !is_affordable(up, o))) {
    return PBE_OK;
  }
  size_t heavy = 0;
  PBE_TRY(pbe_new_variable(r->store->monitor, &o->t->out.last_var, &up->selector));
  up->bound = cost->upper;
  r->proof.cost = *cost;
  r->proof.cost.condition = r->condition = up->selector;
  up->proved = pbe_prove_probe(o, &r->proof.cost, 0, 1);
  r->store->last_var = o->t->out.last_var;
  PBE_TRY(pbe_reformulate_fix(r, &heavy));
  if (r->gap >= 0) {
    PBE_TRY(pbe_reformulate_bound(r));
  }
  PBE_TRY(pbe_translation_flush(o->t));
  o->search->guard = r->condition;
  PBE_TRY(pbe_translate_more(o->t));
  o->search->guard = 0;
  return PBE_OK;
}

static pbe_status close_probe(pbe_up *up, pbe_optimiser *o, pbe_answer answer) {
  const pbe_lit selector = up->selector;
  up->selector = 0;
  pbe_prove_probe_closed(o, &up->proved, false, answer == PBE_UNSATISFIABLE);
  return pbe_optimiser_settle(o, -selector);
}

/* The least cost that the duals allow. The nearer the bound, the finer they are rounded. */
static pbe_status find_floor(pbe_optimiser *o, pbe_reformulation *r, pbe_linear cost,
                             int64_t *floor) {
  for (uint32_t round = 0; round < 4; round++) {
    PBE_TRY(pbe_reformulate_prepare(r, &cost));
    const pbe_reduced *reduced = &r->reduced;
    pbe_note_lower_bound(o, pbe_prove_dual_bound(r->store, reduced), reduced->scale);
    *floor = pbe_clamp((reduced->base + reduced->scale - 1) / reduced->scale, *floor, cost.sum + 1);
    cost.upper = *floor + pbe_max(cost.upper - *floor, 0) / 8;
  }
  return PBE_OK;
}

static pbe_status start(pbe_up *up, pbe_optimiser *o) {
  pbe_reformulation *r = &up->reformulation;
  *r = (pbe_reformulation){
      .store = &o->t->store, .line = o->cost.origin.line, .marks = PBE_MARK_OBJECTIVE};
  up->started = true;
  up->fixed_at = -1;
  up->last = PBE_UNSATISFIABLE;
  pbe_linear cost = o->cost.linear;
  if (cost.count < PBE_COST_TERMS) {
    return PBE_OK;
  }
  cost.upper = pbe_optimiser_best(o) - 1;
  r->store->last_var = o->t->out.last_var;
  int64_t work = 0;
  PBE_TRY(pbe_add_clique_cuts(r->store, cost));
  PBE_TRY(pbe_duals_find(r->store, &cost, SIZE_MAX, true, &r->duals, &work));
  o->search->effort += EFFORT_PER_LP_WORK * work;
  PBE_TRY(r->duals.size == 0 ? PBE_OK : find_floor(o, r, cost, &up->floor));
  pbe_optimiser_raise(o, up->floor);
  return pbe_translate_more(o->t);
}

/* A literal whose reduced cost would lift the cost above the ceiling is false for good. */
static pbe_status fix(pbe_up *up, pbe_optimiser *o) {
  pbe_reformulation *r = &up->reformulation;
  pbe_linear cost = o->cost.linear;
  cost.upper = pbe_optimiser_ceiling(o);
  if (o->search->models == 0 || cost.upper == up->fixed_at) {
    return PBE_OK;
  }
  up->fixed_at = cost.upper;
  size_t heavy = 0;
  r->condition = PBE_TRUE;
  PBE_TRY(pbe_reformulate_prepare(r, &cost));
  r->proof.cost = cost;
  if (r->store->proof != NULL) {
    r->proof.cost.facts = pbe_facts(r->store->proof, pbe_prove_ceiling(o), (pbe_fact){0});
  }
  r->store->last_var = o->t->out.last_var;
  PBE_TRY(pbe_reformulate_fix(r, &heavy));
  return pbe_translate_more(o->t);
}

static int64_t next_bound(pbe_up *up, const pbe_optimiser *o) {
  const int64_t lowest = pbe_optimiser_lowest(o);
  const int64_t room = pbe_optimiser_best(o) - 1 - lowest;
  const int64_t step = pbe_max(lowest - up->floor, up->floor / FIRST_GAP_DIVISOR);
  up->just_below = !up->just_below && up->last == PBE_SATISFIABLE;
  return lowest + (up->just_below                ? room
                   : up->last == PBE_SATISFIABLE ? room / 2
                                                 : pbe_min(step, room));
}

/* A probe that the end of the turn has cut short stays open. Only half of the effort of encoding
 * counts against the turn. */
static pbe_status probe(pbe_up *up, pbe_optimiser *o, pbe_answer *answer) {
  pbe_search *search = o->search;
  *answer = PBE_UNKNOWN;
  if (up->selector == 0) {
    const int64_t before = search->effort;
    pbe_linear cost = o->cost.linear;
    cost.upper = next_bound(up, o);
    PBE_TRY(open_probe(up, o, &cost));
    search->until += (search->effort - before) / 2;
  }
  if (up->selector == 0) {
    return PBE_OK;
  }
  mpz_t bound;
  mpz_init(bound);
  pbe_optimiser_value(o, up->bound, bound);
  const pbe_status status = pbe_optimiser_probe(o, &up->selector, 1, bound,
                                                up->impatient ? IMPATIENT_CONFLICTS : -1, answer);
  mpz_clear(bound);
  up->last = *answer == PBE_UNKNOWN ? up->last : *answer;
  return status == PBE_OK && (*answer != PBE_UNKNOWN || up->impatient) ? close_probe(up, o, *answer)
                                                                       : status;
}

pbe_status pbe_search_up(pbe_up *up, pbe_optimiser *o) {
  PBE_TRY(up->started ? PBE_OK : start(up, o));
  up->ended = up->reformulation.duals.size == 0;
  if (up->ended || pbe_optimiser_done(o)) {
    return PBE_OK;
  }
  PBE_TRY(fix(up, o));
  if (up->selector != 0 &&
      (up->bound < pbe_optimiser_lowest(o) || up->bound >= pbe_optimiser_best(o))) {
    PBE_TRY(close_probe(up, o, PBE_UNKNOWN));
  }
  if (up->impatient) {
    o->search->until = INT64_MAX / 2;
    up->ended = true;
  }
  for (pbe_answer answer = PBE_SATISFIABLE; answer != PBE_UNKNOWN && pbe_optimiser_goes_on(o);) {
    PBE_TRY(probe(up, o, &answer));
  }
  return PBE_OK;
}

void pbe_up_free(pbe_up *up) { pbe_reformulation_free(&up->reformulation); }
