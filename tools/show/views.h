/* The two ways to draw an encoding. Each writes statements of a Graphviz graph, whose nodes begin
 * with `id`. They know no encoder: all comes from the meanings and the clauses. */
#ifndef TOOLS_SHOW_VIEWS_H
#define TOOLS_SHOW_VIEWS_H

#include "show/parts.h"

/* A box for each sum that has variables, with arrows from what it adds up. Returns whether there
 * are also dashed arrows, from boxes that only the clauses connect. */
bool draw_sums(const part *p, const char *id, FILE *out);

/* A node for each variable, in a row for each sum, and an arrow for each clause. */
void draw_clauses(const part *p, const char *id, FILE *out);

#endif
