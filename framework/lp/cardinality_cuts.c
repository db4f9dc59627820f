/* Cardinality cuts. If only the m lightest terms of a knapsack fit together, then at most m of its
 * literals are true: 3a + 4b + 5c <= 10 gives a + b + c <= 2. */
#include "lp/cost.h"
#include "lp/cuts.h"
#include "normalise/linear_proof.h"

enum { MAX_KNAPSACKS = 3 };

static pbe_status add_count(pbe_store *store, size_t index) {
  const pbe_item item = store->items.data[index];
  pbe_linear count = {.count = item.linear.count, .condition = PBE_TRUE};
  count.terms = malloc(count.count * sizeof *count.terms);
  if (count.terms == NULL) {
    return pbe_no_memory(store->monitor);
  }
  int64_t weight = 0;
  for (size_t i = 0; i < count.count; i++) {
    count.terms[i] = (pbe_addend){1, item.linear.terms[i].lit, 0};
    weight += item.linear.terms[i].weight;
    count.upper += weight <= item.linear.upper;
  }
  if (store->proof != NULL) {
    const pbe_fact cut =
        pbe_prove_count(store->proof, &store->items.data[index].linear, (size_t)count.upper);
    count.facts = pbe_facts(store->proof, cut, (pbe_fact){0});
  }
  const pbe_status status = pbe_store_add(store, count, item.line, PBE_MARK_CUT);
  free(count.terms);
  return status;
}

pbe_status pbe_add_cardinality_cuts(pbe_store *store, size_t cost) {
  const size_t items = store->items.size;
  for (size_t i = 0; i < items && store->items.size - items < MAX_KNAPSACKS; i++) {
    const pbe_item *item = &store->items.data[i];
    if (i != cost && pbe_is_cost(item) && item->linear.sum > (int64_t)item->linear.count &&
        2 * item->linear.count >= store->items.data[cost].linear.count) {
      PBE_TRY(add_count(store, i));
    }
  }
  return store->items.size == items ? PBE_OK : add_count(store, cost);
}
