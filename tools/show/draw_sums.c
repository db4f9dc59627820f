/* The graph of the expressions, cut down to those that matter. An expression gets a box if it has
 * variables, or if it is shared, divided or compared. Any other sum is merged into the one around
 * it. A term gets a leaf wherever it is used, which saves long arrows that cross. Whatever no box
 * takes in is left for the bound, and points there, unless the clauses show that it helps to make
 * another box, as the odd and the even half of a merge do. */
#include "show/cells.h"
#include "show/dot.h"
#include "show/views.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

enum { CELLS_IN_A_LINE = 12 };

typedef struct usage {
  uint32_t uses;            /* by other expressions in the picture */
  pbe_expr box;             /* of a threshold: where its variable is */
  pbe_expr alone;           /* of a term: the box of a sum that has nothing else */
  CLI_VEC(pbe_expr) linked; /* of a box: those that have an arrow to it */
  bool helps;               /* it is not taken in, but a dashed arrow starts at it */
  bool is_bounded;          /* a clause of its variables has no conclusion, or no premise */
  bool is_box;
  bool taken_in; /* an arrow starts at this box, variable or term */
} usage;

typedef struct arrow {
  const char *from;
  const char *to;
  const char *label; /* NULL if it is dashed */
} arrow;

typedef struct drawing {
  const part *part;
  const char *id;
  FILE *out;
  cells cells;
  usage *exprs;
  bool *in_clauses; /* by variable */
  size_t leaf_count;
  CLI_VEC(arrow) arrows;
  bool is_network; /* some arrows start at single variables */
} drawing;

static const pbe_expr_info *info(const drawing *d, pbe_expr x) {
  return pbe_probe_expr(d->part->probe, x);
}

static pbe_expr threshold_of(const drawing *d, const cell *c) {
  return pbe_probe_meaning(d->part->probe, c->var);
}

/* Expressions depend on earlier ones alone, so one pass from the last finds all that are used. */
static void find_boxes(drawing *d, pbe_expr count) {
  for (size_t i = 0; i < d->cells.size; i++) {
    const cell *c = &d->cells.data[i];
    d->exprs[c->sum].is_box |= c->stated;
    d->exprs[threshold_of(d, c)].box = c->sum;
  }
  for (pbe_expr x = count; x-- > 0;) {
    const pbe_expr_info *e = info(d, x);
    usage *u = &d->exprs[x];
    if (e->lit != 0 || (!u->is_box && u->uses == 0)) {
      continue;
    }
    if (e->kind != PBE_EXPR_LINEAR) {
      d->exprs[e->base].is_box |= info(d, e->base)->lit == 0;
      continue;
    }
    u->is_box |= u->uses > 1;
    if (u->is_box && e->count == 1) {
      d->exprs[e->parts->expr].alone = x;
    }
    for (size_t i = 0; i < e->count; i++) {
      d->exprs[e->parts[i].expr].uses++;
    }
  }
}

static void draw_cell(const drawing *d, const cell *c) {
  fprintf(d->out, "<td port=\"v%d\" bgcolor=\"%s\"><b>%s</b><br/>%s</td>", c->var, c->colour,
          words_literal(d->part->words, c->var), c->test);
}

static void draw_box(const drawing *d, pbe_expr x, size_t first, size_t end) {
  const size_t columns = end - first < CELLS_IN_A_LINE ? end - first : CELLS_IN_A_LINE;
  fprintf(d->out,
          "  %se%" PRIu32 " [label=<<table border=\"0\" cellborder=\"1\" cellspacing=\"0\" "
          "cellpadding=\"5\" color=\"" DOT_LINE "\"><tr><td colspan=\"%zu\" bgcolor=\"" DOT_SUM
          "\">%s</td>",
          d->id, x, columns > 0 ? columns : 1, dot_text(words_expression(d->part->words, x)));
  for (size_t i = first; i < end; i++) {
    fputs((i - first) % CELLS_IN_A_LINE == 0 ? "</tr><tr>" : "", d->out);
    draw_cell(d, &d->cells.data[i]);
  }
  fputs("</tr></table>>]\n", d->out);
}

static const char *times(int64_t factor, const char *prefix) {
  return factor == 1 ? "" : dot_text(arena_format("%s%" PRId64, prefix, factor));
}

static const char *box_name(pbe_expr x) { return arena_format("e%" PRIu32, x); }

static void add_arrow(drawing *d, const char *from, const char *to, const char *label) {
  CLI_PUSH(d->arrows, (arrow){from, to, label});
}

