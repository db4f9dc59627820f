#include "support/cnf.h"

#include "support/testing.h"

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>

pbe_lit cnf_new_var(void *user) { return ++((cnf *)user)->last_var; }

static bool push(cnf *formula, int32_t lit) {
  if (formula->size == formula->capacity) {
    int32_t *grown = realloc(formula->lits, (2 * formula->capacity + 4096) * sizeof *grown);
    if (grown == NULL) {
      return false;
    }
    formula->lits = grown;
    formula->capacity = 2 * formula->capacity + 4096;
  }
  formula->lits[formula->size++] = lit;
  formula->clauses += lit == 0;
  return true;
}

bool cnf_add_clause(void *user, const pbe_lit *lits, size_t count) {
  bool whole = true;
  for (size_t i = 0; whole && i <= count; i++) {
    whole = push(user, i < count ? lits[i] : 0);
  }
  return whole;
}

void cnf_free(cnf *formula) {
  if (formula->solver.self != NULL) {
    formula->solver.close(formula->solver.self);
  }
  free(formula->lits);
  *formula = (cnf){0};
}

static void read_dimacs(cnf *formula, FILE *file) {
  char line[256];
  uint64_t clauses = 0;
  do {
    assert_non_null(fgets(line, sizeof line, file));
  } while (line[0] == 'c');
  assert_int_equal(sscanf(line, "p cnf %" SCNd32 " %" SCNu64, &formula->last_var, &clauses), 2);
  for (int32_t lit = 0; fscanf(file, "%" SCNd32, &lit) == 1;) {
    assert_true(abs(lit) <= formula->last_var && push(formula, lit));
  }
  assert_true(feof(file));
  assert_int_equal(formula->clauses, clauses);
}

pbe_status cnf_of_problem(cnf *formula, pbe_problem *problem) {
  FILE *file = tmpfile();
  assert_non_null(file);
  const pbe_status status = pbe_problem_encode(problem, PBE_FORMAT_CNF, fileno(file));
  if (status == PBE_OK) {
    rewind(file);
    read_dimacs(formula, file);
  }
  fclose(file);
  return status;
}

bool cnf_allows(cnf *formula, int32_t count, uint32_t mask, pbe_lit extra) {
  pbe_solver *solver = &formula->solver;
  char message[128];
  if (solver->self == NULL) {
    assert_true(pbe_solver_open(solver, NULL, message, sizeof message));
  }
  if (formula->solved < formula->size) {
    solver->add(solver->self, formula->lits + formula->solved, formula->size - formula->solved);
    formula->solved = formula->size;
  }
  int32_t assumptions[33];
  for (int32_t i = 0; i < count; i++) {
    assumptions[i] = mask >> i & 1 ? i + 1 : -(i + 1);
  }
  assumptions[count] = extra;
  return solver->solve(solver->self, assumptions, (size_t)count + (extra != 0), -1, NULL, NULL) ==
         PBE_SATISFIABLE;
}

uint64_t test_rounds(uint64_t usual) {
  const char *scale = getenv("PBENC_TEST_SCALE");
  return scale == NULL ? usual : usual * strtoull(scale, NULL, 10);
}
