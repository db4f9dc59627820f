/* A bound such as 40a + 43b + 49c + 2d + 3e + 4f <= 46 propagates little, since it does not know
 * that other constraints will use up most of the 46. The identity of reduced_costs.h puts that
 * knowledge in. With the rows a + b + c >= 1 and d + e + f >= 1 and their slacks s and t, the bound
 * is the same as
 *
 *   3b + 9c + 1e + 2f + 40s + 2t <= 4.
 *
 * The 4 on the right is the *gap* between the bound and the least cost that the relaxation allows.
 * No term is negative, so no term can exceed the gap, and three things follow:
 *
 * 1. A literal whose reduced cost is above the gap is false: here c.
 * 2. A row's slack is at most the gap divided by its multiplier. Here s = 0, which is added as
 *    a + b <= 1, and t <= 2, which holds anyway.
 * 3. The rest is a constraint with a far smaller bound. A slack is no literal, so new variables
 *    stand for it, here p and q:
 *
 *      3b + 1e + 2f + 2p + 2q <= 4,   d + e + f >= 2 -> p,   d + e + f >= 3 -> q.
 *
 * There is one such variable for each unit if the row counts literals and its slack is small, and
 * otherwise they make a binary number. Their definitions force them to add up to at least the
 * slack, so the new bound implies the old one. They may also equal it, so no solution is lost.
 *
 * Point 1 is the reduced-cost fixing of integer programming. Points 2 and 3, which turn the same
 * reasoning into constraints for a SAT solver, follow no paper. */
#include "lp/reformulate.h"

enum {
  MAX_UNARY = 4,    /* the largest slack that gets a variable for each unit */
  GAP_DIVISOR = 8,  /* the gap must be at most an eighth of the bound */
  GROWTH = 4,       /* at most this many slack variables for each term of the cost */
  SMALL_GAP = 4096, /* helps even where the cost has few different weights */
  FEW_WEIGHTS = 8,  /* "few" is less than one for this many terms */
  MAX_GAP_BITS = 30 /* a larger gap never helps; so no slack needs more bits */
};

pbe_status pbe_reformulate_prepare(pbe_reformulation *r, const pbe_linear *cost) {
  PBE_TRY(pbe_reduced_make(&r->reduced, r->store, cost, &r->duals));
  r->gap = pbe_reduced_gap(&r->reduced, cost->upper);
  r->proof.store = r->store;
  r->proof.reduced = &r->reduced;
  r->proof.gap = r->gap;
  return PBE_OK;
}

/* Sets `terms` to the literals that are heavier than the gap, each with weight 1, or else to the
 * others with their reduced costs. */
static pbe_status collect(pbe_reformulation *r, bool heavy) {
  r->terms.size = 0;
  for (size_t var = 1; var < r->reduced.weights.size; var++) {
    const pbe_int128 weight = r->reduced.weights.data[var];
    const pbe_addend term = {heavy ? 1 : (int64_t)pbe_abs(weight),
                             weight < 0 ? -(pbe_lit)var : (pbe_lit)var, 0};
    if (weight != 0 && (pbe_abs(weight) > r->gap) == heavy && !PBE_PUSH(r->terms, term)) {
      return pbe_no_memory(r->store->monitor);
    }
  }
  return PBE_OK;
}

static pbe_linear terms_within(const pbe_reformulation *r, int64_t bound) {
  return (pbe_linear){r->terms.data, r->terms.size, 0, 0, bound, r->condition, 0};
}

static pbe_status add_bound(pbe_reformulation *r, pbe_linear bound) {
  return pbe_store_add(r->store, bound, r->line, r->marks | PBE_MARK_RELAXED);
}

pbe_status pbe_reformulate_fix(pbe_reformulation *r, size_t *count) {
  *count = r->terms.size = 0;
  pbe_prove_reduced_bound(&r->proof);
  if (r->gap < 0) {
    return add_bound(r, terms_within(r, -1));
  }
  PBE_TRY(collect(r, true));
  *count = r->terms.size;
  return *count == 0 ? PBE_OK : add_bound(r, terms_within(r, 0));
}