/* A network flows down. A tree has its root on top, and its operands in order. */
static void draw_arrows(const drawing *d) {
  for (size_t i = 0; i < d->arrows.size; i++) {
    const arrow *a = &d->arrows.data[i];
    fprintf(d->out, "  %s%s -> %s%s [dir=%s", d->id, d->is_network ? a->from : a->to, d->id,
            d->is_network ? a->to : a->from, d->is_network ? "forward" : "back");
    fputs(a->label == NULL    ? " style=dashed]\n"
          : *a->label != '\0' ? arena_format(" label=\" %s \"]\n", a->label)
                              : "]\n",
          d->out);
  }
}

static const char *draw_leaf(drawing *d, int64_t weight, pbe_lit var) {
  const char *name = arena_format("t%zu", ++d->leaf_count);
  const char *term = arena_format("%s%s%s", times(weight, ""), weight == 1 ? "" : " ",
                                  dot_text(words_literal(d->part->words, var)));
  fprintf(d->out, "  %s%s [shape=box style=\"rounded%s\" label=\"%s%s\"]\n", d->id, name,
          d->in_clauses[var] ? "" : ",dashed", term, d->in_clauses[var] ? "" : "\\nin no clause");
  return name;
}

/* From a term, a variable or a box. `operation` is what happens on the way, before the factor. */
static void draw_operand(drawing *d, pbe_multiple from, const char *operation, const char *to) {
  const pbe_expr_info *x = info(d, from.expr);
  const char *factor = times(from.factor, "× ");
  const char *label = *operation == '\0' || *factor == '\0'
                          ? arena_format("%s%s", operation, factor)
                          : arena_format("%s, %s", operation, factor);
  d->exprs[from.expr].taken_in = true;
  if (x->kind == PBE_EXPR_INPUT) {
    const bool plain = *operation == '\0';
    add_arrow(d, draw_leaf(d, plain ? from.factor : 1, x->lit), to, plain ? "" : label);
  } else if (x->lit != 0) {
    d->is_network = true;
    add_arrow(d, arena_format("e%" PRIu32 ":v%d:s", d->exprs[from.expr].box, abs(x->lit)), to,
              label);
  } else {
    add_arrow(d, box_name(from.expr), to, label);
  }
}

static void take_operand(drawing *d, pbe_multiple from, const char *operation, pbe_expr box) {
  const bool is_variable = info(d, from.expr)->lit != 0;
  CLI_PUSH(d->exprs[box].linked, is_variable ? d->exprs[from.expr].box : from.expr);
  draw_operand(d, from, operation, box_name(box));
}

/* In short; the box that it leads to has the whole formula. */
static const char *operation_of(const pbe_expr_info *x) {
  const bool compares = x->kind == PBE_EXPR_THRESHOLD ||
                        (x->kind == PBE_EXPR_STEPS && x->count == 1 && x->constant != x->step);
  return compares                     ? dot_text(arena_format(">= %" PRId64, x->constant))
         : x->kind == PBE_EXPR_EQUALS ? dot_text(arena_format("= %" PRId64, x->step))
         : x->kind == PBE_EXPR_MOD    ? arena_format("mod %" PRId64, x->step)
         : x->step > 1                ? arena_format("div %" PRId64, x->step)
                                      : "";
}

static void draw_operands(drawing *d, pbe_expr box) {
  CLI_VEC(pbe_multiple) stack = {0};
  CLI_PUSH(stack, (pbe_multiple){1, box});
  while (stack.size > 0) {
    const pbe_multiple next = stack.data[--stack.size];
    const pbe_expr_info *x = info(d, next.expr);
    const pbe_expr alone = d->exprs[next.expr].alone;
    if (alone != 0 && alone != box && info(d, alone)->parts->factor == next.factor) {
      /* The host takes a sum of one term apart wherever it is added, which would cut its box off.
       */
      take_operand(d, (pbe_multiple){1, alone}, "", box);
    } else if (x->lit != 0 || (next.expr != box && d->exprs[next.expr].is_box)) {
      take_operand(d, next, "", box);
    } else if (x->kind != PBE_EXPR_LINEAR) {
      take_operand(d, (pbe_multiple){next.factor, x->base}, operation_of(x), box);
    } else {
      for (size_t i = x->count; i-- > 0;) {
        CLI_PUSH(stack, (pbe_multiple){next.factor * x->parts[i].factor, x->parts[i].expr});
      }
    }
  }
}

