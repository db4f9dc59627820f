/* Allocation that cannot fail: when memory is short the program ends with a message. Release
 * all of it with free(). */
#ifndef CLI_MEMORY_H
#define CLI_MEMORY_H

#include "cli/errors.h"

#include <stdlib.h>

/* Zeroed; a count of 0 is fine. */
void *cli_alloc(size_t count, size_t size) __attribute__((returns_nonnull));
char *cli_copy(const char *text) __attribute__((returns_nonnull));
char *cli_format(const char *format, ...) CLI_PRINTF(1, 2) __attribute__((returns_nonnull));

/* For what another allocator returned. */
void *cli_checked(void *block) __attribute__((returns_nonnull));

/* Ends the run through cli_stop. */
_Noreturn void cli_out_of_memory(void);

/* The growable array; a zeroed one is empty. The macros evaluate `vec` more than once. */
#define CLI_VEC(type) \
  struct { \
    type *data; \
    size_t size; \
    size_t capacity; \
  }

void *cli_grow(void *data, size_t *capacity, size_t need, size_t item_size)
    __attribute__((returns_nonnull));

#define CLI_RESERVE(vec, need) \
  ((vec).data = cli_grow((vec).data, &(vec).capacity, (need), sizeof *(vec).data))
#define CLI_PUSH(vec, ...) \
  (CLI_RESERVE(vec, (vec).size + 1), (vec).data[(vec).size] = (__VA_ARGS__), (void)++(vec).size)
#define CLI_VEC_FREE(vec) (free((vec).data), (vec).data = NULL, (vec).size = (vec).capacity = 0)

#endif
