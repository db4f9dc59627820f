/* At most one of n literals, by one of seven methods. All are arc-consistent.
 *
 * `pairwise` forbids every pair, which takes quadratically many clauses. `sequential`, `nested` and
 * `commander` do that only for two or three literals at a time, and then replace those by a fresh
 * variable that each implies, their commander. `product` lays the literals out in a grid and allows
 * one row and one column. In `binary` and `bimander`, a true literal sets fresh variables to the
 * bits of its index, so two true ones contradict each other in some bit.
 *
 * Under a condition, only the clauses that forbid a pair carry it, so two true inputs falsify the
 * condition by propagation. That fails for `binary` and `bimander`, where the clauses that set the
 * bits must carry it too. */
#include <pbenc/plugin.h>

typedef enum method {
  AUTO,
  PAIRWISE,
  SEQUENTIAL,
  NESTED,
  COMMANDER,
  PRODUCT,
  BINARY,
  BIMANDER
} method;

static const char *const method_names[] = {
    "auto", "pairwise", "sequential", "nested", "commander", "product", "binary", "bimander", NULL};

enum {
  PAIRWISE_BEST_TO = 4,   /* no method has fewer clauses up to here */
  PRODUCT_BEST_FROM = 25, /* the first size at which a grid beats 3n - 6 clauses */
  GRID_SHAPES = 4         /* numbers of columns tried, from the square root up */
};

/* ---- Sizes ---- */

typedef struct plan {
  method how;
  size_t columns; /* of a product */
  uint64_t clauses;
} plan;

static plan plan_for(method how, size_t n);

static size_t divide_up(size_t n, size_t by) { return (n + by - 1) / by; }

static unsigned index_bits(size_t n) {
  unsigned bits = 0;
  while ((n - 1) >> bits != 0) {
    bits++;
  }
  return bits;
}

/* Rows and columns are at-most-one constraints of about the square root of n, so this recursion is
 * shallow. */
static plan plan_product(size_t n) {
  size_t side = 2;
  while (side * side < n) {
    side++;
  }
  plan best = {PRODUCT, side, UINT64_MAX};
  for (size_t columns = side; columns < side + GRID_SHAPES; columns++) {
    const uint64_t clauses = 2 * (uint64_t)n + plan_for(AUTO, columns).clauses +
                             plan_for(AUTO, divide_up(n, columns)).clauses;
    if (columns <= n && clauses < best.clauses) {
      best = (plan){PRODUCT, columns, clauses};
    }
  }
  return best;
}

static plan plan_auto(size_t n) {
  const plan linear = plan_for(n <= PAIRWISE_BEST_TO ? PAIRWISE : COMMANDER, n);
  if (n < PRODUCT_BEST_FROM) {
    return linear;
  }
  const plan grid = plan_product(n);
  return grid.clauses < linear.clauses ? grid : linear;
}

static plan plan_for(method how, size_t n) {
  const uint64_t size = n;
  switch (how) {
  case AUTO:
    return plan_auto(n);
  case PAIRWISE:
    return (plan){how, 0, size * (size - 1) / 2};
  case SEQUENTIAL:
    return (plan){how, 0, 3 * size - 5};
  case NESTED:
  case COMMANDER:
    return (plan){how, 0, n == 2 ? 1 : 3 * size - 6};
  case PRODUCT:
    return plan_product(n);
  case BINARY:
    return (plan){how, 0, size * index_bits(n)};
  default:
    return (plan){how, 0, size / 2 + size * index_bits(divide_up(n, 2))};
  }
}

/* ---- Clauses. Each method may overwrite `x`. ---- */

static void at_most_one(pbe_builder *b, method how, pbe_lit *x, size_t n);

static void pairwise(pbe_builder *b, const pbe_lit *x, size_t n) {
  for (size_t i = 1; i < n && !pbe_stopped(b); i++) {
    for (size_t j = 0; j < i; j++) {
      pbe_bound_clause2(b, -x[j], -x[i]);
    }
  }
}

/* Allows at most one of a few literals, and returns a variable that each implies. */
static pbe_lit add_commander(pbe_builder *b, const pbe_lit *x, size_t n) {
  const pbe_lit commander = pbe_fresh(b);
  const pbe_expr any = pbe_expr_count(b, x, n);
  pbe_means(b, commander, any, 1);
  pbe_means(b, PBE_FALSE, any, 2);
  pairwise(b, x, n);
  for (size_t i = 0; i < n; i++) {
    pbe_clause2(b, -x[i], commander);
  }
  return commander;
}

/* Replaces the first `step` literals by their commander, again and again. */
static void chain(pbe_builder *b, pbe_lit *x, size_t n, size_t step) {
  for (; n > 2 * step - 2 && !pbe_stopped(b); x += step - 1, n -= step - 1) {
    x[step - 1] = add_commander(b, x, step);
  }
  pairwise(b, x, n);
}

