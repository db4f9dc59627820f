#include "encode/listener.h"

/* NULL once there is no point in listening. */
static pbe_expressions *heard(pbe_builder *b) {
  pbe_expressions *e = &((pbe_attempt *)b)->prover->expressions;
  return b->stopped || e->misuse != NULL || e->out_of_memory ? NULL : e;
}

static size_t place(const pbe_builder *b) {
  return b->top == NULL ? 0 : (size_t)(b->top - ((const pbe_attempt *)b)->out.lits.data);
}

static pbe_expr whole(pbe_builder *b) { return heard(b) == NULL ? 0 : heard(b)->whole; }

static pbe_expr of_terms(pbe_builder *b, const pbe_term *terms, size_t count) {
  pbe_expressions *e = heard(b);
  for (size_t i = 0; e != NULL && i < count; i++) {
    pbe_sum_lit(e, terms[i].weight, terms[i].lit);
  }
  return e == NULL ? 0 : pbe_make_sum(e, 0);
}

static pbe_expr of_literals(pbe_builder *b, const pbe_lit *lits, size_t count) {
  pbe_expressions *e = heard(b);
  for (size_t i = 0; e != NULL && i < count; i++) {
    pbe_sum_lit(e, 1, lits[i]);
  }
  return e == NULL ? 0 : pbe_make_sum(e, 0);
}

static pbe_expr linear(pbe_builder *b, const pbe_multiple *parts, size_t count, int64_t constant) {
  pbe_expressions *e = heard(b);
  for (size_t i = 0; e != NULL && i < count; i++) {
    pbe_sum_expr(e, parts[i].factor, parts[i].expr);
  }
  return e == NULL ? 0 : pbe_make_sum(e, constant);
}

static pbe_expr steps(pbe_builder *b, pbe_expr x, int64_t first, int64_t step, int64_t count) {
  return heard(b) == NULL ? 0 : pbe_make_steps(heard(b), x, first, step, count);
}

static pbe_expr quotient(pbe_builder *b, pbe_expr x, int64_t divisor) {
  return heard(b) == NULL ? 0 : pbe_make_div(heard(b), x, divisor);
}

static pbe_expr rest(pbe_builder *b, pbe_expr x, int64_t divisor) {
  return heard(b) == NULL ? 0 : pbe_make_mod(heard(b), x, divisor);
}

static bool takes(pbe_builder *b, pbe_lit lit) {
  const bool valid = lit == PBE_TRUE || lit == PBE_FALSE ||
                     (lit != 0 && lit >= -b->last_var && lit <= b->last_var);
  return heard(b) != NULL &&
         (valid || pbe_misuse(heard(b), "a literal is neither an input nor a fresh variable"));
}

static void means(pbe_builder *b, pbe_lit lit, pbe_expr x, int64_t value) {
  if (takes(b, lit)) {
    pbe_add_meaning(heard(b), place(b), lit, x, value);
  }
}

static void means_exactly(pbe_builder *b, pbe_lit lit, pbe_expr x, int64_t value) {
  means(b, lit, heard(b) == NULL ? 0 : pbe_make_equals(heard(b), x, value), 1);
}

static void implies(pbe_builder *b, pbe_expr x, int64_t value, pbe_lit lit) {
  if (takes(b, lit)) {
    pbe_add_claim(heard(b), (pbe_claim){place(b), value, x, lit, false, false});
  }
}

static void never_negative(pbe_builder *b, pbe_expr x) {
  if (heard(b) != NULL) {
    pbe_add_claim(heard(b), (pbe_claim){place(b), 0, x, PBE_FALSE, .below = true, .general = true});
  }
}

const pbe_listener pbe_attempt_listener = {whole,         of_terms, of_literals,   linear,
                                           steps,         quotient, rest,          means,
                                           means_exactly, implies,  never_negative};
