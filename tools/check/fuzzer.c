/* Runs the encoder on many random cases, in a series for each section of the check. Most cases
 * are small, so that they can be tested on every assignment. All follow from the seed.
 *
 * Random testing followed by shrinking is the method that Brummayer, Lonsing and Biere apply to
 * solvers in "Automated Testing and Debugging of SAT and QBF Solvers" (SAT 2010). */
#include "check/fuzzer.h"

#include "check/child.h"
#include "check/make_case.h"
#include "check/option_values.h"
#include "check/random.h"
#include "check/reachable.h"
#include "check/run_case.h"

#include <stdlib.h>
#include <string.h>

enum { SMALL_CLAUSES = 4000, SMALL_WORK = 1000000, LARGE_CLAUSES = 100000, LARGE_WORK = 5000000 };

enum { DERIVED_CLAUSES = 60000, DERIVED_TERMS = 110 /* the least of a long case */ };

enum { MEDIUM_TERMS = 160, LONG_TERMS = 5000, POWERS = 59 /* from 2^2 */ };

#define ANY_ABILITY UINT32_MAX
#define COUNT_OF(array) (sizeof(array) / sizeof *(array))

void fuzzer_reset(fuzzer *f, case_aspect aspect) {
  memset(f->c, 0, offsetof(check_case, terms));
  memcpy(f->c->options, f->check->options, sizeof f->c->options);
  f->c->aspect = aspect;
  f->c->max_clauses = SMALL_CLAUSES;
  f->c->max_work = SMALL_WORK;
}

static bool run_and_count(fuzzer *f) {
  const check_fault fault = run_case(f->check);
  const verdict *v = &f->check->shared->verdict;
  section_result *section = f->section;
  if (v->outcome == OUTCOME_ENCODED) {
    const int64_t heaviest = f->c->terms[f->c->count - 1].weight;
    section->encoded++;
    results_add_tally(section, f->check);
    section->by_encode |= f->c->tightening_count == 0;
    section->undecided += v->undecided > 0;
    section->most_terms = f->c->count > section->most_terms ? f->c->count : section->most_terms;
    section->heaviest = heaviest > section->heaviest ? heaviest : section->heaviest;
  } else {
    ++*(v->outcome == OUTCOME_DECLINED ? &section->declined : &section->over_budget);
    snprintf(section->last_reason, sizeof section->last_reason, "%.255s", v->explanation);
  }
  return fault == FAULT_NONE;
}

/* The case is put back after a detour, since a series may step from one case to the next. */
bool fuzzer_run(fuzzer *f) {
  if (!f->check->reachable_only) {
    return run_and_count(f);
  }
  check_case *original = case_create();
  case_copy(original, f->c);
  f->check->shared->verdict = (verdict){0};
  const bool passed =
      !make_reachable(f->check, f->c) || case_kind(f->c) != case_kind(original) || run_and_count(f);
  if (passed) {
    case_copy(f->c, original);
  }
  free(original);
  return passed;
}

static pbe_kind any_kind(fuzzer *f) {
  for (;;) {
    const int64_t lot = random_in(&f->random, 0, 9);
    const pbe_kind kind = lot == 0 ? PBE_KIND_AMO : lot < 3 ? PBE_KIND_CARDINALITY : PBE_KIND_PB;
    if (f->check->encoder->kinds & kind) {
      return kind;
    }
  }
}

static int64_t any_max_weight(fuzzer *f) {
  static const int64_t tops[] = {2, 3, 4, 6, 8, 12, 20, 50, 1000, INT64_C(1) << 34, PBE_SUM_LIMIT};
  return tops[random_in(&f->random, 0, COUNT_OF(tops) - 1)];
}

static uint32_t some_abilities(fuzzer *f, uint32_t required, uint32_t allowed) {
  uint32_t abilities = (uint32_t)random_in(&f->random, 0, UINT32_MAX) & allowed;
  abilities &= (required & (CAN_TIGHTEN | PBE_CAN_CONDITION)) != 0 ? ~(uint32_t)CAN_TIGHTEN : ~0U;
  abilities &= (required & CAN_TIGHTEN) != 0 ? ~(uint32_t)PBE_CAN_RANGE : ~0U;
  return (abilities | required) & f->check->abilities;
}