static bool points_to(const drawing *d, pbe_expr from, pbe_expr to) {
  bool found = false;
  for (size_t i = 0; !found && i < d->exprs[to].linked.size; i++) {
    found = d->exprs[to].linked.data[i] == from;
  }
  return found;
}

/* 0 for an input, and for a variable without a meaning. */
static pbe_expr box_of(const drawing *d, pbe_lit lit) {
  return d->exprs[pbe_probe_meaning(d->part->probe, lit)].box;
}

static void draw_helpers(drawing *d, const pbe_lit *clause) {
  size_t conclusions = 0;
  pbe_expr to = 0;
  for (const pbe_lit *lit = clause; *lit != 0; lit++) {
    conclusions += *lit > 0;
    to = *lit > 0 ? box_of(d, *lit) : to;
  }
  for (const pbe_lit *lit = clause; *lit != 0; lit++) {
    const pbe_expr from = box_of(d, *lit);
    usage *u = &d->exprs[from];
    u->is_bounded |= conclusions == 0 || clause[1] == 0;
    if (conclusions == 1 && from != 0 && to != 0 && from != to && !u->taken_in &&
        !points_to(d, from, to) && !points_to(d, to, from)) {
      u->helps = true;
      CLI_PUSH(d->exprs[to].linked, from);
      add_arrow(d, box_name(from), box_name(to), NULL);
    }
  }
}

/* A box that is not taken in whole, or if some of its variables are, the others. */
static void draw_outputs(drawing *d, size_t first, size_t end) {
  const cell *row = d->cells.data;
  const usage *box = &d->exprs[row[first].sum];
  if (!row[first].stated || box->taken_in || (box->helps && !box->is_bounded)) {
    return;
  }
  bool singly = false;
  for (size_t i = first; i < end; i++) {
    singly |= d->exprs[threshold_of(d, &row[i])].taken_in;
  }
  if (!singly) {
    add_arrow(d, box_name(row[first].sum), "bound", "");
  }
  for (size_t i = first; singly && i < end; i++) {
    if (!d->exprs[threshold_of(d, &row[i])].taken_in) {
      draw_operand(d, (pbe_multiple){1, threshold_of(d, &row[i])}, "", "bound");
    }
  }
}

static void draw_bound(drawing *d) {
  const pbe_step *step = &d->part->step;
  const char *bound = step->lower == 0 ? arena_format("≤ %" PRId64, step->upper)
                      : step->lower == step->upper
                          ? arena_format("= %" PRId64, step->upper)
                          : arena_format("from %" PRId64 " to %" PRId64, step->lower, step->upper);
  fprintf(d->out,
          "  %sbound [shape=box style=\"rounded,filled\" fillcolor=\"" DOT_BOUND
          "\" label=\"total %s\"]\n",
          d->id, bound);
  for (size_t first = 0, end = 0; first < d->cells.size; first = end) {
    end = cells_row_end(&d->cells, first);
    draw_outputs(d, first, end);
  }
  for (pbe_expr x = 1; x <= step->count; x++) {
    if (!d->exprs[x].taken_in) {
      draw_operand(d, (pbe_multiple){step->terms[x - 1].weight, x}, "", "bound");
    }
  }
}

bool draw_sums(const part *p, const char *id, FILE *out) {
  drawing d = {.part = p, .id = id, .out = out, .cells = cells_of(p)};
  pbe_expr count = 0;
  while (info(&d, count) != NULL) {
    count++;
  }
  d.exprs = arena_alloc(count, sizeof *d.exprs);
  d.in_clauses = arena_alloc((size_t)p->cnf->last_var + 1, sizeof *d.in_clauses);
  for (size_t i = 0; i < p->cnf->size; i++) {
    d.in_clauses[abs(p->cnf->lits[i])] = true;
  }
  find_boxes(&d, count);
  size_t first = 0;
  for (pbe_expr x = 0; x < count; x++) {
    const bool has_cells = first < d.cells.size && d.cells.data[first].sum == x;
    const size_t end = has_cells ? cells_row_end(&d.cells, first) : first;
    if (d.exprs[x].is_box) {
      draw_box(&d, x, first, end);
      draw_operands(&d, x);
    }
    first = end;
  }
  const size_t solid = d.arrows.size;
  for (size_t i = 0; !d.is_network && i < p->cnf->size; i++) {
    if (i == 0 || p->cnf->lits[i - 1] == 0) {
      draw_helpers(&d, &p->cnf->lits[i]);
    }
  }
  const bool dashed = d.arrows.size > solid;
  draw_bound(&d);
  draw_arrows(&d);
  return dashed;
}
