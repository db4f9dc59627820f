/* Greedy: each rule is the one split of the problems not yet matched that saves the most. */
#include "tune/fit.h"

#include "results/pool.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

/* A rule that saves little, or rests on one problem, is fitted to noise. */
#define LEAST_SHARE_SAVED 0.05
#define LEAST_SECONDS_SAVED 0.5
#define LEAST_SUPPORT 2

typedef struct split {
  rule condition;
  double cost;
  double gap; /* the ratio of the values on either side; it breaks ties */
} split;

static size_t cheapest(const double *costs, size_t count) {
  size_t best = 0;
  for (size_t i = 1; i < count; i++) {
    best = costs[i] < costs[best] ? i : best;
  }
  return best;
}

static double *total_costs(pool *memory, const samples *all) {
  double *totals = pool_alloc(memory, all->encoders, sizeof *totals);
  for (size_t i = 0; i < all->count * all->encoders; i++) {
    totals[i % all->encoders] += all->items[i / all->encoders].costs[i % all->encoders];
  }
  return totals;
}

/* A whole number with few digits, near the geometric mean, with low <= it < high. */
static double round_between(double low, double high) {
  const double middle = sqrt(fmax(low, 1) * high);
  for (int digits = (int)log10(middle); digits >= 0; digits--) {
    const double unit = pow(10, digits), rounded = round(middle / unit) * unit;
    if (rounded >= low && rounded < high) {
      return rounded;
    }
  }
  return low;
}

static int by_trait(const void *a, const void *b, void *asked) {
  const double first = ((const sample *)a)->traits[*(trait *)asked];
  const double second = ((const sample *)b)->traits[*(trait *)asked];
  return (first > second) - (first < second);
}

static void try_trait(pool *memory, samples *open, trait asked, split *best) {
  double *below = pool_alloc(memory, open->encoders, sizeof *below),
         *above = total_costs(memory, open);
  qsort_r(open->items, open->count, sizeof *open->items, by_trait, &asked);
  for (size_t cut = 1; cut + LEAST_SUPPORT <= open->count; cut++) {
    const double low = open->items[cut - 1].traits[asked], high = open->items[cut].traits[asked];
    for (size_t e = 0; e < open->encoders; e++) {
      below[e] += open->items[cut - 1].costs[e];
      above[e] -= open->items[cut - 1].costs[e];
    }
    const size_t for_low = cheapest(below, open->encoders),
                 for_high = cheapest(above, open->encoders);
    const double cost = below[for_low] + above[for_high], gap = (high + 1) / (low + 1);
    const bool better = cost < best->cost - 1e-6 || (cost < best->cost + 1e-6 && gap > best->gap);
    if (cut >= LEAST_SUPPORT && low < high && better) {
      /* The rule takes the smaller side, and leaves the larger to later rules. */
      const bool upper = 2 * cut > open->count;
      *best =
          (split){{asked, round_between(low, high), upper, upper ? for_high : for_low}, cost, gap};
    }
  }
}

static void drop_matched(samples *open, const rules *list) {
  size_t kept = 0;
  for (size_t i = 0; i < open->count; i++) {
    if (rules_match(list, &open->items[i]) == list->count) {
      open->items[kept++] = open->items[i];
    }
  }
  open->count = kept;
}

rules fit_rules(const samples *training, size_t most) {
  pool memory = {0};
  rules list = {0};
  samples open = *training;
  open.items = memcpy(pool_alloc(&memory, open.count, sizeof *open.items), training->items,
                      open.count * sizeof *open.items);
  double least_saving = LEAST_SECONDS_SAVED;
  for (;;) {
    const double *totals = total_costs(&memory, &open);
    list.otherwise = cheapest(totals, open.encoders);
    least_saving = fmax(least_saving, LEAST_SHARE_SAVED * totals[list.otherwise]);
    split best = {.cost = INFINITY};
    for (trait asked = 0; list.count < most && asked < TRAIT_COUNT; asked++) {
      try_trait(&memory, &open, asked, &best);
    }
    if (!(totals[list.otherwise] - best.cost >= least_saving)) {
      break;
    }
    list.items[list.count++] = best.condition;
    drop_matched(&open, &list);
  }
  pool_release(&memory);
  return list;
}

size_t rules_match(const rules *list, const sample *item) {
  size_t i = 0;
  while (i < list->count &&
         (item->traits[list->items[i].asked] > list->items[i].threshold) != list->items[i].above) {
    i++;
  }
  return i;
}

size_t rules_pick(const rules *list, const sample *item) {
  const size_t index = rules_match(list, item);
  return index < list->count ? list->items[index].encoder : list->otherwise;
}
