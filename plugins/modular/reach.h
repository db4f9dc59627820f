/* For each layer of an equation over the integers, a bit for each value of its window: can
 * the terms from there on add up to it? */
#ifndef MODULAR_REACH_H
#define MODULAR_REACH_H

#include "equation.h"

typedef struct reach {
  uint64_t *words;
  size_t *starts; /* of each layer in `words` */
} reach;

/* Takes about equation_width() bits. False means stop. */
bool reach_build(pbe_builder *b, const equation *e, reach *sums);
void reach_release(pbe_builder *b, reach *sums);

/* `value` must be one of the layer's window. */
bool reach_has(const reach *sums, const equation *e, size_t layer, int64_t value);

#endif
