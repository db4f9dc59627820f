#include "util/line.h"

#include <stdarg.h>
#include <stdio.h>

void pbe_line_add(pbe_line *line, const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  const int length = vsnprintf(line->end, line->room, format, arguments);
  va_end(arguments);
  const size_t added = length < 0                    ? 0
                       : (size_t)length < line->room ? (size_t)length
                                                     : line->room - 1;
  line->end += added;
  line->room -= added;
}
