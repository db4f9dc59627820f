/* The tables that list single runs and problems. */
#ifndef TOOLS_REPORT_RUN_TABLES_H
#define TOOLS_REPORT_RUN_TABLES_H

#include "report/tables.h"
#include "results/results.h"

/* Wrong answers in one table, and rejected proofs in another. */
void add_faults(const results *loaded, tables *all);

/* A table each for crashes and errors, for declines, and for proofs that have failed. */
void add_failures(const results *loaded, tables *all);

void add_problems(const results *loaded, tables *all);
void add_runs(const results *loaded, tables *all);

#endif
