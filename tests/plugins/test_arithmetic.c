/* What is particular to amo, adder, mto and modular, mostly on constraints too large to
 * enumerate. */
#include <stdlib.h>

#include <pbenc/pbenc.h>

#include "support/brute.h"
#include "support/random.h"
#include "support/testing.h"

enum { MAX_TERMS = 700, METHODS = 8, FIRST_METHOD_WITH_INDEX = 6 };

static pbe_context *context;
static pbe_probe *probe;
static uint64_t seed = 1;
static pbe_term terms[MAX_TERMS];
static pbe_constraint c;

static int by_weight(const void *left, const void *right) {
  const pbe_term *x = left;
  const pbe_term *y = right;
  return (x->weight > y->weight) - (x->weight < y->weight);
}

/* Makes `c` of the first `count` weights in `terms`. */
static void constrain(size_t count, int64_t lower, int64_t bound) {
  qsort(terms, count, sizeof *terms, by_weight);
  c = (pbe_constraint){.terms = terms, .count = count, .bound = bound, .lower = lower};
  for (size_t i = 0; i < count; i++) {
    terms[i].lit = (pbe_lit)i + 1;
    c.sum += terms[i].weight;
  }
}

/* Multiples of `factor`, but for a first weight of 1; the bound is half their sum. */
static void draw(size_t count, int64_t low, int64_t high, int64_t factor) {
  terms[0].weight = 1;
  for (size_t i = 1; i < count; i++) {
    terms[i].weight = factor * random_between(&seed, low, high);
  }
  constrain(count, 0, 0);
  c.bound = c.sum / 2;
}

static const pbe_cnf *encode(const char *name, const int64_t *options, bool conditional) {
  const pbe_cnf *cnf = NULL;
  pbe_probe_destroy(probe);
  probe = NULL;
  if (pbe_probe_create(context, name, options, &probe) != PBE_OK ||
      pbe_probe_encode(probe, &c, conditional, &cnf) != PBE_OK) {
    fail_msg("%s", pbe_message(context));
  }
  return cnf;
}

static uint64_t size_of(const char *name, const int64_t *options) {
  return encode(name, options, false)->clauses;
}

static brute *formula_of(const char *name, const int64_t *options) {
  const pbe_cnf *cnf = encode(name, options, false);
  return brute_create(cnf->lits, cnf->size);
}

/* Gives each input a random value, and returns their sum. */
static int64_t draw_inputs(pbe_lit *inputs) {
  int64_t sum = 0;
  for (size_t i = 0; i < c.count; i++) {
    inputs[i] = random_between(&seed, 0, 1) == 0 ? terms[i].lit : -terms[i].lit;
    sum += inputs[i] > 0 ? terms[i].weight : 0;
  }
  return sum;
}

static bool allows(const char *name, const int64_t *options, const pbe_lit *inputs) {
  brute *formula = formula_of(name, options);
  const bool allowed = brute_satisfiable(formula, inputs, c.count);
  brute_destroy(formula);
  return allowed;
}

/* ---- amo ---- */

static void at_most_one_of(size_t count) {
  draw(count, 1, 1, 1);
  c.bound = 1;
}

static void auto_has_the_fewest_clauses_and_estimates_are_exact(void **state) {
  (void)state;
  for (size_t n = 2; n < MAX_TERMS; n += 1 + n / 40) {
    at_most_one_of(n);
    const uint64_t fewest = size_of("amo", NULL);
    for (int64_t method = 0; method < METHODS; method++) {
      const uint64_t clauses = size_of("amo", &method);
      uint64_t estimate = 0;
      assert_int_equal(pbe_probe_estimate(probe, &c, &estimate), PBE_OK);
      assert_int_equal(estimate, clauses);
      assert_true(fewest <= clauses);
    }
  }
}

