/* Ordered sets of disjoint intervals, each with a literal. A set is a splay tree, as look-ups
 * tend to fall near the one before; many sets share one pool. */
#ifndef PBENC_BLOCKS_INTERVALS_H
#define PBENC_BLOCKS_INTERVALS_H

#include <pbenc/plugin.h>

#ifdef __cplusplus
extern "C" {
#endif

typedef struct pbe_interval {
  int64_t low; /* both ends belong to it */
  int64_t high;
  pbe_lit lit;
  uint32_t children[2]; /* the set's own */
} pbe_interval;

/* Start from all zero. */
typedef struct pbe_interval_pool {
  pbe_interval *items;
  size_t count;
  size_t capacity;
} pbe_interval_pool;

/* 0 is the empty set. */
typedef uint32_t pbe_interval_set;

/* The interval that holds `value`, valid until the pool grows, or NULL. */
const pbe_interval *pbe_intervals_find(pbe_builder *b, pbe_interval_pool *pool,
                                       pbe_interval_set *set, int64_t value);

/* The interval must overlap none in the set. False means stop. */
bool pbe_intervals_add(pbe_builder *b, pbe_interval_pool *pool, pbe_interval_set *set,
                       pbe_interval interval);

#ifdef __cplusplus
}
#endif
#endif
