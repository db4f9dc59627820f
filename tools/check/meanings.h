/* Tests a case's clauses against what the encoder says that its variables mean. */
#ifndef TOOLS_CHECK_MEANINGS_H
#define TOOLS_CHECK_MEANINGS_H

#include "check/calls.h"

/* `recorded` has made its clauses, and its probe has recorded the meanings. */
void test_meanings(const case_run *recorded);

#endif
