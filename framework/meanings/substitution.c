/* Why is the top output of an adder network false? Start from the inequality that its being true
 * gives, and replace its newest expression again and again: a sum by its parts, and a carry c by
 * half the adder's inputs, since 2c <= x + y + z. The sum bits and the carries cancel, and what is
 * left over the inputs contradicts the constraint (knapsack.c). This is Gaussian elimination in the
 * order of the definitions.
 *
 * The one choice is how to replace thresholds. All those on one base x are a step function of x,
 * which any line above it may stand for. Each `method` picks the slope in one way, and the methods
 * are tried in turn. A first run only finds out whether one works, and a second gives the reasons.
 */
#include "meanings/substitution.h"

typedef enum method {
  CANCEL,  /* the slope that takes x out of the inequality */
  RISING,  /* the least from the lowest value of x; a falling function counts as flat */
  EXACT,   /* the same, but a falling function gets the least from the highest value */
  CLAIMED, /* as RISING, but a claim that bounds an expression by older ones replaces it */
  STEPPED, /* as RISING, but steps keep their own slope even where the bounds decide them */
  METHODS
} method;

enum { MOST_STARTS = 3 };

/* The sum of weight * expression is at least `degree`, and within the bounds at most `most`. */
typedef struct inequality {
  pbe_substitution *s;
  const pbe_propagation *p;
  pbe_trail *t;
  method method;
  pbe_reasons *reasons; /* NULL in a first run */
  pbe_int128 degree;
  pbe_int128 most;
  bool chose; /* the method has mattered */
  bool failed;
} inequality;

void pbe_substitution_free(pbe_substitution *scratch) {
  pbe_knapsack_free(&scratch->knapsack);
  PBE_VEC_FREE(scratch->all);
  PBE_VEC_FREE(scratch->touched);
  PBE_VEC_FREE(scratch->heap);
  PBE_VEC_FREE(scratch->stairs);
  PBE_VEC_FREE(scratch->reasons);
}

static bool has(inequality *q, bool ok) {
  q->failed |= !pbe_proof_has(q->t->d.proof, ok);
  return ok;
}

/* Half the range of the type is kept free, so that sums of two results need no test. */
static pbe_int128 plus_times(inequality *q, pbe_int128 sum, pbe_int128 x, pbe_int128 y) {
  pbe_int128 product = 0;
  pbe_int128 doubled = 0;
  q->failed |= __builtin_mul_overflow(x, y, &product) ||
               __builtin_add_overflow(sum, product, &sum) ||
               __builtin_mul_overflow(sum, 2, &doubled);
  return q->failed ? 0 : sum;
}

static const pbe_expr_info *info_of(const inequality *q, pbe_expr x) {
  return pbe_info(q->t->d.e, x);
}

static pbe_coefficient *at(const inequality *q, pbe_expr x) { return &q->s->all.data[x]; }

/* ---- The inequality, with a heap of the expressions that are left to replace ---- */

static bool touch(inequality *q, pbe_expr x) {
  if (q->failed || !has(q, PBE_EXTEND(q->s->all, q->t->d.e->all.size))) {
    return false;
  }
  at(q, x)->listed = at(q, x)->listed || has(q, PBE_PUSH(q->s->touched, x));
  return at(q, x)->listed;
}

static void enqueue(inequality *q, pbe_expr x) {
  pbe_indexes *heap = &q->s->heap;
  if (touch(q, x) && !at(q, x)->queued && has(q, PBE_PUSH(*heap, x))) {
    at(q, x)->queued = true;
    size_t i = heap->size - 1;
    for (; i > 0 && heap->data[(i - 1) / 2] < x; i = (i - 1) / 2) {
      heap->data[i] = heap->data[(i - 1) / 2];
    }
    heap->data[i] = x;
  }
}

static pbe_expr take_newest(pbe_indexes *heap) {
  const pbe_expr newest = heap->data[0];
  const pbe_expr last = heap->data[--heap->size];
  size_t i = 0;
  for (size_t child = 1; child < heap->size; i = child, child = 2 * i + 1) {
    child += child + 1 < heap->size && heap->data[child + 1] > heap->data[child];
    if (heap->data[child] < last) {
      break;
    }
    heap->data[i] = heap->data[child];
  }
  heap->data[i] = last;
  return newest;
}

