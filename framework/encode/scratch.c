#include "encode/scratch.h"

#include "util/pages.h"

#include <stdalign.h>
#include <stdlib.h>
#include <string.h>

typedef struct pbe_block {
  alignas(max_align_t) struct pbe_block *next;
  struct pbe_block *previous;
  size_t size;
} pbe_block;

static void unlink_block(pbe_scratch *scratch, const pbe_block *block) {
  *(block->previous != NULL ? &block->previous->next : &scratch->blocks) = block->next;
  if (block->next != NULL) {
    block->next->previous = block->previous;
  }
  scratch->bytes -= sizeof *block + block->size;
}

static void link_block(pbe_scratch *scratch, pbe_block *block, size_t size) {
  *block = (pbe_block){.next = scratch->blocks, .size = size};
  if (block->next != NULL) {
    block->next->previous = block;
  }
  scratch->blocks = block;
  scratch->bytes += sizeof *block + size;
}

size_t pbe_scratch_size(const void *block) {
  return block == NULL ? 0 : ((const pbe_block *)block - 1)->size;
}

void *pbe_scratch_resize(pbe_scratch *scratch, void *block, size_t size) {
  pbe_block *resized = NULL;
  size_t valid = size;
  if (block == NULL) {
    resized = calloc(1, sizeof *resized + size);
  } else {
    pbe_block *old = (pbe_block *)block - 1;
    const size_t old_size = old->size;
    unlink_block(scratch, old);
    resized = realloc(old, sizeof *resized + size);
    if (resized == NULL) {
      link_block(scratch, old, old_size);
    }
    valid = old_size;
  }
  if (resized == NULL) {
    return NULL;
  }
  link_block(scratch, pbe_pages_advise(resized), size);
  if (size > valid) {
    memset((char *)(resized + 1) + valid, 0, size - valid);
  }
  return resized + 1;
}

void pbe_scratch_release(pbe_scratch *scratch, void *block) {
  if (block != NULL) {
    unlink_block(scratch, (pbe_block *)block - 1);
    free((pbe_block *)block - 1);
  }
}

void pbe_scratch_free(pbe_scratch *scratch) {
  while (scratch->blocks != NULL) {
    pbe_block *next = scratch->blocks->next;
    free(scratch->blocks);
    scratch->blocks = next;
  }
  scratch->bytes = 0;
}
