/* What all constraints of one formula share while they are encoded. */
#ifndef PBE_ENCODE_ENGINE_H
#define PBE_ENCODE_ENGINE_H

#include "encode/templates.h"
#include "encode/trace.h"

typedef struct pbe_engine pbe_engine;

/* Adds the clauses of `linear`, which it changes, to `to`. */
typedef pbe_status pbe_encode_fn(pbe_engine *engine, const pbe_origin *origin, pbe_linear *linear,
                                 pbe_clauses *to);

/* pbe_engine_make in constraint.h makes one, and pbe_engine_use gives it a policy. */
struct pbe_engine {
  pbe_monitor *monitor;

  /* Always pbe_encode_linear. Encoding is recursive, since a range splits into halves and an
   * encoder may hand a part back; this is the only way back to the start. */
  pbe_encode_fn *encode_part;

  const pbe_policy *policy;
  uint64_t generation;    /* of the policy under which the templates were made */
  const char *file;       /* for messages; may be NULL */
  pbe_trace *trace;       /* NULL unless explaining */
  int64_t pb_constraints; /* for the feature of that name */
  pbe_listen listen;      /* PBE_LISTEN_DERIVE for a proof */
  bool probes;            /* so attempts go on after a gap in their proof, and keep none of it */
  PBE_VEC(const pbe_encoder *) left_out; /* those that the user has heard of as unproved */
  pbe_templates templates;
  pbe_usage_log usage;

  pbe_indexes positions; /* scratch, all 0 between uses */
  pbe_lits map;          /* scratch */

  /* Empty buffers for the next attempt and the next trials, which would otherwise allocate. */
  pbe_lits spare;
  pbe_candidates spare_candidates;
  pbe_records spare_records;

  uint64_t encoded;              /* constraints that needed an encoder */
  uint64_t work;                 /* of all attempts so far */
  char failure[PBE_REASON_SIZE]; /* why no encoder fitted the last part that failed */
};

void pbe_engine_use(pbe_engine *engine, const pbe_policy *policy);
void pbe_engine_free(pbe_engine *engine);

/* Takes a buffer that is no longer needed, to keep or free. */
void pbe_engine_recycle(pbe_engine *engine, pbe_lits *lits);

/* Sets `map` to take variable i + 1 to the literal of term i. */
pbe_status pbe_map_inputs(pbe_monitor *monitor, const pbe_linear *linear, pbe_lits *map);

/* Appends an encoding of `linear` and its proof, as pbe_clauses_append does. */
pbe_status pbe_append_encoding(pbe_monitor *monitor, const pbe_linear *linear,
                               const pbe_clauses *from, pbe_lits *map, pbe_renaming *renaming,
                               pbe_clauses *to);

/* The same where term i is variable i + 1 and the condition the next. */
pbe_status pbe_engine_append(pbe_engine *engine, const pbe_linear *linear, const pbe_clauses *from,
                             pbe_clauses *to);

#endif
