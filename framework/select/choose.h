/* Applies the policy to one constraint: finds the rule, tries its encoders, keeps one. */
#ifndef PBE_SELECT_CHOOSE_H
#define PBE_SELECT_CHOOSE_H

#include "encode/attempt.h"

/* `linear` is in normal form. In `clauses`, which the caller frees, term i is variable i + 1
 * and the condition the next. If `open_attempt` is given and the winner can tighten, it gets the
 * open attempt instead, already tightened to the constraint's bound. */
pbe_status pbe_choose(pbe_engine *engine, const pbe_site *site, const pbe_linear *linear,
                      size_t step, pbe_clauses *clauses, pbe_attempt **open_attempt);

#endif
