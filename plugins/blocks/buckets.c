/* The three forms of the watchdog. buckets.h explains the buckets and the tare.
 *
 * The global form has one set of buckets, and asserts that the top one stays below m. True inputs
 * propagate up to that output, so a violation is a conflict. But an input stands in several
 * buckets, and propagation cannot see what it would add to all of them together. So this form is
 * consistent and not arc-consistent.
 *
 * The local form has a set of buckets for each input x, over the other inputs. If those exceed
 * k - w, where w is the weight of x, its top output becomes true and falsifies x. That is arc
 * consistency, at up to n times the size. Both forms are from Bailleux, Boufkhad and Roussel 2009.
 *
 * The dynamic form is the global one for a bound that moves (Paxian, Reimer, Becker 2018). Only the
 * tare and m depend on the bound, so the tare's bits are variables, and the buckets serve every
 * bound. */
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

/* Bit r of the tare for `bound`. The tare is the complement of the bound's lowest p bits. */
static bool tare_bit(int64_t bound, uint32_t r) { return (bound >> r & 1) == 0; }

/* What is left in bucket r after its carry counts as cut off. */
static void state_remainder(pbe_buckets *buckets, pbe_counter bucket, uint32_t r) {
  pbe_builder *b = buckets->net.builder;
  const pbe_expr carry = pbe_counter_expr(b, pbe_counter_divide(bucket, 2));
  const pbe_expr remainder = pbe_expr_add_times(b, pbe_counter_expr(b, bucket), -2, carry);
  pbe_claim_at_least(b, remainder, 0);
  pbe_buckets_cut_off(buckets, INT64_C(1) << r, remainder);
}

/* Adds the tare and the carries to the buckets' `inputs`. Returns the top bucket, which exceeds
 * bound >> p exactly if the sum exceeds `bound`. `last` has an entry for each bucket. */
static pbe_counter carry_up(pbe_buckets *buckets, const pbe_counter *inputs, int64_t bound,
                            pbe_last_sum *last) {
  pbe_network *net = &buckets->net;
  pbe_counter bucket = inputs[0];
  for (uint32_t r = 0; r < buckets->top; r++) {
    bucket = pbe_counter_add(net, bucket, pbe_counter_constant(tare_bit(bound, r)));
    if (buckets->trimmer.escape_count > 0 && pbe_listening(net->builder)) {
      state_remainder(buckets, bucket, r);
    }
    bucket = pbe_add_again(net, &last[r], inputs[r + 1], pbe_counter_divide(bucket, 2));
  }
  return bucket;
}

/* The local watchdog: for each term w x, if the other groups weigh more than bound - w, x is false.
 * The terms come by weight, so neighbours often have the same lower buckets, and then share them.
 */
static pbe_result watch_each_input(pbe_buckets *buckets, int64_t bound) {
  pbe_builder *b = buckets->net.builder;
  pbe_last_sum last[PBE_MAX_BUCKETS] = {0};
  for (size_t g = 0; g < buckets->group_count && !pbe_stopped(b); g++) {
    const pbe_counter *others = &buckets->others[g * (buckets->top + 1)];
    const pbe_group group = buckets->groups[g];
    for (size_t i = 0; i < group.count && pbe_work(b, STEPS_PER_BUCKET * buckets->top); i++) {
      const int64_t room = bound - group.terms[i].weight;
      pbe_lit too_heavy = PBE_TRUE;
      if (room >= 0) {
        const pbe_counter top_bucket = carry_up(buckets, others, room, last);
        too_heavy = pbe_counter_reaches(&buckets->net, top_bucket, (room >> buckets->top) + 1);
      }
      pbe_bound_clause2(b, -too_heavy, -group.terms[i].lit);
    }
  }
  return pbe_network_build(&buckets->net);
}

/* `excess` is the largest sum minus the bound. The counters are cut by their true inputs or by
 * their false ones, whichever have less room: see tally.h. */
static void count_for_bound(pbe_buckets *buckets, int64_t bound, int64_t excess) {
  if (!reduces(buckets)) {
    pbe_buckets_count(buckets, false, PBE_TRIM_NONE, 0);
  } else if (bound < excess) {
    pbe_buckets_count(buckets, true, PBE_TRIM_ABOVE, bound);
  } else {
    pbe_buckets_count(buckets, true, PBE_TRIM_BELOW, excess - 1);
  }
}

