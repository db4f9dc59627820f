/* The back ends, and what two of them share: a solver with IPASIR's calls, made into a pbe_solver.
 */
#ifndef PBE_SOLVERS_BACKEND_H
#define PBE_SOLVERS_BACKEND_H

#include <pbenc/solver.h>
#include <stdio.h>

typedef struct pbe_backend {
  void *(*init)(void);
  void (*release)(void *core);
  void (*add)(void *core, int32_t lit);
  void (*assume)(void *core, int32_t lit);
  int (*solve)(void *core);
  int32_t (*val)(void *core, int32_t var);
  int (*failed)(void *core, int32_t lit);

  /* These may be NULL. */
  void (*set_terminate)(void *core, void *data, int (*terminate)(void *data));
  void (*limit_conflicts)(void *core, int conflicts); /* for the next solve alone */
  void (*set_learn)(void *core, void *data, int max_length,
                    void (*learn)(void *data, int32_t *clause));
  bool (*set_option)(void *core, const char *name, int32_t value);
  bool (*trace)(void *core, FILE *file); /* in binary DRAT */
  size_t (*list_set_aside)(void *core, pbe_trace_fn *on_clause,
                           void *user); /* gives their number */
  void *library;                        /* from dlopen; closed with the solver */
} pbe_backend;

/* Fails as pbe_solver_open does; the library then stays the caller's. */
bool pbe_backend_start(pbe_solver *solver, const pbe_backend *backend, const char *name,
                       char *message, size_t message_size);

bool pbe_cadical_open(pbe_solver *solver, char *message, size_t message_size);
bool pbe_ipasir_open(pbe_solver *solver, const char *path, char *message, size_t message_size);
bool pbe_program_open(pbe_solver *solver, const char *path, char *message, size_t message_size);

#endif
