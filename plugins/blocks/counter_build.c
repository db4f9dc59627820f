/* Turns the merges of a network into clauses.
 *
 * It goes from the newest merge to the oldest. A merge is newer than its operands, so all that is
 * wanted of it is known when its turn comes. It defines those outputs, and asks its operands for
 * the ones that the clauses mention.
 *
 * A direct merge is a node of the totalizer (Bailleux, Boufkhad 2003). Output j follows from each
 * way to share j among the operands a and b. For j = 2:
 *
 *   a_2 -> out_2      a_1 and b_1 -> out_2      b_2 -> out_2
 *
 * An output that a bound forbids gets no variable. If it is out_2 above, the middle clause becomes
 * "not both a_1 and b_1", and a_2 and b_2 are forbidden in their turn.
 *
 * A direct merge takes quadratically many clauses, so a large one is split into smaller merges
 * (merge_split.c) where that costs less (merge_price.c). Those are built in the same way, which
 * makes pbe_merge_build recursive. */
#include <pbenc/blocks/array.h>
#include <pbenc/blocks/merge.h>

enum { STEPS_PER_OUTPUT = 4, STEPS_PER_BATCH = 16 };

/* ---- Direct ---- */

/* The outputs of an operand that a direct merge has asked for so far, from number `low`. */
typedef struct operand {
  const pbe_counter *counter;
  pbe_lit *lits;
  int64_t low;
  int64_t next;
} operand;

static inline void fetch(pbe_network *net, operand *x, int64_t low, int64_t high) {
  for (x->next = pbe_greater(x->next, low); x->next <= high; x->next++) {
    x->lits[x->next - x->low] = pbe_view_want(net, x->counter, x->next, 0);
  }
}

