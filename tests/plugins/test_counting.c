/* The encoders that count in unary, on constraints too large to enumerate: only there do
 * odd-even merges, shared classes and trimming come into play. */

#include <pbenc/pbenc.h>

#include "support/brute.h"
#include "support/large.h"
#include "support/testing.h"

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
