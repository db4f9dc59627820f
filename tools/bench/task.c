/* What a run's supervisor and its workers share: the scratch folder and the limits. */
#include "bench/task.h"

#include "bench/fingerprint.h"

#include <math.h>
#include <pbenc/compression.h>
#include <string.h>
#include <unistd.h>

void task_value_set(task_value *value, const char *text) {
  if (strlen(text) < sizeof *value->texts) {
    memcpy(value->texts[!value->current], text, strlen(text) + 1);
    value->current = !value->current;
  }
}

const char *task_value_get(const task_value *value) {
  const char *text = value->texts[value->current];
  return *text ? text : NULL;
}

double task_unmeasured_seconds(double time_limit) { return fmax(60, time_limit); }

void task_copy_usage(const task *job, run *result) {
  const task_outcome *found = job->outcome;
  result->usage_known = found->usage_known;
  if (result->usage_known && found->formula_hash != 0) {
    result->formula_hash = fingerprint_text(found->formula_hash);
  }
  for (size_t i = 0; found->usage_noted && i < found->encoders; i++) {
    const task_usage *used = &found->usage[i];
    CLI_PUSH(result->usage, (encoder_usage){used->name, (double)used->constraints,
                                            (double)used->variables, (double)used->clauses});
  }
}

const char *task_path(const task *job, const char *name) {
  return arena_format("%s/%s", job->scratch, name);
}

/* It keeps the other endings, which may tell the format. */
const char *task_unpacked_name(const task *job) {
  const char *name = basename(job->args->operands.data[0]);
  const char *suffix = pbe_compression_suffix(name), *endings = strchr(name, '.');
  return arena_format("input%.*s", suffix ? (int)(suffix - endings) : 0, suffix ? endings : "");
}

void task_redirect(const task *job) {
  if (!freopen("/dev/null", "r", stdin) || !freopen(task_path(job, "stdout"), "w", stdout) ||
      !freopen(task_path(job, "stderr"), "w", stderr)) {
    _exit(CLI_ERROR);
  }
  setvbuf(stderr, NULL, _IONBF, 0);
}
