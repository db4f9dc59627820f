/* Forbids the first two terms together through one variable, whose meaning it does not state, or
 * with `misuse` states by an expression that does not exist. It is no correct encoder. */
#include <pbenc/plugin.h>

static pbe_result encode(pbe_builder *b, const pbe_constraint *c) {
  const pbe_lit both = pbe_fresh(b);
  if (b->options[0] != 0) {
    pbe_means(b, both, 12345, 1);
  }
  pbe_clause3(b, -c->terms[0].lit, -c->terms[1].lit, both);
  pbe_clause1(b, -both);
  return PBE_DONE;
}

static const pbe_option options[] = {{.name = "misuse", .help = "state a bad meaning"}};

PBE_PLUGIN = {PBE_ENCODER_HEADER,    .name = "confused", .summary = "for the tests of show",
              .kinds = PBE_KIND_ANY, .options = options, .option_count = 1,
              .encode = encode};
