/* Cardinality constraints over the same literals, which one counter can serve. */
#ifndef PBE_PRESOLVE_SHARE_H
#define PBE_PRESOLVE_SHARE_H

#include "presolve/store.h"

/* Marks them PBE_MARK_SHARED and links each set into a ring: next[i] follows item i.
 * `next` stays empty if there are none. */
pbe_status pbe_share_find(pbe_store *store, size_t first, pbe_places *next);

#endif
