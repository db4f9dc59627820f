/* Prices for the other constraints that make a cost's lower bound high: the dual of the
 * linear relaxation, roughly. Any prices are sound, so their quality only affects speed. */
#ifndef PBE_PRESOLVE_PRICES_H
#define PBE_PRESOLVE_PRICES_H

#include "presolve/store.h"

enum { PBE_PRICE_BITS = 32 };

/* One unit of the item's sum costs price / 2^PBE_PRICE_BITS times the cost's largest weight,
 * divided by the item's. A positive price is for the upper bound, a negative for the lower. */
typedef struct pbe_price {
  uint32_t item;
  int64_t price;
} pbe_price;

typedef PBE_VEC(pbe_price) pbe_prices;

/* `cost` has terms, and its upper bound says how close the prices need to get; `fine` asks
 * for close ones however far off it is. The item `own`, if there is one, is left out. `prices`
 * stays empty where they promise little. */
pbe_status pbe_prices_find(const pbe_store *store, const pbe_linear *cost, size_t own, bool fine,
                           pbe_prices *prices);

#endif
