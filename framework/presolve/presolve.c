#include "presolve/presolve.h"

pbe_status pbe_presolve(pbe_store *store, const pbe_policy *policy) {
  const bool *lever = policy->lever;
  if (lever[PBE_LEVER_UNITS]) {
    PBE_TRY(pbe_presolve_units(store));
  }
  if (lever[PBE_LEVER_DUPLICATES] || lever[PBE_LEVER_RANGES]) {
    PBE_TRY(pbe_presolve_join(store, lever[PBE_LEVER_DUPLICATES], lever[PBE_LEVER_RANGES]));
  }
  return lever[PBE_LEVER_WEIGHTS] ? pbe_presolve_weights(store) : PBE_OK;
}
