#include "encode/attempt.h"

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

static bool listen(pbe_attempt *attempt) {
  const pbe_engine *engine = attempt->engine;
  if (engine->listen == PBE_LISTEN_OFF) {
    return true;
  }
  if (engine->listen == PBE_LISTEN_DERIVE &&
      (attempt->out.proof = pbe_proof_create(engine->monitor)) == NULL) {
    return false;
  }
  attempt->premises = PBE_UPPER_PREMISE;
  attempt->prover = pbe_prover_create(&attempt->constraint, attempt->out.proof, engine->probes);
  return attempt->prover != NULL;
}

pbe_status pbe_attempt_create(pbe_engine *engine, const pbe_origin *origin, const pbe_setup *setup,
                              const pbe_linear *linear, pbe_budget budget, pbe_attempt **attempt) {
  pbe_attempt *made = *attempt = calloc(1, sizeof *made);
  if (made == NULL) {
    return pbe_no_memory(engine->monitor);
  }
  made->engine = engine;
  made->encoder = setup->encoder;
  made->name = setup->name;
  made->budget = budget;
  made->out.last_var = (pbe_lit)linear->count;
  made->out.lits = engine->spare;
  engine->spare = (pbe_lits){0};
  made->condition = PBE_TRUE;
  made->origin = (pbe_origin){.line = origin->line,
                              .depth = origin->depth + 1,
                              .objective = origin->objective,
                              .note = "handed back by the encoder",
                              .whole = origin,
                              .terms = linear->terms,
                              .count = linear->count,
                              .delegator = setup->encoder};
  for (size_t i = 0; i < setup->encoder->option_count; i++) {
    made->options[i] = setup->options[i];
  }
  if (!state_constraint(made, linear) || !listen(made)) {
    pbe_attempt_destroy(made);
    *attempt = NULL;
    return pbe_no_memory(engine->monitor);
  }
  return PBE_OK;
}

void pbe_attempt_destroy(pbe_attempt *attempt) {
  if (attempt != NULL) {
    pbe_scratch_free(&attempt->scratch);
    pbe_engine_recycle(attempt->engine, &attempt->out.lits);
    pbe_clauses_free(&attempt->out);
    pbe_prover_destroy(attempt->prover);
    PBE_VEC_FREE(attempt->suggestions);
    free(attempt);
  }
}
