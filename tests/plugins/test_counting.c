/* The encoders that count in unary, on constraints too large to enumerate: only there do
 * odd-even merges, shared classes and trimming come into play. */
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdlib.h>
#include <string.h>

#include <cmocka.h>
#include <pbenc/pbenc.h>

#include "support/brute.h"
#include "support/random.h"

enum { MAX_TERMS = 1000, MAX_ASSUMED = MAX_TERMS + 64 };

typedef struct fixture {
  pbe_context *context;
  pbe_probe *probe;
  const pbe_encoder *encoder;
  int64_t options[PBE_MAX_OPTIONS];
  uint64_t random;
  pbe_constraint c;
  pbe_term terms[MAX_TERMS];
  uint32_t groups[MAX_TERMS];
} fixture;

/* `settings` names options and their values: "gac=1 direct=0". */
static void use(fixture *f, const char *name, const char *settings) {
  const pbe_setup *setup = NULL;
  assert_int_equal(pbe_setup_find(f->context, name, &setup), PBE_OK);
  f->encoder = setup->encoder;
  for (size_t i = 0; i < f->encoder->option_count; i++) {
    const pbe_option *option = &f->encoder->options[i];
    const char *given = strstr(settings, option->name);
    f->options[i] = given == NULL ? option->initial : strtol(strchr(given, '=') + 1, NULL, 10);
  }
  pbe_probe_destroy(f->probe);
  assert_int_equal(pbe_probe_create(f->context, name, f->options, &f->probe), PBE_OK);
}

static void set_weights(fixture *f, const int64_t *weights, size_t count, int64_t bound) {
  f->c = (pbe_constraint){.terms = f->terms, .count = count, .bound = bound};
  for (size_t i = 0; i < count; i++) {
    f->terms[i] = (pbe_term){weights == NULL ? 1 : weights[i], (pbe_lit)i + 1};
    f->c.sum += f->terms[i].weight;
  }
}

static int compare_weights(const void *x, const void *y) {
  return (*(const int64_t *)x > *(const int64_t *)y) - (*(const int64_t *)x < *(const int64_t *)y);
}

/* The first weight is 1, which leaves no common divisor; the bound is the largest. */
static void draw_weights(fixture *f, size_t count, int64_t largest, int64_t repeats) {
  int64_t weights[MAX_TERMS] = {1};
  for (size_t i = 1; i < count; i++) {
    const bool again = i > 1 && random_between(&f->random, 0, repeats) > 0;
    weights[i] = again ? weights[i - 1] : random_between(&f->random, 1, largest);
  }
  qsort(weights, count, sizeof *weights, compare_weights);
  set_weights(f, weights, count, weights[count - 1]);
}

static void set_groups(fixture *f, size_t count) {
  for (size_t i = 0; i < f->c.count; i++) {
    f->groups[i] = (uint32_t)(i % count);
  }
  f->c.groups = f->groups;
  f->c.group_count = count;
}

static const pbe_cnf *encode(fixture *f, bool conditional) {
  const pbe_cnf *cnf = NULL;
  if (pbe_probe_encode(f->probe, &f->c, conditional, &cnf) != PBE_OK) {
    fail_msg("%s", pbe_message(f->context));
  }
  return cnf;
}

static uint64_t clauses_of(fixture *f) { return encode(f, false)->clauses; }

/* ---- Models and propagation next to the bound ---- */

/* Weight * (sign * x) summed must be at most `bound` once `assumed` holds. */
typedef struct walk {
  int64_t bound;
  pbe_lit sign;
  pbe_lit assumed[MAX_ASSUMED];
  size_t count;
  bool taken[MAX_TERMS];
  bool group_taken[MAX_TERMS];
} walk;

static bool is_free(const fixture *f, const walk *w, size_t i) {
  return !w->taken[i] && (f->c.groups == NULL || !w->group_taken[f->groups[i]]);
}

/* Makes inputs true, in random order, until none fits. Returns the room that is left. */
static int64_t fill(fixture *f, walk *w) {
  int64_t room = w->bound;
  const size_t n = f->c.count;
  for (size_t draw = 0; draw < 3 * n; draw++) {
    const size_t i = draw < 2 * n ? random_next(&f->random) % n : draw - 2 * n;
    if (is_free(f, w, i) && f->terms[i].weight <= room) {
      room -= f->terms[i].weight;
      w->taken[i] = true;
      w->group_taken[f->groups[i]] = true;
      w->assumed[w->count++] = w->sign * f->terms[i].lit;
    }
  }
  return room;
}