static void set_weight(inequality *q, pbe_expr x, pbe_int128 weight) {
  const pbe_int128 old = at(q, x)->weight;
  q->most = plus_times(q, q->most, pbe_abs(old), pbe_bound_of(q->t, x, old < 0));
  q->most = plus_times(q, q->most, -pbe_abs(weight), pbe_bound_of(q->t, x, weight < 0));
  at(q, x)->weight = weight;
}

/* A threshold waits for its base's turn. */
static void add(inequality *q, pbe_int128 times, int64_t factor, pbe_expr x, bool plain) {
  const pbe_expr_info *info = info_of(q, x);
  if (!touch(q, x)) {
    return;
  }
  set_weight(q, x, plus_times(q, at(q, x)->weight, times, factor));
  if (info->kind == PBE_EXPR_THRESHOLD) {
    enqueue(q, info->base);
    at(q, info->base)->plain |= plain && !q->failed;
    if (!at(q, x)->linked && !q->failed) {
      at(q, x)->linked = true;
      at(q, x)->next = at(q, info->base)->thresholds;
      at(q, info->base)->thresholds = x;
    }
  } else if (info->kind != PBE_EXPR_INPUT) {
    enqueue(q, x);
  }
}

/* Multiplies all, so that `divisor` divides what `number` becomes. Returns that quotient. */
static pbe_int128 divide(inequality *q, pbe_int128 number, int64_t divisor) {
  const int64_t common = pbe_gcd(divisor, (int64_t)pbe_abs(number % divisor));
  const int64_t factor = divisor / common;
  for (size_t i = 0; factor > 1 && i < q->s->touched.size; i++) {
    pbe_coefficient *own = at(q, q->s->touched.data[i]);
    own->weight = plus_times(q, 0, own->weight, factor);
    own->slope = plus_times(q, 0, own->slope, factor);
  }
  for (size_t i = 0; factor > 1 && q->reasons != NULL && i < q->reasons->size; i++) {
    q->reasons->data[i].times = plus_times(q, 0, q->reasons->data[i].times, factor);
  }
  q->degree = plus_times(q, 0, q->degree, factor);
  q->most = plus_times(q, 0, q->most, factor);
  return number / common;
}

/* ---- Thresholds ---- */

/* Equal thresholds go by weight, so that their weights cancel in `flatten`. */
static int by_height(const void *left, const void *right, void *user) {
  const pbe_expr a = *(const pbe_expr *)left;
  const pbe_expr b = *(const pbe_expr *)right;
  const int64_t x = info_of(user, a)->constant;
  const int64_t y = info_of(user, b)->constant;
  const pbe_int128 lead = x != y ? (pbe_int128)x - y : at(user, a)->weight - at(user, b)->weight;
  return lead != 0 ? (lead > 0) - (lead < 0) : (a > b) - (a < b);
}

/* Takes out a threshold that the bounds on its base decide. */
static void decide(inequality *q, pbe_expr threshold, bool value) {
  const pbe_int128 weight = at(q, threshold)->weight;
  set_weight(q, threshold, 0);
  q->degree = plus_times(q, q->degree, -weight, value);
  if (weight != 0 && (weight < 0) == value && q->reasons != NULL) {
    pbe_set_threshold(q->t, threshold, value);
    pbe_because_bound(q->t, q->reasons, threshold, value, pbe_abs(weight));
  }
}

/* Lists the others in `stairs` from index 1 on, ascending. */
static void list_stairs(inequality *q, pbe_expr x) {
  pbe_indexes *stairs = &q->s->stairs;
  stairs->size = 0;
  const bool has_steps = at(q, x)->slope != 0;
  has(q, PBE_PUSH(*stairs, 0));
  for (pbe_expr o = at(q, x)->thresholds; o != 0 && !q->failed; o = at(q, o)->next) {
    const int64_t value = info_of(q, o)->constant;
    if (value <= pbe_bound_of(q->t, x, true) || value > -pbe_bound_of(q->t, x, false)) {
      if (q->method == STEPPED && !has_steps && value == info_of(q, x)->low + 1) {
        at(q, x)->slope = plus_times(q, at(q, x)->slope, at(q, o)->weight, 1);
      }
      decide(q, o, value <= pbe_bound_of(q->t, x, true));
    } else if (at(q, o)->weight != 0) {
      has(q, PBE_PUSH(*stairs, o));
    }
  }
  if (!q->failed) {
    qsort_r(stairs->data + 1, stairs->size - 1, sizeof *stairs->data, by_height, q);
  }
}

