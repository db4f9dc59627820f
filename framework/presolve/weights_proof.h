/* The proofs of weights.c. Each gives `linear` the facts for what it is about to become, or has. */
#ifndef PBE_PRESOLVE_WEIGHTS_PROOF_H
#define PBE_PRESOLVE_WEIGHTS_PROOF_H

#include "normalise/linear_proof.h"

/* Its new condition stands for `outer` and the `count` literals behind its terms. */
void pbe_prove_conditions(pbe_proof *proof, pbe_linear *linear, size_t count, pbe_lit outer);

/* `before` is its upper side, in which the weights from `split` on were multiples of `divisor`, and
 * are now those of `scale`. */
void pbe_prove_layer(pbe_proof *proof, pbe_linear *linear, pbe_fact before, size_t split,
                     int64_t divisor, int64_t scale);

#endif
