#include "meanings.h"

static void state_value(pbe_builder *b, pbe_expr x, int64_t value) {
  pbe_means(b, PBE_TRUE, x, value);
  pbe_means(b, PBE_FALSE, x, value + 1);
}

pbe_expr state_exact_column(pbe_builder *b, pbe_expr rest, pbe_expr lowest, pbe_expr higher,
                            int64_t bound) {
  state_value(b, rest, bound);
  const pbe_expr bit = pbe_expr_mod(b, lowest, 2);
  const pbe_expr next = pbe_expr_add(b, higher, pbe_expr_div(b, lowest, 2));
  const pbe_expr zero =
      pbe_expr_linear(b, (const pbe_multiple[]){{1, rest}, {-1, bit}, {-2, next}}, 3, 0);
  pbe_claim_at_least(b, zero, 0);
  pbe_claim_at_least(b, 0, zero);
  state_value(b, next, bound / 2);
  state_value(b, bit, bound % 2);
  return next;
}

pbe_expr state_reduced_column(pbe_builder *b, pbe_expr rest, pbe_expr lowest, pbe_expr higher,
                              int64_t bound) {
  const pbe_expr reduced = pbe_expr_add_times(b, lowest, 2, higher);
  pbe_claim_at_least(b, rest, reduced);
  pbe_means(b, PBE_FALSE, reduced, bound + 1);
  return reduced;
}

void state_carries(pbe_builder *b, pbe_expr reduced, pbe_expr next, int64_t bound) {
  pbe_claim_at_least(b, reduced, pbe_expr_affine(b, 2, next, bound % 2 - 1));
  pbe_means(b, PBE_FALSE, next, bound / 2 + 1);
}
