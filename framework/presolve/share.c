#include "presolve/share.h"

#include "presolve/groups.h"
#include "presolve/twins.h"

static bool needs_counter(const pbe_item *item) {
  const pbe_linear *linear = &item->linear;
  return linear->lower == 0 && linear->sum == (int64_t)linear->count && linear->upper >= 1 &&
         !pbe_item_is_clause(item) && !pbe_is_group_source(item);
}

static bool accept(const void *user, const pbe_item *earlier, const pbe_item *item, bool opposite) {
  (void)user;
  (void)earlier;
  (void)item;
  return !opposite;
}

static pbe_status link_items(pbe_store *store, size_t leader, size_t item, pbe_places *next) {
  if (!PBE_EXTEND(*next, store->items.size)) {
    return pbe_no_memory(store->context);
  }
  const bool linked = (store->items.data[leader].marks & PBE_MARK_SHARED) != 0;
  next->data[item] = linked ? next->data[leader] : (uint32_t)leader;
  next->data[leader] = (uint32_t)item;
  store->items.data[leader].marks |= PBE_MARK_SHARED;
  store->items.data[item].marks |= PBE_MARK_SHARED;
  return PBE_OK;
}

pbe_status pbe_share_find(pbe_store *store, size_t first, pbe_places *next) {
  /* Without conditions, all but one constraint over the same literals are duplicates. */
  bool conditional = false;
  for (size_t i = first; i < store->items.size && !conditional; i++) {
    const pbe_item *item = &store->items.data[i];
    conditional = item->linear.condition != PBE_TRUE && needs_counter(item);
  }
  pbe_twins twins = {.store = store};
  pbe_status status = PBE_OK;
  for (size_t i = first; conditional && i < store->items.size && status == PBE_OK; i++) {
    size_t twin = i;
    bool opposite = false;
    if (needs_counter(&store->items.data[i])) {
      status = pbe_twins_find(&twins, i, 0, accept, NULL, &twin, &opposite);
    }
    if (twin != i) {
      status = link_items(store, twin, i, next);
    }
  }
  pbe_twins_free(&twins);
  return status;
}
