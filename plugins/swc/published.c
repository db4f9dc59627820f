/* The sequential weight counter as published (Hölldobler, Manthey, Steinke 2012).
 *
 * There is a variable s(i,j) for each of the n terms and each j from 1 to k, whether or not the
 * first i terms can weigh j. With x and w the literal and the weight of term i:
 *
 *   s(i-1, j) -> s(i, j)      s(i-1, j-w) and x -> s(i, j)      not (s(i-1, k+1-w) and x)
 *
 * where a cell with j <= 0 is true, and the other cells of row 0 are false. Only the last clause
 * asserts anything, so a smaller bound repeats just that one. Groups play no part. */
#include "forms.h"

typedef struct table {
  const pbe_constraint *c;
  pbe_lit *cells; /* row after row */
} table;

static pbe_lit *cell_at(const table *t, size_t i, int64_t j) {
  return &t->cells[(i - 1) * (size_t)t->c->bound + (size_t)(j - 1)];
}

static pbe_lit s(const table *t, size_t i, int64_t j) {
  return j <= 0 ? PBE_TRUE : i == 0 ? PBE_FALSE : *cell_at(t, i, j);
}

/* The first row has a clause for each unit of its weight, and each other row 2k + 1. */
static pbe_result estimate(pbe_builder *b, const pbe_constraint *c, uint64_t *clauses) {
  if (__builtin_mul_overflow(c->count - 1, 2 * (uint64_t)c->bound + 1, clauses) ||
      __builtin_add_overflow(*clauses, (uint64_t)c->terms[0].weight, clauses)) {
    *clauses = UINT64_MAX;
  }
  return pbe_expect(b, *clauses) ? PBE_DONE : PBE_STOPPED;
}

static pbe_result open_bound(pbe_builder *b, const pbe_constraint *c, void **state) {
  uint64_t clauses;
  table *t = pbe_alloc(b, 1, sizeof *t);
  *state = t;
  if (t == NULL || estimate(b, c, &clauses) != PBE_DONE) {
    return PBE_STOPPED;
  }
  *t = (table){c, pbe_alloc(b, c->count * (size_t)c->bound, sizeof *t->cells)};
  pbe_expr row = 0;
  for (size_t i = 1; t->cells != NULL && i <= c->count; i++) {
    const pbe_term term = c->terms[i - 1];
    row = pbe_expr_add(b, row, pbe_expr_terms(b, &term, 1));
    for (int64_t j = 1; j <= c->bound && pbe_work(b, 1); j++) {
      *cell_at(t, i, j) = pbe_fresh(b);
      pbe_means(b, s(t, i, j), row, j);
      pbe_clause2(b, -s(t, i - 1, j), s(t, i, j));
      pbe_clause3(b, -s(t, i - 1, j - term.weight), -term.lit, s(t, i, j));
    }
  }
  return pbe_stopped(b) ? PBE_STOPPED : PBE_DONE;
}

static pbe_result tighten(pbe_builder *b, void *state, int64_t bound) {
  const table *t = state;
  for (size_t i = 1; i <= t->c->count; i++) {
    const pbe_term term = t->c->terms[i - 1];
    pbe_bound_clause2(b, -s(t, i - 1, bound + 1 - term.weight), -term.lit);
  }
  return PBE_DONE;
}

static pbe_result encode(pbe_builder *b, const pbe_constraint *c) {
  void *state;
  return open_bound(b, c, &state) == PBE_DONE ? tighten(b, state, c->bound) : PBE_STOPPED;
}

const swc_form swc_published = {encode, estimate, open_bound, tighten};
