/* The functions that a plugin calls, and the budgets that they enforce. */
#ifndef PBE_ENCODE_HOST_H
#define PBE_ENCODE_HOST_H

#include "encode/attempt.h"

/* Readies the builder for a call into the plugin, with full budgets. */
void pbe_host_enter(pbe_attempt *attempt, bool listens);

/* Brings `out` and `work` up to date after the call. */
void pbe_host_leave(pbe_attempt *attempt);

#endif
