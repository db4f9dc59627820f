#include "util/arena.h"

#include "util/pages.h"

#include <stdalign.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

enum { FIRST_CHUNK = 2048, LARGEST_CHUNK = 1 << 20 };

typedef struct pbe_chunk {
  struct pbe_chunk *next;
  size_t size;
  alignas(max_align_t) char bytes[];
} pbe_chunk;

void *pbe_arena_take(pbe_arena *arena, size_t size) {
  if (size > SIZE_MAX / 2) {
    return NULL;
  }
  size = (size + alignof(max_align_t) - 1) & ~(alignof(max_align_t) - 1);
  if (arena->chunks == NULL || size > arena->left) {
    size_t room = arena->chunks == NULL ? FIRST_CHUNK : 2 * arena->chunks->size;
    room = room > LARGEST_CHUNK ? LARGEST_CHUNK : room;
    room = room < size ? size : room;
    room = pbe_pages_round(sizeof(pbe_chunk) + room) - sizeof(pbe_chunk);
    pbe_chunk *chunk = pbe_pages_advise(malloc(sizeof *chunk + room));
    if (chunk == NULL) {
      return NULL;
    }
    chunk->next = arena->chunks;
    chunk->size = room;
    arena->chunks = chunk;
    arena->left = room;
  }
  char *block = arena->chunks->bytes + (arena->chunks->size - arena->left);
  arena->left -= size;
  return block;
}

void *pbe_arena_alloc(pbe_arena *arena, size_t size) {
  void *block = pbe_arena_take(arena, size);
  return block == NULL ? NULL : memset(block, 0, size);
}

void *pbe_arena_copy(pbe_arena *arena, const void *bytes, size_t size) {
  void *copy = pbe_arena_take(arena, size);
  return copy == NULL || size == 0 ? copy : memcpy(copy, bytes, size);
}

char *pbe_arena_string(pbe_arena *arena, const char *text) {
  return pbe_arena_copy(arena, text, strlen(text) + 1);
}

void pbe_arena_free(pbe_arena *arena) {
  while (arena->chunks != NULL) {
    pbe_chunk *next = arena->chunks->next;
    free(arena->chunks);
    arena->chunks = next;
  }
  arena->left = 0;
}
