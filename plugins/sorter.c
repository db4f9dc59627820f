/* Sorting networks in a mixed radix. A search finds the radices with the least digit sum,
 * carries included. Sorter h takes each input as often as its weight's digit h, and every
 * B-th output of the sorter below, B being that one's radix. A constant makes k + 1 a multiple
 * of the radices' product, so one output decides and one direction of each comparator is enough.
 *
 * Strength: consistent; gac on cardinality. Size: O(N log^2 N) clauses, N the digit sum.
 * Source: Eén, Sörensson 2006. */
#include <pbenc/blocks/counter.h>

enum { OPTION_SEARCH, OPTION_MERGER };

static const pbe_option options[] = {
    {"search", "how many partial bases the search may visit; 0 takes the binary one",
     PBE_OPTION_INT, 500, 0, 1000000, NULL},
    PBE_MERGER_OPTIONS(3)};

enum { PRIME_COUNT = 7, MAX_RADICES = 62, STEPS_PER_WEIGHT = 12 };

/* With 100 log2 of each, to compare digits by what they achieve. */
static const struct {
  int64_t value;
  int64_t bits;
} primes[PRIME_COUNT] = {{2, 100}, {3, 158}, {5, 232}, {7, 281}, {11, 346}, {13, 370}, {17, 409}};

typedef struct base {
  uint32_t radices[MAX_RADICES];
  size_t count;
} base;

typedef struct weight_class {
  int64_t weight;
  int64_t count;
} weight_class;

typedef struct search {
  pbe_builder *b;
  const weight_class *weights; /* ascending */
  size_t weight_count;
  int64_t visits_left;
  base current;
  base best;
  int64_t best_cost;
} search;

/* Sums over the weights divided by the product of the radices so far. */
typedef struct quotients {
  int64_t total;
  int64_t nonzero;
  int64_t digits[PRIME_COUNT]; /* modulo each prime */
} quotients;

static quotients divide_weights(const search *s, int64_t product) {
  quotients sums = {0};
  for (size_t i = s->weight_count; i-- > 0 && s->weights[i].weight >= product;) {
    const int64_t quotient = s->weights[i].weight / product;
    const int64_t count = s->weights[i].count;
    sums.total += quotient * count;
    sums.nonzero += count;
    for (size_t p = 0; p < PRIME_COUNT; p++) {
      sums.digits[p] += quotient % primes[p].value * count;
    }
  }
  return sums;
}

/* The untried prime whose digits cost least for each bit that they take off the weights. */
static size_t next_prime(const quotients *sums, int64_t carries, uint32_t tried) {
  size_t best = PRIME_COUNT;
  for (size_t p = 0; p < PRIME_COUNT; p++) {
    if ((tried >> p & 1) == 0 &&
        (best == PRIME_COUNT || (sums->digits[p] + carries) * primes[best].bits <
                                    (sums->digits[best] + carries) * primes[p].bits)) {
      best = p;
    }
  }
  return best;
}

/* Extends the current base, depth first; `cost` counts the inputs of its sorters. With
 * `binary`, by twos alone and to the end. */
static void extend(search *s, int64_t product, int64_t carries, int64_t cost, bool binary) {
  if ((!binary && s->visits_left-- <= 0) ||
      !pbe_work(s->b, STEPS_PER_WEIGHT * ((int64_t)s->weight_count + 1))) {
    return;
  }
  const quotients sums = divide_weights(s, product);
  if (cost + carries + sums.total < s->best_cost) {
    s->best_cost = cost + carries + sums.total;
    s->best = s->current;
  }
  const int64_t largest = s->weights[s->weight_count - 1].weight / product;
  /* Each weight that is left has a digit to come. */
  for (uint32_t tried = binary ? ~1U : 0; cost + carries + sums.nonzero < s->best_cost;) {
    const size_t p = next_prime(&sums, carries, tried);
    if (p == PRIME_COUNT) {
      break;
    }
    tried |= 1U << p;
    const int64_t radix = primes[p].value;
    const int64_t inputs = sums.digits[p] + carries;
    if (radix <= largest && cost + inputs < s->best_cost) {
      s->current.radices[s->current.count++] = (uint32_t)radix;
      extend(s, product * radix, inputs / radix, cost + inputs, binary);
      s->current.count--;
    }
  }
}

static base find_base(pbe_builder *b, const pbe_constraint *c) {
  weight_class *weights = pbe_alloc(b, c->count, sizeof *weights);
  search s = {b, weights, .visits_left = b->options[OPTION_SEARCH], .best_cost = INT64_MAX};
  if (weights == NULL) {
    return s.best;
  }
  for (size_t i = 0; i < c->count; i++) {
    s.weight_count += i == 0 || c->terms[i].weight != c->terms[i - 1].weight;
    weights[s.weight_count - 1].weight = c->terms[i].weight;
    weights[s.weight_count - 1].count++;
  }
  extend(&s, 1, 0, 0, true);
  extend(&s, 1, 0, 0, false);
  pbe_release(b, weights);
  return s.best;
}

/* Sorts the inputs, each as often as its digit; a radix of 0 takes all that is left. */
static pbe_counter sort_digits(pbe_network *net, const pbe_constraint *c, pbe_counter *parts,
                               int64_t product, int64_t radix) {
  size_t count = 0;
  for (size_t i = 0; i < c->count && pbe_work(net->builder, 4); i++) {
    const int64_t quotient = c->terms[i].weight / product;
    const int64_t digit = radix == 0 ? quotient : quotient % radix;
    if (digit > 0) {
      parts[count++] = pbe_counter_of(c->terms[i].lit, (uint32_t)digit);
    }
  }
  return pbe_counter_total(net, parts, count);
}

static pbe_result encode(pbe_builder *b, const pbe_constraint *c) {
  const base found = find_base(b, c);
  pbe_counter *parts = pbe_alloc(b, c->count, sizeof *parts);
  if (parts == NULL) {
    return PBE_STOPPED;
  }
  pbe_network net = pbe_network_from_options(b, &b->options[OPTION_MERGER]);
  pbe_counter carries = pbe_counter_constant(0);
  int64_t product = 1;
  for (size_t h = 0; h < found.count; h++) {
    const uint32_t radix = found.radices[h];
    /* The constant's digit fills up that of k. */
    const pbe_counter fill =
        pbe_counter_constant(radix - 1 - (uint32_t)(c->bound / product % radix));
    const pbe_counter digits =
        pbe_counter_add(&net, sort_digits(&net, c, parts, product, radix), fill);
    carries = pbe_counter_divide(pbe_counter_add(&net, digits, carries), radix);
    product *= radix;
  }
  const pbe_counter top = pbe_counter_add(&net, sort_digits(&net, c, parts, product, 0), carries);
  pbe_counter_at_most(&net, top, c->bound / product);
  return pbe_network_build(&net);
}

static pbe_strength strength_for(const int64_t *values, pbe_kind kind) {
  (void)values;
  return kind == PBE_KIND_PB ? PBE_STRENGTH_CONSISTENT : PBE_STRENGTH_GAC;
}

PBE_PLUGIN = {PBE_ENCODER_HEADER,
              .name = "sorter",
              .summary = "sorting networks for the digits of a mixed radix",
              .reference = "Eén, Sörensson 2006",
              .kinds = PBE_KIND_ANY,
              .abilities = PBE_CAN_CONDITION,
              .strength = PBE_STRENGTH_CONSISTENT,
              .options = options,
              .option_count = sizeof options / sizeof *options,
              .encode = encode,
              .strength_for = strength_for};
