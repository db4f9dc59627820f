/* The step `units`: propagation across constraints, by counting as pseudo-Boolean solvers do.
 *
 * Each item has two slacks: the weight that true literals may still add before the upper bound
 * breaks, and the weight that false literals may still take away before the lower bound does. A
 * literal that is heavier than a slack is forced. That shrinks the slacks of the other items that
 * it stands in, and so on. An item's terms ascend, so only its heaviest free one ever needs a look,
 * and the whole step is linear in the size of the store.
 *
 * Most items of real problems are clauses, or otherwise only limit the number of true literals. One
 * byte does for such an item, so the bytes of a large problem still fit the cache.
 *
 * Afterwards the fixed variables are taken out of all items. One new item states their values,
 * which keeps the models. Items under a condition are simplified, but force nothing. */
#include "normalise/linear_proof.h"
#include "presolve/occurrences.h"
#include "presolve/steps.h"
#include "util/pages.h"

/* An item's byte is how many more of its literals may be true, or one of these. */
enum { HAS_SLACKS = 254, IDLE = 255 };

/* A literal's list has an item with a byte as its index. It has one with slacks as their index with
 * this bit, followed by the index of the term. */
static const uint32_t SLACK_BIT = UINT32_C(1) << 31;

typedef struct slack {
  const pbe_addend *terms;
  int64_t above; /* what true literals may still add */
  int64_t below; /* what false literals may still take away */
  size_t open;   /* the terms from here on have values */
} slack;

typedef struct propagator {
  pbe_store *store;
  pbe_occurrences index;
  uint8_t *room; /* by item */
  PBE_VEC(slack) slacks;
  bool has_ranges;   /* without them, a false literal forces nothing */
  pbe_addends trail; /* the fixed literals, as terms that must be false */
  bool conflict;
} propagator;

static bool is_hard(const pbe_item *item) { return item->linear.condition == PBE_TRUE; }

static slack slack_of(const pbe_linear *linear) {
  return (slack){linear->terms, linear->upper, linear->sum - linear->lower, linear->count};
}

static bool forces(const pbe_item *item) {
  const pbe_linear *linear = &item->linear;
  const slack s = slack_of(linear);
  return is_hard(item) && linear->count > 0 &&
         linear->terms[linear->count - 1].weight > pbe_min(s.above, s.below);
}

static uint8_t room_of(const pbe_item *item, size_t index) {
  const pbe_linear *linear = &item->linear;
  if (!is_hard(item) || !pbe_item_binds(item)) {
    return IDLE;
  }
  const bool counts = linear->lower == 0 && linear->sum == (int64_t)linear->count &&
                      linear->upper >= 0 && linear->upper < HAS_SLACKS && index < SLACK_BIT;
  return counts ? (uint8_t)linear->upper : HAS_SLACKS;
}

static void assign(propagator *p, pbe_lit lit) {
  p->store->values.data[pbe_var(lit)] = lit > 0 ? 1 : -1;
  p->trail.data[p->trail.size++] = (pbe_addend){1, -lit, 0};
}

static void examine(propagator *p, slack *s) {
  p->conflict |= s->above < 0 || s->below < 0;
  for (; s->open > 0 && s->terms[s->open - 1].weight > pbe_min(s->above, s->below); s->open--) {
    const pbe_addend term = s->terms[s->open - 1];
    if (p->store->values.data[pbe_var(term.lit)] == 0) {
      assign(p, term.weight > s->above ? -term.lit : term.lit);
    }
  }
}

static void falsify_rest(propagator *p, size_t item) {
  const pbe_linear *linear = &p->store->items.data[item].linear;
  examine(p, &(slack){.terms = linear->terms, .open = linear->count});
}

static void reduce_slacks(propagator *p, pbe_lit lit, bool is_true) {
  size_t count = 0;
  const uint32_t *at = pbe_occurrences_of(&p->index, lit, &count);
  for (size_t i = 0; i < count; i++) {
    if (at[i] & SLACK_BIT) {
      slack *s = &p->slacks.data[at[i++] & ~SLACK_BIT];
      *(is_true ? &s->above : &s->below) -= s->terms[at[i]].weight;
      examine(p, s);
    } else if (is_true && p->room[at[i]] == 0) {
      p->conflict = true;
    } else if (is_true && --p->room[at[i]] == 0) {
      falsify_rest(p, at[i]);
    }
  }
}

/* reduce_slacks would wait for memory, first for an item and then for its terms. So those of the
 * literals further along the trail are fetched meanwhile. */
static inline __attribute__((always_inline)) void prefetch(const propagator *p, size_t next,
                                                           bool terms) {
  size_t count = 0;
  const uint32_t *at =
      next < p->trail.size ? pbe_occurrences_of(&p->index, -p->trail.data[next].lit, &count) : NULL;
  for (size_t i = 0; i < count; i++) {
    if (at[i] & SLACK_BIT) {
      const slack *s = &p->slacks.data[at[i++] & ~SLACK_BIT];
      __builtin_prefetch(terms ? (const void *)&s->terms[at[i]] : s);
    } else {
      const pbe_linear *linear = &p->store->items.data[at[i]].linear;
      __builtin_prefetch(terms ? (const void *)linear->terms : linear);
    }
  }
}

