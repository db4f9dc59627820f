/* Strings, and lists of them. Those that are returned live in the arena. */
#ifndef TOOLS_CLI_TEXT_H
#define TOOLS_CLI_TEXT_H

#include "cli/memory.h"

typedef CLI_VEC(const char *) texts;

/* The index of `text`, or the list's count. */
size_t texts_find(const texts *list, const char *text);

/* The index of `text`, which is appended unless it is there. */
size_t texts_intern(texts *list, const char *text);

const char *texts_join(const texts *list, const char *separator);

/* Cuts at each of `separators` and trims the pieces; empty ones stay only if asked. */
texts text_split(const char *text, const char *separators, bool keep_empty);

/* Cuts white space off both ends, in place. */
char *text_trim(char *text);

/* Letter case does not count. */
bool text_ends_with(const char *text, const char *suffix);

/* Whether `word` is one of `words`, which stand between single spaces. */
bool text_has_word(const char *words, const char *word);

/* The length of the UTF-8 character at `text`, or 0 if it is cut short, overlong, a surrogate or
 * beyond Unicode. */
size_t text_character_length(const char *text);

/* Valid UTF-8, in which other bytes and control characters read \xNN. */
const char *text_printable(const char *bytes);

/* One word for the shell: always in quotes, or only where it needs them. */
const char *text_shell_quote(const char *text);
const char *text_shell_word(const char *text);

/* The same for each word, with blanks between them. */
const char *texts_shell_line(const texts *words);

/* The bytes of a text file as UTF-8 with LF, however it was saved; NULL if they are no text. They
 * may be changed in place, and need room for one more. */
char *text_decode(char *bytes, size_t size);

/* Characters, not bytes. */
size_t text_width(const char *text);

#endif
