/* What the host makes of a typed constraint: its normal forms, and for each that needs an encoder
 * the clauses and meanings. */
#ifndef TOOLS_SHOW_PARTS_H
#define TOOLS_SHOW_PARTS_H

#include "cli/words.h"
#include "show/typed.h"

typedef struct part {
  pbe_step step;    /* with its terms, note and encoder; what else it points to is gone */
  const char *form; /* the normal form with its condition; NULL if no terms are left */
  bool is_split;    /* the parts after it take its place */
  texts helpers;    /* the encoders of what its own has handed back to the host */

  /* NULL unless an encoder is needed. */
  const char *setup; /* the encoder, with the options that are not at their defaults */
  pbe_probe *probe;
  const pbe_cnf *cnf;
  cli_words *words;
} part;

typedef CLI_VEC(part) parts;

/* Prints its own errors, and returns an exit code. Free the parts either way. Sums and clauses are
 * abridged to `max_terms`, as in words_style. */
int parts_encode(pbe_context *context, const typed_constraint *typed, size_t max_terms, parts *all);
void parts_free(parts *all);

/* How many auxiliary variables have no meaning stated. */
size_t part_count_unexplained(const part *p);

#endif
