/* Fills the store from a problem. A hard row goes in as it is. A soft row gets a new variable r, as
 * `not r -> row`, and r goes into the cost. A product gets the clauses that define its variable,
 * and a limit on the objective becomes one more constraint. */
#ifndef PBE_NORMALISE_LOAD_H
#define PBE_NORMALISE_LOAD_H

#include "normalise/store.h"
#include "problem/problem.h"

/* Soft rows come in only `with_cost`, if the problem has a limit, or for a proof about the
 * export, which has them. Call pbe_store_free
 * afterwards, even if this fails. */
pbe_status pbe_store_load(pbe_store *store, const pbe_problem *problem, bool with_cost);

/* Conditions that switch the parts of a problem on. Each is a constant or a variable above the
 * problem's, up to `last_var`. A soft row that is off costs nothing; a gain is always on. */
typedef struct pbe_selectors {
  pbe_lit *of_row;
  pbe_lit of_limit;
  pbe_lit last_var;
} pbe_selectors;

/* The same with each part under its selector, or without any if `selectors` is NULL. */
pbe_status pbe_store_load_selected(pbe_store *store, const pbe_problem *problem, bool with_cost,
                                   const pbe_selectors *selectors);

static inline pbe_raw pbe_store_cost(const pbe_store *store, const pbe_problem *problem) {
  return (pbe_raw){store->cost.data, store->cost.size, problem->bigs.data};
}

#endif
