/* What the proof knows of a pbe_linear.
 *
 * A linear's `facts` are two constraints of the proof from which its sides follow. They stay as
 * they are while fixed literals are taken out, and while it is divided, saturated or turned round.
 * Those steps are caught up with when a side is needed. Any other change must give it new facts.
 * With none, its sides must follow by unit propagation, as a clause does.
 *
 * The proof is not NULL here, but where a function says so. */
#ifndef PBE_NORMALISE_LINEAR_PROOF_H
#define PBE_NORMALISE_LINEAR_PROOF_H

#include "normalise/linear.h"
#include "proof/facts.h"

/* condition -> sum <= upper, or sum >= lower, with positive weights. The condition's term is last.
 * It is only built, and has no id. */
pbe_fact pbe_side(pbe_proof *proof, const pbe_linear *linear, bool upper);

/* A value for `facts`. */
uint32_t pbe_facts(pbe_proof *proof, pbe_fact one, pbe_fact other);

/* Gives it the facts with these ids, for its upper and its lower bound. Each is 0, or that side
 * itself if they are `exact`, or else implies it by weakening. */
void pbe_take_facts(pbe_proof *proof, pbe_linear *linear, const pbe_id ids[2], bool exact);

/* Brings the facts up to date. The condition falsifies `gone`, which may have been terms. */
void pbe_restate(pbe_proof *proof, pbe_linear *linear, const pbe_addend *gone, size_t count);

/* The side, as proved. */
pbe_fact pbe_proved_side(pbe_proof *proof, pbe_linear *linear, bool upper);

/* For a part that encodes it. The proof may be NULL. */
void pbe_premises(pbe_proof *proof, pbe_linear linear, pbe_id premises[2]);

/* After pbe_normalise, which has left `written` terms in the array. The proof may be NULL. */
void pbe_prove_normal_form(pbe_proof *proof, pbe_linear *linear, pbe_shape shape, size_t written);

/* At most `fit` of the literals are true, given that the lightest `fit` + 1 break the upper bound.
 */
pbe_fact pbe_prove_count(pbe_proof *proof, pbe_linear *linear, size_t fit);

/* At most one of the literals is true, given that each falsifies the others by propagation. */
pbe_fact pbe_prove_exclusive(pbe_proof *proof, const pbe_addend *terms, size_t count);

/* Defines `none` as true if none of them is. Then at most one of all is true, and at least one. */
void pbe_define_none(pbe_proof *proof, const pbe_addend *terms, size_t count, pbe_lit none,
                     pbe_fact one[2]);

#endif
