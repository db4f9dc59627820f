/* Adds the terms column by column (Warners 1998; Eén, Sörensson 2006).
 *
 * Column j holds the literals whose weight has bit j. For 3a + 5b + 7c, column 0 holds a, b and c,
 * column 1 holds a and c, and column 2 holds b and c. A full adder takes three literals out of a
 * column, puts their sum bit back, and puts their carry into the next column. The total stays the
 * same, since x + y + z = sum + 2 carry. Once a column is down to one literal, that is a bit of the
 * sum.
 *
 * A carry that would weigh more than the bound is forbidden instead of made, so there are no
 * columns above the bound's top bit. */
#include "columns.h"

#include "meanings.h"

#include <stdlib.h>

/* Up to this many literals, carries take fewer clauses directly than through an adder. */
enum { DIRECT = 4 };

/* A queue, so that the adders of a column form a balanced tree. */
typedef struct column {
  pbe_lit *head;
  pbe_lit *tail;
} column;

typedef struct table {
  const pbe_adders *adders;
  int width; /* the bits of the limit; the column after them takes what overflows */
  column columns[PBE_SUM_BITS + 1];
  pbe_expr rest; /* under a fixed upper bound: what the columns weigh from the current one up */
} table;

static size_t height(const column *col) { return (size_t)(col->tail - col->head); }

static void push(column *col, pbe_lit lit) {
  if (lit != PBE_FALSE) {
    *col->tail++ = lit;
  }
}

static int lowest_bit(int64_t weight) { return __builtin_ctzll((uint64_t)weight); }

static bool fill(table *t, const pbe_adders *adders, const summands *sum) {
  t->adders = adders;
  t->rest = 0;
  t->width = 64 - __builtin_clzll((uint64_t)adders->limit);
  size_t room[PBE_SUM_BITS + 1] = {0};
  for (size_t i = 0; i < sum->count; i++) {
    for (int64_t rest = sum->terms[i].weight; rest != 0; rest &= rest - 1) {
      room[lowest_bit(rest)]++;
    }
  }
  /* Each two literals add a sum to their own column and a carry to the next. */
  size_t total = 0;
  for (size_t j = 0, carries = 0; j <= (size_t)t->width; j++) {
    const size_t lits = room[j] + carries;
    carries = lits / 2 + 2;
    room[j] = lits + carries;
    total += room[j];
  }
  pbe_lit *lits = pbe_alloc(adders->b, total, sizeof *lits);
  if (lits == NULL) {
    return false;
  }
  for (int j = 0; j <= t->width; lits += room[j++]) {
    t->columns[j] = (column){lits, lits};
  }
  for (size_t i = 0; i < sum->count; i++) {
    for (int64_t rest = sum->terms[i].weight; rest != 0; rest &= rest - 1) {
      push(&t->columns[lowest_bit(rest)], sum->terms[i].lit);
    }
  }
  return pbe_work(adders->b, (int64_t)total);
}

/* For the meanings: what the columns from j up weigh, in units of column j. */
static pbe_expr weight_from(const table *t, int j) {
  pbe_builder *b = t->adders->b;
  size_t count = 0;
  for (int i = j; i <= t->width && pbe_listening(b); i++) {
    count += height(&t->columns[i]);
  }
  pbe_term *terms = pbe_listening(b) ? pbe_alloc(b, count, sizeof *terms) : NULL;
  if (terms == NULL) {
    return 0;
  }
  count = 0;
  for (int i = j; i <= t->width; i++) {
    for (const pbe_lit *at = t->columns[i].head; at != t->columns[i].tail; at++) {
      terms[count++] = (pbe_term){INT64_C(1) << (i - j), *at};
    }
  }
  const pbe_expr weight = pbe_expr_terms(b, terms, count);
  pbe_release(b, terms);
  return weight;
}

/* Replaces the first `count` literals of column j by their `sum` bit and a carry. */
static void add_front(table *t, int j, size_t count, pbe_lit sum) {
  column *col = &t->columns[j];
  if (t->rest != 0 && j + 1 == t->width) {
    pbe_claim_at_least(t->adders->b, t->rest, pbe_expr_count(t->adders->b, col->head, count));
  }
  push(col + 1, pbe_add_bits(t->adders, col->head, count, INT64_C(1) << j, sum));
  col->head += count;
  *col->tail++ = sum;
}

/* Full adders, until at most `left` literals remain. False means stop. */
static bool reduce_column(table *t, int j, size_t left) {
  pbe_builder *b = t->adders->b;
  while (height(&t->columns[j]) > left && !pbe_stopped(b)) {
    add_front(t, j, 3, pbe_fresh(b));
  }
  return !pbe_stopped(b);
}

