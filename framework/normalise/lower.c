#include "normalise/lower.h"

#include "normalise/digits.h"

pbe_status pbe_new_variables(pbe_context *context, pbe_lit *last_var, pbe_lit count,
                             pbe_lit *first) {
  if (*last_var >= PBE_TRUE - count) {
    return PBE_FAIL(context, PBE_ERROR_LIMIT, "more than %d variables are needed", PBE_TRUE - 1);
  }
  *first = *last_var + 1;
  *last_var += count;
  return PBE_OK;
}

pbe_status pbe_new_variable(pbe_context *context, pbe_lit *last_var, pbe_lit *var) {
  return pbe_new_variables(context, last_var, 1, var);
}

pbe_claim pbe_claim_of(pbe_relation relation, int64_t bound, pbe_lit condition) {
  pbe_claim claim = {bound, bound, relation == PBE_NE, condition};
  if (relation == PBE_LE || relation == PBE_LT) {
    claim.lower = -PBE_UNBOUNDED;
    claim.upper -= relation == PBE_LT;
  } else if (relation == PBE_GE || relation == PBE_GT) {
    claim.lower += relation == PBE_GT;
    claim.upper = PBE_UNBOUNDED;
  }
  return claim;
}

static bool fits_in_a_word(pbe_raw raw) {
  pbe_int128 total = 0;
  for (size_t i = 0; i < raw.count; i++) {
    total += pbe_abs(raw.terms[i].weight);
  }
  return total < PBE_SUM_LIMIT;
}

/* Leaves one term for each variable in lowering->terms, and the rest in `constant`. */
static bool merge(pbe_lowering *lowering, pbe_raw raw, pbe_lit condition, int64_t *constant) {
  pbe_places *places = lowering->places;
  if (!PBE_EXTEND(*places, (size_t)*lowering->last_var + 1) ||
      !PBE_RESERVE(lowering->terms, raw.count + 1)) {
    return false;
  }
  pbe_addend *terms = lowering->terms.data;
  uint32_t count = 0;
  for (size_t i = 0; i < raw.count; i++) {
    const pbe_term term = raw.terms[i];
    const pbe_lit var = pbe_var(term.lit);
    if (var == PBE_TRUE || var == pbe_var(condition)) {
      *constant += term.lit == PBE_TRUE || term.lit == condition ? term.weight : 0;
      continue;
    }
    if (places->data[var] == 0) {
      terms[count++] = (pbe_addend){0, var, 0};
      places->data[var] = count;
    }
    terms[places->data[var] - 1].weight += term.lit > 0 ? term.weight : -term.weight;
    *constant += term.lit > 0 ? 0 : term.weight;
  }
  for (size_t i = 0; i < count; i++) {
    places->data[terms[i].lit] = 0;
    if (terms[i].weight < 0) {
      *constant += terms[i].weight;
      terms[i] = (pbe_addend){-terms[i].weight, -terms[i].lit, 0};
    }
  }
  lowering->terms.size = count;
  return true;
}

static pbe_status lower_word(pbe_lowering *lowering, pbe_raw raw, pbe_claim claim,
                             const char *split) {
  int64_t constant = 0;
  if (!merge(lowering, raw, claim.condition, &constant)) {
    return pbe_no_memory(lowering->context);
  }
  pbe_linear linear = {.terms = lowering->terms.data,
                       .count = lowering->terms.size,
                       .lower = pbe_clamp(claim.lower - constant, 0, PBE_SUM_LIMIT),
                       .upper = pbe_clamp(claim.upper - constant, -1, PBE_SUM_LIMIT),
                       .condition = claim.condition};
  if (!pbe_linear_tidy(&linear)) {
    return pbe_no_memory(lowering->context);
  }
  return lowering->emit(lowering->user, &linear, split);
}

static void set_int128(mpz_t to, pbe_int128 value) {
  mpz_set_si(to, (int64_t)(value >> 64));
  mpz_mul_2exp(to, to, 64);
  mpz_add_ui(to, to, (uint64_t)value);
}

