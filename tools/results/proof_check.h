/* What came of solving a problem again with a proof, and of checking that. */
#ifndef TOOLS_RESULTS_PROOF_CHECK_H
#define TOOLS_RESULTS_PROOF_CHECK_H

#include <jansson.h>

typedef enum proof_outcome {
  PROOF_NOT_DUE, /* none was asked for, or the run has no final answer */
  PROOF_MISSING, /* not run yet */
  PROOF_ACCEPTED,
  PROOF_REJECTED,
  PROOF_CHECK_TIMEOUT,
  PROOF_CHECK_MEMOUT,
  PROOF_CHECK_CRASH,
  PROOF_TIMEOUT,
  PROOF_MEMOUT,
  PROOF_UNPROVABLE,
  PROOF_OUTCOME_COUNT
} proof_outcome;

/* NULL for the first. */
extern const char *const proof_outcome_names[PROOF_OUTCOME_COUNT];

/* What is unknown is NULL or NAN. */
typedef struct proof_check {
  proof_outcome outcome;
  const char *about; /* "input" or "export" */
  const char *message;
  double seconds; /* of solving with the proof; like the size, known only if the proof is whole */
  double bytes;
  double check_seconds;
} proof_check;

proof_check proof_check_blank(proof_outcome outcome);

/* `answer` is what was to be proved, as run_answer spells it. */
json_t *proof_check_to_json(const proof_check *check, const char *answer);

/* Missing if the file is absent, damaged, of another format or about another answer. */
proof_check proof_check_load(const char *path, const char *answer);

#endif
