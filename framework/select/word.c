#include "select/word.h"

#include <inttypes.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

enum { LONGEST_COMPARED = 64, MOST_LISTED = 32 };

pbe_word pbe_word_from(const char *origin, const char *text) {
  return (pbe_word){.text = text, .size = strlen(text), .origin = origin};
}

pbe_word pbe_word_slice(pbe_word word, size_t from, size_t to) {
  word.text += from;
  word.size = to - from;
  word.column += (uint32_t)from;
  return word;
}

static bool is_blank(char c) { return c == ' ' || c == '\t'; }

pbe_word pbe_word_trim(pbe_word word) {
  size_t from = 0;
  size_t to = word.size;
  while (from < to && is_blank(word.text[to - 1])) {
    to--;
  }
  while (from < to && is_blank(word.text[from])) {
    from++;
  }
  return pbe_word_slice(word, from, to);
}

char *pbe_word_copy(pbe_arena *arena, pbe_word word) {
  char *copy = pbe_arena_alloc(arena, word.size + 1);
  return copy == NULL ? NULL : memcpy(copy, word.text, word.size);
}

size_t pbe_word_until(pbe_word word, const char *stops) {
  size_t length = 0;
  while (length < word.size && strchr(stops, word.text[length]) == NULL) {
    length++;
  }
  return length;
}

/* Unlike tolower, the same in every locale. */
static int fold(char c) { return c >= 'A' && c <= 'Z' ? c - 'A' + 'a' : c; }

bool pbe_words_equal(pbe_word a, pbe_word b) {
  if (a.size != b.size) {
    return false;
  }
  for (size_t i = 0; i < a.size; i++) {
    if (fold(a.text[i]) != fold(b.text[i])) {
      return false;
    }
  }
  return true;
}

bool pbe_word_is(pbe_word word, const char *text) {
  return pbe_words_equal(word, pbe_word_from(NULL, text));
}

void pbe_message_at(pbe_context *context, pbe_word at, const char *format, ...) {
  char cause[PBE_MESSAGE_SIZE];
  va_list arguments;
  va_start(arguments, format);
  vsnprintf(cause, sizeof cause, format, arguments);
  va_end(arguments);
  if (at.origin == NULL) {
    pbe_set_message(context, "%s", cause);
  } else if (at.line == 0) {
    pbe_set_message(context, "%.1000s: %s", at.origin, cause);
  } else {
    pbe_set_message(context, "%.1000s:%" PRIu32 ":%" PRIu32 ": %s", at.origin, at.line, at.column,
                    cause);
  }
}

static const char *name_at(pbe_names names, size_t index) {
  return *(const char *const *)((const char *)names.first + index * names.stride);
}

size_t pbe_names_find(pbe_names names, pbe_word word) {
  size_t index = 0;
  while (index < names.count && !pbe_word_is(word, name_at(names, index))) {
    index++;
  }
  return index;
}

static size_t least(size_t a, size_t b) { return a < b ? a : b; }

/* The edits from `word` to `name`, a swap of neighbours being one. */
static size_t distance(pbe_word word, const char *name) {
  const size_t size = least(word.size, LONGEST_COMPARED);
  size_t rows[3][LONGEST_COMPARED + 1] = {{0}};
  for (size_t j = 0; j <= size; j++) {
    rows[0][j] = j;
  }
  size_t i = 1;
  for (; name[i - 1] != '\0'; i++) {
    size_t *row = rows[i % 3];
    const size_t *above = rows[(i + 2) % 3];
    row[0] = i;
    for (size_t j = 1; j <= size; j++) {
      const bool differ = fold(name[i - 1]) != fold(word.text[j - 1]);
      row[j] = least(least(row[j - 1], above[j]) + 1, above[j - 1] + differ);
      if (i > 1 && j > 1 && name[i - 1] == word.text[j - 2] && name[i - 2] == word.text[j - 1]) {
        row[j] = least(row[j], rows[(i + 1) % 3][j - 2] + 1);
      }
    }
  }
  return rows[(i - 1) % 3][size];
}

