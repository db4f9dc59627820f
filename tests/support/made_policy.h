/* Random policies over the loaded encoders. Each ends in the default policy, so all fits. */
#ifndef TESTS_SUPPORT_MADE_POLICY_H
#define TESTS_SUPPORT_MADE_POLICY_H

#include <pbenc/pbenc.h>

enum { MADE_POLICY_TEXT = 2048 };

/* Loads one into the context and leaves its text. */
pbe_status made_policy_load(pbe_context *context, uint64_t *random, char text[MADE_POLICY_TEXT]);

#endif