void fuzzer_next_case(fuzzer *f, pbe_kind kind, int64_t terms, uint32_t required,
                      uint32_t allowed) {
  case_shape wanted = {.kind = kind != 0 ? kind : any_kind(f)};
  if (terms == 0) {
    terms = random_in(&f->random, 0, 7) == 0 ? CASE_EXHAUSTIVE_TERMS : 7;
  }
  wanted.count = (size_t)random_in(&f->random, terms > 8 ? terms / 2 + 1 : 2, terms);
  wanted.max_weight = any_max_weight(f);
  wanted.abilities = some_abilities(f, required, allowed);
  make_random_case(f->c, &f->random, wanted);
}

/* Half of the cases get a random value for each option. */
static void reset_with_any_options(fuzzer *f, case_aspect aspect) {
  fuzzer_reset(f, aspect);
  const bool vary = f->check->vary_options && random_in(&f->random, 0, 1) == 0;
  for (size_t i = 0; vary && i < f->check->encoder->option_count; i++) {
    int64_t value = 0;
    for (size_t j = 0; option_value_at(&f->check->encoder->options[i], j, &value); j++) {
      f->c->options[i] = random_in(&f->random, 0, (int64_t)j) == 0 ? value : f->c->options[i];
    }
    const pbe_option *option = &f->check->encoder->options[i];
    if (option->type == PBE_OPTION_INT && random_in(&f->random, 0, 1) == 0) {
      f->c->options[i] = random_magnitude(&f->random, option->min, option->max);
    }
  }
}

/* Small cases under the options in force. False is a fault. */
static bool fuzz_small(fuzzer *f, size_t cases, uint32_t required) {
  bool passed = true;
  for (size_t i = 0; passed && i < cases * f->check->effort; i++) {
    fuzzer_next_case(f, 0, 0, required, CAN_SCRAMBLE);
    passed = fuzzer_run(f);
  }
  return passed;
}

/* Bounds, and then weights, at and next to each power of two. */
static void fuzz_powers(fuzzer *f) {
  bool passed = true;
  for (size_t i = 0; passed && i < POWERS * f->check->effort; i++) {
    const int64_t power = INT64_C(4) << i % POWERS;
    for (int64_t bound = power - 1; passed && bound <= power + 1; bound++) {
      make_case_with_bound(f->c, &f->random, bound);
      passed = fuzzer_run(f);
    }
    if (passed) {
      make_random_case(
          f->c, &f->random,
          (case_shape){PBE_KIND_PB, .count = 5, .max_weight = 2 * power, .powers = true});
      passed = fuzzer_run(f);
    }
  }
}

void fuzz_models(fuzzer *f) {
  fuzzer_reset(f, ASPECT_MODELS);
  while (make_next_tiny_case(f->c)) {
    if ((f->check->encoder->kinds & case_kind(f->c)) && !fuzzer_run(f)) {
      return;
    }
  }
  if (fuzz_small(f, 600, 0) && (f->check->encoder->kinds & PBE_KIND_PB)) {
    fuzz_powers(f);
  }
}

/* An encoder that takes nothing but ranges is given ranges. */
void fuzz_options(fuzzer *f) {
  const section_result *models = &f->results->sections[0];
  const uint32_t required = models->state == SECTION_UNTESTED ? PBE_CAN_RANGE : 0;
  fuzzer_reset(f, ASPECT_MODELS);
  for (size_t variant = 1; checker_options_at(f->check, variant, f->c->options); variant++) {
    if (!fuzz_small(f, 80, required)) {
      return;
    }
  }
}

/* A section's cases also use the abilities with lower bits. Earlier sections have tested those, so
 * a fault here belongs to this one. */
void fuzz_ability(fuzzer *f) {
  for (size_t i = 0; i < 250 * f->check->effort; i++) {
    reset_with_any_options(f, ASPECT_MODELS);
    fuzzer_next_case(f, 0, 0, f->ability, (f->ability - 1) | CAN_SCRAMBLE);
    if (!fuzzer_run(f)) {
      return;
    }
  }
}

static void allow_large(fuzzer *f) {
  f->c->max_clauses = (uint64_t)LARGE_CLAUSES * (f->check->effort > 1 ? 4 : 1);
  f->c->max_work = (uint64_t)LARGE_WORK * (f->check->effort > 1 ? 4 : 1);
}

/* A constraint whose bound a few terms make up, or if `dense` all but a few. Most encodings of
 * those stay small however many terms there are. */
