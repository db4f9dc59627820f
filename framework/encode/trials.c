/* A trial is one candidate's run on the constraint. A candidate is an encoder or, for a range, the
 * split into two halves. Under `pick = first`, a rule's candidates run in order until one fits its
 * budget. Under `pick = smallest` all run, and two things keep that cheap:
 *
 * - An encoder is stopped as soon as it has more clauses than the best so far. The list is taken
 *   from its end, where a policy puts an encoder that always finishes quickly.
 * - An encoder that has an `estimate` only counts its clauses, and makes them if it wins. That does
 *   not apply to a moving bound, whose encoder must stay open.
 *
 * Of equal sizes the earlier in the list wins. If no candidate of a rule fits, those of a later
 * rule get their turn; pbe_select lists such only after a rule with `otherwise = next`. */
#include "encode/trials.h"

#include "encode/attempt_proof.h"
#include "encode/calls.h"
#include "encode/parts.h"
#include "normalise/linear_proof.h"

#include <stdio.h>

/* What one trial leaves: clauses, an open attempt, or only an estimate. */
typedef struct outcome {
  size_t trial; /* the index of its record */
  uint64_t size;
  bool estimated;
  pbe_clauses clauses;
  pbe_attempt *open_attempt;
} outcome;

typedef struct choice {
  pbe_engine *engine;
  const pbe_origin *origin;
  const pbe_linear *linear;
  size_t step;
  size_t first_size; /* where its parts begin among the pending sizes */
  bool keeps_open;
  pbe_records records; /* one for each trial */
  bool found;
  outcome best;
} choice;

static void drop(outcome *result) {
  pbe_clauses_free(&result->clauses);
  pbe_attempt_destroy(result->open_attempt);
  result->open_attempt = NULL;
}

/* The halves are encoded over variables of their own, so that the result is like an attempt's. */
static pbe_status run_halves(const choice *c, outcome *result) {
  const pbe_linear *linear = c->linear;
  pbe_linear local = *linear;
  local.terms = malloc(linear->count * sizeof *local.terms);
  if (local.terms == NULL) {
    return pbe_no_memory(c->engine->monitor);
  }
  for (size_t i = 0; i < linear->count; i++) {
    local.terms[i] = linear->terms[i];
    local.terms[i].lit = (pbe_lit)i + 1;
  }
  result->clauses.last_var = (pbe_lit)linear->count;
  if (linear->condition != PBE_TRUE) {
    local.condition = ++result->clauses.last_var;
  }
  if (c->engine->listen == PBE_LISTEN_DERIVE) {
    if ((result->clauses.proof = pbe_proof_create(c->engine->monitor)) == NULL) {
      free(local.terms);
      return pbe_no_memory(c->engine->monitor);
    }
    pbe_take_facts(result->clauses.proof, &local,
                   (const pbe_id[]){PBE_UPPER_PREMISE, PBE_LOWER_PREMISE}, true);
  }
  pbe_origin origin = *c->origin;
  origin.whole = c->origin;
  origin.terms = linear->terms;
  origin.count = linear->count;
  const pbe_status status = pbe_encode_halves(c->engine, &origin, &local, &result->clauses);
  result->size = result->clauses.count;
  free(local.terms);
  return status;
}

/* An encoder that cannot tighten gets a cardinality constraint at its first bound instead. */
static pbe_status narrow(pbe_attempt *attempt, int64_t bound) {
  attempt->constraint.bound = bound;
  attempt->constraint.kind = bound == 1 ? PBE_KIND_AMO : PBE_KIND_CARDINALITY;
  if ((attempt->encoder->kinds & attempt->constraint.kind) != 0) {
    return PBE_OK;
  }
  snprintf(attempt->reason, sizeof attempt->reason, "cannot tighten, and takes no bound of 1");
  return PBE_ERROR_DECLINED;
}

