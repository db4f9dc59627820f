/* Seeded random numbers, the same on every machine. Any number will do as the state. */
#ifndef TOOLS_CHECK_RANDOM_H
#define TOOLS_CHECK_RANDOM_H

#include <stdint.h>

/* From `low` to `high`, both included and less than 2^63 apart. */
int64_t random_in(uint64_t *state, int64_t low, int64_t high);

#endif
