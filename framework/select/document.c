/* inih parts keys from values. It cuts long lines and section names, joins indented lines and
 * keeps empty sections and all places to itself; so the reader that feeds it takes care of those,
 * and a value is taken from the whole line. */
#include "select/document.h"

#include "select/decode.h"

#include <ini.h>
#include <inttypes.h>
#include <stdio.h>
#include <string.h>

typedef struct reader {
  pbe_context *context;
  pbe_document *document;
  pbe_word rest;
  pbe_word pending; /* the line that inih has been given and has not answered */
  pbe_status status;
} reader;

static pbe_word without_comment(pbe_word line) {
  for (size_t i = 0; i < line.size; i++) {
    const bool apart = i == 0 || strchr(" \t]", line.text[i - 1]) != NULL;
    if (apart && (line.text[i] == ';' || line.text[i] == '#')) {
      return pbe_word_slice(line, 0, i);
    }
  }
  return line;
}

static pbe_word unquoted(pbe_word value) {
  const bool quoted = value.size >= 2 && (value.text[0] == '"' || value.text[0] == '\'') &&
                      value.text[value.size - 1] == value.text[0];
  return quoted ? pbe_word_trim(pbe_word_slice(value, 1, value.size - 1)) : value;
}

static bool is_header(pbe_word line) { return line.size > 0 && line.text[0] == '['; }

/* A rule may be named in any language. */
static pbe_status check_characters(pbe_context *context, pbe_word line) {
  for (size_t i = 0; i < line.size; i++) {
    const uint8_t byte = (uint8_t)line.text[i];
    if ((byte < ' ' && byte != '\t') || (byte > '~' && !is_header(line))) {
      return PBE_FAIL_AT(context, pbe_word_slice(line, i, i),
                         "unexpected byte 0x%02x; keys and values are plain ASCII", byte);
    }
  }
  return PBE_OK;
}

static pbe_word take_line(pbe_word *rest) {
  size_t end = 0;
  while (end < rest->size && rest->text[end] != '\n') {
    end++;
  }
  const pbe_word line = pbe_word_slice(*rest, 0, end);
  end += end < rest->size;
  *rest = pbe_word_slice(*rest, end, rest->size);
  rest->line++;
  rest->column = 1;
  return line;
}

static pbe_status read_header(pbe_context *context, pbe_word line, pbe_section *section) {
  static const char *const types[] = {"encoder", "rule", "presolve", "budget"};
  const size_t close = pbe_word_until(line, "]");
  if (close == line.size) {
    return PBE_FAIL_AT(context, pbe_word_slice(line, close, close), "expected ']'");
  }
  if (close + 1 < line.size) {
    return PBE_FAIL_AT(context, pbe_word_trim(pbe_word_slice(line, close + 1, line.size)),
                       "text after ']'; put each key on a line of its own");
  }
  const pbe_word inside = pbe_word_trim(pbe_word_slice(line, 1, close));
  const pbe_word type = pbe_word_slice(inside, 0, pbe_word_until(inside, " \t"));
  size_t index = 0;
  PBE_TRY(pbe_read_name(context, type, "section", PBE_ALL_NAMES(types), &index));
  section->type = (pbe_section_type)index;
  section->name = pbe_word_trim(pbe_word_slice(inside, type.size, inside.size));
  const bool named = section->type == PBE_SECTION_ENCODER || section->type == PBE_SECTION_RULE;
  if (named != (section->name.size > 0)) {
    return PBE_FAIL_AT(context, section->name, "this section %s name: write [%s%s]",
                       named ? "needs a" : "takes no", types[index], named ? " NAME" : "");
  }
  return PBE_OK;
}

static pbe_status add_section(reader *r, pbe_word line) {
  pbe_document *document = r->document;
  pbe_section section = {0};
  PBE_TRY(read_header(r->context, line, &section));
  if (document->sections.size == PBE_MAX_SECTIONS) {
    return PBE_FAIL_AT(r->context, line, "a policy has at most %d sections", PBE_MAX_SECTIONS);
  }
  for (size_t i = 0; i < document->sections.size; i++) {
    const pbe_section *earlier = &document->sections.data[i];
    if (earlier->type == section.type && pbe_words_equal(earlier->name, section.name)) {
      return PBE_FAIL_AT(r->context, line, "%.*s is given twice, first on line %" PRIu32,
                         PBE_SHOW(line), earlier->name.line);
    }
  }
  return PBE_PUSH(document->sections, section) ? PBE_OK : pbe_no_memory(r->context);
}

static pbe_status not_an_entry(reader *r) {
  return PBE_FAIL_AT(r->context, r->pending,
                     "expected 'key = value' or '[section]'; a value stays on one line");
}

