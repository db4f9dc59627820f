/* The step `complements`. In a packing problem the cost counts what is left out, as in
 *
 *   5 ~a + 6 ~b + 7 ~c + ... <= k   with   a + b + c <= 1.
 *
 * It is the complements of the cost's literals that exclude each other, which is of no use to an
 * encoder. This step adds a variable n for "none of them", with a + b + c + n = 1. Of such a
 * constraint the step `groups` knows that exactly one literal is true, and rewrites the cost's
 * three terms as 11 + 2a + 1b + 7n. The 11 comes off the bound, and what is left is a group.
 *
 * The new constraint only defines n, so the models stay. */
#include "normalise/linear_proof.h"
#include "presolve/steps.h"

/* The groups must take half the bound off, or they only make the weights less regular. */
enum { GAIN_DIVISOR = 2 };

static size_t group_size(const pbe_addends *terms, size_t first) {
  size_t end = first;
  while (end < terms->size && terms->data[end].group == terms->data[first].group) {
    end++;
  }
  return end - first;
}

/* What would come off the bound: in each group, all weights but the largest. */
static int64_t gain_of(const pbe_addends *terms) {
  int64_t gain = 0;
  for (size_t first = 0, size = 0; first < terms->size; first += size) {
    size = group_size(terms, first);
    int64_t heaviest = 0;
    for (size_t i = first; i < first + size && terms->data[i].group != 0; i++) {
      gain += pbe_min(heaviest, terms->data[i].weight);
      heaviest = pbe_max(heaviest, terms->data[i].weight);
    }
  }
  return gain;
}

static pbe_status add_groups(pbe_store *store, const pbe_addends *terms, uint32_t line) {
  pbe_addend *members = malloc((terms->size + 1) * sizeof *members);
  pbe_status status = members == NULL ? pbe_no_memory(store->monitor) : PBE_OK;
  for (size_t first = 0, size = 0; status == PBE_OK && first < terms->size; first += size) {
    size = group_size(terms, first);
    if (terms->data[first].group == 0) {
      continue;
    }
    for (size_t i = 0; i < size; i++) {
      members[i] = (pbe_addend){1, terms->data[first + i].lit, 0};
    }
    members[size] = (pbe_addend){.weight = 1};
    status = pbe_new_variable(store->monitor, &store->last_var, &members[size].lit);
    pbe_linear one = {members, size + 1, 0, 1, 1, PBE_TRUE, 0};
    if (status == PBE_OK && store->proof != NULL) {
      pbe_fact sides[2];
      pbe_define_none(store->proof, members, size, members[size].lit, sides);
      one.facts = pbe_facts(store->proof, sides[0], sides[1]);
    }
    if (status == PBE_OK) {
      status = pbe_store_add(store, one, line, PBE_MARK_NONE_OF);
    }
  }
  free(members);
  return status;
}

/* Literals that have a group as they stand keep it; the complements of the others are tried. */
static pbe_status complete(pbe_store *store, pbe_group_finder *finder, pbe_addends *terms,
                           pbe_linear cost, uint32_t line) {
  if (!PBE_RESERVE(*terms, cost.count)) {
    return pbe_no_memory(store->monitor);
  }
  for (size_t i = 0; i < cost.count; i++) {
    terms->data[i] = cost.terms[i];
  }
  cost.terms = terms->data;
  int64_t shift = 0;
  uint32_t marks = 0;
  PBE_TRY(pbe_groups_assign(finder, terms, &cost, &shift, &marks));
  if (!finder->has_amos) {
    return PBE_OK;
  }
  terms->size = 0;
  for (size_t i = 0; i < cost.count; i++) {
    if (cost.terms[i].group == 0) {
      terms->data[terms->size++] = (pbe_addend){cost.terms[i].weight, -cost.terms[i].lit, 0};
    }
  }
  PBE_TRY(pbe_groups_label(finder, terms));
  qsort(terms->data, terms->size, sizeof *terms->data, pbe_by_group);
  return gain_of(terms) * GAIN_DIVISOR >= pbe_max(cost.upper, 1) ? add_groups(store, terms, line)
                                                                 : PBE_OK;
}

pbe_status pbe_presolve_complements_of(pbe_presolver *p, pbe_linear cost, uint32_t line) {
  pbe_group_finder_reset(&p->finder);
  const pbe_status status = complete(p->store, &p->finder, &p->terms, cost, line);
  pbe_group_finder_reset(&p->finder);
  return status;
}

pbe_status pbe_presolve_complements(pbe_presolver *p) {
  if (!p->on[PBE_PRESOLVE_GROUPS] || pbe_presolver_cost(p) == SIZE_MAX) {
    return PBE_OK;
  }
  const pbe_item cost = p->store->items.data[p->cost];
  return pbe_presolve_complements_of(p, cost.linear, cost.line);
}
