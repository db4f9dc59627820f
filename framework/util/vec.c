#include "util/vec.h"

#include <stdint.h>
#include <string.h>

void *pbe_vec_grow(void *data, size_t *capacity, size_t need, size_t item_size) {
  size_t wanted = *capacity + *capacity / 2 + 8;
  if (wanted < need) {
    wanted = need;
  }
  void *grown = wanted <= SIZE_MAX / item_size ? realloc(data, wanted * item_size) : NULL;
  if (grown == NULL) {
    return data;
  }
  *capacity = wanted;
  return grown;
}

bool pbe_vec_zero(void *data, size_t *size, size_t need, size_t item_size) {
  memset((char *)data + *size * item_size, 0, (need - *size) * item_size);
  *size = need;
  return true;
}
