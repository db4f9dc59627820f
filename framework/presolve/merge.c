/* The steps `duplicates` and `ranges`. Two items with the same terms and the same condition become
 * one, which has the tighter of their bounds on each side. An inequality is stored as `<=`, so a
 * lower bound on a sum shows as an upper bound on the complements of its literals. */
#include "normalise/linear_proof.h"
#include "presolve/same_terms.h"
#include "presolve/steps.h"

/* Items are hashed this far ahead, so that their places in the table are in the cache in time. */
enum { AHEAD = 16 };

/* Whether merging would make a range of an inequality. */
static bool joins_sides(const pbe_item *earlier, const pbe_item *item, bool opposite) {
  return earlier->linear.lower == 0 && (opposite || item->linear.lower > 0);
}

/* Only an inequality can be saturated, so two that would gain by saturation stay apart. */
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

/* Each side comes from the one that has the tighter bound there. */
static void prove_merge(pbe_proof *proof, pbe_linear *a, pbe_linear *b) {
  if (proof != NULL && (a->facts != 0 || b->facts != 0)) {
    const pbe_fact upper = pbe_proved_side(proof, a->upper <= b->upper ? a : b, true);
    a->facts = pbe_facts(proof, upper, pbe_proved_side(proof, a->lower >= b->lower ? a : b, false));
  }
}

static void merge(pbe_proof *proof, pbe_item *earlier, pbe_item *item, bool opposite) {
  const pbe_mark mark = joins_sides(earlier, item, opposite) ? PBE_MARK_JOINED : PBE_MARK_DUPLICATE;
  if (opposite) {
    pbe_linear_flip(&item->linear);
  }
  prove_merge(proof, &earlier->linear, &item->linear);
  earlier->linear.lower = pbe_max(earlier->linear.lower, item->linear.lower);
  earlier->linear.upper = pbe_min(earlier->linear.upper, item->linear.upper);
  earlier->marks |= (mark & PBE_MARK_JOINED) | (item->marks & PBE_MARK_OBJECTIVE);
  pbe_item_orient(earlier);
  pbe_item_drop(item, mark);
}

static pbe_status note_merge(pbe_store *store, size_t item, size_t target) {
  if (!PBE_EXTEND(store->merged_into, item + 1)) {
    return pbe_no_memory(store->monitor);
  }
  store->merged_into.data[item] = (uint32_t)target + 1;
  return PBE_OK;
}

static pbe_status merge_all(pbe_store *store, bool duplicates, bool ranges) {
  pbe_term_index index = {.store = store};
  pbe_status status =
      pbe_table_reserve(&index.table, store->items.size) ? PBE_OK : pbe_no_memory(store->monitor);
  uint64_t hashes[AHEAD];
  for (size_t i = 0, hashed = 0; i < store->items.size && status == PBE_OK; i++) {
    for (; hashed < i + AHEAD && hashed < store->items.size; hashed++) {
      const pbe_linear *linear = &store->items.data[hashed].linear;
      hashes[hashed % AHEAD] = pbe_terms_hash(linear, (uint64_t)linear->condition);
      pbe_table_prefetch(&index.table, hashes[hashed % AHEAD]);
    }
    pbe_item *item = &store->items.data[i];
    if (item->linear.count < 2 || !pbe_item_binds(item)) {
      continue;
    }
    size_t match = i;
    bool opposite = false;
    status = pbe_term_index_find(&index, i, hashes[i % AHEAD], accept, &ranges, &match, &opposite);
    pbe_item *earlier = &store->items.data[match];
    if (match != i && (duplicates || joins_sides(earlier, item, opposite))) {
      merge(store->proof, earlier, item, opposite);
      status = note_merge(store, i, match);
    }
  }
  pbe_term_index_free(&index);
  return status;
}

pbe_status pbe_presolve_duplicates(pbe_presolver *p) {
  return merge_all(p->store, true, p->on[PBE_PRESOLVE_RANGES]);
}

/* With `duplicates` on, its pass over the store has done this step too. */
pbe_status pbe_presolve_ranges(pbe_presolver *p) {
  return p->on[PBE_PRESOLVE_DUPLICATES] ? PBE_OK : merge_all(p->store, false, true);
}
