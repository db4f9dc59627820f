#include "encode/calls.h"

#include "encode/attempt_proof.h"
#include "encode/host.h"

#include <stdio.h>

/* Every literal from `from` on must lie in -last .. last, and the zeros must be just the ends of
 * the clauses. */
static pbe_status check_literals(const pbe_attempt *attempt, size_t from, uint64_t clauses) {
  const pbe_lit *lits = attempt->out.lits.data;
  const uint32_t last = (uint32_t)attempt->out.last_var;
  uint32_t strays = 0;
  uint64_t ends = 0;
  /* Counting a slice in 32 bits lets the compiler take several literals at once. */
  for (size_t at = from, size = attempt->out.lits.size; at < size;) {
    uint32_t zeros = 0;
    for (const size_t end = size - at < UINT32_MAX ? size : at + UINT32_MAX; at < end; at++) {
      strays |= (uint32_t)lits[at] + last > 2 * last;
      zeros += lits[at] == 0;
    }
    ends += zeros;
  }
  if (strays == 0 && ends == clauses) {
    return PBE_OK;
  }
  pbe_lit stray = 0;
  for (size_t i = from; stray == 0 && i < attempt->out.lits.size; i++) {
    stray = (uint32_t)lits[i] + last > 2 * last ? lits[i] : 0;
  }
  return PBE_FAIL(attempt->engine->monitor, PBE_ERROR_PLUGIN,
                  "%s adds a clause with the literal %d, which is neither an input nor a fresh "
                  "variable",
                  attempt->encoder->name, stray);
}

typedef struct mark {
  size_t size;
  uint64_t clauses;
} mark;

static mark enter(pbe_attempt *attempt, bool conditional, bool listens) {
  attempt->condition = conditional ? ++attempt->out.last_var : PBE_TRUE;
  attempt->suggestions.size = 0;
  pbe_host_enter(attempt, listens);
  return (mark){attempt->out.lits.size, attempt->out.count};
}

/* The call asserts these bounds. */
static void tell_prover(const pbe_attempt *attempt, int64_t lower, int64_t upper) {
  if (attempt->prover != NULL) {
    pbe_prover_begin(attempt->prover, lower, upper, attempt->condition,
                     attempt->builder.condition != attempt->condition, attempt->premises);
  }
}

static pbe_status leave(pbe_attempt *attempt, pbe_result result, mark start) {
  pbe_host_leave(attempt);
  if (attempt->builder.stopped) {
    return attempt->status;
  }
  if (result == PBE_DONE) {
    attempt->status = check_literals(attempt, start.size, attempt->out.count - start.clauses);
    attempt->status = attempt->status == PBE_OK ? pbe_attempt_prove(attempt) : attempt->status;
  } else {
    attempt->status = PBE_ERROR_DECLINED;
    if (attempt->reason[0] == '\0') {
      snprintf(attempt->reason, sizeof attempt->reason, "gave up without a reason");
    }
  }
  return attempt->status;
}

static pbe_status put_condition_on_all(pbe_attempt *attempt) {
  pbe_lits *lits = &attempt->out.lits;
  size_t to = lits->size + attempt->out.count;
  if (!PBE_RESERVE(*lits, to)) {
    return pbe_no_memory(attempt->engine->monitor);
  }
  for (size_t i = 0; attempt->prover != NULL && i < attempt->prover->gaps.size; i++) {
    size_t *place = &attempt->prover->gaps.data[i].clause;
    for (size_t before = *place; before-- > 0;) {
      *place += lits->data[before] == 0;
    }
  }
  size_t from = lits->size;
  lits->size = to;
  while (from > 0) {
    const pbe_lit lit = lits->data[--from];
    lits->data[--to] = lit;
    if (lit == 0) {
      lits->data[--to] = -attempt->condition;
    }
  }
  return PBE_OK;
}

pbe_status pbe_attempt_encode(pbe_attempt *attempt, bool conditional) {
  const bool marks = (attempt->encoder->abilities & PBE_CAN_CONDITION) != 0;
  const mark start = enter(attempt, conditional, true);
  attempt->builder.condition = marks ? attempt->condition : PBE_TRUE;
  tell_prover(attempt, attempt->constraint.lower, attempt->constraint.bound);
  PBE_TRY(leave(attempt, attempt->encoder->encode(&attempt->builder, &attempt->constraint), start));
  if (attempt->prover != NULL) {
    pbe_prover_finish(attempt->prover);
  }
  return conditional && !marks ? put_condition_on_all(attempt) : PBE_OK;
}

pbe_status pbe_attempt_estimate(pbe_attempt *attempt, uint64_t *clauses) {
  const mark start = enter(attempt, false, false);
  const pbe_result result =
      attempt->encoder->estimate(&attempt->builder, &attempt->constraint, clauses);
  return leave(attempt, result, start);
}

pbe_status pbe_attempt_open(pbe_attempt *attempt) {
  const mark start = enter(attempt, false, true);
  const pbe_result result =
      attempt->encoder->open(&attempt->builder, &attempt->constraint, &attempt->state);
  return leave(attempt, result, start);
}

pbe_status pbe_attempt_tighten(pbe_attempt *attempt, int64_t bound, bool conditional) {
  const mark start = enter(attempt, conditional, true);
  attempt->builder.condition = attempt->condition;
  tell_prover(attempt, 0, bound);
  return leave(attempt, attempt->encoder->tighten(&attempt->builder, attempt->state, bound), start);
}
