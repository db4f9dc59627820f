/* What a finding shows beside its constraint: the assignment, the clauses, and which of them are to
 * blame. The child that saw the fault leaves it in checker.shared as a JSON object, with the
 * members that docs/check.md lists. While a case is being shrunk, these functions do nothing. */
#ifndef TOOLS_CHECK_EVIDENCE_H
#define TOOLS_CHECK_EVIDENCE_H

#include "check/calls.h"
#include "check/query.h"
#include "cli/json.h"
#include "cli/words.h"

/* For a lost solution, an allowed violation or weak propagation, as the run's verdict says. */
void evidence_of_query(const case_run *run, const query *q);

void evidence_of_estimate(const case_run *run);
void evidence_of_repetition(const case_run *run, const pbe_cnf *again);

/* For the clause with this number, or the claim before it, which is false under `assignment`. It
 * takes that object over. `meanings` are lines of text. */
void evidence_of_gap(const case_run *run, const cli_words *words, size_t number, bool is_claim,
                     json_t *assignment, texts meanings);

#endif