/* The global watchdog: the top bucket stays below m, unless an escape shows that the bound
 * holds. */
static pbe_result watch_sum(pbe_buckets *buckets, int64_t bound) {
  pbe_network *net = &buckets->net;
  pbe_last_sum last[PBE_MAX_BUCKETS] = {0};
  const pbe_counter top_bucket = carry_up(buckets, buckets->inputs, bound, last);
  pbe_trimmer *trimmer = &buckets->trimmer;
  if (trimmer->escape_count == 0) {
    pbe_counter_at_most(net, top_bucket, bound >> buckets->top);
  } else {
    pbe_builder *b = net->builder;
    if (pbe_listening(b)) { /* The clause is about this sum, which the claim only points out. */
      pbe_buckets_cut_off(buckets, INT64_C(1) << buckets->top, pbe_counter_expr(b, top_bucket));
      pbe_claim_at_least(b, pbe_expr_linear(b, buckets->cut_off, buckets->cut_off_count, 0), 0);
    }
    trimmer->escapes[trimmer->escape_count++] =
        -pbe_counter_reaches(net, top_bucket, (bound >> buckets->top) + 1);
    pbe_bound_clause(b, trimmer->escapes, trimmer->escape_count);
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

/* A bit of the tare means that its bucket would be even without it. So it never changes the carry,
 * which is returned, and the sum with the tare is one short of a multiple of 2^p. */
static pbe_expr state_tare(pbe_builder *b, pbe_lit tare, pbe_counter inputs, pbe_counter carry) {
  const pbe_expr bucket = pbe_expr_add(b, pbe_counter_expr(b, inputs), pbe_counter_expr(b, carry));
  pbe_means(b, -tare, pbe_expr_mod(b, bucket, 2), 1);
  return pbe_expr_div(b, bucket, 2);
}

static void state_total(const pbe_buckets *buckets) {
  pbe_builder *b = buckets->net.builder;
  pbe_multiple sum[PBE_MAX_BUCKETS + 2] = {{1, pbe_expr_whole(b)}};
  for (uint32_t r = 0; r < buckets->top; r++) {
    sum[r + 1] = (pbe_multiple){INT64_C(1) << r, pbe_expr_count(b, &buckets->tare[r], 1)};
  }
  const int64_t unit = INT64_C(1) << buckets->top;
  sum[buckets->top + 1] = (pbe_multiple){-unit, pbe_counter_expr(b, buckets->total)};
  pbe_claim_at_least(b, pbe_expr_linear(b, sum, buckets->top + 2, 1 - unit), 0);
}

/* The dynamic watchdog: the tare's bits are variables. */
static void count_with_free_tare(pbe_buckets *buckets, int64_t bound) {
  pbe_network *net = &buckets->net;
  const bool reduce = reduces(buckets);
  pbe_buckets_count(buckets, reduce, reduce ? PBE_TRIM_ABOVE_LATER : PBE_TRIM_NONE, bound);
  pbe_counter carry = pbe_counter_constant(0);
  for (uint32_t r = 0; r < buckets->top; r++) {
    buckets->tare[r] = pbe_fresh(net->builder);
    const pbe_expr half = state_tare(net->builder, buckets->tare[r], buckets->inputs[r], carry);
    const pbe_counter tare = pbe_counter_of(buckets->tare[r], 1);
    const pbe_counter inputs = pbe_counter_add(net, buckets->inputs[r], tare);
    carry = pbe_counter_divide(pbe_counter_add(net, inputs, carry), 2);
    pbe_claim_at_least(net->builder, half, pbe_counter_expr(net->builder, carry));
  }
  buckets->total = pbe_counter_add(net, buckets->inputs[buckets->top], carry);
  state_total(buckets);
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

/* Asserts B >= m - 1 -> T >= t, where B is the count in the top bucket, T the number in the tare's
 * variables and t the tare of `bound`. The caller asserts B < m.
 *
 * Together these give the bound. If B < m - 1, the sum is within it whatever T is. If B = m - 1,
 * then sum + t <= sum + T < m * 2^p. No solution is lost, even with several bounds in force: let T
 * be the tare of the tightest. A looser bound has either the same m and a smaller t, or a larger m,
 * and then B never reaches its m - 1. The published form sets T = t, which two bounds could not
 * share, so here that is only suggested. */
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
