/* The series of cases that make up the sections of a check. All of this runs in a child. */
#ifndef TOOLS_CHECK_FUZZER_H
#define TOOLS_CHECK_FUZZER_H

#include "check/results.h"

typedef struct fuzzer {
  checker *check;
  check_results *results;
  section_result *section;
  check_case *c; /* the checker's current case */
  uint64_t random;
  uint32_t ability; /* what the section is about, or 0 */
} fuzzer;

/* Each ends at its first fault, which stays in the current case and its verdict. */
void fuzz_models(fuzzer *f);
void fuzz_options(fuzzer *f);
void fuzz_ability(fuzzer *f);
void fuzz_estimate(fuzzer *f);
void fuzz_determinism(fuzzer *f);
void fuzz_stopping(fuzzer *f);
void fuzz_large(fuzzer *f);
void fuzz_meanings(fuzzer *f);

/* Empties the case, and gives it the set-up's options and the budget of a small one. */
void fuzzer_reset(fuzzer *f, case_aspect aspect);

/* Gives the case a random constraint with up to `terms` terms. A `kind` of 0 is any that the
 * encoder takes, and 0 terms ask for a small case. It uses the abilities in `required` and some of
 * those in `allowed`, as far as the encoder has them. */
void fuzzer_next_case(fuzzer *f, pbe_kind kind, int64_t terms, uint32_t required, uint32_t allowed);

/* Runs the case and counts it. False is a fault. */
bool fuzzer_run(fuzzer *f);

#endif
