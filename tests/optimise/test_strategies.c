/* Every strategy and switch of the optimiser against brute force. A problem consists of independent
 * blocks, so that it can be large and still have a known optimum. */
#include "support/cnf.h"
#include "support/made_policy.h"
#include "support/proof.h"
#include "support/random.h"
#include "support/testing.h"
#include "util/text.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

enum { VARS = 10, MAX_ROWS = 14, TEXT = 1 << 20 };

/* The value of two objectives is FIRST * the first + the second. */
enum { FIRST = 1 << 12 };

/* Each row is `sum >= bound`, or one of the first `equalities`. */
typedef struct block {
  int64_t costs[2][VARS];
  int64_t rows[MAX_ROWS][VARS];
  int64_t bounds[MAX_ROWS];
  size_t row_count;
  size_t equalities;
} block;

typedef struct example {
  char text[TEXT];
  bool two_objectives;
  bool feasible;
  bool proved; /* VeriPB checks the answer too */
  int64_t optimum;
} example;

static int64_t sum_of(const int64_t weights[VARS], uint32_t mask) {
  int64_t sum = 0;
  for (uint32_t i = 0; i < VARS; i++) {
    sum += (mask >> i & 1) != 0 ? weights[i] : 0;
  }
  return sum;
}

static bool allows(const block *b, uint32_t mask) {
  for (size_t row = 0; row < b->row_count; row++) {
    const int64_t slack = sum_of(b->rows[row], mask) - b->bounds[row];
    if (slack < 0 || (slack > 0 && row < b->equalities)) {
      return false;
    }
  }
  return true;
}

static int64_t least_cost(const block *b) {
  int64_t least = INT64_MAX;
  for (uint32_t mask = 0; mask < 1U << VARS; mask++) {
    const int64_t cost = FIRST * sum_of(b->costs[0], mask) + sum_of(b->costs[1], mask);
    least = cost < least && allows(b, mask) ? cost : least;
  }
  return least;
}

/* Mostly covering rows, which give cores; pairs, which give at-most-ones; and a few negative terms.
 */
static void draw_block(block *b, uint64_t *random, int64_t heaviest, bool two_objectives) {
  *b = (block){.row_count = (size_t)random_between(random, 2, MAX_ROWS)};
  b->equalities = random_next(random) % 2 == 0 ? 0 : (size_t)random_between(random, 1, 4);
  for (size_t i = 0; i < VARS; i++) {
    b->costs[1][i] = two_objectives ? random_between(random, -3, 9) : 0;
    b->costs[0][i] = random_between(random, b->equalities > 0 ? 0 : 1, heaviest) *
                     (random_next(random) % 12 == 0 ? -1 : 1);
  }
  for (size_t row = 0; row < b->row_count; row++) {
    const int64_t terms = random_next(random) % 3 == 0 ? 2 : random_between(random, 3, VARS);
    const int64_t top = random_next(random) % 3 == 0 ? 9 : 1;
    for (int64_t i = 0; i < terms; i++) {
      b->rows[row][random_next(random) % VARS] =
          random_between(random, 1, top) * (random_next(random) % 8 == 0 ? -1 : 1);
    }
    b->bounds[row] = (sum_of(b->rows[row], UINT32_MAX) + random_between(random, 0, 1)) / 2;
  }
}

static void add_terms(pbe_text *text, const int64_t weights[VARS], size_t number) {
  for (size_t i = 0; i < VARS; i++) {
    if (weights[i] != 0) {
      pbe_text_add(text, "%+" PRId64 " x%zu ", weights[i], number * VARS + i + 1);
    }
  }
}

