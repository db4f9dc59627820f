#include "meanings/definitions.h"

/* A part with more literals than this and 4 for each digit gets digits. */
enum { LONGEST_PART = 24 };

void pbe_definitions_free(pbe_definitions *d) {
  PBE_VEC_FREE(d->all);
  PBE_VEC_FREE(d->lemmas);
  PBE_VEC_FREE(d->terms);
  PBE_VEC_FREE(d->stack);
}

pbe_id pbe_keep_lemma(pbe_definitions *d, pbe_id id) {
  pbe_proof_has(d->proof, PBE_PUSH(d->lemmas, id));
  return id;
}

static bool is_ready(pbe_definitions *d) {
  return pbe_proof_has(d->proof, !d->e->out_of_memory && PBE_EXTEND(d->all, d->e->all.size)) &&
         d->proof->status == PBE_OK;
}

static int64_t width_of(const pbe_expr_info *x) { return x->high - x->low; }

/* ---- Forms. One constraint at a time is built in `terms`. ---- */

static void push(pbe_definitions *d, int64_t weight, pbe_lit lit) {
  pbe_proof_has(d->proof, PBE_PUSH(d->terms, (pbe_term){weight, lit}));
}

static pbe_fact take_fact(pbe_definitions *d, int64_t degree) {
  const pbe_fact fact = {d->terms.data, d->terms.size, degree, 0};
  d->terms.size = 0;
  return fact;
}

static void push_parts(pbe_definitions *d, int64_t factor, const pbe_expr_info *sum);

/* Pushes the form of factor * x, less its least value, with positive weights. A part's form is
 * short, which bounds the recursion. */
static void push_form(pbe_definitions *d, int64_t factor, pbe_expr x) {
  const pbe_expr_info info = *pbe_info(d->e, x);
  const pbe_definition *own = &d->all.data[x];
  const pbe_lit sign = factor < 0 ? -1 : 1;
  if (pbe_is_literal(&info)) {
    push(d, sign * factor, sign * own->lit);
  } else if (own->digits != NULL) {
    for (size_t i = 0; i < own->length; i++) {
      push(d, sign * factor * own->digits[i].weight, sign * own->digits[i].lit);
    }
  } else if (info.kind == PBE_EXPR_STEPS) {
    for (int64_t j = 1; j <= info.high; j++) {
      push_form(d, factor, pbe_step_of(d->e, x, j));
    }
  } else {
    push_parts(d, factor, &info);
  }
}

static void push_parts(pbe_definitions *d, int64_t factor, const pbe_expr_info *sum) {
  for (size_t i = 0; i < sum->count; i++) {
    if (width_of(pbe_info(d->e, sum->parts[i].expr)) > 0) {
      push_form(d, factor * sum->parts[i].factor, sum->parts[i].expr);
    }
  }
}

/* ---- Lemmas on thresholds that are defined ---- */

static pbe_lit lit_on(const pbe_definitions *d, pbe_expr threshold, bool side) {
  return side ? d->all.data[threshold].lit : -d->all.data[threshold].lit;
}

static pbe_id order(pbe_definitions *d, pbe_expr lower, pbe_expr higher) {
  pbe_definition *own = &d->all.data[higher];
  if (own->lower != lower) {
    pbe_proof *proof = d->proof;
    const int64_t width = width_of(pbe_info(d->e, pbe_info(d->e, lower)->base));
    pbe_say(proof, "pbc");
    pbe_say_clause(proof, (const pbe_lit[]){-own->lit, d->all.data[lower].lit}, 2);
    const pbe_summand sum[] = {{own->sides[true], 1},
                               {d->all.data[lower].sides[false], 1},
                               {pbe_begin_subproof(proof), width + 1}};
    pbe_prove_sum(proof, sum, 3);
    own->order = pbe_keep_lemma(d, pbe_end_subproof(proof, false));
    own->lower = lower;
  }
  return own->order;
}

static int64_t height(const pbe_definitions *d, pbe_expr threshold, bool side) {
  return pbe_height_of(pbe_info(d->e, threshold), side);
}

