/* One encoder at work on one constraint: the host's side of the plugin ABI. Term i is
 * variable i + 1 and the clauses go to a buffer of the attempt's own, so to drop the
 * attempt is to take back all that it did. */
#ifndef PBE_ENCODE_ATTEMPT_H
#define PBE_ENCODE_ATTEMPT_H

#include "encode/engine.h"
#include "encode/scratch.h"

typedef struct pbe_attempt {
  pbe_builder builder; /* first, for the host functions get its address */
  pbe_engine *engine;
  const pbe_encoder *encoder;
  int64_t options[PBE_MAX_OPTIONS];
  pbe_budget budget; /* for each call */
  pbe_site site;     /* of what it delegates */
  pbe_constraint constraint;
  pbe_scratch scratch;
  void *state; /* the plugin's, from `open` */

  pbe_clauses out;
  pbe_lit condition; /* of the last call, or PBE_TRUE */
  pbe_lits suggestions;
  uint64_t work;

  /* PBE_ERROR_BUDGET and PBE_ERROR_DECLINED come with a reason here; other errors leave
   * their message in the context. After any, the attempt can only be destroyed. */
  pbe_status status;
  bool out_of_clauses;
  char reason[PBE_REASON_SIZE];

  uint64_t work_limit;
  int64_t slice;
  int64_t clause_allowance; /* what builder.clauses_left was when last counted */
} pbe_attempt;

/* `linear` is in normal form. */
pbe_status pbe_attempt_create(pbe_engine *engine, const pbe_site *site, const pbe_setup *setup,
                              const pbe_linear *linear, pbe_budget budget, pbe_attempt **attempt);
void pbe_attempt_destroy(pbe_attempt *attempt);

/* With `conditional`, the next variable becomes the condition. */
pbe_status pbe_attempt_encode(pbe_attempt *attempt, bool conditional);
pbe_status pbe_attempt_estimate(pbe_attempt *attempt, uint64_t *clauses);
pbe_status pbe_attempt_open(pbe_attempt *attempt);
pbe_status pbe_attempt_tighten(pbe_attempt *attempt, int64_t bound, bool conditional);

/* Whether another encoder may yet succeed after this status. */
static inline bool pbe_is_misfit(pbe_status status) {
  return status == PBE_ERROR_BUDGET || status == PBE_ERROR_DECLINED;
}

#endif
