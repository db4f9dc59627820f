#include "results/text.h"

#include "cli/errors.h"

#include <ctype.h>
#include <iconv.h>
#include <stdint.h>
#include <stdio.h>
#include <string.h>
#include <strings.h>
#include <sys/stat.h>

size_t texts_find(const texts *list, const char *text) {
  size_t index = 0;
  while (index < list->count && strcmp(list->items[index], text) != 0) {
    index++;
  }
  return index;
}

size_t texts_intern(pool *memory, texts *list, const char *text) {
  const size_t index = texts_find(list, text);
  if (index == list->count) {
    *POOL_PUSH(memory, list) = text;
  }
  return index;
}

texts text_split(pool *memory, const char *text, const char *separators, bool keep_empty) {
  texts pieces = {0};
  char *rest = pool_format(memory, "%s", text);
  while (rest) {
    const char *piece = text_trim(strsep(&rest, separators));
    if (*piece || keep_empty) {
      *POOL_PUSH(memory, &pieces) = piece;
    }
  }
  return pieces;
}

char *text_trim(char *text) {
  size_t length = strlen(text);
  while (length > 0 && isspace((unsigned char)text[length - 1])) {
    text[--length] = '\0';
  }
  return text + strspn(text, " \t\r\n");
}

bool text_ends_with(const char *text, const char *suffix) {
  const size_t length = strlen(text), tail = strlen(suffix);
  return length >= tail && strcasecmp(text + length - tail, suffix) == 0;
}

/* The length of the character at `at`; 0 for a control character or broken UTF-8. */
static size_t character_length(const unsigned char *at) {
  static const uint32_t least[] = {0, 0, 0xA0, 0x800, 0x10000};
  if (*at < 0x80) {
    return *at >= ' ' && *at != 0x7F;
  }
  if (*at < 0xC0 || *at > 0xF7) {
    return 0;
  }
  const size_t length = *at < 0xE0 ? 2 : *at < 0xF0 ? 3 : 4;
  uint32_t code = *at & (0x7FU >> length);
  for (size_t i = 1; i < length; i++) {
    if ((at[i] & 0xC0) != 0x80) {
      return 0;
    }
    code = code << 6 | (at[i] & 0x3FU);
  }
  const bool surrogate = code >= 0xD800 && code <= 0xDFFF;
  return code >= least[length] && code <= 0x10FFFF && !surrogate ? length : 0;
}

const char *text_printable(pool *memory, const char *bytes, const char *kept) {
  char *text = pool_alloc(memory, strlen(bytes) + 1, 4), *end = text;
  while (*bytes) {
    const size_t length = strchr(kept, *bytes) ? 1 : character_length((const unsigned char *)bytes);
    if (length == 0) {
      end += sprintf(end, "\\x%02X", (unsigned char)*bytes++);
    } else {
      end = mempcpy(end, bytes, length);
      bytes += length;
    }
  }
  return text;
}

const char *text_shell_word(pool *memory, const char *text) {
  char *word = pool_alloc(memory, strlen(text) + 1, 4), *end = word;
  bool plain = *text != '\0';
  *end++ = '\'';
  for (const char *at = text; *at; at++) {
    plain = plain && (isalnum((unsigned char)*at) || strchr("+,-./:=_", *at));
    end = *at == '\'' ? mempcpy(end, "'\\''", 4) : mempcpy(end, at, 1);
  }
  *end = '\'';
  return plain ? text : word;
}

static char *from_utf16(pool *memory, char *bytes, size_t *size) {
  size_t room = 2 * *size;
  char *text = pool_alloc(memory, room + 1, 1), *end = text;
  iconv_t converter = iconv_open("UTF-8", "UTF-16");
  if ((intptr_t)converter == -1) {
    return bytes;
  }
  iconv(converter, &bytes, size, &end, &room);
  iconv_close(converter);
  *size = (size_t)(end - text);
  return text;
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

char *text_read(pool *memory, const char *path) {
  struct stat status;
  FILE *file = fopen(path, "re");
  size_t size = file && fstat(fileno(file), &status) == 0 ? (size_t)status.st_size : 0;
  char *text = pool_alloc(memory, size + 1, 1);
  if (!file || fread(text, 1, size, file) != size) {
    cli_system_error(path, "read");
    text = NULL;
  }
  if (file) {
    fclose(file);
  }
  if (text && (strncmp(text, "\xFF\xFE", 2) == 0 || strncmp(text, "\xFE\xFF", 2) == 0)) {
    text = from_utf16(memory, text, &size);
  }
  if (text && strlen(text) != size) {
    cli_error("%s: is no text file", path);
    return NULL;
  }
  return text ? unify_line_ends(text + (strncmp(text, "\xEF\xBB\xBF", 3) == 0 ? 3 : 0)) : NULL;
}
