#include "encode/engine.h"

#include "encode/trace.h"
#include "select/choose.h"

#include <string.h>

enum { LARGEST_SPARE = 1 << 22 };

pbe_status pbe_engine_refresh(pbe_engine *engine) {
  PBE_TRY(pbe_policy_get(engine->context, &engine->policy));
  if (engine->generation != engine->policy->generation) {
    engine->generation = engine->policy->generation;
    pbe_templates_free(&engine->templates);
  }
  return PBE_OK;
}

void pbe_engine_free(pbe_engine *engine) {
  pbe_templates_free(&engine->templates);
  PBE_VEC_FREE(engine->places);
  PBE_VEC_FREE(engine->map);
  PBE_VEC_FREE(engine->spare);
}

void pbe_engine_recycle(pbe_engine *engine, pbe_lits *lits) {
  if (lits->capacity > engine->spare.capacity && lits->capacity <= LARGEST_SPARE) {
    const pbe_lits smaller = engine->spare;
    engine->spare = (pbe_lits){.data = lits->data, .capacity = lits->capacity};
    *lits = smaller;
  }
  PBE_VEC_FREE(*lits);
}

pbe_status pbe_map_inputs(pbe_context *context, const pbe_linear *linear, pbe_lits *map) {
  if (!PBE_RESERVE(*map, linear->count + 2)) {
    return pbe_no_memory(context);
  }
  map->data[0] = 0;
  for (size_t i = 0; i < linear->count; i++) {
    map->data[i + 1] = linear->terms[i].lit;
  }
  map->size = linear->count + 1;
  return PBE_OK;
}

pbe_status pbe_stamp_linear(pbe_engine *engine, const pbe_linear *linear, const pbe_clauses *from,
                            pbe_clauses *to) {
  PBE_TRY(pbe_map_inputs(engine->context, linear, &engine->map));
  if (linear->condition != PBE_TRUE) {
    engine->map.data[engine->map.size++] = linear->condition;
  }
  return pbe_clauses_stamp(engine->context, to, from, &engine->map);
}

static pbe_status encode_by_policy(pbe_engine *engine, const pbe_site *site,
                                   const pbe_linear *linear, size_t step, pbe_clauses *to) {
  engine->encoded += site->whole == NULL;
  const bool reusable = engine->trace == NULL && site->whole == NULL && !engine->policy->asks_line;
  const uint32_t tags = (uint32_t)(site->objective | site->moving << 1 | site->equality << 2 |
                                   site->range << 3 | (linear->condition != PBE_TRUE) << 4);
  pbe_clauses clauses = {0};
  if (reusable && pbe_templates_find(&engine->templates, linear, tags, &clauses)) {
    return pbe_stamp_linear(engine, linear, &clauses, to);
  }
  pbe_status status = pbe_choose(engine, site, linear, step, &clauses, NULL);
  if (status == PBE_OK && reusable &&
      !pbe_templates_add(&engine->templates, linear, tags, &clauses)) {
    status = pbe_no_memory(engine->context);
  }
  if (status == PBE_OK) {
    status = pbe_stamp_linear(engine, linear, &clauses, to);
  }
  pbe_engine_recycle(engine, &clauses.lits);
  return status;
}

pbe_status pbe_encode_halves(pbe_engine *engine, const pbe_site *site, const pbe_linear *range,
                             pbe_clauses *to) {
  pbe_addend *terms = malloc(range->count * sizeof *terms);
  if (terms == NULL) {
    return pbe_no_memory(engine->context);
  }
  pbe_site part = *site;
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
    status = pbe_encode_linear(engine, &part, &half, to);
  }
  free(terms);
  return status;
}

static pbe_status add_clause(pbe_engine *engine, const pbe_linear *linear, pbe_clauses *to) {
  pbe_lits *lits = &engine->map;
  if (!PBE_RESERVE(*lits, linear->count)) {
    return pbe_no_memory(engine->context);
  }
  for (size_t i = 0; i < linear->count; i++) {
    lits->data[i] = -linear->terms[i].lit;
  }
  return pbe_clauses_add(engine->context, to, lits->data, linear->count, linear->condition);
}

static bool has_a_clause_as_half(const pbe_linear *range) {
  const int64_t lightest = range->terms[0].weight;
  return range->lower <= lightest || range->sum - range->upper <= lightest;
}

static pbe_status encode_shape(pbe_engine *engine, const pbe_site *site, const pbe_linear *linear,
                               pbe_shape shape, size_t step, pbe_clauses *to) {
  if (shape == PBE_SHAPE_ALWAYS) {
    return PBE_OK;
  }
  if (shape == PBE_SHAPE_NEVER) {
    return pbe_clauses_add(engine->context, to, NULL, 0, linear->condition);
  }
  if (shape == PBE_SHAPE_CLAUSE) {
    return add_clause(engine, linear, to);
  }
  if (shape == PBE_SHAPE_RANGE && has_a_clause_as_half(linear)) {
    pbe_trace_note(engine->trace, step, "two halves");
    return pbe_encode_halves(engine, site, linear, to);
  }
  return encode_by_policy(engine, site, linear, step, to);
}

pbe_status pbe_encode_linear(pbe_engine *engine, const pbe_site *site, pbe_linear *linear,
                             pbe_clauses *to) {
  const size_t written = linear->count;
  const pbe_shape shape = pbe_normalise(linear);
  const size_t forced = shape == PBE_SHAPE_NEVER ? 0 : written - linear->count;
  const size_t step = pbe_trace_begin(engine->trace, site, linear, shape, forced, to);
  pbe_status status = PBE_OK;
  for (size_t i = 0; i < forced && status == PBE_OK; i++) {
    const pbe_lit lit = -linear->terms[linear->count + i].lit;
    status = pbe_clauses_add(engine->context, to, &lit, 1, linear->condition);
  }
  if (status == PBE_OK) {
    status = encode_shape(engine, site, linear, shape, step, to);
  }
  pbe_trace_end(engine->trace, step, to);
  return status;
}

static pbe_status emit_direct(void *user, pbe_linear *linear, const char *split) {
  const pbe_direct *direct = user;
  pbe_site site = *direct->site;
  if (split != NULL) {
    site.note = split;
    site.weak = true;
  }
  return pbe_encode_linear(direct->engine, &site, linear, direct->to);
}

void pbe_direct_init(pbe_direct *direct, pbe_engine *engine, const pbe_site *site,
                     pbe_clauses *to) {
  *direct = (pbe_direct){.lowering = {.context = engine->context,
                                      .last_var = &to->last_var,
                                      .places = &engine->places,
                                      .emit = emit_direct,
                                      .user = direct},
                         .engine = engine,
                         .site = site,
                         .to = to};
}
