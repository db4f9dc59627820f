/* A preset of the built-in solver changes just the options that the program `cadical` changes. */
#include "support/testing.h"

#include <ccadical.h>
#include <pbenc/solver.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static void *last_read;

/* NOLINTBEGIN(bugprone-reserved-identifier): the linker's names */
int __real_pbe_cadical_get(void *core, const char *name);

int __wrap_pbe_cadical_get(void *core, const char *name) {
  last_read = core;
  return __real_pbe_cadical_get(core, name);
}
/* NOLINTEND(bugprone-reserved-identifier) */

/* The options as the program has them under that preset. */
static CCaDiCaL *ask_program(const char *preset) {
  char line[256], name[64], value[64];
  CCaDiCaL *expected = ccadical_init();
  ccadical_set_option(expected, "quiet", 1);
  snprintf(line, sizeof line, "echo 'p cnf 0 0' | cadical --%s", preset);
  FILE *output = popen(line, "r");
  while (fgets(line, sizeof line, output) != NULL) {
    if (sscanf(line, "c --%63[a-z]=%63s", name, value) == 2) {
      ccadical_set_option(expected, name,
                          strcmp(value, "true") == 0 ? 1 : (int)strtod(value, NULL));
    }
  }
  assert_int_equal(WEXITSTATUS(pclose(output)), PBE_SATISFIABLE);
  return expected;
}

static void compare_options(void *found, CCaDiCaL *expected) {
  char line[256], name[64];
  size_t count = 0;
  FILE *help = popen("cadical --help", "r");
  while (fgets(line, sizeof line, help) != NULL) {
    if (sscanf(line, " --%63[a-z]", name) == 1) {
      count++;
      if (__real_pbe_cadical_get(found, name) != ccadical_get_option(expected, name)) {
        fail_msg("the option %s differs", name);
      }
    }
  }
  pclose(help);
  assert_true(count > 100);
}

/* All on one solver, so each must also undo the one before it. */
static void presets_are_those_of_the_program(void **state) {
  static const char *const presets[] = {"plain", "sat", "unsat", "default"};
  pbe_solver solver;
  char message[256];
  (void)state;
  assert_true(pbe_solver_open(&solver, NULL, message, sizeof message));
  assert_true(solver.set_option(solver.self, "quiet", 1));
  void *core = last_read;
  for (size_t i = 0; i < sizeof presets / sizeof *presets; i++) {
    CCaDiCaL *expected = ask_program(presets[i]);
    assert_true(solver.set_option(solver.self, presets[i], 1));
    compare_options(core, expected);
    ccadical_release(expected);
  }
  assert_false(solver.set_option(solver.self, "sat", 0));
  solver.close(solver.self);
}

int main(void) {
  const struct CMUnitTest tests[] = {cmocka_unit_test(presets_are_those_of_the_program)};
  if (system("command -v cadical >/dev/null") != 0) {
    return 77; /* skipped */
  }
  return cmocka_run_group_tests(tests, NULL, NULL);
}