static void reverse_stairs(pbe_indexes *stairs) {
  for (size_t i = 1, j = stairs->size - 1; i < j; i++, j--) {
    const pbe_expr o = stairs->data[i];
    stairs->data[i] = stairs->data[j];
    stairs->data[j] = o;
  }
}

/* The least slope of a line from the bound on `side` that stays above the function. */
static pbe_int128 least_slope(inequality *q, pbe_expr x, bool side) {
  const pbe_indexes *stairs = &q->s->stairs;
  const pbe_int128 suggested = side ? at(q, x)->slope : -at(q, x)->slope;
  pbe_int128 rise = 0;
  int64_t run = 1;
  pbe_int128 value = 0;
  for (size_t k = 1; k < stairs->size; k++) {
    const pbe_expr o = stairs->data[k];
    const int64_t distance = pbe_height_of(info_of(q, o), side) - pbe_bound_of(q->t, x, side);
    value = plus_times(q, value, at(q, o)->weight, side ? 1 : -1);
    if (plus_times(q, 0, value, run) > plus_times(q, 0, rise, distance)) {
      rise = value;
      run = distance;
    }
  }
  const bool gentler = !at(q, x)->plain && plus_times(q, 0, suggested, run) < rise;
  return suggested > 0 && (gentler || q->method == STEPPED) ? suggested : divide(q, rise, run);
}

/* Adds the staircase `slope` times. A bound on x joins it as a threshold that is decided. */
static void add_staircase(inequality *q, pbe_expr x, bool side, pbe_int128 slope) {
  pbe_indexes *stairs = &q->s->stairs;
  const int64_t bound = pbe_bound_of(q->t, x, side);
  int64_t below = pbe_least_of(info_of(q, x), side);
  const size_t first = bound > below ? 0 : 1;
  if (first == 0) {
    stairs->data[0] = pbe_trail_threshold(q->t, x, side ? bound : 1 - bound);
    q->failed |= stairs->data[0] == 0;
  }
  add(q, slope, side ? 1 : -1, x, true);
  q->degree = plus_times(q, q->degree, slope, below);
  for (size_t k = first; k < stairs->size && touch(q, stairs->data[k]); k++) {
    const pbe_expr o = stairs->data[k];
    const int64_t step = pbe_height_of(info_of(q, o), side) - below;
    set_weight(q, o, plus_times(q, at(q, o)->weight, slope, side ? -step : step));
    q->degree = plus_times(q, q->degree, slope, side ? 0 : step);
    below += step;
  }
  if (q->reasons != NULL && !q->failed && first < stairs->size) {
    pbe_because_lemma(q->t, q->reasons,
                      pbe_staircase_of(&q->t->d, stairs->data + first, stairs->size - first, side),
                      slope);
  }
  if (first == 0 && !q->failed) {
    decide(q, stairs->data[0], side);
  }
}

/* What is left of the function is replaced by its largest value: from the top, each threshold hands
 * a positive weight down to the one that it implies. */
static void flatten(inequality *q) {
  const pbe_indexes *stairs = &q->s->stairs;
  pbe_int128 handed = 0;
  for (size_t k = stairs->size; k-- > 1 && !q->failed;) {
    const pbe_expr o = stairs->data[k];
    handed = plus_times(q, handed, at(q, o)->weight, 1);
    handed = handed > 0 ? handed : 0;
    set_weight(q, o, 0);
    if (handed > 0 && k > 1 && q->reasons != NULL) {
      pbe_because_lemma(q->t, q->reasons, pbe_order_of(&q->t->d, stairs->data[k - 1], o), handed);
    }
  }
  q->degree = plus_times(q, q->degree, handed, -1);
}

static void replace_thresholds(inequality *q, pbe_expr x) {
  pbe_indexes *stairs = &q->s->stairs;
  list_stairs(q, x);
  q->chose = true;
  if (q->failed || (stairs->size == 1 && at(q, x)->slope == 0)) {
    return;
  }
  pbe_int128 slope = q->method == CANCEL ? -at(q, x)->weight : least_slope(q, x, true);
  if (slope > 0) {
    add_staircase(q, x, true, slope);
  } else if (slope < 0 || q->method == EXACT) {
    reverse_stairs(stairs);
    slope = slope < 0 ? -slope : least_slope(q, x, false);
    if (slope > 0) {
      add_staircase(q, x, false, slope);
    }
    reverse_stairs(stairs);
  }
  flatten(q);
}