static void draw(example *e, uint64_t *random, size_t count, int64_t heaviest) {
  block *blocks = calloc(count, sizeof *blocks);
  assert_non_null(blocks);
  pbe_text text = pbe_text_over(e->text, TEXT);
  e->feasible = true;
  e->optimum = 0;
  pbe_text_add(&text, "min: ");
  for (size_t i = 0; i < count; i++) {
    int64_t least = 0;
    do {
      draw_block(&blocks[i], random, heaviest, e->two_objectives);
      least = least_cost(&blocks[i]);
    } while (least == INT64_MAX && i > 0);
    e->feasible &= least != INT64_MAX;
    e->optimum += least == INT64_MAX ? 0 : least;
    add_terms(&text, blocks[i].costs[0], i);
  }
  for (size_t i = 0; e->two_objectives && i < count; i++) {
    pbe_text_add(&text, "%s", i == 0 ? ";\nmin: " : "");
    add_terms(&text, blocks[i].costs[1], i);
  }
  pbe_text_add(&text, ";\n");
  for (size_t i = 0; i < count; i++) {
    for (size_t row = 0; row < blocks[i].row_count; row++) {
      add_terms(&text, blocks[i].rows[row], i);
      pbe_text_add(&text, "%s %" PRId64 " ;\n",
                   row < blocks[i].equalities ? "=" : ">=", blocks[i].bounds[row]);
    }
  }
  free(blocks);
}

/* Small problems would be over in the first turn. So the solver is made to look slow: it asks many
 * times whether to stop, which counts as effort. */
static struct {
  pbe_solver honest;
  uint64_t random;
  int64_t most_polls;
  int64_t stalls; /* this many unlimited calls last until they are stopped */
  int64_t cores;  /* unless 0, so do those for cores, after this many */
} slow;

static pbe_answer solve_slowly(void *self, const int32_t *assumptions, size_t count,
                               int64_t conflicts, bool (*stop)(void *user), void *user) {
  int64_t polls = random_between(&slow.random, 0, slow.most_polls);
  if (conflicts < 0 && (slow.stalls-- > 0 || (count > 1 && slow.cores == 1))) {
    polls = INT64_MAX;
  }
  slow.cores -= conflicts < 0 && count > 1 && slow.cores > 1;
  for (; polls > 0; polls--) {
    if (stop(user)) {
      return PBE_UNKNOWN;
    }
  }
  return slow.honest.solve(self, assumptions, count, conflicts, stop, user);
}

typedef struct progress {
  int64_t first, best, bound;
  size_t warnings;
  uint64_t encoded;
} progress;

static void take_model(void *user, const pbe_model *model) {
  progress *p = user;
  char *rest = NULL;
  int64_t cost = FIRST * strtoll(model->cost, &rest, 10);
  cost += *rest == ',' ? strtoll(rest + 1, NULL, 10) : 0;
  assert_true(cost < p->best);
  p->first = p->best == INT64_MAX ? cost : p->first;
  p->best = cost;
}

static void take_bound(void *user, const char *text) {
  progress *p = user;
  const int64_t bound = FIRST * strtoll(text, NULL, 10);
  assert_true(bound > p->bound);
  p->bound = bound;
}

static void take_warning(void *user, const char *text) {
  (void)text;
  ((progress *)user)->warnings++;
}

static progress check(pbe_context *context, const example *e, const int32_t *start, size_t count) {
  progress p = {.best = INT64_MAX, .bound = INT64_MIN};
  pbe_on_bound(context, take_bound, &p);
  pbe_on_warning(context, take_warning, &p);
  pbe_problem *problem = NULL;
  assert_ok(context, pbe_problem_parse(context, "made.opb", e->text, strlen(e->text),
                                       PBE_READ_FOR_PROOF, &problem));
  if (e->proved) {
    proof_attach(problem);
  }
  assert_ok(context, count == 0 ? PBE_OK : pbe_problem_set_start(problem, start, count));
  char message[128];
  assert_true(pbe_solver_open(&slow.honest, NULL, message, sizeof message));
  pbe_solver solver = slow.honest;
  solver.solve = solve_slowly;
  pbe_answer answer = PBE_UNKNOWN;
  assert_ok(context, pbe_problem_solve(problem, &solver, take_model, &p, &answer));
  solver.close(solver.self);
  p.encoded = pbe_problem_stats(problem)->encoded;
  if (e->proved) {
    proof_check_answer(problem, e->text, answer, e->optimum / FIRST);
  }
  pbe_problem_destroy(problem);
  pbe_on_warning(context, NULL, NULL);
  assert_int_equal(answer, e->feasible ? PBE_OPTIMUM : PBE_UNSATISFIABLE);
  if (e->feasible) {
    assert_int_equal(p.best, e->optimum);
    assert_int_equal(p.bound, e->two_objectives ? INT64_MIN : e->optimum);
  }
  return p;
}

