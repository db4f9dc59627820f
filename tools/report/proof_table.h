/* The table that says how many answers have a checked proof, and at what cost. */
#ifndef TOOLS_REPORT_PROOF_TABLE_H
#define TOOLS_REPORT_PROOF_TABLE_H

#include "report/tables.h"
#include "results/results.h"

/* It has no rows unless the experiment asked for proofs. */
void add_proofs(const results *loaded, tables *all);

#endif
