/* What came of a case. */
#ifndef TOOLS_CHECK_VERDICT_H
#define TOOLS_CHECK_VERDICT_H

#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>

typedef enum check_fault {
  FAULT_NONE,
  FAULT_ALLOWS_VIOLATION,
  FAULT_LOSES_SOLUTION,
  FAULT_WEAK,
  FAULT_ESTIMATE,
  FAULT_UNREPEATABLE,
  FAULT_THREADS,
  FAULT_CONTRACT,
  FAULT_CRASH,
  FAULT_HANG,
  FAULT_IGNORES_STOP,
  FAULT_LEAK,
  FAULT_DOES_NOT_FOLLOW,
  FAULT_MISUSE,
  FAULT_LISTENING,
  FAULT_UNTESTED
} check_fault;

typedef enum case_outcome { OUTCOME_ENCODED, OUTCOME_DECLINED, OUTCOME_OVER_BUDGET } case_outcome;

/* Why a clause or a claim was neither derived nor refuted. The later is the more worth telling. */
typedef enum gap_kind { GAP_NONE, GAP_UNDECIDED, GAP_NO_MEANING } gap_kind;

/* How far the clauses could be derived from the meanings. */
typedef struct derivation_tally {
  uint64_t clauses;
  uint64_t derived;
  uint64_t gaps; /* clauses and claims that the host tried in vain */
  gap_kind worst;
  bool stated; /* some variable has a meaning */
} derivation_tally;

typedef struct verdict {
  check_fault fault;
  case_outcome outcome;
  uint64_t clauses;
  uint64_t variables; /* auxiliary */
  uint64_t undecided; /* assignments on which the solver gave up */
  bool in_estimate;   /* the fault needs a call of `estimate` */
  derivation_tally tally;
  char explanation[1024]; /* of the fault, the outcome or the worst gap */
} verdict;

const char *fault_name(check_fault fault);

static inline bool fault_is_timeout(check_fault fault) {
  return fault == FAULT_HANG || fault == FAULT_IGNORES_STOP;
}

static inline bool fault_is_of_models(check_fault fault) {
  return fault == FAULT_ALLOWS_VIOLATION || fault == FAULT_LOSES_SOLUTION;
}

/* Where such a fault usually comes from. */
const char *fault_hint(check_fault fault);

/* Both set the fault and replace the explanation; the caller closes the stream. */
FILE *verdict_stream(verdict *v, check_fault fault);
__attribute__((format(printf, 3, 4))) void verdict_set(verdict *v, check_fault fault,
                                                       const char *format, ...);

#endif
