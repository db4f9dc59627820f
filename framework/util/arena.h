/* The arena: many small blocks that are freed together. A zeroed one is empty. */
#ifndef PBE_UTIL_ARENA_H
#define PBE_UTIL_ARENA_H

#include <stddef.h>

typedef struct pbe_arena {
  struct pbe_chunk *chunks;
  size_t left; /* in the newest chunk */
} pbe_arena;

/* Zeroed and aligned for any type. These give NULL if memory is short. */
void *pbe_arena_alloc(pbe_arena *arena, size_t size);
void *pbe_arena_take(pbe_arena *arena, size_t size); /* not zeroed */
void *pbe_arena_copy(pbe_arena *arena, const void *bytes, size_t size);
char *pbe_arena_string(pbe_arena *arena, const char *text);
void pbe_arena_free(pbe_arena *arena);

#endif
