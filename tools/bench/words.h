/* Command lines under construction, in which each option is one word: "--name=value". */
#ifndef TOOLS_BENCH_WORDS_H
#define TOOLS_BENCH_WORDS_H

#include "results/text.h"

/* An empty value makes a flag. */
void words_add(pool *memory, texts *words, const char *name, const char *value);
void words_append(pool *memory, texts *words, texts more);

/* The last value of that option, or NULL. */
const char *words_value(pool *memory, texts words, const char *name);

#endif
