/* A flat buffer of clauses with its own range of variables. */
#ifndef PBE_ENCODE_CLAUSES_H
#define PBE_ENCODE_CLAUSES_H

#include "normalise/linear.h"
#include "proof/proof.h"

typedef PBE_VEC(pbe_lit) pbe_lits;

/* Where finished clauses go: a file or a solver. */
typedef struct pbe_sink {
  void *self;
  /* `size` numbers: whole clauses, each ended by 0, without constants. */
  pbe_status (*add)(void *self, const pbe_lit *clauses, size_t size);
} pbe_sink;

typedef struct pbe_clauses {
  pbe_lits lits;  /* each clause ends with 0 */
  uint64_t count; /* these two include what the sink has taken */
  uint64_t flushed_size;
  pbe_lit last_var;
  const pbe_sink *sink; /* if set, it takes the clauses whenever many have gathered */
  pbe_proof *proof;     /* NULL, or their proof */
} pbe_clauses;

/* For clauses that own their proof. */
void pbe_clauses_free(pbe_clauses *clauses);

/* Adds `condition -> one of lits`. Only the condition may be a constant. In a proof, it must
 * follow by unit propagation. */
pbe_status pbe_clauses_add(pbe_monitor *monitor, pbe_clauses *to, const pbe_lit *lits, size_t count,
                           pbe_lit condition);

/* Adds that under its condition not all literals of `linear` are true. */
pbe_status pbe_clauses_add_nogood(pbe_monitor *monitor, pbe_clauses *to, const pbe_linear *linear);

/* Grows the map by new variables of `to` until map[last] is there. */
pbe_status pbe_clauses_extend_map(pbe_monitor *monitor, pbe_clauses *to, pbe_lits *map,
                                  pbe_lit last);

/* Appends the clauses of `from`, with map[v] for its variable v. Those of its variables that the
 * map lacks become new ones of `to`. */
pbe_status pbe_clauses_append(pbe_monitor *monitor, pbe_clauses *to, const pbe_clauses *from,
                              pbe_lits *map);

/* The same where the variables up to `last_shared` are those of `to`, and the others new ones. */
pbe_status pbe_clauses_append_after(pbe_monitor *monitor, pbe_clauses *to, const pbe_clauses *from,
                                    pbe_lit last_shared);

/* Hands all that is buffered to the sink. */
pbe_status pbe_clauses_flush(pbe_clauses *clauses);

static inline uint64_t pbe_clauses_literals(const pbe_clauses *clauses) {
  return clauses->flushed_size + clauses->lits.size - clauses->count;
}

#endif
