/* A unit propagator and a clause-learning search for small formulas. They share no code with the
 * product, so that tests can judge it by them. They abort if memory is short. */
#ifndef TESTS_SUPPORT_BRUTE_H
#define TESTS_SUPPORT_BRUTE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

typedef struct brute brute;

/* Copies `size` numbers: clauses, each ended by 0. Memory follows the largest variable. */
brute *brute_create(const int32_t *clauses, size_t size);
void brute_add(brute *formula, const int32_t *clauses, size_t size);
void brute_destroy(brute *formula);

/* Both start afresh, and may assume variables that no clause has. */
bool brute_satisfiable(brute *formula, const int32_t *assumptions, size_t count);

/* False if unit propagation finds a conflict. */
bool brute_propagate(brute *formula, const int32_t *assumptions, size_t count);

/* After one of the two said true: 1 if `lit` is true, -1 if it is false, 0 if it is open.
 * Making the open variables false completes a model of brute_satisfiable. */
int brute_value(const brute *formula, int32_t lit);

#endif
