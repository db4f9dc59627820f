#include "meanings/expressions.h"

#include <string.h>

/* Leaves room for a value beyond either end of a range, and for the range's width. */
static const int64_t LARGEST = INT64_MAX - 2;

pbe_expr pbe_misuse(pbe_expressions *e, const char *what) {
  e->misuse = e->misuse == NULL ? what : e->misuse;
  return 0;
}

static pbe_expr cannot_follow(pbe_expressions *e, pbe_misuse_kind kind, const char *what) {
  e->misuse_kind = e->misuse == NULL ? kind : e->misuse_kind;
  return pbe_misuse(e, what);
}

static pbe_expr too_large(pbe_expressions *e) {
  return cannot_follow(e, PBE_MISUSE_TOO_LARGE, "an expression does not fit 63 bits");
}

static bool has(pbe_expressions *e, bool ok) {
  e->out_of_memory |= !ok;
  return ok;
}

static bool is_known(pbe_expressions *e, pbe_expr x) {
  return x < e->all.size || pbe_misuse(e, "an expression is none that the host has given");
}

static uint64_t hash_of(const pbe_expr_info *x) {
  uint64_t hash = pbe_hash(pbe_hash(x->kind, (uint64_t)x->base << 8), (uint64_t)x->constant);
  hash = pbe_hash(pbe_hash(hash, (uint64_t)x->step), x->count);
  for (size_t i = 0; x->parts != NULL && i < x->count; i++) {
    hash = pbe_hash(pbe_hash(hash, (uint64_t)x->parts[i].factor), x->parts[i].expr);
  }
  return hash;
}

static bool same(const pbe_expr_info *x, const pbe_expr_info *y) {
  bool equal = x->kind == y->kind && x->base == y->base && x->constant == y->constant &&
               x->step == y->step && x->count == y->count;
  for (size_t i = 0; equal && x->parts != NULL && i < x->count; i++) {
    equal = x->parts[i].factor == y->parts[i].factor && x->parts[i].expr == y->parts[i].expr;
  }
  return equal;
}

static pbe_expr append(pbe_expressions *e, pbe_expr_info x) {
  if (x.parts != NULL) {
    x.parts = pbe_arena_copy(&e->arena, x.parts, x.count * sizeof *x.parts);
    if (!has(e, x.parts != NULL)) {
      return 0;
    }
    for (size_t i = 0; i < x.count; i++) {
      e->all.data[x.parts[i].expr].is_part = true;
    }
  }
  if (!has(e, e->all.size < UINT32_MAX && PBE_PUSH(e->all, (pbe_expression){.info = x}))) {
    return 0;
  }
  e->all.data[x.base].thresholds += x.kind == PBE_EXPR_THRESHOLD;
  return (pbe_expr)e->all.size - 1;
}

static pbe_expr intern(pbe_expressions *e, pbe_expr_info x) {
  const uint64_t hash = hash_of(&x);
  for (pbe_lookup at = pbe_table_find(&e->table, hash); pbe_table_next(&e->table, &at);) {
    if (same(pbe_info(e, at.index), &x)) {
      return at.index;
    }
  }
  const pbe_expr made = append(e, x);
  return has(e, !e->out_of_memory && pbe_table_add(&e->table, hash, made)) ? made : 0;
}

static void set_meaning(pbe_expressions *e, pbe_lit lit, pbe_expr x) {
  if (x != 0 && has(e, PBE_EXTEND(e->meanings, (size_t)abs(lit) + 1))) {
    e->meanings.data[abs(lit)] = x;
    e->all.data[x].info.lit = lit;
  }
}

void pbe_add_condition(pbe_expressions *e, pbe_lit condition) {
  set_meaning(e, condition, append(e, (pbe_expr_info){.kind = PBE_EXPR_INPUT, .high = 1}));
}

void pbe_expressions_start(pbe_expressions *e, const pbe_constraint *c) {
  intern(e, (pbe_expr_info){.kind = PBE_EXPR_LINEAR});
  e->whole = (pbe_expr)c->count + 1;
  for (size_t i = 0; i < c->count && !e->out_of_memory; i++) {
    pbe_add_condition(e, c->terms[i].lit);
    pbe_sum_lit(e, c->terms[i].weight, c->terms[i].lit);
  }
  e->whole = e->out_of_memory ? 0 : pbe_make_sum(e, 0);
}

void pbe_expressions_free(pbe_expressions *e) {
  PBE_VEC_FREE(e->all);
  pbe_table_free(&e->table);
  pbe_arena_free(&e->arena);
  PBE_VEC_FREE(e->meanings);
  PBE_VEC_FREE(e->claims);
  PBE_VEC_FREE(e->parts);
}

/* ---- Sums ---- */

