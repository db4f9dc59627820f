/* Where finished clauses go. */
#ifndef PBE_SINK_SINK_H
#define PBE_SINK_SINK_H

#include "context.h"

typedef struct pbe_sink {
  void *self;
  /* `size` numbers: whole clauses, each ended by 0, without constants. */
  pbe_status (*add)(void *self, const pbe_lit *clauses, size_t size);
} pbe_sink;

#endif
