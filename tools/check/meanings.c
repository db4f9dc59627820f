/* The host derives each clause and claim from the meanings, as it would for a proof. One that it
 * cannot derive is a gap: it may be wrong, or only hard. It is wrong if there is a witness, a
 * solution of the constraint under which it is false when each variable has the value of its
 * meaning. A gap without one is no fault, but the report remarks on it. */
#include "check/meanings.h"

#include "check/evidence.h"
#include "check/gap.h"
#include "check/repetition.h"
#include "check/witness.h"

#include <stdlib.h>

/* For the first gap of a case. Gap n gets an nth of it, since later ones tend to be of a kind. */
enum { SEARCH_EFFORT = 6000000 };

/* The host derives within the plugin's calls, which have just been seen to return in time. */
static const double PATIENCE_FACTOR = 10;

/* The first variable of the gap that has no meaning, or 0. */
static pbe_lit unexplained_variable(const case_run *run, const pbe_unproved *gap) {
  const pbe_lit claimed[] = {gap->lit == PBE_FALSE ? 0 : gap->lit, 0};
  const pbe_lit *lit = gap->is_claim ? claimed : run->cnf->lits + gap->clause;
  while (*lit != 0 && pbe_probe_meaning(run->probe, *lit) != 0) {
    lit++;
  }
  return abs(*lit);
}

static bool states_meanings(const case_run *run) {
  for (pbe_lit var = (pbe_lit)run->c->count + 1; var <= run->cnf->last_var; var++) {
    if (pbe_probe_expr(run->probe, pbe_probe_meaning(run->probe, var))->kind ==
        PBE_EXPR_THRESHOLD) {
      return true;
    }
  }
  return false;
}

/* The bounds that the gap may rely on: those of its own call and of earlier ones, unless their
 * conditions can be false. */
static witness_query bounds_in_force(const case_run *run, const pbe_unproved *gap) {
  const check_case *c = run->c;
  if (c->tightening_count == 0 && gap_assumes(run, gap, run->cnf->condition)) {
    return (witness_query){.lower = c->lower, .upper = c->bound};
  }
  witness_query q = {.upper = INT64_MAX};
  const uint64_t before = gap_clauses_before(run, gap);
  for (size_t i = 0; i < c->tightening_count; i++) {
    const bool made = i == 0 || before >= run->clauses_after[i - 1];
    if (made && gap_assumes(run, gap, run->conditions[i]) && c->tightenings[i].bound < q.upper) {
      q.upper = c->tightenings[i].bound;
    }
  }
  return q;
}

/* Conditions need no goal, for they are free to take either value. */
static void aim_at_false(const case_run *run, pbe_lit lit, witness_query *q) {
  const pbe_expr meaning = pbe_probe_meaning(run->probe, lit);
  const pbe_expr_info *x = pbe_probe_expr(run->probe, meaning);
  if (meaning != 0 && (meaning <= run->c->count || x->kind == PBE_EXPR_THRESHOLD)) {
    q->goals[q->count++] = (witness_goal){meaning, 1, x->lit != lit};
  }
}

static void refute(const case_run *run, const pbe_unproved *gap, valuation *v, uint64_t effort) {
  size_t size = 0;
  while (!gap->is_claim && run->cnf->lits[gap->clause + size] != 0) {
    size++;
  }
  witness_query q = bounds_in_force(run, gap);
  q.goals = cli_alloc(size + 2, sizeof *q.goals);
  for (size_t i = 0; i < size; i++) {
    aim_at_false(run, run->cnf->lits[gap->clause + i], &q);
  }
  if (gap->is_claim) {
    q.goals[q.count++] = (witness_goal){gap->expr, gap->value, true};
    aim_at_false(run, gap->lit, &q);
  }
  const bool found = witness_find(run->c, v, &q, effort);
  free(q.goals);
  if (found) {
    gap_blame(run, gap, v, q.upper < INT64_MAX);
  }
}

static void count_derived(const case_run *run) {
  derivation_tally *tally = &run->verdict->tally;
  const pbe_unproved *last = pbe_probe_unproved(run->probe, PBE_MAX_UNPROVED - 1);
  tally->clauses = run->cnf->clauses;
  tally->derived = last == NULL ? tally->clauses : gap_clauses_before(run, last) + !last->is_claim;
  const pbe_unproved *gap = NULL;
  for (; (gap = pbe_probe_unproved(run->probe, tally->gaps)) != NULL; tally->gaps++) {
    tally->derived -= tally->gaps < PBE_MAX_UNPROVED && !gap->is_claim;
  }
}

