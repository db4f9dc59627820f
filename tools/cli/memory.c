#include "cli/memory.h"

#include "cli/stop.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

void cli_out_of_memory(void) { cli_stop(CLI_STOP_MEMORY); }

void *cli_checked(void *block) {
  if (block == NULL) {
    cli_out_of_memory();
  }
  return block;
}

void *cli_alloc(size_t count, size_t size) {
  return cli_checked(calloc(count > 0 ? count : 1, size));
}

char *cli_copy(const char *text) { return cli_checked(strdup(text)); }

char *cli_format(const char *format, ...) {
  char *text = NULL;
  va_list arguments;
  va_start(arguments, format);
  const int length = vasprintf(&text, format, arguments);
  va_end(arguments);
  return cli_checked(length < 0 ? NULL : text);
}

void *cli_grow(void *data, size_t *capacity, size_t need, size_t item_size) {
  if (data != NULL && need <= *capacity) {
    return data;
  }
  const size_t doubled = 2 * *capacity + 8;
  *capacity = need > doubled ? need : doubled;
  return cli_checked(reallocarray(data, *capacity, item_size));
}
