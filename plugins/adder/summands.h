/* Rewrites a sum into one with fewer set bits in its weights, each of which would cost a
 * full adder. In a one-way circuit the new sum is at least the old, and can equal it. */
#ifndef ADDER_SUMMANDS_H
#define ADDER_SUMMANDS_H

#include <pbenc/blocks/adders.h>

/* No weight is 0 or above the adders' limit. */
typedef struct summands {
  pbe_term *terms;
  size_t count;
  size_t capacity;
} summands;

/* Each of these returns false for stop. */
bool summands_push(pbe_builder *b, summands *sum, int64_t weight, pbe_lit lit);

/* The constraint's terms by ascending weight, with each group merged into one number. */
bool summands_gather(const pbe_adders *adders, const pbe_constraint *c, summands *sum);

/* Adds up literals whose weights have several bits in common once for all those bits.
 * Takes ascending weights. */
bool summands_share(const pbe_adders *adders, summands *sum);

/* Without a processor's instruction the built-in is a slow call. */
static inline int count_bits(int64_t weight) {
  uint64_t x = (uint64_t)weight;
  x -= x >> 1 & UINT64_C(0x5555555555555555);
  x = (x & UINT64_C(0x3333333333333333)) + (x >> 2 & UINT64_C(0x3333333333333333));
  x = (x + (x >> 4)) & UINT64_C(0x0f0f0f0f0f0f0f0f);
  return (int)(x * UINT64_C(0x0101010101010101) >> 56);
}

#endif
