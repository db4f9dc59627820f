/* What a merge costs, to choose between a direct one and an odd-even step (Abío, Nieuwenhuis,
 * Oliveras, Rodríguez-Carbonell 2013). A price counts clauses, and inner variables at the
 * network's rate. */
#include <pbenc/blocks/merge.h>

enum { PRICE_BITS = 8, STEPS_PER_PRICE = 12 };

/* A remembered price. Each has one place in the table, and a later one may take it. */
typedef struct pbe_merge_price {
  uint32_t a;
  uint32_t b;
  uint32_t low;
  uint32_t high;
  uint64_t price;
} pbe_merge_price;

/* The pairs of natural numbers with a sum of at most n. */
static int64_t triangle(int64_t n) { return n < 0 ? 0 : (n + 1) * (n + 2) / 2; }

/* Those among them with i <= a and j <= b. */
static int64_t pairs_up_to(int64_t a, int64_t b, int64_t n) {
  return triangle(n) - triangle(n - a - 1) - triangle(n - b - 1) + triangle(n - a - b - 2);
}

uint64_t pbe_direct_merge_clauses(int64_t a, int64_t b, int64_t low, int64_t high) {
  return low > high ? 0 : (uint64_t)(pairs_up_to(a, b, high) - pairs_up_to(a, b, low - 1));
}

static pbe_merge_price *place_of(pbe_network *net, uint32_t a, uint32_t b, uint32_t low,
                                 uint32_t high) {
  if (net->prices == NULL) {
    net->prices = pbe_alloc(net->builder, (size_t)1 << PRICE_BITS, sizeof *net->prices);
  }
  const uint32_t hash = a * 0x9E3779B1U + b * 0x85EBCA6BU + low * 0xC2B2AE35U + high * 0x27D4EB2FU;
  return net->prices == NULL ? NULL : &net->prices[hash >> (32 - PRICE_BITS)];
}

/* The cheapest merge for outputs `low` to `high`, with the variables for these. */
static uint64_t best_price(pbe_network *net, uint32_t a, uint32_t b, uint32_t low, uint32_t high) {
  low = low < 1 ? 1 : low;
  high = high > a + b ? a + b : high;
  if (a == 0 || b == 0 || low > high || !pbe_work(net->builder, STEPS_PER_PRICE)) {
    return 0;
  }
  const uint32_t count = high - low + 1;
  const uint64_t variables = (uint64_t)count * net->variable_cost;
  const uint64_t direct = pbe_direct_merge_clauses(a, b, low, high);
  pbe_merge_price *known = pbe_merge_is_small(a, b) ? NULL : place_of(net, a, b, low, high);
  if (known == NULL) {
    return variables + direct;
  }
  if (known->a != a || known->b != b || known->low != low || known->high != high) {
    const uint64_t odd_even = pbe_odd_even_price(net, a, b, low, high, count);
    *known = (pbe_merge_price){a, b, low, high, odd_even < direct ? odd_even : direct};
  }
  return variables + known->price;
}

uint64_t pbe_odd_even_price(pbe_network *net, uint32_t a, uint32_t b, uint32_t low, uint32_t high,
                            uint32_t count) {
  /* Where all are wanted, even outputs take two clauses. Else the step is laid out for one. */
  const bool all = count == high - low + 1 && count > 1;
  const bool straight = all || low % 2 == 1;
  const uint32_t lead = straight ? 1 : 0;
  uint64_t clauses = count;
  if (all) {
    /* The first output, and unless a and b are odd the last, are those of a half. */
    const uint32_t last_saves = (a % 2 == 0 ? 1U : 0U) + (b % 2 == 0 ? 1U : 0U);
    clauses += high / 2 - (low - 1) / 2;
    clauses -= (low == 1 ? 1 : 0) + (high == a + b ? last_saves : 0);
  }
  return clauses +
         best_price(net, (a + 1) / 2, (b + lead) / 2, (low + lead + 1) / 2, (high + lead + 1) / 2) +
         best_price(net, a / 2, (b + 1 - lead) / 2, (low + 1 - lead) / 2, (high + 1 - lead) / 2);
}
