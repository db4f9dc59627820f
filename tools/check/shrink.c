/* Shrinks a failing case until a person can see what is wrong with it.
 *
 * The search is greedy. It makes an edit that simplifies the case, runs the encoder, and keeps
 * the edit if the same kind of fault shows. The edits take away abilities and options, drop
 * terms, make terms of the assignment false, and reduce weights and bounds. They are repeated
 * until none helps or the budget of trials is spent. Each kept case has been seen to fail, so
 * the result is a true counterexample, though not always the smallest.
 *
 * Terms are dropped in runs, first of half of them and then of ever fewer. That is the idea of
 * delta debugging: Zeller and Hildebrandt, "Simplifying and Isolating Failure-Inducing Input"
 * (IEEE Transactions on Software Engineering, 2002).
 *
 * Most faults show only when the sum is next to the bound. So an edit that takes weight from the
 * true terms takes as much from the bounds, which keeps that distance. */
#include "check/shrink.h"

#include "check/reachable.h"

#include <stdlib.h>
#include <string.h>

/* The budget counts trials of small cases. A large case, or one that may hang, costs more. */
enum {
  BUDGET = 4000,
  CLAUSES_PER_TRIAL = 2000,
  DERIVED_PER_TRIAL = 500,
  TERMS_PER_TRIAL = 8,
  TIMEOUT_COST = 50,
  LEAK_FACTOR = 4
};

typedef struct shrinker {
  checker *check;
  check_fault (*run)(checker *check);
  check_case *best;
  check_case *candidate; /* the current case; equal to `best` between trials */
  verdict verdict;
  int64_t budget;
  bool improved;
} shrinker;

static bool is_fit_to_try(const shrinker *s) {
  if (s->budget <= 0 || !case_normalise(s->candidate) ||
      (s->check->reachable_only && !make_reachable(s->check, s->candidate))) {
    return false;
  }
  const pbe_kind kind = case_kind(s->candidate);
  return s->verdict.fault == FAULT_WEAK ? kind == case_kind(s->best)
                                        : (s->check->encoder->kinds & kind) != 0;
}

static bool try_candidate(shrinker *s) {
  bool kept = false;
  if (is_fit_to_try(s)) {
    const check_fault fault = s->run(s->check);
    const verdict *v = &s->check->shared->verdict;
    const uint64_t size = v->clauses / CLAUSES_PER_TRIAL + v->tally.derived / DERIVED_PER_TRIAL +
                          s->candidate->count / TERMS_PER_TRIAL;
    s->budget -= 1 + (int64_t)size * (s->verdict.fault == FAULT_LEAK ? LEAK_FACTOR : 1);
    s->budget -= fault_is_timeout(fault) || fault_is_timeout(s->verdict.fault) ? TIMEOUT_COST : 0;
    kept = fault == s->verdict.fault;
    s->verdict = kept ? *v : s->verdict;
  }
  case_copy(kept ? s->best : s->candidate, kept ? s->candidate : s->best);
  s->improved |= kept;
  return kept;
}

static void try_without(shrinker *s, bool *feature) {
  if (*feature) {
    *feature = false;
    try_candidate(s);
  }
}

static void simplify_tightenings(shrinker *s) {
  check_case *c = s->candidate;
  for (size_t i = c->tightening_count; i-- > 0;) {
    c->tightening_count--;
    memmove(&c->tightenings[i], &c->tightenings[i + 1],
            (c->tightening_count - i) * sizeof *c->tightenings);
    /* A witness of weak tightening must not turn into one of weak encoding. */
    if (c->tightening_count == 0 && s->verdict.fault == FAULT_WEAK) {
      case_copy(c, s->best);
    } else if (try_candidate(s)) {
      continue;
    }
    try_without(s, &c->tightenings[i].conditional);
  }
}

static void simplify_request(shrinker *s) {
  check_case *c = s->candidate;
  if (case_is_scrambled(c)) {
    case_unscramble(c);
    try_candidate(s);
  }
  try_without(s, &c->conditional);
  try_without(s, &c->grouped);
  if (c->lower > 0) {
    c->lower = 0;
    try_candidate(s);
  }
  for (size_t i = 0; s->verdict.fault != FAULT_WEAK && i < PBE_MAX_OPTIONS; i++) {
    if (c->options[i] != s->check->options[i]) {
      c->options[i] = s->check->options[i];
      try_candidate(s);
    }
  }
  simplify_tightenings(s);
}

static int64_t less(int64_t value, int64_t amount) { return value > amount ? value - amount : 0; }

