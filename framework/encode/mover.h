/* A sum under an upper bound that moves. It keeps one encoder's attempt open and tightens
 * it; it encodes again if the encoder cannot tighten or the bound rises. */
#ifndef PBE_ENCODE_MOVER_H
#define PBE_ENCODE_MOVER_H

#include "encode/attempt.h"

/* It must not be copied while a bound is open. */
typedef struct pbe_mover {
  pbe_engine *engine;
  pbe_site site;
  pbe_addends terms; /* as in a pbe_linear */
  size_t allowed;    /* the terms from here on are false for good */

  pbe_attempt *attempt;
  pbe_addends open_terms; /* those that fit the opening bound, divided by `divisor` */
  pbe_linear open;
  int64_t opened_at;
  int64_t divisor;
  pbe_lits map;
} pbe_mover;

/* Copies the terms of `sum`. Call pbe_mover_free afterwards, even if this fails. */
pbe_status pbe_mover_init(pbe_mover *mover, pbe_engine *engine, pbe_site site,
                          const pbe_linear *sum);
void pbe_mover_free(pbe_mover *mover);

/* Adds `condition -> sum <= bound`. All calls must add to the same formula. */
pbe_status pbe_mover_bound(pbe_mover *mover, int64_t bound, pbe_lit condition, pbe_clauses *to);

/* Forgets the clauses so far, so that the next bound starts afresh. */
void pbe_mover_reset(pbe_mover *mover);

#endif
