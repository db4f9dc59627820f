#include "optimise/relaxed_cost.h"

/* An encoder that builds all of its outputs at once should not be asked for many more than are
 * needed. A counter is opened for this many, or four times its bound, and anew if that is too few.
 */
enum { FIRST_ROOM = 32 };

static pbe_status add_term(pbe_relaxed_cost *cost, pbe_cost_term term) {
  return PBE_PUSH(cost->terms, term) ? PBE_OK : pbe_no_memory(cost->engine->monitor);
}

pbe_status pbe_relaxed_cost_start(pbe_relaxed_cost *cost, const pbe_linear *linear) {
  cost->proved.proof = cost->out->proof;
  for (size_t i = 0; i < linear->count; i++) {
    PBE_TRY(add_term(cost, (pbe_cost_term){linear->terms[i].weight, linear->terms[i].lit, NULL}));
  }
  return PBE_OK;
}

void pbe_relaxed_cost_free(pbe_relaxed_cost *cost) {
  for (size_t i = 0; i < cost->counters.size; i++) {
    pbe_incremental_free(&cost->counters.data[i]->encoding);
    free(cost->counters.data[i]);
  }
  PBE_VEC_FREE(cost->terms);
  PBE_VEC_FREE(cost->counters);
  PBE_VEC_FREE(cost->waiting);
  PBE_VEC_FREE(cost->members);
  PBE_VEC_FREE(cost->inputs);
  PBE_VEC_FREE(cost->proved.cores);
}

pbe_status pbe_relaxed_cost_add_core(pbe_relaxed_cost *cost, const uint32_t *terms, size_t count,
                                     int64_t least) {
  if (!PBE_RESERVE(cost->members, cost->members.size + count) ||
      !PBE_RESERVE(cost->waiting, cost->waiting.size + 1)) {
    return pbe_no_memory(cost->engine->monitor);
  }
  int64_t weight = INT64_MAX;
  for (size_t i = 0; i < count; i++) {
    weight = pbe_min(weight, cost->terms.data[terms[i]].weight);
  }
  for (size_t i = 0; i < count; i++) {
    cost->terms.data[terms[i]].weight -= weight;
    cost->members.data[cost->members.size++] = terms[i];
  }
  pbe_term *lits = cost->out->proof == NULL ? NULL : pbe_fact_terms(cost->out->proof, count);
  if (lits != NULL) {
    for (size_t i = 0; i < count; i++) {
      lits[i] = (pbe_term){1, cost->terms.data[terms[i]].lit};
    }
    pbe_prove_core(&cost->proved, lits, count, least, weight);
  }
  cost->constant += least * weight;
  cost->waiting.data[cost->waiting.size++] = (pbe_waiting_core){cost->members.size, weight, least};
  return PBE_OK;
}

static int64_t outputs_left(const pbe_core_counter *counter) {
  return (int64_t)counter->encoding.terms.size - 1 - counter->reached;
}

static pbe_status add_output(pbe_relaxed_cost *cost, pbe_core_counter *counter) {
  pbe_incremental *encoding = &counter->encoding;
  pbe_lit output = 0;
  PBE_TRY(pbe_new_variable(cost->engine->monitor, &cost->out->last_var, &output));
  encoding->facts = pbe_prove_output(&cost->proved, counter->core, output);
  encoding->room = pbe_max(FIRST_ROOM, 4 * ++counter->reached);
  const pbe_status status = pbe_incremental_bound(encoding, counter->reached, -output, cost->out);
  cost->failed = status != PBE_OK;
  PBE_TRY(status);
  counter->last = (uint32_t)cost->terms.size;
  if (outputs_left(counter) == 0) {
    pbe_incremental_reset(encoding);
  }
  return add_term(
      cost, (pbe_cost_term){counter->weight, output, outputs_left(counter) > 0 ? counter : NULL});
}

static pbe_status extend(pbe_relaxed_cost *cost, uint32_t term) {
  pbe_core_counter *counter = cost->terms.data[term].counter;
  cost->terms.data[term].counter = NULL;
  return counter == NULL ? PBE_OK : add_output(cost, counter);
}