/* Takes `amount` off every bound, but keeps heaviest weight <= bound < sum where it can. */
static void lower_bounds(check_case *c, int64_t amount) {
  int64_t sum = 0;
  int64_t heaviest = 0;
  for (size_t i = 0; i < c->count; i++) {
    sum += c->terms[i].weight;
    heaviest = c->terms[i].weight > heaviest ? c->terms[i].weight : heaviest;
  }
  c->bound = less(c->bound, amount) < heaviest ? heaviest : c->bound - amount;
  c->bound = c->bound < sum ? c->bound : sum - 1;
  c->lower = less(c->lower, amount) < c->bound ? less(c->lower, amount) : c->bound;
  for (case_tightening *m = c->tightenings; m < c->tightenings + c->tightening_count; m++) {
    m->bound = less(m->bound, amount) < c->bound ? less(m->bound, amount) : c->bound;
  }
}

/* Which of the dropped terms take their weight off the bounds. */
typedef enum shift { SHIFT_TRUE, SHIFT_NONE, SHIFT_ALL } shift;

static bool try_dropping(shrinker *s, size_t from, size_t count, shift which) {
  check_case *c = s->candidate;
  int64_t amount = 0;
  for (size_t i = from; i < from + count; i++) {
    amount +=
        which == SHIFT_ALL || (which == SHIFT_TRUE && c->terms[i].on) ? c->terms[i].weight : 0;
  }
  c->count -= count;
  memmove(&c->terms[from], &c->terms[from + count], (c->count - from) * sizeof *c->terms);
  lower_bounds(c, amount);
  return try_candidate(s);
}

static void drop_terms(shrinker *s) {
  for (size_t run = s->best->count / 2; run > 0; run /= 2) {
    for (size_t from = 0; from + run <= s->best->count && s->budget > 0;) {
      if (!try_dropping(s, from, run, SHIFT_TRUE) && !try_dropping(s, from, run, SHIFT_NONE) &&
          !try_dropping(s, from, run, SHIFT_ALL)) {
        from += run;
      }
    }
  }
}

static int64_t scaled(int64_t value, int bits) {
  const int64_t size = value == 0 ? 0 : 1 + ((llabs(value) - 1) >> bits);
  return value < 0 ? -size : size;
}

/* Divides all weights by 2^bits, and likewise each bound's distance from the true sum. */
static bool try_scaling(shrinker *s, int bits) {
  check_case *c = s->candidate;
  const int64_t before = case_true_sum(c);
  for (size_t i = 0; i < c->count; i++) {
    c->terms[i].weight = scaled(c->terms[i].weight, bits);
  }
  const int64_t after = case_true_sum(c);
  c->bound = after + scaled(c->bound - before, bits);
  c->lower = c->lower == 0 ? 0 : after + scaled(c->lower - before, bits);
  for (size_t i = 0; i < c->tightening_count; i++) {
    c->tightenings[i].bound = after + scaled(c->tightenings[i].bound - before, bits);
  }
  lower_bounds(c, 0);
  return try_candidate(s);
}

static bool try_reducing(shrinker *s, size_t i, int64_t amount, bool with_bounds) {
  s->candidate->terms[i].weight -= amount;
  lower_bounds(s->candidate, with_bounds ? amount : 0);
  return try_candidate(s);
}

static void reduce_weights(shrinker *s) {
  const check_case *c = s->best;
  for (int bits = 62; bits > 0; bits /= 2) {
    while (c->terms[c->count - 1].weight > 1 && try_scaling(s, bits)) {
    }
  }
  for (size_t i = 0; i < c->count && s->budget > 0; i++) {
    for (int64_t amount = c->terms[i].weight - 1; amount > 0; amount /= 2) {
      if (amount < c->terms[i].weight && !try_reducing(s, i, amount, c->terms[i].on)) {
        try_reducing(s, i, amount, !c->terms[i].on);
      }
    }
  }
  for (int64_t amount = c->bound - 1; amount > 0; amount /= 2) {
    s->candidate->bound -= amount;
    try_candidate(s);
  }
}

/* Makes true terms false. Only large cases need it: a small one is tried with subsets first, so its
 * failing assignment is minimal already. */
static void falsify_terms(shrinker *s) {
  for (size_t i = 0; s->best->count > CASE_EXHAUSTIVE_TERMS && i < s->best->count; i++) {
    if (s->best->terms[i].on && s->budget > 0) {
      s->candidate->terms[i].on = false;
      lower_bounds(s->candidate, s->best->terms[i].weight);
      if (s->candidate->bound < s->best->bound) {
        try_candidate(s);
      }
      case_copy(s->candidate, s->best);
    }
  }
}

void shrink(checker *check, check_fault (*run)(checker *check)) {
  shrinker s = {check,  run, case_create(), &check->shared->current, check->shared->verdict,
                BUDGET, true};
  case_copy(s.best, s.candidate);
  check->shrinking = true;
  while (s.improved && s.budget > 0) {
    s.improved = false;
    simplify_request(&s);
    drop_terms(&s);
    falsify_terms(&s);
    reduce_weights(&s);
  }
  check->shrinking = false;
  check->shared->verdict = s.verdict;
  free(s.best);
}
