/* Loads an experiment's folder, and scores its runs. */
#include "results/results.h"

#include "results/credit.h"
#include "results/cross_check.h"
#include "results/scores.h"
#include "results/store.h"

#include <math.h>
#include <string.h>

/* An invalid key gives a path that does not exist, and so a missing run. */
static const char *run_path(const results *loaded, const json_t *key) {
  const char *text = json_string_value(key);
  const bool valid = text && text[strspn(text, "0123456789abcdef")] == '\0';
  return valid ? store_run_path(loaded->folder, text) : "";
}

static bool load_runs(const results *loaded, const json_t *object, instance *problem) {
  const size_t width = loaded->contenders.size;
  const json_t *repeats = json_object_get(object, "repeats");
  if (json_array_size(repeats) + 1 != loaded->seeds) {
    return false;
  }
  problem->runs = arena_alloc(loaded->seeds, width * sizeof *problem->runs);
  for (size_t seed = 0; seed < loaded->seeds; seed++) {
    const json_t *keys = seed ? json_array_get(repeats, seed - 1) : json_object_get(object, "runs");
    if (json_array_size(keys) != width) {
      return false;
    }
    for (size_t c = 0; c < width; c++) {
      problem->runs[problem->run_count++] = run_load(run_path(loaded, json_array_get(keys, c)));
    }
  }
  return true;
}

static void load_proofs(results *loaded, const json_t *keys, instance *problem) {
  for (size_t i = 0; i < problem->run_count; i++) {
    run *result = &problem->runs[i];
    if (json_is_string(json_array_get(keys, i)) && run_answer(result)) {
      result->proof =
          proof_check_load(run_path(loaded, json_array_get(keys, i)), run_answer(result));
      loaded->rejected_proofs += result->proof.outcome == PROOF_REJECTED;
      loaded->missing_proofs += result->proof.outcome == PROOF_MISSING;
    }
  }
}

static bool load_instance(results *loaded, const json_t *object, instance *problem) {
  const char *family = store_text(object, "family");
  problem->file = store_text(object, "file");
  problem->bound = store_text(object, "bound");
  problem->answer = store_text(object, "answer");
  if (!problem->file || !family || !load_runs(loaded, object, problem)) {
    return false;
  }
  problem->family = texts_intern(&loaded->families, family);

  problem->features = problem_features_load(run_path(loaded, json_object_get(object, "survey")));
  problem->presolved = arena_alloc(loaded->contenders.size, sizeof *problem->presolved);
  for (size_t c = 0; c < loaded->contenders.size; c++) {
    problem->presolved[c] = problem_features_load(
        run_path(loaded, json_array_get(json_object_get(object, "presolved"), c)));
  }

  load_proofs(loaded, json_object_get(object, "proofs"), problem);
  cross_check(problem, loaded->contenders);
  give_credit(problem, loaded->own_encoders, loaded->contenders.size);
  if (!loaded->encode_only) {
    loaded->optimises = loaded->optimises || problem->features.optimise;
    give_scores(problem);
  }
  for (size_t i = 0; i < problem->run_count; i++) {
    loaded->faults += problem->runs[i].fault != NULL;
    loaded->missing += problem->runs[i].status == RUN_MISSING;
  }
  return true;
}

static bool load_plan(results *loaded) {
  const json_t *problems = json_object_get(loaded->plan, "problems");
  loaded->time_limit = store_number(loaded->plan, "time_limit");
  loaded->encode_only = json_is_true(json_object_get(loaded->plan, "encode_only"));
  const json_t *seeds = json_object_get(loaded->plan, "seeds");
  loaded->seeds = seeds ? (size_t)json_integer_value(seeds) : 1;
  loaded->knows_usage = json_is_true(json_object_get(loaded->plan, "records_usage"));
  loaded->own_encoders =
      arena_alloc(json_array_size(json_object_get(loaded->plan, "contenders")), sizeof(texts));
  for (size_t i = 0; results_contender(loaded, i); i++) {
    const char *name = store_text(results_contender(loaded, i), "name");
    if (!name) {
      return false;
    }
    CLI_PUSH(loaded->contenders, name);
    loaded->own_encoders[i] = store_texts(results_contender(loaded, i), "own_encoders");
  }
  loaded->instance_count = json_array_size(problems);
  loaded->instances = arena_alloc(loaded->instance_count, sizeof *loaded->instances);
  for (size_t i = 0; i < loaded->instance_count; i++) {
    if (!load_instance(loaded, json_array_get(problems, i), &loaded->instances[i])) {
      return false;
    }
  }
  return loaded->time_limit > 0 && loaded->contenders.size > 0 && loaded->instance_count > 0;
}

