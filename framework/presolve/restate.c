#include "presolve/restate.h"

enum {
  MAX_UNARY = 4, /* a counter measures a slack up to this; beyond, a binary number does */
  GAP_SHARE = 8, /* the gap must be at most this part of the bound */
  GROWTH = 4,    /* and the slack variables at most this many for each term */
  SMALL_GAP = 4096,
  MAX_GAP_BITS = 30
};

pbe_status pbe_restate_prepare(pbe_restatement *r, const pbe_linear *cost) {
  PBE_TRY(pbe_reduced_make(&r->reduced, r->store, cost, &r->prices));
  r->gap = pbe_reduced_gap(&r->reduced, cost->upper);
  return PBE_OK;
}

/* Sets `terms` to the literals that are heavier than the gap, or else to the others. */
static pbe_status collect(pbe_restatement *r, bool heavy) {
  r->terms.size = 0;
  for (size_t var = 1; var < r->reduced.weights.size; var++) {
    const pbe_int128 weight = r->reduced.weights.data[var];
    const pbe_addend term = {heavy ? 1 : (int64_t)pbe_abs(weight),
                             weight < 0 ? -(pbe_lit)var : (pbe_lit)var, 0};
    if (weight != 0 && (pbe_abs(weight) > r->gap) == heavy && !PBE_PUSH(r->terms, term)) {
      return pbe_no_memory(r->store->context);
    }
  }
  return PBE_OK;
}

static pbe_status bound_terms(pbe_restatement *r, int64_t bound) {
  const pbe_linear linear = {r->terms.data, r->terms.size, 0, 0, bound, r->condition};
  return pbe_store_add(r->store, linear, r->line, r->marks | PBE_MARK_RELAXED);
}

pbe_status pbe_restate_heavy(pbe_restatement *r, size_t *count) {
  *count = r->terms.size = 0;
  if (r->gap < 0) {
    return bound_terms(r, -1);
  }
  PBE_TRY(collect(r, true));
  *count = r->terms.size;
  return *count == 0 ? PBE_OK : bound_terms(r, 0);
}

/* The most slack that the gap pays for and the row allows. */
static int64_t most_slack(const pbe_restatement *r, pbe_multiplier m, const pbe_linear *row) {
  return pbe_clamp(r->gap / pbe_abs(m.value), 0, pbe_max(row->upper - row->lower, 0));
}

static bool is_unary(const pbe_linear *row, int64_t most) {
  return most == 0 || (row->sum == (int64_t)row->count && most <= MAX_UNARY);
}

/* Such a cost encodes well however large its weights are, and reduced costs would not. */
static bool repeats_weights(const pbe_linear *cost) {
  size_t distinct = 1;
  for (size_t i = 1; i < cost->count; i++) {
    distinct += cost->terms[i].weight != cost->terms[i - 1].weight;
  }
  return 8 * distinct < cost->count;
}

bool pbe_restate_pays(const pbe_restatement *r, const pbe_linear *cost, int64_t bound) {
  if (r->gap < 0 || r->gap >> MAX_GAP_BITS != 0 || (r->gap > SMALL_GAP && repeats_weights(cost)) ||
      r->gap * GAP_SHARE > (pbe_int128)bound * r->reduced.scale) {
    return false;
  }
  int64_t variables = 0;
  for (size_t i = 0; i < r->reduced.multipliers.size; i++) {
    const pbe_multiplier m = r->reduced.multipliers.data[i];
    const pbe_linear *row = &r->store->items.data[m.item].linear;
    const int64_t most = most_slack(r, m, row);
    if (row->sum >= PBE_SUM_LIMIT - most) {
      return false;
    }
    variables += is_unary(row, most) ? most : 64 - __builtin_clzll((uint64_t)most);
  }
  return variables <= GROWTH * (int64_t)cost->count;
}

