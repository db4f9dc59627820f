#include <pbenc/blocks/bucket_inputs.h>
#include <pbenc/blocks/buckets.h>

enum { STEPS_PER_BUCKET = 8 };

/* With equal weights there is one bucket, and that is arc-consistent as it is. */
static bool watches_each_input(const pbe_buckets *buckets) {
  return buckets->net.builder->options[PBE_BUCKET_GAC] != 0 && buckets->top > 0;
}

static bool reduces(const pbe_buckets *buckets) {
  return buckets->net.builder->options[PBE_BUCKET_REDUCE] != 0 && buckets->top > 0;
}

pbe_strength pbe_buckets_strength(const int64_t *options, pbe_kind kind) {
  return options[PBE_BUCKET_GAC] != 0 || kind != PBE_KIND_PB ? PBE_STRENGTH_GAC
                                                             : PBE_STRENGTH_CONSISTENT;
}

static pbe_buckets *create(pbe_network net, const pbe_constraint *c) {
  pbe_buckets *buckets = pbe_alloc(net.builder, 1, sizeof *buckets);
  if (buckets == NULL) {
    return NULL;
  }
  buckets->net = net;
  buckets->top = pbe_top_bit(c->terms[c->count - 1].weight);
  buckets->groups = pbe_groups(net.builder, c, &buckets->group_count);
  return buckets->groups == NULL ? NULL : buckets;
}

/* Bit r of the tare for `bound`: below bit p, the two add up to all ones. */
static bool tare_bit(int64_t bound, uint32_t r) { return (bound >> r & 1) == 0; }

/* The top bucket, which passes bound >> p exactly where the sum passes `bound`. `last` has
 * an entry for each bucket. */
static pbe_counter carry_up(pbe_buckets *buckets, const pbe_counter *inputs, int64_t bound,
                            pbe_last_sum *last) {
  pbe_network *net = &buckets->net;
  pbe_counter bucket = inputs[0];
  for (uint32_t r = 0; r < buckets->top; r++) {
    bucket = pbe_counter_add(net, bucket, pbe_counter_constant(tare_bit(bound, r)));
    bucket = pbe_add_again(net, &last[r], inputs[r + 1], pbe_counter_divide(bucket, 2));
  }
  return bucket;
}

/* The local watchdog: the other groups weigh more than bound - w -> not x. Terms come by
 * weight, so a circuit shares its lower buckets with the one before where they agree. */
static pbe_result watch_each_input(pbe_buckets *buckets, int64_t bound) {
  pbe_builder *b = buckets->net.builder;
  pbe_last_sum last[PBE_MAX_BUCKETS] = {0};
  for (size_t g = 0; g < buckets->group_count && !pbe_stopped(b); g++) {
    const pbe_counter *others = &buckets->others[g * (buckets->top + 1)];
    const pbe_group group = buckets->groups[g];
    for (size_t i = 0; i < group.count && pbe_work(b, STEPS_PER_BUCKET * buckets->top); i++) {
      const int64_t room = bound - group.terms[i].weight;
      pbe_lit bark = PBE_TRUE;
      if (room >= 0) {
        const pbe_counter top = carry_up(buckets, others, room, last);
        bark = pbe_counter_reaches(&buckets->net, top, (room >> buckets->top) + 1);
      }
      pbe_bound_clause2(b, -bark, -group.terms[i].lit);
    }
  }
  return pbe_network_build(&buckets->net);
}

static void count_for_bound(pbe_buckets *buckets, int64_t bound, int64_t excess) {
  if (!reduces(buckets)) {
    pbe_buckets_count(buckets, false, PBE_TRIM_NONE, 0);
  } else if (bound < excess) {
    pbe_buckets_count(buckets, true, PBE_TRIM_ABOVE, bound);
  } else {
    pbe_buckets_count(buckets, true, PBE_TRIM_BELOW, excess - 1);
  }
}

