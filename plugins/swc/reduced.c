/* The sequential weight counter with only the cells that matter.
 *
 * With x and w the literal and the weight of term i, the clauses are
 *
 *   s(i-1, j) -> s(i, j)         s(i-1, j-w) and x -> s(i, j)
 *
 * where a cell with j <= 0 is true, and one with j = k + 1 is false. A group is one row, with the
 * second clause for each of its terms.
 *
 * This form starts from the last row's cell k + 1, and goes back to the cells that this depends on
 * and that the earlier terms can reach. For 2a + 3b + 3c + 3d <= 5, the false s(4,6) depends on
 * s(3,3) and the false s(3,6), and those on s(2,3): two variables for twenty cells. So a few terms
 * stay small whatever their weights. */
#include "forms.h"

#include <pbenc/blocks/groups.h>
#include <pbenc/blocks/thresholds.h>

typedef struct counter {
  pbe_builder *b;
  const pbe_group *rows;
  size_t row_count;
  pbe_expr *sums;        /* for the meanings, of the rows up to each; or NULL */
  int64_t max;           /* the largest sum */
  int64_t overflow;      /* under a fixed bound k + 1, whose cells are false; else 0 */
  pbe_thresholds *known; /* under a moving bound, the cells that each row has */
  pbe_thresholds cells;  /* those to define in the current row */
  pbe_thresholds needed; /* those of the row before that they depend on */
  pbe_thresholds spare;
} counter;

static bool start(pbe_builder *b, const pbe_constraint *c, counter *s) {
  *s = (counter){.b = b};
  s->rows = pbe_groups(b, c, &s->row_count);
  for (size_t i = 0; s->rows != NULL && i < s->row_count; i++) {
    s->max += pbe_group_max(s->rows[i]);
  }
  s->sums =
      s->rows != NULL && pbe_listening(b) ? pbe_alloc(b, s->row_count, sizeof *s->sums) : NULL;
  for (size_t i = 0; s->sums != NULL && i < s->row_count; i++) {
    s->sums[i] = pbe_expr_add(b, i == 0 ? 0 : s->sums[i - 1], pbe_groups_expr(b, &s->rows[i], 1));
  }
  return s->rows != NULL;
}

static void swap(pbe_thresholds *x, pbe_thresholds *y) {
  const pbe_thresholds old = *x;
  *x = *y;
  *y = old;
}

/* The number of cells up to j. */
static size_t cells_up_to(const counter *s, int64_t j) {
  return pbe_seek(s->cells.values, 0, s->cells.count, j + 1);
}

/* Here and below, `before` is the largest sum of the earlier rows. */
static uint64_t clauses_of_row(const counter *s, pbe_group row, int64_t before) {
  uint64_t clauses =
      cells_up_to(s, s->overflow != 0 && before >= s->overflow ? s->overflow - 1 : before);
  for (size_t i = 0; i < row.count; i++) {
    clauses += cells_up_to(s, before + row.terms[i].weight);
  }
  return clauses;
}

/* Needs s(i-1, j - weight) for each cell j, unless that is true anyway or out of the earlier rows'
 * reach. */
static bool need_shifted(counter *s, int64_t weight, int64_t before) {
  const size_t first = cells_up_to(s, weight);
  const size_t end = cells_up_to(s, before + weight);
  if (!pbe_thresholds_reserve(s->b, &s->needed, end - first)) {
    return false;
  }
  for (size_t j = first; j < end; j++) {
    s->needed.values[s->needed.count++] = s->cells.values[j] - weight;
  }
  return pbe_work(s->b, 15 + (int64_t)(end - first));
}

static bool find_needed(counter *s, pbe_group row, int64_t before) {
  s->needed.count = 0;
  for (size_t i = row.count; i-- > 0;) {
    const bool repeats = i > 0 && row.terms[i - 1].weight == row.terms[i].weight;
    if (!repeats && !need_shifted(s, row.terms[i].weight, before)) {
      return false;
    }
  }
  return need_shifted(s, 0, before) && pbe_thresholds_sort(s->b, &s->needed, &s->spare);
}

/* Gives the needed cells, which lie in row i, their literals. Under a moving bound `spare` gets
 * those that are new. */
static bool assign_literals(counter *s, size_t i) {
  if (!pbe_thresholds_reserve_lits(s->b, &s->needed)) {
    return false;
  }
  for (size_t j = 0; j < s->needed.count; j++) {
    if (s->known != NULL) {
      s->needed.lits[j] = 0;
    } else {
      s->needed.lits[j] = s->needed.values[j] == s->overflow ? PBE_FALSE : pbe_fresh(s->b);
    }
  }
  if (s->known != NULL && !pbe_thresholds_recall(s->b, &s->known[i], &s->needed, &s->spare)) {
    return false;
  }
  for (size_t j = 0; s->sums != NULL && j < s->needed.count; j++) {
    pbe_means(s->b, s->needed.lits[j], s->sums[i], s->needed.values[j]);
  }
  return true;
}

