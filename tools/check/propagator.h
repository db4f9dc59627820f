/* Unit propagation, which CaDiCaL's C interface does not offer. */
#ifndef TOOLS_CHECK_PROPAGATOR_H
#define TOOLS_CHECK_PROPAGATOR_H

#include <pbenc/plugin.h>

typedef struct propagator propagator;

/* Copies the clauses, each ended by 0, over variables up to `last_var`. */
propagator *propagator_create(const pbe_lit *lits, size_t size, pbe_lit last_var);
void propagator_destroy(propagator *p);

/* Starts afresh from the assumptions. False is a conflict. */
bool propagator_run(propagator *p, const pbe_lit *assumptions, size_t count);

/* After a run without conflict. */
bool propagator_holds(const propagator *p, pbe_lit lit);

/* After a run without conflict: whether making all open variables false gives a model. */
bool propagator_completes(const propagator *p);

#endif
