/* pbe_normalise repeats these steps until none applies. Each keeps the models.
 *
 * - A literal that is too heavy to be true, or too heavy for the lower bound to do without, is
 *   forced and leaves the sum.
 * - A constraint with only a lower bound becomes one with only an upper bound on the complements.
 * - Saturation. Let the excess be the sum of all weights less the bound: the false literals must
 *   weigh at least that. A heavier literal does so alone, and still does if its weight is cut to
 *   the excess. 2a + 2b + 9c <= 10 has an excess of 3, and becomes 2a + 2b + 3c <= 4.
 * - The weights are divided by their common divisor, and the bounds rounded inwards. */
#include "normalise/linear.h"

#include "util/pages.h"

#include <string.h>

enum { SHORT_RUN = 16 };

static void insertion_sort(pbe_addend *terms, size_t count) {
  for (size_t i = 1; i < count; i++) {
    const pbe_addend term = terms[i];
    size_t j = i;
    for (; j > 0 && terms[j - 1].weight > term.weight; j--) {
      terms[j] = terms[j - 1];
    }
    terms[j] = term;
  }
}

static void merge_runs(pbe_addend *terms, size_t middle, size_t end, pbe_addend *spare) {
  memcpy(spare, terms, middle * sizeof *terms);
  for (size_t left = 0, right = middle, to = 0; left < middle; to++) {
    const bool take_right = right < end && terms[right].weight < spare[left].weight;
    terms[to] = take_right ? terms[right++] : spare[left++];
  }
}

/* Stable, unlike qsort: neighbours in the input are often related, and stay neighbours. */
static bool sort_by_weight(pbe_addend *terms, size_t count) {
  for (size_t at = 0; at < count; at += SHORT_RUN) {
    insertion_sort(terms + at, count - at < SHORT_RUN ? count - at : SHORT_RUN);
  }
  pbe_addend *spare = NULL;
  for (size_t run = SHORT_RUN; run < count; run *= 2) {
    for (size_t at = 0; at + run < count; at += 2 * run) {
      if (terms[at + run - 1].weight <= terms[at + run].weight) {
        continue;
      }
      if (spare == NULL && (spare = pbe_pages_advise(malloc(count * sizeof *spare))) == NULL) {
        return false;
      }
      merge_runs(terms + at, run, count - at < 2 * run ? count - at : 2 * run, spare);
    }
  }
  free(spare);
  return true;
}

bool pbe_linear_tidy(pbe_linear *linear) {
  pbe_addend *terms = linear->terms;
  size_t kept = 0;
  int64_t sum = 0;
  int64_t previous = 0;
  bool sorted = true;
  for (size_t i = 0, count = linear->count; i < count; i++) {
    const pbe_addend term = terms[i];
    if (term.weight != 0) {
      sum += term.weight;
      sorted &= previous <= term.weight;
      previous = term.weight;
      terms[kept++] = term;
    }
  }
  linear->count = kept;
  linear->sum = sum;
  linear->lower = pbe_clamp(linear->lower, 0, sum + 1);
  linear->upper = pbe_clamp(linear->upper, -1, sum);
  return sorted || sort_by_weight(terms, kept);
}

void pbe_linear_flip(pbe_linear *linear) {
  for (size_t i = 0; i < linear->count; i++) {
    linear->terms[i].lit = -linear->terms[i].lit;
    linear->terms[i].group = 0;
  }
  const int64_t lower = linear->lower;
  linear->lower = linear->sum - linear->upper;
  linear->upper = linear->sum - lower;
}

int64_t pbe_linear_divide(pbe_linear *linear) {
  int64_t divisor = linear->count == 0 ? 1 : linear->terms[0].weight;
  for (size_t i = 1; i < linear->count && divisor != 1; i++) {
    divisor = pbe_gcd(linear->terms[i].weight, divisor);
  }
  if (divisor <= 1) {
    return 1;
  }
  for (size_t i = 0; i < linear->count; i++) {
    linear->terms[i].weight /= divisor;
  }
  linear->sum /= divisor;
  linear->lower = pbe_ceil_div(linear->lower, divisor);
  linear->upper = pbe_floor_div(linear->upper, divisor);
  return divisor;
}

/* If the heaviest literal is free to take either value, so are all. */
static void remove_forced(pbe_linear *linear) {
  while (linear->count > 0) {
    pbe_addend *top = &linear->terms[linear->count - 1];
    if (top->weight <= linear->upper) {
      if (top->weight <= linear->sum - linear->lower) {
        break;
      }
      top->lit = -top->lit;
      linear->lower -= top->weight;
      linear->upper -= top->weight;
    }
    linear->sum -= top->weight;
    linear->count--;
  }
  linear->lower = pbe_max(linear->lower, 0);
  linear->upper = pbe_min(linear->upper, linear->sum);
}

static void saturate(pbe_linear *linear) {
  const int64_t excess = linear->sum - linear->upper;
  for (size_t i = linear->count; i-- > 0 && linear->terms[i].weight > excess;) {
    linear->sum -= linear->terms[i].weight - excess;
    linear->terms[i].weight = excess;
  }
  linear->upper = linear->sum - excess;
}

uint32_t pbe_linear_last_group(const pbe_linear *linear) {
  uint32_t last = 0;
  for (size_t i = 0; i < linear->count; i++) {
    last = linear->terms[i].group > last ? linear->terms[i].group : last;
  }
  return last;
}

pbe_shape pbe_normalise(pbe_linear *linear) {
  do {
    remove_forced(linear);
    if (linear->lower > linear->upper) {
      return PBE_SHAPE_NEVER;
    }
    if (linear->upper == linear->sum) {
      if (linear->lower == 0) {
        return PBE_SHAPE_ALWAYS;
      }
      pbe_linear_flip(linear);
    }
    if (linear->lower == 0) {
      saturate(linear);
    }
  } while (pbe_linear_divide(linear) > 1);

  if (linear->lower == 0) {
    const bool clause = linear->sum - linear->upper == 1;
    return clause ? PBE_SHAPE_CLAUSE : PBE_SHAPE_INEQUALITY;
  }
  if (linear->sum - linear->lower < linear->upper && pbe_linear_last_group(linear) == 0) {
    pbe_linear_flip(linear);
  }
  return PBE_SHAPE_RANGE;
}

pbe_kind pbe_linear_kind(const pbe_linear *linear) {
  if (linear->terms[linear->count - 1].weight > 1) {
    return PBE_KIND_PB;
  }
  return linear->upper == 1 ? PBE_KIND_AMO : PBE_KIND_CARDINALITY;
}

int pbe_by_group(const void *left, const void *right) {
  const pbe_addend *a = left;
  const pbe_addend *b = right;
  return a->group != b->group ? (a->group > b->group) - (a->group < b->group)
                              : (a->lit > b->lit) - (a->lit < b->lit);
}