/* The most slack that the gap and the row allow. */
static int64_t most_slack(const pbe_reformulation *r, pbe_multiplier m, const pbe_linear *row) {
  return pbe_clamp(r->gap / pbe_abs(m.value), 0, pbe_max(row->upper - row->lower, 0));
}

static bool is_unary(const pbe_linear *row, int64_t most) {
  return most == 0 || (row->sum == (int64_t)row->count && most <= MAX_UNARY);
}

/* A cost with few different weights encodes well however large they are. Its reduced costs would
 * mostly differ, and so encode worse. */
static bool repeats_weights(const pbe_linear *cost) {
  size_t distinct = 1;
  for (size_t i = 1; i < cost->count; i++) {
    distinct += cost->terms[i].weight != cost->terms[i - 1].weight;
  }
  return FEW_WEIGHTS * distinct < cost->count;
}

bool pbe_reformulate_helps(const pbe_reformulation *r, const pbe_linear *cost, int64_t bound) {
  if (r->gap < 0 || r->gap >> MAX_GAP_BITS != 0 || (r->gap > SMALL_GAP && repeats_weights(cost)) ||
      r->gap * GAP_DIVISOR > (pbe_int128)bound * r->reduced.scale) {
    return false;
  }
  int64_t variables = 0;
  for (size_t i = 0; i < r->reduced.multipliers.size; i++) {
    const pbe_multiplier m = r->reduced.multipliers.data[i];
    const pbe_linear *row = &r->store->items.data[m.item].linear;
    const int64_t most = most_slack(r, m, row);
    if (row->sum >= PBE_SUM_LIMIT - most) {
      return false; /* the row has no room for the slack variables' weights */
    }
    variables += is_unary(row, most) ? most : 64 - __builtin_clzll((uint64_t)most);
  }
  return variables <= GROWTH * (int64_t)cost->count;
}

int64_t pbe_reformulate_size(const pbe_reformulation *r) {
  int64_t size = 0;
  for (size_t var = 1; var < r->reduced.weights.size; var++) {
    size += r->reduced.weights.data[var] != 0 && pbe_abs(r->reduced.weights.data[var]) <= r->gap;
  }
  for (size_t i = 0; i < r->reduced.multipliers.size; i++) {
    size += pbe_abs(r->reduced.multipliers.data[i].value) <= r->gap;
  }
  return size;
}

/* The row without its fixed literals, and if need be over the complements, so that its slack is
 * upper - sum. */
