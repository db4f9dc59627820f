/* A bound on a cost propagates little while the other constraints force most of that cost.
 * This stage restates it in reduced costs. */
#include "presolve/cost.h"
#include "presolve/cuts.h"
#include "presolve/presolve.h"
#include "presolve/restate.h"

enum { MAX_ROUNDS = 3 };

typedef struct relaxation {
  pbe_restatement restatement;
  size_t cost;
  bool units;
  bool priced; /* the restatement fits the cost as it is now */
} relaxation;

/* Prices converge faster on what is left once many literals are fixed, hence the rounds. */
static pbe_status fix_heavy_literals(relaxation *x) {
  pbe_restatement *r = &x->restatement;
  pbe_store *store = r->store;
  x->priced = false;
  for (uint32_t round = 1; !x->priced && pbe_is_cost(&store->items.data[x->cost]); round++) {
    for (size_t i = 0; i < store->items.size; i++) {
      if (i != x->cost && pbe_item_is_row(&store->items.data[i])) {
        pbe_item_saturate(&store->items.data[i]);
      }
    }
    const pbe_linear cost = store->items.data[x->cost].linear;
    PBE_TRY(pbe_prices_find(store, &cost, x->cost, false, &r->prices));
    if (r->prices.size == 0) {
      break;
    }
    size_t heavy = 0;
    PBE_TRY(pbe_restate_prepare(r, &cost));
    PBE_TRY(pbe_restate_heavy(r, &heavy));
    x->priced = !x->units || round == MAX_ROUNDS || 4 * heavy < cost.count;
    PBE_TRY(x->priced ? PBE_OK : pbe_presolve_units(store));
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

static bool is_refuted(const relaxation *x) { return x->priced && x->restatement.gap < 0; }

/* Counts only serve to fix and refute: they even out the reduced costs, and a bound restated
 * with them would give the solver no lead. */
static pbe_status relax(relaxation *x) {
  pbe_restatement *r = &x->restatement;
  pbe_store *store = r->store;
  const pbe_linear first = store->items.data[x->cost].linear;
  const size_t items = store->items.size;
  PBE_TRY(pbe_cut_counts(store, x->cost));
  if (store->items.size > items) {
    PBE_TRY(fix_heavy_literals(x));
    drop_cuts(store);
  }
  if (!is_refuted(x)) {
    PBE_TRY(pbe_cut_cliques(store, store->items.data[x->cost].linear));
    PBE_TRY(fix_heavy_literals(x));
  }
  pbe_item *cost = &store->items.data[x->cost];
  const bool restated = x->priced && pbe_restate_pays(r, &cost->linear, first.upper);
  if (restated || is_refuted(x)) {
    pbe_item_drop(cost, PBE_MARK_REPLACED);
  }
  return restated ? pbe_restate_rest(r) : PBE_OK;
}

pbe_status pbe_presolve_relax(pbe_store *store, size_t cost, bool units) {
  relaxation x = {.restatement = {.store = store,
                                  .line = store->items.data[cost].line,
                                  .marks = store->items.data[cost].marks & PBE_MARK_OBJECTIVE,
                                  .condition = PBE_TRUE},
                  .cost = cost,
                  .units = units};
  const pbe_status status = relax(&x);
  pbe_restatement_free(&x.restatement);
  drop_cuts(store);
  return status;
}