static pbe_status add_entry(reader *r, const char *key) {
  const pbe_word line = r->pending;
  const size_t sign = pbe_word_until(line, "=:");
  if (key[0] == '\0' || strpbrk(key, " \t<>!(") != NULL || sign == line.size) {
    return not_an_entry(r);
  }
  const pbe_entry entry = {pbe_word_slice(line, 0, strlen(key)),
                           unquoted(pbe_word_trim(pbe_word_slice(line, sign + 1, line.size)))};
  if (r->document->sections.size == 0) {
    return PBE_FAIL_AT(r->context, line, "'%s' stands before any section, such as [rule NAME]",
                       key);
  }
  if (entry.value.size == 0) {
    return PBE_FAIL_AT(r->context, entry.value, "'%s' has no value", key);
  }
  pbe_section *section = &r->document->sections.data[r->document->sections.size - 1];
  const pbe_entry *earlier = pbe_section_find(section, key);
  if (earlier != NULL) {
    return PBE_FAIL_AT(r->context, line, "'%s' is given twice, first on line %" PRIu32, key,
                       earlier->key.line);
  }
  if (section->entries.size == PBE_MAX_KEYS) {
    return PBE_FAIL_AT(r->context, line, "a section has at most %d keys", PBE_MAX_KEYS);
  }
  return PBE_PUSH(section->entries, entry) ? PBE_OK : pbe_no_memory(r->context);
}

/* Leaves the next line that should hold a key in `pending`, which stays empty at the end. */
static pbe_status seek_entry(reader *r) {
  if (r->pending.size > 0) {
    return not_an_entry(r);
  }
  while (r->rest.size > 0 && r->pending.size == 0) {
    const pbe_word line = pbe_word_trim(without_comment(take_line(&r->rest)));
    PBE_TRY(check_characters(r->context, line));
    if (is_header(line)) {
      PBE_TRY(add_section(r, line));
    } else {
      r->pending = line;
    }
  }
  return PBE_OK;
}

static char *feed_inih(char *buffer, int room, void *user) {
  reader *r = user;
  r->status = r->status == PBE_OK ? seek_entry(r) : r->status;
  if (r->status != PBE_OK || r->pending.size == 0) {
    return NULL;
  }
  /* With each run of blanks as one, every known key and its sign fit into the buffer. */
  int size = 0;
  for (size_t i = 0; i < r->pending.size && size < room - 3; i++) {
    const char *c = &r->pending.text[i];
    if (i == 0 || strchr(" \t", c[0]) == NULL || strchr(" \t", c[-1]) == NULL) {
      buffer[size++] = *c;
    }
  }
  memcpy(buffer + size, "\n", 2);
  return buffer;
}

static int on_inih_entry(void *user, const char *section, const char *key, const char *value) {
  (void)section;
  (void)value;
  reader *r = user;
  r->status = add_entry(r, key);
  r->pending.size = 0;
  return r->status == PBE_OK;
}

static pbe_status fill(pbe_context *context, pbe_document *document, const char *origin,
                       const char *bytes, size_t size) {
  document->origin = pbe_arena_string(&document->arena, origin);
  if (document->origin == NULL) {
    return pbe_no_memory(context);
  }
  reader r = {.context = context, .document = document};
  PBE_TRY(pbe_policy_decode(context, &document->arena, document->origin, bytes, size, &r.rest));
  char *text = pbe_word_copy(&document->arena, r.rest);
  if (text == NULL) {
    return pbe_no_memory(context);
  }
  /* A comment may hold a zero byte, which must not end the text that is handed out. */
  for (char *at = text; (at += strlen(at)) < text + r.rest.size;) {
    *at = ' ';
  }
  document->text = text;
  return ini_parse_stream(feed_inih, &r, on_inih_entry, &r) < 0 ? pbe_no_memory(context) : r.status;
}

pbe_status pbe_document_parse(pbe_context *context, const char *origin, const char *bytes,
                              size_t size, pbe_document **document) {
  if (size > PBE_MAX_POLICY_BYTES) {
    return PBE_FAIL(context, PBE_ERROR_LIMIT, "%s: a policy has at most %d bytes", origin,
                    PBE_MAX_POLICY_BYTES);
  }
  pbe_document *made = calloc(1, sizeof *made);
  if (made == NULL) {
    return pbe_no_memory(context);
  }
  const pbe_status status = fill(context, made, origin, bytes, size);
  if (status != PBE_OK) {
    pbe_document_destroy(made);
    return status;
  }
  *document = made;
  return PBE_OK;
}

void pbe_document_destroy(pbe_document *document) {
  if (document == NULL) {
    return;
  }
  for (size_t i = 0; i < document->sections.size; i++) {
    PBE_VEC_FREE(document->sections.data[i].entries);
  }
  PBE_VEC_FREE(document->sections);
  pbe_arena_free(&document->arena);
  free(document);
}

const pbe_entry *pbe_section_find(const pbe_section *section, const char *key) {
  for (size_t i = 0; i < section->entries.size; i++) {
    if (pbe_word_is(section->entries.data[i].key, key)) {
      return &section->entries.data[i];
    }
  }
  return NULL;
}
