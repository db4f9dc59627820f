/* The modulo totalizer.
 *
 * A totalizer's node has a variable for every sum, which is too many where the sums are large. Here
 * a node of the balanced tree writes its sum in digits, and has a variable for each value of each
 * digit. The radix may differ from digit to digit (radices.c). A parent adds its children as one
 * does by hand. In radix 5, 7 + 9 is 12 + 14: the low digits give 6, so the parent's low digit is 1
 * and a carry is set, and the high digits and the carry give 3. For each digit, with the radix r,
 * values x_i and y_j of the children, and t = i + j:
 *
 *   t < r:    x_i and y_j -> out_t or carry
 *   t >= r:   x_i and y_j -> carry;   x_i and y_j -> out_(t-r)
 *
 * The same clauses with t + 1 apply when the carry from the digit below is true.
 *
 * Nothing keeps the solver from setting more variables than it must, so a digit counts as its
 * largest true value. The clauses then make a node's number at least the sum of its children's, and
 * allow it to be just that sum. For an upper bound this is enough, and the root's digits are
 * compared with those of k.
 *
 * Strength: none. Size: about 2 r^2 clauses for each node and digit.
 *
 * Sources: Ogawa et al. 2013; Zha, Koshimura, Fujita 2019; Bofill et al. 2022 for groups. */
#include "radices.h"

#include <pbenc/blocks/groups.h>
#include <pbenc/blocks/overflow.h>
#include <string.h>

enum { RADIX, DIVISORS };

typedef struct digit {
  uint64_t values; /* a bit for each value with a literal; 0 always has PBE_TRUE */
  pbe_expr number; /* a literal means that this is at least its value */
  pbe_lit lits[MAX_RADIX];
} digit;

typedef struct node {
  int64_t most; /* the largest sum below it that the bound allows */
  digit digits[];
} node;

typedef struct tree {
  pbe_builder *b;
  radices base;
  int64_t bound;
  pbe_lit overflow; /* as for pbe_overflow_clause */
  node *root;
} tree;

static int lowest(uint64_t values) { return __builtin_ctzll(values); }

static int highest(uint64_t values) { return 63 - __builtin_clzll(values); }

static bool has(const digit *d, int value) { return (d->values >> value & 1) != 0; }

static void set(digit *d, int value, pbe_lit lit) {
  d->values |= UINT64_C(1) << value;
  d->lits[value] = lit;
}

static void clear(digit *d) {
  d->values = 0;
  d->number = 0;
  set(d, 0, PBE_TRUE);
}

static pbe_lit lit_for(pbe_builder *b, digit *d, int value) {
  if (!has(d, value)) {
    set(d, value, pbe_fresh(b));
    pbe_means(b, d->lits[value], d->number, value);
  }
  return d->lits[value];
}

static pbe_expr digit_sum(const tree *t, pbe_group group, int h) {
  pbe_term *terms = pbe_listening(t->b) ? pbe_alloc(t->b, group.count, sizeof *terms) : NULL;
  if (terms == NULL) {
    return 0;
  }
  for (size_t i = 0; i < group.count; i++) {
    terms[i] = (pbe_term){digit_of(&t->base, h, group.terms[i].weight), group.terms[i].lit};
  }
  const pbe_expr sum = pbe_expr_terms(t->b, terms, group.count);
  pbe_release(t->b, terms);
  return sum;
}

/* Writes a group's weight in digits. If just one term has some value in a digit, its literal stands
 * for that value. If several have, each implies a fresh variable. */
static void make_leaf(const tree *t, pbe_group group, node *leaf) {
  leaf->most = pbe_group_max(group);
  for (int h = 0; h < t->base.count && pbe_work(t->b, 8 * (int64_t)group.count); h++) {
    digit *d = &leaf->digits[h];
    clear(d);
    d->number = digit_sum(t, group, h);
    uint64_t implied = 0;
    for (size_t i = 0; i < group.count && group.terms[group.count - 1].weight >= t->base.place[h];
         i++) {
      const int value = digit_of(&t->base, h, group.terms[i].weight);
      if (!has(d, value)) {
        set(d, value, group.terms[i].lit);
      } else if (value != 0) {
        if ((implied >> value & 1) == 0) {
          const pbe_lit first = d->lits[value];
          implied |= UINT64_C(1) << value;
          set(d, value, pbe_fresh(t->b));
          pbe_means(t->b, d->lits[value], d->number, value);
          pbe_clause2(t->b, -first, d->lits[value]);
        }
        pbe_clause2(t->b, -group.terms[i].lit, d->lits[value]);
      }
    }
  }
}

/* One digit of a parent, in the making. */
typedef struct column {
  digit *out;
  int radix;
  int most;      /* a larger total overflows */
  int needed;    /* smaller values get no variable */
  int ceiling;   /* larger values count as this one */
  pbe_lit carry; /* out; PBE_FALSE until a total needs it */
} column;

