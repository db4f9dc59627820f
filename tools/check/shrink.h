/* Makes a failing case as small as it can be with the same fault. */
#ifndef TOOLS_CHECK_SHRINK_H
#define TOOLS_CHECK_SHRINK_H

#include "check/lab.h"

/* Replaces the board's case and verdict. `judge` is one of judge.h. A case that misses a
 * strength keeps its kind and options, since the declared strength follows those. */
void shrink(check_lab *lab, check_fault (*judge)(check_lab *lab));

#endif
