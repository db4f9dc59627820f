/* A bound on a cost propagates little while the other constraints force most of that cost.
 * This stage finds such a bound and restates it in reduced costs. */
#include "presolve/presolve.h"
#include "presolve/restate.h"

enum { MIN_TERMS = 12, MAX_ROUNDS = 3 };

static bool is_cost(const pbe_item *item) {
  return pbe_item_is_row(item) && item->linear.lower == 0 && item->linear.count >= MIN_TERMS &&
         !pbe_item_is_clause(item) && item->linear.terms[0].weight * 2 <= item->linear.upper;
}

/* The bound on the objective, or else the longest inequality if it spans much of the problem. */
static size_t find_cost(const pbe_store *store) {
  size_t best = SIZE_MAX;
  for (size_t i = 0; i < store->items.size; i++) {
    const pbe_item *item = &store->items.data[i];
    if (is_cost(item) && (item->marks & PBE_MARK_OBJECTIVE)) {
      return i;
    }
    if (is_cost(item) && 8 * item->linear.count >= (size_t)store->last_var &&
        (best == SIZE_MAX || item->linear.count > store->items.data[best].linear.count)) {
      best = i;
    }
  }
  return best;
}

/* Prices converge faster on what is left once many literals are fixed, hence the rounds. */
static pbe_status relax(pbe_restatement *r, size_t index, bool units) {
  pbe_store *store = r->store;
  const pbe_linear first = store->items.data[index].linear;
  for (uint32_t round = 1; is_cost(&store->items.data[index]); round++) {
    for (size_t i = 0; i < store->items.size; i++) {
      if (i != index && pbe_item_is_row(&store->items.data[i])) {
        pbe_item_saturate(&store->items.data[i]);
      }
    }
    const pbe_linear cost = store->items.data[index].linear;
    PBE_TRY(pbe_prices_find(store, &cost, index, false, &r->prices));
    if (r->prices.size == 0) {
      break;
    }
    size_t heavy = 0;
    PBE_TRY(pbe_restate_prepare(r, &cost));
    PBE_TRY(pbe_restate_heavy(r, &heavy));
    if (units && round < MAX_ROUNDS && 4 * heavy >= cost.count) {
      PBE_TRY(pbe_presolve_units(store));
      continue;
    }
    if (r->gap < 0 || pbe_restate_pays(r, &cost, first.upper)) {
      pbe_item_drop(&store->items.data[index], PBE_MARK_REPLACED);
      return r->gap < 0 ? PBE_OK : pbe_restate_rest(r);
    }
    break;
  }
  return PBE_OK;
}

pbe_status pbe_presolve_relax(pbe_store *store, bool units) {
  const size_t index = find_cost(store);
  if (index == SIZE_MAX) {
    return PBE_OK;
  }
  pbe_restatement r = {.store = store,
                       .line = store->items.data[index].line,
                       .marks = store->items.data[index].marks & PBE_MARK_OBJECTIVE,
                       .condition = PBE_TRUE};
  const pbe_status status = relax(&r, index, units);
  pbe_restatement_free(&r);
  return status;
}
