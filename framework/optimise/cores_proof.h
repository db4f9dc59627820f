/* The proof of relaxed_cost.c. Each function does nothing if `proof` is NULL. */
#ifndef PBE_OPTIMISE_CORES_PROOF_H
#define PBE_OPTIMISE_CORES_PROOF_H

#include "normalise/linear_proof.h"

typedef struct pbe_proved_core {
  pbe_fact members; /* at least so many of them are true */
  pbe_fact outputs; /* and one more for each true output so far */
  pbe_fact unless;  /* if the last output is false, no more than it stands for */
  int64_t weight;
} pbe_proved_core;

typedef struct pbe_cores_proof {
  pbe_proof *proof;
  PBE_VEC(pbe_proved_core) cores;
  size_t counted; /* the cores before this one have been relaxed */
  pbe_id ceiling; /* that of bounds_proof.h, or 0 */
} pbe_cores_proof;

/* The next core. `terms` are its literals with weights of 1, and last as long as the proof. Unless
 * `least` is 1, each of them that is false makes the others true by propagation. */
void pbe_prove_core(pbe_cores_proof *p, const pbe_term *terms, size_t count, int64_t least,
                    int64_t weight);

/* Defines the next output of a core, and gives the facts for the bound that its counter gets. */
uint32_t pbe_prove_output(pbe_cores_proof *p, size_t index, pbe_lit output);

/* The cost is at least the constant plus the terms. 0 if there is no core. */
pbe_id pbe_prove_rewritten_cost(const pbe_cores_proof *p);

/* Lets propagation falsify the terms that would lift the cost above the ceiling. */
void pbe_prove_hardening(const pbe_cores_proof *p);

#endif
