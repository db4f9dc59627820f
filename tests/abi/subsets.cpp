// A plugin in C++, as a newcomer might write it: a clause for each minimal set of terms that
// exceeds the bound. That is exponential, so it relies on the host's stop.
#include <pbenc/plugin.h>

#include <new>
#include <vector>

namespace {

bool extend(pbe_builder *b, const pbe_constraint &c, size_t below, int64_t room,
            std::vector<pbe_lit> &clause) {
  while (below-- > 0 && pbe_work(b, 1)) {
    const pbe_term &term = c.terms[below];
    clause.push_back(-term.lit);
    if (term.weight > room) {
      pbe_clause(b, clause.data(), clause.size());
    } else if (!extend(b, c, below, room - term.weight, clause)) {
      return false;
    }
    clause.pop_back();
  }
  return !pbe_stopped(b);
}

// No exception may pass into the host.
pbe_result encode(pbe_builder *b, const pbe_constraint *c) try {
  if (c->count > 1000) {
    return pbe_decline(b, "too many terms for the recursion");
  }
  std::vector<pbe_lit> clause;
  return extend(b, *c, c->count, c->bound, clause) ? PBE_DONE : PBE_STOPPED;
} catch (const std::bad_alloc &) {
  return pbe_decline(b, "out of memory");
}

} // namespace

PBE_PLUGIN = {PBE_ENCODER_HEADER,
              .name = "subsets",
              .summary = "minimal violating sets, in C++",
              .kinds = PBE_KIND_ANY,
              .strength = PBE_STRENGTH_GAC,
              .encode = encode};
