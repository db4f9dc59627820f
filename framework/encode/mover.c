#include "encode/mover.h"

#include "encode/trace.h"
#include "select/choose.h"

pbe_status pbe_mover_init(pbe_mover *mover, pbe_engine *engine, pbe_site site,
                          const pbe_linear *sum) {
  *mover = (pbe_mover){.engine = engine, .site = site, .allowed = sum->count};
  mover->site.moving = true;
  if (!PBE_RESERVE(mover->terms, sum->count + 1) ||
      !PBE_RESERVE(mover->open_terms, sum->count + 1)) {
    return pbe_no_memory(engine->context);
  }
  for (; mover->terms.size < sum->count; mover->terms.size++) {
    mover->terms.data[mover->terms.size] = sum->terms[mover->terms.size];
  }
  return PBE_OK;
}

static void close_attempt(pbe_mover *mover) {
  pbe_attempt_destroy(mover->attempt);
  mover->attempt = NULL;
}

void pbe_mover_reset(pbe_mover *mover) {
  close_attempt(mover);
  mover->allowed = mover->terms.size;
}

void pbe_mover_free(pbe_mover *mover) {
  close_attempt(mover);
  PBE_VEC_FREE(mover->terms);
  PBE_VEC_FREE(mover->open_terms);
  PBE_VEC_FREE(mover->map);
}

static pbe_status forbid_heavy_terms(pbe_mover *mover, int64_t bound, pbe_lit condition,
                                     pbe_clauses *to) {
  size_t light = mover->allowed;
  for (; light > 0 && mover->terms.data[light - 1].weight > bound; light--) {
    const pbe_lit lit = -mover->terms.data[light - 1].lit;
    PBE_TRY(pbe_clauses_add(mover->engine->context, to, &lit, 1, condition));
  }
  mover->allowed = condition == PBE_TRUE ? light : mover->allowed;
  return PBE_OK;
}

static pbe_status take_clauses(pbe_mover *mover, pbe_lit condition, pbe_clauses *to) {
  pbe_context *context = mover->engine->context;
  pbe_attempt *attempt = mover->attempt;
  if (condition != PBE_TRUE) {
    PBE_TRY(pbe_clauses_cover(context, to, &mover->map, attempt->condition - 1));
    if (!PBE_PUSH(mover->map, condition)) {
      return pbe_no_memory(context);
    }
  }
  PBE_TRY(pbe_clauses_stamp(context, to, &attempt->out, &mover->map));
  PBE_VEC_FREE(attempt->out.lits);
  attempt->out.count = 0;
  return PBE_OK;
}

static pbe_status tighten(pbe_mover *mover, int64_t bound, pbe_lit condition, pbe_clauses *to) {
  pbe_trace *trace = mover->engine->trace;
  pbe_linear now = mover->open;
  now.upper = bound / mover->divisor;
  now.condition = condition;
  const size_t step = pbe_trace_begin(trace, &mover->site, &now, PBE_SHAPE_INEQUALITY, 0, to);
  pbe_trace_encoder(trace, step, mover->attempt);
  pbe_status status = pbe_attempt_tighten(mover->attempt, now.upper, condition != PBE_TRUE);
  if (status == PBE_OK) {
    status = take_clauses(mover, condition, to);
    pbe_trace_end(trace, step, to);
  } else {
    pbe_trace_drop(trace, step, pbe_trace_size(trace));
  }
  return status;
}

/* The weights are not saturated, for that would hold for this bound alone. */
static pbe_status open_at(pbe_mover *mover, int64_t bound, pbe_lit condition, pbe_clauses *to) {
  pbe_engine *engine = mover->engine;
  pbe_linear *open = &mover->open;
  *open = (pbe_linear){.terms = mover->open_terms.data, .upper = bound, .condition = condition};
  for (; open->count < mover->allowed && mover->terms.data[open->count].weight <= bound;
       open->count++) {
    open->terms[open->count] = mover->terms.data[open->count];
    open->sum += open->terms[open->count].weight;
  }
  if (open->sum <= bound) {
    return PBE_OK;
  }
  mover->opened_at = bound;
  mover->divisor = pbe_linear_divide(open);
  engine->encoded++;
  const size_t step =
      pbe_trace_begin(engine->trace, &mover->site, open, PBE_SHAPE_INEQUALITY, 0, to);
  pbe_clauses clauses = {0};
  pbe_status status = pbe_choose(engine, &mover->site, open, step, &clauses, &mover->attempt);
  if (status == PBE_OK && mover->attempt == NULL) {
    status = pbe_stamp_linear(engine, open, &clauses, to);
  } else if (status == PBE_OK) {
    status = pbe_map_inputs(engine->context, open, &mover->map);
    status = status == PBE_OK ? take_clauses(mover, condition, to) : status;
  }
  PBE_VEC_FREE(clauses.lits);
  pbe_trace_end(engine->trace, step, to);
  return status;
}

pbe_status pbe_mover_bound(pbe_mover *mover, int64_t bound, pbe_lit condition, pbe_clauses *to) {
  if (mover->attempt != NULL) {
    mover->attempt->suggestions.size = 0;
  }
  if (bound < 0) {
    return pbe_clauses_add(mover->engine->context, to, NULL, 0, condition);
  }
  PBE_TRY(forbid_heavy_terms(mover, bound, condition, to));
  if (mover->attempt != NULL && bound <= mover->opened_at) {
    const pbe_status status = tighten(mover, bound, condition, to);
    if (!pbe_is_misfit(status)) {
      return status;
    }
  }
  close_attempt(mover);
  return open_at(mover, bound, condition, to);
}