pbe_status pbe_lower_inside(pbe_lowering *lowering, pbe_raw raw, pbe_claim claim,
                            const char *split) {
  if (claim.condition == PBE_FALSE) {
    return PBE_OK;
  }
  if (fits_in_a_word(raw)) {
    return lower_word(lowering, raw, claim, split);
  }
  mpz_t lower;
  mpz_t upper;
  mpz_inits(lower, upper, NULL);
  set_int128(lower, claim.lower);
  set_int128(upper, claim.upper);
  const pbe_status status =
      pbe_lower_digits(lowering, raw, claim.lower == -PBE_UNBOUNDED ? NULL : lower,
                       claim.upper == PBE_UNBOUNDED ? NULL : upper, claim.condition);
  mpz_clears(lower, upper, NULL);
  return status;
}

/* Gives two literals of which one is true if `condition` is. */
static pbe_status either(pbe_lowering *lowering, pbe_lit condition, pbe_lit sides[2]) {
  PBE_TRY(pbe_new_variable(lowering->context, lowering->last_var, &sides[0]));
  const pbe_lit otherwise[] = {condition, -sides[0]};
  return pbe_lower_all(lowering, otherwise, 2, &sides[1]);
}

pbe_status pbe_lower(pbe_lowering *lowering, pbe_raw raw, pbe_claim claim) {
  if (!claim.outside) {
    return pbe_lower_inside(lowering, raw, claim, NULL);
  }
  pbe_claim below = {-PBE_UNBOUNDED, claim.lower - 1, false, claim.condition};
  pbe_claim above = {claim.upper + 1, PBE_UNBOUNDED, false, claim.condition};
  if (claim.lower == -PBE_UNBOUNDED || claim.upper == PBE_UNBOUNDED) {
    return pbe_lower_inside(lowering, raw, claim.upper == PBE_UNBOUNDED ? below : above, NULL);
  }
  pbe_lit sides[2];
  PBE_TRY(either(lowering, claim.condition, sides));
  below.condition = sides[0];
  above.condition = sides[1];
  PBE_TRY(pbe_lower_inside(lowering, raw, below, "one side of !="));
  return pbe_lower_inside(lowering, raw, above, "one side of !=");
}

pbe_status pbe_lower_big(pbe_lowering *lowering, pbe_raw raw, pbe_relation relation,
                         const mpz_t bound, pbe_lit condition) {
  if (mpz_fits_slong_p(bound)) {
    return pbe_lower(lowering, raw, pbe_claim_of(relation, mpz_get_si(bound), condition));
  }
  if (relation == PBE_NE) {
    pbe_lit sides[2];
    PBE_TRY(either(lowering, condition, sides));
    PBE_TRY(pbe_lower_big(lowering, raw, PBE_LT, bound, sides[0]));
    return pbe_lower_big(lowering, raw, PBE_GT, bound, sides[1]);
  }
  mpz_t edge;
  mpz_init_set_si(edge, (relation == PBE_GT) - (relation == PBE_LT));
  mpz_add(edge, edge, bound);
  const pbe_status status =
      pbe_lower_digits(lowering, raw, relation == PBE_LE || relation == PBE_LT ? NULL : edge,
                       relation == PBE_GE || relation == PBE_GT ? NULL : edge, condition);
  mpz_clear(edge);
  return status;
}

pbe_status pbe_lower_all(pbe_lowering *lowering, const pbe_lit *lits, size_t count, pbe_lit *all) {
  size_t open = 0;
  *all = PBE_TRUE;
  for (size_t i = 0; i < count; i++) {
    if (lits[i] != PBE_TRUE) {
      open++;
      *all = lits[i];
    }
  }
  if (open <= 1) {
    return PBE_OK;
  }
  PBE_TRY(pbe_new_variable(lowering->context, lowering->last_var, all));
  pbe_term *terms = malloc((count + 1) * sizeof *terms);
  if (terms == NULL) {
    return pbe_no_memory(lowering->context);
  }
  for (size_t i = 0; i < count; i++) {
    terms[i] = (pbe_term){1, -lits[i]};
  }
  terms[count] = (pbe_term){1, *all};
  const pbe_status status =
      pbe_lower(lowering, (pbe_raw){terms, count + 1, NULL}, pbe_claim_of(PBE_GE, 1, PBE_TRUE));
  free(terms);
  return status;
}