static example made;

/* The checker takes far longer than the search. */
static uint64_t rounds(uint64_t usual) { return test_rounds(made.proved ? usual / 4 : usual); }

static void random_settings_find_the_optimum(void **state) {
  (void)state;
  static const int64_t heaviest[] = {1, 3, 40, 1000000};
  uint64_t random = 1;
  pbe_context *context = pbe_create();
  for (uint64_t round = 0; round < rounds(500); round++) {
    char policy[MADE_POLICY_TEXT];
    assert_ok(context, made_policy_load(context, &random, policy));
    made.two_objectives = round % 5 == 0;
    draw(&made, &random, (size_t)random_between(&random, 1, 3), heaviest[round % 4]);
    slow.most_polls = round % 3 == 0 ? 0 : 40000;
    (void)check(context, &made, NULL, 0);
  }
  pbe_destroy(context);
}

static void the_default_finds_the_optimum(void **state) {
  (void)state;
  uint64_t random = 2;
  pbe_context *context = pbe_create();
  slow.most_polls = 100000;
  for (uint64_t round = 0; round < rounds(60); round++) {
    made.two_objectives = round % 3 == 0;
    draw(&made, &random, (size_t)random_between(&random, 2, 8), round % 2 == 0 ? 1 : 30);
    (void)check(context, &made, NULL, 0);
  }
  pbe_destroy(context);
}

static pbe_context *without_heuristics(void) {
  static const char POLICY[] = "[optimise]\nlocal_search = off\nneighbourhoods = off\n"
                               "[presolve]\nrelax = off\n";
  pbe_context *context = pbe_create();
  assert_ok(context, pbe_parse_policy(context, "p.ini", POLICY, strlen(POLICY)));
  slow.most_polls = 0;
  made.two_objectives = false;
  return context;
}

static void the_search_down_finishes_what_the_cores_began(void **state) {
  (void)state;
  uint64_t random = 4;
  pbe_context *context = without_heuristics();
  for (uint64_t round = 0; round < rounds(300); round++) {
    draw(&made, &random, 2, round % 2 == 0 ? 1 : 6);
    slow.cores = random_between(&random, 4, 14);
    (void)check(context, &made, NULL, 0);
  }
  slow.cores = 0;
  pbe_destroy(context);
}

/* The sum of the two rows says that x1 + ... + x6 is even, or odd. */
static void a_parity_is_a_core_only_if_it_is_odd(void **state) {
  (void)state;
  pbe_context *context = without_heuristics();
  for (int64_t odd = 0; odd < 2; odd++) {
    pbe_text text = pbe_text_over(made.text, TEXT);
    pbe_text_add(&text,
                 "min: +1 x1 +1 x2 +1 x3 +1 x4 +1 x5 +1 x6 ;\n+1 x7 +1 x8 +1 x9 +1 x10 = 2 ;\n"
                 "+1 x1 +1 x2 +1 x3 +1 x4 +1 x5 +1 x6 +1 x7 +1 x8 +1 x9 +1 x10 = %" PRId64 " ;\n",
                 2 + odd);
    made.feasible = true;
    made.optimum = FIRST * odd;
    slow.stalls = 30;
    (void)check(context, &made, NULL, 0);
  }
  pbe_destroy(context);
}

static void cores_are_found_in_windows_of_a_long_objective(void **state) {
  (void)state;
  uint64_t random = 3;
  pbe_context *context = pbe_create();
  assert_ok(context, pbe_set_option(context, "optimise.strategy=cores"));
  slow.most_polls = 0;
  made.two_objectives = false;
  do {
    draw(&made, &random, 300, 2);
  } while (!made.feasible);
  (void)check(context, &made, NULL, 0);
  pbe_destroy(context);
}

