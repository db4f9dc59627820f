#include "encode/parts.h"

#include "normalise/convert.h"

#include <string.h>

typedef struct target {
  pbe_engine *engine;
  const pbe_origin *origin;
  pbe_clauses *to;
  const pbe_stated *stated; /* or NULL */
  pbe_lit last_var;         /* at first */
} target;

static pbe_status emit(void *user, pbe_linear *linear, const char *split) {
  const target *t = user;
  pbe_origin origin = *t->origin;
  if (t->stated != NULL && t->stated->prove != NULL) {
    PBE_TRY(t->stated->prove(t->stated->prover, linear, t->to->last_var == t->last_var));
  }
  if (split != NULL) {
    origin.note = split;
    origin.weak = true;
  }
  return t->engine->encode_part(t->engine, &origin, linear, t->to);
}

static pbe_converter converter_for(target *t) {
  return (pbe_converter){.monitor = t->engine->monitor,
                         .last_var = &t->to->last_var,
                         .positions = &t->engine->positions,
                         .emit = emit,
                         .user = t};
}

static pbe_status convert_stated(pbe_converter *converter, pbe_stated stated) {
  pbe_lit condition = PBE_TRUE;
  PBE_TRY(pbe_convert_and(converter, stated.conditions, stated.condition_count, &condition));
  PBE_TRY(pbe_convert(converter, stated.sum, stated.bounds, condition));
  stated.bounds.negated = !stated.bounds.negated;
  return stated.both_ways ? pbe_convert(converter, stated.sum, stated.bounds, -condition) : PBE_OK;
}

pbe_status pbe_encode_stated(pbe_engine *engine, const pbe_origin *origin, pbe_stated stated,
                             pbe_clauses *to) {
  target t = {engine, origin, to, &stated, to->last_var};
  pbe_converter converter = converter_for(&t);
  const pbe_status status = convert_stated(&converter, stated);
  PBE_VEC_FREE(converter.terms);
  return status;
}

pbe_status pbe_encode_big(pbe_engine *engine, const pbe_origin *origin, pbe_raw sum,
                          pbe_relation relation, const mpz_t bound, pbe_lit condition, pbe_id given,
                          pbe_clauses *to) {
  target t = {engine, origin, .to = to};
  pbe_converter converter = converter_for(&t);
  converter.proof = to->proof;
  converter.given[relation == PBE_GE] = given;
  const pbe_status status = pbe_convert_big(&converter, sum, relation, bound, condition);
  PBE_VEC_FREE(converter.terms);
  return status;
}

pbe_status pbe_encode_halves(pbe_engine *engine, const pbe_origin *origin, const pbe_linear *range,
                             pbe_clauses *to) {
  pbe_addend *terms = malloc(range->count * sizeof *terms);
  if (terms == NULL) {
    return pbe_no_memory(engine->monitor);
  }
  pbe_origin part = *origin;
  part.depth++;
  part.range = true;
  part.equality = range->lower == range->upper;
  pbe_status status = PBE_OK;
  for (uint32_t side = 0; side < 2 && status == PBE_OK; side++) {
    pbe_linear half = *range;
    half.terms = memcpy(terms, range->terms, range->count * sizeof *terms);
    half.lower = side == 0 ? 0 : range->lower;
    half.upper = side == 0 ? range->upper : range->sum;
    part.note = side == 0 ? "upper half" : "lower half";
    status = engine->encode_part(engine, &part, &half, to);
  }
  free(terms);
  return status;
}