static pbe_status unfixed_part(pbe_reformulation *r, pbe_multiplier m, pbe_linear *part) {
  const pbe_linear *row = &r->store->items.data[m.item].linear;
  if (!PBE_RESERVE(r->row, row->count + MAX_GAP_BITS + 1)) {
    return pbe_no_memory(r->store->monitor);
  }
  *part = (pbe_linear){r->row.data, 0, row->sum, row->lower, row->upper, r->condition, 0};
  for (size_t i = 0; i < row->count; i++) {
    const pbe_addend term = row->terms[i];
    const pbe_int128 weight = r->reduced.weights.data[pbe_var(term.lit)];
    if (pbe_abs(weight) <= r->gap) {
      part->terms[part->count++] = term;
      continue;
    }
    /* A heavy positive weight has made the variable false, a negative one true. */
    const bool fixed_true = term.lit > 0 ? weight < 0 : weight > 0;
    const int64_t taken = fixed_true ? term.weight : 0;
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

/* A new variable in the bound, which stands for `units` of the row's slack. */
static pbe_status add_slack_variable(pbe_reformulation *r, pbe_multiplier m, int64_t units,
                                     pbe_lit *lit) {
  PBE_TRY(pbe_new_variable(r->store->monitor, &r->store->last_var, lit));
  const pbe_addend term = {(int64_t)pbe_abs(m.value) * units, *lit, 0};
  return PBE_PUSH(r->terms, term) ? PBE_OK : pbe_no_memory(r->store->monitor);
}

/* The slack is top - sum. This adds
 *
 *   sum >= top - most                   (slack <= most), unless the row says so already
 *   not reached_s -> sum >= top - s + 1 (slack >= s -> reached_s), for s from 1 to `most`.
 *
 * The second line only defines a new variable, so it needs no other condition. */
static pbe_status define_in_unary(pbe_reformulation *r, pbe_multiplier m, pbe_linear part,
                                  int64_t most) {
  const uint32_t line = r->store->items.data[m.item].line;
  const int64_t top = part.upper;
  part.upper = part.sum;
  if (top - most > part.lower) {
    part.lower = top - most;
    PBE_TRY(pbe_store_add(r->store, part, line, PBE_MARK_SLACK));
  }
  for (int64_t slack = 1; slack <= most; slack++) {
    pbe_lit reached = 0;
    PBE_TRY(add_slack_variable(r, m, 1, &reached));
    part.lower = top - slack + 1;
    part.condition = -reached;
    PBE_TRY(pbe_store_add(r->store, part, line, PBE_MARK_SLACK));
  }
  return PBE_OK;
}

/* The bits weigh 1, 2, 4, ..., and the last one what is left of `most`: 20 gives 1, 2, 4, 8, 5. So
 * they can add up to each number from 0 to `most`, and to no larger one. This adds
 * sum + bits = upper, which replaces the row. Under a condition the row must stay, so
 * sum + bits >= upper is enough. */
static pbe_status define_in_binary(pbe_reformulation *r, pbe_multiplier m, pbe_linear part,
                                   int64_t most) {
  for (int64_t bit = 1; most > 0; bit *= 2) {
    pbe_addend *term = &part.terms[part.count++];
    *term = (pbe_addend){.weight = pbe_min(bit, most)};
    PBE_TRY(add_slack_variable(r, m, term->weight, &term->lit));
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

static pbe_status prove_slack_ranges(pbe_reformulation *r) {
  for (size_t i = 0; i < r->reduced.multipliers.size; i++) {
    const pbe_multiplier m = r->reduced.multipliers.data[i];
    pbe_linear part;
    PBE_TRY(unfixed_part(r, m, &part));
    pbe_prove_slack_range(&r->proof, &part, most_slack(r, m, &part));
    PBE_TRY(r->store->proof->status);
  }
  pbe_prove_slack_limits(&r->proof);
  return r->store->proof->status;
}

pbe_status pbe_reformulate_bound(pbe_reformulation *r) {
  PBE_TRY(r->store->proof != NULL ? prove_slack_ranges(r) : PBE_OK);
  PBE_TRY(collect(r, false));
  for (size_t i = 0; i < r->reduced.multipliers.size; i++) {
    const pbe_multiplier m = r->reduced.multipliers.data[i];
    pbe_linear part;
    PBE_TRY(unfixed_part(r, m, &part));
    const int64_t most = most_slack(r, m, &part);
    const bool unary = is_unary(&part, most);
    const size_t items = r->store->items.size;
    const size_t terms = r->terms.size;
    PBE_TRY(unary ? define_in_unary(r, m, part, most) : define_in_binary(r, m, part, most));
    pbe_prove_slack_variables(&r->proof, i, r->terms.size > terms ? &r->terms.data[terms] : NULL,
                              r->terms.size - terms, unary, items);
  }
  pbe_linear bound = terms_within(r, (int64_t)r->gap);
  pbe_prove_new_bound(&r->proof, &bound);
  return add_bound(r, bound);
}

void pbe_reformulation_free(pbe_reformulation *r) {
  PBE_VEC_FREE(r->duals);
  pbe_reduced_free(&r->reduced);
  PBE_VEC_FREE(r->terms);
  PBE_VEC_FREE(r->row);
  PBE_VEC_FREE(r->proof.slacks);
}
