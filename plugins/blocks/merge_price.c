/* What a merge costs, to choose between a direct one and a split into columns, after Abío,
 * Nieuwenhuis, Oliveras and Rodríguez-Carbonell 2013. A price counts clauses, and inner
 * variables at the network's rate; that of a split is a close estimate. */
#include <pbenc/blocks/merge.h>

#include <string.h>

enum { FIRST_PRICES = 1 << 8, MOST_PRICES = 1 << 17, STEPS_PER_PRICE = 12 };

/* A merge of sizes a and b for its outputs `low` to `high`. */
typedef struct shape {
  uint32_t a;
  uint32_t b;
  uint32_t low;
  uint32_t high;
} shape;

typedef struct choice {
  uint64_t price;
  uint32_t ways;
} choice;

/* A remembered choice. Each has one place in the table, and a later one may take it. */
typedef struct pbe_merge_price {
  shape shape;
  choice best;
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

/* Up to these sizes no split beats a direct merge. */
static bool is_small(shape m) { return m.a <= 2 || m.b <= 2 || m.a + m.b <= 8; }

/* Without the operands' outputs that do not bear on those wanted. */
static shape cut(shape m) {
  const uint32_t a_from = m.low > m.b ? m.low - 1 - m.b : 0;
  const uint32_t b_from = m.low > m.a ? m.low - 1 - m.a : 0;
  return (shape){(uint32_t)pbe_lesser(m.a, m.high) - a_from,
                 (uint32_t)pbe_lesser(m.b, m.high) - b_from, m.low - a_from - b_from,
                 m.high - a_from - b_from};
}

static choice choose_for_all(pbe_network *net, shape m);

static uint64_t split_price(pbe_network *net, shape m, uint32_t count, uint32_t ways) {
  /* Where only some outputs are wanted, the columns are laid out for the cheap ones. */
  const bool all = count == m.high - m.low + 1;
  uint64_t price = (uint64_t)count * (all || ways % 2 == 1 ? ways + 1 : ways) / 2;
  /* The first and the last row lack a neighbour. */
  const uint64_t ends = (m.low == 1 ? 1U : 0U) + (m.high == m.a + m.b ? 1U : 0U);
  const uint64_t saved = ends * ((ways - 1) * (ways - 1) / 4 + 1) / (all ? 1 : 2);
  price -= saved < price ? saved : price;

  const uint32_t reach = 3 * ways / 4;
  const uint32_t low = m.low > reach ? m.low - reach : 1;
  for (uint32_t up = 0; up < ways; up++) {
    shape column = {(m.a + up) / ways, (m.b + up) / ways, (low - 1 + up) / ways + 1, 0};
    column.high = (uint32_t)pbe_lesser((m.high + reach + up) / ways, column.a + column.b);
    if (column.a > 0 && column.b > 0 && column.low <= column.high) {
      price += (uint64_t)(column.high - column.low + 1) * net->variable_cost +
               choose_for_all(net, cut(column)).price;
    }
  }
  return price;
}

static choice choose(pbe_network *net, shape m, uint32_t count, uint64_t direct) {
  choice best = {direct, 1};
  /* One more column costs half a clause an output, and must save that in the columns. */
  for (uint32_t ways = 2; ways <= net->ways && (uint64_t)ways * (ways - 1) * count <= 2 * direct &&
                          pbe_work(net->builder, STEPS_PER_PRICE * ways);
       ways++) {
    const uint64_t price = split_price(net, m, count, ways);
    best = price < best.price ? (choice){price, ways} : best;
  }
  return best;
}

/* A table that has been filled twice over gives way to a larger, empty one. */
static pbe_merge_price *place_of(pbe_network *net, shape m) {
  if (net->priced >= 2 * net->price_count && net->price_count < MOST_PRICES) {
    pbe_release(net->builder, net->prices);
    net->price_count = net->price_count == 0 ? FIRST_PRICES : 8 * net->price_count;
    net->prices = pbe_alloc(net->builder, net->price_count, sizeof *net->prices);
  }
  const uint32_t hash =
      m.a * 0x9E3779B1U + m.b * 0x85EBCA6BU + m.low * 0xC2B2AE35U + m.high * 0x27D4EB2FU;
  return net->prices == NULL ? NULL : &net->prices[hash * net->price_count >> 32];
}

static choice choose_for_all(pbe_network *net, shape m) {
  pbe_merge_price *known = is_small(m) ? NULL : place_of(net, m);
  if (known != NULL && memcmp(&known->shape, &m, sizeof m) == 0) {
    return known->best;
  }
  const uint64_t direct = pbe_direct_merge_clauses(m.a, m.b, m.low, m.high);
  if (known == NULL) {
    return (choice){direct, 1};
  }
  const choice best = choose(net, m, m.high - m.low + 1, direct);
  net->priced++;
  known = place_of(net, m); /* the table may have moved */
  if (known != NULL) {
    *known = (pbe_merge_price){m, best};
  }
  return best;
}

uint32_t pbe_merge_ways(pbe_network *net, uint32_t a, uint32_t b, uint32_t low, uint32_t high,
                        uint32_t count, uint64_t direct) {
  const shape m = cut((shape){a, b, low, high});
  if (is_small(m) || count <= 2) {
    return 1;
  }
  return (count == high - low + 1 ? choose_for_all(net, m) : choose(net, m, count, direct)).ways;
}
