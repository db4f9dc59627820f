/* The adder network computes the sum in binary, as a circuit would, and compares its bits with the
 * bounds.
 *
 * published.c is the textbook encoding, and the place to start reading. The default form has three
 * steps. gather.c turns each group into one binary number. share.c then adds up literals whose
 * weights have bits in common. columns.c adds what is left, one bit position after another, up to
 * the top bit of the bound. The clauses of its adders are in blocks/adders.c.
 *
 * Strength: none. Size: at most one full adder for each set bit of the weights.
 *
 * Sources: Warners 1998; Eén, Sörensson 2006. */
#include "columns.h"
#include "published.h"

#include <pbenc/blocks/overflow.h>

enum { ONE_WAY, SHARE, REDUCE };

static bool prepare(const pbe_adders *adders, const pbe_constraint *c, summands *sum) {
  return summands_gather(adders, c, sum) &&
         (adders->b->options[SHARE] == 0 || summands_share(adders, sum));
}

static pbe_result encode_published(pbe_builder *b, const pbe_constraint *c) {
  pbe_lit bits[PBE_SUM_BITS];
  if (!published_sum(b, c, bits)) {
    return PBE_STOPPED;
  }
  pbe_bits_at_most(b, bits, c->bound);
  pbe_bits_at_least(b, bits, c->lower);
  return PBE_DONE;
}

static pbe_result encode(pbe_builder *b, const pbe_constraint *c) {
  if (b->options[REDUCE] == 0) {
    return encode_published(b, c);
  }
  const pbe_adders adders = {b, c->bound, PBE_FALSE, c->lower > 0 || b->options[ONE_WAY] == 0};
  summands sum;
  if (!prepare(&adders, c, &sum)) {
    return PBE_STOPPED;
  }
  if (!adders.two_way) {
    return columns_limit(&adders, &sum) ? PBE_DONE : PBE_STOPPED;
  }
  pbe_lit bits[PBE_SUM_BITS];
  const bool exact = c->lower == c->bound;
  if (!columns_sum(&adders, &sum, exact, bits)) {
    return PBE_STOPPED;
  }
  if (!exact) {
    pbe_bits_at_most(b, bits, c->bound);
    pbe_bits_at_least(b, bits, c->lower);
  }
  return PBE_DONE;
}

typedef struct circuit {
  pbe_lit bits[PBE_SUM_BITS];
  pbe_lit overflow;
} circuit;

static pbe_result open_sum(pbe_builder *b, const pbe_constraint *c, void **state) {
  circuit *made = pbe_alloc(b, 1, sizeof *made);
  if (made == NULL) {
    return PBE_STOPPED;
  }
  *state = made;
  if (b->options[REDUCE] == 0) {
    made->overflow = PBE_FALSE;
    return published_sum(b, c, made->bits) ? PBE_DONE : PBE_STOPPED;
  }
  made->overflow = pbe_fresh(b);
  pbe_means_overflow(b, made->overflow, c->bound);
  const pbe_adders adders = {b, c->bound, made->overflow, b->options[ONE_WAY] == 0};
  summands sum;
  return prepare(&adders, c, &sum) && columns_sum(&adders, &sum, false, made->bits) ? PBE_DONE
                                                                                    : PBE_STOPPED;
}

static pbe_result tighten(pbe_builder *b, void *state, int64_t bound) {
  const circuit *made = state;
  pbe_bound_clause1(b, -made->overflow);
  pbe_bits_at_most(b, made->bits, bound);
  return PBE_DONE;
}

static const pbe_option options[] = {
    [ONE_WAY] = {.name = "one_way",
                 .help = "half the clauses per adder where there is no lower bound",
                 .type = PBE_OPTION_BOOL},
    [SHARE] = {.name = "share",
               .help = "one adder for all the bits that three weights have in common",
               .type = PBE_OPTION_BOOL,
               .initial = 1},
    [REDUCE] = {.name = "reduce",
                .help =
                    "smaller adders, cut at the bound; off is as published, and ignores the above",
                .type = PBE_OPTION_BOOL,
                .initial = 1},
};

PBE_PLUGIN = {PBE_ENCODER_HEADER,
              .name = "adder",
              .summary = "binary adder network; linear in the bits of the weights",
              .reference = "Warners 1998; Eén, Sörensson 2006",
              .kinds = PBE_KIND_ANY,
              .abilities = PBE_CAN_RANGE | PBE_CAN_CONDITION | PBE_CAN_GROUP | PBE_CAN_THREAD,
              .strength = PBE_STRENGTH_NONE,
              .options = options,
              .option_count = sizeof options / sizeof *options,
              .encode = encode,
              .open = open_sum,
              .tighten = tighten};
