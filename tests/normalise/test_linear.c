/* The normaliser keeps the models, and gives what plugin.h promises. */
#include "normalise/linear.h"
#include "support/random.h"
#include "support/testing.h"

static bool is_true(pbe_lit lit, uint32_t mask) {
  return (2 * mask >> (uint32_t)pbe_var(lit) & 1) == (lit > 0);
}

static bool holds(const pbe_linear *linear, uint32_t mask) {
  int64_t sum = 0;
  for (size_t i = 0; i < linear->count; i++) {
    sum += is_true(linear->terms[i].lit, mask) ? linear->terms[i].weight : 0;
  }
  return linear->lower <= sum && sum <= linear->upper;
}

static void check_promises(const pbe_linear *linear, pbe_shape shape) {
  int64_t divisor = 0;
  int64_t sum = 0;
  for (size_t i = 0; i < linear->count; i++) {
    assert_in_range(linear->terms[i].weight, i == 0 ? 1 : linear->terms[i - 1].weight,
                    linear->upper);
    divisor = pbe_gcd(divisor, linear->terms[i].weight);
    sum += linear->terms[i].weight;
  }
  assert_int_equal(divisor, 1);
  assert_int_equal(sum, linear->sum);
  assert_true(linear->upper < sum && linear->lower <= linear->upper);
  assert_int_equal(linear->lower > 0, shape == PBE_SHAPE_RANGE);
  assert_true(shape != PBE_SHAPE_CLAUSE || linear->upper == (int64_t)linear->count - 1);
}

static void normal_forms_are_equivalent(void **state) {
  (void)state;
  uint64_t random = 1;
  uint32_t shapes = 0;
  for (int32_t round = 0; round < 20000; round++) {
    pbe_addend written[6];
    pbe_addend terms[6];
    const size_t count = (size_t)random_between(&random, 0, 6);
    const int64_t factor = random_between(&random, 1, 3);
    for (size_t i = 0; i < count; i++) {
      written[i] = terms[i] =
          (pbe_addend){factor * random_between(&random, 0, 6), (pbe_lit)i + 1, 0};
    }
    pbe_linear before = {written, count, 0, random_between(&random, -20, 25), 0, PBE_TRUE, 0};
    before.upper = random_between(&random, -2, 45);
    pbe_linear after = before;
    after.terms = terms;
    assert_true(pbe_linear_tidy(&after));
    const size_t tidied = after.count;
    const pbe_shape shape = pbe_normalise(&after);
    shapes |= 1U << shape;
    if (shape != PBE_SHAPE_ALWAYS && shape != PBE_SHAPE_NEVER) {
      check_promises(&after, shape);
    }
    for (uint32_t mask = 0; mask >> count == 0; mask++) {
      bool allowed = shape == PBE_SHAPE_ALWAYS || (shape != PBE_SHAPE_NEVER && holds(&after, mask));
      for (size_t i = after.count; i < tidied; i++) {
        allowed = allowed && !is_true(terms[i].lit, mask);
      }
      assert_int_equal(allowed, holds(&before, mask));
    }
  }
  assert_int_equal(shapes, 31);
}

static void equal_weights_keep_their_order(void **state) {
  (void)state;
  uint64_t random = 2;
  pbe_addend terms[1000];
  for (pbe_lit i = 0; i < 1000; i++) {
    terms[i] = (pbe_addend){random_between(&random, 1, 9), i + 1, 0};
  }
  pbe_linear linear = {terms, 1000, 0, 0, 10, PBE_TRUE, 0};
  assert_true(pbe_linear_tidy(&linear));
  for (size_t i = 1; i < 1000; i++) {
    assert_true(terms[i - 1].weight * 2000 + terms[i - 1].lit <
                terms[i].weight * 2000 + terms[i].lit);
  }
}

int main(void) {
  const struct CMUnitTest tests[] = {cmocka_unit_test(normal_forms_are_equivalent),
                                     cmocka_unit_test(equal_weights_keep_their_order)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}
