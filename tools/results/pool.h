/* Memory that lasts as long as a command: many allocations, one release. Running out of
 * memory ends the program with a message, which loses nothing that was stored. */
#ifndef TOOLS_RESULTS_POOL_H
#define TOOLS_RESULTS_POOL_H

#include <stddef.h>

typedef struct pool {
  union pool_block *blocks;
} pool;

/* Zeroed. */
void *pool_alloc(pool *memory, size_t count, size_t size);
char *pool_format(pool *memory, const char *format, ...) __attribute__((format(printf, 2, 3)));
void pool_release(pool *memory);

/* Makes room for item number `count` in an array that only this function has grown. */
void *pool_grow(pool *memory, void *items, size_t count, size_t size);

/* Appends a zeroed item to a struct with `items` and `count`, and yields its address. */
#define POOL_PUSH(memory, list) \
  ((list)->items = pool_grow(memory, (list)->items, (list)->count, sizeof *(list)->items), \
   &(list)->items[(list)->count++])

#endif
