/* The sorters as published (Eén, Sörensson 2006).
 *
 * Each copy of a literal and each carry is an input of its own, although the carries come sorted.
 * There is no tare. Instead the count of each sorter, modulo its radix, is a digit of the sum, and
 * these digits are compared with those of k from the top down.
 *
 * A digit can fall when an input becomes true, so the comparators below the top sorter need both
 * directions, and unit propagation may miss a violation while inputs are open. As in the paper,
 * only those gates and directions get clauses that the comparison depends on. */
#include "published.h"

#include <pbenc/blocks/array.h>

typedef struct inputs {
  pbe_counter *items;
  size_t count;
  size_t capacity;
} inputs;

static bool push(pbe_builder *b, inputs *list, pbe_counter input) {
  pbe_counter *items = pbe_grow(b, list->items, &list->capacity, list->count + 1, sizeof *items);
  if (items != NULL) {
    list->items = items;
    items[list->count++] = input;
  }
  return items != NULL && pbe_work(b, 4);
}

/* Sorts each literal as often as its digit, and the carries. A radix of 0 takes all that is left.
 */
static pbe_counter sort(pbe_network *net, const pbe_constraint *c, int64_t product, int64_t radix,
                        pbe_counter carries) {
  pbe_builder *b = net->builder;
  inputs list = {0};
  for (size_t i = 0; i < c->count && pbe_work(b, 4); i++) {
    int64_t copies = sorter_digit(c->terms[i].weight, product, radix);
    while (copies > 0 && push(b, &list, pbe_counter_of(c->terms[i].lit, 1))) {
      copies--;
    }
  }
  for (uint32_t j = 0; j < carries.size && !pbe_stopped(b); j++) {
    pbe_counter carry = pbe_counter_clamp(carries, j, j + 1);
    carry.base = 0;
    push(b, &list, carry);
  }
  const pbe_counter sorted = pbe_counter_total(net, list.items, list.count);
  pbe_release(b, list.items);
  return sorted;
}

/* For the meanings: the digit of the sum that a sorter finds. */
static pbe_expr digit_of(const pbe_network *net, pbe_counter sorted, int64_t radix) {
  return pbe_expr_mod(net->builder, pbe_counter_expr(net->builder, sorted), radix);
}

/* A literal that is true if the count of `sorted`, modulo the radix, is at least `digit`. */
static pbe_lit digit_reaches(pbe_network *net, pbe_counter sorted, int64_t radix, int64_t digit) {
  if (digit == 0 || digit == radix || digit > sorted.size) {
    return digit == 0 ? PBE_TRUE : PBE_FALSE;
  }
  const pbe_counter unset = pbe_counter_complement(sorted);
  const pbe_lit reached = pbe_fresh(net->builder);
  pbe_means(net->builder, reached, digit_of(net, sorted, radix), digit);
  for (int64_t low = 0; low + digit <= sorted.size; low += radix) {
    /* low + digit <= count < low + radix -> reached */
    const pbe_lit from = pbe_counter_reaches(net, sorted, low + digit);
    const pbe_lit below = pbe_counter_reaches(net, unset, sorted.size + 1 - (low + radix));
    pbe_clause3(net->builder, -from, -below, reached);
  }
  return reached;
}

pbe_result sorter_published(pbe_network *net, const pbe_constraint *c, const sorter_base *base) {
  pbe_builder *b = net->builder;
  pbe_counter carries = pbe_counter_constant(0);
  pbe_lit exceeds = PBE_FALSE; /* the sum's digits so far make a larger number than those of k */
  pbe_expr digits = 0;         /* that number */
  int64_t product = 1;
  for (size_t h = 0; h < base->count; h++) {
    const uint32_t radix = base->radices[h];
    const pbe_counter sorted = sort(net, c, product, radix, carries);
    const int64_t digit = sorter_digit(c->bound, product, radix);
    digits = pbe_expr_add_times(b, digits, product, digit_of(net, sorted, radix));
    const pbe_lit larger = digit_reaches(net, sorted, radix, digit + 1);
    if (exceeds == PBE_FALSE) {
      exceeds = larger;
    } else {
      /* This digit is larger, or it is no smaller and the lower ones exceed. */
      const pbe_lit no_smaller = digit_reaches(net, sorted, radix, digit);
      const pbe_lit lower = exceeds;
      exceeds = pbe_fresh(b);
      pbe_means(b, exceeds, digits, c->bound % (product * radix) + 1);
      pbe_clause2(b, -larger, exceeds);
      pbe_clause3(b, -no_smaller, -lower, exceeds);
    }
    carries = pbe_counter_divide(sorted, radix);
    product *= radix;
  }
  const pbe_counter top = sort(net, c, product, 0, carries);
  pbe_means(b, PBE_FALSE, pbe_expr_add_times(b, digits, product, pbe_counter_expr(b, top)),
            c->bound + 1);
  pbe_bound_clause1(b, -pbe_counter_reaches(net, top, c->bound / product + 1));
  if (exceeds != PBE_FALSE) {
    pbe_bound_clause2(b, -pbe_counter_reaches(net, top, c->bound / product), -exceeds);
  }
  return pbe_network_build(net);
}
