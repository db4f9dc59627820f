/* The inside of buckets.h, shared by bucket*.c: counters for the inputs of each bucket. Not
 * for plugins. */
#ifndef PBENC_BLOCKS_BUCKET_INPUTS_H
#define PBENC_BLOCKS_BUCKET_INPUTS_H

#include <pbenc/blocks/counter.h>
#include <pbenc/blocks/groups.h>

#ifdef __cplusplus
extern "C" {
#endif

#define PBE_MAX_BUCKETS 62

typedef struct pbe_buckets {
  pbe_network net;
  const pbe_group *groups;
  size_t group_count;
  uint32_t top; /* p, the number of the last bucket */

  /* From pbe_buckets_count. */
  pbe_counter inputs[PBE_MAX_BUCKETS];
  pbe_lit
      *escapes; /* for PBE_TRIM_BELOW: if one is true the bound holds, else `inputs` are right */
  size_t escape_count;
  pbe_lit overflow; /* for PBE_TRIM_ABOVE_LATER: to be asserted false; it may be PBE_FALSE */

  /* From pbe_buckets_count_others: bucket r without group g, at g * (top + 1) + r. */
  pbe_counter *others;

  /* For a bound that moves. */
  pbe_lit tare[PBE_MAX_BUCKETS];
  pbe_counter total;
} pbe_buckets;

/* How counters are cut short, given the most weight that matters. */
typedef enum pbe_trim {
  PBE_TRIM_NONE,
  PBE_TRIM_ABOVE,       /* bound clauses keep the true inputs within that weight */
  PBE_TRIM_ABOVE_LATER, /* the same through `overflow` */
  PBE_TRIM_BELOW        /* false inputs beyond that weight satisfy the constraint */
} pbe_trim;

/* With `share`, inputs that several buckets have in common are counted once. */
void pbe_buckets_count(pbe_buckets *buckets, bool share, pbe_trim trim, int64_t weight);

void pbe_buckets_count_others(pbe_buckets *buckets);

/* Sets bits[r], up to the top bit of the group's weights, to a literal implied by each member
 * whose weight has bit r, or to PBE_FALSE if none has. Returns the number of bits set so. */
uint32_t pbe_group_bits(pbe_builder *b, pbe_group group, pbe_lit *bits);

/* The last sum made in some place, to serve again if the same operands come back. */
typedef struct pbe_last_sum {
  pbe_counter x;
  pbe_counter y;
  pbe_counter sum;
} pbe_last_sum;

pbe_counter pbe_add_again(pbe_network *net, pbe_last_sum *last, pbe_counter x, pbe_counter y);

static inline uint32_t pbe_top_bit(int64_t weight) {
  return 63 - (uint32_t)__builtin_clzll((unsigned long long)weight);
}

#ifdef __cplusplus
}
#endif
#endif