static void add_part(pbe_expressions *e, pbe_int128 factor, pbe_expr x) {
  uint32_t *position = &e->all.data[x].position;
  if (*position == 0 && has(e, PBE_PUSH(e->parts, (pbe_multiple){0, x}))) {
    *position = (uint32_t)e->parts.size;
  }
  if (*position != 0) {
    int64_t *sum = &e->parts.data[*position - 1].factor;
    *sum = pbe_abs(*sum + factor) <= LARGEST ? (int64_t)(*sum + factor) : too_large(e);
  }
}

static void add_constant(pbe_expressions *e, pbe_int128 constant) {
  if (__builtin_add_overflow(e->constant, constant, &e->constant)) {
    e->constant = too_large(e);
  }
}

/* A sum of one part is taken apart, which keeps expressions near to those that they are about. */
void pbe_sum_expr(pbe_expressions *e, int64_t factor, pbe_expr x) {
  if (!is_known(e, x)) {
    return;
  }
  const pbe_expr_info *info = pbe_info(e, x);
  if (info->kind != PBE_EXPR_LINEAR || info->count > 1) {
    add_part(e, factor, x);
    return;
  }
  add_constant(e, (pbe_int128)factor * info->constant);
  if (info->count == 1) {
    add_part(e, (pbe_int128)factor * info->parts->factor, info->parts->expr);
  }
}

void pbe_sum_lit(pbe_expressions *e, int64_t weight, pbe_lit lit) {
  const pbe_expr x = lit == INT32_MIN ? 0 : pbe_meaning_of(e, lit);
  if (lit == PBE_TRUE || lit == PBE_FALSE) {
    add_constant(e, lit == PBE_TRUE ? weight : 0);
  } else if (x == 0) {
    cannot_follow(e, PBE_MISUSE_NO_MEANING,
                  "an expression has a variable whose meaning is not stated before");
  } else if (x > e->whole && pbe_info(e, x)->kind == PBE_EXPR_INPUT) {
    pbe_misuse(e, "an expression has the condition in it");
  } else {
    const bool positive = pbe_info(e, x)->lit == lit;
    add_constant(e, positive ? 0 : weight);
    add_part(e, positive ? weight : -(pbe_int128)weight, x);
  }
}

/* Takes the parts, which stay valid until the next are added. False if it is too large. */
static bool take_sum(pbe_expressions *e, int64_t constant, pbe_expr_info *sum) {
  add_constant(e, constant);
  bool fits = pbe_abs(e->constant) <= LARGEST;
  pbe_int128 ends[2] = {e->constant, e->constant};
  *sum = (pbe_expr_info){.kind = PBE_EXPR_LINEAR, .constant = (int64_t)e->constant};
  for (size_t i = 0; i < e->parts.size; i++) {
    const pbe_multiple part = e->parts.data[i];
    e->all.data[part.expr].position = 0;
    e->parts.data[sum->count] = part;
    sum->count += part.factor != 0;
    if (fits) {
      ends[part.factor < 0] += (pbe_int128)part.factor * pbe_info(e, part.expr)->low;
      ends[part.factor >= 0] += (pbe_int128)part.factor * pbe_info(e, part.expr)->high;
      fits = -ends[0] <= LARGEST && ends[1] <= LARGEST && ends[1] - ends[0] <= LARGEST;
    }
  }
  sum->parts = sum->count == 0 ? NULL : e->parts.data;
  sum->low = (int64_t)ends[0];
  sum->high = (int64_t)ends[1];
  e->parts.size = 0;
  e->constant = 0;
  return fits || too_large(e);
}

pbe_expr pbe_make_sum(pbe_expressions *e, int64_t constant) {
  pbe_expr_info sum;
  if (!take_sum(e, constant, &sum)) {
    return 0;
  }
  return sum.count == 1 && sum.parts->factor == 1 && sum.constant == 0 ? sum.parts->expr
                                                                       : intern(e, sum);
}

static pbe_expr shifted(pbe_expressions *e, pbe_expr x, int64_t by) {
  pbe_sum_expr(e, 1, x);
  return pbe_make_sum(e, by);
}

/* ---- Other expressions ---- */

pbe_expr pbe_make_steps(pbe_expressions *e, pbe_expr x, int64_t first, int64_t step,
                        int64_t count) {
  if (!is_known(e, x) || step <= 0 || count < 0) {
    return pbe_misuse(e, "a step or a divisor is not positive, or a count is negative");
  }
  const pbe_expr_info base = *pbe_info(e, x);
  const int64_t always = pbe_clamp(((pbe_int128)base.low - first + step) / step, 0, count);
  const int64_t open = pbe_clamp(((pbe_int128)base.high - first + step) / step, 0, count) - always;
  if (open == 0) {
    return pbe_make_sum(e, always);
  }
  if (open == base.high - base.low) {
    return shifted(e, shifted(e, x, -base.low), always);
  }
  const pbe_expr_info steps = {.kind = PBE_EXPR_STEPS,
                               .base = x,
                               .constant = (int64_t)(first + (pbe_int128)always * step),
                               .step = step,
                               .count = (size_t)open,
                               .high = open};
  return shifted(e, intern(e, steps), always);
}

