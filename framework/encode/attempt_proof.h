/* The proof of an attempt. Each function does nothing unless the attempt has a prover. One that
 * gives PBE_ERROR_DECLINED has set the attempt's `reason` and `unproved`. */
#ifndef PBE_ENCODE_ATTEMPT_PROOF_H
#define PBE_ENCODE_ATTEMPT_PROOF_H

#include "encode/attempt.h"

/* Derives the clauses that are new since the last time. */
pbe_status pbe_attempt_prove(pbe_attempt *attempt);

/* Derives a part that the encoder hands back; `self` is the attempt. */
pbe_status pbe_attempt_prove_part(void *self, pbe_linear *part, bool is_whole);

/* What to make of an attempt that is `unproved`: an error if the user has named its encoder, and
 * otherwise a note, once for each encoder. */
pbe_status pbe_attempt_leave_out(const pbe_attempt *attempt, const pbe_rule *rule, uint64_t line);

#endif
