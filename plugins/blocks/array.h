/* Growable arrays in scratch memory. */
#ifndef PBENC_BLOCKS_ARRAY_H
#define PBENC_BLOCKS_ARRAY_H

#include <pbenc/plugin.h>

#ifdef __cplusplus
extern "C" {
#endif

/* Returns `items`, moved if need be, with room for `need` items; NULL means stop. */
void *pbe_grow(pbe_builder *b, void *items, size_t *capacity, size_t need, size_t item_size);

#ifdef __cplusplus
}
#endif
#endif
