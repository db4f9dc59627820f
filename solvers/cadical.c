/* CaDiCaL, linked in. Its ipasir_* names are avoided, since a program that links libpbenc
 * statically may have another solver under them. */
#include "cadical_core.h"

#include <limits.h>
#include <string.h>

/* CaDiCaL's presets, as options, so that one can take the place of another. It ignores a name that
 * its version has not. */
static const struct {
  const char *preset, *option;
  int value;
} presets[] = {
    {"plain", "compact", 0},      {"plain", "decompose", 0},   {"plain", "deduplicate", 0},
    {"plain", "elim", 0},         {"plain", "probe", 0},       {"plain", "subsume", 0},
    {"plain", "ternary", 0},      {"plain", "transred", 0},    {"plain", "vivify", 0},
    {"sat", "elimreleff", 10},    {"sat", "elimeffort", 10},   {"sat", "subsumereleff", 60},
    {"sat", "subsumeeffort", 60}, {"sat", "stabilizeonly", 1}, {"unsat", "stabilize", 0},
    {"unsat", "walk", 0}};

enum { PRESET_ROWS = sizeof presets / sizeof *presets };

/* What the option holds after it is set: CaDiCaL clamps a value to the option's range, and
 * reads an unknown name as 0. */
static int set_and_read(void *core, const char *name, int value) {
  pbe_cadical_set(core, name, value);
  return pbe_cadical_get(core, name);
}

static bool is_preset(const char *name) {
  bool found = strcmp(name, "default") == 0;
  for (size_t i = 0; i < PRESET_ROWS; i++) {
    found |= strcmp(name, presets[i].preset) == 0;
  }
  return found;
}

static void set_preset(void *core, const char *name) {
  const pbe_backend calls = pbe_cadical_calls();
  void *defaults = calls.init();
  for (size_t i = 0; i < PRESET_ROWS; i++) {
    const char *option = presets[i].option;
    const bool chosen = strcmp(name, presets[i].preset) == 0;
    pbe_cadical_set(core, option, chosen ? presets[i].value : pbe_cadical_get(defaults, option));
  }
  calls.release(defaults);
}

static bool set_option(void *core, const char *name, int32_t value) {
  if (value == 1 && is_preset(name)) {
    set_preset(core, name);
    return true;
  }
  const int before = pbe_cadical_get(core, name);
  const bool known = set_and_read(core, name, INT_MAX) != 0;
  if (known && set_and_read(core, name, value) == value) {
    return true;
  }
  pbe_cadical_set(core, name, before);
  return false;
}

bool pbe_cadical_open(pbe_solver *solver, char *message, size_t message_size) {
  pbe_backend backend = pbe_cadical_calls();
  backend.set_option = set_option;
  return pbe_backend_start(solver, &backend, pbe_cadical_signature(), message, message_size);
}
