/* Records counters, and what is asked of them.
 *
 * The merges form a graph in which each points to its two operands. Nothing here defines an output.
 * Asking for one only gives it a variable and marks it as wanted, and asserting a bound only notes
 * the output that must be false. counter_build.c adds the clauses later, when it knows all that is
 * wanted of a merge.
 *
 * Dividing, clamping and complementing need no merge at all, since the outputs are there already.
 * x / 2 is at least j exactly if x is at least 2j, so it is every second output of x. A constant is
 * kept in the counter's base, and shifts the numbers of the outputs.
 *
 * A merge of a million inputs may be asked for a single output, so it holds memory only for the
 * range of outputs that have been asked for. */
#include <pbenc/blocks/merge.h>

#include <string.h>

/* Keeps the numbers of outputs, and sums of two, within 32 bits. */
#define MAX_COUNT (UINT64_C(1) << 30)

/* The largest block of memory, with its headers, just fills huge pages. A merge with up to
 * ALWAYS_HELD outputs holds them all from the start. */
enum { FIRST_BLOCK = 1024, LARGEST_BLOCK = (4 << 20) - 256, ALWAYS_HELD = 4, STEPS_PER_MERGE = 16 };

pbe_network pbe_network_start(pbe_builder *b, pbe_merger merger, uint32_t variable_cost) {
  return (pbe_network){
      .builder = b, .merger = merger, .variable_cost = variable_cost, .ways = PBE_MAX_WAYS};
}

pbe_network pbe_network_from_options(pbe_builder *b, const int64_t *options) {
  const pbe_merger merger = options[0] != 0 ? PBE_MERGE_CHEAPER : PBE_MERGE_ODD_EVEN;
  pbe_network net = pbe_network_start(b, merger, (uint32_t)options[1]);
  net.ways = (uint32_t)options[2];
  return net;
}

void *pbe_network_take(pbe_network *net, size_t size) {
  if (size > LARGEST_BLOCK / 16) {
    return pbe_alloc(net->builder, size, 1);
  }
  if (size > net->spare_size) {
    const size_t wanted = size + FIRST_BLOCK + net->allocated / 2;
    const size_t block = wanted < LARGEST_BLOCK ? wanted : LARGEST_BLOCK;
    net->spare = pbe_alloc(net->builder, block, 1);
    net->spare_size = net->spare == NULL ? 0 : block;
    net->allocated += block;
    if (net->spare == NULL) {
      return NULL;
    }
  }
  void *taken = net->spare;
  net->spare += size;
  net->spare_size -= size;
  return taken;
}

pbe_counter pbe_counter_of(pbe_lit lit, uint32_t times) {
  if (lit == PBE_TRUE || lit == PBE_FALSE || times == 0) {
    return (pbe_counter){.base = lit == PBE_TRUE ? times : 0};
  }
  return (pbe_counter){.first = lit, .size = times};
}

pbe_counter pbe_merge_create(pbe_network *net, pbe_counter x, pbe_counter y) {
  const uint32_t base = x.base + y.base;
  if (x.size == 0 || y.size == 0) {
    pbe_counter sum = x.size == 0 ? y : x;
    sum.base = base;
    return sum;
  }
  pbe_merge *merge = pbe_network_take(net, sizeof *merge);
  if (merge == NULL || !pbe_work(net->builder, STEPS_PER_MERGE)) {
    return pbe_counter_constant(0);
  }
  merge->operands[0] = x;
  merge->operands[1] = y;
  if (pbe_listening(net->builder)) {
    merge->expr = pbe_expr_add(net->builder, pbe_view_expr(net->builder, &x),
                               pbe_view_expr(net->builder, &y));
  }
  return (pbe_counter){merge, 1, 1, base, x.size + y.size};
}

pbe_counter pbe_counter_add(pbe_network *net, pbe_counter x, pbe_counter y) {
  if ((uint64_t)x.base + x.size + y.base + y.size > MAX_COUNT) {
    pbe_expect(net->builder, UINT64_MAX);
    return pbe_counter_constant(0);
  }
  const pbe_counter sum = pbe_merge_create(net, x, y);
  if (x.size > 0 && y.size > 0 && sum.merge != NULL) {
    sum.merge->older = net->newest;
    net->newest = sum.merge;
  }
  return sum;
}

pbe_counter pbe_counter_tree(pbe_network *net, const pbe_term *terms, size_t count) {
  if (count <= 1 || pbe_stopped(net->builder)) {
    return pbe_counter_of(count == 1 ? terms->lit : PBE_FALSE, 1);
  }
  const pbe_counter left = pbe_counter_tree(net, terms, count / 2);
  return pbe_counter_add(net, left, pbe_counter_tree(net, terms + count / 2, count - count / 2));
}

pbe_counter pbe_counter_total(pbe_network *net, const pbe_counter *parts, size_t count) {
  if (count <= 1 || pbe_stopped(net->builder)) {
    return count == 1 ? *parts : pbe_counter_constant(0);
  }
  const pbe_counter left = pbe_counter_total(net, parts, count / 2);
  return pbe_counter_add(net, left, pbe_counter_total(net, parts + count / 2, count - count / 2));
}