pbe_expr pbe_make_div(pbe_expressions *e, pbe_expr x, int64_t divisor) {
  if (!is_known(e, x) || divisor <= 0) {
    return pbe_make_steps(e, x, 0, divisor, 0);
  }
  const int64_t least = pbe_floor_div(pbe_info(e, x)->low, divisor);
  const int64_t more = pbe_floor_div(pbe_info(e, x)->high, divisor) - least;
  return shifted(e, more == 0 ? 0 : pbe_make_steps(e, x, (least + 1) * divisor, divisor, more),
                 least);
}

pbe_expr pbe_make_mod(pbe_expressions *e, pbe_expr x, int64_t divisor) {
  const pbe_expr quotient = pbe_make_div(e, x, divisor);
  if (e->misuse != NULL) {
    return 0;
  }
  pbe_sum_expr(e, 1, x);
  pbe_sum_expr(e, -divisor, quotient);
  const pbe_expr_info *base = pbe_info(e, x);
  const pbe_expr_info *q = pbe_info(e, quotient);
  if (q->high == q->low || q->high - q->low == base->high - base->low) {
    return pbe_make_sum(e, 0);
  }
  pbe_expr_info rest;
  if (!take_sum(e, 0, &rest)) {
    return 0;
  }
  return intern(e, (pbe_expr_info){rest.parts, rest.constant, divisor, 0, divisor - 1, rest.count,
                                   x, .kind = PBE_EXPR_MOD});
}

/* A value that x always or never reaches is moved next to its range. */
static pbe_expr_info threshold_on(const pbe_expressions *e, pbe_expr x, int64_t value) {
  const pbe_expr_info *base = pbe_info(e, x);
  return (pbe_expr_info){.kind = PBE_EXPR_THRESHOLD,
                         .base = x,
                         .constant = pbe_clamp(value, base->low, base->high + 1),
                         .high = 1};
}

pbe_expr pbe_make_threshold(pbe_expressions *e, pbe_expr x, int64_t value) {
  return is_known(e, x) ? intern(e, threshold_on(e, x, value)) : 0;
}

pbe_expr pbe_step_of(pbe_expressions *e, pbe_expr steps, int64_t j) {
  const pbe_expr_info *info = pbe_info(e, steps);
  return pbe_make_threshold(e, info->base, info->constant + (j - 1) * info->step);
}

pbe_expr pbe_make_equals(pbe_expressions *e, pbe_expr x, int64_t value) {
  if (!is_known(e, x) || value < pbe_info(e, x)->low || value > pbe_info(e, x)->high) {
    return 0;
  }
  const pbe_multiple parts[] = {{1, pbe_make_threshold(e, x, value)},
                                {-1, pbe_make_threshold(e, x, value + 1)}};
  return intern(e, (pbe_expr_info){parts, 0, value, -1, 1, 2, x, .kind = PBE_EXPR_EQUALS});
}

/* ---- Statements ---- */

void pbe_add_claim(pbe_expressions *e, pbe_claim claim) {
  if (is_known(e, claim.expr)) {
    has(e, PBE_PUSH(e->claims, claim));
  }
}

/* A second meaning for a literal: neither of the two exceeds the other. */
static void claim_equivalent(pbe_expressions *e, size_t at, pbe_lit lit, pbe_expr threshold) {
  pbe_sum_lit(e, 1, lit);
  pbe_sum_expr(e, -1, threshold);
  const pbe_expr difference = pbe_make_sum(e, 0);
  pbe_add_claim(e, (pbe_claim){at, 0, difference, PBE_FALSE, .below = true, .general = true});
  pbe_add_claim(e, (pbe_claim){at, 1, difference, PBE_FALSE, .general = true});
}

void pbe_add_meaning(pbe_expressions *e, size_t at, pbe_lit lit, pbe_expr x, int64_t value) {
  if (lit == PBE_TRUE || lit == PBE_FALSE) {
    pbe_add_claim(e, (pbe_claim){at, value, x, PBE_FALSE, .below = lit == PBE_TRUE});
    return;
  }
  const pbe_expr threshold = pbe_make_threshold(e, x, value);
  if (threshold == 0) {
    return;
  }
  const pbe_expression *known = &e->all.data[threshold];
  if (known->info.lit == lit) {
    return;
  }
  if (pbe_meaning_of(e, lit) != 0) {
    claim_equivalent(e, at, lit, threshold);
  } else {
    e->has_meanings = true;
    const bool taken = known->info.lit != 0 || known->in_proof;
    const pbe_expr own = taken ? append(e, threshold_on(e, x, value)) : threshold;
    set_meaning(e, lit, own);
    e->all.data[own].info.stated = value;
  }
}
