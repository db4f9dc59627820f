/* Pieces of a policy that know their place: names, numbers and errors about them. */
#ifndef PBE_SELECT_WORD_H
#define PBE_SELECT_WORD_H

#include "context.h"
#include "util/arena.h"

typedef struct pbe_word {
  const char *text; /* not ended by NUL */
  size_t size;
  const char *origin; /* a file, or what stands for one; NULL for no place at all */
  uint32_t line;      /* 0 for a word that is not from a file */
  uint32_t column;
} pbe_word;

/* The arguments for "%.*s", which abridge a long word. */
#define PBE_SHOW(word) (int)((word).size < 80 ? (word).size : 80), (word).text

pbe_word pbe_word_from(const char *origin, const char *text);
pbe_word pbe_word_slice(pbe_word word, size_t from, size_t to);
pbe_word pbe_word_trim(pbe_word word);

/* As a string; NULL if memory is short. */
char *pbe_word_copy(pbe_arena *arena, pbe_word word);

/* The length of the start of `word` that has none of `stops`. */
size_t pbe_word_until(pbe_word word, const char *stops);

/* Letter case counts in neither. */
bool pbe_word_is(pbe_word word, const char *text);
bool pbe_words_equal(pbe_word a, pbe_word b);

/* PBE_ERROR_POLICY, with "file:line:column: " in front of the message. */
void pbe_message_at(pbe_context *context, pbe_word at, const char *format, ...) PBE_PRINTF(3, 4);
#define PBE_FAIL_AT(context, at, ...) \
  (pbe_message_at(context, at, __VA_ARGS__), (pbe_status)PBE_ERROR_POLICY)

/* An array of names, or of structs that begin with their name. */
typedef struct pbe_names {
  const void *first;
  size_t count;
  size_t stride;
} pbe_names;

#define PBE_NAMES(array, count) ((pbe_names){(array), (count), sizeof *(array)})
#define PBE_ALL_NAMES(array) PBE_NAMES(array, sizeof(array) / sizeof *(array))

/* The index of `word`, or the count if it is not there. */
size_t pbe_names_find(pbe_names names, pbe_word word);

/* Sets the message for a `word` that is no known `what`, with the nearest name. */
void pbe_message_unknown(pbe_context *context, pbe_word word, const char *what, pbe_names names);

/* The index of `word`, or that error. */
pbe_status pbe_read_name(pbe_context *context, pbe_word word, const char *what, pbe_names names,
                         size_t *index);

/* on, off, true, false, yes, no, 1 or 0. */
bool pbe_parse_switch(pbe_word word, bool *on);
pbe_status pbe_read_switch(pbe_context *context, pbe_word word, bool *on);

/* A whole number such as -3, 5000000, 5_000_000 or 5e6. */
pbe_status pbe_read_number(pbe_context *context, pbe_word word, int64_t min, int64_t max,
                           int64_t *number);

#endif
