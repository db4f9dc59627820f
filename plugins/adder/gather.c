/* Collects the terms to be added, with each group as one binary number.
 *
 * At most one literal of a group is true, so its terms need no adders among themselves. A bit of
 * the group's value is just the disjunction of the literals whose weight has that bit. If
 * 3a + 5b + 6c is a group, its value is
 *
 *   1 (a or b) + 2 (a or c) + 4 (b or c)
 *
 * and each column gets one literal in place of two. Each disjunction is a fresh variable that its
 * literals imply. With two-way adders it also implies that one of them is true.
 *
 * Two things save more. Bits that are set in just the same terms share a variable, which then has
 * the weight of all those bits. And terms of equal weight first go through one variable of their
 * own, so that each takes one clause and not one for each bit. */
#include "summands.h"

#include <pbenc/blocks/array.h>
#include <pbenc/blocks/groups.h>
#include <stdlib.h>

bool summands_push(pbe_builder *b, summands *sum, int64_t weight, pbe_lit lit) {
  pbe_term *terms = pbe_grow(b, sum->terms, &sum->capacity, sum->count + 1, sizeof *terms);
  if (terms == NULL) {
    return false;
  }
  sum->terms = terms;
  terms[sum->count++] = (pbe_term){weight, lit};
  return true;
}

/* A literal for the disjunction of the terms whose weight has a bit of `mask`. `scratch` has room
 * for them all. */
static pbe_lit any_of(const pbe_adders *adders, pbe_group group, int64_t mask, pbe_lit *scratch) {
  size_t count = 0;
  for (size_t i = 0; i < group.count; i++) {
    if ((group.terms[i].weight & mask) != 0) {
      scratch[count++] = group.terms[i].lit;
    }
  }
  if (count == 1) {
    return scratch[0];
  }
  const pbe_lit any = pbe_fresh(adders->b);
  const pbe_expr members = pbe_means_any(adders->b, any, group, mask);
  for (size_t i = 0; i < count; i++) {
    pbe_clause2(adders->b, -scratch[i], any);
  }
  if (adders->two_way) {
    pbe_means(adders->b, PBE_FALSE, members, 2);
    pbe_clause_or(adders->b, scratch, count, -any);
  }
  return any;
}

/* Copies a group to `copy`, with one literal for equal weights where that saves clauses. */
static pbe_group join_equal(const pbe_adders *adders, pbe_group group, pbe_term *copy,
                            pbe_lit *scratch) {
  size_t count = 0;
  for (size_t i = 0, end = 0; i < group.count; i = end) {
    const int64_t weight = group.terms[i].weight;
    while (end < group.count && group.terms[end].weight == weight) {
      end++;
    }
    const pbe_group run = {&group.terms[i], end - i};
    if ((run.count - 1) * (size_t)(count_bits(weight) - 1) > 1) {
      copy[count++] = (pbe_term){weight, any_of(adders, run, weight, scratch)};
    } else {
      while (i < end) {
        copy[count++] = group.terms[i++];
      }
    }
  }
  return (pbe_group){copy, count};
}

/* Pushes a summand for each set of bits that are set in just the same terms. */
static bool push_group(const pbe_adders *adders, pbe_group group, pbe_lit *scratch, summands *sum) {
  int64_t left = 0;
  for (size_t i = 0; i < group.count; i++) {
    left |= group.terms[i].weight;
  }
  while (left != 0) {
    const int64_t bit = left & -left;
    int64_t same_terms = left;
    for (size_t i = 0; i < group.count; i++) {
      const int64_t weight = group.terms[i].weight;
      same_terms &= (weight & bit) != 0 ? weight : ~weight;
    }
    left &= ~same_terms;
    if (!pbe_work(adders->b, 2 * (int64_t)group.count) ||
        !summands_push(adders->b, sum, same_terms, any_of(adders, group, bit, scratch))) {
      return false;
    }
  }
  return true;
}

static int by_weight(const void *left, const void *right) {
  const pbe_term *x = left;
  const pbe_term *y = right;
  if (x->weight != y->weight) {
    return x->weight < y->weight ? -1 : 1;
  }
  return (x->lit > y->lit) - (x->lit < y->lit);
}

static bool gather_groups(const pbe_adders *adders, const pbe_constraint *c, summands *sum) {
  size_t count = 0;
  const pbe_group *groups = pbe_groups(adders->b, c, &count);
  pbe_term *copy = pbe_alloc(adders->b, c->count, sizeof *copy);
  pbe_lit *scratch = pbe_alloc(adders->b, c->count, sizeof *scratch);
  if (groups == NULL || copy == NULL || scratch == NULL) {
    return false;
  }
  for (size_t g = 0; g < count; g++) {
    if (!push_group(adders, join_equal(adders, groups[g], copy, scratch), scratch, sum)) {
      return false;
    }
  }
  qsort(sum->terms, sum->count, sizeof *sum->terms, by_weight);
  return pbe_work(adders->b, 32 * (int64_t)sum->count);
}

bool summands_gather(const pbe_adders *adders, const pbe_constraint *c, summands *sum) {
  *sum = (summands){pbe_alloc(adders->b, c->count, sizeof *sum->terms), 0, c->count};
  if (sum->terms == NULL) {
    return false;
  }
  if (c->groups != NULL) {
    return gather_groups(adders, c, sum);
  }
  for (; sum->count < c->count; sum->count++) {
    sum->terms[sum->count] = c->terms[sum->count];
  }
  return true;
}