static void walk_to_the_bound(fixture *f, brute *formula, walk w) {
  const pbe_setup setup = {.name = f->encoder->name, .encoder = f->encoder, .options = f->options};
  const pbe_kind kind = f->c.sum == (int64_t)f->c.count ? PBE_KIND_CARDINALITY : PBE_KIND_PB;
  fill(f, &w);
  assert_true(brute_propagate(formula, w.assumed, w.count));
  for (size_t i = 0; i < f->c.count && pbe_setup_strength(&setup, kind) == PBE_STRENGTH_GAC; i++) {
    assert_true(!is_free(f, &w, i) || brute_value(formula, w.sign * f->terms[i].lit) < 0);
  }
  for (size_t i = 0; i < f->c.count; i++) {
    w.assumed[w.count] = w.sign * f->terms[i].lit;
    assert_true(!is_free(f, &w, i) || !brute_propagate(formula, w.assumed, w.count + 1));
  }
  for (size_t i = 0; i < f->c.count; i++) {
    w.assumed[w.count] = -w.sign * f->terms[i].lit;
    w.count += !w.taken[i];
  }
  assert_true(brute_satisfiable(formula, w.assumed, w.count));
}

static walk start_walk(const pbe_cnf *cnf, int64_t bound, pbe_lit sign) {
  walk w = {bound, sign, .assumed = {cnf->condition}, .count = cnf->condition != PBE_TRUE};
  for (size_t i = 0; i < cnf->suggestion_count; i++) {
    w.assumed[w.count++] = cnf->suggestions[i];
  }
  return w;
}

static void try_encoding(fixture *f) {
  const pbe_cnf *cnf = encode(f, random_between(&f->random, 0, 1) == 0);
  brute *formula = brute_create(cnf->lits, cnf->size);
  for (int i = 0; i < 2; i++) {
    walk_to_the_bound(f, formula, start_walk(cnf, f->c.bound, 1));
    if (f->c.lower > 0) {
      walk_to_the_bound(f, formula, start_walk(cnf, f->c.sum - f->c.lower, -1));
    }
  }
  brute_destroy(formula);
}

static void try_tightening(fixture *f) {
  assert_int_equal(pbe_probe_open(f->probe, &f->c), PBE_OK);
  for (int i = 0; i < 3; i++) {
    const int64_t bound = random_between(&f->random, 0, f->c.bound);
    const pbe_cnf *cnf = NULL;
    assert_int_equal(pbe_probe_tighten(f->probe, bound, true, &cnf), PBE_OK);
    brute *formula = brute_create(cnf->lits, cnf->size);
    walk_to_the_bound(f, formula, start_walk(cnf, bound, 1));
    brute_destroy(formula);
  }
}

static void draw_constraint(fixture *f, int64_t most_terms) {
  const size_t count = (size_t)random_between(&f->random, 9, most_terms);
  const int64_t bits =
      random_between(&f->random, 0, 9) == 0 ? 55 : random_between(&f->random, 0, 9);
  const bool weighted = (f->encoder->kinds & PBE_KIND_PB) != 0;
  draw_weights(f, count, weighted ? INT64_C(1) << bits : 1, random_between(&f->random, 0, 3));
  int64_t span = f->c.sum - 1 - f->c.bound;
  if ((f->encoder->abilities & PBE_CAN_GROUP) != 0 && random_between(&f->random, 0, 2) == 0) {
    set_groups(f, (size_t)random_between(&f->random, 2, (int64_t)count - 1));
    span = span / (int64_t)count * (int64_t)f->c.group_count;
  }
  const int64_t offset = random_between(&f->random, 0, span >> random_between(&f->random, 0, 3));
  f->c.bound += random_between(&f->random, 0, 1) == 0 ? offset : span - offset;
}

static void try_many(fixture *f, const char *name, const char *settings, int64_t most_terms) {
  use(f, name, settings);
  for (int round = 0; round < 60; round++) {
    draw_constraint(f, most_terms);
    if (f->encoder->open != NULL && round % 3 == 0) {
      try_tightening(f);
      continue;
    }
    if ((f->encoder->abilities & PBE_CAN_RANGE) != 0 && round % 3 == 1) {
      f->c.lower = random_between(&f->random, 1, f->c.bound);
    }
    try_encoding(f);
    uint64_t estimate = 0;
    if (f->encoder->estimate != NULL) {
      assert_int_equal(pbe_probe_estimate(f->probe, &f->c, &estimate), PBE_OK);
      assert_int_equal(estimate, clauses_of(f));
    }
  }
}

