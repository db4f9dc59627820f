/* Under the strongest policy, presolving included, unit propagation is arc-consistent on every
 * inequality as it was written. */
#include "support/brute.h"
#include "support/cnf.h"
#include "support/made_problem.h"
#include "support/random.h"
#include "support/testing.h"

#include <stdio.h>

/* Only a row over distinct variables, without products and of word size, is one inequality. */
static bool is_plain_inequality(const made_row *row) {
  uint32_t seen = 0;
  for (size_t i = 0; i < row->count; i++) {
    const made_term term = row->terms[i];
    const uint32_t bit = 1U << (term.lit < 0 ? -term.lit : term.lit);
    if (term.factor != 0 || (seen & bit) != 0 || pbe_abs(term.weight) > INT32_MAX) {
      return false;
    }
    seen |= bit;
  }
  return row->cost == 0 && row->relation != PBE_EQ && row->relation != PBE_NE;
}

/* At a fixed point, the row can still hold whichever value one open variable takes. */
static void check_row(const made_problem *made, const made_row *row, const brute *formula) {
  const bool at_most = row->relation == PBE_LE || row->relation == PBE_LT;
  pbe_int128 best = 0;
  pbe_int128 largest_open = 0;
  for (size_t i = 0; i < row->count; i++) {
    const made_term term = row->terms[i];
    const int value = brute_value(formula, term.lit);
    best += value > 0 || (value == 0 && (term.weight < 0) == at_most) ? term.weight : 0;
    if (value == 0 && pbe_abs(term.weight) > largest_open) {
      largest_open = pbe_abs(term.weight);
    }
  }
  if (!relation_holds(best + (at_most ? largest_open : -largest_open), row->relation, row->bound)) {
    fail_msg("%spropagation misses a value in row %d", made->text, (int)(row - made->rows) + 1);
  }
}

static uint64_t check_problem(const made_problem *made, const cnf *clauses, uint64_t *random) {
  brute *formula = brute_create(clauses->lits, clauses->size);
  uint64_t checked = 0;
  for (int32_t round = 0; round < 40; round++) {
    int32_t assumed[MADE_MAX_VARS];
    size_t count = 0;
    for (int32_t var = 1; var <= made->variables; var++) {
      const int64_t choice = random_between(random, 0, 4);
      if (choice < 2) {
        assumed[count++] = choice == 0 ? var : -var;
      }
    }
    for (size_t i = brute_propagate(formula, assumed, count) ? 0 : made->row_count;
         i < made->row_count; i++) {
      if (is_plain_inequality(&made->rows[i])) {
        check_row(made, &made->rows[i], formula);
        checked++;
      }
    }
  }
  brute_destroy(formula);
  return checked;
}

static void every_inequality_is_arc_consistent(void **state) {
  (void)state;
  static made_problem made;
  uint64_t random = 1;
  uint64_t checked = 0;
  pbe_context *context = pbe_create();
  assert_ok(context, pbe_load_policy(context, "strongest"));
  for (uint64_t round = 0; round < test_rounds(3000); round++) {
    pbe_problem *problem = NULL;
    cnf clauses = {0};
    made_problem_draw(&made, &random, false);
    made.has_bound = false;
    assert_ok(context, made_problem_read(&made, context, &problem));
    assert_ok(context, cnf_of_problem(&clauses, problem));
    checked += check_problem(&made, &clauses, &random);
    cnf_free(&clauses);
    pbe_problem_destroy(problem);
  }
  assert_true(checked > 10000);
  pbe_destroy(context);
}

int main(void) {
  const struct CMUnitTest tests[] = {cmocka_unit_test(every_inequality_is_arc_consistent)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}
