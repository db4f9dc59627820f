/* Constraints whose numbers do not fit a word. */
#ifndef PBE_NORMALISE_DIGITS_H
#define PBE_NORMALISE_DIGITS_H

#include "normalise/lower.h"

/* condition -> lower <= sum <= upper, where a side without a bound is NULL. */
pbe_status pbe_lower_digits(pbe_lowering *lowering, pbe_raw raw, mpz_srcptr lower, mpz_srcptr upper,
                            pbe_lit condition);

#endif
