/* The proofs of the step `groups`. */
#ifndef PBE_PRESOLVE_GROUPS_PROOF_H
#define PBE_PRESOLVE_GROUPS_PROOF_H

#include "normalise/linear_proof.h"
#include "presolve/group_finder.h"

/* Adds to the proof's open sum that the sum which the finder has last rewritten is at least the new
 * one plus the shift, or with `upper` false at most. The sum must be empty. */
void pbe_add_rewriting(pbe_store *store, const pbe_group_finder *finder, bool upper, int64_t times);

/* Gives the rewritten `linear` its facts, from the sides that it had. */
void pbe_prove_rewritten(pbe_store *store, const pbe_group_finder *finder, pbe_linear *linear,
                         const pbe_fact before[2]);

/* Gives it the facts for its saturation by groups, which is yet to come. `heaviest` is by group. */
void pbe_prove_group_saturation(pbe_proof *proof, pbe_linear *linear, const int64_t *heaviest,
                                int64_t excess);

#endif
