/* Clauses gathered from the library, and a solver for them that the library does not know. */
#ifndef TESTS_SUPPORT_CNF_H
#define TESTS_SUPPORT_CNF_H

#include <pbenc/pbenc.h>

/* A zeroed one is empty. It is the `user` of cnf_new_var and cnf_add_clause. */
typedef struct cnf {
  int32_t *lits;
  size_t size;
  size_t capacity;
  uint64_t clauses;
  int32_t last_var;
  pbe_solver solver;
  size_t solved; /* how much of `lits` the solver has */
} cnf;

pbe_lit cnf_new_var(void *user);
bool cnf_add_clause(void *user, const pbe_lit *lits, size_t count);
void cnf_free(cnf *formula);

/* Encodes the problem and reads the DIMACS text back; the `p` line must be true. */
pbe_status cnf_of_problem(cnf *formula, pbe_problem *problem);

/* Whether it has a model in which variables 1 .. `count` are as the bits of `mask` say, and
 * `extra`, unless 0, is true. */
bool cnf_allows(cnf *formula, int32_t count, uint32_t mask, pbe_lit extra);

/* For tests that are random: how many rounds to play. PBENC_TEST_SCALE multiplies it. */
uint64_t test_rounds(uint64_t usual);

#endif
