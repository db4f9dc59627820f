#include "presolve/weights_proof.h"

void pbe_prove_conditions(pbe_proof *proof, pbe_linear *linear, size_t count, pbe_lit outer) {
  const size_t all = count + (outer != PBE_TRUE);
  pbe_term *terms = pbe_fact_terms(proof, all);
  pbe_addend *gone = malloc(all * sizeof *gone);
  if (terms != NULL && pbe_proof_has(proof, gone != NULL)) {
    for (size_t i = 0; i < all; i++) {
      terms[i] = (pbe_term){1, i < count ? linear->terms[linear->count + i].lit : outer};
      gone[i] = (pbe_addend){1, -terms[i].lit, 0};
    }
    pbe_fact sides[2];
    pbe_define(proof, linear->condition, (pbe_fact){terms, all, (int64_t)all, 0}, sides);
    pbe_restate(proof, linear, gone, all);
  }
  free(gone);
}

/* Let the heavy terms sum to H times the divisor, and H <= q. A new variable says that H < q. Where
 * it is false, the light terms keep to the rest of the bound. `scale` times H + [H < q] <= q, plus
 * that, is the new inequality. */
void pbe_prove_layer(pbe_proof *proof, pbe_linear *linear, pbe_fact before, size_t split,
                     int64_t divisor, int64_t scale) {
  const pbe_fact after = pbe_side(proof, linear, true);
  pbe_term *terms = pbe_fact_terms(proof, before.count);
  if (terms == NULL || proof->status != PBE_OK) {
    return;
  }
  pbe_fact heavy = {terms + split, linear->count - split, -(linear->upper / scale), 0};
  pbe_fact light = {terms, split, -(linear->upper % scale), 0};
  for (size_t i = 0; i < linear->count; i++) {
    terms[i] = (pbe_term){after.terms[i].weight / (i < split ? 1 : scale), after.terms[i].lit};
    *(i < split ? &light.degree : &heavy.degree) += terms[i].weight;
  }
  pbe_add_fact(proof, before, 1);
  pbe_fact fits = pbe_conclude(proof, pbe_fact_if(proof, linear->condition, heavy), divisor);
  if (light.degree > 0) {
    const pbe_lit below = pbe_proof_extension(proof);
    fits = pbe_prove_by_witness(proof, pbe_fact_plus(proof, fits, (pbe_term){-1, below}), -below);
    heavy.degree++;
    const pbe_fact full = pbe_prove_by_witness(
        proof, pbe_fact_if(proof, -below, pbe_fact_negation(proof, heavy)), below);
    pbe_add_fact(proof, before, 1);
    pbe_add_fact(proof, full, divisor);
    light = pbe_conclude(
        proof, pbe_fact_if(proof, linear->condition, pbe_fact_if(proof, -below, light)), 1);
    pbe_add_fact(proof, light, 1);
  }
  pbe_add_fact(proof, fits, scale);
  linear->facts = pbe_facts(proof, pbe_conclude(proof, after, 1), (pbe_fact){0});
}
