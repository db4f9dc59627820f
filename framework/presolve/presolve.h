/* The presolver's stages, each a lever of the policy. */
#ifndef PBE_PRESOLVE_PRESOLVE_H
#define PBE_PRESOLVE_PRESOLVE_H

#include "presolve/store.h"
#include "select/policy.h"

/* Runs the stages that the policy has on. Groups and sharing follow during encoding. */
pbe_status pbe_presolve(pbe_store *store, const pbe_policy *policy);

/* Propagates across the items and takes the fixed variables out of them. */
pbe_status pbe_presolve_units(pbe_store *store);

/* Merges items over the same terms: with `duplicates` those that bound the same side, with
 * `ranges` those that bound opposite sides. */
pbe_status pbe_presolve_join(pbe_store *store, bool duplicates, bool ranges);

/* Adds an exactly-one item for each group of exclusive complements in `cost`. */
pbe_status pbe_presolve_complements(pbe_store *store, pbe_linear cost, uint32_t line);

/* Restates the item `cost` in reduced costs, propagating in between if `units`. */
pbe_status pbe_presolve_relax(pbe_store *store, size_t cost, bool units);

/* Gives inequalities simpler weights. */
pbe_status pbe_presolve_weights(pbe_store *store);

#endif
