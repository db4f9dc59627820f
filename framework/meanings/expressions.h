/* What an encoder has said about its variables: a graph of expressions, and a list of claims.
 *
 * Equal expressions get one number, so a block may build the same one again and again. A variable
 * with a meaning is an expression too, a *threshold*, which is 0 or 1. */
#ifndef PBE_MEANINGS_EXPRESSIONS_H
#define PBE_MEANINGS_EXPRESSIONS_H

#include "util/arena.h"
#include "util/table.h"
#include "util/vec.h"
#include "util/wide.h"

#include <pbenc/pbenc.h>

typedef struct pbe_expression {
  pbe_expr_info info;
  uint32_t thresholds; /* on it */
  uint32_t position;   /* scratch */
  bool is_part;        /* of a sum */
  bool in_proof;       /* it is too late to give this threshold a variable of the encoder's */
} pbe_expression;

/* `lit` is true wherever expr >= value, or with `below` wherever it is not. */
typedef struct pbe_claim {
  size_t at; /* the size of the attempt's clauses when it was made */
  int64_t value;
  pbe_expr expr;
  pbe_lit lit;
  bool below;
  bool general; /* it may hold for all inputs, and not just for solutions */
} pbe_claim;

typedef struct pbe_expressions {
  PBE_VEC(pbe_expression) all;
  pbe_table table;
  pbe_arena arena;
  pbe_indexes meanings; /* by variable */
  PBE_VEC(pbe_claim) claims;
  PBE_VEC(pbe_multiple) parts; /* of the sum being built */
  pbe_int128 constant;         /* likewise */
  pbe_expr whole;
  const char *misuse; /* the first; the call that made it has given 0 */
  pbe_misuse_kind misuse_kind;
  bool has_meanings;
  bool out_of_memory;
} pbe_expressions;

/* Zero it first. */
void pbe_expressions_start(pbe_expressions *e, const pbe_constraint *c);
void pbe_expressions_free(pbe_expressions *e);

static inline const pbe_expr_info *pbe_info(const pbe_expressions *e, pbe_expr x) {
  return &e->all.data[x].info;
}

static inline bool pbe_is_literal(const pbe_expr_info *x) {
  return x->kind == PBE_EXPR_INPUT || x->kind == PBE_EXPR_THRESHOLD;
}

/* 0 if the variable has none. */
static inline pbe_expr pbe_meaning_of(const pbe_expressions *e, pbe_lit lit) {
  return e->meanings.data != NULL && (size_t)abs(lit) < e->meanings.size
             ? e->meanings.data[abs(lit)]
             : 0;
}

/* Makes the variable of a condition known. No expression may use it. */
void pbe_add_condition(pbe_expressions *e, pbe_lit condition);

/* A sum is built part by part. */
void pbe_sum_expr(pbe_expressions *e, int64_t factor, pbe_expr x);
void pbe_sum_lit(pbe_expressions *e, int64_t weight, pbe_lit lit);
pbe_expr pbe_make_sum(pbe_expressions *e, int64_t constant);

pbe_expr pbe_make_steps(pbe_expressions *e, pbe_expr x, int64_t first, int64_t step, int64_t count);
pbe_expr pbe_make_div(pbe_expressions *e, pbe_expr x, int64_t divisor);
pbe_expr pbe_make_mod(pbe_expressions *e, pbe_expr x, int64_t divisor);
pbe_expr pbe_make_equals(pbe_expressions *e, pbe_expr x, int64_t value);
pbe_expr pbe_make_threshold(pbe_expressions *e, pbe_expr x, int64_t value);

/* The threshold of step j, from 1, of an expression of that kind. */
pbe_expr pbe_step_of(pbe_expressions *e, pbe_expr steps, int64_t j);

/* As pbe_means. `at` is as in a claim. */
void pbe_add_meaning(pbe_expressions *e, size_t at, pbe_lit lit, pbe_expr x, int64_t value);
void pbe_add_claim(pbe_expressions *e, pbe_claim claim);

/* Notes a mistake of the encoder's, and gives 0. */
pbe_expr pbe_misuse(pbe_expressions *e, const char *what);

#endif
