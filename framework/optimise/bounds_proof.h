/* The proof of the bounds on the cost, in the units of `cost.linear`.
 *
 * Each better model lets the proof go on with "the cost is below this", the *ceiling*. Each search
 * notes constraints that bound the cost from below, and in the end one contradicts the ceiling.
 * Each function does nothing without a proof. */
#ifndef PBE_OPTIMISE_BOUNDS_PROOF_H
#define PBE_OPTIMISE_BOUNDS_PROOF_H

#include "normalise/linear_proof.h"
#include "optimise/optimiser.h"

/* The selector of a probe stands for its bound. */
typedef struct pbe_probe_proof {
  pbe_lit selector;
  pbe_summand exceeded[2]; /* they sum to: the selector is true, or the cost is above the bound */
  size_t count;
} pbe_probe_proof;

/* Without a model it has no id. Its terms are valid only if the cost `fits`. */
pbe_fact pbe_prove_ceiling(pbe_optimiser *o);

/* The constraint says that `times` the cost is at least some number. An id of 0 says nothing. */
void pbe_note_lower_bound(pbe_optimiser *o, pbe_id id, int64_t times);

/* Defines the condition of `bounded`, and gives that its facts. `link`, unless 0, says that the
 * cost is at least `scale` times this sum, plus a constant; otherwise they are the same. */
pbe_probe_proof pbe_prove_probe(pbe_optimiser *o, pbe_linear *bounded, pbe_id link, int64_t scale);

/* The same for `sum <= bound`, which it readies for pbe_incremental_sum_bound. */
pbe_probe_proof pbe_prove_sum_probe(pbe_optimiser *o, pbe_incremental_sum *sum, const mpz_t bound,
                                    pbe_lit selector, pbe_id link);

/* Lets a unit clause on the selector follow: the positive one with `keep`, which needs a model
 * within the bound. `refuted` says that the solver has shown the negative one. */
void pbe_prove_probe_closed(pbe_optimiser *o, const pbe_probe_proof *probe, bool keep,
                            bool refuted);

/* Once the optimiser is done. */
void pbe_prove_done(pbe_optimiser *o);

#endif
