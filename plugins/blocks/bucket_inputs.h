/* The inside of buckets.h: counters for the inputs of each bucket. Not for plugins. */
#ifndef PBENC_BLOCKS_BUCKET_INPUTS_H
#define PBENC_BLOCKS_BUCKET_INPUTS_H

#include <pbenc/blocks/groups.h>
#include <pbenc/blocks/integers.h>
#include <pbenc/blocks/tally.h>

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
  pbe_trimmer trimmer;

  /* For the meanings: the parts of the sum that the top bucket leaves out. */
  pbe_multiple *cut_off;
  size_t cut_off_count;
  size_t cut_off_capacity;

  /* From pbe_buckets_count_others: bucket r without group g, at g * (top + 1) + r. */
  pbe_counter *others;

  /* For a bound that moves. */
  pbe_lit tare[PBE_MAX_BUCKETS]; /* a variable for each bit */
  pbe_counter total;             /* the top bucket */
} pbe_buckets;

/* Fills in `inputs`. With `share`, inputs that several buckets have in common are counted once, and
 * the counters are cut as `trim` says, with `weight` as the trimmer's limit. Without, `trim` must
 * be PBE_TRIM_NONE. */
void pbe_buckets_count(pbe_buckets *buckets, bool share, pbe_trim trim, int64_t weight);

/* Fills in `others`. */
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

/* x + y. It reuses `last` if that added the same outputs, and otherwise replaces it. */
pbe_counter pbe_add_again(pbe_network *net, pbe_last_sum *last, pbe_counter x, pbe_counter y);

/* Adds to `cut_off`. Call it only if the host listens. */
void pbe_buckets_cut_off(pbe_buckets *buckets, int64_t weight, pbe_expr x);

#ifdef __cplusplus
}
#endif
#endif