static case_shape few_shape(fuzzer *f, size_t terms, uint32_t allowed) {
  case_shape wanted = {.kind = any_kind(f), .count = terms};
  wanted.max_weight = any_max_weight(f);
  wanted.few = (size_t)random_in(&f->random, 2, CASE_FEW);
  wanted.dense = random_in(&f->random, 0, 2) == 0;
  wanted.powers = random_in(&f->random, 0, 7) == 0;
  allowed &= random_in(&f->random, 0, 2) == 0 ? ANY_ABILITY : CAN_SCRAMBLE;
  wanted.abilities =
      some_abilities(f, 0, wanted.dense ? allowed & ~(uint32_t)PBE_CAN_GROUP : allowed);
  return wanted;
}

/* From 11 to about `most`; one in three is at or next to a power of two. */
static size_t any_length(fuzzer *f, int64_t most) {
  const int64_t terms = random_magnitude(&f->random, CASE_EXHAUSTIVE_TERMS + 1, most);
  const int64_t power = INT64_C(1) << (63 - __builtin_clzll((uint64_t)terms | 16));
  return (size_t)(random_in(&f->random, 0, 2) == 0 ? power + random_in(&f->random, -1, 1) : terms);
}

static void fuzz_without_solving(fuzzer *f, case_aspect aspect, uint32_t allowed) {
  for (size_t i = 0; i < 200 * f->check->effort; i++) {
    reset_with_any_options(f, aspect);
    fuzzer_next_case(f, 0, i % 8 == 7 ? 40 : 8, 0, allowed);
    if (!fuzzer_run(f)) {
      return;
    }
  }
  for (size_t i = 0; i < 6 * f->check->effort; i++) {
    reset_with_any_options(f, aspect);
    f->c->max_clauses = LARGE_CLAUSES / 4;
    make_random_case(f->c, &f->random, few_shape(f, any_length(f, LONG_TERMS), allowed));
    if (!fuzzer_run(f)) {
      return;
    }
  }
}

void fuzz_estimate(fuzzer *f) {
  fuzz_without_solving(f, ASPECT_ESTIMATE, PBE_CAN_RANGE | PBE_CAN_GROUP | CAN_SCRAMBLE);
}

void fuzz_determinism(fuzzer *f) { fuzz_without_solving(f, ASPECT_REPEAT, ANY_ABILITY); }

/* Small budgets run out at every point of small encodings, which finds unchecked allocations.
 * On large constraints only a plugin that heeds the stop returns in time. */
void fuzz_stopping(fuzzer *f) {
  static const struct {
    int64_t terms;
    size_t cases;
  } stages[] = {{6, 80}, {16, 120}, {60, 30}, {600, 10}, {CASE_MAX_TERMS, 4}};
  for (size_t stage = 0; stage < COUNT_OF(stages); stage++) {
    for (size_t i = 0; i < stages[stage].cases * f->check->effort; i++) {
      reset_with_any_options(f, ASPECT_STOP);
      fuzzer_next_case(f, 0, stages[stage].terms, 0, ANY_ABILITY);
      f->c->max_clauses = (uint64_t)random_in(&f->random, 1, i % 2 == 0 ? 8 : 200);
      f->c->max_work = (uint64_t)random_in(&f->random, 1, INT64_C(8) << i % 14);
      if (!fuzzer_run(f)) {
        return;
      }
    }
  }
}

/* Tests the models and the declared strength. */
static bool run_large(fuzzer *f, case_shape wanted) {
  make_random_case(f->c, &f->random, wanted);
  if (f->check->demand_strength && f->c->tightening_count == 0) {
    f->c->demand = child_declared_strength(f->check, wanted.kind);
  }
  return fuzzer_run(f);
}

/* Sparse and dense cases of any length up to `terms`. */
static bool fuzz_few(fuzzer *f, size_t cases, int64_t terms, uint64_t max_clauses) {
  bool passed = true;
  for (size_t i = 0; passed && i < cases * f->check->effort; i++) {
    reset_with_any_options(f, ASPECT_MODELS);
    f->c->max_clauses = max_clauses;
    passed = run_large(f, few_shape(f, any_length(f, terms), ANY_ABILITY));
  }
  return passed;
}

/* The longest constraint that the encoder can take, with the least weights and bounds. A fault that
 * begins at some length mostly shows at every greater one. */