/* ---- Sums and steps ---- */

static void add_parts(inequality *q, pbe_int128 times, pbe_expr x) {
  const pbe_expr_info *sum = info_of(q, x);
  for (size_t i = 0; i < sum->count; i++) {
    add(q, times, sum->parts[i].factor, sum->parts[i].expr, true);
  }
  q->degree = plus_times(q, q->degree, -times, sum->constant);
  pbe_because(q->t, q->reasons, (pbe_reason){pbe_abs(times), 0, x, PBE_BY_SIDE, times < 0});
}

/* Whether x is the newest part of the sum, with the factor `factor`. */
static bool ends_with(const pbe_expr_info *sum, pbe_expr x, int64_t factor) {
  bool found = false;
  for (size_t i = 0; sum->kind == PBE_EXPR_LINEAR && i < sum->count; i++) {
    if (sum->parts[i].expr > x) {
      return false;
    }
    found |= sum->parts[i].expr == x && sum->parts[i].factor == factor;
  }
  return found;
}

static void replace_by_claim(inequality *q, pbe_expr x) {
  const pbe_expr_info *info = info_of(q, x);
  const pbe_int128 weight = at(q, x)->weight;
  uint32_t next = q->t->bounded.data[info->kind == PBE_EXPR_STEPS ? info->base : x].claims;
  for (; next != 0; next = q->p->mentions.data[next - 1].next) {
    const pbe_expr sum = q->p->mentions.data[next - 1].claimed;
    if (ends_with(info_of(q, sum), x, weight > 0 ? -1 : 1) &&
        q->t->bounded.data[sum].proved[true][false] != 0) {
      q->degree = plus_times(q, q->degree, pbe_abs(weight), pbe_bound_of(q->t, sum, true));
      pbe_because_bound(q->t, q->reasons, sum, true, pbe_abs(weight));
      add_parts(q, pbe_abs(weight), sum);
      return;
    }
  }
}

static void replace_steps(inequality *q, pbe_expr x) {
  const pbe_expr_info info = *info_of(q, x);
  const pbe_int128 slope = q->method == CANCEL ? 0 : divide(q, at(q, x)->weight, info.step);
  const pbe_int128 weight = at(q, x)->weight;
  set_weight(q, x, 0);
  q->failed |= info.count > PBE_MOST_STEPS;
  for (int64_t j = 0; j < info.high && !q->failed; j++) {
    const pbe_expr step = pbe_trail_threshold(q->t, info.base, info.constant + j * info.step);
    q->failed |= step == 0;
    add(q, weight, 1, step, false);
  }
  if (!q->failed) {
    at(q, info.base)->slope = plus_times(q, at(q, info.base)->slope, slope, 1);
  }
}

static void replace(inequality *q, pbe_expr x) {
  if (at(q, x)->thresholds != 0) {
    replace_thresholds(q, x);
  }
  if (q->failed || q->most < q->degree || pbe_is_literal(info_of(q, x))) {
    return;
  }
  if (q->method == CLAIMED && at(q, x)->weight != 0) {
    replace_by_claim(q, x);
  }
  const pbe_int128 weight = at(q, x)->weight;
  if (weight != 0 && info_of(q, x)->kind == PBE_EXPR_STEPS) {
    replace_steps(q, x);
  } else if (weight != 0) {
    set_weight(q, x, 0);
    add_parts(q, weight, x);
  }
}

/* ---- A run ---- */

static bool refute_by_constraint(inequality *q) {
  pbe_knapsack *k = &q->s->knapsack;
  const pbe_expr whole = q->t->d.e->whole;
  for (size_t i = 1; i < q->t->entries.size; i++) {
    touch(q, q->t->entries.data[i].expr < whole ? q->t->entries.data[i].expr : 0);
  }
  k->items.size = 0;
  for (size_t i = 0; i < q->s->touched.size; i++) {
    const pbe_expr x = q->s->touched.data[i];
    if (x != 0 && x < whole) {
      has(q, PBE_PUSH(k->items, (pbe_knapsack_item){at(q, x)->weight, .input = x}));
    }
  }
  return !q->failed && pbe_knapsack_refutes(k, q->t, q->degree, q->reasons);
}

