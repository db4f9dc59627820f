/* Merges two counters by way of m smaller merges, the columns.
 *
 * Deal each operand's outputs out to the columns in turn: column s gets the outputs s, s + m,
 * s + 2m and so on. Each column merges its two shares. Now write the columns' outputs side by side
 * as a grid of cells. For m = 3, with the operands at 4 and 5:
 *
 *   1 1 1       1 1 1       1 1 1
 *   1 . .   +   1 1 .   =   1 1 1
 *                           1 1 .
 *                           1 . .
 *
 * Read row by row, the grid is nearly sorted. Each operand has full rows and at most one that is
 * partly filled, so their sum has full rows and at most two more, each with its ones on the left.
 * What is left to do is to add up those two neighbouring rows, as a direct merge would. A cell in
 * column i says that its row has at least i ones. So output 9, the third place of row 3, follows
 * from "row 3 has two ones and row 4 has one", or from "row 3 has three". In all, an output follows
 * from about m / 2 pairs of cells.
 *
 * One more true input sets just one more cell, which keeps unit propagation as strong as in a
 * direct merge.
 *
 * For m = 2 this is Batcher's odd-even merge (1968). Lee and Batcher (1995) merge by more than two
 * parts, and Karpiński and Piotrów (2019) use multiway merges for cardinality constraints. The
 * clauses that combine the columns here are pbenc's own. */
#include <pbenc/blocks/merge.h>

/* The columns as the batch's side sees them. */
typedef struct grid {
  pbe_counter columns[PBE_MAX_WAYS];
  int64_t ways;
  int64_t shift;
} grid;

/* An output of a column. It is true if `number` is not positive. */
typedef struct cell {
  const pbe_counter *column;
  int64_t number;
} cell;

/* The pairs of cells that each imply some output. */
typedef struct implicants {
  cell pairs[PBE_MAX_WAYS / 2 + 1][2];
  size_t count;
} implicants;

/* Leaves out the outputs of x that do not bear on the merge's outputs `low` to `high`, where the
 * other operand has the size `other`. */
static pbe_counter relevant_part(pbe_counter x, uint32_t other, int64_t low, int64_t high) {
  x.base = 0;
  return pbe_counter_clamp(x, (uint32_t)pbe_greater(0, low - 1 - other),
                           (uint32_t)pbe_lesser(x.size, high));
}

/* The outputs s + 1, s + 1 + ways, ... of x. */
static pbe_counter column_of(pbe_counter x, uint32_t s, uint32_t ways) {
  x.base += ways - 1 - s;
  return pbe_counter_divide(x, ways);
}

void pbe_split_create(const pbe_batch *batch, uint32_t ways, int64_t low, int64_t high) {
  pbe_split *split = pbe_network_take(batch->net, sizeof *split);
  pbe_counter *columns = pbe_network_take(batch->net, ways * sizeof *columns);
  batch->merge->split = NULL;
  if (split == NULL || columns == NULL) {
    return;
  }
  /* With an even number of columns, an odd output takes one clause less than an even one. If only
   * even ones are wanted, as for carries, adding the constant 1 makes them odd. */
  const uint32_t shift = batch->odd_count == 0 && ways % 2 == 0 ? 1 : 0;
  const pbe_counter a = relevant_part(batch->a, batch->b.size, low, high);
  pbe_counter b = relevant_part(batch->b, batch->a.size, low, high);
  const pbe_counter parts[] = {a, b};
  b.base += shift;
  *split = (pbe_split){columns, ways, 0, shift, (uint32_t)low, (uint32_t)high, .side = batch->side};
  for (uint32_t s = 0; s < ways; s++) {
    const pbe_counter x = column_of(a, s, ways);
    const pbe_counter y = column_of(b, s, ways);
    columns[s] = pbe_merge_create(batch->net, x, y);
    split->own |= (uint8_t)(x.size > 0 && y.size > 0 && columns[s].merge != NULL ? 1U << s : 0);
  }
  split->rows = columns[0].base + columns[0].size;
  batch->merge->split = split;
  if (pbe_listening(batch->net->builder)) {
    pbe_split_state(batch, parts);
  }
}

bool pbe_split_serves(const pbe_batch *batch, bool in_use) {
  const pbe_split *split = batch->merge->split;
  if (split == NULL || (in_use && !split->used[batch->side])) {
    return false;
  }
  const int64_t mirror = pbe_merge_size(batch->merge) + 1;
  return split->side == batch->side
             ? batch->low >= split->low && batch->high <= split->high
             : mirror - batch->high >= split->low && mirror - batch->low <= split->high;
}

