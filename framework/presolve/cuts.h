/* Items that follow from the others, but tighten the linear relaxation. They are never encoded. */
#ifndef PBE_PRESOLVE_CUTS_H
#define PBE_PRESOLVE_CUTS_H

#include "presolve/store.h"

/* Covers the exclusions among the complements of `cost` by large cliques. These take the place
 * of their binary clauses in the relaxation. */
pbe_status pbe_cut_cliques(pbe_store *store, pbe_linear cost);

/* If there are knapsacks about as long as the item `cost`, says for it and for a few of them how
 * many terms fit. */
pbe_status pbe_cut_counts(pbe_store *store, size_t cost);

#endif
