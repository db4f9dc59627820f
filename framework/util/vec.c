#include "util/vec.h"

#include "util/pages.h"

#include <stdint.h>
#include <string.h>

void *pbe_vec_grow(void *data, size_t *capacity, size_t need, size_t item_size) {
  size_t wanted = *capacity + *capacity / 2 + 8;
  if (wanted < need) {
    wanted = need;
  }
  if (wanted > SIZE_MAX / item_size) {
    return data;
  }
  const size_t bytes = pbe_pages_round(wanted * item_size);
  void *grown = realloc(data, bytes);
  if (grown == NULL) {
    return data;
  }
  *capacity = bytes / item_size;
  return pbe_pages_advise(grown);
}

bool pbe_vec_zero(void *data, size_t *size, size_t need, size_t item_size) {
  memset((char *)data + *size * item_size, 0, (need - *size) * item_size);
  *size = need;
  return true;
}