static pbe_status run_attempt(const choice *c, pbe_attempt *attempt, outcome *result) {
  const bool conditional = c->linear->condition != PBE_TRUE;
  if (result->estimated) {
    return pbe_attempt_estimate(attempt, &result->size);
  }
  const int64_t bound = c->origin->first_bound > 0 ? c->origin->first_bound : c->linear->upper;
  if (c->keeps_open && attempt->encoder->open != NULL) {
    PBE_TRY(pbe_attempt_open(attempt));
    PBE_TRY(pbe_attempt_tighten(attempt, bound, conditional));
    result->open_attempt = attempt;
  } else {
    PBE_TRY(bound < c->linear->upper ? narrow(attempt, bound) : PBE_OK);
    PBE_TRY(pbe_attempt_encode(attempt, conditional));
    result->clauses = attempt->out;
    attempt->out.lits = (pbe_lits){0};
    attempt->out.proof = NULL;
  }
  result->size = attempt->out.count;
  return PBE_OK;
}

/* Runs the encoder, which need not go on past the best size so far, and writes the record. */
static pbe_status run_encoder(choice *c, outcome *result) {
  pbe_record *record = &c->records.data[result->trial];
  pbe_budget budget = record->candidate.budget;
  const bool capped = c->found && c->best.size < budget.clauses;
  budget.clauses = capped ? c->best.size : budget.clauses;
  pbe_attempt *attempt = NULL;
  PBE_TRY(pbe_attempt_create(c->engine, c->origin, record->candidate.setup, c->linear, budget,
                             &attempt));
  pbe_status status = run_attempt(c, attempt, result);
  if (status == PBE_OK && result->size > budget.clauses && !capped) {
    status = PBE_ERROR_BUDGET;
    pbe_record_too_large(record, result->size, budget);
  } else if (capped && attempt->out_of_clauses) {
    pbe_record_set(record, PBE_VERDICT_LARGER, "stopped at the size of a smaller one");
  } else if (pbe_did_not_fit(status)) {
    pbe_record_failure(record, status, attempt->reason);
  }
  if (attempt->unproved) {
    const pbe_status named =
        pbe_attempt_leave_out(attempt, record->candidate.rule, c->origin->line);
    status = named == PBE_OK ? status : named;
  }
  if (result->open_attempt == NULL) {
    pbe_attempt_destroy(attempt);
  }
  return status;
}

static bool is_split(const pbe_record *record) { return record->candidate.setup == NULL; }

static pbe_status run(choice *c, outcome *result) {
  pbe_record *record = &c->records.data[result->trial];
  if (is_split(record)) {
    const pbe_status status = run_halves(c, result);
    if (pbe_did_not_fit(status)) {
      pbe_record_failure(record, status, c->engine->failure);
    }
    return status;
  }
  if (!(record->candidate.setup->encoder->kinds & pbe_linear_kind(c->linear))) {
    pbe_record_set(record, PBE_VERDICT_DECLINED, "does not take this kind of constraint");
    return PBE_ERROR_DECLINED;
  }
  const pbe_status status = run_encoder(c, result);
  if (status != PBE_ERROR_DECLINED || !result->estimated) {
    return status;
  }
  result->estimated = false; /* it may have declined only to estimate */
  return run_encoder(c, result);
}

/* Makes `result` the best if it fits and is no larger. That it does not fit is no error here. */
static pbe_status compete(choice *c, outcome result) {
  const size_t first_part = pbe_trace_size(c->engine->trace);
  pbe_usage_log *usage = &c->engine->usage;
  const size_t first_size = usage->pending.size;
  const pbe_status status = run(c, &result);
  if (status == PBE_OK) {
    /* The verdict of the one that wins in the end is set anew. */
    pbe_record_set(&c->records.data[result.trial], PBE_VERDICT_LARGER, "another is no larger");
    c->records.data[result.trial].clauses = result.size;
  }
  if (status == PBE_OK && (!c->found || result.size <= c->best.size)) {
    pbe_trace_drop(c->engine->trace, c->step + 1, first_part);
    pbe_usage_drop(usage, c->first_size, first_size);
    drop(&c->best);
    c->best = result;
    c->found = true;
    return PBE_OK;
  }
  pbe_trace_drop(c->engine->trace, first_part, pbe_trace_size(c->engine->trace));
  pbe_usage_drop(usage, first_size, usage->pending.size);
  drop(&result);
  return pbe_did_not_fit(status) ? PBE_OK : status;
}

