/* The cost as core-guided search rewrites it.
 *
 * A *core* is a set of the cost's literals of which at least one must be true. Say the cost is
 * 3a + 2b + 5c and {a, b, c} is a core. Each of the three can spare a weight of 2, and their number
 * a + b + c is 1, 2 or 3, so
 *
 *   cost = 2 + 1a + 3c + 2 [a + b + c >= 2] + 2 [a + b + c >= 3].
 *
 * The constant is a lower bound. The brackets are the outputs of a *counter*, which an encoder
 * builds. They are literals like any other, and can be in later cores. The second is not needed
 * until the first has been in one, so it is made only then.
 *
 * This is OLL: Andres, Kaufmann, Matheis and Schaub 2012; for MaxSAT, Morgado, Dodaro and
 * Marques-Silva 2014. */
#ifndef PBE_OPTIMISE_RELAXED_COST_H
#define PBE_OPTIMISE_RELAXED_COST_H

#include "encode/incremental.h"
#include "optimise/cores_proof.h"

typedef struct pbe_core_counter {
  pbe_incremental encoding;
  int64_t weight;  /* of each output */
  int64_t reached; /* its last output says that more inputs than this are true */
  uint32_t last;   /* the term of that output */
  size_t core;     /* its number among all */
} pbe_core_counter;

typedef struct pbe_cost_term {
  int64_t weight; /* 0 once cores have used it up, or it is false for good */
  pbe_lit lit;
  pbe_core_counter *counter; /* if it is that one's last output, and another can follow */
} pbe_cost_term;

/* A core that has given up its weight, and waits for its counter. */
typedef struct pbe_waiting_core {
  size_t end; /* of its terms in `members` */
  int64_t weight;
  int64_t least; /* of its literals are true */
} pbe_waiting_core;

typedef struct pbe_relaxed_cost {
  pbe_engine *engine;
  pbe_origin origin;
  pbe_clauses *out;
  int64_t constant;
  PBE_VEC(pbe_cost_term) terms;
  PBE_VEC(pbe_core_counter *) counters;
  PBE_VEC(pbe_waiting_core) waiting;
  pbe_indexes members;
  bool failed;            /* a counter could not be encoded, so it is of no more use */
  pbe_addends inputs;     /* scratch */
  pbe_cores_proof proved; /* keep its `ceiling` up to date for hardening */
} pbe_relaxed_cost;

/* Set the first three fields and zero the rest. */
pbe_status pbe_relaxed_cost_start(pbe_relaxed_cost *cost, const pbe_linear *linear);
void pbe_relaxed_cost_free(pbe_relaxed_cost *cost);

/* Takes the news that at least `least` of these terms are true. */
pbe_status pbe_relaxed_cost_add_core(pbe_relaxed_cost *cost, const uint32_t *terms, size_t count,
                                     int64_t least);

/* *Relaxes* the waiting cores: gives them their counters, whose first outputs become new terms. */
pbe_status pbe_relaxed_cost_relax(pbe_relaxed_cost *cost);

/* Makes false for good each term that is heavier than `gap`. */
pbe_status pbe_relaxed_cost_harden(pbe_relaxed_cost *cost, int64_t gap);

/* At most how many terms have weight after pbe_relaxed_cost_complete. */
int64_t pbe_relaxed_cost_complete_size(const pbe_relaxed_cost *cost, int64_t gap);

/* Adds all outputs that can be true while the terms sum to at most `gap`. No core may be waiting.
 * Afterwards the constant and the terms are the whole cost. */
pbe_status pbe_relaxed_cost_complete(pbe_relaxed_cost *cost, int64_t gap);

#endif
