/* The host's side of a plugin's calls for meanings. */
#ifndef PBE_ENCODE_LISTENER_H
#define PBE_ENCODE_LISTENER_H

#include "encode/attempt.h"

/* For an attempt that has a prover. */
extern const pbe_listener pbe_attempt_listener;

#endif
