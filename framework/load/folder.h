/* Listing a folder. */
#ifndef PBE_LOAD_FOLDER_H
#define PBE_LOAD_FOLDER_H

#include "context.h"
#include "util/arena.h"
#include "util/vec.h"

typedef struct pbe_listing {
  PBE_VEC(char *) names;
  pbe_arena arena;
} pbe_listing;

/* The names that end in `suffix`, hidden ones left out, in the order of their bytes. The caller
 * frees the listing, also after an error. */
pbe_status pbe_list_folder(pbe_context *context, const char *folder, const char *suffix,
                           pbe_listing *listing);
void pbe_listing_free(pbe_listing *listing);

/* The error for a call on `path` that has just set errno. */
pbe_status pbe_path_error(pbe_context *context, pbe_status status, const char *path,
                          const char *action);

#endif