static const char *nearest(pbe_names names, pbe_word word, size_t *edits) {
  const char *best = NULL;
  *edits = SIZE_MAX;
  for (size_t i = 0; i < names.count; i++) {
    const size_t tried = distance(word, name_at(names, i));
    if (tried < *edits) {
      *edits = tried;
      best = name_at(names, i);
    }
  }
  return best;
}

void pbe_message_unknown(pbe_context *context, pbe_word word, const char *what, pbe_names names) {
  size_t edits = 0;
  const char *best = nearest(names, word, &edits);
  pbe_message_at(context, word, "unknown %s '%.*s'", what, PBE_SHOW(word));
  if (best == NULL) {
    pbe_set_message(context, "%s; there are none", context->message);
  } else if (edits <= 1 + word.size / 4) {
    pbe_set_message(context, "%s; did you mean '%s'?", context->message, best);
  } else {
    pbe_set_message(context, "%s; the nearest is '%s' of", context->message, best);
    for (size_t i = 0; i < least(names.count, MOST_LISTED + 1); i++) {
      pbe_set_message(context, "%s%s %s", context->message, i == 0 ? ":" : ",",
                      i < MOST_LISTED ? name_at(names, i) : "...");
    }
  }
}

pbe_status pbe_read_name(pbe_context *context, pbe_word word, const char *what, pbe_names names,
                         size_t *index) {
  *index = pbe_names_find(names, word);
  if (*index < names.count) {
    return PBE_OK;
  }
  pbe_message_unknown(context, word, what, names);
  return PBE_ERROR_POLICY;
}

static const char *const switches[] = {"off", "on", "false", "true", "no", "yes", "0", "1"};

bool pbe_parse_switch(pbe_word word, bool *on) {
  const pbe_names names = PBE_ALL_NAMES(switches);
  const size_t index = pbe_names_find(names, word);
  *on = index % 2 == 1;
  return index < names.count;
}

pbe_status pbe_read_switch(pbe_context *context, pbe_word word, bool *on) {
  return pbe_parse_switch(word, on)
             ? PBE_OK
             : PBE_FAIL_AT(context, word, "expected 'on' or 'off', not '%.*s'", PBE_SHOW(word));
}

/* UINT64_MAX stands for every number that is too large. */
static uint64_t append_digit(uint64_t value, unsigned digit) {
  return value > (UINT64_MAX - digit) / 10 ? UINT64_MAX : 10 * value + digit;
}

static bool parse_digits(pbe_word word, uint64_t *value) {
  *value = 0;
  for (size_t i = 0; i < word.size; i++) {
    const char c = word.text[i];
    if (c >= '0' && c <= '9') {
      *value = append_digit(*value, (unsigned)(c - '0'));
    } else if (c != '_' || i == 0 || i + 1 == word.size) {
      return false;
    }
  }
  return word.size > 0;
}

static bool parse_magnitude(pbe_word word, uint64_t *value) {
  const size_t digits = pbe_word_until(word, "eE");
  uint64_t zeros = 0;
  if (!parse_digits(pbe_word_slice(word, 0, digits), value) ||
      (digits < word.size && !parse_digits(pbe_word_slice(word, digits + 1, word.size), &zeros))) {
    return false;
  }
  for (uint64_t i = 0; i < zeros && i < 20; i++) {
    *value = append_digit(*value, 0);
  }
  return true;
}

pbe_status pbe_read_number(pbe_context *context, pbe_word word, int64_t min, int64_t max,
                           int64_t *number) {
  const bool negative = word.size > 0 && word.text[0] == '-';
  const bool has_sign = negative || (word.size > 0 && word.text[0] == '+');
  uint64_t magnitude = 0;
  if (!parse_magnitude(pbe_word_slice(word, has_sign, word.size), &magnitude)) {
    return PBE_FAIL_AT(context, word, "expected a whole number such as 5000 or 5e3, not '%.*s'",
                       PBE_SHOW(word));
  }
  *number = (int64_t)(negative ? 0 - magnitude : magnitude);
  if (magnitude > (uint64_t)INT64_MAX + negative || *number < min || *number > max) {
    return PBE_FAIL_AT(context, word, "%.*s is out of range: give %" PRId64 " to %" PRId64,
                       PBE_SHOW(word), min, max);
  }
  return PBE_OK;
}
