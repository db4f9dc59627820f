/* In packing problems the cost counts what is left out, so it is the complements of its
 * literals that exclude each other. A new variable for "none of them" makes such a group an
 * exactly-one constraint, and then all of its weights but the largest come off the bound. */
#include "presolve/groups.h"
#include "presolve/presolve.h"

/* The groups must take this part of the bound, or they only spoil the weights. */
enum { GAIN_SHARE = 2 };

static int by_group(const void *left, const void *right) {
  const pbe_addend *a = left;
  const pbe_addend *b = right;
  return a->group != b->group ? (a->group > b->group) - (a->group < b->group)
                              : (a->lit > b->lit) - (a->lit < b->lit);
}

static size_t group_size(const pbe_addends *terms, size_t first) {
  size_t end = first;
  while (end < terms->size && terms->data[end].group == terms->data[first].group) {
    end++;
  }
  return end - first;
}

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
  pbe_status status = members == NULL ? pbe_no_memory(store->context) : PBE_OK;
  for (size_t first = 0, size = 0; status == PBE_OK && first < terms->size; first += size) {
    size = group_size(terms, first);
    if (terms->data[first].group == 0) {
      continue;
    }
    for (size_t i = 0; i < size; i++) {
      members[i] = (pbe_addend){1, terms->data[first + i].lit, 0};
    }
    members[size] = (pbe_addend){.weight = 1};
    status = pbe_new_variable(store->context, &store->last_var, &members[size].lit);
    if (status == PBE_OK) {
      status = pbe_store_add(store, (pbe_linear){members, size + 1, 0, 1, 1, PBE_TRUE}, line,
                             PBE_MARK_NONE_OF);
    }
  }
  free(members);
  return status;
}

static pbe_status complete(pbe_store *store, pbe_grouper *grouper, pbe_addends *terms,
                           pbe_linear cost, uint32_t line) {
  if (!PBE_RESERVE(*terms, cost.count)) {
    return pbe_no_memory(store->context);
  }
  for (size_t i = 0; i < cost.count; i++) {
    terms->data[i] = cost.terms[i];
  }
  cost.terms = terms->data;
  int64_t shift = 0;
  uint32_t marks = 0;
  PBE_TRY(pbe_groups_assign(grouper, terms, &cost, &shift, &marks));
  if (!grouper->has_sources) {
    return PBE_OK;
  }
  terms->size = 0;
  for (size_t i = 0; i < cost.count; i++) {
    if (cost.terms[i].group == 0) {
      terms->data[terms->size++] = (pbe_addend){cost.terms[i].weight, -cost.terms[i].lit, 0};
    }
  }
  PBE_TRY(pbe_groups_label(grouper, terms));
  qsort(terms->data, terms->size, sizeof *terms->data, by_group);
  return gain_of(terms) * GAIN_SHARE >= pbe_max(cost.upper, 1) ? add_groups(store, terms, line)
                                                               : PBE_OK;
}

pbe_status pbe_presolve_complements(pbe_store *store, pbe_linear cost, uint32_t line) {
  pbe_grouper grouper = {.store = store};
  pbe_addends terms = {0};
  const pbe_status status = complete(store, &grouper, &terms, cost, line);
  pbe_grouper_free(&grouper);
  PBE_VEC_FREE(terms);
  return status;
}