/* `clause` holds three negated literals that add up to `total`, and has room for one more. */
static inline void imply_total(const tree *t, column *col, pbe_lit clause[4], int total) {
  if (total > col->most) {
    pbe_overflow_clause(t->b, clause, 3, t->overflow);
    return;
  }
  /* total < radix -> value or carry; otherwise -> carry, and -> value */
  clause[3] = col->carry;
  if (total >= col->radix) {
    pbe_clause(t->b, clause, 4);
    clause[3] = PBE_FALSE;
    total -= col->radix;
  }
  if (total >= col->needed) {
    pbe_clause_or(t->b, clause, 4,
                  lit_for(t->b, col->out, total < col->ceiling ? total : col->ceiling));
  }
}

/* Whether some total reaches the radix without overflowing. */
static bool can_carry(const column *col, const digit *x, const digit *y, pbe_lit carry_in) {
  uint64_t totals = 0;
  for (uint64_t rest = x->values; rest != 0; rest &= rest - 1) {
    totals |= y->values << lowest(rest);
  }
  totals |= carry_in == PBE_FALSE ? 0 : totals << 1;
  totals >>= col->radix;
  return totals != 0 && col->radix + lowest(totals) <= col->most;
}

/* The digit is the total, less the radix if that reaches it. */
static void state_column(const tree *t, const column *col, const digit *x, const digit *y,
                         pbe_lit carry_in) {
  pbe_builder *b = t->b;
  const pbe_multiple summands[] = {
      {1, x->number}, {1, y->number}, {1, pbe_expr_count(b, &carry_in, 1)}};
  const pbe_expr total = pbe_expr_linear(b, summands, 3, 0);
  pbe_claim_at_least(b, total, 0);
  if (highest(x->values) + highest(y->values) + (carry_in != PBE_FALSE) > col->most) {
    pbe_claim_implies(b, total, col->most + 1, t->overflow);
  }
  if (col->carry != PBE_FALSE) {
    pbe_means(b, col->carry, total, col->radix);
  }
  col->out->number = pbe_expr_add_times(b, total, -col->radix, pbe_expr_count(b, &col->carry, 1));
  pbe_claim_at_least(b, col->out->number, 0);
}

/* Adds one digit of two nodes. Where only one of the three summands can be nonzero, it is the
 * result. */
static void add_digits(const tree *t, column *col, const digit *x, const digit *y,
                       pbe_lit carry_in) {
  if (carry_in == PBE_FALSE && (x->values == 1 || y->values == 1)) {
    *col->out = x->values == 1 ? *y : *x;
    return;
  }
  clear(col->out);
  if (x->values == 1 && y->values == 1) {
    col->out->number = pbe_expr_count(t->b, &carry_in, 1);
    set(col->out, 1, carry_in);
    return;
  }
  col->carry = can_carry(col, x, y, carry_in) ? pbe_fresh(t->b) : PBE_FALSE;
  if (pbe_listening(t->b)) {
    state_column(t, col, x, y, carry_in);
  }
  for (uint64_t xs = x->values; xs != 0; xs &= xs - 1) {
    for (uint64_t ys = y->values; ys != 0; ys &= ys - 1) {
      const int total = lowest(xs) + lowest(ys);
      pbe_lit clause[4] = {-x->lits[lowest(xs)], -y->lits[lowest(ys)], PBE_FALSE};
      imply_total(t, col, clause, total);
      if (carry_in != PBE_FALSE && total <= col->most) {
        clause[2] = -carry_in;
        imply_total(t, col, clause, total + 1);
      }
    }
  }
}

/* With `final`, the parent is the root under a fixed bound. It then only matters whether each digit
 * is below, equal to or above the bound's, so a digit needs at most two variables. */
static void merge(const tree *t, const node *x, const node *y, bool final, node *parent) {
  parent->most = x->most + y->most < t->bound ? x->most + y->most : t->bound;
  pbe_lit carry = PBE_FALSE;
  for (int h = 0; h < t->base.count; h++) {
    const int radix = t->base.radix[h];
    const int64_t most = parent->most / t->base.place[h];
    const int limit = final ? digit_of(&t->base, h, t->bound) : 0;
    column col = {.out = &parent->digits[h],
                  .radix = radix,
                  .most = most < 2 * radix ? (int)most : 2 * radix,
                  .needed = limit > 1 ? limit : 1,
                  .ceiling = final ? limit + 1 : radix,
                  .carry = PBE_FALSE};
    add_digits(t, &col, &x->digits[h], &y->digits[h], carry);
    carry = col.carry;
  }
}

static node *node_at(char *stack, size_t node_size, size_t index) {
  return (node *)(stack + index * node_size);
}

/* Builds the tree from left to right on a stack, joining the top two subtrees whenever they have
 * the same number of groups, and all of them at the end. So only about log n nodes are held at a
 * time. */
