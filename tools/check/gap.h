/* A gap is a clause or a claim that the host could not derive. These say where one stands among the
 * calls of a case, and put it into words. */
#ifndef TOOLS_CHECK_GAP_H
#define TOOLS_CHECK_GAP_H

#include "check/calls.h"
#include "check/valuation.h"

uint64_t gap_clauses_before(const case_run *run, const pbe_unproved *gap);

/* Whether the gap can be false only under this condition, which may be PBE_TRUE. */
bool gap_assumes(const case_run *run, const pbe_unproved *gap, pbe_lit condition);

/* Sets the fault and its evidence, for a gap that is false under the assignment in the case and in
 * `v`. Without `bounded`, no bound is in force there. */
void gap_blame(const case_run *run, const pbe_unproved *gap, valuation *v, bool bounded);

/* Sets the verdict's explanation, for a gap without a witness. `unexplained` is a variable of it
 * that has no meaning, or 0. */
void gap_remark(const case_run *run, const pbe_unproved *gap, pbe_lit unexplained);

/* The same where an expression has a variable without a meaning, so that nothing was derived. */
void gap_remark_on_operand(const case_run *run);

#endif
