/* Adds summands column by column, from the lowest bit of the weights up. */
#ifndef ADDER_COLUMNS_H
#define ADDER_COLUMNS_H

#include "summands.h"

/* Makes the bits of the sum. With `exact` it asserts that they are those of the adders'
 * limit. False means stop. */
bool columns_sum(const pbe_adders *adders, const summands *sum, bool exact,
                 pbe_lit bits[PBE_SUM_BITS]);

/* Asserts that the sum is at most the adders' limit, without making its bits. */
bool columns_limit(const pbe_adders *adders, const summands *sum);

#endif
