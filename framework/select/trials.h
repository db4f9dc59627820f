/* The record of the encoders tried on one constraint, for `explain` and for errors. */
#ifndef PBE_SELECT_TRIALS_H
#define PBE_SELECT_TRIALS_H

#include "encode/attempt.h"

typedef struct pbe_record {
  const pbe_rule *rule;
  const pbe_setup *setup; /* NULL for a range taken as two halves */
  pbe_verdict verdict;
  uint64_t clauses;
  char reason[PBE_REASON_SIZE];
} pbe_record;

typedef PBE_VEC(pbe_record) pbe_trials;

const char *pbe_record_name(const pbe_record *record);
void pbe_record_set(pbe_record *record, pbe_verdict verdict, const char *reason);
void pbe_record_misfit(pbe_record *record, pbe_status status, const char *reason);
void pbe_record_too_large(pbe_record *record, uint64_t clauses, pbe_budget budget);

/* The error for a constraint that nothing fits: place, each encoder's reason, way out. The
 * reasons also go to engine->misfit. */
pbe_status pbe_trials_fail(pbe_engine *engine, const pbe_site *site, const pbe_linear *linear,
                           const pbe_trials *trials);

#endif
