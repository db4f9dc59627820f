#include "presolve/store.h"

#include "util/line.h"

void pbe_item_notes(uint32_t marks, char *text, size_t size) {
  static const char *const WORDS[] = {"bound on the objective",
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
                                      "relax: replaced by the bound in reduced costs",
                                      "relax: measures this line's slack"};
  pbe_line line = pbe_line_over(text, size);
  for (uint32_t bit = 0; bit < sizeof WORDS / sizeof *WORDS; bit++) {
    if (marks >> bit & 1) {
      pbe_line_add(&line, "%s%s", line.end == text ? "" : "; ", WORDS[bit]);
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

pbe_status pbe_store_add(pbe_store *store, pbe_linear linear, uint32_t line, uint32_t marks) {
  linear.terms = pbe_arena_copy(&store->terms, linear.terms, linear.count * sizeof *linear.terms);
  if (linear.terms == NULL || !pbe_linear_tidy(&linear) ||
      !PBE_PUSH(store->items, (pbe_item){linear, line, marks})) {
    return pbe_no_memory(store->context);
  }
  pbe_item_orient(&store->items.data[store->items.size - 1]);
  return PBE_OK;
}

void pbe_store_free(pbe_store *store) {
  PBE_VEC_FREE(store->items);
  pbe_arena_free(&store->terms);
  PBE_VEC_FREE(store->values);
  PBE_VEC_FREE(store->cost);
}
