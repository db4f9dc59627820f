/* A problem as one line of text, for comparing what was read with what was meant:
 *
 *   wbo limit 5; [2] +1 x1 -3 x2*~y >= 1; +1 x1 = 0;
 */
#ifndef TESTS_SUPPORT_PROBLEM_TEXT_H
#define TESTS_SUPPORT_PROBLEM_TEXT_H

#include <pbenc/pbenc.h>

/* The caller frees it. */
char *problem_text(const pbe_problem *problem);

#endif
