/* One run. `pbenc bench-run`, a command for bench alone, carries it out and stores its result;
 * so a task is a command line, on this machine and on a cluster alike. */
#ifndef TOOLS_BENCH_TASK_H
#define TOOLS_BENCH_TASK_H

#include "bench/process.h"
#include "cli/options.h"
#include "results/problem_features.h"
#include "results/run.h"

/* The shared options that say how pbenc itself encodes and solves. */
#define TASK_SETUP_OPTIONS CLI_POLICY_OPTIONS " threads strategy solver solver-option"

/* In the scratch folder. */
#define TASK_PROOF_FILE "proof.pbp"

enum { TASK_MOST_ENCODERS = 256 };

/* A pbe_usage that outlasts its worker. */
typedef struct task_usage {
  char name[256];
  uint64_t constraints;
  uint64_t variables;
  uint64_t clauses;
} task_usage;

/* A value of the objective. A worker may die in mid-write, so it fills the spare text and then
 * switches. */
typedef struct task_value {
  char texts[2][1 << 20];
  _Atomic int current;
} task_value;

/* What a worker knows so far. The supervisor shares this memory, so it outlasts a time-out. */
typedef struct task_outcome {
  run_status status; /* RUN_MISSING until the worker has come to its end */
  bool encoded;      /* the next three are set */
  uint64_t variables;
  uint64_t clauses;
  double encode_seconds;
  _Atomic bool usage_noted; /* the next three are set */
  uint64_t formula_hash;    /* 0 if no solver got the formula */
  size_t encoders;
  task_usage usage[TASK_MOST_ENCODERS];
  _Atomic bool usage_known; /* and no encoder can have been at work since */
  bool verified;
  problem_features features;
  pbe_format format; /* like the next two, set only with a proof */
  bool unpacked;     /* the worker has read the scratch file task_unpacked_name */
  bool exported;     /* the proof is about the export */
  char message[4096];
  task_value cost;
  task_value proved_bound;
} task_outcome;

typedef struct task {
  const cli_args *args;
  const char *scratch; /* a folder that goes with the run */
  process_limits limits;
  task_outcome *outcome;
  pbe_context *context; /* in a worker, once it has read the problem */
} task;

void task_value_set(task_value *value, const char *text);

/* NULL before the first. */
const char *task_value_get(const task_value *value);

/* The limit for what is not measured: surveys, and an external program's input and the check of its
 * model. */
double task_unmeasured_seconds(double time_limit);

/* Copies what each encoder did, and the formula's hash, from the outcome. */
void task_copy_usage(const task *job, run *result);

/* A file in the scratch folder. */
const char *task_path(const task *job, const char *name);

/* The scratch file for a compressed problem's text. */
const char *task_unpacked_name(const task *job);

/* In a worker: sends its output to the scratch files "stdout" and "stderr". */
void task_redirect(const task *job);

#endif
