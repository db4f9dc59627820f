/* At most one literal of a group is true, so a bit of its value is a plain disjunction. */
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

/* Stands for any of the terms whose weight meets `mask`. `scratch` has room for them all. */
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
  for (size_t i = 0; i < count; i++) {
    pbe_clause2(adders->b, -scratch[i], any);
  }
  if (adders->two_way) {
    pbe_clause_or(adders->b, scratch, count, -any);
  }
  return any;
}

/* Copies a group to `room`, with one literal for equal weights where that saves clauses. */
static pbe_group join_equal(const pbe_adders *adders, pbe_group group, pbe_term *room,
                            pbe_lit *scratch) {
  size_t count = 0;
  for (size_t i = 0, end = 0; i < group.count; i = end) {
    const int64_t weight = group.terms[i].weight;
    while (end < group.count && group.terms[end].weight == weight) {
      end++;
    }
    const pbe_group run = {&group.terms[i], end - i};
    if ((run.count - 1) * (size_t)(count_bits(weight) - 1) > 1) {
      room[count++] = (pbe_term){weight, any_of(adders, run, weight, scratch)};
    } else {
      while (i < end) {
        room[count++] = group.terms[i++];
      }
    }
  }
  return (pbe_group){room, count};
}

/* Bits that the same terms have share one literal. */
static bool push_group(const pbe_adders *adders, pbe_group group, pbe_lit *scratch, summands *sum) {
  int64_t left = 0;
  for (size_t i = 0; i < group.count; i++) {
    left |= group.terms[i].weight;
  }
  while (left != 0) {
    const int64_t bit = left & -left;
    int64_t alike = left;
    for (size_t i = 0; i < group.count; i++) {
      const int64_t weight = group.terms[i].weight;
      alike &= (weight & bit) != 0 ? weight : ~weight;
    }
    left &= ~alike;
    if (!pbe_work(adders->b, 2 * (int64_t)group.count) ||
        !summands_push(adders->b, sum, alike, any_of(adders, group, bit, scratch))) {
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
  pbe_term *room = pbe_alloc(adders->b, c->count, sizeof *room);
  pbe_lit *scratch = pbe_alloc(adders->b, c->count, sizeof *scratch);
  if (groups == NULL || room == NULL || scratch == NULL) {
    return false;
  }
  for (size_t g = 0; g < count; g++) {
    if (!push_group(adders, join_equal(adders, groups[g], room, scratch), scratch, sum)) {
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
