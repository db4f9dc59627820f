/* A flat buffer of clauses with its own range of variables. */
#ifndef PBE_ENCODE_CLAUSES_H
#define PBE_ENCODE_CLAUSES_H

#include "sink/sink.h"
#include "util/vec.h"

typedef PBE_VEC(pbe_lit) pbe_lits;

typedef struct pbe_clauses {
  pbe_lits lits;  /* each clause ends with 0 */
  uint64_t count; /* these two include what the sink has taken */
  uint64_t flushed_size;
  pbe_lit last_var;
  const pbe_sink *sink; /* if set, it takes the clauses whenever many have gathered */
} pbe_clauses;

/* Adds `condition -> one of lits`. Only the condition may be a constant. */
pbe_status pbe_clauses_add(pbe_context *context, pbe_clauses *to, const pbe_lit *lits, size_t count,
                           pbe_lit condition);

/* Grows the map by new variables of `to` until map[last] is there. */
pbe_status pbe_clauses_cover(pbe_context *context, pbe_clauses *to, pbe_lits *map, pbe_lit last);

/* Copies `from`, in which variable v stands for map[v], covering all its variables first. */
pbe_status pbe_clauses_stamp(pbe_context *context, pbe_clauses *to, const pbe_clauses *from,
                             pbe_lits *map);

/* Hands all that is buffered to the sink. */
pbe_status pbe_clauses_flush(pbe_clauses *clauses);

static inline uint64_t pbe_clauses_literals(const pbe_clauses *clauses) {
  return clauses->flushed_size + clauses->lits.size - clauses->count;
}

#endif
