#include "normalise/linear_proof.h"

pbe_fact pbe_side(pbe_proof *proof, const pbe_linear *linear, bool upper) {
  pbe_term *terms = pbe_fact_terms(proof, linear->count + 1);
  if (terms == NULL) {
    return (pbe_fact){0};
  }
  pbe_fact side = {terms, linear->count, upper ? -linear->upper : linear->lower, 0};
  for (size_t i = 0; i < linear->count; i++) {
    terms[i] = (pbe_term){linear->terms[i].weight, linear->terms[i].lit * (upper ? -1 : 1)};
    side.degree += upper ? terms[i].weight : 0;
  }
  if (linear->condition != PBE_TRUE) {
    terms[side.count++] = (pbe_term){pbe_max(side.degree, 0), -linear->condition};
  }
  return side;
}

uint32_t pbe_facts(pbe_proof *proof, pbe_fact one, pbe_fact other) {
  const bool kept = proof->sides.size < UINT32_MAX - 2 && PBE_PUSH(proof->sides, one) &&
                    PBE_PUSH(proof->sides, other);
  return pbe_proof_has(proof, kept) ? (uint32_t)(proof->sides.size / 2) : 0;
}

void pbe_take_facts(pbe_proof *proof, pbe_linear *linear, const pbe_id ids[2], bool exact) {
  if (ids[0] == 0 && ids[1] == 0) {
    return;
  }
  pbe_fact sides[2];
  for (size_t i = 0; i < 2; i++) {
    sides[i] = pbe_side(proof, linear, i == 0);
    if (ids[i] != 0 && sides[i].degree > 0) {
      sides[i].id = exact ? ids[i] : pbe_prove_implied(proof, sides[i], ids[i]);
    }
  }
  linear->facts = pbe_facts(proof, sides[0], sides[1]);
}

static bool is_side(pbe_fact fact, const pbe_linear *linear, bool upper) {
  bool same = fact.count == linear->count + (linear->condition != PBE_TRUE);
  int64_t degree = upper ? -linear->upper : linear->lower;
  for (size_t i = 0; same && i < linear->count; i++) {
    same = fact.terms[i].weight == linear->terms[i].weight &&
           fact.terms[i].lit == linear->terms[i].lit * (upper ? -1 : 1);
    degree += upper ? fact.terms[i].weight : 0;
  }
  return same && fact.degree == degree && (fact.id != 0 || degree <= 0) &&
         (linear->condition == PBE_TRUE ||
          (fact.terms[linear->count].lit == -linear->condition &&
           fact.terms[linear->count].weight == pbe_max(degree, 0)));
}

static bool has_literal(pbe_fact fact, pbe_lit lit) {
  bool found = false;
  for (size_t i = 0; i < fact.count && !found; i++) {
    found =
        fact.terms[i].weight != 0 && fact.terms[i].lit == (fact.terms[i].weight > 0 ? lit : -lit);
  }
  return found && fact.id != 0;
}

static pbe_fact restate_side(pbe_proof *proof, const pbe_linear *linear, bool upper,
                             const pbe_addend *gone, size_t count) {
  const pbe_fact *old = linear->facts == 0 ? NULL : &proof->sides.data[2 * (linear->facts - 1)];
  for (size_t i = 0; old != NULL && i < 2; i++) {
    if (is_side(old[i], linear, upper)) {
      return old[i];
    }
  }
  const pbe_fact side = pbe_side(proof, linear, upper);
  if (side.degree <= 0) {
    return side;
  }
  if (old == NULL || linear->count == 0 || side.terms->weight >= side.degree) {
    return pbe_prove_fact(proof, side);
  }
  pbe_add_fact(proof, old[!has_literal(old[0], side.terms->lit)], 1);
  for (size_t i = 0; i < count; i++) {
    pbe_cancel(proof, gone[i].lit, linear->condition);
  }
  return pbe_conclude(proof, side, 0);
}

void pbe_restate(pbe_proof *proof, pbe_linear *linear, const pbe_addend *gone, size_t count) {
  const pbe_fact *old = linear->facts == 0 ? NULL : &proof->sides.data[2 * (linear->facts - 1)];
  if (old == NULL || !is_side(old[0], linear, true) || !is_side(old[1], linear, false)) {
    const pbe_fact upper = restate_side(proof, linear, true, gone, count);
    linear->facts = pbe_facts(proof, upper, restate_side(proof, linear, false, gone, count));
  }
}

pbe_fact pbe_proved_side(pbe_proof *proof, pbe_linear *linear, bool upper) {
  pbe_restate(proof, linear, NULL, 0);
  return linear->facts == 0 ? (pbe_fact){0} : proof->sides.data[2 * linear->facts - 1 - upper];
}

void pbe_premises(pbe_proof *proof, pbe_linear linear, pbe_id premises[2]) {
  for (size_t i = 0; i < 2; i++) {
    premises[i] = proof == NULL ? 0 : pbe_proved_side(proof, &linear, i == 0).id;
  }
}

/* Bounds that cross are a contradiction that propagation alone may not see. */
void pbe_prove_normal_form(pbe_proof *proof, pbe_linear *linear, pbe_shape shape, size_t written) {
  if (proof == NULL || shape == PBE_SHAPE_ALWAYS || shape == PBE_SHAPE_CLAUSE ||
      linear->count == 0) {
    return;
  }
  pbe_restate(proof, linear, linear->terms + linear->count, written - linear->count);
  if (shape == PBE_SHAPE_NEVER) {
    const pbe_fact upper = pbe_proved_side(proof, linear, true);
    const pbe_fact lower = pbe_proved_side(proof, linear, false);
    pbe_add_fact(proof, upper, 1);
    pbe_add_fact(proof, lower, 1);
    pbe_conclude_sum(proof);
  }
}

/* Every weight is cut to that of the first literal that does not fit, which then divides them. */
pbe_fact pbe_prove_count(pbe_proof *proof, pbe_linear *linear, size_t fit) {
  const pbe_fact upper = pbe_proved_side(proof, linear, true);
  pbe_term *terms = pbe_fact_terms(proof, upper.count);
  if (terms == NULL || fit >= linear->count) {
    return (pbe_fact){0};
  }
  const int64_t degree = (int64_t)(linear->count - fit);
  for (size_t i = 0; i < upper.count; i++) {
    terms[i] = (pbe_term){i < linear->count ? 1 : degree, upper.terms[i].lit};
  }
  pbe_add_fact(proof, upper, 1);
  return pbe_conclude(proof, (pbe_fact){terms, upper.count, degree, 0}, linear->terms[fit].weight);
}

pbe_fact pbe_prove_exclusive(pbe_proof *proof, const pbe_addend *terms, size_t count) {
  pbe_term *complements = pbe_fact_terms(proof, count);
  for (size_t i = 0; complements != NULL && i < count; i++) {
    complements[i] = (pbe_term){1, -terms[i].lit};
  }
  return pbe_prove_at_most_one_false(proof, complements, complements == NULL ? 0 : count);
}

void pbe_define_none(pbe_proof *proof, const pbe_addend *terms, size_t count, pbe_lit none,
                     pbe_fact one[2]) {
  one[0] = pbe_prove_exclusive(proof, terms, count);
  one[1] = pbe_fact_negation(proof, one[0]);
  one[1].degree = -(int64_t)count;
  pbe_define_digits(proof, one, &(pbe_term){1, none}, 1);
}
