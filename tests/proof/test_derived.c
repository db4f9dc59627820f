/* The host derives every clause of the shipped encoders from their meanings, whatever the options,
 * the bounds and the groups are. */
#include "support/cnf.h"
#include "support/random.h"
#include "support/testing.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

enum { MOST_TERMS = 40, CLAUSE_BUDGET = 4000 };

typedef struct example {
  pbe_constraint c;
  pbe_term terms[MOST_TERMS];
  uint32_t groups[MOST_TERMS];
  int64_t options[PBE_MAX_OPTIONS];
} example;

static int by_weight(const void *left, const void *right) {
  const int64_t x = ((const pbe_term *)left)->weight;
  const int64_t y = ((const pbe_term *)right)->weight;
  return (x > y) - (x < y);
}

static void draw_constraint(example *e, uint64_t *random, const pbe_encoder *encoder) {
  static const int64_t HEAVIEST[] = {1, 2, 4, 10, 30, 300, 100000, INT64_C(1) << 50};
  const int64_t heaviest =
      (encoder->kinds & PBE_KIND_PB) == 0 ? 1 : HEAVIEST[random_next(random) % 8];
  const size_t count =
      (size_t)random_between(random, 2, random_next(random) % 4 == 0 ? MOST_TERMS : 9);
  int64_t sum = 0;
  for (size_t i = 0; i < count; i++) {
    e->terms[i].weight = i == 0 ? 1 : random_between(random, 1, heaviest);
    e->groups[i] = (uint32_t)random_between(random, 0, (int64_t)count * 2 / 3);
    sum += e->terms[i].weight;
  }
  qsort(e->terms, count, sizeof *e->terms, by_weight);
  e->c = (pbe_constraint){.terms = e->terms, .count = count, .sum = sum};
  e->c.bound = encoder->kinds == PBE_KIND_AMO
                   ? 1
                   : random_between(random, e->terms[count - 1].weight, sum - 1);
  e->c.groups =
      (encoder->abilities & PBE_CAN_GROUP) != 0 && random_next(random) % 3 == 0 ? e->groups : NULL;
}

static void draw_options(example *e, uint64_t *random, const pbe_encoder *encoder) {
  for (size_t i = 0; i < encoder->option_count; i++) {
    const pbe_option *option = &encoder->options[i];
    int64_t last = option->type == PBE_OPTION_BOOL ? 1
                   : option->min + 6 < option->max ? option->min + 6
                                                   : option->max;
    for (int64_t k = 0; option->type == PBE_OPTION_CHOICE && option->choices[k] != NULL; k++) {
      last = k;
    }
    e->options[i] =
        random_next(random) % 3 == 0 ? random_between(random, option->min, last) : option->initial;
  }
}

static pbe_status run(pbe_probe *probe, example *e, uint64_t *random, const pbe_encoder *encoder) {
  const pbe_cnf *clauses = NULL;
  if (encoder->open != NULL && random_next(random) % 3 == 0) {
    pbe_status status = pbe_probe_open(probe, &e->c);
    for (size_t i = 0; i < 3 && status == PBE_OK; i++) {
      const int64_t bound = random_between(random, 0, e->c.bound);
      status = pbe_probe_tighten(probe, bound, random_next(random) % 3 > 0, &clauses);
    }
    return status;
  }
  if ((encoder->abilities & PBE_CAN_RANGE) != 0 && random_next(random) % 2 == 0) {
    e->c.lower = random_next(random) % 2 == 0 ? e->c.bound : random_between(random, 1, e->c.bound);
  }
  return pbe_probe_encode(probe, &e->c, random_next(random) % 2 == 0, &clauses);
}

static void try_encoder(pbe_context *context, const pbe_encoder *encoder) {
  uint64_t encoded = 0;
  const uint64_t rounds = test_rounds(400);
  for (uint64_t seed = 1; seed <= rounds; seed++) {
    uint64_t random = seed;
    example e = {0};
    draw_constraint(&e, &random, encoder);
    draw_options(&e, &random, encoder);
    pbe_probe *probe = NULL;
    assert_ok(context, pbe_probe_create(context, encoder->name, e.options, &probe));
    pbe_probe_set_budget(probe, CLAUSE_BUDGET, 0);
    pbe_probe_listen(probe, PBE_LISTEN_DERIVE);
    if (run(probe, &e, &random, encoder) == PBE_OK) {
      encoded++;
      if (pbe_probe_unproved(probe, 0) != NULL || pbe_probe_misuse(probe, NULL) != NULL) {
        fail_msg("%s has a clause without a derivation on seed %" PRIu64, encoder->name, seed);
      }
    }
    pbe_probe_destroy(probe);
  }
  assert_true(encoded > rounds / 2);
}

static void all_clauses_are_derived(void **state) {
  (void)state;
  pbe_context *context = pbe_create();
  /* These two are made of blocks, and state nothing themselves. */
  assert_ok(context, pbe_load_plugins(context, PBENC_BINARY_DIR "/tests/classes.so"));
  assert_ok(context, pbe_load_plugins(context, PBENC_BINARY_DIR "/tests/release/lopsided.so"));
  const pbe_setup *setup = NULL;
  size_t count = 0;
  for (; pbe_setup_at(context, count, &setup) == PBE_OK && setup != NULL; count++) {
    if (strcmp(setup->encoder->name, "modular") != 0) {
      try_encoder(context, setup->encoder);
    }
  }
  assert_true(count > 7);
  pbe_destroy(context);
}

int main(void) {
  const struct CMUnitTest tests[] = {cmocka_unit_test(all_clauses_are_derived)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}
