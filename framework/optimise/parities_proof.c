/* Adding the clause's literals to either side of the equality makes all weights even and the degree
 * odd. So halving rounds both sides up, and their sum is the clause (Gocht and Nordström 2021). */
#include "optimise/parities_proof.h"

#include "normalise/linear_proof.h"

void pbe_prove_equality(pbe_store *store, const uint32_t *items, size_t count,
                        const uint64_t *chosen, pbe_id sides[2]) {
  pbe_proof *proof = store->proof;
  for (size_t pass = 0; pass < 3; pass++) {
    for (size_t i = 0; i < count; i++) {
      if (chosen[i / 64] >> i % 64 & 1) {
        /* The first pass adds nothing, and only brings the facts up to date. */
        pbe_add_fact(proof, pbe_proved_side(proof, &store->items.data[items[i]].linear, pass == 1),
                     pass > 0);
      }
    }
    sides[pass / 2] = pbe_conclude_sum(proof);
  }
}

void pbe_prove_parity_clause(pbe_proof *proof, const pbe_id sides[2], const pbe_lit *lits,
                             size_t count) {
  pbe_say(proof, "pol");
  for (size_t side = 0; side < 2; side++) {
    pbe_say_id(proof, sides[side]);
    for (size_t i = 0; i < count; i++) {
      pbe_say_lit(proof, lits[i]);
      pbe_say(proof, " +");
    }
    pbe_say(proof, " 2 d");
  }
  pbe_say(proof, " +");
  pbe_end_step(proof);
}
