/* Graphviz: text for its labels, and its program `dot`. */
#ifndef TOOLS_SHOW_DOT_H
#define TOOLS_SHOW_DOT_H

#include "cli/text.h"

/* The colours of all pictures. */
#define DOT_VARIABLE "#dbe9f6"
#define DOT_TRUE "#cdeccd"
#define DOT_FALSE "#f8cfc8"
#define DOT_SUM "#f3f3f3"
#define DOT_BOUND "#fff1c2"
#define DOT_LINE "#555555"

/* A text of cli/words.h for use in a label, with ≤ for <= and so on. */
const char *dot_text(const char *words);

/* Lays out `source`, a file, and writes it to `out` as "svg", "pdf" or "png". Prints its own
 * errors, and returns an exit code. */
int dot_run(FILE *source, const char *format, FILE *out);

#endif
