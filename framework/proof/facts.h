/* Cutting planes on constraints whose terms are known: adding, dividing, and defining variables.
 *
 * Add some facts, and then say what should follow from their sum. That is worked out here as the
 * checker will, so a wrong step is an error at once and never a proof that is rejected. */
#ifndef PBE_PROOF_FACTS_H
#define PBE_PROOF_FACTS_H

#include "proof/proof.h"

/* Room for `count` terms that lasts as long as the proof. NULL if memory is short. */
pbe_term *pbe_fact_terms(pbe_proof *proof, size_t count);

/* The following three only build a constraint, and prove nothing. */
pbe_fact pbe_fact_plus(pbe_proof *proof, pbe_fact fact, pbe_term term);
pbe_fact pbe_fact_negation(pbe_proof *proof, pbe_fact fact);
pbe_fact pbe_fact_if(pbe_proof *proof, pbe_lit condition, pbe_fact fact);

/* Notes that unit propagation makes `lit` true. */
void pbe_note_unit(pbe_proof *proof, pbe_lit lit);

/* Proves it by reverse unit propagation. */
pbe_fact pbe_prove_fact(pbe_proof *proof, pbe_fact fact);

/* At most one of the literals is false, given that each that is makes the others true by
 * propagation. The terms have weights of 1, and become those of the fact. */
pbe_fact pbe_prove_at_most_one_false(pbe_proof *proof, const pbe_term *terms, size_t count);

/* ---- The open sum ---- */

/* A fact without an id is first proved by propagation. */
void pbe_add_fact(pbe_proof *proof, pbe_fact fact, pbe_int128 times);

/* Takes `lit` out of the sum, given that `condition` falsifies it by propagation. The literals that
 * pbe_note_unit has falsified need no call. */
void pbe_cancel(pbe_proof *proof, pbe_lit lit, pbe_lit condition);

/* Closes the sum, and derives `target` from it by weakening, division and saturation. The target
 * has distinct variables. A divisor of 0 is found from its first term, which must be the lightest.
 */
pbe_fact pbe_conclude(pbe_proof *proof, pbe_fact target, pbe_int128 divisor);

/* Closes the sum, and derives just that. 0 if it is empty. */
pbe_id pbe_conclude_sum(pbe_proof *proof);

/* ---- New variables, by the rule of redundance ---- */

/* Adds a constraint that holds if `lit` is made true. All else that has `lit`'s complement must
 * then follow from its negation. */
pbe_fact pbe_prove_by_witness(pbe_proof *proof, pbe_fact fact, pbe_lit lit);

/* Defines lit <-> fact. sides[1] gets the direction from `lit`, sides[0] that from its complement.
 */
void pbe_define(pbe_proof *proof, pbe_lit lit, pbe_fact fact, pbe_fact sides[2]);

/* Takes the facts 0 <= X and X <= most, in this order, and defines the literals of `digits` so that
 * their sum D makes up X, leaving the facts D <= X and X <= D + most - (the digits' weights).
 * No weight exceeds 1 plus that rest plus the weights before it. A fact that always holds needs no
 * id. */
void pbe_define_digits(pbe_proof *proof, pbe_fact bounds[2], const pbe_term *digits, size_t count);

#endif
