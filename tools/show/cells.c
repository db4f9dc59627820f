#include "show/cells.h"

#include "show/dot.h"

#include <inttypes.h>
#include <stdlib.h>

static cell cell_of(const pbe_probe *probe, pbe_lit var) {
  const pbe_expr meaning = pbe_probe_meaning(probe, var);
  if (meaning == 0) {
    return (cell){.test = "", .var = var};
  }
  const pbe_expr_info *threshold = pbe_probe_expr(probe, meaning);
  const bool holds = threshold->lit == var;
  cell c = {.value = threshold->stated > INT64_MIN ? threshold->stated - !holds : INT64_MIN,
            .sum = threshold->base,
            .var = var,
            .stated = true};
  const char *relation = holds ? "≥" : "≤";
  const pbe_expr_info *x = pbe_probe_expr(probe, c.sum);
  const bool equality = x->kind == PBE_EXPR_EQUALS && threshold->constant == 1;
  if (equality) {
    relation = holds ? "=" : "≠";
    c.value = x->step;
    c.sum = x->base;
    x = pbe_probe_expr(probe, c.sum);
  }
  c.upper_bound = !holds && !equality;
  c.test = dot_text(arena_format("%s %" PRId64, relation, c.value));
  if (x->kind == PBE_EXPR_MOD) {
    c.modulus = x->step;
    c.sum = x->base;
    c.test = x->step == 2 && threshold->constant == 1 && !equality
                 ? (holds ? "odd" : "even")
                 : arena_format("mod %" PRId64 " %s", x->step, c.test);
  }
  return c;
}

/* Remainders come first, as the sum bit of an adder does. */
static int in_rows(const void *a, const void *b) {
  const cell *x = a;
  const cell *y = b;
  return x->sum != y->sum           ? (x->sum > y->sum) - (x->sum < y->sum)
         : x->modulus != y->modulus ? (x->modulus < y->modulus) - (x->modulus > y->modulus)
         : x->value != y->value     ? (x->value > y->value) - (x->value < y->value)
                                    : (x->var > y->var) - (x->var < y->var);
}

cells cells_of(const part *p) {
  const char **colours = arena_alloc((size_t)p->cnf->last_var + 1, sizeof *colours);
  const pbe_lit *lits = p->cnf->lits;
  for (size_t i = 0; i < p->cnf->size; i++) {
    if (lits[i] != 0 && lits[i + 1] == 0 && (i == 0 || lits[i - 1] == 0)) {
      colours[abs(lits[i])] = lits[i] > 0 ? DOT_TRUE : DOT_FALSE;
    }
  }
  cells all = {0};
  for (pbe_lit var = 1; var <= p->cnf->last_var; var++) {
    if (words_is_auxiliary(p->words, var)) {
      CLI_PUSH(all, cell_of(p->probe, var));
      CLI_LAST(all)->colour = colours[var] != NULL ? colours[var] : DOT_VARIABLE;
    }
  }
  if (all.size > 1) {
    qsort(all.data, all.size, sizeof *all.data, in_rows);
  }
  return all;
}

size_t cells_row_end(const cells *all, size_t first) {
  size_t end = first;
  while (end < all->size && all->data[end].sum == all->data[first].sum) {
    end++;
  }
  return end;
}