/* 500 literals cost 1 each. In the constraint, twelve of them weigh 2 and the others 1. */
static void a_long_constraint_is_encoded_if_it_is_needed(void **state) {
  (void)state;
  static const struct {
    const char *relation;
    int64_t optimum;
  } cases[] = {{">= 9", 5}, {"= 20", 10}, {"<= 300", 0}};
  pbe_context *context = pbe_create();
  assert_ok(context, pbe_set_option(context, "optimise.local_search=off"));
  slow.most_polls = 0;
  for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
    pbe_text text = pbe_text_over(made.text, TEXT);
    for (int32_t side = 0; side < 2; side++) {
      pbe_text_add(&text, side == 0 ? "min: " : ";\n");
      for (int32_t var = 1; var <= 500; var++) {
        pbe_text_add(&text, "+%d x%d ", side == 1 && var <= 12 ? 2 : 1, var);
      }
    }
    pbe_text_add(&text, "%s ;\n", cases[i].relation);
    made.feasible = true;
    made.optimum = FIRST * cases[i].optimum;
    assert_int_equal(check(context, &made, NULL, 0).encoded > 0, cases[i].optimum > 0);
  }
  pbe_destroy(context);
}

static void the_default_does_without_counters_that_nothing_encodes(void **state) {
  (void)state;
  static const char POLICY[] = "[optimise]\nlocal_search = off\n"
                               "[rule r]\nwhen = core\nuse = totalizer\nmax_clauses = 1\n";
  pbe_text text = pbe_text_over(made.text, TEXT);
  pbe_text_add(&text, "min: ");
  for (int32_t var = 1; var <= 9; var++) {
    pbe_text_add(&text, "+1 x%d ", var);
  }
  pbe_text_add(&text, ";\n+1 x1 +1 x2 +1 x3 +1 x4 +1 x5 +1 x6 +1 x7 +1 x8 +1 x9 >= 4 ;\n");
  made.feasible = true;
  made.optimum = INT64_C(4) * FIRST;
  slow.most_polls = 0;
  pbe_context *context = pbe_create();
  assert_ok(context, pbe_parse_policy(context, "p.ini", POLICY, strlen(POLICY)));
  assert_int_equal(check(context, &made, NULL, 0).warnings, 1);
  pbe_destroy(context);
}

static void a_start_is_the_first_model_unless_it_is_none(void **state) {
  (void)state;
  strcpy(made.text, "min: +1 x1 +2 x2 +4 x3 +8 x4 ;\n+1 x1 +1 x2 +1 x3 +1 x4 >= 2 ;\n");
  made.feasible = true;
  made.optimum = INT64_C(3) * FIRST;
  slow.most_polls = 0;
  pbe_context *context = pbe_create();
  progress p = check(context, &made, (const int32_t[]){2, 4, 99}, 3);
  assert_int_equal(p.first, INT64_C(10) * FIRST);
  assert_int_equal(p.warnings, 0);
  p = check(context, &made, (const int32_t[]){4}, 1);
  assert_int_equal(p.warnings, 1);
  pbe_destroy(context);
}

static int start_proving(void **state) {
  (void)state;
  made.proved = true;
  return 0;
}

static int stop_proving(void **state) {
  (void)state;
  made.proved = false;
  return 0;
}

static void the_searches_are_proved(void **state) {
  proof_need_veripb();
  random_settings_find_the_optimum(state);
  the_default_finds_the_optimum(state);
  the_search_down_finishes_what_the_cores_began(state);
  a_parity_is_a_core_only_if_it_is_odd(state);
  cores_are_found_in_windows_of_a_long_objective(state);
  a_long_constraint_is_encoded_if_it_is_needed(state);
  a_start_is_the_first_model_unless_it_is_none(state);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(random_settings_find_the_optimum),
      cmocka_unit_test(the_default_finds_the_optimum),
      cmocka_unit_test(the_search_down_finishes_what_the_cores_began),
      cmocka_unit_test(a_parity_is_a_core_only_if_it_is_odd),
      cmocka_unit_test(cores_are_found_in_windows_of_a_long_objective),
      cmocka_unit_test(a_long_constraint_is_encoded_if_it_is_needed),
      cmocka_unit_test(the_default_does_without_counters_that_nothing_encodes),
      cmocka_unit_test(a_start_is_the_first_model_unless_it_is_none),
      cmocka_unit_test_setup_teardown(the_searches_are_proved, start_proving, stop_proving)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}
