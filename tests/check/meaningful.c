/* A totalizer that counts weights in unary and states its meanings. It is correct, unless the
 * environment variable FAULT names one of the faults below. Most need more than 100 terms. */
#include <stdlib.h>
#include <string.h>

#include <pbenc/plugin.h>

enum { LONG = 100, MAX_BOUND = 2000 };

/* Output j means "the terms below weigh at least j", from 0 to `size`. */
typedef struct node {
  pbe_lit *out;
  int64_t size;
  pbe_expr sum;
} node;

typedef struct tree {
  const pbe_constraint *c;
  const char *fault;
  node root;
  int tightenings;
} tree;

static bool has(const tree *t, const char *fault) { return strcmp(t->fault, fault) == 0; }

static void state_meaning(pbe_builder *b, const tree *t, node n, int64_t j, size_t terms) {
  const bool rare = terms > LONG && j == 2;
  if (!has(t, "silent") && !(has(t, "missing") && rare)) {
    pbe_means(b, n.out[j], has(t, "misuse") && rare ? UINT32_MAX : n.sum,
              j + (has(t, "meaning") && rare));
  }
}

/* left_i and right_j -> out_(i+j) */
static void merge(pbe_builder *b, node left, node right, node n, bool faulty) {
  for (int64_t i = 0; i <= left.size && pbe_work(b, right.size); i++) {
    for (int64_t j = 0; j <= right.size && i + j <= n.size; j++) {
      const bool slips = faulty && i == left.size - 2 && j == 1 && i + j < n.size;
      pbe_clause3(b, -left.out[i], -right.out[j], n.out[i + j + slips]);
    }
  }
}

/* Its `out` is NULL after a stop. */
static node count(pbe_builder *b, const tree *t, const pbe_term *terms, size_t size, int depth) {
  node n = {.size = terms->weight, .sum = pbe_expr_terms(b, terms, 1)};
  node left = {0};
  node right = {0};
  if (size > 1) {
    left = count(b, t, terms, size / 2, depth + 1);
    right = count(b, t, terms + size / 2, size - size / 2, depth + 1);
    n.size = left.size + right.size <= t->c->bound ? left.size + right.size : t->c->bound + 1;
    n.sum = pbe_expr_add(b, left.sum, right.sum);
  }
  n.out = pbe_alloc(b, (size_t)n.size + 1, sizeof *n.out);
  if (n.out == NULL || (size > 1 && (left.out == NULL || right.out == NULL))) {
    return (node){0};
  }
  n.out[0] = PBE_TRUE;
  for (int64_t j = 1; j <= n.size; j++) {
    n.out[j] = size > 1 ? pbe_fresh(b) : terms->lit;
    if (size > 1) {
      state_meaning(b, t, n, j, size);
    }
  }
  if (size > 1) {
    const bool deep = depth == 4 && left.size > 5 && terms == t->c->terms;
    const bool wide = size > LONG && left.size > 40;
    merge(b, left, right, n, (has(t, "wide") && wide) || (has(t, "deep") && deep));
  }
  return n;
}

/* Neither is a fault, though the host cannot derive them. */
static void add_hard_truths(pbe_builder *b, const tree *t) {
  const pbe_constraint *c = t->c;
  if (has(t, "hard")) {
    const pbe_expr sum = t->root.sum;
    pbe_claim_at_least(b, pbe_expr_mod(b, pbe_expr_mod(b, sum, 15), 5), pbe_expr_mod(b, sum, 5));
  }
  for (size_t i = 1; has(t, "group") && c->groups != NULL && i < c->count; i++) {
    if (c->groups[i] == c->groups[0]) {
      pbe_clause2(b, -c->terms[0].lit, -c->terms[i].lit);
    }
  }
}

static pbe_result open_tree(pbe_builder *b, const pbe_constraint *c, void **state) {
  if (c->bound > MAX_BOUND) {
    return pbe_decline(b, "too heavy to count in unary");
  }
  tree *t = *state = pbe_alloc(b, 1, sizeof *t);
  if (t == NULL) {
    return PBE_STOPPED;
  }
  const char *fault = getenv("FAULT");
  *t = (tree){.c = c, .fault = fault != NULL ? fault : ""};
  t->root = count(b, t, c->terms, c->count, 0);
  if (t->root.out == NULL) {
    return PBE_STOPPED;
  }
  add_hard_truths(b, t);
  if (has(t, "claim") && c->count > LONG) {
    pbe_claim_implies(b, t->root.sum, 1, t->root.out[2]);
  }
  if (has(t, "operand")) {
    pbe_expr_count(b, (const pbe_lit[]){pbe_fresh(b)}, 1);
  }
  if (has(t, "listening") && pbe_listening(b)) {
    pbe_clause2(b, -t->root.out[2], t->root.out[1]);
  }
  return PBE_DONE;
}

static pbe_result tighten(pbe_builder *b, void *state, int64_t bound) {
  tree *t = state;
  const bool late = ++t->tightenings > 2 && t->c->count > LONG;
  const pbe_lit exceeds = t->root.out[bound + !(late && has(t, "late-strict"))];
  if (late && has(t, "late-unconditional")) {
    pbe_clause1(b, -exceeds);
  } else {
    pbe_bound_clause1(b, -exceeds);
  }
  return PBE_DONE;
}

static pbe_result encode(pbe_builder *b, const pbe_constraint *c) {
  void *state = NULL;
  const pbe_result result = open_tree(b, c, &state);
  return result == PBE_DONE ? tighten(b, state, c->bound) : result;
}

PBE_PLUGIN = {PBE_ENCODER_HEADER,
              .name = "meaningful",
              .summary = "a totalizer with meanings",
              .kinds = PBE_KIND_ANY,
              .abilities = PBE_CAN_CONDITION | PBE_CAN_GROUP,
              .encode = encode,
              .open = open_tree,
              .tighten = tighten};
