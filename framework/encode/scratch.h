/* A plugin's scratch memory: blocks that can be resized and released singly, or all at once. */
#ifndef PBE_ENCODE_SCRATCH_H
#define PBE_ENCODE_SCRATCH_H

#include <stddef.h>

typedef struct pbe_scratch {
  struct pbe_block *blocks;
  size_t bytes; /* in use */
} pbe_scratch;

/* What is new is zeroed. NULL if memory is short; `block`, which may be NULL, then stays. */
void *pbe_scratch_resize(pbe_scratch *scratch, void *block, size_t size);
size_t pbe_scratch_size(const void *block);
void pbe_scratch_release(pbe_scratch *scratch, void *block);
void pbe_scratch_free(pbe_scratch *scratch);

#endif
