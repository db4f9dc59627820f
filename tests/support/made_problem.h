/* Small random problems, kept both as text and as numbers that brute force can evaluate. An
 * assignment is a mask: bit i stands for variable i + 1. */
#ifndef TESTS_SUPPORT_MADE_PROBLEM_H
#define TESTS_SUPPORT_MADE_PROBLEM_H

#include "util/wide.h"

#include <pbenc/pbenc.h>

enum { MADE_MAX_VARS = 13, MADE_MAX_TERMS = 16, MADE_MAX_ROWS = 28, MADE_TEXT = 16384 };

typedef struct made_term {
  pbe_int128 weight;
  pbe_lit lit;
  pbe_lit factor; /* 0, or a second literal that makes it a product */
} made_term;

typedef struct made_row {
  made_term terms[MADE_MAX_TERMS];
  size_t count;
  pbe_relation relation;
  pbe_int128 bound;
  int64_t cost; /* 0 if it is hard */
} made_row;

typedef struct made_problem {
  pbe_int128 bound;
  made_row objective;
  made_row rows[MADE_MAX_ROWS];
  size_t row_count;
  int32_t variables;
  bool has_objective; /* else the rows' costs count, if it is `soft` */
  bool soft;
  bool maximise;
  bool has_bound;
  char text[MADE_TEXT];
} made_problem;

/* With `tight_cost` it has a long objective, bounded at or next to its optimum. */
void made_problem_draw(made_problem *made, uint64_t *random, bool tight_cost);

/* Parses the text and sets the bound. */
pbe_status made_problem_read(const made_problem *made, pbe_context *context, pbe_problem **problem);

bool made_problem_allows(const made_problem *made, uint32_t mask);
pbe_int128 made_problem_value(const made_problem *made, uint32_t mask);

/* False if there is no solution. */
bool made_problem_optimum(const made_problem *made, pbe_int128 *optimum);

bool relation_holds(pbe_int128 sum, pbe_relation relation, pbe_int128 bound);

enum { NUMBER_TEXT = 48 };
const char *number_text(pbe_int128 number, char text[NUMBER_TEXT]);

#endif