static void judge_gaps(const case_run *run) {
  checker *check = run->check;
  derivation_tally *tally = &run->verdict->tally;
  const uint64_t effort = (uint64_t)SEARCH_EFFORT * (check->effort > 1 ? 4 : 1);
  valuation v = valuation_create(run->probe, run->c->count);
  const pbe_unproved *remarkable = NULL;
  for (size_t i = 0; i < tally->gaps && run->verdict->fault == FAULT_NONE; i++) {
    const pbe_unproved *gap = pbe_probe_unproved(run->probe, i);
    const gap_kind kind = unexplained_variable(run, gap) != 0 ? GAP_NO_MEANING : GAP_UNDECIDED;
    remarkable = kind > tally->worst ? gap : remarkable;
    tally->worst = kind > tally->worst ? kind : tally->worst;
    if (kind == GAP_UNDECIDED) {
      refute(run, gap, &v, check->shrinking && i > 0 ? 0 : effort / (i + 1));
    }
  }
  valuation_destroy(&v);
  if (run->verdict->fault == FAULT_NONE && remarkable != NULL && tally->worst > check->remarked) {
    check->remarked = tally->worst;
    gap_remark(run, remarkable, unexplained_variable(run, remarkable));
  }
}

/* Makes the calls of `first` again. Call calls_end either way. */
static bool repeat(const case_run *first, case_run *again, verdict *v, pbe_listen listen) {
  if (!calls_begin(again, first->check, first->c, v)) {
    return false;
  }
  pbe_probe_listen(again->probe, listen);
  return calls_make_clauses(again);
}

/* Recording serves as well as deriving here, since a plugin cannot tell them apart. */
static void compare_with_unheard(const case_run *recorded) {
  verdict own = {0};
  case_run plain;
  const bool made = repeat(recorded, &plain, &own, PBE_LISTEN_OFF);
  if (own.fault != FAULT_NONE) {
    *recorded->verdict = own;
  } else if (made ? !same_clauses(recorded->cnf, plain.cnf) : own.outcome == OUTCOME_DECLINED) {
    verdict_set(recorded->verdict, FAULT_LISTENING, "When the host does not want meanings, %s.",
                made ? "the same call gives other clauses" : "the same call declines");
    if (made) {
      evidence_of_repetition(recorded, plain.cnf);
    }
  }
  calls_end(&plain);
}

static void derive(const case_run *recorded) {
  checker *check = recorded->check;
  const double patience = check->patience;
  case_run derived;
  check->patience *= PATIENCE_FACTOR;
  const bool made = repeat(recorded, &derived, recorded->verdict, PBE_LISTEN_DERIVE);
  check->patience = patience;
  if (made) {
    derived.verdict->tally.stated = states_meanings(&derived);
    count_derived(&derived);
    judge_gaps(&derived);
  }
  calls_end(&derived);
}

/* The host stops listening at an expression that is too large, or has a variable without a meaning.
 * That is no fault: a plugin that knows nothing of meanings can cause either through a block. */
static void note_unheard(const case_run *run, pbe_misuse_kind kind) {
  run->verdict->tally = (derivation_tally){
      .clauses = run->cnf->clauses, .worst = GAP_NO_MEANING, .stated = states_meanings(run)};
  if (run->check->remarked < GAP_NO_MEANING) {
    run->check->remarked = GAP_NO_MEANING;
    if (kind == PBE_MISUSE_NO_MEANING) {
      gap_remark_on_operand(run);
    } else {
      verdict_set(run->verdict, FAULT_NONE, "The range of an expression does not fit 63 bits.");
    }
  }
}

void test_meanings(const case_run *recorded) {
  verdict *v = recorded->verdict;
  pbe_misuse_kind kind = PBE_MISUSE_INVALID;
  const char *misuse = pbe_probe_misuse(recorded->probe, &kind);
  if (misuse != NULL && kind != PBE_MISUSE_INVALID) {
    note_unheard(recorded, kind);
    return;
  }
  if (misuse != NULL) {
    verdict_set(v, FAULT_MISUSE, "In a call that states a meaning or a claim, %s.", misuse);
    return;
  }
  if (recorded->check->repeatable) {
    compare_with_unheard(recorded);
  }
  if (v->fault == FAULT_NONE) {
    derive(recorded);
  }
}
