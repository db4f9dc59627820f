/* A leaf whose terms all have one weight w, under a fixed bound.
 *
 * Its sum is at least t exactly if at least t / w of its inputs are true, rounded up. So the leaf
 * only has to count, and is a totalizer (Bailleux, Boufkhad 2003): halve the inputs, and derive the
 * count c from each way to share c among the halves q and r, by q_i and r_(c-i) -> p_c.
 *
 * As in the rest of the tree, only what is asked for is made. To tell whether 7 of 8 inputs are
 * true, each half needs only the counts 3 and 4. The count that exceeds the bound alone is false,
 * and has no variable.
 *
 * The general walk could do this too, but here no sets of sums and no search for pairs are needed,
 * and two halves of one size are counted only once. */
#include "equal.h"

#include <pbenc/blocks/array.h>
#include <string.h>

/* lits[c - first] says that at least c of the groups are true, or is 0 if nothing asks. */
typedef struct counter {
  const pbe_group *groups;
  size_t size;
  size_t first;
  size_t last;
  pbe_lit *lits;
  pbe_expr sum;    /* of its terms, once it has an output */
  size_t assigned; /* no count from here on has its literal yet */
} counter;

static pbe_lit *end_of(const counter *c) { return c->lits + (c->last - c->first + 1); }

/* A half needs no count so low that the other half cannot make it up to the first of the parent. */
static counter half_of(const counter *parent, size_t offset, size_t size, pbe_lit *space) {
  const size_t others = parent->size - size;
  const counter half = {.groups = parent->groups + offset,
                        .size = size,
                        .first = parent->first > others ? parent->first - others : 0,
                        .last = parent->last < size ? parent->last : size,
                        .lits = space};
  memset(space, 0, (half.last - half.first + 1) * sizeof *space);
  return half;
}

/* The literal for a count. When clauses are only counted, any literal but 0 will do. */
static pbe_lit output(const gte_equal *e, counter *c, size_t count) {
  if (count == 0 || !e->emit) {
    return PBE_TRUE;
  }
  if (count != e->overflow && c->size == 1 && c->groups->count == 1) {
    return c->groups->terms->lit;
  }
  const pbe_lit lit = count == e->overflow ? PBE_FALSE : pbe_fresh(e->b);
  if (pbe_listening(e->b)) {
    c->sum = c->sum != 0 ? c->sum : pbe_groups_expr(e->b, c->groups, c->size);
    pbe_means(e->b, lit, c->sum,
              lit == PBE_FALSE ? e->bound + 1 : (int64_t)count * pbe_group_max(*c->groups));
  }
  return lit;
}

/* Gives the counts `from` to `to` their literals. Successive calls must not lower either. */
static void require(const gte_equal *e, counter *c, size_t from, size_t to) {
  for (size_t count = from > c->assigned ? from : c->assigned; count <= to; count++) {
    c->lits[count - c->first] = output(e, c, count);
  }
  c->assigned = to + 1;
}

/* q_i and r_(c-i) -> p_c. Returns the number of clauses. Where one half alone reaches the overflow,
 * its literal is false already and the clause is not needed. */
static int64_t define_count(const gte_equal *e, counter *q, counter *r, size_t c, pbe_lit p) {
  const size_t from = c > r->size ? c - r->size : 0;
  const size_t to = c < q->size ? c : q->size;
  require(e, q, from, to);
  require(e, r, c - to, c - from);
  for (size_t i = from; e->emit && i <= to && !pbe_stopped(e->b); i++) {
    gte_imply(e->b, q->lits[i - q->first], r->lits[c - i - r->first], p);
  }
  return (int64_t)(to - from + 1) - (c == e->overflow ? (from == 0) + (to == c) : 0);
}

/* Defines the counts of `p` that have a literal. It recurses on halves, so the depth is
 * logarithmic. Returns the number of clauses, but for those that join the literals of one group. */
static int64_t define(const gte_equal *e, const counter *p, pbe_lit *space) {
  if (p->size == 1) {
    for (size_t i = 0; e->emit && p->groups->count > 1 && i < p->groups->count; i++) {
      pbe_clause2(e->b, -p->groups->terms[i].lit, p->lits[1 - p->first]);
    }
    return 0;
  }
  if (!pbe_work(e->b, 10 + 3 * (int64_t)(p->last - p->first))) {
    return 0;
  }
  counter q = half_of(p, 0, p->size / 2, space);
  counter r = half_of(p, q.size, p->size - q.size, end_of(&q));
  int64_t clauses = 0;
  for (size_t c = p->first > 0 ? p->first : 1; c <= p->last; c++) {
    if (p->lits[c - p->first] != 0) {
      clauses += define_count(e, &q, &r, c, p->lits[c - p->first]);
    }
  }
  const int64_t below_q = define(e, &q, end_of(&r));
  return clauses + below_q + (!e->emit && q.size == r.size ? below_q : define(e, &r, end_of(&r)));
}

int64_t gte_define_equal(gte_equal *e, const gte_node *leaf, const pbe_thresholds *thresholds,
                         int64_t bound) {
  /* The outputs of the root, and of two halves at each of at most 32 depths. */
  const size_t need = 3 * leaf->group_count + 128;
  pbe_lit *space = pbe_grow(e->b, e->space, &e->capacity, need, sizeof *space);
  if (space == NULL) {
    return 0;
  }
  e->space = space;
  const int64_t weight = pbe_group_max(leaf->groups[0]);
  e->bound = bound;
  e->overflow = (size_t)(bound / weight) + 1;
  const counter root = {.groups = leaf->groups,
                        .size = leaf->group_count,
                        .first = (size_t)((thresholds->values[0] - 1) / weight) + 1,
                        .last =
                            (size_t)((thresholds->values[thresholds->count - 1] - 1) / weight) + 1,
                        .lits = space};
  memset(space, 0, (root.last - root.first + 1) * sizeof *space);
  for (size_t i = 0; i < thresholds->count; i++) {
    const size_t count = (size_t)((thresholds->values[i] - 1) / weight) + 1;
    space[count - root.first] = e->emit ? thresholds->lits[i] : PBE_TRUE;
  }
  int64_t clauses = define(e, &root, end_of(&root));
  for (size_t i = 0; i < leaf->group_count; i++) {
    clauses += leaf->groups[i].count > 1 ? (int64_t)leaf->groups[i].count : 0;
  }
  return clauses;
}