static bool fuzz_longest(fuzzer *f, pbe_kind kind, bool dense, bool plain) {
  size_t terms = (size_t)random_in(&f->random, LONG_TERMS - LONG_TERMS / 8, LONG_TERMS);
  for (; terms > MEDIUM_TERMS; terms = terms * 2 / 5) {
    (plain ? fuzzer_reset : reset_with_any_options)(f, ASPECT_MODELS);
    allow_large(f);
    case_shape wanted = {.kind = kind, .count = terms, .max_weight = 2, .few = 2, .dense = dense};
    if (!plain) {
      wanted.max_weight = any_max_weight(f);
      wanted.few = (size_t)random_in(&f->random, 2, CASE_FEW);
      wanted.abilities = some_abilities(f, 0, dense ? ~(uint32_t)PBE_CAN_GROUP : ANY_ABILITY);
    }
    if (!run_large(f, wanted)) {
      return false;
    }
    if (f->check->shared->verdict.outcome == OUTCOME_ENCODED) {
      break;
    }
  }
  return true;
}

/* Many different weights, which fill an encoder's tables. Only a thorough check has the time. */
static bool fuzz_distinct(fuzzer *f) {
  bool passed = true;
  for (size_t i = 0; passed && i < f->check->effort / 3; i++) {
    fuzzer_reset(f, ASPECT_MODELS);
    allow_large(f);
    passed =
        run_large(f, (case_shape){PBE_KIND_PB, .count = 300 * (i + 1), .max_weight = LONG_TERMS,
                                  .few = CASE_FEW, .distinct = true});
  }
  return passed;
}

/* Ever more terms, until the budget is spent. The bound's share falls as they grow, so that
 * encodings whose size follows the bound get far too. */
static bool fuzz_growing_sizes(fuzzer *f, case_shape wanted, bool plain) {
  static const size_t sizes[] = {12, 30, 100, 250};
  for (size_t i = 0; i < COUNT_OF(sizes); i++) {
    (plain ? fuzzer_reset : reset_with_any_options)(f, ASPECT_MODELS);
    allow_large(f);
    wanted.count = sizes[i] + (size_t)random_in(&f->random, 0, (int64_t)sizes[i] / 2);
    wanted.percent = sizes[i] < 100 || !plain ? 0 : random_in(&f->random, 2, 6);
    wanted.half = wanted.kind != PBE_KIND_AMO && sizes[i] < 100 && random_in(&f->random, 0, 3) == 0;
    wanted.abilities = some_abilities(f, 0, plain ? CAN_SCRAMBLE : ANY_ABILITY);
    if (!run_large(f, wanted)) {
      return false;
    }
    if (f->check->shared->verdict.outcome == OUTCOME_OVER_BUDGET) {
      break;
    }
  }
  return true;
}

void fuzz_large(fuzzer *f) {
  static const case_shape families[] = {{.kind = PBE_KIND_AMO},
                                        {.kind = PBE_KIND_CARDINALITY},
                                        {.kind = PBE_KIND_PB, .max_weight = 6},
                                        {.kind = PBE_KIND_PB, .max_weight = 300},
                                        {.kind = PBE_KIND_PB, .max_weight = INT64_C(1) << 32},
                                        {.kind = PBE_KIND_PB, .max_weight = PBE_SUM_LIMIT}};
  /* An encoder of fewer kinds has time for more rounds. */
  const size_t rounds = (f->check->encoder->kinds & PBE_KIND_PB ? 2 : 8) * f->check->effort;
  for (size_t round = 0; round < rounds; round++) {
    for (size_t i = 0; i < COUNT_OF(families); i++) {
      if ((f->check->encoder->kinds & families[i].kind) &&
          !fuzz_growing_sizes(f, families[i], round % 2 == 0)) {
        return;
      }
    }
  }
  bool passed = fuzz_few(f, 150, MEDIUM_TERMS, LARGE_CLAUSES / 10) &&
                fuzz_few(f, 6, LONG_TERMS, LARGE_CLAUSES);
  for (size_t round = 0; round <= f->check->effort / 4; round++) {
    for (pbe_kind kind = PBE_KIND_AMO; passed && kind <= PBE_KIND_PB; kind *= 2) {
      passed = !(f->check->encoder->kinds & kind) ||
               (fuzz_longest(f, kind, false, round == 0) &&
                (kind == PBE_KIND_AMO || fuzz_longest(f, kind, true, round == 0)));
    }
  }
  if (passed && (f->check->encoder->kinds & PBE_KIND_PB)) {
    fuzz_distinct(f);
  }
}

/* The host's expressions are about its own literals, so these cases are never scrambled. Those
 * that tighten get the most calls that a case can have, however long they are. */
