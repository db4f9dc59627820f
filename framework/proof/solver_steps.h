/* The solver's steps in the proof: each clause that it derives follows by unit propagation. */
#ifndef PBE_PROOF_SOLVER_STEPS_H
#define PBE_PROOF_SOLVER_STEPS_H

#include "proof/proof.h"
#include "util/table.h"

typedef struct pbe_traced {
  uint64_t hash;
  pbe_id id; /* 0 once it is deleted */
} pbe_traced;

/* A set of clauses, by the hashes of their literals. */
typedef struct pbe_traced_set {
  PBE_VEC(pbe_traced) all;
  pbe_table table;
} pbe_traced_set;

/* Set `proof`, and zero the rest. */
typedef struct pbe_solver_steps {
  pbe_proof *proof;
  pbe_traced_set derived;
  pbe_traced_set set_aside;
  PBE_VEC(pbe_lit) clause;
} pbe_solver_steps;

/* Before the solver's first clause. */
pbe_status pbe_solver_steps_start(pbe_solver_steps *steps, const pbe_solver *solver);

/* After each call. For PBE_UNSATISFIABLE, the last step is the clause of the failed assumptions. */
pbe_status pbe_solver_steps_take(pbe_solver_steps *steps, const pbe_solver *solver,
                                 const pbe_lit *assumptions, size_t count, pbe_answer answer);

void pbe_solver_steps_free(pbe_solver_steps *steps);

#endif
