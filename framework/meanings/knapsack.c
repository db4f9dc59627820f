/* The linear relaxation of a knapsack is solved by one multiplier, the ratio of profit to weight at
 * which the items that beat it just fill the bound (Dantzig 1957). So a binary search over the
 * ratios finds a multiple of the constraint that refutes the goal, if any does.
 *
 * A lower bound on the whole sum is an upper bound on the complements. Of a group only the item
 * with the best reduced profit counts, which takes its at-most-one constraint as one more reason.
 */
#include "meanings/knapsack.h"

typedef struct ratio {
  pbe_int128 profit;
  pbe_int128 weight;
} ratio;

typedef struct search {
  pbe_knapsack *k;
  pbe_trail *t;
  pbe_int128 goal;
  int64_t sign; /* -1 for the complements */
  int64_t room;
  bool grouped;
  bool overflow;
} search;

void pbe_knapsack_free(pbe_knapsack *k) {
  PBE_VEC_FREE(k->items);
  PBE_VEC_FREE(k->groups);
  PBE_VEC_FREE(k->unit_weights);
}

static int64_t next_unit_weight(const pbe_knapsack *k, const pbe_expr_info *x) {
  const size_t next = k->unit_weights.size;
  if (next <= k->c->count) {
    return next == 0 ? 1 : k->c->terms[next - 1].weight;
  }
  if (x->kind != PBE_EXPR_LINEAR) {
    const int64_t step = x->kind == PBE_EXPR_STEPS ? x->step : 1;
    return pbe_clamp((pbe_int128)step * k->unit_weights.data[x->base], 1, k->c->sum);
  }
  int64_t least = k->c->sum;
  for (size_t i = 0; i < x->count; i++) {
    least = pbe_min(least,
                    k->unit_weights.data[x->parts[i].expr] / (int64_t)pbe_abs(x->parts[i].factor));
  }
  return pbe_max(least, 1);
}

int64_t pbe_unit_weight(pbe_knapsack *k, pbe_trail *t, pbe_expr x) {
  while (k->unit_weights.size <= x) {
    const int64_t weight = next_unit_weight(k, pbe_info(t->d.e, (pbe_expr)k->unit_weights.size));
    if (!pbe_proof_has(t->d.proof, PBE_PUSH(k->unit_weights, weight))) {
      return 1;
    }
  }
  return k->unit_weights.data[x];
}

static pbe_int128 plus_times(search *s, pbe_int128 sum, pbe_int128 x, pbe_int128 y) {
  pbe_int128 product = 0;
  s->overflow |= __builtin_mul_overflow(x, y, &product);
  s->overflow |= __builtin_add_overflow(sum, product, &sum);
  return sum;
}

static pbe_int128 reduced(search *s, const pbe_knapsack_item *item, ratio r) {
  return plus_times(s, plus_times(s, 0, s->sign * item->profit, r.weight), -r.profit, item->weight);
}

static pbe_knapsack_group *group_of(const search *s, const pbe_knapsack_item *item) {
  return s->grouped ? &s->k->groups.data[s->k->c->groups[item->input - 1]] : NULL;
}

/* Whether the item's literal, or its complement under a `sign` of -1, can have this value. */
static bool can_be(const search *s, const pbe_knapsack_item *item, bool value) {
  return pbe_trail_at(s->t, item->input)->entries[(s->sign > 0) != value] == 0;
}

static void price_groups(search *s, ratio r) {
  const size_t count = s->grouped ? s->k->items.size : 0;
  for (size_t i = 0; i < count; i++) {
    pbe_knapsack_group *group = group_of(s, &s->k->items.data[i]);
    group->best = 0;
    group->members = 0;
  }
  for (size_t i = 0; i < count; i++) {
    const pbe_knapsack_item *item = &s->k->items.data[i];
    pbe_knapsack_group *group = group_of(s, item);
    const pbe_int128 profit = can_be(s, item, true) ? reduced(s, item, r) : 0;
    group->best = profit > group->best ? profit : group->best;
    group->members += profit > 0 || !can_be(s, item, false);
  }
}

/* What the at-most-one constraint takes off the item. */
static pbe_int128 price_of(const search *s, const pbe_knapsack_item *item) {
  const pbe_knapsack_group *group = group_of(s, item);
  return group != NULL && group->members > 1 ? group->best : 0;
}

/* Whether the ratio refutes the goal. `weight` gets that of the items that beat the ratio. */
static bool refutes(search *s, ratio r, int64_t *weight) {
  price_groups(s, r);
  pbe_int128 most = plus_times(s, 0, r.profit, s->room);
  *weight = 0;
  for (size_t i = 0; i < s->k->items.size; i++) {
    const pbe_knapsack_item *item = &s->k->items.data[i];
    const pbe_int128 profit = plus_times(s, reduced(s, item, r), -1, price_of(s, item));
    const bool taken = !can_be(s, item, false) || (profit > 0 && can_be(s, item, true));
    most = plus_times(s, most, taken, profit);
    *weight += taken ? item->weight : 0;
  }
  for (size_t i = 0; s->grouped && i < s->k->items.size; i++) {
    const pbe_knapsack_item *item = &s->k->items.data[i];
    const pbe_int128 price = price_of(s, item);
    if (price > 0 && price == reduced(s, item, r) && can_be(s, item, true)) {
      most = plus_times(s, most, 1, price);
      *weight += can_be(s, item, false) ? item->weight : 0;
      group_of(s, item)->members = 0;
    }
  }
  return most < plus_times(s, 0, s->goal, r.weight) && !s->overflow;
}

