/* A probe's variables, expressions, clauses and claims in words:
 *
 *   cli_words *words = words_create(probe, cnf, term_count, (words_style){0});
 *   printf("%s: %s\n", words_literal(words, 7), words_meaning(words, 7));
 *
 * gives `y3: 2 x1 + 3 x2 >= 5`. `~x` is the negation of x, `[x >= 2]` is 1 or 0, and `div` rounds
 * down. A long expression gets a name such as s1, which words_definitions spells out.
 *
 * All of it lives in the arena. Use `words` only until the probe encodes again. */
#ifndef TOOLS_CLI_WORDS_H
#define TOOLS_CLI_WORDS_H

#include "cli/text.h"

typedef struct cli_words cli_words;

/* Zeroed, it names the terms x1, x2, ..., the condition c, and the rest y1, y2, ... */
typedef struct words_style {
  const char *const *inputs; /* the literal of each term, such as "a" or "~a" */
  const char *condition;     /* a literal too; several conditions are numbered instead */
  texts reserved;            /* more names that generated ones must avoid */
  size_t max_terms;          /* a longer sum or clause loses its middle; 0 keeps all */
  const cli_words *after;    /* the numbers of y and s go on from where these have ended */
} words_style;

/* `cnf` may be NULL if the encoder has failed. */
cli_words *words_create(const pbe_probe *probe, const pbe_cnf *cnf, size_t term_count,
                        words_style style);

/* Whether the variable is neither a term's nor a condition. */
bool words_is_auxiliary(const cli_words *words, pbe_lit var);

/* "y3", "~y3", "true" or "false". */
const char *words_literal(const cli_words *words, pbe_lit lit);

/* Where `lit` is meant to be true. NULL unless it is auxiliary and has a meaning. */
const char *words_meaning(cli_words *words, pbe_lit lit);

const char *words_expression(cli_words *words, pbe_expr expr);

/* expr >= value, or if that is not to hold, expr <= value - 1. */
const char *words_threshold(cli_words *words, pbe_expr expr, int64_t value, bool holds);

/* A clause that ends with 0, as "~x1 | ~y1 | y3" or as "x1 & y1 -> y3". */
const char *words_clause(const cli_words *words, const pbe_lit *lits);
const char *words_implication(const cli_words *words, const pbe_lit *lits);

/* The claim, or the clause, that the host could not derive. */
const char *words_unproved(cli_words *words, const pbe_unproved *gap);

/* "s1 = ..." for each name that has come into use since the last call, inner ones first. */
texts words_definitions(cli_words *words);

/* The same for every name so far. */
texts words_all_definitions(cli_words *words);

#endif