static void say_staircase(pbe_definitions *d, const pbe_expr *o, size_t count, bool side) {
  const pbe_expr base = pbe_info(d->e, *o)->base;
  push_form(d, side ? 1 : -1, base);
  int64_t below = pbe_least_of(pbe_info(d->e, base), side);
  for (size_t k = 0; k < count; below = height(d, o[k++], side)) {
    push(d, below - height(d, o[k], side), lit_on(d, o[k], side));
  }
  pbe_say_fact(d->proof, take_fact(d, 0));
}

/* By halves, which takes n log n terms. If the whole fails, the staircase of the upper half makes
 * its first threshold false. Then all of that half are, and the lower staircase is the whole. */
static pbe_id staircase(pbe_definitions *d, const pbe_expr *o, size_t count, bool side) {
  if (count == 1) {
    return d->all.data[*o].sides[side];
  }
  pbe_proof *proof = d->proof;
  const size_t half = count / 2;
  const pbe_id halves[] = {staircase(d, o + half, count - half, side), staircase(d, o, half, side)};
  pbe_summand *sum = malloc((count - half + 2) * sizeof *sum);
  if (sum == NULL) {
    pbe_proof_has(proof, false);
    return 0;
  }
  size_t size = 0;
  const int64_t top = height(d, o[count - 1], side);
  for (size_t k = half + 1; k < count && height(d, o[k - 1], side) < top; k++) {
    sum[size++] = (pbe_summand){side ? order(d, o[k - 1], o[k]) : order(d, o[k], o[k - 1]),
                                top - height(d, o[k - 1], side)};
  }
  pbe_say(proof, "pbc");
  say_staircase(d, o, count, side);
  const pbe_id fails = pbe_begin_subproof(proof);
  const pbe_id upper = pbe_prove_sum(proof, (const pbe_summand[]){{fails, 1}, {halves[0], 1}}, 2);
  const pbe_fact unit = {&(pbe_term){1, -lit_on(d, o[half], side)}, 1, 1, 0};
  sum[size++] =
      (pbe_summand){pbe_prove_implied(proof, unit, upper), top - height(d, o[half - 1], side) + 1};
  sum[size++] = (pbe_summand){halves[1], 1};
  sum[size++] = (pbe_summand){fails, 1};
  pbe_prove_sum(proof, sum, size);
  free(sum);
  const pbe_id whole = pbe_end_subproof(proof, false);
  pbe_forget(proof, halves, (size_t)(count - half > 1) + (half > 1));
  return whole;
}

static pbe_id kept_staircase(pbe_definitions *d, const pbe_expr *o, size_t count, bool side) {
  const pbe_id id = staircase(d, o, count, side);
  return count > 1 ? pbe_keep_lemma(d, id) : id;
}

/* ---- Defining ---- */

static void define_threshold(pbe_definitions *d, pbe_expr x) {
  const pbe_expr_info info = *pbe_info(d->e, x);
  pbe_definition *own = &d->all.data[x];
  own->lit = info.lit != 0 ? info.lit : pbe_proof_extension(d->proof);
  d->e->all.data[x].in_proof = true;
  for (size_t side = 0; side < 2; side++) {
    const int64_t degree = height(d, x, side) - pbe_least_of(pbe_info(d->e, info.base), side);
    push_form(d, side ? 1 : -1, info.base);
    push(d, degree, -lit_on(d, x, side));
    own->sides[side] = pbe_keep_lemma(
        d, pbe_prove_by_witness(d->proof, take_fact(d, degree), -lit_on(d, x, side)).id);
  }
}

/* That the parts of a sum reach its least value, or for the other side stay within its largest. */
static pbe_fact range_of(pbe_definitions *d, const pbe_expr_info *sum, bool side) {
  pbe_int128 least = side ? sum->constant : -sum->constant;
  for (size_t i = 0; i < sum->count; i++) {
    const pbe_multiple part = sum->parts[i];
    least +=
        pbe_abs(part.factor) * pbe_least_of(pbe_info(d->e, part.expr), side == (part.factor > 0));
  }
  push_parts(d, side ? 1 : -1, sum);
  return pbe_fact_plus(d->proof, take_fact(d, (int64_t)(pbe_least_of(sum, side) - least)),
                       (pbe_term){0, 1});
}

