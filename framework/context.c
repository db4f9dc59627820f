#include "context.h"

#include "select/policy.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

const char *pbe_version(void) { return PBE_VERSION; }

pbe_context *pbe_create(void) { return calloc(1, sizeof(pbe_context)); }

void pbe_destroy(pbe_context *context) {
  if (context != NULL) {
    pbe_config_destroy(context->config);
    free(context);
  }
}

const char *pbe_message(const pbe_context *context) {
  return context == NULL ? "out of memory" : context->message;
}

void pbe_on_warning(pbe_context *context, pbe_warning_fn *warn, void *user) {
  context->warn = warn;
  context->warn_user = user;
}

void pbe_on_progress(pbe_context *context, pbe_progress_fn *progress, void *user) {
  context->progress = progress;
  context->progress_user = user;
}

void pbe_interrupt(pbe_context *context) { atomic_store(&context->interrupted, true); }

void pbe_resume(pbe_context *context) { atomic_store(&context->interrupted, false); }

void pbe_set_message(pbe_context *context, const char *format, ...) {
  char message[PBE_MESSAGE_SIZE];
  va_list arguments;
  va_start(arguments, format);
  vsnprintf(message, sizeof message, format, arguments);
  va_end(arguments);
  memcpy(context->message, message, strlen(message) + 1);
}

void pbe_warn(pbe_context *context, const char *format, ...) {
  if (context->warn == NULL) {
    return;
  }
  char message[PBE_MESSAGE_SIZE];
  va_list arguments;
  va_start(arguments, format);
  vsnprintf(message, sizeof message, format, arguments);
  va_end(arguments);
  context->warn(context->warn_user, message);
}
