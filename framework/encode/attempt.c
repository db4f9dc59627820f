#include "encode/attempt.h"

#include "encode/host.h"

#include <stdio.h>
#include <string.h>

/* Numbers the groups from 0, a term without one getting its own. */
static bool number_groups(pbe_attempt *attempt, const pbe_linear *linear) {
  const uint32_t largest = pbe_linear_last_group(linear);
  if (largest == 0) {
    return true;
  }
  pbe_scratch *scratch = &attempt->scratch;
  uint32_t *groups = pbe_scratch_resize(scratch, NULL, linear->count * sizeof *groups);
  uint32_t *numbers = pbe_scratch_resize(scratch, NULL, ((size_t)largest + 1) * sizeof *numbers);
  if (groups == NULL || numbers == NULL) {
    return false;
  }
  uint32_t count = 0;
  for (size_t i = 0; i < linear->count; i++) {
    const uint32_t group = linear->terms[i].group;
    if (group == 0 || numbers[group] == 0) {
      numbers[group] = ++count;
    }
    groups[i] = numbers[group] - 1;
  }
  pbe_scratch_release(scratch, numbers);
  if (count < linear->count) {
    attempt->constraint.groups = groups;
    attempt->constraint.group_count = count;
  }
  return true;
}

static bool state_constraint(pbe_attempt *attempt, const pbe_linear *linear) {
  pbe_term *terms = pbe_scratch_resize(&attempt->scratch, NULL, linear->count * sizeof *terms);
  if (terms == NULL) {
    return false;
  }
  for (size_t i = 0; i < linear->count; i++) {
    terms[i] = (pbe_term){linear->terms[i].weight, (pbe_lit)i + 1};
  }
  attempt->constraint = (pbe_constraint){.terms = terms,
                                         .count = linear->count,
                                         .bound = linear->upper,
                                         .lower = linear->lower,
                                         .sum = linear->sum,
                                         .kind = pbe_linear_kind(linear)};
  return !(attempt->encoder->abilities & PBE_CAN_GROUP) || number_groups(attempt, linear);
}

pbe_status pbe_attempt_create(pbe_engine *engine, const pbe_site *site, const pbe_setup *setup,
                              const pbe_linear *linear, pbe_budget budget, pbe_attempt **attempt) {
  pbe_attempt *made = *attempt = calloc(1, sizeof *made);
  if (made == NULL) {
    return pbe_no_memory(engine->context);
  }
  made->engine = engine;
  made->encoder = setup->encoder;
  made->budget = budget;
  made->out.last_var = (pbe_lit)linear->count;
  made->out.lits = engine->spare;
  engine->spare = (pbe_lits){0};
  made->condition = PBE_TRUE;
  made->site = (pbe_site){.line = site->line,
                          .depth = site->depth + 1,
                          .objective = site->objective,
                          .note = "handed back by the encoder",
                          .whole = site,
                          .terms = linear->terms,
                          .count = linear->count,
                          .delegator = setup->encoder};
  for (size_t i = 0; i < setup->encoder->option_count; i++) {
    made->options[i] = setup->options[i];
  }
  if (!state_constraint(made, linear)) {
    pbe_attempt_destroy(made);
    *attempt = NULL;
    return pbe_no_memory(engine->context);
  }
  return PBE_OK;
}

void pbe_attempt_destroy(pbe_attempt *attempt) {
  if (attempt != NULL) {
    pbe_scratch_free(&attempt->scratch);
    pbe_engine_recycle(attempt->engine, &attempt->out.lits);
    PBE_VEC_FREE(attempt->suggestions);
    free(attempt);
  }
}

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
  return PBE_FAIL(attempt->engine->context, PBE_ERROR_PLUGIN,
                  "%s adds a clause with the literal %d, which is neither an input nor a fresh "
                  "variable",
                  attempt->encoder->name, stray);
}

typedef struct mark {
  size_t size;
  uint64_t clauses;
} mark;

static mark enter(pbe_attempt *attempt, bool conditional) {
  attempt->condition = conditional ? ++attempt->out.last_var : PBE_TRUE;
  attempt->suggestions.size = 0;
  pbe_host_enter(attempt);
  return (mark){attempt->out.lits.size, attempt->out.count};
}

static pbe_status leave(pbe_attempt *attempt, pbe_result result, mark start) {
  pbe_host_leave(attempt);
  if (attempt->builder.stopped) {
    return attempt->status;
  }
  if (result == PBE_DONE) {
    attempt->status = check_literals(attempt, start.size, attempt->out.count - start.clauses);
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
    return pbe_no_memory(attempt->engine->context);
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
  const mark start = enter(attempt, conditional);
  attempt->builder.condition = marks ? attempt->condition : PBE_TRUE;
  PBE_TRY(leave(attempt, attempt->encoder->encode(&attempt->builder, &attempt->constraint), start));
  return conditional && !marks ? put_condition_on_all(attempt) : PBE_OK;
}

pbe_status pbe_attempt_estimate(pbe_attempt *attempt, uint64_t *clauses) {
  const mark start = enter(attempt, false);
  const pbe_result result =
      attempt->encoder->estimate(&attempt->builder, &attempt->constraint, clauses);
  return leave(attempt, result, start);
}

pbe_status pbe_attempt_open(pbe_attempt *attempt) {
  const mark start = enter(attempt, false);
  const pbe_result result =
      attempt->encoder->open(&attempt->builder, &attempt->constraint, &attempt->state);
  return leave(attempt, result, start);
}

pbe_status pbe_attempt_tighten(pbe_attempt *attempt, int64_t bound, bool conditional) {
  const mark start = enter(attempt, conditional);
  attempt->builder.condition = attempt->condition;
  return leave(attempt, attempt->encoder->tighten(&attempt->builder, attempt->state, bound), start);
}
