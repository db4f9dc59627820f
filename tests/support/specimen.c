#include "support/specimen.h"

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>

#include "support/random.h"

static int by_weight(const void *a, const void *b) {
  const int64_t x = ((const pbe_term *)a)->weight;
  const int64_t y = ((const pbe_term *)b)->weight;
  return (x > y) - (x < y);
}

static void draw_weights(specimen *s, uint64_t *random, size_t count, pbe_kind kind) {
  const int64_t ceilings[] = {2, 3, 5, 9, 17, 40, 300, INT64_C(1) << 33, 0};
  int64_t ceiling = ceilings[random_between(random, 0, 8)];
  ceiling = ceiling == 0 ? (PBE_SUM_LIMIT - 1) / (int64_t)count : ceiling;
  ceiling = kind == PBE_KIND_PB ? ceiling : 1;
  const int64_t floor = random_between(random, 0, 3) == 0 ? ceiling / 2 + 1 : 1;
  const bool repeats = random_between(random, 0, 2) == 0;
  for (size_t i = 0; i < count; i++) {
    const bool repeat = repeats && i > 0 && random_between(random, 0, 1) == 0;
    s->terms[i].weight = repeat ? s->terms[i - 1].weight : random_between(random, floor, ceiling);
  }
  qsort(s->terms, count, sizeof *s->terms, by_weight);
}

/* Mostly at or next to a sum that can occur, where faults show. */
static int64_t draw_bound(const specimen *s, uint64_t *random) {
  return specimen_sum(s, (uint32_t)random_next(random)) + random_between(random, -1, 1);
}

static bool is_normal(const pbe_constraint *c, pbe_kind kind) {
  int64_t divisor = 0;
  for (size_t i = 0; i < c->count; i++) {
    for (int64_t other = c->terms[i].weight; other != 0;) {
      const int64_t rest = divisor % other;
      divisor = other;
      other = rest;
    }
  }
  const int64_t heaviest = c->terms[c->count - 1].weight;
  const pbe_kind unweighted = c->bound == 1 ? PBE_KIND_AMO : PBE_KIND_CARDINALITY;
  return divisor == 1 && heaviest <= c->bound && c->bound < c->sum &&
         kind == (heaviest > 1 ? PBE_KIND_PB : unweighted);
}

static void draw_groups(specimen *s, uint64_t *random) {
  pbe_constraint *c = &s->constraint;
  const int64_t labels = random_between(random, 2, (int64_t)c->count);
  uint32_t numbers[SPECIMEN_MAX_TERMS] = {0};
  for (size_t i = 0; i < c->count; i++) {
    uint32_t *number = &numbers[random_between(random, 0, labels - 1)];
    *number = *number == 0 ? (uint32_t)++c->group_count : *number;
    s->groups[i] = *number - 1;
  }
  for (size_t i = 0; i < c->count; i++) {
    s->groups[i] = (s->groups[i] + (uint32_t)labels) % (uint32_t)c->group_count;
  }
  c->groups = s->groups;
}

void specimen_draw(specimen *s, uint64_t *random, pbe_kind kind, uint32_t abilities) {
  pbe_constraint *c = &s->constraint;
  do {
    const int64_t most = random_between(random, 0, 7) == 0 ? SPECIMEN_MAX_TERMS : 7;
    *c = (pbe_constraint){.terms = s->terms, .kind = kind};
    c->count = (size_t)random_between(random, 2, most);
    draw_weights(s, random, c->count, kind);
    c->sum = specimen_sum(s, UINT32_MAX);
    c->bound = kind == PBE_KIND_AMO ? 1 : draw_bound(s, random);
  } while (!is_normal(c, kind));

  for (size_t i = 0; i < c->count; i++) {
    s->terms[i].lit = (pbe_lit)i + 1;
  }
  if (abilities & PBE_CAN_RANGE) {
    const int64_t lower = draw_bound(s, random);
    c->lower = lower >= 1 && lower <= c->bound ? lower : c->bound;
  }
  if (abilities & PBE_CAN_GROUP) {
    draw_groups(s, random);
  }
}

int64_t specimen_sum(const specimen *s, uint32_t mask) {
  int64_t sum = 0;
  for (size_t i = 0; i < s->constraint.count; i++) {
    sum += (mask >> i & 1) ? s->terms[i].weight : 0;
  }
  return sum;
}

bool specimen_respects_groups(const specimen *s, uint32_t mask) {
  uint32_t taken = 0;
  for (size_t i = 0; s->constraint.groups != NULL && i < s->constraint.count; i++) {
    const uint32_t group = (mask >> i & 1) << s->groups[i];
    if (taken & group) {
      return false;
    }
    taken |= group;
  }
  return true;
}

void specimen_print(const specimen *s) {
  printf("%" PRId64 " <=", s->constraint.lower);
  for (size_t i = 0; i < s->constraint.count; i++) {
    printf(" +%" PRId64 " x%zu", s->terms[i].weight, i + 1);
    if (s->constraint.groups != NULL) {
      printf("(group %" PRIu32 ")", s->groups[i]);
    }
  }
  printf(" <= %" PRId64 "\n", s->constraint.bound);
}
