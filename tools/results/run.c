/* Stores and loads the result of one run, as JSON. */
#include "results/run.h"

#include "results/store.h"

#include <math.h>
#include <pbenc/pbenc.h>
#include <string.h>

const char *const run_status_names[RUN_STATUS_COUNT] = {
    "missing", "SAT",    "UNSAT",   "OPTIMUM", "encoded", "surveyed", "timeout",
    "memout",  "budget", "unknown", "error",   "crash",   "wrong",    "declined"};

const char *const run_measure_names[MEASURE_COUNT] = {
    "variables",    "clauses",     "encode_seconds", "solve_seconds",
    "wall_seconds", "cpu_seconds", "peak_memory_mb"};

run run_blank(void) {
  run result = {.status = RUN_MISSING, .own_constraints = NAN, .own_clauses = NAN, .score = NAN};
  for (size_t i = 0; i < MEASURE_COUNT; i++) {
    result.measure[i] = NAN;
  }
  result.proof = proof_check_blank(PROOF_NOT_DUE);
  return result;
}

static json_t *usage_to_json(const run *result) {
  json_t *list = json_array();
  for (size_t i = 0; i < result->usage.size; i++) {
    const encoder_usage *used = &result->usage.data[i];
    json_t *object =
        json_pack("{s:I,s:I,s:I}", "constraints", (json_int_t)used->constraints, "variables",
                  (json_int_t)used->variables, "clauses", (json_int_t)used->clauses);
    store_set_text(object, "name", used->name);
    json_array_append_new(list, object);
  }
  return list;
}

static void load_usage(const json_t *file, run *result) {
  result->usage_known = json_is_array(json_object_get(file, "encoders"));
  const json_t *list = json_object_get(file, result->usage_known ? "encoders" : "encoders_so_far");
  for (size_t i = 0; i < json_array_size(list); i++) {
    const json_t *object = json_array_get(list, i);
    const encoder_usage used = {store_text(object, "name"), store_number(object, "constraints"),
                                store_number(object, "variables"), store_number(object, "clauses")};
    result->usage_known = result->usage_known && used.name;
    if (used.name) {
      CLI_PUSH(result->usage, used);
    }
  }
}

json_t *run_to_json(const run *result) {
  json_t *object = json_pack("{s:s,s:b}", "status", run_status_names[result->status], "verified",
                             result->verified);
  for (size_t i = 0; i < MEASURE_COUNT; i++) {
    const double value = result->measure[i];
    if (!isnan(value)) {
      json_object_set_new(object, run_measure_names[i],
                          i <= MEASURE_CLAUSES ? json_integer((json_int_t)value)
                                               : json_real(round(value * 1e6) / 1e6));
    }
  }
  store_set_text(object, "cost", result->cost);
  store_set_text(object, "proved_bound", result->proved_bound);
  store_set_text(object, "message", result->message);
  store_set_text(object, "host", result->host);
  store_set_text(object, "formula_hash", result->formula_hash);
  if (result->usage_known || result->usage.size > 0) {
    json_object_set_new(object, result->usage_known ? "encoders" : "encoders_so_far",
                        usage_to_json(result));
  }
  return object;
}

run run_load(const char *path) {
  run result = run_blank();
  json_t *object = json_load_file(path, 0, NULL);
  const char *status = json_string_value(json_object_get(object, "status"));
  for (run_status i = 0; status && i < RUN_STATUS_COUNT; i++) {
    if (strcmp(status, run_status_names[i]) == 0 &&
        store_number(object, "format") == STORE_FORMAT) {
      result.status = i;
    }
  }
  if (result.status != RUN_MISSING) {
    for (size_t i = 0; i < MEASURE_COUNT; i++) {
      result.measure[i] = store_number(object, run_measure_names[i]);
    }
    result.verified = json_is_true(json_object_get(object, "verified"));
    result.cost = store_text(object, "cost");
    result.proved_bound = store_text(object, "proved_bound");
    result.message = store_text(object, "message");
    result.host = store_text(object, "host");
    result.formula_hash = store_text(object, "formula_hash");
    load_usage(object, &result);
  }
  json_decref(object);
  return result;
}

bool run_succeeded(const run *result) {
  return result->status >= RUN_SAT && result->status <= RUN_ENCODED && !result->fault;
}

run_status run_status_of(int code) {
  switch (code) {
  case PBE_SATISFIABLE:
    return RUN_SAT;
  case PBE_UNSATISFIABLE:
    return RUN_UNSAT;
  case PBE_OPTIMUM:
    return RUN_OPTIMUM;
  default:
    return RUN_MISSING;
  }
}

const char *run_answer(const run *result) {
  if (result->status == RUN_OPTIMUM && result->cost) {
    return arena_format("OPTIMUM %s", result->cost);
  }
  const bool final = result->status >= RUN_SAT && result->status <= RUN_OPTIMUM;
  return final ? run_status_names[result->status] : NULL;
}

bool run_has_model(const run *result) {
  return result->status == RUN_SAT || result->status == RUN_OPTIMUM || result->cost;
}
