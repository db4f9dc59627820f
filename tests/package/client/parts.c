/* A plugin outside the project that uses a building block. */
#include <pbenc/blocks/groups.h>

static pbe_result encode(pbe_builder *b, const pbe_constraint *c) {
  size_t count = 0;
  return pbe_groups(b, c, &count) == NULL ? PBE_STOPPED : pbe_decline(b, "it only looks");
}

PBE_PLUGIN = {PBE_ENCODER_HEADER, .name = "parts", .summary = "uses a block", .kinds = PBE_KIND_ANY,
              .encode = encode};