static void cardinality_encoders_hold_next_to_the_bound(void **state) {
  try_many(*state, "totalizer", "", 70);
  try_many(*state, "seqcounter", "", 50);
  try_many(*state, "cardnet", "", 120);
  try_many(*state, "cardnet", "direct=0", 70);
  try_many(*state, "cardnet", "ways=2", 70);
  try_many(*state, "cardnet", "variable_cost=4", 300);
}

static void weighted_encoders_hold_next_to_the_bound(void **state) {
  try_many(*state, "watchdog", "", 40);
  try_many(*state, "watchdog", "gac=1", 16);
  try_many(*state, "binmerge", "", 70);
  try_many(*state, "binmerge", "reduce=0 direct=0", 40);
  try_many(*state, "binmerge", "variable_cost=0", 100);
  try_many(*state, "binmerge", "gac=1", 20);
  try_many(*state, "sorter", "", 40);
  try_many(*state, "sorter", "direct=0", 30);
}

/* b + 3c + 4a <= 6, with a true: what propagation makes of c. */
static int value_of_c(fixture *f, const char *name, const char *settings) {
  use(f, name, settings);
  set_weights(f, (const int64_t[]){1, 3, 4}, 3, 6);
  const pbe_cnf *cnf = encode(f, false);
  brute *formula = brute_create(cnf->lits, cnf->size);
  assert_true(brute_propagate(formula, (const pbe_lit[]){3}, 1));
  const int value = brute_value(formula, 2);
  brute_destroy(formula);
  return value;
}

static void only_the_local_watchdog_is_arc_consistent(void **state) {
  assert_int_equal(value_of_c(*state, "watchdog", "reduce=0"), 0);
  assert_int_equal(value_of_c(*state, "watchdog", "gac=1"), -1);
  assert_int_equal(value_of_c(*state, "binmerge", "reduce=0 direct=0"), 0);
  assert_int_equal(value_of_c(*state, "binmerge", "gac=1"), -1);
}

/* ---- Sizes ---- */

static void a_range_shares_its_variables(void **state) {
  fixture *f = *state;
  use(f, "totalizer", "");
  set_weights(f, NULL, 64, 32);
  const pbe_lit half = encode(f, false)->last_var;
  f->c.lower = 32;
  assert_int_equal(encode(f, false)->last_var, half);
}

static void a_network_beats_both_of_its_mergers(void **state) {
  fixture *f = *state;
  for (int64_t bound = 1; bound < 300; bound += 1 + bound / 2) {
    set_weights(f, NULL, 300, bound);
    use(f, "cardnet", "variable_cost=0");
    const uint64_t mixed = clauses_of(f);
    use(f, "cardnet", "direct=0");
    assert_true(mixed <= clauses_of(f));
    use(f, "totalizer", "");
    assert_true(mixed <= clauses_of(f));
  }
}

static void more_ways_save_clauses_and_variables(void **state) {
  fixture *f = *state;
  set_weights(f, NULL, 1000, 400);
  use(f, "cardnet", "ways=2");
  const pbe_cnf odd_even = *encode(f, false);
  use(f, "cardnet", "");
  const pbe_cnf *cnf = encode(f, false);
  assert_true(cnf->clauses < odd_even.clauses);
  assert_true(cnf->last_var < odd_even.last_var / 5 * 4);
}

static void a_bound_near_the_sum_is_as_cheap_as_a_small_one(void **state) {
  static const char *const names[] = {"totalizer", "seqcounter", "cardnet", "watchdog", "binmerge"};
  fixture *f = *state;
  for (size_t i = 0; i < sizeof names / sizeof *names; i++) {
    use(f, names[i], "");
    draw_weights(f, 400, (f->encoder->kinds & PBE_KIND_PB) != 0 ? 4000 : 1, 0);
    f->c.bound *= 3;
    const uint64_t small = clauses_of(f);
    f->c.bound = f->c.sum - f->c.bound;
    assert_true(clauses_of(f) <= small + small / 4);
  }
}

static void expect_saving(fixture *f, uint64_t factor) {
  use(f, "binmerge", "reduce=0");
  const uint64_t plain = clauses_of(f);
  use(f, "binmerge", "");
  assert_true(clauses_of(f) * factor < plain);
}

static void buckets_are_cut_to_the_inputs_that_fit(void **state) {
  draw_weights(*state, 500, 1 << 20, 0);
  expect_saving(*state, 3);
}

static void equal_weights_are_sorted_once(void **state) {
  int64_t weights[400];
  for (size_t i = 0; i < 400; i++) {
    weights[i] = i < 200 ? 1021 : 1023;
  }
  set_weights(*state, weights, 400, 200000);
  expect_saving(*state, 2);
}

