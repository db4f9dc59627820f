/* Splits, compares, checks, decodes and quotes strings. */
#include "cli/text.h"

#include <ctype.h>
#include <iconv.h>
#include <string.h>
#include <strings.h>

size_t texts_find(const texts *list, const char *text) {
  size_t index = 0;
  while (index < list->size && strcmp(list->data[index], text) != 0) {
    index++;
  }
  return index;
}

size_t texts_intern(texts *list, const char *text) {
  const size_t index = texts_find(list, text);
  if (index == list->size) {
    CLI_PUSH(*list, text);
  }
  return index;
}

const char *texts_join(const texts *list, const char *separator) {
  size_t size = 1;
  for (size_t i = 0; i < list->size; i++) {
    size += strlen(separator) + strlen(list->data[i]);
  }
  char *joined = arena_alloc(size, 1);
  char *end = joined;
  for (size_t i = 0; i < list->size; i++) {
    end = stpcpy(stpcpy(end, i == 0 ? "" : separator), list->data[i]);
  }
  return joined;
}

texts text_split(const char *text, const char *separators, bool keep_empty) {
  texts pieces = {0};
  char *rest = arena_copy(text);
  while (rest) {
    const char *piece = text_trim(strsep(&rest, separators));
    if (*piece || keep_empty) {
      CLI_PUSH(pieces, piece);
    }
  }
  return pieces;
}

char *text_trim(char *text) {
  static const char no_break[] = "\xC2\xA0"; /* comes with text that is pasted from a web page */
  for (size_t length = strlen(text); length > 0; text[length] = '\0') {
    if (length >= 2 && strcmp(text + length - 2, no_break) == 0) {
      length -= 2;
    } else if (isspace((unsigned char)text[length - 1])) {
      length--;
    } else {
      break;
    }
  }
  while (strncmp(text += strspn(text, " \t\r\n"), no_break, 2) == 0) {
    text += 2;
  }
  return text;
}

bool text_ends_with(const char *text, const char *suffix) {
  const size_t length = strlen(text), tail = strlen(suffix);
  return length >= tail && strcasecmp(text + length - tail, suffix) == 0;
}

bool text_has_word(const char *words, const char *word) {
  while (words != NULL && *words != '\0') {
    const size_t length = strcspn(words, " ");
    if (length == strlen(word) && memcmp(words, word, length) == 0) {
      return true;
    }
    words += length + (words[length] == ' ');
  }
  return false;
}

size_t text_character_length(const char *text) {
  const unsigned char *bytes = (const unsigned char *)text;
  static const uint32_t least[] = {0, 0, 0x80, 0x800, 0x10000};
  if (bytes[0] < 0xC0 || bytes[0] >= 0xF8) {
    return bytes[0] < 0x80;
  }
  const size_t length = 2U + (bytes[0] >= 0xE0) + (bytes[0] >= 0xF0);
  uint32_t code = bytes[0] & (0x7FU >> length);
  for (size_t i = 1; i < length; i++) {
    if ((bytes[i] & 0xC0) != 0x80) {
      return 0;
    }
    code = code << 6 | (bytes[i] & 0x3FU);
  }
  return code >= least[length] && code <= 0x10FFFF && (code < 0xD800 || code > 0xDFFF) ? length : 0;
}

/* Below U+0020, or from U+007F to U+009F. */
static bool is_control(const char *text) {
  const unsigned char *bytes = (const unsigned char *)text;
  return bytes[0] < ' ' || bytes[0] == 0x7F || (bytes[0] == 0xC2 && bytes[1] < 0xA0);
}

const char *text_printable(const char *bytes) {
  char *text = arena_alloc(strlen(bytes) + 1, 4), *end = text;
  while (*bytes) {
    const size_t length = is_control(bytes) ? 0 : text_character_length(bytes);
    if (length == 0) {
      end += sprintf(end, "\\x%02X", (unsigned char)*bytes++);
    } else {
      end = mempcpy(end, bytes, length);
      bytes += length;
    }
  }
  return text;
}

const char *text_shell_quote(const char *text) {
  char *word = arena_alloc(strlen(text) + 1, 4), *end = word;
  *end++ = '\'';
  for (const char *at = text; *at; at++) {
    end = *at == '\'' ? mempcpy(end, "'\\''", 4) : mempcpy(end, at, 1);
  }
  *end = '\'';
  return word;
}

const char *text_shell_word(const char *text) {
  bool plain = *text != '\0';
  for (const char *at = text; *at; at++) {
    plain = plain && (isalnum((unsigned char)*at) || strchr("+,-./:=_", *at));
  }
  return plain ? text : text_shell_quote(text);
}

size_t text_width(const char *text) {
  size_t width = 0;
  for (; *text; text++) {
    width += (*text & 0xC0) != 0x80;
  }
  return width;
}

/* NULL if the bytes are not valid in that encoding. */
static char *to_utf8(const char *encoding, char *bytes, size_t *size) {
  size_t room = 2 * *size;
  char *text = arena_alloc(room + 1, 1), *end = text;
  iconv_t converter = iconv_open("UTF-8", encoding);
  if ((intptr_t)converter == -1) {
    return NULL;
  }
  const bool valid = iconv(converter, &bytes, size, &end, &room) != (size_t)-1;
  iconv_close(converter);
  *size = (size_t)(end - text);
  return valid ? text : NULL;
}

static char *unify_line_ends(char *text) {
  char *end = text;
  for (const char *at = text; *at; at++) {
    if (at[0] != '\r') {
      *end++ = *at;
    } else if (at[1] != '\n') {
      *end++ = '\n';
    }
  }
  *end = '\0';
  return text;
}

char *text_decode(char *bytes, size_t size) {
  char *text = bytes;
  /* Without a byte-order mark, UTF-16 shows by the zero byte of its first character. */
  if (size >= 2 && (memcmp(bytes, "\xFF\xFE", 2) == 0 || bytes[1] == '\0')) {
    text = to_utf8("UTF-16LE", bytes, &size);
  } else if (size >= 2 && (memcmp(bytes, "\xFE\xFF", 2) == 0 || bytes[0] == '\0')) {
    text = to_utf8("UTF-16BE", bytes, &size);
  }
  if (!text || memchr(text, '\0', size)) {
    return NULL;
  }
  text[size] = '\0';
  while (strncmp(text, "\xEF\xBB\xBF", 3) == 0) {
    text += 3;
  }
  return unify_line_ends(text);
}

const char *texts_shell_line(const texts *words) {
  texts quoted = {0};
  for (size_t i = 0; i < words->size; i++) {
    CLI_PUSH(quoted, text_shell_word(words->data[i]));
  }
  return texts_join(&quoted, " ");
}
