/* The two ends of a whole proof. */
#ifndef PBE_PROOF_FILE_H
#define PBE_PROOF_FILE_H

#include "proof/proof.h"

/* Sets the problem's `proof` if one is asked for, and writes its head. */
pbe_status pbe_proof_begin(pbe_problem *problem);

/* Says how many constraints the checker has read. */
void pbe_proof_count_input(pbe_proof *proof, uint64_t constraints);

/* Puts clauses of the formula, each ended by 0, into the *core*, which is what a proof puts out. */
void pbe_proof_put_out(pbe_proof *proof, const pbe_lit *clauses, size_t size);

/* Ends a proof that only derives a formula. */
pbe_status pbe_proof_end_translation(pbe_proof *proof);

/* Ends one with a final answer. A model has `values` up to `last_var`, and an optimum has a `cost`,
 * as the checker counts it. */
pbe_status pbe_proof_end_search(pbe_proof *proof, pbe_answer answer, const bool *values,
                                pbe_lit last_var, const mpz_t cost);

/* Frees the problem's `proof`, if it has one. */
void pbe_proof_close(pbe_problem *problem);

#endif
