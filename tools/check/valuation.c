/* Evaluates expressions by their definitions in <pbenc/plugin.h>, apart from the host's prover. */
#include "check/valuation.h"

#include "cli/memory.h"

#include <stdlib.h>
#include <string.h>

valuation valuation_create(const pbe_probe *probe, size_t terms) {
  valuation v = {.probe = probe, .terms = terms, .count = terms + 1};
  while (pbe_probe_expr(probe, (pbe_expr)v.count) != NULL) {
    v.count++;
  }
  v.values = cli_alloc(v.count, sizeof *v.values);
  v.watched = cli_alloc(v.count, sizeof *v.watched);
  v.order = cli_alloc(v.count, sizeof *v.order);
  return v;
}

void valuation_destroy(const valuation *v) {
  free(v->values);
  free(v->watched);
  free(v->order);
}

/* Operands have lower numbers, so one pass downwards reaches them all. */
void valuation_watch(valuation *v, const pbe_expr *roots, size_t count) {
  memset(v->watched, false, v->count);
  for (size_t i = 0; i < count; i++) {
    v->watched[roots[i]] = true;
  }
  v->size = 0;
  v->effort = 0;
  for (pbe_expr x = (pbe_expr)v->count - 1; x > v->terms; x--) {
    if (v->watched[x]) {
      const pbe_expr_info *info = pbe_probe_expr(v->probe, x);
      const size_t parts = info->kind == PBE_EXPR_LINEAR ? info->count : 0;
      for (size_t i = 0; i < parts; i++) {
        v->watched[info->parts[i].expr] = true;
      }
      v->watched[info->base] = true;
      v->effort += 1 + parts;
      v->order[v->size++] = (struct watched_expr){info, x};
    }
  }
}

/* A partial sum may wrap around, but the whole fits. */
static int64_t linear_value(const pbe_expr_info *x, const int64_t *values) {
  uint64_t sum = (uint64_t)x->constant;
  for (size_t i = 0; i < x->count; i++) {
    sum += (uint64_t)x->parts[i].factor * (uint64_t)values[x->parts[i].expr];
  }
  return (int64_t)sum;
}

static int64_t value_of(const pbe_expr_info *x, const int64_t *values) {
  const int64_t base = values[x->base];
  switch (x->kind) {
  case PBE_EXPR_LINEAR:
    return linear_value(x, values);
  case PBE_EXPR_THRESHOLD:
    return base >= x->constant;
  case PBE_EXPR_EQUALS:
    return base == x->step;
  case PBE_EXPR_MOD:
    return base % x->step + (base % x->step < 0 ? x->step : 0);
  case PBE_EXPR_STEPS: {
    const int64_t reached = base < x->constant ? 0 : (base - x->constant) / x->step + 1;
    return reached < x->high ? reached : x->high;
  }
  default:
    return 0;
  }
}

void valuation_update(const valuation *v) {
  for (size_t i = v->size; i-- > 0;) {
    v->values[v->order[i].expr] = value_of(v->order[i].info, v->values);
  }
}