/* s(i-1, j-w) and x -> s(i,j), where s(i-1, j) is true for j <= 0 and s(i, k+1) is false. */
static void add_term(counter *s, pbe_term term, int64_t before) {
  const size_t end = cells_up_to(s, before + term.weight);
  size_t at = 0;
  for (size_t j = 0; j < end; j++) {
    const int64_t rest = s->cells.values[j] - term.weight;
    at = pbe_seek(s->needed.values, at, s->needed.count, rest);
    const pbe_lit earlier = rest > 0 ? s->needed.lits[at] : PBE_TRUE;
    if (s->cells.lits[j] == PBE_FALSE) {
      pbe_bound_clause2(s->b, -earlier, -term.lit);
    } else {
      pbe_clause3(s->b, -earlier, -term.lit, s->cells.lits[j]);
    }
  }
  pbe_work(s->b, 15 + 2 * (int64_t)end);
}

/* Defines the needed cells of the last row, which have their literals, and all that they depend
 * on. */
static bool build(counter *s) {
  int64_t before = s->max;
  for (size_t i = s->row_count; i-- > 0;) {
    const pbe_group row = s->rows[i];
    before -= pbe_group_max(row);
    swap(&s->cells, s->known != NULL ? &s->spare : &s->needed);
    if (s->cells.count == 0) {
      break;
    }
    if (!pbe_expect(s->b, clauses_of_row(s, row, before)) || !find_needed(s, row, before) ||
        (i > 0 && !assign_literals(s, i - 1))) {
      return false;
    }
    add_term(s, (pbe_term){0, PBE_TRUE}, before); /* s(i-1,j) -> s(i,j) */
    for (size_t t = 0; t < row.count; t++) {
      add_term(s, row.terms[t], before);
    }
  }
  return !pbe_stopped(s->b);
}

/* Makes the last row's cell for bound + 1 the only one needed; none if the sum cannot get there. */
static bool need_last_cell(counter *s, int64_t bound) {
  s->needed.count = 0;
  return bound >= s->max || pbe_thresholds_push(s->b, &s->needed, bound + 1);
}

/* Goes through the rows as `build` does, but only counts. Gives up once the budget is exceeded. */
static bool count(counter *s, int64_t bound, uint64_t *clauses) {
  s->overflow = bound + 1;
  *clauses = 0;
  int64_t before = s->max;
  bool going = need_last_cell(s, bound);
  for (size_t i = s->row_count; going && i-- > 0;) {
    before -= pbe_group_max(s->rows[i]);
    swap(&s->cells, &s->needed);
    *clauses += clauses_of_row(s, s->rows[i], before);
    going = pbe_expect(s->b, *clauses) && find_needed(s, s->rows[i], before);
  }
  return going;
}

static pbe_result estimate(pbe_builder *b, const pbe_constraint *c, uint64_t *clauses) {
  counter s;
  return start(b, c, &s) && count(&s, c->bound, clauses) ? PBE_DONE : PBE_STOPPED;
}

static pbe_result encode(pbe_builder *b, const pbe_constraint *c) {
  counter s;
  uint64_t clauses;
  const bool done = start(b, c, &s) && count(&s, c->bound, &clauses) &&
                    need_last_cell(&s, c->bound) && assign_literals(&s, s.row_count - 1) &&
                    build(&s);
  return done ? PBE_DONE : PBE_STOPPED;
}

static pbe_result open_bound(pbe_builder *b, const pbe_constraint *c, void **state) {
  counter *s = pbe_alloc(b, 1, sizeof *s);
  *state = s;
  return s != NULL && start(b, c, s) ? PBE_DONE : PBE_STOPPED;
}

/* Counting the first bound shows early if it cannot fit. */
static bool prepare_to_move(counter *s, int64_t first_bound) {
  uint64_t clauses;
  if (count(s, first_bound, &clauses)) {
    s->overflow = 0;
    s->known = pbe_alloc(s->b, s->row_count, sizeof *s->known);
  }
  return s->known != NULL;
}

static pbe_result tighten(pbe_builder *b, void *state, int64_t bound) {
  counter *s = state;
  if (s->known == NULL && !prepare_to_move(s, bound)) {
    return PBE_STOPPED;
  }
  if (!need_last_cell(s, bound) || !assign_literals(s, s->row_count - 1)) {
    return PBE_STOPPED;
  }
  if (s->needed.count > 0) {
    pbe_bound_clause1(b, -s->needed.lits[0]);
  }
  return build(s) ? PBE_DONE : PBE_STOPPED;
}

const swc_form swc_reduced = {encode, estimate, open_bound, tighten};
