/* An ordered set of disjoint intervals, each with a literal. */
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
} pbe_interval;

/* NULL is the empty set. */
typedef struct pbe_intervals pbe_intervals;

/* Whether an interval holds `value`; if so it is put in `found`. */
bool pbe_intervals_find(const pbe_intervals *set, int64_t value, pbe_interval *found);

/* The interval must overlap none in the set. False means stop. */
bool pbe_intervals_add(pbe_builder *b, pbe_intervals **set, pbe_interval interval);

#ifdef __cplusplus
}
#endif
#endif
