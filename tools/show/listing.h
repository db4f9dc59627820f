/* The text that `show` prints. */
#ifndef TOOLS_SHOW_LISTING_H
#define TOOLS_SHOW_LISTING_H

#include "show/parts.h"

/* Each list of variables or clauses ends after `max_lines`. */
void listing_print(const typed_constraint *typed, const parts *all, uint64_t max_lines);

#endif
