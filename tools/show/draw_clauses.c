/* A clause is read as an implication between auxiliary variables, which holds if its inputs are as
 * the arrow's label says: y1 & a -> y2 is an arrow `a` from y1 to y2. An arrow without inputs is
 * dashed. For a decision diagram these are just its two kinds of edge. Where a clause has several
 * premises or conclusions, their arrows meet in a dot. */
#include "show/cells.h"
#include "show/dot.h"
#include "show/views.h"

#include <inttypes.h>
#include <stdlib.h>

typedef struct drawing {
  const part *part;
  const char *id;
  FILE *out;
  bool uses_false;
} drawing;

static void draw_variable(const drawing *d, const cell *c) {
  fprintf(d->out,
          "  %sv%d [shape=box style=\"rounded,filled\" fillcolor=\"%s\" label=<<b>%s</b>%s%s>]\n",
          d->id, c->var, c->colour, words_literal(d->part->words, c->var), c->stated ? "<br/>" : "",
          c->test);
}

/* The sum stands in line with its variables, which invisible arrows keep in order. */
static void draw_row(const drawing *d, const cell *row, size_t count) {
  fprintf(d->out, "  %se%" PRIu32 " [shape=box style=filled color=\"" DOT_SUM "\" label=\"%s\"]\n",
          d->id, row->sum, dot_text(words_expression(d->part->words, row->sum)));
  fprintf(d->out, "  {rank=same %se%" PRIu32, d->id, row->sum);
  for (size_t i = 0; i < count; i++) {
    fprintf(d->out, " -> %sv%d", d->id, row[i].var);
  }
  fputs(" [style=invis]}\n", d->out);
}

static void draw_arrow(const drawing *d, const char *from, const char *to, const char *style) {
  fprintf(d->out, "  %s%s -> %s%s [%s]\n", d->id, from, d->id, to, style);
}

static void draw_clause(drawing *d, const pbe_lit *lits) {
  texts ends[2] = {{0}, {0}}; /* premises, conclusions */
  texts inputs = {0};
  for (const pbe_lit *lit = lits; *lit != 0; lit++) {
    if (words_is_auxiliary(d->part->words, abs(*lit))) {
      CLI_PUSH(ends[*lit > 0], arena_format("v%d", abs(*lit)));
    } else {
      CLI_PUSH(inputs, words_literal(d->part->words, -*lit));
    }
  }
  if (inputs.size == 0 && ends[0].size + ends[1].size == 1) {
    return; /* the variable's colour shows it */
  }
  const ptrdiff_t place = lits - d->part->cnf->lits;
  const char *condition = inputs.size > 0 ? dot_text(texts_join(&inputs, " & ")) : NULL;
  if (ends[0].size == 0) {
    CLI_PUSH(ends[0], arena_format("t%td", place));
    fprintf(d->out, "  %s%s [label=\"%s\"]\n", d->id, ends[0].data[0],
            condition != NULL ? condition : "true");
    condition = "";
  }
  if (ends[1].size == 0) {
    CLI_PUSH(ends[1], "false");
    d->uses_false = true;
  }
  const char *label =
      condition == NULL || *condition == '\0' ? "" : arena_format("label=\" %s \"", condition);
  if (ends[0].size == 1 && ends[1].size == 1) {
    draw_arrow(d, ends[0].data[0], ends[1].data[0],
               condition != NULL ? label : "style=dashed weight=20");
    return;
  }
  const char *dot = arena_format("c%td", place);
  fprintf(d->out, "  %s%s [shape=point width=0.08]\n", d->id, dot);
  for (size_t i = 0; i < ends[0].size; i++) {
    draw_arrow(d, ends[0].data[i], dot, arena_format("arrowhead=none %s", i == 0 ? label : ""));
  }
  for (size_t i = 0; i < ends[1].size; i++) {
    draw_arrow(d, dot, ends[1].data[i], "");
  }
}

void draw_clauses(const part *p, const char *id, FILE *out) {
  drawing d = {.part = p, .id = id, .out = out};
  const cells all = cells_of(p);
  for (size_t i = 0; i < all.size; i++) {
    draw_variable(&d, &all.data[i]);
  }
  for (size_t first = 0, end = 0; first < all.size; first = end) {
    end = cells_row_end(&all, first);
    if (all.data[first].stated) {
      draw_row(&d, &all.data[first], end - first);
    }
  }
  for (size_t i = 0; i < p->cnf->size; i++) {
    if (i == 0 || p->cnf->lits[i - 1] == 0) {
      draw_clause(&d, &p->cnf->lits[i]);
    }
  }
  if (d.uses_false) {
    fprintf(out, "  %sfalse [shape=box style=filled fillcolor=\"" DOT_FALSE "\" label=false]\n",
            id);
  }
}