bool columns_sum(const pbe_adders *adders, const summands *sum, bool exact,
                 pbe_lit bits[PBE_SUM_BITS]) {
  table t;
  if (!fill(&t, adders, sum)) {
    return false;
  }
  for (int j = 0; j < PBE_SUM_BITS; j++) {
    bits[j] = PBE_FALSE;
  }
  const bool states = exact && pbe_listening(adders->b);
  pbe_expr rest = states ? weight_from(&t, 0) : 0;
  for (int j = 0; j < t.width && reduce_column(&t, j, 3); j++) {
    const column *col = &t.columns[j];
    if (states) {
      rest = state_exact_column(adders->b, rest, pbe_expr_count(adders->b, col->head, height(col)),
                                weight_from(&t, j + 1), adders->limit >> j);
    }
    const pbe_lit sign = (adders->limit >> j & 1) != 0 ? 1 : -1;
    if (height(col) >= 2) {
      add_front(&t, j, height(col), exact ? sign * PBE_TRUE : pbe_fresh(adders->b));
    }
    bits[j] = height(col) == 0 ? PBE_FALSE : *col->head;
    if (exact) {
      pbe_bound_clause1(adders->b, sign * bits[j]);
    }
  }
  return !pbe_stopped(adders->b);
}

/* ---- A fixed upper bound, folded into the carries ----
 *
 * One-way adders under a fixed bound need not make the bits of the sum at all. Let the lowest
 * column have c true literals, and let the columns above weigh 2h. Then c + 2h <= k is the same as
 *
 *   ceil((c - k % 2) / 2) + h <= k / 2
 *
 * which is a bound of the same form on one column less. So for an even k the column sends a carry
 * for its first, third, ... true literal, and for an odd k for its second, fourth, and so on. */

/* Any `least` true literals of a short column imply `carry`, or with PBE_FALSE break the bound. */
static void imply_by_subsets(pbe_builder *b, const column *col, int least, pbe_lit carry) {
  for (int64_t subset = 1; subset >> height(col) == 0; subset++) {
    if (count_bits(subset) != least) {
      continue;
    }
    pbe_lit clause[DIRECT];
    size_t size = 0;
    for (int64_t rest = subset; rest != 0; rest &= rest - 1) {
      clause[size++] = -col->head[lowest_bit(rest)];
    }
    if (carry == PBE_FALSE) {
      pbe_bound_clause(b, clause, size);
    } else {
      pbe_clause_or(b, clause, size, carry);
    }
  }
}

/* Pushes `lit`. If the column has it already, the two copies become one in the next column. */
static void push_or_double(column *col, pbe_lit lit) {
  for (pbe_lit *at = col->head; at != col->tail;) {
    if (*at == lit) {
      *at = *--col->tail;
      at = (++col)->head;
    } else {
      at++;
    }
  }
  push(col, lit);
}

/* Makes the carries of a short column under `bound`, which is in units of that column. */
static void carry_directly(pbe_builder *b, column *col, int64_t bound) {
  for (int least = 1 + (int)(bound & 1); (size_t)least <= height(col); least += 2) {
    if (least > bound) {
      imply_by_subsets(b, col, least, PBE_FALSE);
      return;
    }
    if (height(col) == 1) {
      push_or_double(col + 1, *col->head);
    } else {
      const pbe_lit carry = pbe_fresh(b);
      pbe_means(b, carry, pbe_expr_count(b, col->head, height(col)), least);
      imply_by_subsets(b, col, least, carry);
      push(col + 1, carry);
    }
  }
}

/* What the columns from j up weigh if all is true, in units of column j. */
static int64_t total_weight(const table *t, int j) {
  int64_t total = 0;
  for (int i = t->width; i >= j; i--) {
    total = 2 * total + (int64_t)height(&t->columns[i]);
  }
  return total;
}

static int by_value(const void *left, const void *right) {
  const pbe_lit x = *(const pbe_lit *)left;
  const pbe_lit y = *(const pbe_lit *)right;
  return (x > y) - (x < y);
}

/* One clause: some literal of the columns from j up is false. It overwrites them. */
static void forbid_all(table *t, int j) {
  pbe_lit *clause = t->columns[j].head;
  size_t size = 0;
  for (int i = j; i <= t->width; i++) {
    for (const pbe_lit *at = t->columns[i].head; at != t->columns[i].tail; at++) {
      clause[size++] = -*at;
    }
  }
  qsort(clause, size, sizeof *clause, by_value);
  size_t distinct = 0;
  for (size_t i = 0; i < size; i++) {
    if (distinct == 0 || clause[i] != clause[distinct - 1]) {
      clause[distinct++] = clause[i];
    }
  }
  pbe_bound_clause(t->adders->b, clause, distinct);
}

bool columns_limit(const pbe_adders *adders, const summands *sum) {
  table t;
  if (!fill(&t, adders, sum)) {
    return false;
  }
  t.rest = weight_from(&t, 0);
  pbe_means(adders->b, PBE_FALSE, t.rest, adders->limit + 1);
  for (int j = 0; j <= t.width; j++) {
    const int64_t bound = adders->limit >> j;
    const int64_t excess = total_weight(&t, j) - bound;
    if (excess == 1) {
      forbid_all(&t, j);
    }
    if (excess <= 1 || !reduce_column(&t, j, DIRECT)) {
      break;
    }
    column *col = &t.columns[j];
    const pbe_expr reduced =
        state_reduced_column(adders->b, t.rest, pbe_expr_count(adders->b, col->head, height(col)),
                             weight_from(&t, j + 1), bound);
    carry_directly(adders->b, col, bound);
    t.rest = weight_from(&t, j + 1);
    state_carries(adders->b, reduced, t.rest, bound);
  }
  return !pbe_stopped(adders->b);
}
