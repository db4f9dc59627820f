#include "cli/json.h"

#include "cli/memory.h"

#include <string.h>

/* The length of the UTF-8 character at `text`, or 0 if it is cut short, overlong, a surrogate or
 * beyond Unicode. */
static size_t character_length(const unsigned char *text) {
  static const uint32_t least[] = {0, 0, 0x80, 0x800, 0x10000};
  if (text[0] < 0xC0 || text[0] >= 0xF8) {
    return text[0] < 0x80;
  }
  const size_t length = 2U + (text[0] >= 0xE0) + (text[0] >= 0xF0);
  uint32_t code = text[0] & (0x7FU >> length);
  for (size_t i = 1; i < length; i++) {
    if ((text[i] & 0xC0) != 0x80) {
      return 0;
    }
    code = code << 6 | (text[i] & 0x3FU);
  }
  return code >= least[length] && code <= 0x10FFFF && (code < 0xD800 || code > 0xDFFF) ? length : 0;
}

json_t *cli_json_text(const char *text) {
  if (text == NULL) {
    return json_null();
  }
  char *valid = cli_alloc(strlen(text) + 1, 2);
  size_t size = 0;
  for (const unsigned char *at = (const unsigned char *)text; *at != '\0';) {
    const size_t length = character_length(at);
    memcpy(valid + size, at, length);
    size += length;
    at += length;
    if (length == 0) {
      valid[size++] = (char)(0xC0 | *at >> 6);
      valid[size++] = (char)(0x80 | (*at++ & 0x3F));
    }
  }
  json_t *string = json_stringn_nocheck(valid, size);
  free(valid);
  return cli_checked(string);
}

json_t *cli_json_count(uint64_t count) {
  return json_integer(count < INT64_MAX ? (json_int_t)count : INT64_MAX);
}

void cli_json_set(json_t *object, const char *key, json_t *value) {
  json_t *valid_key = cli_json_text(key);
  if (json_object_set_new_nocheck(object, json_string_value(valid_key), value) != 0) {
    cli_out_of_memory();
  }
  json_decref(valid_key);
}

void cli_json_append(json_t *array, json_t *value) {
  if (json_array_append_new(array, value) != 0) {
    cli_out_of_memory();
  }
}

void cli_json_print(json_t *value, size_t flags) {
  char *text = cli_checked(json_dumps(cli_checked(value), flags | JSON_ENCODE_ANY));
  fputs(text, stdout);
  free(text);
  json_decref(value);
}
