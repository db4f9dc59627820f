/* The result of one run. */
#ifndef TOOLS_RESULTS_RUN_H
#define TOOLS_RESULTS_RUN_H

#include "cli/memory.h"
#include "results/proof_check.h"

#include <jansson.h>
#include <stdbool.h>

typedef enum run_status {
  RUN_MISSING, /* not run yet */
  RUN_SAT,
  RUN_UNSAT,
  RUN_OPTIMUM,
  RUN_ENCODED,
  RUN_SURVEYED,
  RUN_TIMEOUT,
  RUN_MEMOUT,
  RUN_BUDGET,
  RUN_UNKNOWN,
  RUN_ERROR,
  RUN_CRASH,
  RUN_WRONG,
  RUN_DECLINED,
  RUN_STATUS_COUNT
} run_status;

typedef enum run_measure {
  MEASURE_VARIABLES,
  MEASURE_CLAUSES,
  MEASURE_ENCODE,
  MEASURE_SOLVE,
  MEASURE_WALL,
  MEASURE_CPU,
  MEASURE_MEMORY,
  MEASURE_COUNT
} run_measure;

extern const char *const run_status_names[RUN_STATUS_COUNT];
extern const char *const run_measure_names[MEASURE_COUNT];

/* What one encoder put into a formula. */
typedef struct encoder_usage {
  const char *name;
  double constraints;
  double variables;
  double clauses;
} encoder_usage;

typedef struct run {
  run_status status;
  double measure[MEASURE_COUNT]; /* NAN where unknown */
  bool verified;                 /* there was a model, and it satisfies the input */
  const char *cost;              /* of the best model; like the next three it may be NULL */
  const char *proved_bound; /* of an unfinished run: it has proved that no solution is better */
  const char *message;
  const char *host;
  const char *formula_hash; /* of all that the solver was given, with its settings; or NULL */
  bool usage_known;         /* otherwise `usage` is as of the solver's last call, or empty */
  CLI_VEC(encoder_usage) usage;

  /* The rest is not stored, but worked out when an experiment is loaded. */
  const char *fault;      /* why the answer cannot be right, or NULL */
  double own_constraints; /* of the contender's own encoder; like the next, NAN if unknown */
  double own_clauses;
  bool idle;         /* the contender is named after an encoder, and that took no constraint */
  bool size_counts;  /* the formula is whole, not known to be wrong, and the contender's work */
  double score;      /* from 0 to 1; NAN unless the problem has a best known value */
  bool reached_best; /* it found that value */
  proof_check proof; /* which has a file of its own */
} run;

/* A missing run, with nothing known. */
run run_blank(void);

/* The answer that a competition exit code stands for, or RUN_MISSING. */
run_status run_status_of(int code);

json_t *run_to_json(const run *result);

/* Missing if the file is absent, damaged or of another format. */
run run_load(const char *path);

/* Solved or, without solving, encoded; and not at fault. */
bool run_succeeded(const run *result);

/* Its final answer, such as "UNSAT" or "OPTIMUM 7"; or NULL. */
const char *run_answer(const run *result);

/* Whether it says that there is a model, verified or not. */
bool run_has_model(const run *result);

#endif
