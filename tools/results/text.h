/* Strings, and lists of them, in a pool. */
#ifndef TOOLS_RESULTS_TEXT_H
#define TOOLS_RESULTS_TEXT_H

#include "results/pool.h"

#include <stdbool.h>

typedef struct texts {
  const char **items;
  size_t count;
} texts;

/* The index of `text`, or the list's count. */
size_t texts_find(const texts *list, const char *text);

/* The index of `text`, which is appended unless it is there. */
size_t texts_intern(pool *memory, texts *list, const char *text);

/* Cuts at each of `separators` and trims the pieces; empty ones stay only if asked. */
texts text_split(pool *memory, const char *text, const char *separators, bool keep_empty);

/* Cuts white space off both ends, in place. */
char *text_trim(char *text);

bool text_ends_with(const char *text, const char *suffix);

/* Valid UTF-8 in which other bytes, and control characters but those in `kept`, read \xNN. */
const char *text_printable(pool *memory, const char *bytes, const char *kept);

/* A text file as UTF-8 with LF, however it was saved; or a message and NULL. */
char *text_read(pool *memory, const char *path);

/* One word for the shell. */
const char *text_shell_word(pool *memory, const char *text);

#endif
