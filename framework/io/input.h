/* A window that slides over the input's text, decompressed and in UTF-8, and counts lines.
 * A zero byte follows its end, so a scan needs no test for that. */
#ifndef PBE_IO_INPUT_H
#define PBE_IO_INPUT_H

#include "io/unpack.h"
#include "util/limits.h"

/* After pbe_input_skip_blanks the window holds this many bytes, or all that are left:
 * more than the longest token. */
enum { PBE_LOOKAHEAD = PBE_MAX_DIGITS + 64 };

typedef struct pbe_place {
  uint64_t line;
  uint64_t column; /* in characters, from 1 */
} pbe_place;

typedef enum pbe_encoding { PBE_UTF8, PBE_UTF16_LE, PBE_UTF16_BE } pbe_encoding;

/* Sees all bytes of the text as they are, unless `see` is NULL. */
typedef struct pbe_tap {
  void (*see)(void *self, const char *bytes, size_t size);
  void *self;
} pbe_tap;

typedef struct pbe_input {
  char *at;
  char *end;
  const char *low; /* with `at` here or further on, the window must slide */
  char *window;
  size_t capacity;
  uint64_t line;
  int64_t line_start; /* where column 1 would be, counted from `window` */
  bool ended;         /* the window holds the last byte */
  pbe_encoding encoding;
  pbe_source *source;
  pbe_unpacker *unpacker;
  pbe_tap tap;
} pbe_input;

/* Close it even if this fails. */
pbe_status pbe_input_open(pbe_input *input, pbe_source *source, pbe_tap tap);
void pbe_input_close(pbe_input *input);

/* These may slide the window, after which only `at` and `end` are valid. */
pbe_status pbe_input_skip_rare_blanks(pbe_input *input);
pbe_status pbe_input_skip_line(pbe_input *input); /* up to its line end */
pbe_status pbe_input_hold_line(pbe_input *input); /* gets the rest of the line into the window */

/* Also skips line ends. */
static inline pbe_status pbe_input_skip_blanks(pbe_input *input) {
  input->at += *input->at == ' ';
  const uint8_t next = (uint8_t)*input->at;
  const bool plain = next > ' ' && next < 0x80 && input->at < input->low;
  return plain ? PBE_OK : pbe_input_skip_rare_blanks(input);
}

/* Passes one character of `size` bytes. */
static inline void pbe_input_pass_wide(pbe_input *input, size_t size) {
  input->at += size;
  input->line_start += (int64_t)size - 1;
}

static inline pbe_place pbe_input_place(const pbe_input *input) {
  return (pbe_place){input->line, (uint64_t)(input->at - input->window - input->line_start) + 1};
}

static inline bool pbe_is_digit(char c) { return c >= '0' && c <= '9'; }
static inline bool pbe_is_letter(char c) { return (c | 0x20) >= 'a' && (c | 0x20) <= 'z'; }
static inline bool pbe_is_line_end(char c) { return c == '\n' || c == '\r'; }

/* The size of the blank within a line that `text` starts with, or 0. */
size_t pbe_blank_size(const char *text);

/* These two stay within the line and the window. */
const char *pbe_after_blanks(const char *text);
const char *pbe_line_end(const pbe_input *input, const char *text);

/* Whether `text` starts with the lower-case ASCII `word`, in any letter case. */
bool pbe_starts_with(const char *text, const char *word);

#endif
