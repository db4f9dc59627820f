/* The step `relax`: it replaces the bound on the cost by one in reduced costs. lp/reformulate.c
 * explains that with an example, and this file decides what to try.
 *
 * A round finds duals, fixes the literals whose reduced costs exceed the gap, and propagates them.
 * If that fixed many, another round follows, since the duals converge faster on what is left. The
 * rounds run twice. The first time they have cardinality cuts, which serve only to fix literals or
 * to refute the bound: they even out the reduced costs, and a bound made of those would give the
 * solver no lead. The second time they have clique cuts, and the last duals give the new bound, if
 * it promises to be easier than the old one. */
#include "lp/cuts.h"
#include "lp/reformulate.h"
#include "presolve/steps.h"

enum { MAX_ROUNDS = 3 };

typedef struct relaxation {
  pbe_reformulation reformulation;
  pbe_presolver *presolver;
  size_t cost;
  bool current; /* the reduced costs are those of the cost as it is now */
} relaxation;

static pbe_status fix_heavy_literals(relaxation *x) {
  pbe_reformulation *r = &x->reformulation;
  pbe_store *store = r->store;
  x->current = false;
  for (uint32_t round = 1; !x->current && pbe_is_cost(&store->items.data[x->cost]); round++) {
    for (size_t i = 0; i < store->items.size; i++) {
      if (i != x->cost && pbe_item_is_row(&store->items.data[i])) {
        pbe_item_saturate(&store->items.data[i]);
      }
    }
    const pbe_linear cost = store->items.data[x->cost].linear;
    PBE_TRY(pbe_duals_find(store, &cost, x->cost, false, &r->duals, &(int64_t){0}));
    if (r->duals.size == 0) {
      break;
    }
    size_t heavy = 0;
    PBE_TRY(pbe_reformulate_prepare(r, &cost));
    r->proof.cost = cost;
    PBE_TRY(pbe_reformulate_fix(r, &heavy));
    x->current =
        !x->presolver->on[PBE_PRESOLVE_UNITS] || round == MAX_ROUNDS || 4 * heavy < cost.count;
    PBE_TRY(x->current ? PBE_OK : pbe_presolve_units(x->presolver));
  }
  return PBE_OK;
}

static void drop_cuts(pbe_store *store) {
  for (size_t i = 0; i < store->items.size; i++) {
    store->items.data[i].marks &= ~(uint32_t)PBE_MARK_IN_CLIQUE;
    if (store->items.data[i].marks & PBE_MARK_CUT) {
      pbe_item_drop(&store->items.data[i], PBE_MARK_CUT);
    }
  }
}

static bool is_refuted(const relaxation *x) { return x->current && x->reformulation.gap < 0; }

static pbe_status relax(relaxation *x) {
  pbe_reformulation *r = &x->reformulation;
  pbe_store *store = r->store;
  const pbe_linear first = store->items.data[x->cost].linear;
  const size_t items = store->items.size;
  PBE_TRY(pbe_add_cardinality_cuts(store, x->cost));
  if (store->items.size > items) {
    PBE_TRY(fix_heavy_literals(x));
    drop_cuts(store);
  }
  if (!is_refuted(x)) {
    PBE_TRY(pbe_add_clique_cuts(store, store->items.data[x->cost].linear));
    PBE_TRY(fix_heavy_literals(x));
  }
  pbe_item *cost = &store->items.data[x->cost];
  const bool helps = x->current && pbe_reformulate_helps(r, &cost->linear, first.upper);
  if (helps || is_refuted(x)) {
    pbe_item_drop(cost, PBE_MARK_REPLACED);
  }
  return helps ? pbe_reformulate_bound(r) : PBE_OK;
}

pbe_status pbe_presolve_relax(pbe_presolver *p) {
  pbe_store *store = p->store;
  const size_t cost = pbe_presolver_cost(p);
  if (cost == SIZE_MAX) {
    return PBE_OK;
  }
  relaxation x = {.reformulation = {.store = store,
                                    .line = store->items.data[cost].line,
                                    .marks = store->items.data[cost].marks & PBE_MARK_OBJECTIVE,
                                    .condition = PBE_TRUE},
                  .presolver = p,
                  .cost = cost};
  const pbe_status status = relax(&x);
  pbe_reformulation_free(&x.reformulation);
  drop_cuts(store);
  return status;
}