static void add_bound(inequality *q, pbe_expr x, bool side, int64_t times) {
  add(q, times, side ? 1 : -1, x, true);
  q->degree = plus_times(q, q->degree, times, pbe_bound_of(q->t, x, side));
  pbe_because_bound(q->t, q->reasons, x, side, times);
}

/* A bound by its expression and side, the newer the higher. */
typedef uint64_t rank;

static rank rank_of(pbe_expr x, bool side) { return 2 * (rank)x + side; }

/* In place of one bound: the sum of all that the clause switches on, each once or by its weight. */
enum { ALL_SIDES, WEIGHTED_SIDES };

static bool run(inequality *q, rank start) {
  pbe_trail *t = q->t;
  if (start > WEIGHTED_SIDES) {
    add_bound(q, (pbe_expr)(start / 2), start % 2 != 0, 1);
  }
  for (size_t i = 1; start <= WEIGHTED_SIDES && i <= t->assumed; i++) {
    const pbe_expr base = info_of(q, t->entries.data[i].expr)->base;
    if (base != 0 && (base != t->d.e->whole || t->assumed == 1)) {
      add_bound(q, base, t->entries.data[i].side,
                start == ALL_SIDES ? 1 : pbe_unit_weight(&q->s->knapsack, t, base));
    }
  }
  while (q->s->heap.size > 0 && q->most >= q->degree && !q->failed && !t->refuted) {
    replace(q, take_newest(&q->s->heap));
  }
  const bool within_bounds = !q->failed && q->most < q->degree;
  const bool refuted = t->refuted || within_bounds || (!q->failed && refute_by_constraint(q));
  for (; q->s->touched.size > 0; q->s->touched.size--) {
    const pbe_expr x = q->s->touched.data[q->s->touched.size - 1];
    if (within_bounds) {
      pbe_because_bound(t, q->reasons, x, at(q, x)->weight < 0, pbe_abs(at(q, x)->weight));
    }
    *at(q, x) = (pbe_coefficient){0};
  }
  q->s->heap.size = 0;
  if (refuted && q->reasons != NULL && !t->refuted) {
    const pbe_reasons spare = t->conflict;
    t->conflict = *q->reasons;
    *q->reasons = spare;
    t->refuted = true;
  }
  return refuted;
}

static void try_methods(inequality blank, rank start, method end) {
  for (; blank.method < end && !blank.t->refuted; blank.method++) {
    inequality q = blank;
    if (run(&q, start) && !blank.t->refuted) {
      q = blank;
      q.reasons = &q.s->reasons;
      q.reasons->size = 0;
      run(&q, start);
    }
    end = q.chose ? end : CANCEL;
  }
}

/* The bounds on the newest expressions, among the entries from `first` up to `end`. */
static void try_newest(inequality blank, size_t first, size_t end) {
  const pbe_trail *t = blank.t;
  rank limit = UINT64_MAX;
  for (size_t tries = 0; tries < MOST_STARTS && !t->refuted; tries++) {
    rank newest = 0;
    for (size_t i = first; i < end; i++) {
      const pbe_trail_entry *entry = &t->entries.data[i];
      const rank own = rank_of(entry->expr, entry->side);
      if (own < limit && own > newest && entry->count > 0 &&
          !pbe_is_literal(info_of(&blank, entry->expr))) {
        newest = own;
      }
    }
    limit = newest;
    try_methods(blank, newest, newest == 0 ? CANCEL : METHODS);
  }
}

/* First from all sides that the clause switches on, then from the newest alone, then from the
 * newest bounds that propagation has found, and last from the latest claim and the weighted sides.
 */
void pbe_substitute(pbe_substitution *scratch, const pbe_propagation *p, pbe_trail *t, bool quick) {
  const inequality blank = {scratch, p, t, .method = CANCEL};
  const size_t all = t->entries.size;
  try_methods(blank, ALL_SIDES, quick ? RISING : METHODS);
  if (!quick) {
    try_newest(blank, t->assumed + 1, t->switched_on);
    try_newest(blank, t->switched_on, all);
    if (p->last_claimed != 0) {
      try_methods(blank, rank_of(p->last_claimed, true), METHODS);
    }
    try_methods(blank, WEIGHTED_SIDES, METHODS);
  }
}
