/* Refutes a false clause by propagating bounds among the expressions near its literals. */
#ifndef PBE_MEANINGS_PROPAGATION_H
#define PBE_MEANINGS_PROPAGATION_H

#include "meanings/trail.h"

/* An item in the list of the claims that are about an expression, the latest first. */
typedef struct pbe_mention {
  pbe_expr claimed;
  uint32_t next;
} pbe_mention;

typedef struct pbe_propagation {
  PBE_VEC(pbe_mention) mentions;
  pbe_expr last_claimed;
  pbe_indexes region;
} pbe_propagation;

/* Lets the parts of x lead to x, since the encoder has made a claim about it. */
void pbe_mention_parts(pbe_propagation *p, pbe_trail *t, pbe_expr x);

/* Bounds the bases of the assumed thresholds. */
void pbe_propagate_assumptions(pbe_trail *t);

/* Goes on from there. */
void pbe_propagate(pbe_propagation *p, pbe_trail *t);

void pbe_propagation_free(pbe_propagation *p);

#endif
