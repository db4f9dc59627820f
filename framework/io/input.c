#include "io/input.h"

#include <stdlib.h>
#include <string.h>

enum {
  WINDOW_SIZE = 4 * PBE_LOOKAHEAD,
  UTF16_BLOCK = PBE_LOOKAHEAD / 32 * 2,
  UTF16_ROOM = UTF16_BLOCK / 2 * 3, /* for a block of it as UTF-8 */
  TAR_MAGIC_AT = 257
};

static pbe_status read_bytes(pbe_input *input, void *buffer, size_t size, size_t *got) {
  PBE_TRY(input->unpacker != NULL ? pbe_unpacker_read(input->unpacker, buffer, size, got)
                                  : pbe_source_read(input->source, buffer, size, got));
  input->ended = *got < size;
  if (input->tap.see != NULL) {
    input->tap.see(input->tap.self, buffer, *got);
  }
  return PBE_OK;
}

static pbe_status refuse(const pbe_input *input, const char *why) {
  return PBE_FAIL(input->source->monitor, PBE_ERROR_INPUT, "%s: %s", input->source->name, why);
}

/* Surrogates pass one by one: only comments may hold the characters that need them. */
static pbe_status append_utf16(pbe_input *input, const uint8_t *bytes, size_t size) {
  if (size % 2 != 0) {
    return refuse(input, "the UTF-16 text ends within a character; is the file cut short?");
  }
  const size_t high = input->encoding == PBE_UTF16_LE;
  uint8_t *out = (uint8_t *)input->end;
  for (size_t i = 0; i < size; i += 2) {
    const uint32_t unit = (uint32_t)bytes[i + high] << 8 | bytes[i + 1 - high];
    if (unit < 0x80) {
      *out++ = (uint8_t)unit;
      continue;
    }
    if (unit < 0x800) {
      *out++ = (uint8_t)(0xc0 | unit >> 6);
    } else {
      *out++ = (uint8_t)(0xe0 | unit >> 12);
      *out++ = (uint8_t)(0x80 | (unit >> 6 & 0x3f));
    }
    *out++ = (uint8_t)(0x80 | (unit & 0x3f));
  }
  input->end = (char *)out;
  return PBE_OK;
}

static size_t room(const pbe_input *input) {
  return input->capacity - (size_t)(input->end - input->window);
}

static pbe_status fill(pbe_input *input) {
  size_t got = 0;
  if (input->encoding == PBE_UTF8 && !input->ended) {
    PBE_TRY(read_bytes(input, input->end, room(input), &got));
    input->end += got;
  }
  while (!input->ended && room(input) >= UTF16_ROOM) {
    uint8_t block[UTF16_BLOCK];
    PBE_TRY(read_bytes(input, block, sizeof block, &got));
    PBE_TRY(append_utf16(input, block, got));
  }
  *input->end = '\0';
  input->low = input->ended ? input->end : input->end - PBE_LOOKAHEAD;
  return pbe_poll(input->source->monitor);
}

static pbe_status slide(pbe_input *input) {
  const size_t kept = (size_t)(input->end - input->at);
  input->line_start -= input->at - input->window;
  memmove(input->window, input->at, kept);
  if (kept > input->capacity / 2) {
    char *wider = realloc(input->window, 2 * input->capacity + 1);
    if (wider == NULL) {
      return pbe_no_memory(input->source->monitor);
    }
    input->window = wider;
    input->capacity *= 2;
  }
  input->at = input->window;
  input->end = input->window + kept;
  return fill(input);
}

/* Without a byte-order mark, UTF-16 shows in the zero half of its first character. */
static pbe_encoding encoding_of(const uint8_t *start, size_t size) {
  if (size < 2) {
    return PBE_UTF8;
  }
  if ((start[0] == 0xff && start[1] == 0xfe) || (start[0] != 0 && start[1] == 0)) {
    return PBE_UTF16_LE;
  }
  if ((start[0] == 0xfe && start[1] == 0xff) || (start[0] == 0 && start[1] != 0)) {
    return PBE_UTF16_BE;
  }
  return PBE_UTF8;
}

