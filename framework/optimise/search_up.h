/* The search up from the linear relaxation. */
#ifndef PBE_OPTIMISE_SEARCH_UP_H
#define PBE_OPTIMISE_SEARCH_UP_H

#include "lp/reformulate.h"
#include "optimise/bounds_proof.h"

/* A zeroed one is ready. */
typedef struct pbe_up {
  bool impatient; /* it ends at the first probe that is hard, or not worth encoding */
  bool started;
  bool ended;
  pbe_reformulation reformulation;
  int64_t floor;    /* the relaxation's bound */
  int64_t fixed_at; /* the ceiling under which reduced costs last fixed literals */
  pbe_lit selector; /* of the open probe, or 0 */
  int64_t bound;    /* its bound */
  bool just_below;  /* which is one below the best */
  pbe_answer last;  /* of the probe before */
  pbe_probe_proof proved;
} pbe_up;

/* Takes one turn. */
pbe_status pbe_search_up(pbe_up *up, pbe_optimiser *o);
void pbe_up_free(pbe_up *up);

#endif
