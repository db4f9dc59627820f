/* An attempt: one encoder at work on one constraint. The encoder has variables of its own, in which
 * term i is variable i + 1, and its clauses go to the attempt's own buffer. So an attempt that
 * fails or loses is taken back by destroying it. */
#ifndef PBE_ENCODE_ATTEMPT_H
#define PBE_ENCODE_ATTEMPT_H

#include "encode/engine.h"
#include "encode/scratch.h"
#include "meanings/prover.h"

typedef struct pbe_attempt {
  pbe_builder builder; /* first, for the host functions get its address */
  pbe_engine *engine;
  const pbe_encoder *encoder;
  const char *name; /* of its set-up; it lasts only as long as the policy */
  int64_t options[PBE_MAX_OPTIONS];
  pbe_budget budget; /* for each call */
  pbe_origin origin; /* of what it delegates */
  pbe_constraint constraint;
  pbe_scratch scratch;
  void *state; /* the plugin's, from `open` */

  pbe_clauses out;
  pbe_lit condition; /* of the last call, or PBE_TRUE */
  pbe_lits suggestions;
  uint64_t work;
  pbe_prover *prover; /* NULL unless the engine listens */
  pbe_id premises;    /* the first id of those in the proof of `out` */

  /* PBE_ERROR_BUDGET and PBE_ERROR_DECLINED come with a reason here; other errors leave
   * their message in the monitor. After any, the attempt can only be destroyed. */
  pbe_status status;
  bool out_of_clauses; /* that is the budget which it passed */
  bool unproved;       /* that is why it is declined */
  char reason[PBE_REASON_SIZE];

  /* For host.c. */
  uint64_t work_limit;
  int64_t slice;            /* what builder.work_left was when last counted */
  int64_t clause_allowance; /* likewise builder.clauses_left */
} pbe_attempt;

/* `linear` is in normal form. */
pbe_status pbe_attempt_create(pbe_engine *engine, const pbe_origin *origin, const pbe_setup *setup,
                              const pbe_linear *linear, pbe_budget budget, pbe_attempt **attempt);
void pbe_attempt_destroy(pbe_attempt *attempt);

#endif