/* The global watchdog: the top bucket stays below m. */
static pbe_result watch_sum(pbe_buckets *buckets, int64_t bound) {
  pbe_network *net = &buckets->net;
  pbe_last_sum last[PBE_MAX_BUCKETS] = {0};
  const pbe_counter top = carry_up(buckets, buckets->inputs, bound, last);
  pbe_trimmer *trimmer = &buckets->trimmer;
  if (trimmer->escape_count == 0) {
    pbe_counter_at_most(net, top, bound >> buckets->top);
  } else {
    trimmer->escapes[trimmer->escape_count++] =
        -pbe_counter_reaches(net, top, (bound >> buckets->top) + 1);
    pbe_bound_clause(net->builder, trimmer->escapes, trimmer->escape_count);
  }
  return pbe_network_build(net);
}

pbe_result pbe_buckets_encode(pbe_network net, const pbe_constraint *c) {
  pbe_buckets *buckets = create(net, c);
  if (buckets == NULL) {
    return PBE_STOPPED;
  }
  int64_t excess = -c->bound;
  for (size_t g = 0; g < buckets->group_count; g++) {
    excess += pbe_group_max(buckets->groups[g]);
  }
  if (excess <= 0) {
    return PBE_DONE;
  }
  if (watches_each_input(buckets)) {
    pbe_buckets_count_others(buckets);
    return watch_each_input(buckets, c->bound);
  }
  count_for_bound(buckets, c->bound, excess);
  return watch_sum(buckets, c->bound);
}

/* The dynamic watchdog (Paxian, Reimer, Becker 2018): the tare's bits are variables. */
static void count_with_free_tare(pbe_buckets *buckets, int64_t bound) {
  pbe_network *net = &buckets->net;
  const bool reduce = reduces(buckets);
  pbe_buckets_count(buckets, reduce, reduce ? PBE_TRIM_ABOVE_LATER : PBE_TRIM_NONE, bound);
  pbe_counter carry = pbe_counter_constant(0);
  for (uint32_t r = 0; r < buckets->top; r++) {
    buckets->tare[r] = pbe_fresh(net->builder);
    const pbe_counter tare = pbe_counter_of(buckets->tare[r], 1);
    const pbe_counter inputs = pbe_counter_add(net, buckets->inputs[r], tare);
    carry = pbe_counter_divide(pbe_counter_add(net, inputs, carry), 2);
  }
  buckets->total = pbe_counter_add(net, buckets->inputs[buckets->top], carry);
}

pbe_result pbe_buckets_open(pbe_network net, const pbe_constraint *c, void **state) {
  pbe_buckets *buckets = create(net, c);
  if (buckets == NULL) {
    return PBE_STOPPED;
  }
  if (watches_each_input(buckets)) {
    pbe_buckets_count_others(buckets);
  } else {
    count_with_free_tare(buckets, c->bound);
  }
  *state = buckets;
  return pbe_stopped(net.builder) ? PBE_STOPPED : PBE_DONE;
}

/* top_(m-1) -> T >= t, for the tare t of `bound`. Unlike T = t, this agrees with any other
 * bound in force: the tightest one's tare satisfies them all. */
static void require_tare(pbe_buckets *buckets, int64_t bound) {
  pbe_builder *b = buckets->net.builder;
  pbe_lit clause[PBE_MAX_BUCKETS + 1];
  size_t count = 1;
  clause[0] = 0;
  for (uint32_t r = buckets->top; r-- > 0;) {
    clause[count] = buckets->tare[r];
    pbe_suggest(b, tare_bit(bound, r) ? buckets->tare[r] : -buckets->tare[r]);
    if (!tare_bit(bound, r)) {
      count++;
      continue;
    }
    if (clause[0] == 0) {
      clause[0] = -pbe_counter_reaches(&buckets->net, buckets->total, bound >> buckets->top);
    }
    /* T has bit r, or a higher one that t lacks. */
    pbe_bound_clause(b, clause, count + 1);
  }
}

pbe_result pbe_buckets_tighten(pbe_builder *b, void *state, int64_t bound) {
  pbe_buckets *buckets = state;
  if (watches_each_input(buckets)) {
    return watch_each_input(buckets, bound);
  }
  const int64_t m = (bound >> buckets->top) + 1;
  pbe_bound_clause1(b, -buckets->trimmer.overflow);
  pbe_bound_clause1(b, -pbe_counter_reaches(&buckets->net, buckets->total, m));
  require_tare(buckets, bound);
  return pbe_network_build(&buckets->net);
}