static int by_ratio(const void *left, const void *right, void *user) {
  const pbe_knapsack_item *a = left;
  const pbe_knapsack_item *b = right;
  search *s = user;
  const pbe_int128 lead = reduced(s, a, (ratio){s->sign * b->profit, b->weight});
  return lead != 0 ? (lead > 0) - (lead < 0) : (a->input > b->input) - (a->input < b->input);
}

static bool find_ratio(search *s, ratio *r) {
  pbe_knapsack_item *items = s->k->items.data;
  int64_t weight = 0;
  *r = (ratio){0, 1};
  if (refutes(s, *r, &weight) || s->k->items.size == 0) {
    return s->k->items.size > 0 || s->goal > 0;
  }
  qsort_r(items, s->k->items.size, sizeof *items, by_ratio, s);
  for (size_t low = 0, high = s->k->items.size; low < high;) {
    const size_t middle = low + (high - low) / 2;
    *r = (ratio){s->sign * items[middle].profit, items[middle].weight};
    const int64_t common = pbe_gcd((int64_t)r->weight, (int64_t)pbe_abs(r->profit % r->weight));
    *r = (ratio){r->profit / common, r->weight / common};
    if (r->profit > 0 && refutes(s, *r, &weight)) {
      return true;
    }
    if (r->profit <= 0 || weight > s->room) {
      low = middle + 1;
    } else {
      high = middle;
    }
  }
  *r = (ratio){1, 1}; /* for assumed inputs that break the bound by themselves */
  return refutes(s, *r, &weight);
}

static pbe_id prove_group(const search *s, uint32_t group) {
  const pbe_constraint *c = s->k->c;
  pbe_term *lits = malloc(c->count * sizeof *lits);
  size_t count = 0;
  for (size_t i = 0; lits != NULL && i < c->count; i++) {
    lits[count] = (pbe_term){1, -c->terms[i].lit};
    count += c->groups[i] == group;
  }
  pbe_definitions *d = &s->t->d;
  const pbe_id id = pbe_proof_has(d->proof, lits != NULL)
                        ? pbe_keep_lemma(d, pbe_prove_at_most_one_false(d->proof, lits, count).id)
                        : 0;
  free(lits);
  return id;
}

static void explain_ratio(search *s, ratio r, pbe_reasons *reasons) {
  pbe_trail *t = s->t;
  for (size_t i = 0; i < reasons->size; i++) {
    reasons->data[i].times = plus_times(s, 0, reasons->data[i].times, r.weight);
  }
  pbe_because_bound(t, reasons, t->d.e->whole, s->sign < 0, r.profit);
  price_groups(s, r);
  for (size_t i = 0; i < s->k->items.size; i++) {
    const pbe_knapsack_item *item = &s->k->items.data[i];
    pbe_because_bound(t, reasons, item->input, true, 1);
    pbe_because_bound(t, reasons, item->input, false, 1);
    pbe_knapsack_group *group = group_of(s, item);
    if (price_of(s, item) > 0) {
      if (group->at_most_one == 0) {
        group->at_most_one = prove_group(s, s->k->c->groups[item->input - 1]);
      }
      pbe_because_lemma(t, reasons, (pbe_lemma){group->at_most_one, 1}, group->best);
      group->members = 0;
    }
  }
}

bool pbe_knapsack_refutes(pbe_knapsack *k, pbe_trail *t, pbe_int128 goal, pbe_reasons *reasons) {
  const pbe_constraint *c = k->c;
  pbe_int128 profits = 0;
  for (size_t i = 0; i < k->items.size; i++) {
    k->items.data[i].weight = c->terms[k->items.data[i].input - 1].weight;
    profits += k->items.data[i].profit;
  }
  const int64_t upper = -pbe_bound_of(t, t->d.e->whole, false);
  const int64_t lower = pbe_bound_of(t, t->d.e->whole, true);
  search tries[] = {{k, t, goal, 1, upper, false, false},
                    {k, t, goal - profits, -1, c->sum - lower, false, false},
                    {k, t, goal, 1, upper, true, false}};
  const bool grouped =
      c->groups != NULL && pbe_proof_has(t->d.proof, PBE_EXTEND(k->groups, c->group_count));
  for (size_t i = 0; i < 2 + (size_t)grouped; i++) {
    ratio r;
    if ((i != 1 || lower > 0) && find_ratio(&tries[i], &r)) {
      if (reasons != NULL) {
        explain_ratio(&tries[i], r, reasons);
      }
      return !tries[i].overflow;
    }
  }
  return false;
}