static pbe_status read_start(pbe_input *input) {
  uint8_t start[TAR_MAGIC_AT + 7] = {0};
  size_t got = 0;
  PBE_TRY(read_bytes(input, start, sizeof start, &got));
  if (got >= 4 &&
      (memcmp(start, "\xff\xfe\0\0", 4) == 0 || memcmp(start, "\0\0\xfe\xff", 4) == 0)) {
    return refuse(input, "UTF-32 is not read; save the file as UTF-8");
  }
  if (start[TAR_MAGIC_AT - 1] == 0 && memcmp(start + TAR_MAGIC_AT, "ustar", 5) == 0) {
    return refuse(input, "tar files are not read; unpack it first");
  }
  input->encoding = encoding_of(start, got);
  if (input->encoding != PBE_UTF8) {
    return append_utf16(input, start, got);
  }
  memcpy(input->end, start, got);
  input->end += got;
  return PBE_OK;
}

pbe_status pbe_input_open(pbe_input *input, pbe_source *source, pbe_tap tap) {
  *input = (pbe_input){.source = source, .tap = tap, .line = 1, .capacity = WINDOW_SIZE};
  input->at = input->end = input->window = malloc(input->capacity + 1);
  if (input->window == NULL) {
    return pbe_no_memory(source->monitor);
  }
  PBE_TRY(pbe_unpacker_create(source, &input->unpacker));
  PBE_TRY(read_start(input));
  return fill(input);
}

void pbe_input_close(pbe_input *input) {
  pbe_unpacker_destroy(input->unpacker);
  free(input->window);
}

static bool is_byte_order_mark(const char *text) {
  return text[0] == '\xef' && text[1] == '\xbb' && text[2] == '\xbf';
}

size_t pbe_blank_size(const char *text) {
  switch (text[0]) {
  case ' ':
  case '\t':
  case '\v':
  case '\f':
  case '\x1a': /* DOS ends a file with it */
    return 1;
  case '\xc2': /* a no-break space, as pasted from a web page */
    return text[1] == '\xa0' ? 2 : 0;
  default:
    return is_byte_order_mark(text) ? 3 : 0;
  }
}

pbe_status pbe_input_skip_rare_blanks(pbe_input *input) {
  for (;;) {
    if (input->at >= input->low && !input->ended) {
      PBE_TRY(slide(input));
    }
    if (pbe_is_line_end(*input->at)) {
      input->at += input->at[0] == '\r' && input->at[1] == '\n' ? 2 : 1;
      input->line++;
      input->line_start = input->at - input->window;
      continue;
    }
    const size_t size = pbe_blank_size(input->at);
    if (size == 0) {
      return PBE_OK;
    }
    input->line_start += is_byte_order_mark(input->at); /* it takes no column */
    pbe_input_pass_wide(input, size);
  }
}

const char *pbe_after_blanks(const char *text) {
  for (size_t size = pbe_blank_size(text); size > 0; size = pbe_blank_size(text)) {
    text += size;
  }
  return text;
}

const char *pbe_line_end(const pbe_input *input, const char *text) {
  while (text < input->end && !pbe_is_line_end(*text)) {
    text++;
  }
  return text;
}

pbe_status pbe_input_skip_line(pbe_input *input) {
  for (;;) {
    input->at += pbe_line_end(input, input->at) - input->at;
    if (input->at < input->end || input->ended) {
      return PBE_OK;
    }
    PBE_TRY(slide(input));
  }
}

pbe_status pbe_input_hold_line(pbe_input *input) {
  while (!input->ended && pbe_line_end(input, input->at) == input->end) {
    PBE_TRY(slide(input));
  }
  return PBE_OK;
}

bool pbe_starts_with(const char *text, const char *word) {
  for (; *word != '\0'; text++, word++) {
    if ((pbe_is_letter(*text) ? *text | 0x20 : *text) != *word) {
      return false;
    }
  }
  return true;
}
