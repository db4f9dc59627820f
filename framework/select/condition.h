/* A rule's `when`. */
#ifndef PBE_SELECT_CONDITION_H
#define PBE_SELECT_CONDITION_H

#include "select/features.h"
#include "select/word.h"
#include "util/arena.h"

enum { PBE_MAX_NESTING = 64 };

typedef struct pbe_condition pbe_condition;

/* Sets `asks_line` if the condition does. */
pbe_status pbe_condition_parse(pbe_context *context, pbe_arena *arena, pbe_word text,
                               const pbe_condition **condition, bool *asks_line);

/* A NULL condition always holds. */
bool pbe_condition_holds(const pbe_condition *condition, const pbe_features *features);

#endif
