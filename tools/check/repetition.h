/* Tests that the same call gives the same clauses. */
#ifndef TOOLS_CHECK_REPETITION_H
#define TOOLS_CHECK_REPETITION_H

#include "check/calls.h"

/* `first` has made its clauses. A difference becomes its verdict. */
void test_repetition(const case_run *first);

/* In the same order, and with as many variables. */
bool same_clauses(const pbe_cnf *a, const pbe_cnf *b);

#endif