/* Level by level, replaces each three literals by their commander. */
static void tree(pbe_builder *b, pbe_lit *x, size_t n) {
  while (n > PAIRWISE_BEST_TO && !pbe_stopped(b)) {
    size_t kept = 0;
    size_t i = 0;
    for (; i + 3 <= n && kept + n - i > PAIRWISE_BEST_TO && !pbe_stopped(b); i += 3) {
      x[kept++] = add_commander(b, &x[i], 3);
    }
    while (i < n) {
      x[kept++] = x[i++];
    }
    n = kept;
  }
  pairwise(b, x, n);
}

/* States that `lit` means: some x[i] is true with (i / unit) % period == digit. */
static void means_any(pbe_builder *b, pbe_lit lit, const pbe_lit *x, size_t n, size_t unit,
                      size_t period, size_t digit) {
  pbe_lit *some = pbe_listening(b) ? pbe_alloc(b, n / period + unit, sizeof *some) : NULL;
  if (some == NULL) {
    return;
  }
  size_t count = 0;
  for (size_t first = digit * unit; first < n; first += period * unit) {
    for (size_t i = first; i < first + unit && i < n; i++) {
      some[count++] = x[i];
    }
  }
  pbe_means(b, lit, pbe_expr_count(b, some, count), 1);
  pbe_release(b, some);
}

/* In a grid, two literals differ in their row or in their column. */
static void product(pbe_builder *b, const pbe_lit *x, size_t n, size_t columns) {
  const size_t rows = divide_up(n, columns);
  pbe_lit *column = pbe_alloc(b, columns + rows, sizeof *column);
  if (column == NULL) {
    return;
  }
  pbe_lit *row = column + columns;
  for (size_t i = 0; i < columns + rows; i++) {
    column[i] = pbe_fresh(b);
    if (i < columns) {
      means_any(b, column[i], x, n, 1, columns, i);
    } else {
      means_any(b, column[i], x, n, columns, rows, i - columns);
    }
  }
  for (size_t i = 0; i < n && !pbe_stopped(b); i++) {
    pbe_clause2(b, -x[i], row[i / columns]);
    pbe_clause2(b, -x[i], column[i % columns]);
  }
  at_most_one(b, AUTO, row, rows);
  at_most_one(b, AUTO, column, columns);
}

/* A true literal sets the bits of the index of its block; within a block, pairwise. */
static void binary_index(pbe_builder *b, const pbe_lit *x, size_t n, size_t block) {
  const unsigned bits = index_bits(divide_up(n, block));
  for (unsigned bit = 0; bit < bits; bit++) {
    const pbe_lit digit = pbe_fresh(b);
    means_any(b, digit, x, n, block << bit, 2, 1);
    for (size_t i = 0; i < n && !pbe_stopped(b); i++) {
      pbe_bound_clause2(b, -x[i], (i / block >> bit & 1) != 0 ? digit : -digit);
    }
  }
  for (size_t i = 0; i + block <= n; i += block) {
    pairwise(b, &x[i], block);
  }
}

static void at_most_one(pbe_builder *b, method how, pbe_lit *x, size_t n) {
  const plan chosen = plan_for(how, n);
  if (!pbe_expect(b, chosen.clauses)) {
    return;
  }
  switch (chosen.how) {
  case SEQUENTIAL:
    chain(b, x, n, 2);
    break;
  case NESTED:
    chain(b, x, n, 3);
    break;
  case COMMANDER:
    tree(b, x, n);
    break;
  case PRODUCT:
    product(b, x, n, chosen.columns);
    break;
  case BINARY:
    binary_index(b, x, n, 1);
    break;
  case BIMANDER:
    binary_index(b, x, n, 2);
    break;
  default:
    pairwise(b, x, n);
  }
}

static pbe_result encode(pbe_builder *b, const pbe_constraint *c) {
  pbe_lit few[PRODUCT_BEST_FROM];
  pbe_lit *x = c->count <= PRODUCT_BEST_FROM ? few : pbe_alloc(b, c->count, sizeof *x);
  if (x == NULL) {
    return PBE_STOPPED;
  }
  for (size_t i = 0; i < c->count; i++) {
    x[i] = c->terms[i].lit;
  }
  at_most_one(b, (method)b->options[0], x, c->count);
  return PBE_DONE;
}

static pbe_result estimate(pbe_builder *b, const pbe_constraint *c, uint64_t *clauses) {
  *clauses = plan_for((method)b->options[0], c->count).clauses;
  return PBE_DONE;
}

static const pbe_option options[] = {
    {.name = "method",
     .help = "the construction; auto takes the one with the fewest clauses",
     .type = PBE_OPTION_CHOICE,
     .initial = AUTO,
     .choices = method_names},
};

PBE_PLUGIN = {PBE_ENCODER_HEADER,
              .name = "amo",
              .summary = "at most one literal, by one of seven methods",
              .reference = "Sinz 2005; Klieber, Kwon 2007; Chen 2010; Frisch et al. 2005; "
                           "Hölldobler, Nguyen 2013",
              .kinds = PBE_KIND_AMO,
              .abilities = PBE_CAN_CONDITION | PBE_CAN_THREAD,
              .strength = PBE_STRENGTH_GAC,
              .options = options,
              .option_count = sizeof options / sizeof *options,
              .encode = encode,
              .estimate = estimate};
