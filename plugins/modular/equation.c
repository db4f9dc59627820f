/* The order of the terms decides how wide the diagram can get, so two orders are compared by the
 * sizes of their windows.
 *
 * Usually the heaviest term goes first, so that the rest of the target shrinks quickly. The other
 * order suits integers written in binary, as in 5 (x0 + 2 x1 + 4 x2) + 7 (y0 + 2 y1 + 4 y2). It
 * takes the odd weights first, then the other weights with one factor of two, and so on. After x0
 * and y0 all weights are even, so the rest of the target must be even too. This is addition column
 * by column, in which a node only has to remember a carry. */
#include "equation.h"

#include <pbenc/blocks/integers.h>
#include <stdlib.h>

static int heavy_first(const void *left, const void *right) {
  const pbe_term *x = left;
  const pbe_term *y = right;
  if (x->weight != y->weight) {
    return x->weight > y->weight ? -1 : 1;
  }
  return (x->lit > y->lit) - (x->lit < y->lit);
}

static int fewest_twos_first(const void *left, const void *right) {
  const int64_t x = ((const pbe_term *)left)->weight;
  const int64_t y = ((const pbe_term *)right)->weight;
  if ((x & -x) != (y & -y)) {
    return (x & -x) < (y & -y) ? -1 : 1;
  }
  return heavy_first(left, right);
}

/* Sorts the terms, and finds the windows of that order. */
static void order_terms(equation *e, int (*order)(const void *, const void *)) {
  qsort(e->terms, e->count, sizeof *e->terms, order);
  int64_t all = 0;
  for (size_t i = 0; i < e->count; i++) {
    all += e->terms[i].weight;
  }
  int64_t rest = 0;
  int64_t step = 0;
  e->windows[e->count] = (window){0, 0, 1};
  for (size_t i = e->count; i-- > 0;) {
    rest += e->terms[i].weight;
    step = pbe_common_divisor(e->terms[i].weight, step);
    const int64_t decided = all - rest;
    const int64_t low = e->target > decided ? e->target - decided : 0;
    const int64_t high = e->target < rest ? e->target : rest;
    e->windows[i] = (window){(low + step - 1) / step * step, high / step * step, step};
  }
}

int64_t equation_width(const equation *e) {
  int64_t width = 0;
  for (size_t i = 0; i <= e->count && width < PBE_SUM_LIMIT; i++) {
    width += window_size(e->windows[i]);
  }
  return width < PBE_SUM_LIMIT ? width : PBE_SUM_LIMIT;
}

/* From the last, a digit of the slack is set if those before it cannot make up what is left. */
static void state_slack(pbe_builder *b, const pbe_constraint *c, const equation *e) {
  pbe_expr left = pbe_expr_affine(b, -1, pbe_expr_whole(b), c->bound);
  int64_t before = c->bound - c->lower;
  for (size_t i = e->count; i-- > c->count;) {
    before -= e->terms[i].weight;
    pbe_means(b, e->terms[i].lit, left, before + 1);
    left = pbe_expr_add_times(b, left, -1, pbe_expr_terms(b, &e->terms[i], 1));
  }
}

bool equation_exact(pbe_builder *b, const pbe_constraint *c, equation *exact) {
  enum { SLACK_BITS = 62, STEPS_PER_TERM = 200 };
  *exact = (equation){.terms = pbe_alloc(b, c->count + SLACK_BITS, sizeof *exact->terms),
                      .target = c->bound,
                      .windows = pbe_alloc(b, c->count + SLACK_BITS + 1, sizeof *exact->windows)};
  if (exact->terms == NULL || exact->windows == NULL ||
      !pbe_work(b, STEPS_PER_TERM * (int64_t)c->count)) {
    return false;
  }
  for (; exact->count < c->count; exact->count++) {
    exact->terms[exact->count] = c->terms[exact->count];
  }
  for (int64_t slack = c->bound - c->lower, weight = 1; slack > 0; slack -= weight, weight *= 2) {
    weight = weight < slack ? weight : slack;
    exact->terms[exact->count++] = (pbe_term){weight, pbe_fresh(b)};
  }
  state_slack(b, c, exact);
  order_terms(exact, heavy_first);
  const int64_t width = equation_width(exact);
  order_terms(exact, fewest_twos_first);
  /* A few even weights narrow the last windows a little by chance, so this order must at least
   * halve the width to be kept. */
  if (equation_width(exact) > width / 2) {
    order_terms(exact, heavy_first);
  }
  return true;
}

bool equation_modulo(pbe_builder *b, const equation *exact, int64_t modulus, equation *residues) {
  *residues = (equation){.terms = pbe_alloc(b, exact->count, sizeof *residues->terms),
                         .target = exact->target % modulus,
                         .modulus = modulus};
  if (residues->terms == NULL) {
    return false;
  }
  for (size_t i = 0; i < exact->count; i++) {
    const pbe_term term = {exact->terms[i].weight % modulus, exact->terms[i].lit};
    if (term.weight != 0) {
      residues->terms[residues->count++] = term;
    }
  }
  return pbe_work(b, 4 * (int64_t)exact->count);
}
