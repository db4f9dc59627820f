/* The clauses of a merge: direct (Bailleux, Boufkhad 2003) or odd-even (Batcher 1968). */
#include <pbenc/blocks/array.h>
#include <pbenc/blocks/merge.h>

enum { STEPS_PER_OUTPUT = 4, STEPS_PER_BATCH = 16 };

/* An odd-even step: x and y share out the operands' outputs in turn, so that x - y is within
 * one of `lead`. All three are by side. */
typedef struct pbe_halves {
  pbe_counter x[2];
  pbe_counter y[2];
  int32_t lead[2];
  bool used[2];
  bool own_x; /* false where an operand's half is empty, and x a view of the other */
  bool own_y;
} pbe_halves;

/* What one side of a merge a + b has to do. */
typedef struct batch {
  pbe_network *net;
  pbe_merge *merge;
  bool side;
  pbe_counter a;
  pbe_counter b;
  int64_t forbidden; /* an output without a variable that must be false, or 0 */
  int64_t low;       /* these five take in the wanted outputs and the forbidden one */
  int64_t high;
  uint32_t count;
  uint32_t odd_count;
  uint64_t direct_clauses;
} batch;

static int64_t min(int64_t x, int64_t y) { return x < y ? x : y; }
static int64_t max(int64_t x, int64_t y) { return x > y ? x : y; }

/* Output j of the batch's side, or NULL if it is not held. */
static pbe_output *output_at(const batch *work, int64_t j) {
  const pbe_merge *merge = work->merge;
  const uint32_t place = (uint32_t)(work->side ? pbe_merge_size(merge) + 1 - j : j);
  return place - merge->from < merge->held ? &merge->outputs[place - merge->from] : NULL;
}

/* The literal of output j if that is yet to be defined, which the caller then does; else 0. */
static pbe_lit claim(const batch *work, int64_t j) {
  pbe_output *output = output_at(work, j);
  if (output == NULL || output->state[work->side] != PBE_OUTPUT_WANTED) {
    return 0;
  }
  output->state[work->side] = PBE_OUTPUT_DEFINED;
  return work->side ? -output->lit : output->lit;
}

/* Makes room in one go for the outputs from `low` to `high` that x has. */
static void reserve(pbe_network *net, const pbe_counter *x, int64_t low, int64_t high) {
  low = max(low, 1);
  high = min(high, x->size);
  if (x->merge != NULL && low <= high) {
    const bool reversed = x->first < 0;
    pbe_merge_hold(net, x->merge, pbe_view_place(x, reversed ? high : low),
                   pbe_view_place(x, reversed ? low : high));
  }
}

/* ---- Direct ---- */

/* The outputs of an operand that a direct merge has asked for so far, from number `low`. */
typedef struct operand {
  const pbe_counter *counter;
  pbe_lit *lits;
  int64_t low;
  int64_t next;
} operand;

static void fetch(pbe_network *net, operand *x, int64_t low, int64_t high) {
  for (x->next = max(x->next, low); x->next <= high; x->next++) {
    x->lits[x->next - x->low] = pbe_view_want(net, x->counter, x->next, 0);
  }
}

static void define_directly(const batch *work) {
  pbe_network *net = work->net;
  operand a = {&work->a, NULL, max(0, work->low - work->b.size), 0};
  operand b = {&work->b, NULL, max(0, work->low - work->a.size), 0};
  const size_t a_count = (size_t)(min(work->high, work->a.size) - a.low + 1);
  const size_t b_count = (size_t)(min(work->high, work->b.size) - b.low + 1);
  a.lits = pbe_grow(net->builder, net->lits, &net->lit_capacity, a_count + b_count, sizeof *a.lits);
  if (a.lits == NULL) {
    return;
  }
  net->lits = a.lits;
  b.lits = a.lits + a_count;

  for (int64_t j = work->low; j <= work->high && !pbe_stopped(net->builder); j++) {
    const pbe_lit out = claim(work, j);
    if (out == 0) {
      continue;
    }
    const int64_t least = max(0, j - work->b.size);
    const int64_t most = min(j, work->a.size);
    fetch(net, &a, least, most);
    fetch(net, &b, j - most, j - least);
    for (int64_t i = least; i <= most; i++) {
      /* a_i and b_(j-i) -> out_j */
      const pbe_lit p = a.lits[i - a.low];
      const pbe_lit q = b.lits[j - i - b.low];
      pbe_clause3(net->builder, -p, p == q ? PBE_FALSE : -q, out);
    }
  }
}