/* The row without its heavy literals, turned so that its slack is upper - sum. */
static pbe_status open_part(pbe_restatement *r, pbe_multiplier m, pbe_linear *part) {
  const pbe_linear *row = &r->store->items.data[m.item].linear;
  if (!PBE_RESERVE(r->row, row->count + MAX_GAP_BITS + 1)) {
    return pbe_no_memory(r->store->context);
  }
  *part = (pbe_linear){r->row.data, 0, row->sum, row->lower, row->upper, r->condition};
  for (size_t i = 0; i < row->count; i++) {
    const pbe_addend term = row->terms[i];
    const pbe_int128 weight = r->reduced.weights.data[pbe_var(term.lit)];
    if (pbe_abs(weight) <= r->gap) {
      part->terms[part->count++] = term;
      continue;
    }
    const int64_t taken = (weight < 0) == (term.lit > 0) ? term.weight : 0;
    part->sum -= term.weight;
    part->lower -= taken;
    part->upper -= taken;
  }
  if (m.value < 0) {
    pbe_linear_flip(part);
  }
  part->lower = pbe_max(part->lower, 0);
  return PBE_OK;
}

/* A new variable that pays for `units` of the row's slack. */
static pbe_status pay(pbe_restatement *r, pbe_multiplier m, int64_t units, pbe_lit *lit) {
  PBE_TRY(pbe_new_variable(r->store->context, &r->store->last_var, lit));
  const pbe_addend term = {(int64_t)pbe_abs(m.value) * units, *lit, 0};
  return PBE_PUSH(r->terms, term) ? PBE_OK : pbe_no_memory(r->store->context);
}

/* slack <= most, and slack >= s -> paid_s for each s up to that */
static pbe_status measure_in_unary(pbe_restatement *r, pbe_multiplier m, pbe_linear part,
                                   int64_t most) {
  const uint32_t line = r->store->items.data[m.item].line;
  const int64_t top = part.upper;
  part.upper = part.sum;
  if (top - most > part.lower) {
    part.lower = top - most;
    PBE_TRY(pbe_store_add(r->store, part, line, PBE_MARK_SLACK));
  }
  for (int64_t slack = 1; slack <= most; slack++) {
    pbe_lit paid = 0;
    PBE_TRY(pay(r, m, 1, &paid));
    part.lower = top - slack + 1;
    part.condition = -paid;
    PBE_TRY(pbe_store_add(r->store, part, line, PBE_MARK_SLACK));
  }
  return PBE_OK;
}

/* sum + slack = upper, which replaces the row; under a condition, the row stays and >= will do */
static pbe_status measure_in_binary(pbe_restatement *r, pbe_multiplier m, pbe_linear part,
                                    int64_t most) {
  for (int64_t bit = 1; most > 0; bit *= 2) {
    pbe_addend *term = &part.terms[part.count++];
    *term = (pbe_addend){.weight = pbe_min(bit, most)};
    PBE_TRY(pay(r, m, term->weight, &term->lit));
    most -= term->weight;
  }
  pbe_item *row = &r->store->items.data[m.item];
  part.lower = part.upper;
  if (r->condition == PBE_TRUE) {
    pbe_item_drop(row, PBE_MARK_REPLACED);
  } else {
    part.upper = PBE_SUM_LIMIT;
  }
  return pbe_store_add(r->store, part, row->line, PBE_MARK_SLACK);
}

pbe_status pbe_restate_rest(pbe_restatement *r) {
  PBE_TRY(collect(r, false));
  for (size_t i = 0; i < r->reduced.multipliers.size; i++) {
    const pbe_multiplier m = r->reduced.multipliers.data[i];
    pbe_linear part;
    PBE_TRY(open_part(r, m, &part));
    const int64_t most = most_slack(r, m, &part);
    PBE_TRY(is_unary(&part, most) ? measure_in_unary(r, m, part, most)
                                  : measure_in_binary(r, m, part, most));
  }
  return bound_terms(r, (int64_t)r->gap);
}

void pbe_restatement_free(pbe_restatement *r) {
  PBE_VEC_FREE(r->prices);
  pbe_reduced_free(&r->reduced);
  PBE_VEC_FREE(r->terms);
  PBE_VEC_FREE(r->row);
}