static void expect_exclusion(int64_t method) {
  const pbe_cnf *cnf = encode("amo", &method, true);
  brute *formula = brute_create(cnf->lits, cnf->size);
  const pbe_lit n = (pbe_lit)c.count;
  for (pbe_lit x = 1; x <= n; x += 1 + x / 16) {
    assert_true(brute_propagate(formula, (const pbe_lit[]){cnf->condition, x}, 2));
    for (pbe_lit y = 1; y <= n; y++) {
      assert_int_equal(brute_value(formula, y), x == y ? 1 : -1);
    }
    const pbe_lit other = (x + (pbe_lit)random_between(&seed, 0, n - 2)) % n + 1;
    assert_true(brute_propagate(formula, (const pbe_lit[]){x, other}, 2));
    assert_true(method >= FIRST_METHOD_WITH_INDEX || brute_value(formula, cnf->condition) < 0);
  }
  brute_destroy(formula);
}

static void a_true_input_excludes_the_others_or_the_condition(void **state) {
  (void)state;
  for (size_t n = 2; n < MAX_TERMS; n += 1 + n / 2) {
    at_most_one_of(n);
    for (int64_t method = 0; method < METHODS; method++) {
      expect_exclusion(method);
    }
  }
}

/* ---- adder: the options are one_way and share ---- */

static void shared_adders_give_the_exact_sum(void **state) {
  (void)state;
  const int64_t two_way[] = {0, 1};
  pbe_lit inputs[MAX_TERMS];
  for (int bits = 2; bits <= 53; bits += 3) {
    draw(300, 1, INT64_C(1) << bits, 1);
    const int64_t sum = draw_inputs(inputs);
    for (int64_t offset = -1; offset <= 1; offset++) {
      constrain(c.count, 0, sum + offset);
      assert_int_equal(allows("adder", two_way, inputs), offset >= 0);
      c.lower = c.bound;
      assert_int_equal(allows("adder", NULL, inputs), offset == 0);
      c.bound += 1000;
      c.bound = c.bound < c.sum ? c.bound : c.sum - 1;
      assert_int_equal(allows("adder", NULL, inputs), offset <= 0);
    }
  }
}

static void each_saving_of_the_adder_counts(void **state) {
  (void)state;
  draw(200, 1, 1 << 20, 1);
  const uint64_t plain = size_of("adder", (const int64_t[]){1, 0});
  assert_true(2 * plain <= size_of("adder", (const int64_t[]){0, 0}));
  assert_true(3 * size_of("adder", (const int64_t[]){1, 1}) < 2 * plain);

  uint32_t groups[200];
  for (uint32_t i = 0; i < 200; i++) {
    groups[i] = i % 10;
  }
  c.groups = groups;
  c.group_count = 10;
  c.bound /= 20;
  assert_true(3 * size_of("adder", (const int64_t[]){1, 0}) < plain);

  draw(600, 1023, 1023, 1);
  assert_true(size_of("adder", (const int64_t[]){1, 1}) < 8 * c.count);
}

/* ---- mto: the options are radix and divisors ---- */

static void radices_follow_the_divisors_of_the_weights(void **state) {
  (void)state;
  draw(100, 1, 3, 7 * 7 * 11);
  assert_true(2 * size_of("mto", (const int64_t[]){4, 1}) <
              size_of("mto", (const int64_t[]){4, 0}));
}

/* ---- modular: the options are nodes, memory and moduli ---- */

static int64_t count_solutions(brute *formula) {
  pbe_lit inputs[MAX_TERMS] = {-1};
  int64_t count = 0;
  for (size_t depth = 1; depth > 0;) {
    const bool possible = brute_propagate(formula, inputs, depth);
    if (possible && depth < c.count) {
      depth++;
      inputs[depth - 1] = -(pbe_lit)depth;
      continue;
    }
    count += possible && brute_satisfiable(formula, inputs, depth);
    while (depth > 0 && inputs[depth - 1] > 0) {
      depth--;
    }
    if (depth > 0) {
      inputs[depth - 1] *= -1;
    }
  }
  return count;
}

