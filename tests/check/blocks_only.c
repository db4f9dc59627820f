/* A plugin that is made only of blocks, and so states no meaning itself. */
#include <pbenc/blocks/counter.h>

static pbe_result encode(pbe_builder *b, const pbe_constraint *c) {
  if (c->sum > 100000) {
    return pbe_decline(b, "too heavy to count in unary");
  }
  pbe_counter *terms = pbe_alloc(b, c->count, sizeof *terms);
  if (terms == NULL) {
    return PBE_STOPPED;
  }
  for (size_t i = 0; i < c->count; i++) {
    terms[i] = pbe_counter_of(c->terms[i].lit, (uint32_t)c->terms[i].weight);
  }
  pbe_network net = pbe_network_start(b, PBE_MERGE_DIRECT, 0);
  return pbe_counter_encode(&net, pbe_counter_total(&net, terms, c->count), c);
}

PBE_PLUGIN = {PBE_ENCODER_HEADER,
              .name = "blocks_only",
              .summary = "a tree of counters",
              .kinds = PBE_KIND_ANY,
              .abilities = PBE_CAN_RANGE | PBE_CAN_CONDITION,
              .encode = encode};
