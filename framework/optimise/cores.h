/* Core-guided search. */
#ifndef PBE_OPTIMISE_CORES_H
#define PBE_OPTIMISE_CORES_H

#include "optimise/core.h"

/* A zeroed one is ready. It must not be copied. */
typedef struct pbe_cores {
  bool started;
  pbe_relaxed_cost cost;
  pbe_core core;
  int64_t level;  /* the least weight of the terms that are assumed false */
  size_t window;  /* at most this many are, ... */
  size_t cursor;  /* ... from this term on */
  int64_t streak; /* cores since the window last grew */
} pbe_cores;

/* Takes one turn. */
pbe_status pbe_cores_search(pbe_cores *c, pbe_optimiser *o);

/* Leaves it zeroed, and its lower bound in the proof. */
void pbe_cores_free(pbe_cores *c, pbe_optimiser *o);

#endif
