/* Small random constraints in normal form, and what they mean. A set of true inputs is a
 * mask: bit i stands for term i, which is variable i + 1. */
#ifndef TESTS_SUPPORT_SPECIMEN_H
#define TESTS_SUPPORT_SPECIMEN_H

#include <pbenc/plugin.h>

enum { SPECIMEN_MAX_TERMS = 10 };

/* `constraint` points into the struct, so it must not be copied. */
typedef struct specimen {
  pbe_constraint constraint;
  pbe_term terms[SPECIMEN_MAX_TERMS];
  uint32_t groups[SPECIMEN_MAX_TERMS];
} specimen;

/* `abilities` asks for a lower bound and for groups. */
void specimen_draw(specimen *s, uint64_t *random, pbe_kind kind, uint32_t abilities);

int64_t specimen_sum(const specimen *s, uint32_t mask);
bool specimen_respects_groups(const specimen *s, uint32_t mask);
void specimen_print(const specimen *s);

#endif
