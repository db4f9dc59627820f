/* Runs the encoder on the board's current case and leaves the verdict there. */
#ifndef TOOLS_CHECK_JUDGE_H
#define TOOLS_CHECK_JUDGE_H

#include "check/lab.h"

/* Within a child. */
check_fault judge_here(check_lab *lab);

/* In a child of its own, in which the plugin has not run before. */
check_fault judge_apart(check_lab *lab);

#endif
