/* A constraint is first brought to normal form. What is then trivial or a clause is written at
 * once. Anything else needs an encoder, unless an earlier constraint of the same shape has left its
 * clauses as a template. */
#include "encode/constraint.h"

#include "encode/parts.h"
#include "encode/trials.h"
#include "normalise/linear_proof.h"

static pbe_status use_template(pbe_engine *engine, const pbe_template *known,
                               const pbe_linear *linear, pbe_clauses *to) {
  for (size_t i = 0; i < known->size_count; i++) {
    if (!PBE_PUSH(engine->usage.pending, known->sizes[i])) {
      return pbe_no_memory(engine->monitor);
    }
  }
  return pbe_engine_append(engine, linear, &known->clauses, to);
}

static pbe_status encode_by_policy(pbe_engine *engine, const pbe_origin *origin,
                                   const pbe_linear *linear, size_t step, pbe_clauses *to) {
  engine->encoded += origin->whole == NULL;
  const bool reusable =
      engine->trace == NULL && origin->whole == NULL && !engine->policy->asks_line;
  /* The features that the terms and bounds do not show. */
  const uint32_t tags = (uint32_t)(origin->objective | origin->moving << 1 | origin->equality << 2 |
                                   origin->range << 3 | (linear->condition != PBE_TRUE) << 4);
  const pbe_template *known =
      reusable ? pbe_templates_find(&engine->templates, linear, tags) : NULL;
  if (known != NULL) {
    return use_template(engine, known, linear, to);
  }
  const pbe_encoding_sizes *sizes = &engine->usage.pending;
  const size_t first = sizes->size;
  pbe_clauses clauses = {0};
  pbe_status status = pbe_run_trials(engine, origin, linear, step, &clauses, NULL);
  const pbe_template made = {*linear, tags, clauses,
                             sizes->size > first ? &sizes->data[first] : NULL, sizes->size - first};
  if (status == PBE_OK && reusable && !pbe_templates_add(&engine->templates, made)) {
    status = pbe_no_memory(engine->monitor);
  }
  if (status == PBE_OK) {
    status = pbe_engine_append(engine, linear, &clauses, to);
  }
  pbe_engine_recycle(engine, &clauses.lits);
  pbe_clauses_free(&clauses);
  return status;
}

/* Then it is always split, since a clause is cheaper than any encoding of that side. */
static bool has_a_clause_as_half(const pbe_linear *range) {
  const int64_t lightest = range->terms[0].weight;
  return range->lower <= lightest || range->sum - range->upper <= lightest;
}

static pbe_status encode_shape(pbe_engine *engine, const pbe_origin *origin,
                               const pbe_linear *linear, pbe_shape shape, size_t step,
                               pbe_clauses *to) {
  if (shape == PBE_SHAPE_ALWAYS) {
    return PBE_OK;
  }
  if (shape == PBE_SHAPE_NEVER) {
    return pbe_clauses_add(engine->monitor, to, NULL, 0, linear->condition);
  }
  if (shape == PBE_SHAPE_CLAUSE) {
    return pbe_clauses_add_nogood(engine->monitor, to, linear);
  }
  if (shape == PBE_SHAPE_RANGE && has_a_clause_as_half(linear)) {
    pbe_trace_note(engine->trace, step, "two halves");
    return pbe_encode_halves(engine, origin, linear, to);
  }
  return encode_by_policy(engine, origin, linear, step, to);
}

pbe_status pbe_encode_linear(pbe_engine *engine, const pbe_origin *origin, pbe_linear *linear,
                             pbe_clauses *to) {
  const size_t written = linear->count;
  const pbe_shape shape = pbe_normalise(linear);
  const size_t forced = shape == PBE_SHAPE_NEVER ? 0 : written - linear->count;
  const size_t step = pbe_trace_begin(engine->trace, origin, linear, shape, forced, to);
  pbe_prove_normal_form(to->proof, linear, shape, written);
  pbe_status status = pbe_proof_status(to->proof);
  for (size_t i = 0; i < forced && status == PBE_OK; i++) {
    const pbe_lit lit = -linear->terms[linear->count + i].lit;
    status = pbe_clauses_add(engine->monitor, to, &lit, 1, linear->condition);
  }
  if (status == PBE_OK) {
    status = encode_shape(engine, origin, linear, shape, step, to);
  }
  pbe_trace_end(engine->trace, step, to);
  return status;
}

pbe_engine pbe_engine_make(pbe_monitor *monitor) {
  return (pbe_engine){.monitor = monitor, .encode_part = pbe_encode_linear};
}
