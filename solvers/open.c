/* Chooses the back end. */
#include "backend.h"

#include <strings.h>

bool pbe_solver_open(pbe_solver *solver, const char *name_or_path, char *message,
                     size_t message_size) {
  if (name_or_path == NULL || strcasecmp(name_or_path, "cadical") == 0) {
    return pbe_cadical_open(solver, message, message_size);
  }
  return pbe_ipasir_open(solver, name_or_path, message, message_size);
}