/* If only one more input can be true, the one output is their conjunction, which takes a clause. */
static pbe_status add_conjunction(pbe_relaxed_cost *cost, size_t core, int64_t weight) {
  pbe_monitor *monitor = cost->engine->monitor;
  pbe_lit output = 0;
  PBE_TRY(pbe_new_variable(monitor, &cost->out->last_var, &output));
  pbe_prove_output(&cost->proved, core, output);
  const pbe_linear all = {
      .terms = cost->inputs.data, .count = cost->inputs.size, .condition = -output};
  PBE_TRY(pbe_clauses_add_nogood(monitor, cost->out, &all));
  return add_term(cost, (pbe_cost_term){weight, output, NULL});
}

static pbe_status add_counter(pbe_relaxed_cost *cost, pbe_waiting_core core) {
  const int64_t size = (int64_t)cost->inputs.size;
  const size_t number = cost->proved.counted++;
  if (core.least >= size - 1) {
    return core.least == size ? PBE_OK : add_conjunction(cost, number, core.weight);
  }
  pbe_core_counter *counter = calloc(1, sizeof *counter);
  if (counter == NULL || !PBE_PUSH(cost->counters, counter)) {
    free(counter);
    return pbe_no_memory(cost->engine->monitor);
  }
  counter->weight = core.weight;
  counter->core = number;
  counter->reached = core.least - 1;
  const pbe_linear sum = {.terms = cost->inputs.data, .count = cost->inputs.size};
  PBE_TRY(pbe_incremental_init(&counter->encoding, cost->engine, cost->origin, &sum));
  return add_output(cost, counter);
}

pbe_status pbe_relaxed_cost_relax(pbe_relaxed_cost *cost) {
  for (size_t i = 0, at = 0; i < cost->waiting.size; i++) {
    for (cost->inputs.size = 0; at < cost->waiting.data[i].end; at++) {
      const uint32_t term = cost->members.data[at];
      if (!PBE_PUSH(cost->inputs, (pbe_addend){1, cost->terms.data[term].lit, 0})) {
        return pbe_no_memory(cost->engine->monitor);
      }
      PBE_TRY(extend(cost, term));
    }
    PBE_TRY(add_counter(cost, cost->waiting.data[i]));
  }
  cost->waiting.size = cost->members.size = 0;
  return PBE_OK;
}

/* A counter's later outputs are false with its last, so none need follow. */
static pbe_status make_false(pbe_relaxed_cost *cost, pbe_cost_term *term) {
  PBE_TRY(pbe_clauses_add(cost->engine->monitor, cost->out, NULL, 0, term->lit));
  *term = (pbe_cost_term){.lit = term->lit};
  return PBE_OK;
}

pbe_status pbe_relaxed_cost_harden(pbe_relaxed_cost *cost, int64_t gap) {
  bool proved = false;
  for (size_t i = 0; i < cost->terms.size; i++) {
    pbe_cost_term *term = &cost->terms.data[i];
    if (term->weight > gap) {
      if (!proved) {
        pbe_prove_hardening(&cost->proved);
        proved = true;
      }
      PBE_TRY(make_false(cost, term));
    }
  }
  return PBE_OK;
}

/* No core has taken weight from a last output, so k true outputs from there on cost k times it. */
static int64_t outputs_needed(const pbe_core_counter *counter, int64_t gap) {
  return counter == NULL ? 0 : pbe_min(outputs_left(counter), gap / counter->weight);
}

int64_t pbe_relaxed_cost_complete_size(const pbe_relaxed_cost *cost, int64_t gap) {
  int64_t size = 0;
  for (size_t i = 0; i < cost->terms.size; i++) {
    size += (cost->terms.data[i].weight > 0) + outputs_needed(cost->terms.data[i].counter, gap);
  }
  return size;
}

pbe_status pbe_relaxed_cost_complete(pbe_relaxed_cost *cost, int64_t gap) {
  for (size_t i = 0, terms = cost->terms.size; i < terms; i++) {
    const pbe_core_counter *counter = cost->terms.data[i].counter;
    const int64_t needed = outputs_needed(counter, gap);
    for (int64_t added = 0; added < needed; added++) {
      PBE_TRY(extend(cost, counter->last));
    }
    if (counter != NULL && needed == gap / counter->weight) {
      PBE_TRY(PBE_PUSH(cost->members, counter->last) ? PBE_OK
                                                     : pbe_no_memory(cost->engine->monitor));
    }
  }
  if (cost->members.size > 0) {
    pbe_prove_hardening(&cost->proved);
  }
  for (size_t i = 0; i < cost->members.size; i++) {
    PBE_TRY(make_false(cost, &cost->terms.data[cost->members.data[i]]));
  }
  cost->members.size = 0;
  return PBE_OK;
}
