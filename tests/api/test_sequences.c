/* Random sequences of library calls, with the models checked by brute force after each. */
#include "support/cnf.h"
#include "support/made_policy.h"
#include "support/made_problem.h"
#include "support/random.h"
#include "support/testing.h"

enum { VARS = 6, MASKS = 1 << VARS, MAX_TERMS = 8, CALLS = 8 };

typedef struct term_list {
  pbe_term terms[MAX_TERMS];
  size_t count;
} term_list;

typedef struct sequence {
  uint64_t *random;
  pbe_context *context;
  pbe_formula *formula;
  cnf clauses;
  uint64_t models;  /* bit m: assignment m is one */
  uint32_t planted; /* bounds lie near its sums, so that models remain for a while */
  term_list moving;
  pbe_sum *sum;
  pbe_lit assumed[CALLS];
  uint64_t assumed_models[CALLS];
  size_t assumed_count;
} sequence;

static int64_t between(const sequence *s, int64_t low, int64_t high) {
  return random_between(s->random, low, high);
}

static pbe_lit draw_lit(const sequence *s) {
  const pbe_lit var = between(s, 0, 30) == 0 ? PBE_TRUE : (pbe_lit)between(s, 1, VARS);
  return between(s, 0, 1) ? var : -var;
}

static bool is_true(pbe_lit lit, uint32_t mask) {
  return lit < 0 ? !is_true(-lit, mask) : lit == PBE_TRUE || (mask >> (lit - 1) & 1);
}

static term_list draw_terms(const sequence *s) {
  static const int64_t LIMITS[] = {1, 3, 12, 12, 400, INT64_MAX};
  const int64_t limit = LIMITS[between(s, 0, 5)];
  term_list list = {.count = (size_t)between(s, 0, MAX_TERMS)};
  for (size_t i = 0; i < list.count; i++) {
    list.terms[i].weight = between(s, -limit - 1, limit);
    list.terms[i].lit = draw_lit(s);
  }
  return list;
}

static pbe_int128 sum_of(const term_list *list, uint32_t mask) {
  pbe_int128 sum = 0;
  for (size_t i = 0; i < list->count; i++) {
    sum += is_true(list->terms[i].lit, mask) ? list->terms[i].weight : 0;
  }
  return sum;
}

static int64_t draw_bound(const sequence *s, const term_list *list) {
  const uint32_t mask = between(s, 0, 1) ? s->planted : (uint32_t)between(s, 0, MASKS - 1);
  return pbe_clamp(sum_of(list, mask) + between(s, -1, 1), INT64_MIN, INT64_MAX);
}

static uint64_t models_of(const term_list *list, pbe_relation relation, int64_t bound) {
  uint64_t models = 0;
  for (uint32_t mask = 0; mask < MASKS; mask++) {
    models |= (uint64_t)relation_holds(sum_of(list, mask), relation, bound) << mask;
  }
  return models;
}

static uint64_t models_of_lit(pbe_lit lit) {
  return models_of(&(term_list){{{1, lit}}, 1}, PBE_GE, 1);
}

static void add_constraint(sequence *s) {
  const term_list list = draw_terms(s);
  const pbe_term *terms = list.terms;
  const pbe_relation relation = (pbe_relation)between(s, PBE_LE, PBE_NE);
  const int64_t bound = draw_bound(s, &list);
  const int64_t upper = draw_bound(s, &list);
  pbe_lit conditions[2];
  conditions[0] = draw_lit(s);
  conditions[1] = draw_lit(s);
  const size_t count = (size_t)between(s, 0, 2);
  const bool range = between(s, 0, 2) == 0;
  const uint64_t holds = range ? models_of(&list, PBE_GE, bound) & models_of(&list, PBE_LE, upper)
                               : models_of(&list, relation, bound);
  pbe_status status = PBE_OK;
  if (between(s, 0, 3) == 0) {
    status = range ? pbe_add_range_iff(s->formula, conditions[0], terms, list.count, bound, upper)
                   : pbe_add_iff(s->formula, conditions[0], terms, list.count, relation, bound);
    s->models &= ~(holds ^ models_of_lit(conditions[0]));
  } else if (count == 0) {
    status = range ? pbe_add_range(s->formula, terms, list.count, bound, upper)
                   : pbe_add(s->formula, terms, list.count, relation, bound);
    s->models &= holds;
  } else {
    status = range
                 ? pbe_add_range_if(s->formula, conditions, count, terms, list.count, bound, upper)
                 : pbe_add_if(s->formula, conditions, count, terms, list.count, relation, bound);
    s->models &= holds | ~(models_of_lit(conditions[0]) & models_of_lit(conditions[count - 1]));
  }
  assert_ok(s->context, status);
}

static void move_bound(sequence *s) {
  const pbe_relation relation = (pbe_relation)between(s, PBE_LE, PBE_GT);
  const int64_t bound = draw_bound(s, &s->moving);
  const uint64_t holds = models_of(&s->moving, relation, bound);
  if (between(s, 0, 2) == 0) {
    assert_ok(s->context, pbe_sum_tighten(s->sum, relation, bound));
    s->models &= holds;
  } else {
    assert_ok(s->context, pbe_sum_assume(s->sum, relation, bound, &s->assumed[s->assumed_count]));
    s->assumed_models[s->assumed_count++] = holds;
  }
}

static void check_models(sequence *s, pbe_lit assumed, uint64_t models) {
  for (uint32_t mask = 0; mask < MASKS; mask++) {
    assert_int_equal(cnf_allows(&s->clauses, VARS, mask, assumed), models >> mask & 1);
  }
}

static void play(sequence *s) {
  s->moving = draw_terms(s);
  assert_ok(s->context, pbe_sum_create(s->formula, s->moving.terms, s->moving.count, &s->sum));
  for (size_t call = 0; call < CALLS && s->models != 0; call++) {
    (between(s, 0, 2) == 0 ? add_constraint : move_bound)(s);
    check_models(s, 0, s->models);
    if (s->assumed_count > 0) {
      const size_t pick = (size_t)between(s, 0, (int64_t)s->assumed_count - 1);
      check_models(s, s->assumed[pick], s->models & s->assumed_models[pick]);
    }
  }
  assert_int_equal(pbe_formula_stats(s->formula)->clauses, s->clauses.clauses);
  assert_int_equal(pbe_formula_stats(s->formula)->variables, s->clauses.last_var - VARS);
}

static void sequences_agree_with_brute_force(void **state) {
  (void)state;
  uint64_t random = 1;
  pbe_context *context = pbe_create();
  for (uint64_t round = 0; round < test_rounds(500); round++) {
    char policy[MADE_POLICY_TEXT];
    sequence s = {
        .random = &random, .context = context, .clauses.last_var = VARS, .models = UINT64_MAX};
    s.planted = (uint32_t)between(&s, 0, MASKS - 1);
    assert_ok(context, made_policy_load(context, &random, policy));
    assert_ok(context,
              pbe_formula_create(context, cnf_new_var, cnf_add_clause, &s.clauses, &s.formula));
    play(&s);
    pbe_formula_destroy(s.formula);
    cnf_free(&s.clauses);
  }
  pbe_destroy(context);
}

int main(void) {
  const struct CMUnitTest tests[] = {cmocka_unit_test(sequences_agree_with_brute_force)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}
