/* The way from one constraint to its clauses: normalise, select, encode, stamp. */
#ifndef PBE_ENCODE_ENGINE_H
#define PBE_ENCODE_ENGINE_H

#include "encode/clauses.h"
#include "encode/templates.h"
#include "normalise/lower.h"
#include "select/policy.h"

enum { PBE_REASON_SIZE = 512 };

/* Where a constraint comes from. */
typedef struct pbe_site {
  uint32_t line; /* 0 if unknown */
  uint32_t depth;
  bool objective;
  bool moving;
  bool equality; /* half of one */
  bool range;    /* likewise */
  bool weak;     /* one of several that stand for a constraint, and propagate less */
  const char *note;

  /* For a part of another constraint: its variable i + 1 is terms[i].lit at `whole`. */
  const struct pbe_site *whole;
  const pbe_addend *terms;
  size_t count;
  const pbe_encoder *delegator;
} pbe_site;

/* A zeroed one with `context` set is ready for pbe_engine_refresh. */
typedef struct pbe_engine {
  pbe_context *context;
  const pbe_policy *policy;
  uint64_t generation;
  const char *file;        /* for messages; may be NULL */
  struct pbe_trace *trace; /* NULL unless explaining */
  int64_t pb_constraints;  /* for the feature of that name */
  pbe_templates templates;
  pbe_places places;
  pbe_lits map;
  pbe_lits spare; /* an empty buffer for the next attempt */
  uint64_t encoded;
  uint64_t work;                /* of all attempts so far */
  char misfit[PBE_REASON_SIZE]; /* why no encoder fitted the last part that failed */
} pbe_engine;

/* Takes up the context's present policy. */
pbe_status pbe_engine_refresh(pbe_engine *engine);
void pbe_engine_free(pbe_engine *engine);

/* Takes a buffer that is no longer needed, to keep or free. */
void pbe_engine_recycle(pbe_engine *engine, pbe_lits *lits);

/* Adds the clauses of `linear`, which it changes, to `to`. */
pbe_status pbe_encode_linear(pbe_engine *engine, const pbe_site *site, pbe_linear *linear,
                             pbe_clauses *to);

/* Adds a range's two inequalities. */
pbe_status pbe_encode_halves(pbe_engine *engine, const pbe_site *site, const pbe_linear *range,
                             pbe_clauses *to);

/* Sets `map` to take variable i + 1 to the literal of term i. */
pbe_status pbe_map_inputs(pbe_context *context, const pbe_linear *linear, pbe_lits *map);

/* Copies clauses as pbe_choose gives them. */
pbe_status pbe_stamp_linear(pbe_engine *engine, const pbe_linear *linear, const pbe_clauses *from,
                            pbe_clauses *to);

/* A lowering whose results are encoded into `to`. Free lowering.terms afterwards. */
typedef struct pbe_direct {
  pbe_lowering lowering;
  pbe_engine *engine;
  const pbe_site *site;
  pbe_clauses *to;
} pbe_direct;

void pbe_direct_init(pbe_direct *direct, pbe_engine *engine, const pbe_site *site, pbe_clauses *to);

#endif
