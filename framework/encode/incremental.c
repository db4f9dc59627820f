/* The first bound *opens* an encoder on the sum: it builds its counter or tree once. Each further
 * bound, no larger than that one, then takes only the few clauses that the encoder's `tighten`
 * adds. A larger bound, an encoder that cannot tighten, or a tightening that passes its budget
 * starts a new encoding. The old clauses stay in the formula and stay true.
 *
 * A term heavier than a bound is simply made false under that bound's condition, as an encoder
 * expects no such term. */
#include "encode/incremental.h"

#include "encode/calls.h"
#include "encode/trials.h"

pbe_status pbe_incremental_init(pbe_incremental *inc, pbe_engine *engine, pbe_origin origin,
                                const pbe_linear *sum) {
  *inc = (pbe_incremental){.engine = engine, .origin = origin, .allowed = sum->count};
  inc->origin.moving = true;
  if (!PBE_RESERVE(inc->terms, sum->count + 1) || !PBE_RESERVE(inc->open_terms, sum->count + 1)) {
    return pbe_no_memory(engine->monitor);
  }
  for (; inc->terms.size < sum->count; inc->terms.size++) {
    inc->terms.data[inc->terms.size] = sum->terms[inc->terms.size];
  }
  return PBE_OK;
}

static void close_attempt(pbe_incremental *inc) {
  pbe_attempt_destroy(inc->attempt);
  inc->attempt = NULL;
  pbe_renaming_free(&inc->renaming);
}

void pbe_incremental_reset(pbe_incremental *inc) {
  close_attempt(inc);
  inc->allowed = inc->terms.size;
}

void pbe_incremental_free(pbe_incremental *inc) {
  close_attempt(inc);
  PBE_VEC_FREE(inc->terms);
  PBE_VEC_FREE(inc->open_terms);
  PBE_VEC_FREE(inc->map);
}

static pbe_status forbid_heavy_terms(pbe_incremental *inc, int64_t bound, pbe_lit condition,
                                     pbe_clauses *to) {
  size_t light = inc->allowed;
  for (; light > 0 && inc->terms.data[light - 1].weight > bound; light--) {
    const pbe_lit lit = -inc->terms.data[light - 1].lit;
    PBE_TRY(pbe_clauses_add(inc->engine->monitor, to, &lit, 1, condition));
  }
  inc->allowed = condition == PBE_TRUE ? light : inc->allowed;
  return PBE_OK;
}

/* What a bound asserts of the open terms. */
static pbe_linear at_bound(const pbe_incremental *inc, int64_t bound, pbe_lit condition) {
  pbe_linear linear = inc->open;
  linear.upper = bound / inc->divisor;
  linear.condition = condition;
  linear.facts = inc->facts;
  return linear;
}

/* Moves the clauses of the attempt's last call, which has asserted `now`, into the formula. */
static pbe_status take_clauses(pbe_incremental *inc, const pbe_linear *now, pbe_clauses *to) {
  const pbe_lit condition = now->condition;
  pbe_monitor *monitor = inc->engine->monitor;
  pbe_attempt *attempt = inc->attempt;
  if (condition != PBE_TRUE) {
    PBE_TRY(pbe_clauses_extend_map(monitor, to, &inc->map, attempt->condition - 1));
    if (!PBE_PUSH(inc->map, condition)) {
      return pbe_no_memory(monitor);
    }
  }
  PBE_TRY(pbe_append_encoding(monitor, now, &attempt->out, &inc->map, &inc->renaming, to));
  PBE_VEC_FREE(attempt->out.lits);
  attempt->out.count = 0;
  if (attempt->out.proof != NULL) {
    attempt->premises = pbe_proof_continue(attempt->out.proof);
    attempt->prover->done = 0;
  }
  return PBE_OK;
}

static pbe_status tighten(pbe_incremental *inc, int64_t bound, pbe_lit condition, pbe_clauses *to) {
  pbe_trace *trace = inc->engine->trace;
  const pbe_linear now = at_bound(inc, bound, condition);
  const size_t step = pbe_trace_begin(trace, &inc->origin, &now, PBE_SHAPE_INEQUALITY, 0, to);
  const pbe_attempt *attempt = inc->attempt;
  const pbe_setup setup = {attempt->name, attempt->encoder, NULL, attempt->options};
  pbe_trace_encoder(trace, step, &setup, attempt->constraint.kind);
  pbe_usage_log *usage = &inc->engine->usage;
  const size_t first_part = usage->pending.size;
  const pbe_lit last_given = attempt->out.last_var + (condition != PBE_TRUE);
  pbe_status status = pbe_attempt_tighten(inc->attempt, now.upper, condition != PBE_TRUE);
  if (status == PBE_OK &&
      !pbe_usage_add(usage, attempt->name, first_part,
                     (uint64_t)(attempt->out.last_var - last_given), attempt->out.count)) {
    status = pbe_no_memory(inc->engine->monitor);
  }
  if (status == PBE_OK) {
    status = take_clauses(inc, &now, to);
    pbe_trace_end(trace, step, to);
  } else {
    pbe_trace_drop(trace, step, pbe_trace_size(trace));
    pbe_usage_drop(usage, first_part, usage->pending.size);
  }
  return status;
}

/* The weights are not saturated, for that would hold for this bound alone. */
static pbe_status open_at(pbe_incremental *inc, int64_t bound, pbe_lit condition, pbe_clauses *to) {
  pbe_engine *engine = inc->engine;
  pbe_linear *open = &inc->open;
  *open = (pbe_linear){.terms = inc->open_terms.data, .upper = bound, .condition = condition};
  for (; open->count < inc->allowed && inc->terms.data[open->count].weight <= bound;
       open->count++) {
    open->terms[open->count] = inc->terms.data[open->count];
    open->sum += open->terms[open->count].weight;
  }
  if (open->sum <= bound) {
    return PBE_OK;
  }
  inc->opened_at = open->upper = pbe_max(bound, pbe_min(inc->room, open->sum - 1));
  inc->origin.first_bound = open->upper > bound ? bound : 0;
  inc->divisor = pbe_linear_divide(open);
  engine->encoded++;
  const size_t step =
      pbe_trace_begin(engine->trace, &inc->origin, open, PBE_SHAPE_INEQUALITY, 0, to);
  pbe_clauses clauses = {0};
  const pbe_linear first = at_bound(inc, bound, condition);
  pbe_status status = pbe_run_trials(engine, &inc->origin, open, step, &clauses, &inc->attempt);
  if (status == PBE_OK && inc->attempt == NULL) {
    status = pbe_engine_append(engine, &first, &clauses, to);
  } else if (status == PBE_OK) {
    status = pbe_map_inputs(engine->monitor, open, &inc->map);
    status = status == PBE_OK ? take_clauses(inc, &first, to) : status;
  }
  pbe_clauses_free(&clauses);
  pbe_trace_end(engine->trace, step, to);
  return status;
}

pbe_status pbe_incremental_bound(pbe_incremental *inc, int64_t bound, pbe_lit condition,
                                 pbe_clauses *to) {
  if (inc->attempt != NULL) {
    inc->attempt->suggestions.size = 0;
  }
  if (bound < 0) {
    return pbe_clauses_add(inc->engine->monitor, to, NULL, 0, condition);
  }
  PBE_TRY(forbid_heavy_terms(inc, bound, condition, to));
  if (inc->attempt != NULL && bound <= inc->opened_at) {
    const pbe_status status = tighten(inc, bound, condition, to);
    if (!pbe_did_not_fit(status)) {
      return status;
    }
  }
  close_attempt(inc);
  return open_at(inc, bound, condition, to);
}
