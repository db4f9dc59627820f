/* The bucket scheme of the polynomial watchdog, on any network of counters.
 *
 * With p = floor(log2 max w), a tare T makes k + 1 + T a multiple m of 2^p. Bucket r counts
 * the inputs whose weight has bit r, bit r of T, and half of bucket r - 1. The sum exceeds k
 * exactly where bucket p reaches m. A group gives each bucket one input. */
#ifndef PBENC_BLOCKS_BUCKETS_H
#define PBENC_BLOCKS_BUCKETS_H

#include <pbenc/blocks/counter.h>

#ifdef __cplusplus
extern "C" {
#endif

/* Two rows to begin a plugin's table of options with. The functions below read their values. */
/* clang-format off */
#define PBE_BUCKET_OPTIONS \
  {"gac", "a circuit for each input: arc-consistent, at up to n times the size", \
   PBE_OPTION_BOOL, 0, 0, 1, NULL}, \
  {"reduce", "share counters between buckets and cut them to the bound; unused with gac", \
   PBE_OPTION_BOOL, 1, 0, 1, NULL}
/* clang-format on */

enum { PBE_BUCKET_GAC, PBE_BUCKET_REDUCE, PBE_BUCKET_OPTION_COUNT };

/* A descriptor's entries, for PBE_CAN_CONDITION and PBE_CAN_GROUP. `net` is newly started. */
pbe_result pbe_buckets_encode(pbe_network net, const pbe_constraint *c);
pbe_result pbe_buckets_open(pbe_network net, const pbe_constraint *c, void **state);
pbe_result pbe_buckets_tighten(pbe_builder *b, void *state, int64_t bound);
pbe_strength pbe_buckets_strength(const int64_t *options, pbe_kind kind);

#ifdef __cplusplus
}
#endif
#endif
