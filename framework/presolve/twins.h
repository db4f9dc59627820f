/* Finds earlier items over the same terms, in any order. */
#ifndef PBE_PRESOLVE_TWINS_H
#define PBE_PRESOLVE_TWINS_H

#include "presolve/store.h"
#include "util/table.h"

/* A zeroed one with `store` set is empty. */
typedef struct pbe_twins {
  const pbe_store *store;
  pbe_table table;
  PBE_VEC(int64_t) weights; /* by variable, negative for a complement; 0 between uses */
} pbe_twins;

/* Says whether `earlier` will do; `opposite` means that its literals are the complements. */
typedef bool pbe_twin_fn(const void *user, const pbe_item *earlier, const pbe_item *item,
                         bool opposite);

/* Sets `twin` to an earlier item with the same `key` that `accept` takes, and `opposite` to
 * match. If there is none, `twin` is `item`, which later calls can find. */
pbe_status pbe_twins_find(pbe_twins *twins, size_t item, uint64_t key, pbe_twin_fn *accept,
                          const void *user, size_t *twin, bool *opposite);
/* Prepares for such a call, which in a large table would wait for memory. */
void pbe_twins_prefetch(const pbe_twins *twins, size_t item, uint64_t key);

void pbe_twins_free(pbe_twins *twins);

#endif
