/* Counters of weighted inputs, cut to the outputs that can matter. Only so many inputs fit
 * within a bound, so a counter needs no more outputs than that. Near the sum, the same goes for
 * its false inputs. */
#ifndef PBENC_BLOCKS_TALLY_H
#define PBENC_BLOCKS_TALLY_H

#include <pbenc/blocks/counter.h>

#ifdef __cplusplus
extern "C" {
#endif

/* How counters are cut short, given the most weight that matters. */
typedef enum pbe_trim {
  PBE_TRIM_NONE,
  PBE_TRIM_ABOVE,       /* bound clauses keep the true inputs within that weight */
  PBE_TRIM_ABOVE_LATER, /* the same through `overflow` */
  PBE_TRIM_BELOW        /* false inputs beyond that weight satisfy the constraint */
} pbe_trim;

/* Set the first three fields, `overflow` to PBE_FALSE, and zero the rest. */
typedef struct pbe_trimmer {
  pbe_network *net;
  pbe_trim trim;
  int64_t limit;    /* the most weight that matters */
  pbe_lit overflow; /* for PBE_TRIM_ABOVE_LATER, the caller asserts it false */
  /* For PBE_TRIM_BELOW: if one is true the bound holds, else the counters are right. Unless
   * there is none, the array has room for one more. */
  pbe_lit *escapes;
  size_t escape_count;
  size_t escape_capacity;
  int64_t *pool; /* of weights; lower its size to forget the latest tallies' */
  size_t pool_size;
  size_t pool_capacity;
} pbe_trimmer;

/* A counter, and in the pool the weights of as many of its lightest inputs as fit together. */
typedef struct pbe_tally {
  pbe_counter counter;
  size_t lightest;
  size_t fit;
} pbe_tally;

/* For a counter whose inputs each weigh at least `weight`, which may be 0. */
pbe_tally pbe_tally_of(pbe_trimmer *s, pbe_counter x, int64_t weight);

/* No term may count in both. */
pbe_tally pbe_tally_add(pbe_trimmer *s, pbe_tally x, pbe_tally y);

#ifdef __cplusplus
}
#endif
#endif
