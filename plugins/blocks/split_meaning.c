/* The claims behind the clauses of a merge that is split; nothing here adds a clause. */
#include <pbenc/blocks/merge.h>

/* 1 if x has at least j outputs set, else 0. */
static pbe_expr reaches(pbe_builder *b, pbe_counter x, uint32_t j) {
  x.base = 0;
  const pbe_counter output = pbe_counter_clamp(x, j - 1, j);
  return pbe_view_expr(b, &output);
}

/* The parts equal the operands, but for an operand that lies outside the range of its part. */
static void state_parts(const pbe_batch *batch, const pbe_counter parts[2], pbe_expr both) {
  pbe_builder *b = batch->net->builder;
  const pbe_counter operands[] = {batch->a, batch->b};
  const pbe_expr sum =
      pbe_expr_add(b, pbe_view_expr(b, &operands[0]), pbe_view_expr(b, &operands[1]));
  pbe_multiple least[3] = {{1, both}};
  pbe_multiple most[3] = {{1, both}};
  int64_t lacking = 0;
  for (size_t i = 0; i < 2; i++) {
    const uint32_t low = parts[i].base;
    const uint32_t high = low + parts[i].size;
    lacking += low;
    least[i + 1] = (pbe_multiple){low, low > 0 ? reaches(b, operands[i], low) : 0};
    most[i + 1] = (pbe_multiple){operands[i].size - high,
                                 high < operands[i].size ? reaches(b, operands[i], high + 1) : 0};
  }
  pbe_claim_at_least(b, sum, pbe_expr_linear(b, least, 3, -lacking));
  pbe_claim_at_least(b, pbe_expr_linear(b, most, 3, 0), sum);
}

/* The grid of merge_split.c: its cells add up to the parts, and it is nearly sorted. */
void pbe_split_state(const pbe_batch *batch, const pbe_counter parts[2]) {
  pbe_builder *b = batch->net->builder;
  const pbe_split *split = batch->merge->split;
  const pbe_expr both =
      pbe_expr_add(b, pbe_counter_expr(b, parts[0]), pbe_counter_expr(b, parts[1]));
  state_parts(batch, parts, both);
  pbe_multiple columns[PBE_MAX_WAYS];
  for (uint32_t s = 0; s < split->ways; s++) {
    columns[s] = (pbe_multiple){1, pbe_counter_expr(b, split->columns[s])};
    if (s > 0) {
      pbe_claim_at_least(b, columns[s - 1].expr, columns[s].expr);
    }
    if (s + 1 == split->ways) {
      pbe_claim_at_least(b, columns[s].expr, pbe_expr_affine(b, 1, columns[0].expr, -2));
    }
  }
  const pbe_expr cells = pbe_expr_linear(b, columns, split->ways, -(int64_t)split->shift);
  pbe_claim_at_least(b, both, cells);
  pbe_claim_at_least(b, cells, both);
}
