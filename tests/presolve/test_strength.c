/* Unit propagation is arc-consistent on each inequality as it was
 * written, unless the explanation says otherwise. */
#include "support/brute.h"
#include "support/cnf.h"
#include "support/made_problem.h"
#include "support/random.h"
#include "support/testing.h"

#include <stdlib.h>

enum { ASSIGNMENTS = 40 };

static void note_weak_line(void *user, const pbe_step *step) {
  *(uint32_t *)user |= (uint32_t)(step->strength != PBE_STRENGTH_GAC) << step->line;
}

static bool is_plain(const made_row *row) {
  bool plain = row->cost == 0 && row->relation != PBE_NE;
  for (size_t i = 0; i < row->count; i++) {
    plain = plain && row->terms[i].factor == 0;
  }
  return plain;
}

/* Whether the row can hold, given the propagated values and `extra`, which may be 0. */
static bool has_support(const made_row *row, const brute *clauses, pbe_lit extra) {
  pbe_int128 weights[MADE_MAX_VARS + 1] = {0};
  pbe_int128 sum = 0;
  for (size_t i = 0; i < row->count; i++) {
    const made_term term = row->terms[i];
    weights[abs(term.lit)] += term.lit > 0 ? term.weight : -term.weight;
    sum += term.lit > 0 ? 0 : term.weight;
  }
  const bool upper = row->relation == PBE_LE || row->relation == PBE_LT;
  for (pbe_lit var = 1; var <= MADE_MAX_VARS; var++) {
    const int value = var == abs(extra) ? extra : weights[var] == 0 ? 0 : brute_value(clauses, var);
    sum += value > 0 || (value == 0 && (weights[var] < 0) == upper) ? weights[var] : 0;
  }
  return relation_holds(sum, row->relation, row->bound);
}

static bool is_arc_consistent(const made_row *row, const brute *clauses) {
  bool consistent = has_support(row, clauses, 0);
  for (size_t i = 0; consistent && i < row->count; i++) {
    const pbe_lit lit = row->terms[i].lit;
    consistent = brute_value(clauses, lit) != 0 ||
                 (has_support(row, clauses, lit) && has_support(row, clauses, -lit));
  }
  return consistent;
}

/* An equality is two inequalities. */
static bool sides_are_arc_consistent(made_row row, const brute *clauses) {
  if (row.relation != PBE_EQ) {
    return is_arc_consistent(&row, clauses);
  }
  row.relation = PBE_LE;
  const bool upper = is_arc_consistent(&row, clauses);
  row.relation = PBE_GE;
  return upper && is_arc_consistent(&row, clauses);
}

/* Returns the number of rows that it could judge. */
static uint64_t check_rows(const made_problem *made, brute *clauses, uint32_t weak_lines,
                           uint64_t *random) {
  pbe_lit assumed[MADE_MAX_VARS];
  size_t count = 0;
  for (pbe_lit var = 1; var <= made->variables; var++) {
    assumed[count] = random_between(random, 0, 1) ? var : -var;
    count += random_between(random, 0, 2) == 0;
  }
  if (!brute_propagate(clauses, assumed, count)) {
    return 0;
  }
  uint64_t judged = 0;
  for (size_t i = 0; i < made->row_count; i++) {
    const size_t line = i + 2 + (made->has_objective || made->soft);
    if (is_plain(&made->rows[i]) && !(weak_lines >> line & 1)) {
      judged++;
      if (!sides_are_arc_consistent(made->rows[i], clauses)) {
        fail_msg("line %zu is not arc-consistent in\n%s", line, made->text);
      }
    }
  }
  return judged;
}

static void play(const char *policy) {
  static made_problem made;
  uint64_t random = 1;
  uint64_t judged = 0;
  pbe_context *context = pbe_create();
  assert_ok(context, pbe_load_policy(context, policy));
  for (uint64_t round = test_rounds(4000); round > 0; round--) {
    pbe_problem *problem = NULL;
    cnf formula = {0};
    uint32_t weak_lines = 0;
    made_problem_draw(&made, &random, false);
    assert_ok(context, made_problem_read(&made, context, &problem));
    assert_ok(context, cnf_of_problem(&formula, problem));
    assert_ok(context, pbe_problem_explain(problem, note_weak_line, &weak_lines));
    brute *clauses = brute_create(formula.lits, formula.size);
    for (size_t i = 0; i < ASSIGNMENTS; i++) {
      judged += check_rows(&made, clauses, weak_lines, &random);
    }
    brute_destroy(clauses);
    cnf_free(&formula);
    pbe_problem_destroy(problem);
  }
  pbe_destroy(context);
  assert_true(judged > 10000);
}

static void strongest_is_arc_consistent(void **state) {
  (void)state;
  play("strongest");
}

static void the_default_is_as_strong_as_explained(void **state) {
  (void)state;
  play("default");
}

int main(void) {
  const struct CMUnitTest tests[] = {cmocka_unit_test(strongest_is_arc_consistent),
                                     cmocka_unit_test(the_default_is_as_strong_as_explained)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}
