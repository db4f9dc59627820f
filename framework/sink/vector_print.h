/* Literals to DIMACS text, eight at a time, on processors with AVX-512. */
#ifndef PBE_SINK_VECTOR_PRINT_H
#define PBE_SINK_VECTOR_PRINT_H

#include <pbenc/plugin.h>

enum { PBE_VECTOR_OVERRUN = 64 };

/* Prints at `*out`, which it advances and may overrun, and adds `shift` to each variable above
 * `inputs`. Returns how many literals it took: none on other processors, and it stops near the
 * end and near a number of more than eight digits. */
size_t pbe_vector_print(char **out, const pbe_lit *lits, size_t count, uint32_t inputs,
                        uint32_t shift);

#endif
