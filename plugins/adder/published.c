/* The adder network as published (Eén, Sörensson 2006).
 *
 * Column j is a queue of the literals whose weight has bit j, followed by the carries of the column
 * below. A full adder takes three literals from its front, puts their sum bit at its end, and sends
 * a carry to the next column. A half adder does that for the last two. The literal that is left is
 * bit j of the sum. The circuit is the same for every bound, and groups play no part. */
#include "published.h"

typedef struct outputs {
  pbe_lit sum;
  pbe_lit carry;
} outputs;

/* sum <-> the exclusive or of the inputs, by a clause for each of their assignments. */
static void define_parity(pbe_builder *b, const pbe_lit *in, size_t count, pbe_lit sum) {
  for (uint32_t values = 0; values < 1U << count; values++) {
    pbe_lit clause[3];
    for (size_t i = 0; i < count; i++) {
      clause[i] = (values >> i & 1) != 0 ? -in[i] : in[i];
    }
    pbe_clause_or(b, clause, count, __builtin_parity(values) != 0 ? sum : -sum);
  }
}

/* 20 clauses: 8 for the sum, 6 for the carry, and 6 redundant ones that help propagation. */
static void full_adder(pbe_builder *b, const pbe_lit *in, outputs out) {
  define_parity(b, in, 3, out.sum);
  for (size_t i = 0; i < 3; i++) {
    const pbe_lit x = in[i];
    const pbe_lit y = in[(i + 1) % 3];
    pbe_clause3(b, -x, -y, out.carry);       /* two true inputs -> carry */
    pbe_clause3(b, x, y, -out.carry);        /* two false inputs -> no carry */
    pbe_clause3(b, -out.sum, -out.carry, x); /* both outputs -> each input */
    pbe_clause3(b, out.sum, out.carry, -x);  /* neither output -> no input */
  }
}

/* 7 clauses: 4 for the sum, and 3 for carry <-> both inputs. */
static void half_adder(pbe_builder *b, const pbe_lit *in, outputs out) {
  define_parity(b, in, 2, out.sum);
  pbe_clause3(b, -in[0], -in[1], out.carry);
  pbe_clause2(b, -out.carry, in[0]);
  pbe_clause2(b, -out.carry, in[1]);
}

bool published_sum(pbe_builder *b, const pbe_constraint *c, pbe_lit bits[PBE_SUM_BITS]) {
  /* A column gets at most n inputs, n carries and n sum bits. */
  pbe_lit *column = pbe_alloc(b, 3 * c->count, sizeof *column);
  pbe_lit *carries = pbe_alloc(b, c->count, sizeof *carries);
  if (column == NULL || carries == NULL) {
    return false;
  }
  size_t carry_count = 0;
  for (int j = 0; j < PBE_SUM_BITS && pbe_work(b, (int64_t)c->count); j++) {
    size_t front = 0;
    size_t end = 0;
    for (size_t i = 0; i < c->count; i++) {
      if ((c->terms[i].weight >> j & 1) != 0) {
        column[end++] = c->terms[i].lit;
      }
    }
    for (size_t i = 0; i < carry_count; i++) {
      column[end++] = carries[i];
    }
    for (carry_count = 0; end - front >= 2 && !pbe_stopped(b);) {
      const pbe_lit sum = pbe_fresh(b);
      const outputs out = {sum, pbe_fresh(b)};
      const bool full = end - front >= 3;
      const pbe_expr inputs = pbe_expr_count(b, &column[front], full ? 3 : 2);
      pbe_means(b, out.carry, inputs, 2);
      pbe_means(b, out.sum, pbe_expr_mod(b, inputs, 2), 1);
      (full ? full_adder : half_adder)(b, &column[front], out);
      front += full ? 3 : 2;
      column[end++] = out.sum;
      carries[carry_count++] = out.carry;
    }
    bits[j] = front < end ? column[front] : PBE_FALSE;
  }
  return !pbe_stopped(b);
}