static void a_group_is_one_input_of_each_bucket(void **state) {
  fixture *f = *state;
  use(f, "binmerge", "");
  draw_weights(f, 400, 1000, 0);
  f->c.bound *= 10;
  const uint64_t plain = clauses_of(f);
  set_groups(f, 20);
  assert_true(clauses_of(f) * 3 < plain);
}

static void the_sorter_finds_the_radix_of_its_weights(void **state) {
  int64_t weights[40];
  for (size_t i = 0; i < 40; i++) {
    weights[i] = i < 10 ? 1 : 7 * weights[i - 10];
  }
  fixture *f = *state;
  set_weights(f, weights, 40, 2000);
  use(f, "sorter", "search=0");
  const uint64_t binary = clauses_of(f);
  use(f, "sorter", "");
  assert_true(clauses_of(f) * 2 < binary);
}

static void tightening_reuses_what_is_built(void **state) {
  static const char *const names[] = {"totalizer", "seqcounter", "cardnet", "watchdog", "binmerge"};
  fixture *f = *state;
  for (size_t i = 0; i < sizeof names / sizeof *names; i++) {
    use(f, names[i], "");
    draw_weights(f, 100, (f->encoder->kinds & PBE_KIND_PB) != 0 ? 100 : 1, 0);
    f->c.bound = f->c.sum / 2;
    const pbe_cnf *cnf = NULL;
    assert_int_equal(pbe_probe_open(f->probe, &f->c), PBE_OK);
    assert_int_equal(pbe_probe_tighten(f->probe, f->c.bound, true, &cnf), PBE_OK);
    const uint64_t first = cnf->clauses;
    assert_int_equal(pbe_probe_tighten(f->probe, f->c.bound - 1, true, &cnf), PBE_OK);
    assert_true(cnf->clauses - first < first / 10);
  }
}

static void every_budget_ends_in_a_clean_stop(void **state) {
  static const char *const setups[][2] = {
      {"cardnet", ""}, {"sorter", ""}, {"binmerge", ""}, {"binmerge", "gac=1"}};
  fixture *f = *state;
  for (size_t i = 0; i < sizeof setups / sizeof *setups; i++) {
    use(f, setups[i][0], setups[i][1]);
    draw_weights(f, 40, (f->encoder->kinds & PBE_KIND_PB) != 0 ? 100 : 1, 1);
    f->c.bound = f->c.sum / 4;
    const pbe_cnf *cnf = encode(f, false);
    const uint64_t clauses = cnf->clauses;
    const uint64_t work = cnf->work;
    for (uint64_t part = 1; part < 100; part++) {
      pbe_probe_set_budget(f->probe, clauses * part / 100, 2 * work);
      assert_int_equal(pbe_probe_encode(f->probe, &f->c, false, &cnf), PBE_ERROR_BUDGET);
      pbe_probe_set_budget(f->probe, clauses, work * part / 200);
      assert_int_equal(pbe_probe_encode(f->probe, &f->c, false, &cnf), PBE_ERROR_BUDGET);
    }
    pbe_probe_set_budget(f->probe, clauses, 2 * work);
    assert_int_equal(clauses_of(f), clauses);
  }
}

static int set_up(void **state) {
  fixture *f = calloc(1, sizeof *f);
  *state = f;
  if (f == NULL) {
    return 1;
  }
  f->random = 1;
  f->context = pbe_create();
  return f->context == NULL;
}

static int tear_down(void **state) {
  fixture *f = *state;
  pbe_probe_destroy(f->probe);
  pbe_destroy(f->context);
  free(f);
  return 0;
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(cardinality_encoders_hold_next_to_the_bound),
      cmocka_unit_test(weighted_encoders_hold_next_to_the_bound),
      cmocka_unit_test(only_the_local_watchdog_is_arc_consistent),
      cmocka_unit_test(a_range_shares_its_variables),
      cmocka_unit_test(a_network_beats_both_of_its_mergers),
      cmocka_unit_test(more_ways_save_clauses_and_variables),
      cmocka_unit_test(a_bound_near_the_sum_is_as_cheap_as_a_small_one),
      cmocka_unit_test(buckets_are_cut_to_the_inputs_that_fit),
      cmocka_unit_test(equal_weights_are_sorted_once),
      cmocka_unit_test(a_group_is_one_input_of_each_bucket),
      cmocka_unit_test(the_sorter_finds_the_radix_of_its_weights),
      cmocka_unit_test(tightening_reuses_what_is_built),
      cmocka_unit_test(every_budget_ends_in_a_clean_stop)};
  return cmocka_run_group_tests(tests, set_up, tear_down);
}
