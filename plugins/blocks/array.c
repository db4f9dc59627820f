#include <pbenc/blocks/array.h>

void *pbe_grow(pbe_builder *b, void *items, size_t *capacity, size_t need, size_t item_size) {
  if (items != NULL && need <= *capacity) {
    return items;
  }
  const size_t wanted = need + need / 2 + 4;
  void *grown = pbe_resize(b, items, wanted, item_size);
  if (grown != NULL) {
    *capacity = wanted;
  }
  return grown;
}
