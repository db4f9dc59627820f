#include "presolve/presolve.h"

#include "presolve/cost.h"

static pbe_status simplify(pbe_store *store, const bool *lever) {
  if (lever[PBE_LEVER_UNITS]) {
    PBE_TRY(pbe_presolve_units(store));
  }
  return lever[PBE_LEVER_DUPLICATES] || lever[PBE_LEVER_RANGES]
             ? pbe_presolve_join(store, lever[PBE_LEVER_DUPLICATES], lever[PBE_LEVER_RANGES])
             : PBE_OK;
}

pbe_status pbe_presolve(pbe_store *store, const pbe_policy *policy) {
  const bool *lever = policy->lever;
  PBE_TRY(simplify(store, lever));
  const size_t cost = pbe_find_cost(store);
  if (cost != SIZE_MAX && lever[PBE_LEVER_GROUPS] && lever[PBE_LEVER_COMPLEMENTS]) {
    PBE_TRY(pbe_presolve_complements(store, store->items.data[cost].linear,
                                     store->items.data[cost].line));
  }
  if (cost != SIZE_MAX && lever[PBE_LEVER_RELAX]) {
    const size_t items = store->items.size;
    PBE_TRY(pbe_presolve_relax(store, cost, lever[PBE_LEVER_UNITS]));
    if (store->items.size > items) {
      PBE_TRY(simplify(store, lever));
    }
  }
  return lever[PBE_LEVER_WEIGHTS] ? pbe_presolve_weights(store) : PBE_OK;
}