static bool run_derived(fuzzer *f, case_shape wanted, bool plain, uint64_t max_clauses) {
  check_case *c = f->c;
  (plain ? fuzzer_reset : reset_with_any_options)(f, ASPECT_DERIVE);
  allow_large(f);
  c->max_clauses = max_clauses / (wanted.abilities & CAN_TIGHTEN ? 2 : 1); /* of each call */
  wanted.abilities &= ~(uint32_t)(CAN_SCRAMBLE | (wanted.dense ? PBE_CAN_GROUP : 0));
  make_random_case(c, &f->random, wanted);
  while (c->tightening_count > 0 && c->tightening_count < CASE_MAX_TIGHTENINGS) {
    c->tightenings[c->tightening_count++] =
        (case_tightening){random_in(&f->random, 0, c->bound), random_in(&f->random, 0, 2) > 0};
  }
  return fuzzer_run(f);
}

/* A constraint of hundreds of terms. While it does not fit the budget, its bound moves towards the
 * nearer end and its weights fall, which shrinks a pseudo-polynomial encoding. Terms go last. */
static bool derive_long(fuzzer *f, case_shape wanted, bool plain) {
  const uint64_t max_clauses = (uint64_t)DERIVED_CLAUSES * (f->check->effort > 1 ? 2 : 1);
  wanted.count = (size_t)random_in(&f->random, DERIVED_TERMS, f->check->effort > 1 ? 400 : 300);
  for (size_t attempt = 0; wanted.count > CASE_EXHAUSTIVE_TERMS; attempt++) {
    if (!run_derived(f, wanted, plain, max_clauses)) {
      return false;
    }
    if (f->check->shared->verdict.outcome == OUTCOME_ENCODED) {
      break;
    }
    wanted.dense = wanted.percent > 50;
    wanted.few = (size_t)random_in(&f->random, 2, attempt == 0 ? 4 * CASE_FEW : CASE_FEW);
    wanted.few = wanted.few < wanted.count / 2 ? wanted.few : 2;
    wanted.max_weight = attempt == 0 ? wanted.max_weight : attempt == 1 ? 12 : 3;
    wanted.count = attempt < 2 ? wanted.count : wanted.count * 3 / 5;
  }
  return true;
}

/* Low, middle and high bounds for each kind. Unless `plain`, with any options and abilities. */
static bool derive_long_round(fuzzer *f, bool plain) {
  static const int64_t percents[] = {6, 50, 94};
  static const int64_t tops[] = {5, 40, 1000, INT64_C(1) << 34};
  uint32_t required = CAN_TIGHTEN;
  for (pbe_kind kind = PBE_KIND_PB; kind >= PBE_KIND_AMO; kind /= 2) {
    const size_t count = kind == PBE_KIND_AMO ? 1 : COUNT_OF(percents);
    for (size_t i = 0; (f->check->encoder->kinds & kind) && i < count; i++) {
      case_shape wanted = {kind, .percent = percents[i]};
      wanted.max_weight = tops[random_in(&f->random, 0, COUNT_OF(tops) - 1)];
      wanted.abilities = plain ? 0 : some_abilities(f, required, ANY_ABILITY);
      required = required == CAN_TIGHTEN ? PBE_CAN_CONDITION : CAN_TIGHTEN;
      if (!derive_long(f, wanted, plain)) {
        return false;
      }
    }
  }
  return true;
}

/* Short constraints come first, so that a remark is about one that a person can follow. */
void fuzz_meanings(fuzzer *f) {
  static const struct {
    int64_t terms;
    size_t cases;
  } stages[] = {{5, 40}, {12, 40}, {60, 16}};
  for (size_t stage = 0; stage < COUNT_OF(stages); stage++) {
    for (size_t i = 0; i < stages[stage].cases * f->check->effort; i++) {
      case_shape wanted = {.kind = any_kind(f)};
      wanted.count = (size_t)random_in(&f->random, stages[stage].terms / 2, stages[stage].terms);
      wanted.max_weight = any_max_weight(f);
      wanted.abilities = i % 2 == 0 ? 0 : some_abilities(f, 0, ANY_ABILITY);
      if (!run_derived(f, wanted, i % 4 == 0, SMALL_CLAUSES)) {
        return;
      }
    }
  }
  const bool varies = f->check->encoder->option_count > 0 ||
                      (f->check->abilities & ~(uint32_t)(CAN_SCRAMBLE | PBE_CAN_THREAD)) != 0;
  bool going = !results_lack_meanings(f->section);
  for (size_t round = 0; going && round < f->check->effort; round++) {
    going = derive_long_round(f, true) && (!varies || derive_long_round(f, false));
  }
}
