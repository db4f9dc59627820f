/* The context, and how the library reports errors through it. */
#ifndef PBE_CONTEXT_H
#define PBE_CONTEXT_H

#include <pbenc/pbenc.h>
#include <stdatomic.h>

#define PBE_PRINTF(text, first) __attribute__((format(printf, text, first)))

/* Returns early with any status but PBE_OK. */
#define PBE_TRY(call) \
  do { \
    const pbe_status tried = (call); \
    if (tried != PBE_OK) { \
      return tried; \
    } \
  } while (0)

enum { PBE_MESSAGE_SIZE = 4096 };

struct pbe_context {
  struct pbe_config *config; /* encoders and policy; NULL until first needed */
  atomic_bool interrupted;
  pbe_warning_fn *warn;
  void *warn_user;
  pbe_progress_fn *progress;
  void *progress_user;
  char message[PBE_MESSAGE_SIZE];
};

/* The arguments may include the present message, to put a place before it. */
void pbe_set_message(pbe_context *context, const char *format, ...) PBE_PRINTF(2, 3);
#define PBE_FAIL(context, status, ...) (pbe_set_message(context, __VA_ARGS__), (pbe_status)(status))

void pbe_warn(pbe_context *context, const char *format, ...) PBE_PRINTF(2, 3);

static inline pbe_status pbe_no_memory(pbe_context *context) {
  return PBE_FAIL(context, PBE_ERROR_MEMORY, "out of memory");
}

static inline bool pbe_interrupted(const pbe_context *context) {
  return atomic_load_explicit(&context->interrupted, memory_order_relaxed);
}

/* PBE_ERROR_INTERRUPTED after pbe_interrupt. Every long loop asks now and then. */
static inline pbe_status pbe_poll(pbe_context *context) {
  return pbe_interrupted(context) ? PBE_FAIL(context, PBE_ERROR_INTERRUPTED, "interrupted")
                                  : PBE_OK;
}

#endif
