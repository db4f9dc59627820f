/* Items over the same terms, under the same condition, become one. */
#include "presolve/presolve.h"
#include "presolve/twins.h"

/* A short item takes less time to hash twice than its slot takes to arrive. */
enum { AHEAD = 8, SHORT_ITEM = 16 };

static bool joins_sides(const pbe_item *earlier, const pbe_item *item, bool opposite) {
  return earlier->linear.lower == 0 && (opposite || item->linear.lower > 0);
}

/* A range cannot be saturated, so a side with a "big M" is better off alone. */
static bool is_worth_joining(const pbe_linear *a, const pbe_linear *b) {
  const int64_t heaviest = a->terms[a->count - 1].weight;
  return b->lower > 0 || a->upper + b->upper <= a->sum ||
         heaviest <= a->sum - pbe_max(a->upper, b->upper);
}

static bool accept(const void *user, const pbe_item *earlier, const pbe_item *item, bool opposite) {
  const bool *ranges = user;
  return earlier->linear.condition == item->linear.condition &&
         (!joins_sides(earlier, item, opposite) ||
          (*ranges && is_worth_joining(&earlier->linear, &item->linear)));
}

static void merge(pbe_item *earlier, pbe_item *item, bool opposite) {
  const pbe_mark mark = joins_sides(earlier, item, opposite) ? PBE_MARK_JOINED : PBE_MARK_DUPLICATE;
  if (opposite) {
    pbe_linear_flip(&item->linear);
  }
  earlier->linear.lower = pbe_max(earlier->linear.lower, item->linear.lower);
  earlier->linear.upper = pbe_min(earlier->linear.upper, item->linear.upper);
  earlier->marks |= (mark & PBE_MARK_JOINED) | (item->marks & PBE_MARK_OBJECTIVE);
  pbe_item_orient(earlier);
  pbe_item_drop(item, mark);
}

static pbe_status note_heir(pbe_store *store, size_t item, size_t heir) {
  if (!PBE_EXTEND(store->heirs, item + 1)) {
    return pbe_no_memory(store->context);
  }
  store->heirs.data[item] = (uint32_t)heir + 1;
  return PBE_OK;
}

pbe_status pbe_presolve_join(pbe_store *store, bool duplicates, bool ranges) {
  pbe_twins twins = {.store = store};
  pbe_status status =
      pbe_table_reserve(&twins.table, store->items.size) ? PBE_OK : pbe_no_memory(store->context);
  for (size_t i = 0; i < store->items.size && status == PBE_OK; i++) {
    pbe_item *item = &store->items.data[i];
    if (i + AHEAD < store->items.size && item[AHEAD].linear.count <= SHORT_ITEM) {
      pbe_twins_prefetch(&twins, i + AHEAD, (uint64_t)item[AHEAD].linear.condition);
    }
    if (item->linear.count < 2 || !pbe_item_binds(item)) {
      continue;
    }
    size_t twin = i;
    bool opposite = false;
    status = pbe_twins_find(&twins, i, (uint64_t)item->linear.condition, accept, &ranges, &twin,
                            &opposite);
    pbe_item *earlier = &store->items.data[twin];
    if (twin != i && (duplicates || joins_sides(earlier, item, opposite))) {
      merge(earlier, item, opposite);
      status = note_heir(store, i, twin);
    }
  }
  pbe_twins_free(&twins);
  return status;
}
