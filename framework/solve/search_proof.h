/* The proof of a search: the solver's steps, the models and the answer. Each function does nothing
 * if the problem has no proof. */
#ifndef PBE_SOLVE_SEARCH_PROOF_H
#define PBE_SOLVE_SEARCH_PROOF_H

#include "encode/translation.h"
#include "proof/solver_steps.h"

/* A zeroed one is ready. */
typedef struct pbe_search_proof {
  pbe_solver_steps steps;
  pbe_id below_best; /* the cost is below that of the best model */
  mpz_t offset;      /* the cost less the checker's objective; in use if `steps.proof` is set */
} pbe_search_proof;

/* Once the translation is prepared, and before it has clauses. */
pbe_status pbe_search_proof_start(pbe_search_proof *p, pbe_translation *t,
                                  const pbe_solver *solver);

/* `best` is a model's cost, negated under `max:`. */
void pbe_prove_better_model(pbe_search_proof *p, const mpz_t best);

/* Ends the proof. `values` are those of the best model, on the input's variables. */
pbe_status pbe_prove_answer(pbe_search_proof *p, pbe_translation *t, pbe_answer answer,
                            const bool *values, const mpz_t best);

void pbe_search_proof_free(pbe_search_proof *p);

#endif
