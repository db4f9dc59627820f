/* The proof of parities.c. */
#ifndef PBE_OPTIMISE_PARITIES_PROOF_H
#define PBE_OPTIMISE_PARITIES_PROOF_H

#include "normalise/store.h"

/* Adds up the equalities items[i] whose bit i is set in `chosen`, once for each side. */
void pbe_prove_equality(pbe_store *store, const uint32_t *items, size_t count,
                        const uint64_t *chosen, pbe_id sides[2]);

/* Derives a clause over the variables with odd weights there, if its being false would give the sum
 * the wrong parity. */
void pbe_prove_parity_clause(pbe_proof *proof, const pbe_id sides[2], const pbe_lit *lits,
                             size_t count);

#endif
