/* Chooses the numbers modulo which an equation says the most for the smallest diagram. */
#ifndef MODULAR_MODULI_H
#define MODULAR_MODULI_H

#include "equation.h"

#define MAX_MODULI 16

/* Writes at most `wanted` coprime moduli, the best first, and returns their number. */
size_t moduli_choose(pbe_builder *b, const equation *e, size_t wanted, int64_t *moduli);

#endif