/* The side that did not make the split counts the false cells, so it sees the grid turned by 180
 * degrees. */
static void lay_out(grid *g, const pbe_batch *batch) {
  const pbe_split *split = batch->merge->split;
  const bool same = split->side == batch->side;
  g->ways = split->ways;
  g->shift =
      same ? split->shift : g->ways * split->rows - pbe_merge_size(batch->merge) - split->shift;
  for (uint32_t s = 0; s < split->ways; s++) {
    const pbe_counter column = split->columns[same ? s : split->ways - 1 - s];
    g->columns[s] = same ? column : pbe_counter_complement(column);
    g->columns[s].base = same ? column.base : split->rows - column.base - column.size;
  }
}

/* Adds "row `upper` has i ones and the next row has j", unless that cannot be. For i = j both cells
 * lie in one column, and the lower one implies the upper. A cell that is always true goes
 * second. */
static void add_implicant(implicants *list, const grid *g, int64_t upper, int64_t i, int64_t j) {
  const pbe_counter *x = &g->columns[i - 1];
  const pbe_counter *y = &g->columns[j - 1];
  const cell above = {x, i == j ? 0 : upper - x->base};
  const cell below = {y, upper + 1 - y->base};
  if (above.number <= x->size && below.number <= y->size) {
    list->pairs[list->count][0] = below.number > 0 ? below : above;
    list->pairs[list->count++][1] = below.number > 0 ? above : below;
  }
}

/* For the output that stands at place r of `row`, both counted from 1. */
static void find_implicants(implicants *list, const grid *g, int64_t row, int64_t r) {
  list->count = 0;
  /* The row above lacks some ones, and this row has r more than that. */
  for (int64_t lack = 0; r + lack <= g->ways - lack; lack++) {
    add_implicant(list, g, row - 1, g->ways - lack, r + lack);
    if (row - 1 <= g->columns[g->ways - lack - 1].base) {
      break;
    }
  }
  /* This row and the one below have r ones together. */
  for (int64_t j = 1; j <= r - j; j++) {
    add_implicant(list, g, row, r - j, j);
  }
}

static void define(pbe_network *net, const implicants *list, pbe_lit out) {
  /* If the output just copies one cell, and that has no variable yet, the two share one. */
  const pbe_lit name = list->count == 1 && list->pairs[0][1].number <= 0 ? out : 0;
  for (size_t i = 0; i < list->count; i++) {
    const cell *pair = list->pairs[i];
    const pbe_lit p = pbe_view_want(net, pair[0].column, pair[0].number, name);
    const pbe_lit q = pbe_view_want(net, pair[1].column, pair[1].number, 0);
    if (p != out) {
      pbe_clause3(net->builder, -p, p == q ? PBE_FALSE : -q, out);
    }
  }
}

static void forbid(pbe_network *net, const implicants *list) {
  for (size_t i = 0; i < list->count; i++) {
    const cell *pair = list->pairs[i];
    pbe_view_forbid_both(net, pair[0].column, pair[0].number, pair[1].column, pair[1].number);
  }
}

void pbe_split_combine(const pbe_batch *batch) {
  if (batch->merge->split == NULL) {
    return;
  }
  batch->merge->split->used[batch->side] = true;
  grid g;
  lay_out(&g, batch);
  int64_t row = (batch->low + g.shift - 1) / g.ways + 1;
  int64_t r = (batch->low + g.shift - 1) % g.ways + 1;
  const int64_t last_row = (batch->high + g.shift - 1) / g.ways + 1;
  for (int64_t s = 0; s < g.ways; s++) {
    const pbe_counter *column = &g.columns[s];
    pbe_view_reserve(batch->net, column, row - 1 - column->base, last_row + 1 - column->base);
  }
  for (int64_t n = batch->low; n <= batch->high && !pbe_stopped(batch->net->builder); n++) {
    const pbe_lit out = pbe_batch_claim(batch, n);
    if (out != 0 || n == batch->forbidden) {
      implicants list;
      find_implicants(&list, &g, row, r);
      if (out != 0) {
        define(batch->net, &list, out);
      } else {
        forbid(batch->net, &list);
      }
    }
    row += r == g.ways;
    r = r == g.ways ? 1 : r + 1;
  }
}
