/* Half and full adders, and comparisons of a binary number with a constant. */
#ifndef PBENC_BLOCKS_ADDERS_H
#define PBENC_BLOCKS_ADDERS_H

#include <pbenc/plugin.h>

#ifdef __cplusplus
extern "C" {
#endif

/* What the adders of one circuit have in common. */
typedef struct pbe_adders {
  pbe_builder *b;
  int64_t limit;    /* a carry that weighs more is an overflow */
  pbe_lit overflow; /* as for pbe_overflow_clause */
  /* Outputs equal the inputs' sum: 14 clauses a full adder, with complete propagation.
   * Otherwise they are at least that sum, which is enough for an upper bound: 7 clauses. */
  bool two_way;
} pbe_adders;

/* Adds two or three literals of one weight into `sum`, and returns the carry, or PBE_FALSE
 * if that would overflow. `sum` is a fresh variable, or a constant that the bound demands. */
pbe_lit pbe_add_bits(const pbe_adders *adders, const pbe_lit *in, size_t count, int64_t weight,
                     pbe_lit sum);

#define PBE_SUM_BITS 62

/* Assert a bound on the number with these bits, the lowest first. Bits may be constants. */
void pbe_bits_at_most(pbe_builder *b, const pbe_lit bits[PBE_SUM_BITS], int64_t bound);
void pbe_bits_at_least(pbe_builder *b, const pbe_lit bits[PBE_SUM_BITS], int64_t bound);

#ifdef __cplusplus
}
#endif
#endif
