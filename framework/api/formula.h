/* A formula works in dense variables of its own and translates at the edges. Each call
 * gathers its clauses and hands them over only once it has succeeded. */
#ifndef PBE_API_FORMULA_H
#define PBE_API_FORMULA_H

#include "encode/incremental_sum.h"

typedef struct pbe_variable {
  pbe_lit outer;
  bool hidden; /* auxiliary, so the caller may not use it */
} pbe_variable;

struct pbe_sum {
  pbe_sum *next;
  pbe_formula *formula;
  pbe_incremental_sum sides[2]; /* the sum, and its negative */
  size_t side_count;            /* of those that need freeing */
  pbe_term terms[];
};

struct pbe_formula {
  pbe_context *context;
  pbe_engine engine;
  pbe_new_var_fn *new_var;
  pbe_clause_fn *add_clause;
  void *user;
  PBE_VEC(pbe_variable) variables; /* by inner number, from 1 */
  pbe_table inner;                 /* by outer number */
  pbe_clauses clauses;
  PBE_VEC(pbe_term) terms; /* of the call, in inner variables */
  pbe_lits conditions;
  pbe_sum *sums;
  pbe_trace trace;
  pbe_stats stats;
  uint64_t started_ns;
};

/* Starts a call and takes its terms in. Whatever comes of it, pbe_formula_end follows. */
pbe_status pbe_formula_begin(pbe_formula *formula, const pbe_term *terms, size_t count);

/* Hands the clauses over if `status` is PBE_OK, and drops them otherwise. */
pbe_status pbe_formula_end(pbe_formula *formula, pbe_status status);

pbe_status pbe_check_relation(pbe_monitor *monitor, pbe_relation relation);

/* Destroys a sum and those that follow it in the formula's list. */
void pbe_sums_destroy(pbe_sum *sum);

#endif
