/* The two forms of the encoding, each with the entries of a plugin. */
#ifndef GTE_FORMS_H
#define GTE_FORMS_H

#include <pbenc/plugin.h>

enum { GTE_OPTION_REDUCE, GTE_OPTION_TREE };

typedef struct gte_form {
  pbe_result (*encode)(pbe_builder *b, const pbe_constraint *c);
  pbe_result (*estimate)(pbe_builder *b, const pbe_constraint *c, uint64_t *clauses);
  pbe_result (*open)(pbe_builder *b, const pbe_constraint *c, void **state);
  pbe_result (*tighten)(pbe_builder *b, void *state, int64_t bound);
} gte_form;

extern const gte_form gte_published;
extern const gte_form gte_reduced;

#endif