int results_load(const char *folder, results *loaded) {
  const char *path = store_plan_path(folder);
  json_error_t error;
  *loaded = (results){.folder = folder, .plan = json_load_file(path, 0, &error)};
  if (!loaded->plan && json_error_code(&error) == json_error_cannot_open_file) {
    return cli_error("%s: cannot be opened; name a folder that `pbenc bench --out` has filled",
                     path);
  }
  if (!loaded->plan) {
    return cli_error("%s:%d:%d: %s; the same `pbenc bench` command writes it again", path,
                     error.line, error.column, error.text);
  }
  const double format = store_number(loaded->plan, "format");
  if (format > STORE_FORMAT) {
    return cli_error("%s: has format %g, and this pbenc reads up to %d; use a newer pbenc", path,
                     format, STORE_FORMAT);
  }
  if (format != STORE_FORMAT || !load_plan(loaded)) {
    return cli_error("%s: describes no experiment; the same `pbenc bench` command writes it again",
                     path);
  }
  return CLI_OK;
}

void results_release(results *loaded) { json_decref(loaded->plan); }

const json_t *results_contender(const results *loaded, size_t contender) {
  return json_array_get(json_object_get(loaded->plan, "contenders"), contender);
}

bool results_is_program(const results *loaded, size_t contender) {
  return json_object_get(json_object_get(results_contender(loaded, contender), "settings"),
                         "command") != NULL;
}

bool results_is_proved(const results *loaded, size_t contender) {
  return json_is_true(json_object_get(results_contender(loaded, contender), "proved"));
}

bool results_never_used(const results *loaded, size_t contender) {
  bool idle = false, used = false;
  for (size_t i = 0; i < loaded->instance_count; i++) {
    for (size_t seed = 0; seed < loaded->seeds; seed++) {
      const run *result = results_run(loaded, &loaded->instances[i], contender, seed);
      idle = idle || result->idle;
      used = used || result->own_constraints > 0;
    }
  }
  return idle && !used;
}

const char *results_label(const instance *problem) {
  return problem->bound ? arena_format("%s at bound %s", problem->file, problem->bound)
                        : problem->file;
}

const run *results_run(const results *loaded, const instance *problem, size_t contender,
                       size_t seed) {
  const run *runs = &problem->runs[seed * loaded->contenders.size], *best = runs;
  if (contender < loaded->contenders.size) {
    return &runs[contender];
  }
  for (size_t i = 1; i < loaded->contenders.size; i++) {
    if (results_par2(loaded, &runs[i]) < results_par2(loaded, best)) {
      best = &runs[i];
    }
  }
  return best;
}

double results_par2(const results *loaded, const run *result) {
  const double seconds = result->measure[MEASURE_WALL];
  return run_succeeded(result) && seconds >= 0 ? seconds : 2 * loaded->time_limit;
}

double results_solved(const results *loaded, const run *result) {
  (void)loaded;
  return run_succeeded(result);
}

double results_score(const results *loaded, const run *result) {
  (void)loaded;
  return result->score;
}

double results_mean(const results *loaded, const instance *problem, size_t contender,
                    run_value *value) {
  double sum = 0, count = 0;
  for (size_t seed = 0; seed < loaded->seeds; seed++) {
    const double one = value(loaded, results_run(loaded, problem, contender, seed));
    sum += isnan(one) ? 0 : one;
    count += !isnan(one);
  }
  return count > 0 ? sum / count : NAN;
}

const char *results_over_seeds(const results *loaded) {
  return loaded->seeds > 1 ? arena_format(" (mean of %zu seeds)", loaded->seeds) : "";
}

const char *results_name(const results *loaded, size_t contender) {
  return contender < loaded->contenders.size ? loaded->contenders.data[contender] : "virtual best";
}

size_t results_columns(const results *loaded) {
  return loaded->contenders.size + (loaded->contenders.size > 1);
}
