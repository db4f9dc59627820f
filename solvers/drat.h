/* A solver's trace in binary DRAT. It waits in a temporary file until the solver's call is over. */
#ifndef PBE_SOLVERS_DRAT_H
#define PBE_SOLVERS_DRAT_H

#include <pbenc/solver.h>
#include <stdio.h>

/* In $TMPDIR, without a name. NULL on failure, with the cause in errno. */
FILE *pbe_drat_create(void);

/* Reports the clauses, the deleted ones only `with_deletions`, and empties the file. False on
 * failure, with the cause in errno. */
bool pbe_drat_drain(FILE *file, bool with_deletions, pbe_trace_fn *on_clause, void *user);

#endif
