/* The hash table. It maps hashes to indexes into an array of the caller's, who compares
 * the keys. A zeroed one is empty.
 *
 *   for (pbe_lookup at = pbe_table_find(&table, hash); pbe_table_next(&table, &at);)
 *     if (same(items[at.index], key)) ...
 */
#ifndef PBE_UTIL_TABLE_H
#define PBE_UTIL_TABLE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

typedef struct pbe_slot {
  uint32_t hash;
  uint32_t entry; /* index + 1, or 0 if free */
} pbe_slot;

typedef struct pbe_table {
  pbe_slot *slots;
  size_t capacity; /* a power of two */
  size_t size;
} pbe_table;

typedef struct pbe_lookup {
  size_t position;
  uint32_t hash;
  uint32_t index;
} pbe_lookup;

/* Folds `value` into a running hash, which may start at 0. */
static inline uint64_t pbe_hash(uint64_t hash, uint64_t value) {
  hash = (hash ^ value) * UINT64_C(0x9e3779b97f4a7c15) + 1;
  return hash ^ (hash >> 32);
}

uint64_t pbe_hash_bytes(const void *bytes, size_t size);

static inline pbe_lookup pbe_table_find(const pbe_table *table, uint64_t hash) {
  return (pbe_lookup){.position = (uint32_t)hash & (table->capacity - 1), .hash = (uint32_t)hash};
}

static inline bool pbe_table_next(const pbe_table *table, pbe_lookup *at) {
  while (table->size > 0 && table->slots[at->position].entry != 0) {
    const pbe_slot slot = table->slots[at->position];
    at->position = (at->position + 1) & (table->capacity - 1);
    if (slot.hash == at->hash) {
      at->index = slot.entry - 1;
      return true;
    }
  }
  return false;
}

/* Fetches what a look-up of `hash` will read. */
static inline void pbe_table_prefetch(const pbe_table *table, uint64_t hash) {
  if (table->capacity > 0) {
    __builtin_prefetch(&table->slots[(uint32_t)hash & (table->capacity - 1)]);
  }
}

/* These two are false if memory is short. */
bool pbe_table_reserve(pbe_table *table, size_t entries);
bool pbe_table_add(pbe_table *table, uint64_t hash, size_t index);
void pbe_table_free(pbe_table *table);

#endif
