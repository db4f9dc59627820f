/* Just above the linear relaxation, a bound in reduced costs leaves few literals open. So the
 * probes start there and widen the gap by half each time; after a model, they bisect. */
#include "presolve/restate.h"
#include "solve/optimiser.h"

enum { MIN_TERMS = 12, CONFLICTS = 30000, FIRST_GAP_SHARE = 4096 };

static void set_value(const pbe_optimiser *o, mpz_t value, int64_t inner) {
  mpz_mul_si(value, o->cost.scale, inner);
  mpz_add(value, value, o->cost.offset);
}

/* Leaves `answer` unknown if the bound is not worth restating. */
static pbe_status probe(pbe_optimiser *o, pbe_restatement *r, const pbe_linear *cost,
                        pbe_answer *answer) {
  *answer = PBE_UNKNOWN;
  PBE_TRY(pbe_restate_prepare(r, cost));
  if (r->gap >= 0 && !pbe_restate_pays(r, cost->count, cost->upper)) {
    return PBE_OK;
  }
  size_t heavy = 0;
  PBE_TRY(pbe_optimiser_select(o, &r->condition));
  r->store->last_var = o->t->out.last_var;
  PBE_TRY(pbe_restate_heavy(r, &heavy));
  if (r->gap >= 0) {
    PBE_TRY(pbe_restate_rest(r));
  }
  PBE_TRY(pbe_translate_more(o->t));
  set_value(o, o->bound, cost->upper);
  return pbe_optimiser_probe(o, CONFLICTS, answer);
}

/* The prices stop improving early while the bound is far off, so it comes closer once. */
static pbe_status find_floor(pbe_restatement *r, pbe_linear *cost, int64_t *floor) {
  for (uint32_t round = 0; round < 2 && cost->upper > *floor; round++) {
    PBE_TRY(pbe_prices_find(r->store, cost, SIZE_MAX, &r->prices));
    if (r->prices.size == 0) {
      break;
    }
    PBE_TRY(pbe_restate_prepare(r, cost));
    const pbe_reduced *reduced = &r->reduced;
    *floor = pbe_clamp((reduced->base + reduced->scale - 1) / reduced->scale, *floor, cost->sum);
    cost->upper = pbe_min(cost->upper, *floor + (cost->upper - *floor) / 32 + 1);
  }
  return PBE_OK;
}

static pbe_status ascend(pbe_optimiser *o, pbe_restatement *r) {
  pbe_linear cost = o->cost.linear;
  cost.upper = pbe_moving_sum_inner(&o->cost, o->search->best) - 1;
  int64_t floor = 0;
  PBE_TRY(find_floor(r, &cost, &floor));
  set_value(o, o->lowest, floor);
  pbe_answer answer = r->prices.size == 0 ? PBE_UNKNOWN : PBE_UNSATISFIABLE;
  while (answer != PBE_UNKNOWN && !pbe_optimiser_done(o)) {
    const int64_t lowest = pbe_moving_sum_inner(&o->cost, o->lowest);
    const int64_t best = pbe_moving_sum_inner(&o->cost, o->search->best);
    const int64_t step = pbe_max((lowest - floor) / 2, floor / FIRST_GAP_SHARE);
    cost.upper = lowest + pbe_min(step, (best - 1 - lowest) / 2);
    PBE_TRY(probe(o, r, &cost, &answer));
  }
  return PBE_OK;
}

pbe_status pbe_ascend(pbe_optimiser *o) {
  pbe_restatement r = {
      .store = &o->t->store, .line = o->cost.site.line, .marks = PBE_MARK_OBJECTIVE};
  const pbe_status status = o->cost.linear.count < MIN_TERMS ? PBE_OK : ascend(o, &r);
  pbe_restatement_free(&r);
  return status;
}
