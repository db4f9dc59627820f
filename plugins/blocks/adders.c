#include <pbenc/blocks/adders.h>
#include <pbenc/blocks/overflow.h>

/* An adder whose sum is a constant asserts the bound with each of its clauses. */
static inline void adder_clause(pbe_builder *b, pbe_lit sum, pbe_lit x, pbe_lit y, pbe_lit z) {
  if (sum == PBE_TRUE || sum == PBE_FALSE) {
    pbe_bound_clause3(b, x, y, z);
  } else {
    pbe_clause3(b, x, y, z);
  }
}

/* The inputs weigh at most sum + 2 * carry. */
static void outputs_at_least_inputs(const pbe_adders *adders, const pbe_lit *in, size_t count,
                                    pbe_lit sum, pbe_lit carry) {
  pbe_builder *b = adders->b;
  for (size_t i = 0; i < count; i++) {
    /* one input -> sum or carry */
    adder_clause(b, sum, -in[i], sum, carry);
    /* two inputs -> carry */
    for (size_t j = 0; j < i && sum != PBE_FALSE; j++) {
      if (carry == PBE_FALSE) {
        pbe_overflow_clause(b, (const pbe_lit[]){-in[j], -in[i]}, 2, adders->overflow);
      } else {
        adder_clause(b, sum, -in[j], -in[i], carry);
      }
    }
  }
  /* three inputs -> sum */
  if (count == 3 && carry != PBE_FALSE) {
    const pbe_lit not_all[] = {-in[0], -in[1], -in[2]};
    if (sum == PBE_FALSE) {
      pbe_bound_clause(b, not_all, 3);
    } else {
      pbe_clause_or(b, not_all, 3, sum);
    }
  }
}

/* The inputs weigh at least sum + 2 * carry. For three inputs, that is the other direction with all
 * literals negated. */
static void outputs_at_most_inputs(const pbe_adders *adders, const pbe_lit *in, size_t count,
                                   pbe_lit sum, pbe_lit carry) {
  if (count == 3) {
    outputs_at_least_inputs(adders, (const pbe_lit[]){-in[0], -in[1], -in[2]}, 3, -sum, -carry);
    return;
  }
  adder_clause(adders->b, sum, -sum, in[0], in[1]);
  adder_clause(adders->b, sum, -sum, -carry, PBE_FALSE);
  if (sum != PBE_TRUE) {
    adder_clause(adders->b, sum, -carry, in[0], PBE_FALSE);
    adder_clause(adders->b, sum, -carry, in[1], PBE_FALSE);
  }
}

/* Without a carry, two true inputs are an overflow. */
static void state_adder(const pbe_adders *adders, const pbe_lit *in, size_t count, pbe_lit sum,
                        pbe_lit carry) {
  pbe_builder *b = adders->b;
  const pbe_expr inputs = pbe_expr_count(b, in, count);
  if (carry != PBE_FALSE) {
    pbe_means(b, carry, inputs, 2);
  }
  const bool is_constant = sum == PBE_TRUE || sum == PBE_FALSE;
  pbe_means(b, sum, carry != PBE_FALSE || is_constant ? pbe_expr_mod(b, inputs, 2) : inputs, 1);
  if (carry == PBE_FALSE) {
    pbe_means_overflow(b, adders->overflow, adders->limit);
    pbe_claim_implies(b, inputs, 2, adders->overflow);
  }
}

pbe_lit pbe_add_bits(const pbe_adders *adders, const pbe_lit *in, size_t count, int64_t weight,
                     pbe_lit sum) {
  const bool no_carry = weight > adders->limit / 2 || (count == 2 && sum == PBE_TRUE);
  const pbe_lit carry = no_carry ? PBE_FALSE : pbe_fresh(adders->b);
  if (pbe_listening(adders->b)) {
    state_adder(adders, in, count, sum, carry);
  }
  outputs_at_least_inputs(adders, in, count, sum, carry);
  if (adders->two_way) {
    outputs_at_most_inputs(adders, in, count, sum, carry);
  }
  return carry;
}

/* A number exceeds the bound if it has a 1 where the bound has a 0, and also all of the bound's
 * higher 1s. One clause for each 0 forbids that. With `sign` -1 the bits are complemented. */
static void compare(pbe_builder *b, const pbe_lit *bits, pbe_lit sign, int64_t bound) {
  if (pbe_listening(b)) {
    pbe_term number[PBE_SUM_BITS];
    for (int i = 0; i < PBE_SUM_BITS; i++) {
      number[i] = (pbe_term){INT64_C(1) << i, sign * bits[i]};
    }
    pbe_means(b, PBE_FALSE, pbe_expr_terms(b, number, PBE_SUM_BITS), bound + 1);
  }
  pbe_lit clause[PBE_SUM_BITS];
  size_t ones = 0;
  for (int i = PBE_SUM_BITS - 1; i >= 0; i--) {
    clause[ones] = -sign * bits[i];
    if ((bound >> i & 1) != 0) {
      ones += clause[ones] != PBE_FALSE;
    } else {
      pbe_bound_clause(b, clause, ones + 1);
    }
  }
}

void pbe_bits_at_most(pbe_builder *b, const pbe_lit bits[PBE_SUM_BITS], int64_t bound) {
  compare(b, bits, 1, bound);
}

void pbe_bits_at_least(pbe_builder *b, const pbe_lit bits[PBE_SUM_BITS], int64_t bound) {
  compare(b, bits, -1, PBE_SUM_LIMIT - 1 - bound);
}
