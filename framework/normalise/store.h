/* The store: all constraints of a problem in the form of linear.h, for the presolver to rewrite.
 * Each is an item, which also remembers its line and what has been done to it. Only the presolver's
 * first step removes items. From then on an index stays valid, and an item that is not needed is
 * made to hold always. */
#ifndef PBE_NORMALISE_STORE_H
#define PBE_NORMALISE_STORE_H

#include "normalise/converter.h"
#include "util/arena.h"

/* What has happened to an item; pbe_item_notes describes each. */
typedef enum pbe_mark {
  PBE_MARK_OBJECTIVE = 1 << 0,
  PBE_MARK_SPLIT = 1 << 1,
  PBE_MARK_PRODUCT = 1 << 2,
  PBE_MARK_UNITS = 1 << 3,
  PBE_MARK_FIXED = 1 << 4,
  PBE_MARK_DUPLICATE = 1 << 5,
  PBE_MARK_JOINED = 1 << 6,
  PBE_MARK_WEIGHTS = 1 << 7,
  PBE_MARK_GROUPS = 1 << 8,
  PBE_MARK_SHARED = 1 << 9,
  PBE_MARK_RELAXED = 1 << 10,
  PBE_MARK_REPLACED = 1 << 11,
  PBE_MARK_SLACK = 1 << 12,
  PBE_MARK_NONE_OF = 1 << 13,
  PBE_MARK_COMPLEMENTS = 1 << 14,
  PBE_MARK_CUT = 1 << 15,       /* neither encoded nor shown */
  PBE_MARK_IN_CLIQUE = 1 << 16, /* a binary clause that a cut stands for in the relaxation */
  PBE_MARK_LAZY = 1 << 17,      /* not encoded with the others */
  PBE_MARK_WEAK = 1 << 18       /* while explaining: its clauses are not arc-consistent */
} pbe_mark;

/* An inequality is kept as `<=`, and a range on the side with the smaller bound. */
typedef struct pbe_item {
  pbe_linear linear;
  uint32_t line;
  uint32_t marks;
} pbe_item;

typedef struct pbe_store {
  pbe_monitor *monitor;
  pbe_proof *proof; /* or NULL */
  PBE_VEC(pbe_item) items;
  pbe_arena terms;

  /* Memory that the problem has given up, for terms in the order of their items. The first `used`
   * of its `size` are taken. */
  struct {
    pbe_addend *terms;
    size_t used;
    size_t size;
  } spare;

  pbe_lit last_var;
  bool keeps_all;          /* even items that always hold stay as they are, to be explained */
  pbe_indexes merged_into; /* by item: 1 + the earlier one that it was merged into, or 0 */
  PBE_VEC(int8_t) values;  /* by variable: 1, -1 or 0; those past its size are 0 */
  PBE_VEC(pbe_term) cost;  /* the problem's value, in pbe_numbers */
} pbe_store;

void pbe_store_free(pbe_store *store);

/* Appends a copy, and works out its `sum`, the order of its terms and the range of its bounds. No
 * term may have the condition's variable. */
pbe_status pbe_store_add(pbe_store *store, pbe_linear linear, uint32_t line, uint32_t marks);

/* The same, but faster, for a clause over different variables under a condition. The weights are 1,
 * or -1 for a literal's complement. */
pbe_status pbe_store_add_clause(pbe_store *store, const pbe_term *terms, size_t count,
                                pbe_lit condition, uint32_t line, uint32_t marks);

/* A walk over all items in order, which removes those that it does not keep. */
typedef struct pbe_sweep {
  size_t items;
  size_t spare_terms;
} pbe_sweep;

void pbe_sweep_keep(pbe_store *store, pbe_sweep *sweep, const pbe_item *item);
void pbe_sweep_finish(pbe_store *store, pbe_sweep sweep);

/* Restores an item's form after a change that kept the order of its terms. */
void pbe_item_orient(pbe_item *item);

/* Brings an inequality to normal form, unless that would force a literal. True if it is now
 * an inequality in normal form and no clause. */
bool pbe_item_saturate(pbe_item *item);

/* Leaves an item that always holds. */
static inline void pbe_item_drop(pbe_item *item, pbe_mark why) {
  item->linear = (pbe_linear){.terms = item->linear.terms, .condition = PBE_TRUE};
  item->marks |= why;
}

/* Whether some assignment violates it. */
static inline bool pbe_item_binds(const pbe_item *item) {
  return item->linear.lower > 0 || item->linear.upper < item->linear.sum;
}

/* Whether it says no more than that some literal is false. */
static inline bool pbe_item_is_clause(const pbe_item *item) {
  const pbe_linear *linear = &item->linear;
  return linear->lower == 0 &&
         (linear->count == 0 || linear->sum - linear->terms[0].weight <= linear->upper);
}

/* Whether it is a clause in normal form, with weights of 1. */
static inline bool pbe_item_is_plain_clause(const pbe_item *item) {
  const pbe_linear *linear = &item->linear;
  return linear->sum == (int64_t)linear->count && linear->upper == linear->sum - 1 &&
         linear->lower == 0;
}

/* Whether OPB can state it with `=`. */
static inline bool pbe_item_is_equality(const pbe_item *item) {
  const pbe_linear *linear = &item->linear;
  return linear->count > 0 && linear->lower == linear->upper && linear->lower > 0 &&
         linear->condition == PBE_TRUE;
}

/* Whether at most one of its literals can be true. A binary clause is such an item too. */
static inline bool pbe_item_is_amo(const pbe_item *item) {
  const pbe_linear *linear = &item->linear;
  return linear->condition == PBE_TRUE && linear->count >= 2 && !(item->marks & PBE_MARK_FIXED) &&
         linear->terms[0].weight + linear->terms[1].weight > linear->upper;
}

static inline int8_t pbe_store_value(const pbe_store *store, pbe_lit lit) {
  const size_t var = (size_t)pbe_var(lit);
  const int8_t value = (int8_t)(var < store->values.size ? store->values.data[var] : 0);
  return (int8_t)(lit < 0 ? -value : value);
}

/* The items with different weights, other than clauses. */
int64_t pbe_store_count_weighted(const pbe_store *store);

/* The marks as `explain` shows them. */
void pbe_item_notes(uint32_t marks, char *text, size_t size);

#endif
