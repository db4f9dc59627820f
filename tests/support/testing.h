/* cmocka, after the headers that it needs first. */
#ifndef TESTS_SUPPORT_TESTING_H
#define TESTS_SUPPORT_TESTING_H

#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>

/* Fails with the context's message unless the call gives PBE_OK. */
#define assert_ok(context, call) \
  do { \
    if ((call) != PBE_OK) { \
      fail_msg("%s", pbe_message(context)); \
    } \
  } while (0)

#define assert_contains(text, part) \
  do { \
    if (strstr((text), (part)) == NULL) { \
      fail_msg("'%s' lacks '%s'", (text), (part)); \
    } \
  } while (0)

#endif
