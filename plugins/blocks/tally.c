#include <pbenc/blocks/array.h>
#include <pbenc/blocks/overflow.h>
#include <pbenc/blocks/tally.h>

static bool make_room(pbe_trimmer *s, size_t count) {
  int64_t *pool =
      pbe_grow(s->net->builder, s->pool, &s->pool_capacity, s->pool_size + count, sizeof *pool);
  s->pool = pool == NULL ? s->pool : pool;
  return pool != NULL && pbe_work(s->net->builder, (int64_t)count);
}

/* Leaves room for one more literal, the caller's. */
static void add_escape(pbe_trimmer *s, pbe_lit lit) {
  pbe_lit *escapes = pbe_grow(s->net->builder, s->escapes, &s->escape_capacity, s->escape_count + 2,
                              sizeof *escapes);
  if (escapes != NULL) {
    s->escapes = escapes;
    escapes[s->escape_count++] = lit;
  }
}

/* Cuts x to `fit` outputs, and forbids or excuses the counts that are lost. */
static pbe_counter trimmed(pbe_trimmer *s, pbe_counter x, size_t fit) {
  if (fit >= x.size) {
    return x;
  }
  if (s->trim == PBE_TRIM_BELOW) {
    const uint32_t least = x.base + x.size - (uint32_t)fit;
    add_escape(s, -pbe_counter_reaches(s->net, x, least));
    return pbe_counter_clamp(x, least, x.base + x.size);
  }
  if (s->trim == PBE_TRIM_ABOVE) {
    pbe_counter_at_most(s->net, x, (int64_t)fit);
  } else {
    pbe_lit *overflow = &s->overflow;
    *overflow = *overflow == PBE_FALSE ? pbe_fresh(s->net->builder) : *overflow;
    pbe_means_overflow(s->net->builder, *overflow, s->limit);
    pbe_clause2(s->net->builder, -pbe_counter_reaches(s->net, x, (int64_t)fit + 1), *overflow);
  }
  return pbe_counter_clamp(x, 0, (uint32_t)fit);
}

pbe_tally pbe_tally_of(pbe_trimmer *s, pbe_counter x, int64_t weight) {
  if (s->trim == PBE_TRIM_NONE) {
    return (pbe_tally){x, 0, 0};
  }
  const bool all_fit = weight == 0 || weight * x.size <= s->limit;
  const size_t fit = all_fit ? x.size : (size_t)(s->limit / weight);
  if (!make_room(s, fit)) {
    return (pbe_tally){x, 0, 0};
  }
  for (size_t i = 0; i < fit; i++) {
    s->pool[s->pool_size++] = weight;
  }
  return (pbe_tally){trimmed(s, x, fit), s->pool_size - fit, fit};
}

pbe_tally pbe_tally_add(pbe_trimmer *s, pbe_tally x, pbe_tally y) {
  pbe_tally sum = {pbe_counter_add(s->net, x.counter, y.counter), s->pool_size, 0};
  if (x.counter.size == 0 || y.counter.size == 0) {
    return x.counter.size == 0 ? (pbe_tally){sum.counter, y.lightest, y.fit}
                               : (pbe_tally){sum.counter, x.lightest, x.fit};
  }
  if (s->trim == PBE_TRIM_NONE || !make_room(s, x.fit + y.fit)) {
    return sum;
  }
  /* Merges the two lists of weights, for as long as they fit. */
  for (int64_t room = s->limit; x.fit + y.fit > 0; sum.fit++) {
    pbe_tally *next =
        y.fit == 0 || (x.fit > 0 && s->pool[x.lightest] <= s->pool[y.lightest]) ? &x : &y;
    room -= s->pool[next->lightest];
    if (room < 0) {
      break;
    }
    s->pool[s->pool_size++] = s->pool[next->lightest++];
    next->fit--;
  }
  sum.counter = trimmed(s, sum.counter, sum.fit);
  return sum;
}