/* The first pass also examines each item. */
static pbe_status index_items(propagator *p) {
  const pbe_store *store = p->store;
  PBE_TRY(pbe_occurrences_open(&p->index, store->monitor, store->last_var));
  size_t total = 0;
  for (size_t i = 0; i < store->items.size; i++) {
    const pbe_linear *linear = &store->items.data[i].linear;
    const uint8_t room = p->room[i] = room_of(&store->items.data[i], i);
    if (room == HAS_SLACKS) {
      if (!PBE_PUSH(p->slacks, slack_of(linear))) {
        return pbe_no_memory(store->monitor);
      }
      p->has_ranges |= linear->lower > 0;
      examine(p, &p->slacks.data[p->slacks.size - 1]);
    } else if (room == 0) {
      falsify_rest(p, i);
    }
    const uint32_t numbers = room == HAS_SLACKS ? 2 : 1;
    for (size_t t = room == IDLE ? 0 : linear->count; t-- > 0; total += numbers) {
      pbe_occurrences_count(&p->index, linear->terms[t].lit, numbers);
    }
  }
  PBE_TRY(pbe_occurrences_allocate(&p->index, store->monitor, total));
  for (size_t i = store->items.size, slacks = p->slacks.size; i-- > 0;) {
    const pbe_linear *linear = &store->items.data[i].linear;
    const bool has_slacks = p->room[i] == HAS_SLACKS;
    const uint32_t number = has_slacks ? (uint32_t)--slacks | SLACK_BIT : (uint32_t)i;
    for (size_t t = p->room[i] == IDLE ? 0 : linear->count; t-- > 0;) {
      if (has_slacks) {
        pbe_occurrences_prepend(&p->index, linear->terms[t].lit, (uint32_t)t);
      }
      pbe_occurrences_prepend(&p->index, linear->terms[t].lit, number);
    }
  }
  return PBE_OK;
}

static pbe_status propagate(propagator *p) {
  pbe_store *store = p->store;
  const size_t variables = (size_t)store->last_var + 1;
  p->room = malloc(store->items.size);
  if (p->room == NULL || !PBE_EXTEND(store->values, variables) ||
      (p->trail.data = pbe_pages_advise(malloc(variables * sizeof *p->trail.data))) == NULL) {
    return pbe_no_memory(store->monitor);
  }
  PBE_TRY(index_items(p));
  for (size_t next = 0; next < p->trail.size && !p->conflict; next++) {
    prefetch(p, next + 4, false);
    prefetch(p, next + 2, true);
    if (p->has_ranges) {
      reduce_slacks(p, p->trail.data[next].lit, false);
    }
    reduce_slacks(p, -p->trail.data[next].lit, true);
  }
  return PBE_OK;
}

/* Without a branch on the values, which follow no pattern. */
static void simplify(const pbe_store *store, pbe_item *item) {
  pbe_linear *linear = &item->linear;
  const int8_t condition = pbe_store_value(store, linear->condition);
  const int8_t *values = store->values.data;
  pbe_addend *terms = linear->terms;
  size_t kept = 0;
  int64_t sum = 0;
  int64_t taken = 0;
  for (size_t i = 0, count = linear->count; i < count; i++) {
    const pbe_addend term = terms[i];
    const int64_t value = (int64_t)values[pbe_var(term.lit)] * term.lit;
    terms[kept] = term;
    kept += value == 0;
    sum += term.weight * (value == 0);
    taken += term.weight * (value > 0);
  }
  if (condition < 0) {
    pbe_item_drop(item, PBE_MARK_UNITS);
  } else if (kept < linear->count || condition > 0) {
    *linear = (pbe_linear){terms,
                           kept,
                           sum,
                           linear->lower - taken,
                           linear->upper - taken,
                           condition > 0 ? PBE_TRUE : linear->condition,
                           linear->facts};
    item->marks |= PBE_MARK_UNITS;
    if (pbe_item_binds(item) || store->keeps_all) {
      pbe_item_orient(item);
    } else {
      pbe_item_drop(item, PBE_MARK_UNITS);
    }
  }
}

/* The item in conflict comes out as one that never holds. With `compact`, those that always hold
 * go, which spares every later step a walk over them. */
static void simplify_all(pbe_store *store, bool compact) {
  pbe_sweep sweep = {0};
  for (size_t i = 0; i < store->items.size; i++) {
    pbe_item *item = &store->items.data[i];
    if (!(item->marks & PBE_MARK_FIXED)) {
      simplify(store, item);
    }
    if (compact && pbe_item_binds(item)) {
      pbe_sweep_keep(store, &sweep, item);
    }
  }
  if (compact) {
    pbe_sweep_finish(store, sweep);
  }
}

pbe_status pbe_presolve_units(pbe_presolver *presolver) {
  pbe_store *store = presolver->store;
  bool any = false;
  for (size_t i = 0; i < store->items.size && !any; i++) {
    any = forces(&store->items.data[i]) && !(store->items.data[i].marks & PBE_MARK_FIXED);
  }
  if (!any) {
    return PBE_OK;
  }
  propagator p = {.store = store};
  pbe_status status = propagate(&p);
  pbe_occurrences_free(&p.index);
  free(p.room);
  PBE_VEC_FREE(p.slacks);
  for (size_t i = 0; store->proof != NULL && i < p.trail.size; i++) {
    pbe_note_unit(store->proof, -p.trail.data[i].lit);
  }
  if (status == PBE_OK) {
    simplify_all(store, !presolver->started && !store->keeps_all);
    const pbe_linear fixed = {.terms = p.trail.data, .count = p.trail.size, .condition = PBE_TRUE};
    status = fixed.count == 0 ? PBE_OK : pbe_store_add(store, fixed, 0, PBE_MARK_FIXED);
  }
  PBE_VEC_FREE(p.trail);
  return status;
}
