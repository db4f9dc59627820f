/* Text built piece by piece in a buffer of fixed size; what does not fit is cut off. */
#ifndef PBE_UTIL_LINE_H
#define PBE_UTIL_LINE_H

#include <stddef.h>

typedef struct pbe_line {
  char *end;
  size_t room;
} pbe_line;

static inline pbe_line pbe_line_over(char *buffer, size_t size) {
  buffer[0] = '\0';
  return (pbe_line){buffer, size};
}

void pbe_line_add(pbe_line *line, const char *format, ...) __attribute__((format(printf, 2, 3)));

#endif