/* For a remainder that does not hold by the weights alone, but by its quotient's staircase. */
static pbe_id prove_range(pbe_definitions *d, const pbe_expr_info *rest, pbe_fact range,
                          bool side) {
  const pbe_expr quotient = rest->parts[rest->count - 1].expr;
  const size_t count = pbe_info(d->e, quotient)->count;
  pbe_expr *steps = calloc(count, sizeof *steps);
  if (steps == NULL) {
    pbe_proof_has(d->proof, false);
    return 0;
  }
  for (size_t k = 0; k < count; k++) {
    steps[k] = pbe_step_of(d->e, quotient, (int64_t)(side ? k + 1 : count - k));
  }
  const pbe_id from = kept_staircase(d, steps, count, side);
  free(steps);
  return pbe_keep_lemma(d, pbe_prove_implied(d->proof, range, from));
}

static uint32_t digits_for(int64_t width) {
  return width == 0 ? 0 : 64 - (uint32_t)__builtin_clzll((uint64_t)width);
}

/* The weights are 1, 2, 4, ..., and the last is what is left of the width. */
static void define_digits(pbe_definitions *d, pbe_expr x) {
  const pbe_expr_info info = *pbe_info(d->e, x);
  const uint32_t count = digits_for(width_of(&info));
  pbe_fact bounds[] = {range_of(d, &info, true), range_of(d, &info, false)};
  for (size_t i = 0; i < 2 && info.kind == PBE_EXPR_MOD; i++) {
    bounds[i].id = prove_range(d, &info, bounds[i], i == 0);
  }
  pbe_term *digits = pbe_fact_terms(d->proof, count);
  if (digits == NULL) {
    return;
  }
  for (uint32_t i = 0; i < count; i++) {
    const int64_t weight = INT64_C(1) << i;
    digits[i] = (pbe_term){i + 1 < count ? weight : width_of(&info) - (weight - 1),
                           pbe_proof_extension(d->proof)};
  }
  pbe_define_digits(d->proof, bounds, digits, count);
  pbe_definition *own = &d->all.data[x];
  own->digits = digits;
  own->length = count;
  own->sides[false] = pbe_keep_lemma(d, bounds[0].id);
  own->sides[true] = pbe_keep_lemma(d, bounds[1].id);
}

/* Each digit costs about as much as a threshold on the long form. */
static void define_sum(pbe_definitions *d, pbe_expr x) {
  const pbe_expression *sum = &d->e->all.data[x];
  uint64_t length = 0;
  for (size_t i = 0; i < sum->info.count; i++) {
    length += d->all.data[sum->info.parts[i].expr].length;
  }
  d->all.data[x].length = length < UINT32_MAX ? (uint32_t)length : UINT32_MAX;
  const uint64_t digits = digits_for(width_of(&sum->info));
  const bool pays =
      length > digits && sum->thresholds * (length - digits) > digits * (length + digits);
  const bool too_long = sum->is_part && length > LONGEST_PART + 4 * digits;
  if (sum->info.kind == PBE_EXPR_MOD || (x != d->e->whole && digits > 0 && (pays || too_long))) {
    define_digits(d, x);
  }
}

static void need(pbe_definitions *d, pbe_expr x) {
  if (is_ready(d) && !d->all.data[x].defined) {
    pbe_proof_has(d->proof, PBE_PUSH(d->stack, x));
  }
}

static void need_operands(pbe_definitions *d, pbe_expr x) {
  const pbe_expr_info info = *pbe_info(d->e, x);
  if (info.kind == PBE_EXPR_STEPS && info.count > PBE_MOST_STEPS) {
    d->proof->status = PBE_FAIL(d->proof->monitor, PBE_ERROR_PROOF,
                                "a quotient in a meaning has too many values for a proof");
  }
  for (size_t i = 0; i < info.count && d->proof->status == PBE_OK; i++) {
    need(d, info.parts != NULL ? info.parts[i].expr : pbe_step_of(d->e, x, (int64_t)i + 1));
  }
  need(d, info.base);
}