/* Three integers in binary, whose dense sums take the bit sets. */
static void knapsack_equations_keep_their_solutions(void **state) {
  (void)state;
  const int64_t a[] = {1223, 1224, 3674};
  for (int64_t target = 300000; target < 302000; target += 97) {
    size_t count = 0;
    for (size_t i = 0; i < 3; i++) {
      for (int64_t weight = a[i]; weight <= target; weight *= 2) {
        terms[count++].weight = weight;
      }
    }
    constrain(count, target - target % 3, target);
    int64_t expected = 0;
    for (int64_t rest = target; rest >= 0; rest -= a[2]) {
      for (int64_t last = rest; last >= 0; last -= a[1]) {
        expected += last % a[0] <= c.bound - c.lower;
      }
    }
    brute *formula = formula_of("modular", NULL);
    assert_int_equal(count_solutions(formula), expected);
    brute_destroy(formula);
  }
}

/* Such weights leave one solution, and their sparse sums are listed from both ends. */
static void a_lone_subset_sum_is_found_by_propagation(void **state) {
  (void)state;
  pbe_lit inputs[MAX_TERMS];
  draw(26, INT64_C(1) << 50, INT64_C(1) << 56, 1);
  const int64_t sum = draw_inputs(inputs);
  constrain(c.count, sum, sum);
  brute *formula = formula_of("modular", NULL);
  assert_true(brute_propagate(formula, NULL, 0));
  for (size_t i = 0; i < c.count; i++) {
    assert_int_equal(brute_value(formula, inputs[i]), 1);
  }
  brute_destroy(formula);
}

static void groups_rule_a_large_diagram_out(void **state) {
  (void)state;
  draw(32, 1, 1 << 19, 1);
  c.lower = c.bound;
  const uint64_t diagram = size_of("modular", NULL);
  uint32_t groups[32];
  for (uint32_t i = 0; i < 32; i++) {
    groups[i] = i % 31;
  }
  c.groups = groups;
  c.group_count = 31;
  const uint64_t without = size_of("modular", (const int64_t[]){100000, 0, 2});
  assert_int_not_equal(diagram, without);
  assert_int_equal(size_of("modular", NULL), without);
}

static bool refuted_by_propagation(int64_t moduli) {
  brute *formula = formula_of("modular", (const int64_t[]){100000, 0, moduli});
  const bool refuted = !brute_propagate(formula, NULL, 0);
  brute_destroy(formula);
  return refuted;
}

static void a_modulus_from_the_weights_refutes_what_the_halves_cannot(void **state) {
  (void)state;
  draw(40, 1, 1000, 1009);
  c.lower = c.bound = c.bound / 1009 * 1009 + 2;
  assert_false(refuted_by_propagation(0));
  assert_true(refuted_by_propagation(1));
}

static void no_modulus_loses_a_solution(void **state) {
  (void)state;
  pbe_lit inputs[MAX_TERMS];
  for (int64_t factor = 1; factor <= 6; factor++) {
    draw(14, 100, 300, factor);
    const int64_t sum = draw_inputs(inputs);
    constrain(c.count, sum, sum);
    assert_true(allows("modular", (const int64_t[]){100000, 0, 16}, inputs));
  }
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(auto_has_the_fewest_clauses_and_estimates_are_exact),
      cmocka_unit_test(a_true_input_excludes_the_others_or_the_condition),
      cmocka_unit_test(shared_adders_give_the_exact_sum),
      cmocka_unit_test(each_saving_of_the_adder_counts),
      cmocka_unit_test(radices_follow_the_divisors_of_the_weights),
      cmocka_unit_test(knapsack_equations_keep_their_solutions),
      cmocka_unit_test(a_lone_subset_sum_is_found_by_propagation),
      cmocka_unit_test(groups_rule_a_large_diagram_out),
      cmocka_unit_test(a_modulus_from_the_weights_refutes_what_the_halves_cannot),
      cmocka_unit_test(no_modulus_loses_a_solution)};
  context = pbe_create();
  const int failed = context == NULL || cmocka_run_group_tests(tests, NULL, NULL);
  pbe_probe_destroy(probe);
  pbe_destroy(context);
  return failed;
}
