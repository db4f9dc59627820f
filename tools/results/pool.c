#include "results/pool.h"

#include "cli/memory.h"

#include <stdarg.h>
#include <stdint.h>
#include <stdio.h>
#include <string.h>

union pool_block {
  union pool_block *next;
  max_align_t alignment;
};

void *pool_alloc(pool *memory, size_t count, size_t size) {
  const int fits = size == 0 || count < (SIZE_MAX / 2) / size;
  union pool_block *block = cli_checked(fits ? calloc(1, sizeof *block + count * size) : NULL);
  block->next = memory->blocks;
  memory->blocks = block;
  return block + 1;
}

char *pool_format(pool *memory, const char *format, ...) {
  va_list arguments;
  char *text = NULL;
  va_start(arguments, format);
  const int length = vasprintf(&text, format, arguments);
  va_end(arguments);
  cli_checked(length < 0 ? NULL : text);
  char *copy = memcpy(pool_alloc(memory, (size_t)length + 1, 1), text, (size_t)length);
  free(text);
  return copy;
}

void pool_release(pool *memory) {
  while (memory->blocks) {
    union pool_block *block = memory->blocks;
    memory->blocks = block->next;
    free(block);
  }
}

/* The capacity is the next power of two, so it need not be stored. */
void *pool_grow(pool *memory, void *items, size_t count, size_t size) {
  if (count & (count - 1)) {
    return items;
  }
  void *grown = pool_alloc(memory, count ? 2 * count : 1, size);
  return count ? memcpy(grown, items, count * size) : grown;
}
