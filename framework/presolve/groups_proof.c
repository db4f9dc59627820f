#include "presolve/groups_proof.h"

#include <string.h>

/* At least one of its literals is true, or at most one. */
static pbe_fact side_of_one(pbe_proof *proof, pbe_linear *one, bool at_most) {
  if (at_most) {
    return pbe_prove_count(proof, one, 1);
  }
  pbe_term *terms = pbe_fact_terms(proof, one->count);
  for (size_t i = 0; terms != NULL && i < one->count; i++) {
    terms[i] = (pbe_term){1, one->terms[i].lit};
  }
  return (pbe_fact){terms, terms == NULL ? 0 : one->count, 1, 0};
}

/* The old sum less the new one and the shift is the sum of least * (the members' number - 1). */
void pbe_add_rewriting(pbe_store *store, const pbe_group_finder *finder, bool upper,
                       int64_t times) {
  pbe_proof *proof = store->proof;
  const size_t count = finder->rewritings.size;
  pbe_fact *facts = calloc(count + 1, sizeof *facts);
  if (!pbe_proof_has(proof, facts != NULL)) {
    return;
  }
  for (size_t i = 0; i < count; i++) {
    const pbe_rewriting by = finder->rewritings.data[i];
    facts[i] = side_of_one(proof, &store->items.data[by.item].linear, (by.least < 0) == upper);
  }
  for (size_t i = 0; i < count; i++) {
    pbe_add_fact(proof, facts[i], pbe_abs(finder->rewritings.data[i].least) * times);
  }
  free(facts);
}

void pbe_prove_rewritten(pbe_store *store, const pbe_group_finder *finder, pbe_linear *linear,
                         const pbe_fact before[2]) {
  pbe_proof *proof = store->proof;
  pbe_fact sides[2];
  for (size_t i = 0; i < 2; i++) {
    sides[i] = pbe_side(proof, linear, i == 0);
    if (sides[i].degree > 0) {
      pbe_add_rewriting(store, finder, i == 0, 1);
      pbe_add_fact(proof, before[i], 1);
      sides[i] = pbe_conclude(proof, sides[i], 1);
    }
  }
  linear->facts = pbe_facts(proof, sides[0], sides[1]);
}

/* With a variable for "none of its literals", each group has exactly one that is true. So the
 * inequality can be written in what each falls short of its group's heaviest. That is saturated in
 * the ordinary way, and written back. `ones` has room for two facts on each group. */
static pbe_fact saturate(pbe_proof *proof, pbe_linear *linear, const int64_t *heaviest,
                         int64_t excess, pbe_addend *sorted, pbe_fact *ones) {
  const uint32_t groups = pbe_linear_last_group(linear);
  const pbe_fact before = pbe_proved_side(proof, linear, true);
  pbe_term *shortfalls = pbe_fact_terms(proof, linear->count + groups);
  if (shortfalls == NULL) {
    return before;
  }
  size_t count = 0;
  pbe_linear after = {sorted, linear->count, .upper = -excess, .condition = linear->condition};
  for (size_t first = 0, end = 0; first < linear->count; first = end) {
    const uint32_t group = sorted[first].group;
    for (end = first + 1; group != 0 && end < linear->count && sorted[end].group == group;) {
      end++;
    }
    const int64_t top = group == 0 ? sorted[first].weight : heaviest[group];
    const pbe_lit none = group == 0 ? -sorted[first].lit : pbe_proof_extension(proof);
    if (group != 0) {
      pbe_define_none(proof, sorted + first, end - first, none, ones + 2 * group);
    }
    shortfalls[count++] = (pbe_term){pbe_min(top, excess), none};
    after.upper += pbe_min(top, excess);
    for (size_t i = first; i < end; i++) {
      const int64_t shortfall = pbe_min(top - sorted[i].weight, excess);
      shortfalls[count] = (pbe_term){shortfall, sorted[i].lit};
      count += shortfall > 0;
      sorted[i].weight = pbe_min(top, excess) - shortfall;
    }
  }
  pbe_add_fact(proof, before, 1);
  for (uint32_t group = 1; group <= groups; group++) {
    pbe_add_fact(proof, ones[2 * group + 1], heaviest[group]);
  }
  const pbe_fact enough = {shortfalls, count, excess, 0};
  pbe_add_fact(proof, pbe_conclude(proof, pbe_fact_if(proof, linear->condition, enough), 1), 1);
  for (uint32_t group = 1; group <= groups; group++) {
    pbe_add_fact(proof, ones[2 * group], pbe_min(heaviest[group], excess));
  }
  return pbe_conclude(proof, pbe_side(proof, &after, true), 1);
}

void pbe_prove_group_saturation(pbe_proof *proof, pbe_linear *linear, const int64_t *heaviest,
                                int64_t excess) {
  if (excess == 0 || linear->count == 0 || linear->terms[linear->count - 1].weight <= excess) {
    return;
  }
  pbe_addend *sorted = malloc(linear->count * sizeof *sorted);
  pbe_fact *ones = calloc((size_t)pbe_linear_last_group(linear) + 1, 2 * sizeof *ones);
  if (pbe_proof_has(proof, sorted != NULL && ones != NULL)) {
    memcpy(sorted, linear->terms, linear->count * sizeof *sorted);
    qsort(sorted, linear->count, sizeof *sorted, pbe_by_group);
    const pbe_fact after = saturate(proof, linear, heaviest, excess, sorted, ones);
    linear->facts = pbe_facts(proof, after, (pbe_fact){0});
  }
  free(sorted);
  free(ones);
}
