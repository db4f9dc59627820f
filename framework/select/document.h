/* A policy's text, cut into sections and keys. What they mean is left to resolve.h. */
#ifndef PBE_SELECT_DOCUMENT_H
#define PBE_SELECT_DOCUMENT_H

#include "select/word.h"
#include "util/arena.h"
#include "util/vec.h"

enum { PBE_MAX_POLICY_BYTES = 1 << 20, PBE_MAX_SECTIONS = 1000, PBE_MAX_KEYS = 64 };

typedef enum pbe_section_type {
  PBE_SECTION_ENCODER,
  PBE_SECTION_RULE,
  PBE_SECTION_PRESOLVE,
  PBE_SECTION_BUDGET
} pbe_section_type;

typedef struct pbe_entry {
  pbe_word key;
  pbe_word value;
} pbe_entry;

typedef struct pbe_section {
  pbe_section_type type;
  pbe_word name; /* empty for [presolve] and [budget] */
  PBE_VEC(pbe_entry) entries;
} pbe_section;

typedef struct pbe_document {
  const char *origin;
  const char *text; /* decoded */
  bool shipped;     /* then it may name plugins that have been deleted */
  PBE_VEC(pbe_section) sections;
  pbe_arena arena;
} pbe_document;

pbe_status pbe_document_parse(pbe_context *context, const char *origin, const char *bytes,
                              size_t size, pbe_document **document);
void pbe_document_destroy(pbe_document *document);

/* NULL if the section has no such key. */
const pbe_entry *pbe_section_find(const pbe_section *section, const char *key);

#endif
