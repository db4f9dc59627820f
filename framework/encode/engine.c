#include "encode/engine.h"

#include "normalise/linear_proof.h"

enum { LARGEST_SPARE = 1 << 22 };

void pbe_engine_use(pbe_engine *engine, const pbe_policy *policy) {
  engine->policy = policy;
  if (engine->generation != policy->generation) {
    engine->generation = policy->generation;
    pbe_templates_free(&engine->templates);
  }
}

void pbe_engine_free(pbe_engine *engine) {
  pbe_templates_free(&engine->templates);
  PBE_VEC_FREE(engine->positions);
  PBE_VEC_FREE(engine->usage.pending);
  PBE_VEC_FREE(engine->map);
  PBE_VEC_FREE(engine->left_out);
  PBE_VEC_FREE(engine->spare);
  PBE_VEC_FREE(engine->spare_candidates);
  PBE_VEC_FREE(engine->spare_records);
}

void pbe_engine_recycle(pbe_engine *engine, pbe_lits *lits) {
  if (lits->capacity > engine->spare.capacity && lits->capacity <= LARGEST_SPARE) {
    const pbe_lits smaller = engine->spare;
    engine->spare = (pbe_lits){.data = lits->data, .capacity = lits->capacity};
    *lits = smaller;
  }
  PBE_VEC_FREE(*lits);
}

pbe_status pbe_map_inputs(pbe_monitor *monitor, const pbe_linear *linear, pbe_lits *map) {
  if (!PBE_RESERVE(*map, linear->count + 2)) {
    return pbe_no_memory(monitor);
  }
  map->data[0] = 0;
  for (size_t i = 0; i < linear->count; i++) {
    map->data[i + 1] = linear->terms[i].lit;
  }
  map->size = linear->count + 1;
  return PBE_OK;
}

/* The proof goes first, since the sink may need it. */
pbe_status pbe_append_encoding(pbe_monitor *monitor, const pbe_linear *linear,
                               const pbe_clauses *from, pbe_lits *map, pbe_renaming *renaming,
                               pbe_clauses *to) {
  if (to->proof != NULL) {
    pbe_id premises[2];
    pbe_premises(to->proof, *linear, premises);
    PBE_TRY(pbe_clauses_extend_map(monitor, to, map, from->last_var));
    if (to->last_var >= PBE_EXTENSION) {
      return PBE_FAIL(monitor, PBE_ERROR_LIMIT, "a proof allows fewer than %d variables",
                      PBE_EXTENSION);
    }
    PBE_TRY(from->proof->status);
    pbe_proof_append(to->proof, from->proof, map->data, premises, renaming);
    PBE_TRY(to->proof->status);
  }
  return pbe_clauses_append(monitor, to, from, map);
}

pbe_status pbe_engine_append(pbe_engine *engine, const pbe_linear *linear, const pbe_clauses *from,
                             pbe_clauses *to) {
  PBE_TRY(pbe_map_inputs(engine->monitor, linear, &engine->map));
  if (linear->condition != PBE_TRUE) {
    engine->map.data[engine->map.size++] = linear->condition;
  }
  pbe_renaming renaming = {0};
  const pbe_status status =
      pbe_append_encoding(engine->monitor, linear, from, &engine->map, &renaming, to);
  pbe_renaming_free(&renaming);
  return status;
}