static void forbid_both(pbe_network *net, const pbe_counter *x, int64_t i, const pbe_counter *y,
                        int64_t j) {
  if (i <= 0 || j <= 0) {
    pbe_view_forbid(net, i <= 0 ? y : x, i <= 0 ? j : i);
    return;
  }
  const pbe_lit p = pbe_view_want(net, x, i, 0);
  const pbe_lit q = pbe_view_want(net, y, j, 0);
  pbe_bound_clause2(net->builder, -p, p == q ? PBE_FALSE : -q);
}

static void forbid_directly(const batch *work) {
  const int64_t j = work->forbidden;
  const int64_t most = min(j, work->a.size);
  for (int64_t i = max(0, j - work->b.size); i <= most && !pbe_stopped(work->net->builder); i++) {
    forbid_both(work->net, &work->a, i, &work->b, j - i);
  }
}

static void merge_directly(const batch *work) {
  /* Two splits of a forbidden output may pass to the operands without a clause here. */
  if (work->direct_clauses > 2 && !pbe_expect(work->net->builder, work->direct_clauses - 2)) {
    return;
  }
  if (work->count > (work->forbidden > 0 ? 1 : 0)) {
    define_directly(work);
  }
  if (work->forbidden > 0) {
    forbid_directly(work);
  }
}

/* ---- Odd-even ---- */

/* Half of x, rounded up (its odd outputs) or down (its even ones). */
static pbe_counter half(pbe_counter x, bool up) {
  x.base = up ? 1 : 0;
  return pbe_counter_divide(x, 2);
}

/* Outputs of the same parity as the lead take one clause and the others two. So where only
 * even ones are wanted, as for a carry, the odd outputs of a meet the even ones of b. */
static pbe_halves *split(const batch *work) {
  pbe_halves *halves = pbe_network_take(work->net, sizeof *halves);
  if (halves == NULL) {
    return NULL;
  }
  const bool straight = work->odd_count > 0;
  const pbe_counter parts[4] = {half(work->a, true), half(work->b, straight), half(work->a, false),
                                half(work->b, !straight)};
  const pbe_counter x = pbe_merge_create(work->net, parts[0], parts[1]);
  const pbe_counter y = pbe_merge_create(work->net, parts[2], parts[3]);
  halves->own_x = parts[0].size > 0 && parts[1].size > 0;
  halves->own_y = parts[2].size > 0 && parts[3].size > 0;
  halves->x[work->side] = x;
  halves->y[work->side] = y;
  halves->lead[work->side] = straight;
  halves->x[!work->side] = pbe_counter_complement(x);
  halves->y[!work->side] = pbe_counter_complement(y);
  halves->lead[!work->side] = (int32_t)x.size - (int32_t)y.size - straight;
  return halves;
}

/* `out` means the same as output i of x, so x takes it as its own where it still can. */
static void pass_through(pbe_network *net, const pbe_counter *x, int64_t i, pbe_lit out) {
  const pbe_lit p = pbe_view_want(net, x, i, out);
  if (p != out) {
    pbe_clause2(net->builder, -p, out);
  }
}

/* Half a comparator: x_i and y_j -> out, or with `either` x_i or y_j -> out. */
static void compare(pbe_network *net, const pbe_counter *x, int64_t i, const pbe_counter *y,
                    int64_t j, bool either, pbe_lit out) {
  if (either ? i > x->size : i <= 0) {
    pass_through(net, y, j, out);
  } else if (either ? j > y->size : j <= 0) {
    pass_through(net, x, i, out);
  } else {
    const pbe_lit p = pbe_view_want(net, x, i, 0);
    const pbe_lit q = pbe_view_want(net, y, j, 0);
    if (either && p != q) {
      pbe_clause2(net->builder, -q, out);
    }
    pbe_clause3(net->builder, -p, either || p == q ? PBE_FALSE : -q, out);
  }
}

