/* Has the real checker, VeriPB, judge the library's proofs. One proof is open at a time. */
#ifndef TESTS_SUPPORT_PROOF_H
#define TESTS_SUPPORT_PROOF_H

#include "util/wide.h"

#include <pbenc/pbenc.h>

/* Skips the test where VeriPB is missing, or fails it under PBENC_NEED_VERIPB=1. */
void proof_need_veripb(void);

/* The next encoding or search writes a proof. */
void proof_attach(pbe_problem *problem);

/* After that, VeriPB must accept it for `text`, or for the export if the proof is about that. */
void proof_check_translation(pbe_problem *problem, const char *text);

/* It must also conclude `answer`. `least` is the optimum, negated under `max:`. It counts only for
 * a proof about `text`, as the export has no constant in its objective. */
void proof_check_answer(pbe_problem *problem, const char *text, pbe_answer answer,
                        pbe_int128 least);

#endif
