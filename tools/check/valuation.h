/* The values that some of a probe's expressions take under an assignment of the terms. */
#ifndef TOOLS_CHECK_VALUATION_H
#define TOOLS_CHECK_VALUATION_H

#include <pbenc/pbenc.h>

typedef struct valuation {
  const pbe_probe *probe;
  size_t terms;
  size_t count;    /* of all expressions */
  int64_t *values; /* by expression; the caller sets those of the terms, from 1 to `terms` */
  bool *watched;   /* by expression */
  struct watched_expr {
    const pbe_expr_info *info;
    pbe_expr expr;
  } * order;       /* those beyond the terms, descending */
  size_t size;     /* of `order` */
  uint64_t effort; /* operands that one update reads */
} valuation;

/* It lasts until the next call on the probe. */
valuation valuation_create(const pbe_probe *probe, size_t terms);
void valuation_destroy(const valuation *v);

/* From now on only these expressions, and all that they depend on, are evaluated. */
void valuation_watch(valuation *v, const pbe_expr *roots, size_t count);

/* Evaluates the watched expressions from the terms. */
void valuation_update(const valuation *v);

#endif