static void merge_odd_even(const batch *work) {
  pbe_network *net = work->net;
  if (work->merge->halves == NULL) {
    work->merge->halves = split(work);
  }
  pbe_halves *halves = work->merge->halves;
  if (halves == NULL) {
    return;
  }
  halves->used[work->side] = true;
  const pbe_counter *x = &halves->x[work->side];
  const pbe_counter *y = &halves->y[work->side];
  const int64_t lead = halves->lead[work->side];
  reserve(net, x, (work->low + lead + 1) / 2, (work->high + lead + 1) / 2);
  reserve(net, y, (work->low - lead + 1) / 2, (work->high - lead + 1) / 2);

  for (int64_t n = work->low; n <= work->high && !pbe_stopped(net->builder); n++) {
    const int64_t i = (n + lead + 1) / 2;
    const int64_t j = (n - lead + 1) / 2;
    const bool either = (n + lead) % 2 != 0;
    const pbe_lit out = claim(work, n);
    if (out != 0) {
      compare(net, x, i, y, j, either, out);
    } else if (n == work->forbidden && either) {
      pbe_view_forbid(net, x, i);
      pbe_view_forbid(net, y, j);
    } else if (n == work->forbidden) {
      forbid_both(net, x, i, y, j);
    }
  }
  /* The sizes halve, so this goes at most 30 deep. */
  if (halves->own_x && x->merge != NULL) {
    pbe_merge_build(net, x->merge);
  }
  if (halves->own_y && y->merge != NULL) {
    pbe_merge_build(net, y->merge);
  }
}

/* ---- Choosing ---- */

static void enlist(batch *work, int64_t j) {
  work->low = min(work->low, j);
  work->high = max(work->high, j);
  work->count++;
  work->odd_count += (uint32_t)(j & 1);
  work->direct_clauses += (uint64_t)(min(j, work->a.size) - max(0, j - work->b.size) + 1);
}

static batch gather(pbe_network *net, pbe_merge *merge, bool side) {
  batch work = {net, merge, side, merge->operands[0], merge->operands[1], .low = INT64_MAX};
  if (side) {
    work.a = pbe_counter_complement(work.a);
    work.b = pbe_counter_complement(work.b);
  }
  for (uint32_t i = 0; i < merge->held; i++) {
    if (merge->outputs[i].state[side] == PBE_OUTPUT_WANTED) {
      enlist(&work, side ? pbe_merge_size(merge) + 1 - (merge->from + i) : merge->from + i);
    }
  }
  if (merge->forbidden[side] > 0) {
    const pbe_output *output = output_at(&work, merge->forbidden[side]);
    if (output != NULL && output->state[side] != PBE_OUTPUT_UNUSED) {
      pbe_bound_clause1(net->builder, side ? output->lit : -output->lit);
    } else {
      work.forbidden = merge->forbidden[side];
      enlist(&work, work.forbidden);
    }
  }
  merge->forbidden[side] = 0;
  merge->pending[side] = false;
  return work;
}

static bool goes_direct(const batch *work) {
  const uint32_t a = work->a.size;
  const uint32_t b = work->b.size;
  if (work->net->merger != PBE_MERGE_CHEAPER) {
    return work->net->merger == PBE_MERGE_DIRECT || a + b == 2;
  }
  if (work->merge->halves != NULL && work->merge->halves->used[work->side]) {
    return false;
  }
  return pbe_merge_is_small(a, b) ||
         work->direct_clauses <= pbe_odd_even_price(work->net, a, b, (uint32_t)work->low,
                                                    (uint32_t)work->high, work->count);
}

static void build_side(pbe_network *net, pbe_merge *merge, bool side) {
  const batch work = gather(net, merge, side);
  const int64_t steps = STEPS_PER_BATCH + merge->held + STEPS_PER_OUTPUT * (int64_t)work.count;
  if (!pbe_work(net->builder, steps) || work.count == 0) {
    return;
  }
  const int64_t highest = work.high - (work.high == work.forbidden ? 1 : 0);
  reserve(net, &work.a, work.low - work.b.size, highest);
  reserve(net, &work.b, work.low - work.a.size, highest);
  if (goes_direct(&work)) {
    merge_directly(&work);
  } else {
    merge_odd_even(&work);
  }
}

void pbe_merge_build(pbe_network *net, pbe_merge *merge) {
  if (merge->pending[0]) {
    build_side(net, merge, false);
  }
  if (merge->pending[1]) {
    build_side(net, merge, true);
  }
}
