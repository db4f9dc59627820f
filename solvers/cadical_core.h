/* CaDiCaL's C++ interface, for C. Its own C interface has no proofs. */
#ifndef PBE_SOLVERS_CADICAL_CORE_H
#define PBE_SOLVERS_CADICAL_CORE_H

#include "backend.h"

#ifdef __cplusplus
extern "C" {
#endif

/* All calls but `set_option`. */
pbe_backend pbe_cadical_calls(void);

const char *pbe_cadical_signature(void);
void pbe_cadical_set(void *core, const char *name, int value);
int pbe_cadical_get(void *core, const char *name);

#ifdef __cplusplus
}
#endif
#endif