/* `size` outputs of x: the j-th, and from there every `stride`-th. */
static pbe_counter pick(pbe_counter x, uint32_t j, uint32_t stride, uint32_t base, uint32_t size) {
  if (size == 0) {
    return pbe_counter_constant(base);
  }
  if (x.merge != NULL) {
    const int32_t number = (int32_t)pbe_view_number(&x, j);
    x.first = x.first < 0 ? -number : number;
    /* Of a single output, only the meaning needs the step. */
    x.step = (uint32_t)pbe_lesser((int64_t)x.step * stride, MAX_COUNT);
  }
  x.base = base;
  x.size = size;
  return x;
}

pbe_counter pbe_counter_divide(pbe_counter x, uint32_t divisor) {
  const uint32_t base = x.base / divisor;
  return pick(x, divisor - x.base % divisor, divisor, base, (x.base + x.size) / divisor - base);
}

pbe_counter pbe_counter_clamp(pbe_counter x, uint32_t low, uint32_t high) {
  return pick(x, low - x.base + 1, 1, low, high - low);
}

pbe_counter pbe_counter_complement(pbe_counter x) {
  if (x.merge == NULL) {
    x.first = -x.first;
  } else {
    const int32_t number = (int32_t)(pbe_merge_size(x.merge) + 1 - pbe_view_number(&x, x.size));
    x.first = x.first < 0 ? number : -number;
  }
  x.base = 0;
  return x;
}

bool pbe_merge_hold(pbe_network *net, pbe_merge *merge, uint32_t low, uint32_t high) {
  const uint32_t size = pbe_merge_size(merge);
  const uint32_t held = merge->held;
  if (size <= ALWAYS_HELD) {
    low = 1;
    high = size;
  }
  if (held > 0) {
    const uint32_t last = merge->from + held - 1;
    if (low >= merge->from && high <= last) {
      return true;
    }
    /* Growing by half at least keeps the total cost linear where outputs come one by one. */
    low = low >= merge->from ? merge->from : low > held / 2 ? low - held / 2 : 1;
    high = high <= last ? last : high + held / 2 < size ? high + held / 2 : size;
  }
  pbe_output *outputs = pbe_network_take(net, (high - low + 1) * sizeof *outputs);
  if (outputs == NULL) {
    return false;
  }
  if (held > 0) {
    memcpy(outputs + (merge->from - low), merge->outputs, held * sizeof *outputs);
  }
  merge->outputs = outputs;
  merge->from = low;
  merge->held = high - low + 1;
  return true;
}

void pbe_view_reserve(pbe_network *net, const pbe_counter *x, int64_t low, int64_t high) {
  if (x->merge == NULL) {
    return;
  }
  low = pbe_greater(low, 1);
  high = pbe_lesser(high, x->size);
  if (low <= high) {
    const bool reversed = x->first < 0;
    pbe_merge_hold(net, x->merge, pbe_view_place(x, reversed ? high : low),
                   pbe_view_place(x, reversed ? low : high));
  }
}

void pbe_view_forbid(pbe_network *net, const pbe_counter *x, int64_t j) {
  if (j > x->size) {
    return;
  }
  if (j <= 0 || x->merge == NULL) {
    pbe_bound_clause1(net->builder, j <= 0 ? PBE_FALSE : -x->first);
    return;
  }
  const bool side = x->first < 0;
  const uint32_t number = pbe_view_number(x, j);
  if (x->merge->forbidden[side] == 0 || number < x->merge->forbidden[side]) {
    pbe_means(net->builder, side ? PBE_TRUE : PBE_FALSE, x->merge->expr, pbe_view_place(x, j));
    x->merge->forbidden[side] = number;
    x->merge->pending[side] = true;
  }
}

void pbe_view_forbid_both(pbe_network *net, const pbe_counter *x, int64_t i, const pbe_counter *y,
                          int64_t j) {
  if (i <= 0 || j <= 0) {
    pbe_view_forbid(net, i <= 0 ? y : x, i <= 0 ? j : i);
    return;
  }
  const pbe_lit p = pbe_view_want(net, x, i, 0);
  const pbe_lit q = pbe_view_want(net, y, j, 0);
  pbe_bound_clause2(net->builder, -p, p == q ? PBE_FALSE : -q);
}

pbe_lit pbe_counter_reaches(pbe_network *net, pbe_counter x, int64_t value) {
  return value <= x.base ? PBE_TRUE : pbe_view_want(net, &x, value - x.base, 0);
}

void pbe_counter_at_most(pbe_network *net, pbe_counter x, int64_t value) {
  if (value < (int64_t)x.base + x.size) {
    pbe_view_forbid(net, &x, value < x.base ? 0 : value + 1 - x.base);
  }
}

void pbe_counter_at_least(pbe_network *net, pbe_counter x, int64_t value) {
  if (value > x.base) {
    pbe_counter_at_most(net, pbe_counter_complement(x), (int64_t)x.base + x.size - value);
  }
}
