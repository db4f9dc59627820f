#include "normalise/store.h"

#include "util/pages.h"
#include "util/text.h"

void pbe_item_notes(uint32_t marks, char *text, size_t size) {
  static const char *const NOTES[] = {"bound on the objective",
                                      "part of a constraint with != or large numbers",
                                      "defines a product",
                                      "units: simplified",
                                      "units: the fixed literals",
                                      "duplicates: an earlier constraint has these terms",
                                      "ranges: both bounds of these terms joined",
                                      "weights: tightened",
                                      "groups: exclusive literals used",
                                      "share: one counter for these terms",
                                      "relax: the bound in reduced costs",
                                      "relax: replaced by constraints further down",
                                      "relax: measures this line's slack",
                                      "complements: a variable for none of these",
                                      "complements: restated over an exactly-one's members"};
  pbe_text notes = pbe_text_over(text, size);
  for (uint32_t bit = 0; bit < sizeof NOTES / sizeof *NOTES; bit++) {
    if (marks >> bit & 1) {
      pbe_text_add(&notes, "%s%s", notes.end == text ? "" : "; ", NOTES[bit]);
    }
  }
}

void pbe_item_orient(pbe_item *item) {
  pbe_linear *linear = &item->linear;
  linear->lower = pbe_clamp(linear->lower, 0, linear->sum + 1);
  linear->upper = pbe_clamp(linear->upper, -1, linear->sum);
  pbe_linear_divide(linear);
  if (linear->lower > 0 && linear->sum - linear->lower < linear->upper) {
    pbe_linear_flip(linear);
  }
}

bool pbe_item_saturate(pbe_item *item) {
  pbe_linear *linear = &item->linear;
  return linear->lower == 0 && linear->count > 0 && linear->upper < linear->sum &&
         !pbe_item_is_plain_clause(item) &&
         linear->terms[linear->count - 1].weight <= linear->upper &&
         pbe_normalise(linear) == PBE_SHAPE_INEQUALITY;
}

/* A clause takes its condition in as one more literal, for which there must be room. */
static void absorb_condition(pbe_linear *clause) {
  for (size_t i = 0; i < clause->count; i++) {
    clause->terms[i].weight = 1;
  }
  clause->terms[clause->count] = (pbe_addend){1, clause->condition, 0};
  clause->upper = (int64_t)clause->count++;
  clause->sum = clause->upper + 1;
  clause->condition = PBE_TRUE;
}

static pbe_addend *take_terms(pbe_store *store, size_t count) {
  if (store->spare.used + count >= store->spare.size) {
    return pbe_arena_take(&store->terms, count * sizeof(pbe_addend));
  }
  store->spare.used += count;
  return store->spare.terms + (store->spare.used - count);
}

pbe_status pbe_store_add_clause(pbe_store *store, const pbe_term *terms, size_t count,
                                pbe_lit condition, uint32_t line, uint32_t marks) {
  const size_t size = count + (condition != PBE_TRUE);
  pbe_addend *nogood = take_terms(store, size);
  if (nogood == NULL || !PBE_RESERVE(store->items, store->items.size + 1)) {
    return pbe_no_memory(store->monitor);
  }
  for (size_t i = 0; i < size; i++) {
    nogood[i] =
        (pbe_addend){1, i < count ? -terms[i].lit * (pbe_lit)terms[i].weight : condition, 0};
  }
  store->items.data[store->items.size++] =
      (pbe_item){{nogood, size, (int64_t)size, 0, (int64_t)size - 1, PBE_TRUE, 0}, line, marks};
  return PBE_OK;
}

pbe_status pbe_store_add(pbe_store *store, pbe_linear linear, uint32_t line, uint32_t marks) {
  const bool conditional = linear.condition != PBE_TRUE;
  pbe_item item = {linear, line, marks};
  item.linear.terms = take_terms(store, linear.count + conditional);
  if (item.linear.terms == NULL) {
    return pbe_no_memory(store->monitor);
  }
  for (size_t i = 0; i < linear.count; i++) {
    item.linear.terms[i] = linear.terms[i];
  }
  if (!pbe_linear_tidy(&item.linear)) {
    return pbe_no_memory(store->monitor);
  }
  pbe_item_orient(&item);
  if (conditional && pbe_item_binds(&item) && pbe_item_is_clause(&item)) {
    absorb_condition(&item.linear);
  }
  return PBE_PUSH(store->items, item) ? PBE_OK : pbe_no_memory(store->monitor);
}

/* Terms in the arena stay where they are. */
void pbe_sweep_keep(pbe_store *store, pbe_sweep *sweep, const pbe_item *item) {
  const pbe_addend *terms = item->linear.terms;
  pbe_item *kept = &store->items.data[sweep->items++];
  *kept = *item;
  if ((uintptr_t)terms - (uintptr_t)store->spare.terms < store->spare.used * sizeof *terms) {
    kept->linear.terms = store->spare.terms + sweep->spare_terms;
    for (size_t i = 0; i < kept->linear.count; i++) {
      kept->linear.terms[i] = terms[i];
    }
    sweep->spare_terms += kept->linear.count;
  }
}

void pbe_sweep_finish(pbe_store *store, pbe_sweep sweep) {
  pbe_pages_release(store->items.data + sweep.items, store->items.data + store->items.size);
  store->items.size = sweep.items;
  if (store->spare.size > 0) {
    pbe_pages_release(store->spare.terms + sweep.spare_terms,
                      store->spare.terms + store->spare.size);
    store->spare.used = sweep.spare_terms;
  }
}

int64_t pbe_store_count_weighted(const pbe_store *store) {
  int64_t count = 0;
  for (size_t i = 0; i < store->items.size; i++) {
    const pbe_item *item = &store->items.data[i];
    count += item->linear.sum > (int64_t)item->linear.count && pbe_item_binds(item) &&
             !pbe_item_is_clause(item);
  }
  return count;
}

void pbe_store_free(pbe_store *store) {
  PBE_VEC_FREE(store->items);
  pbe_arena_free(&store->terms);
  PBE_VEC_FREE(store->merged_into);
  PBE_VEC_FREE(store->values);
  PBE_VEC_FREE(store->cost);
}
