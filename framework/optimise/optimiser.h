/* What the searches for the optimum share. The optimum lies between `lowest` and the best model's
 * value, and each search narrows that range.
 *
 * Two of them do so by *probes*. A probe asks the solver for a model under a bound. The bound's
 * clauses hold only if a new variable, the selector, is true, and the solver is told to assume
 * that. So a bound can be given up afterwards, and the solver keeps what it learnt. */
#ifndef PBE_OPTIMISE_OPTIMISER_H
#define PBE_OPTIMISE_OPTIMISER_H

#include "encode/incremental_sum.h"
#include "solve/search.h"

typedef struct pbe_optimiser {
  pbe_search *search;
  pbe_translation *t;
  pbe_monitor *monitor;
  const bool *on;                                                 /* by pbe_technique */
  pbe_status (*optimise)(pbe_search *search, pbe_answer *answer); /* pbe_optimise, for a part */
  pbe_incremental_sum cost;
  bool keep_ties; /* models as good as the best must stay, for a later objective */
  mpz_t lowest;   /* no model has a smaller value */
  mpz_t scratch;
  pbe_lits assumptions; /* scratch too */
  uint64_t phases_of;   /* search->models when the solver last got its phases */

  /* For bounds_proof.h. */
  pbe_fact ceiling;
  uint64_t ceiling_of; /* search->models when that was proved */
  PBE_VEC(pbe_summand) lower_bounds;
} pbe_optimiser;

/* ---- In the units of `cost.linear`, so only if the cost `fits` ---- */

/* Without a model, one above the sum. */
int64_t pbe_optimiser_best(const pbe_optimiser *o);
int64_t pbe_optimiser_lowest(const pbe_optimiser *o);

/* Models that cost more than this are of no more use, and may be excluded for good. */
int64_t pbe_optimiser_ceiling(const pbe_optimiser *o);

void pbe_optimiser_value(const pbe_optimiser *o, int64_t cost, mpz_t value);
void pbe_optimiser_raise(pbe_optimiser *o, int64_t lowest);

/* ---- For any cost ---- */

void pbe_optimiser_raise_to(pbe_optimiser *o, const mpz_t lowest);

/* Adds the unit clause. */
pbe_status pbe_optimiser_settle(pbe_optimiser *o, pbe_lit lit);

/* The assumptions imply `value <= bound`. Takes the model, or raises `lowest`. */
pbe_status pbe_optimiser_probe(pbe_optimiser *o, const pbe_lit *assumptions, size_t count,
                               const mpz_t bound, int64_t conflicts, pbe_answer *answer);

/* Makes the solver prefer the values of the best model, or without one those that cost nothing. */
pbe_status pbe_optimiser_set_phases(pbe_optimiser *o);

static inline bool pbe_optimiser_done(const pbe_optimiser *o) {
  return mpz_cmp(o->lowest, o->search->best) >= 0;
}

/* Whether the search at work may take another step in this turn. */
static inline bool pbe_optimiser_goes_on(const pbe_optimiser *o) {
  return !pbe_optimiser_done(o) && !o->search->gave_up && o->search->effort < o->search->until;
}

#endif
