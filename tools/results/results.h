/* A stored experiment, loaded and cross-checked: what `report` and `tune` work from. All its
 * texts are printable UTF-8. */
#ifndef TOOLS_RESULTS_RESULTS_H
#define TOOLS_RESULTS_RESULTS_H

#include "cli/text.h"
#include "results/instance.h"

typedef struct results {
  const char *folder;
  json_t *plan; /* experiment.json */
  double time_limit;
  bool encode_only;
  bool optimises;   /* some run searches for an optimum */
  bool knows_usage; /* false for the results of pbenc 1.0.0 */
  size_t seeds;
  texts contenders;
  texts *own_encoders; /* for each contender; none for a policy or another program */
  texts families;
  instance *instances;
  size_t instance_count;
  size_t faults;
  size_t missing;
  size_t rejected_proofs;
  size_t missing_proofs;
} results;

/* Returns an exit code. Release the results in either case. */
int results_load(const char *folder, results *loaded);
void results_release(results *loaded);

/* The stored description of a contender. */
const json_t *results_contender(const results *loaded, size_t contender);

/* Whether it is another program, and not pbenc. */
bool results_is_program(const results *loaded, size_t contender);

/* Whether its final answers are to have proofs. */
bool results_is_proved(const results *loaded, size_t contender);

/* Whether its own encoder took nothing in some run, and is not known to have taken anything in
 * another. */
bool results_never_used(const results *loaded, size_t contender);

/* The file with its bound. */
const char *results_label(const instance *problem);

/* A contender's run. One past the last contender is the virtual best, whose run is the fastest that
 * succeeded. */
const run *results_run(const results *loaded, const instance *problem, size_t contender,
                       size_t seed);

/* The wall time, or twice the limit for a run that did not succeed. */
double results_par2(const results *loaded, const run *result);

/* 1 if the run succeeded, and else 0. */
double results_solved(const results *loaded, const run *result);

double results_score(const results *loaded, const run *result);

/* The mean over the seeds of a value such as the three above. Where it is NAN, the seed is left
 * out; NAN if all are. */
typedef double run_value(const results *loaded, const run *result);
double results_mean(const results *loaded, const instance *problem, size_t contender,
                    run_value *value);

/* For the title of a table of such means: " (mean of 3 seeds)", or nothing. */
const char *results_over_seeds(const results *loaded);

/* A contender's name, or one past the last that of the virtual best. */
const char *results_name(const results *loaded, size_t contender);

/* How many there are, counting the virtual best if there are several. */
size_t results_columns(const results *loaded);

#endif
