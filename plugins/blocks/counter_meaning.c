/* What the counters mean; nothing here adds a clause. A merge is the sum of its operands, its
 * output j says that this is at least j, and a view counts the outputs that it picks. */
#include <pbenc/blocks/merge.h>

pbe_expr pbe_view_expr(pbe_builder *b, const pbe_counter *x) {
  if (x->size == 0) {
    return 0;
  }
  if (x->merge == NULL) {
    return pbe_expr_terms(b, &(pbe_term){x->size, x->first}, 1);
  }
  const bool reversed = x->first < 0;
  const pbe_expr picked = pbe_expr_steps(
      b, x->merge->expr, pbe_view_place(x, reversed ? x->size : 1), x->step, x->size);
  return reversed ? pbe_expr_affine(b, -1, picked, x->size) : picked;
}

pbe_expr pbe_counter_expr(pbe_builder *b, pbe_counter x) {
  return pbe_listening(b) ? pbe_expr_affine(b, 1, pbe_view_expr(b, &x), x.base) : 0;
}
