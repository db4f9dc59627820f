#include "bench/words.h"

#include <string.h>

void words_add(pool *memory, texts *words, const char *name, const char *value) {
  const char *word = pool_format(memory, "--%s%s%s", name, *value ? "=" : "", value);
  *POOL_PUSH(memory, words) = word;
}

void words_append(pool *memory, texts *words, texts more) {
  for (size_t i = 0; i < more.count; i++) {
    *POOL_PUSH(memory, words) = more.items[i];
  }
}

const char *words_value(pool *memory, texts words, const char *name) {
  const char *prefix = pool_format(memory, "--%s=", name), *value = NULL;
  for (size_t i = 0; i < words.count; i++) {
    if (strncmp(words.items[i], prefix, strlen(prefix)) == 0) {
      value = words.items[i] + strlen(prefix);
    }
  }
  return value;
}
