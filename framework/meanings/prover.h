/* Derives an attempt's clauses from the meanings that its encoder has stated, and from the
 * constraint. It needs nothing else of the encoder, and docs/meanings.md says how far that goes. */
#ifndef PBE_MEANINGS_PROVER_H
#define PBE_MEANINGS_PROVER_H

#include "meanings/substitution.h"

typedef struct pbe_prover {
  pbe_expressions expressions;
  pbe_trail trail;
  pbe_propagation propagation;
  pbe_substitution substitution;
  pbe_lit condition; /* of the call at hand, or PBE_TRUE */
  bool on_all;       /* the host will put it on every clause */
  size_t done;       /* the size of the clauses that have had their turn */
  size_t claims_done;

  /* With `checks`, it goes on after a gap, and throws the proof's text away. */
  bool checks;
  PBE_VEC(pbe_unproved) gaps;
} pbe_prover;

/* `c` must outlast it. Without `proof` it only records. NULL if memory is short. */
pbe_prover *pbe_prover_create(const pbe_constraint *c, pbe_proof *proof, bool checks);
void pbe_prover_destroy(pbe_prover *prover);

/* For a call of the encoder, which asserts lower <= sum <= upper under the condition. The ids of
 * those two premises start at `premises`. */
void pbe_prover_begin(pbe_prover *prover, int64_t lower, int64_t upper, pbe_lit condition,
                      bool on_all, pbe_id premises);

/* Derives the claims so far, and the clauses from `done` up to `size`. */
void pbe_prover_run(pbe_prover *prover, const pbe_lit *lits, size_t size);

/* Derives a fact whose first terms are a sum and whose last is for `condition`, unless that is
 * PBE_TRUE. It gets no id if that leaves a gap. */
pbe_fact pbe_prover_derive(pbe_prover *prover, pbe_fact fact, pbe_lit condition);

/* Notes a gap that is no clause and no claim. */
void pbe_prover_give_up(pbe_prover *prover, const char *reason);

/* Deletes from the proof all but the clauses. */
void pbe_prover_finish(pbe_prover *prover);

#endif