static bool build(tree *t, const pbe_constraint *c, bool fixed_bound) {
  pbe_builder *b = t->b;
  size_t count = 0;
  const pbe_group *groups = pbe_groups(b, c, &count);
  if (groups == NULL ||
      !radices_choose(b, c, (int)b->options[RADIX], b->options[DIVISORS] != 0, &t->base)) {
    return false;
  }
  /* A subtree for each bit of the count, a new leaf, and a parent. */
  const size_t slots = 64 - (size_t)__builtin_clzll(count) + 2;
  const size_t size = sizeof(node) + (size_t)t->base.count * sizeof(digit);
  char *stack = pbe_alloc(b, slots, size);
  if (stack == NULL) {
    return false;
  }
  size_t depth = 0;
  for (size_t done = 1; done <= count && !pbe_stopped(b); done++) {
    make_leaf(t, groups[done - 1], node_at(stack, size, depth++));
    const size_t subtrees = done == count ? 1 : (size_t)__builtin_popcountll(done);
    for (; depth > subtrees && pbe_work(b, 16 * (int64_t)t->base.count); depth--) {
      node *left = node_at(stack, size, depth - 2);
      node *parent = node_at(stack, size, depth);
      merge(t, left, node_at(stack, size, depth - 1), fixed_bound && done == count && depth == 2,
            parent);
      memcpy(left, parent, size);
    }
  }
  t->root = node_at(stack, size, 0);
  return !pbe_stopped(b);
}

/* From the top digit down: if all higher digits equal the bound's, this one may not exceed the
 * bound's. Once a digit cannot be equal, the lower ones are free. */
static void assert_bound(const tree *t, int64_t bound) {
  pbe_multiple number[MAX_DIGITS];
  for (int h = 0; h < t->base.count; h++) {
    number[h] = (pbe_multiple){t->base.place[h], t->root->digits[h].number};
  }
  pbe_means(t->b, PBE_FALSE, pbe_expr_linear(t->b, number, (size_t)t->base.count, 0), bound + 1);
  pbe_lit clause[MAX_DIGITS + 1];
  size_t equal = 0;
  for (int h = t->base.count - 1; h >= 0; h--) {
    const digit *d = &t->root->digits[h];
    const int limit = digit_of(&t->base, h, bound);
    for (uint64_t above = d->values >> limit >> 1; above != 0; above &= above - 1) {
      clause[equal] = -d->lits[limit + 1 + lowest(above)];
      pbe_bound_clause(t->b, clause, equal + 1);
    }
    if (!has(d, limit)) {
      return;
    }
    clause[equal++] = -d->lits[limit];
  }
}

static pbe_result encode(pbe_builder *b, const pbe_constraint *c) {
  tree t = {.b = b, .bound = c->bound, .overflow = PBE_FALSE};
  if (!build(&t, c, true)) {
    return PBE_STOPPED;
  }
  assert_bound(&t, c->bound);
  return PBE_DONE;
}

static pbe_result open_sum(pbe_builder *b, const pbe_constraint *c, void **state) {
  tree *t = pbe_alloc(b, 1, sizeof *t);
  if (t == NULL) {
    return PBE_STOPPED;
  }
  *t = (tree){.b = b, .bound = c->bound, .overflow = pbe_fresh(b)};
  pbe_means_overflow(b, t->overflow, c->bound);
  *state = t;
  return build(t, c, false) ? PBE_DONE : PBE_STOPPED;
}

static pbe_result tighten(pbe_builder *b, void *state, int64_t bound) {
  const tree *t = state;
  pbe_bound_clause1(b, -t->overflow);
  assert_bound(t, bound);
  return PBE_DONE;
}

static const pbe_option options[] = {
    [RADIX] = {.name = "radix",
               .help = "the usual radix; a larger one has fewer carries and more clauses",
               .type = PBE_OPTION_INT,
               .initial = 5,
               .min = 2,
               .max = MAX_RADIX},
    [DIVISORS] = {.name = "divisors",
                  .help = "prefer a radix that divides most weights",
                  .type = PBE_OPTION_BOOL,
                  .initial = 1},
};

PBE_PLUGIN = {PBE_ENCODER_HEADER,
              .name = "mto",
              .summary = "modulo totalizer: unary digits in a mixed radix, with carries",
              .reference = "Ogawa et al. 2013; Zha, Koshimura, Fujita 2019; Bofill et al. 2022",
              .kinds = PBE_KIND_ANY,
              .abilities = PBE_CAN_CONDITION | PBE_CAN_GROUP | PBE_CAN_THREAD,
              .strength = PBE_STRENGTH_NONE,
              .options = options,
              .option_count = sizeof options / sizeof *options,
              .encode = encode,
              .open = open_sum,
              .tighten = tighten};
