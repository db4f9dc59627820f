/* A constraint as a person types it: `2a + 3b <= 4`, `+2 x1 +3 ~x2 >= 3 ;` or `1 <= a + b <= 2`. */
#ifndef TOOLS_SHOW_TYPED_H
#define TOOLS_SHOW_TYPED_H

#include "cli/text.h"

/* With every variable on the left, and every constant in a bound. */
typedef struct typed_constraint {
  texts names; /* of the variables, from 1 */
  CLI_VEC(pbe_term) terms;
  pbe_relation relation; /* PBE_LE for a range */
  int64_t bound;
  int64_t lower; /* of a range */
  bool is_range;
} typed_constraint;

/* Prints its own errors, and returns an exit code. */
int typed_parse(const char *text, typed_constraint *typed);

/* Variables past the typed ones are the host's, and are called _1, _2, ... as in `explain`. */
const char *typed_literal(const typed_constraint *typed, pbe_lit lit);

/* In the spelling of cli/words.h. */
const char *typed_text(const typed_constraint *typed);

#endif