/* Without recursion, since a chain of sums can be a million long. */
static bool define(pbe_definitions *d, pbe_expr root) {
  for (need(d, root); d->stack.size > 0 && is_ready(d);) {
    const size_t size = d->stack.size;
    const pbe_expr x = d->stack.data[size - 1];
    if (x != 0 && !d->all.data[x].defined) {
      need_operands(d, x);
    }
    if (d->stack.size > size || !is_ready(d)) {
      continue;
    }
    d->stack.size--;
    pbe_definition *own = &d->all.data[x];
    const pbe_expr_info *info = pbe_info(d->e, x);
    if (own->defined) {
      continue;
    }
    own->defined = true;
    own->lit = info->lit;
    own->length = info->kind == PBE_EXPR_STEPS ? (uint32_t)info->count : 1;
    if (info->kind == PBE_EXPR_THRESHOLD) {
      define_threshold(d, x);
    } else if (info->kind != PBE_EXPR_INPUT && info->kind != PBE_EXPR_STEPS) {
      define_sum(d, x);
    }
  }
  return is_ready(d);
}

pbe_lit pbe_literal_of(pbe_definitions *d, pbe_expr x) {
  return define(d, x) ? d->all.data[x].lit : PBE_TRUE;
}

pbe_lemma pbe_side_of(pbe_definitions *d, pbe_expr x, bool side) {
  if (!define(d, x)) {
    return (pbe_lemma){0};
  }
  const pbe_expr_info *info = pbe_info(d->e, x);
  return (pbe_lemma){d->all.data[x].sides[side],
                     (pbe_int128)width_of(info) +
                         2 * (pbe_int128)width_of(pbe_info(d->e, info->base))};
}

pbe_lemma pbe_order_of(pbe_definitions *d, pbe_expr lower, pbe_expr higher) {
  return (pbe_lemma){define(d, lower) && define(d, higher) ? order(d, lower, higher) : 0, 1};
}

/* The k-th on the true side is the sum of o_i - o_k over i < k, so it is the one before plus k - 1
 * times o_(k-1) - o_k. The false side counts from the other end. */
pbe_lemma pbe_step_side_of(pbe_definitions *d, pbe_expr steps, int64_t j, bool side) {
  const int64_t count = pbe_info(d->e, steps)->high;
  if (!define(d, steps)) {
    return (pbe_lemma){0};
  }
  pbe_id **all = &d->all.data[steps].step_sides;
  if (*all == NULL) {
    *all = pbe_arena_alloc(&d->proof->arena, 2 * ((size_t)count + 1) * sizeof **all);
  }
  if (!pbe_proof_has(d->proof, *all != NULL)) {
    return (pbe_lemma){0};
  }
  pbe_id *ids = *all + (side ? count + 1 : 0);
  const int64_t wanted = side ? j : count + 1 - j;
  int64_t k = wanted;
  while (k > 1 && ids[k] == 0) {
    k--;
  }
  for (k++; k <= wanted; k++) {
    const int64_t higher = side ? k : count + 2 - k;
    const pbe_summand sum[] = {
        {order(d, pbe_step_of(d->e, steps, higher - 1), pbe_step_of(d->e, steps, higher)), k - 1},
        {ids[k - 1], 1}};
    ids[k] = k == 2 ? sum->id : pbe_keep_lemma(d, pbe_prove_sum(d->proof, sum, 2));
  }
  return (pbe_lemma){ids[wanted], count};
}

pbe_lemma pbe_staircase_of(pbe_definitions *d, const pbe_expr *thresholds, size_t count,
                           bool side) {
  for (size_t k = 0; k < count; k++) {
    if (!define(d, thresholds[k])) {
      return (pbe_lemma){0};
    }
  }
  return (pbe_lemma){kept_staircase(d, thresholds, count, side),
                     width_of(pbe_info(d->e, pbe_info(d->e, *thresholds)->base)) + 1};
}