static bool can_estimate(const choice *c, size_t trial) {
  const pbe_record *record = &c->records.data[trial];
  return !is_split(record) && record->candidate.setup->encoder->estimate != NULL && !c->keeps_open;
}

/* Keeps the smallest of the trials from `first` on. */
static pbe_status compare(choice *c, size_t first, bool may_estimate) {
  for (size_t trial = c->records.size; trial-- > first;) {
    PBE_TRY(
        compete(c, (outcome){.trial = trial, .estimated = may_estimate && can_estimate(c, trial)}));
  }
  return PBE_OK;
}

static pbe_status pick_among(choice *c, size_t first) {
  PBE_TRY(compare(c, first, c->records.size - first > 1));
  if (!c->found || !c->best.estimated) {
    return PBE_OK;
  }
  c->found = false;
  PBE_TRY(compete(c, (outcome){.trial = c->best.trial}));
  /* Making the clauses may pass a budget that counting did not. Then all compete by real runs. */
  return c->found ? PBE_OK : compare(c, first, false);
}

static pbe_status count_usage(const choice *c, const pbe_setup *setup) {
  const pbe_clauses *made =
      c->best.open_attempt != NULL ? &c->best.open_attempt->out : &c->best.clauses;
  const uint64_t given = c->linear->count + (c->linear->condition != PBE_TRUE);
  return pbe_usage_add(&c->engine->usage, setup->name, c->first_size,
                       (uint64_t)made->last_var - given, made->count)
             ? PBE_OK
             : pbe_no_memory(c->engine->monitor);
}

static pbe_status try_candidates(choice *c, const pbe_candidates *candidates) {
  pbe_engine *engine = c->engine;
  for (size_t first = 0; !c->found && first < candidates->size; first = c->records.size) {
    /* These compete together: one candidate, or under `pick = smallest` all of the rule's. */
    const pbe_rule *rule = candidates->data[first].rule;
    do {
      const pbe_record record = {.candidate = candidates->data[c->records.size]};
      if (!PBE_PUSH(c->records, record)) {
        return pbe_no_memory(engine->monitor);
      }
    } while (rule->smallest && c->records.size < candidates->size &&
             candidates->data[c->records.size].rule == rule);
    PBE_TRY(pick_among(c, first));
  }
  if (!c->found) {
    return pbe_records_fail(&c->records, c->linear, c->origin, engine->file, engine->monitor,
                            engine->failure);
  }
  pbe_record *winner = &c->records.data[c->best.trial];
  pbe_record_set(winner, PBE_VERDICT_CHOSEN,
                 winner->candidate.rule->smallest ? "the fewest clauses" : "the first that fits");
  return is_split(winner) ? PBE_OK : count_usage(c, winner->candidate.setup);
}

pbe_status pbe_run_trials(pbe_engine *engine, const pbe_origin *origin, const pbe_linear *linear,
                          size_t step, pbe_clauses *clauses, pbe_attempt **open_attempt) {
  pbe_features features;
  pbe_candidates candidates = engine->spare_candidates;
  engine->spare_candidates = (pbe_candidates){0};
  if (!pbe_features_measure(linear, origin, engine->pb_constraints, &engine->positions,
                            &features) ||
      !pbe_select(engine->policy, &features, origin, linear->lower > 0, &candidates)) {
    PBE_VEC_FREE(candidates);
    return pbe_no_memory(engine->monitor);
  }
  choice c = {
      engine, origin, linear, step, engine->usage.pending.size, .keeps_open = open_attempt != NULL};
  c.records = engine->spare_records;
  engine->spare_records = (pbe_records){0};
  const pbe_status status = try_candidates(&c, &candidates);
  pbe_trace_choice(engine->trace, step, &features, &c.records);
  /* A part of this constraint may have left spares of its own meanwhile. */
  free(engine->spare_candidates.data);
  free(engine->spare_records.data);
  candidates.size = c.records.size = 0;
  engine->spare_candidates = candidates;
  engine->spare_records = c.records;
  if (status != PBE_OK) {
    drop(&c.best);
    return status;
  }
  *clauses = c.best.clauses;
  if (open_attempt != NULL) {
    *open_attempt = c.best.open_attempt;
  }
  return PBE_OK;
}
