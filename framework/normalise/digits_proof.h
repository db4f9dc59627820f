/* The proof for digits.c, and constraints with large numbers in proofs. */
#ifndef PBE_NORMALISE_DIGITS_PROOF_H
#define PBE_NORMALISE_DIGITS_PROOF_H

#include "normalise/big_sum.h"
#include "proof/facts.h"

/* condition -> the terms sum to at most `bound`, or to at least; the sum's constant is left out. */
void pbe_say_big_side(pbe_proof *proof, const pbe_big_sum *sum, bool upper, const mpz_t bound,
                      pbe_lit condition);

/* Proves that from the constraint `from`, which is about `factor` times the sum, and may have more
 * terms that propagation decides. */
pbe_id pbe_prove_big_side(pbe_proof *proof, const pbe_big_sum *sum, bool upper, const mpz_t bound,
                          pbe_lit condition, pbe_id from, const mpz_t factor);

/* What is left to compare at some level. */
typedef struct pbe_levels_proof {
  pbe_proof *proof;
  pbe_id rest[2]; /* the upper and lower bound on the remaining digits; 0 for none */
  pbe_fact carry; /* the carry into the level is at most its largest value */
} pbe_levels_proof;

/* Takes `rest` from the constraint as it was given to the sum after saturation and division. The
 * bound is not yet divided. */
void pbe_prove_divided(pbe_levels_proof *p, const pbe_big_sum *sum, const mpz_t bound,
                       pbe_lit condition, const mpz_t divisor);

/* Defines the carry out, whose bits are the last `width` of the level's terms and which is at most
 * `largest`, and sets `sides` to constraints that imply the level's. */
void pbe_prove_level(pbe_levels_proof *p, const pbe_term *terms, size_t count, uint32_t width,
                     int64_t bound, int64_t base, int64_t largest, pbe_id sides[2]);

#endif