static void define_directly(const pbe_batch *batch) {
  pbe_network *net = batch->net;
  operand a = {&batch->a, NULL, pbe_greater(0, batch->low - batch->b.size), 0};
  operand b = {&batch->b, NULL, pbe_greater(0, batch->low - batch->a.size), 0};
  const size_t a_count = (size_t)(pbe_lesser(batch->high, batch->a.size) - a.low + 1);
  const size_t b_count = (size_t)(pbe_lesser(batch->high, batch->b.size) - b.low + 1);
  a.lits = pbe_grow(net->builder, net->lits, &net->lit_capacity, a_count + b_count, sizeof *a.lits);
  if (a.lits == NULL) {
    return;
  }
  net->lits = a.lits;
  b.lits = a.lits + a_count;

  for (int64_t j = batch->low; j <= batch->high && !pbe_stopped(net->builder); j++) {
    const pbe_lit out = pbe_batch_claim(batch, j);
    if (out == 0) {
      continue;
    }
    const int64_t least = pbe_greater(0, j - batch->b.size);
    const int64_t most = pbe_lesser(j, batch->a.size);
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

static void forbid_directly(const pbe_batch *batch) {
  const int64_t j = batch->forbidden;
  const int64_t most = pbe_lesser(j, batch->a.size);
  for (int64_t i = pbe_greater(0, j - batch->b.size);
       i <= most && !pbe_stopped(batch->net->builder); i++) {
    pbe_view_forbid_both(batch->net, &batch->a, i, &batch->b, j - i);
  }
}

static void merge_directly(const pbe_batch *batch) {
  /* Where one operand alone reaches the forbidden output, that takes no clause here. */
  if (batch->direct_clauses > 2 && !pbe_expect(batch->net->builder, batch->direct_clauses - 2)) {
    return;
  }
  if (batch->count > (batch->forbidden > 0 ? 1 : 0)) {
    define_directly(batch);
  }
  if (batch->forbidden > 0) {
    forbid_directly(batch);
  }
}

/* ---- Choosing ---- */

static void add_to_batch(pbe_batch *batch, int64_t j) {
  batch->low = pbe_lesser(batch->low, j);
  batch->high = pbe_greater(batch->high, j);
  batch->count++;
  batch->odd_count += (uint32_t)(j & 1);
  batch->direct_clauses +=
      (uint64_t)(pbe_lesser(j, batch->a.size) - pbe_greater(0, j - batch->b.size) + 1);
}

/* Collects what is pending on one side. A forbidden output that has a variable already just gets a
 * unit clause. */
static inline pbe_batch take_batch(pbe_network *net, pbe_merge *merge, bool side) {
  pbe_batch batch = {net, merge, side, merge->operands[0], merge->operands[1], .low = INT64_MAX};
  if (!merge->pending[side]) {
    return batch;
  }
  if (side) {
    batch.a = pbe_counter_complement(batch.a);
    batch.b = pbe_counter_complement(batch.b);
  }
  for (uint32_t i = 0; i < merge->held; i++) {
    if (merge->outputs[i].state[side] == PBE_OUTPUT_WANTED) {
      add_to_batch(&batch, side ? pbe_merge_size(merge) + 1 - (merge->from + i) : merge->from + i);
    }
  }
  if (merge->forbidden[side] > 0) {
    const int64_t place =
        side ? pbe_merge_size(merge) + 1 - merge->forbidden[side] : merge->forbidden[side];
    pbe_means(net->builder, side ? PBE_TRUE : PBE_FALSE, merge->expr, place);
    const pbe_output *output = pbe_batch_output(&batch, merge->forbidden[side]);
    if (output != NULL && output->state[side] != PBE_OUTPUT_UNUSED) {
      pbe_bound_clause1(net->builder, side ? output->lit : -output->lit);
    } else {
      batch.forbidden = merge->forbidden[side];
      add_to_batch(&batch, batch.forbidden);
    }
  }
  merge->forbidden[side] = 0;
  merge->pending[side] = false;
  return batch;
}

/* Into how many columns to split the merge; 1 for a direct merge. */
static uint32_t ways_for(const pbe_batch *batch) {
  const uint32_t a = batch->a.size;
  const uint32_t b = batch->b.size;
  if (batch->net->merger != PBE_MERGE_CHEAPER) {
    return batch->net->merger == PBE_MERGE_DIRECT || a + b == 2 ? 1 : 2;
  }
  return pbe_merge_ways(batch->net, a, b, (uint32_t)batch->low, (uint32_t)batch->high, batch->count,
                        batch->direct_clauses);
}

/* New columns are made wide enough for the `other` side's batch too, if there is one. */
static void build_side(const pbe_batch *batch, const pbe_batch *other) {
  pbe_network *net = batch->net;
  const int64_t steps =
      STEPS_PER_BATCH + batch->merge->held + STEPS_PER_OUTPUT * (int64_t)batch->count;
  if (batch->count == 0 || !pbe_work(net->builder, steps)) {
    return;
  }
  const int64_t highest = batch->high - (batch->high == batch->forbidden ? 1 : 0);
  pbe_view_reserve(net, &batch->a, batch->low - batch->b.size, highest);
  pbe_view_reserve(net, &batch->b, batch->low - batch->a.size, highest);
  const uint32_t ways = pbe_split_serves(batch, true) ? 2 : ways_for(batch);
  if (ways == 1) {
    merge_directly(batch);
    return;
  }
  if (!pbe_split_serves(batch, false)) {
    const int64_t mirror = pbe_merge_size(batch->merge) + 1;
    pbe_split_create(batch, ways, pbe_lesser(batch->low, mirror - other->high),
                     pbe_greater(batch->high, mirror - other->low));
  }
  pbe_split_combine(batch);
}

/* A column is about half as large as its merge or less, so the recursion is about 30 deep at
 * most. */
void pbe_split_build(pbe_network *net, const pbe_split *split) {
  for (uint32_t s = 0; split != NULL && s < split->ways; s++) {
    if ((split->own >> s & 1) != 0) {
      pbe_merge_build(net, split->columns[s].merge);
    }
  }
}

void pbe_merge_build(pbe_network *net, pbe_merge *merge) {
  if (!merge->pending[0] && !merge->pending[1]) {
    return;
  }
  const pbe_batch up = take_batch(net, merge, false);
  const pbe_batch down = take_batch(net, merge, true);
  build_side(&up, &down);
  const pbe_split *first = merge->split;
  build_side(&down, &up);
  /* The second side may have replaced the columns that the first has drawn on. */
  if (first != merge->split) {
    pbe_split_build(net, first);
  }
  pbe_split_build(net, merge->split);
}

pbe_result pbe_network_build(pbe_network *net) {
  for (pbe_merge *merge = net->newest; merge != NULL && pbe_work(net->builder, 2);
       merge = merge->older) {
    pbe_merge_build(net, merge);
  }
  return pbe_stopped(net->builder) ? PBE_STOPPED : PBE_DONE;
}

/* ---- A descriptor's entries ---- */

pbe_result pbe_counter_encode(pbe_network *net, pbe_counter x, const pbe_constraint *c) {
  pbe_counter_at_most(net, x, c->bound);
  pbe_counter_at_least(net, x, c->lower);
  return pbe_network_build(net);
}

typedef struct open_counter {
  pbe_network net;
  pbe_counter counter;
} open_counter;

pbe_result pbe_counter_open(const pbe_network *net, pbe_counter x, void **state) {
  open_counter *kept = pbe_alloc(net->builder, 1, sizeof *kept);
  if (kept == NULL) {
    return PBE_STOPPED;
  }
  *kept = (open_counter){*net, x};
  *state = kept;
  return PBE_DONE;
}

pbe_result pbe_counter_tighten(pbe_builder *b, void *state, int64_t bound) {
  open_counter *kept = state;
  pbe_bound_clause1(b, -pbe_counter_reaches(&kept->net, kept->counter, bound + 1));
  return pbe_network_build(&kept->net);
}
