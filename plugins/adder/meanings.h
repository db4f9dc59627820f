/* Claims that take the bound from each column of the adder to the next; nothing here adds a clause.
 */
#ifndef ADDER_MEANINGS_H
#define ADDER_MEANINGS_H

#include <pbenc/plugin.h>

/* `rest` is what the columns from some j on weigh, in units of column j, and equals `bound`.
 * `lowest` is what is left of that column, and `higher` the columns above it, in their own units.
 * Returns what those weigh with the carry. */
pbe_expr state_exact_column(pbe_builder *b, pbe_expr rest, pbe_expr lowest, pbe_expr higher,
                            int64_t bound);

/* The same where `rest` is at most `bound`. Returns the sum of `lowest` and twice `higher`. */
pbe_expr state_reduced_column(pbe_builder *b, pbe_expr rest, pbe_expr lowest, pbe_expr higher,
                              int64_t bound);

/* Goes on from there: `next` is what the higher columns weigh with all carries. */
void state_carries(pbe_builder *b, pbe_expr reduced, pbe_expr next, int64_t bound);

#endif
