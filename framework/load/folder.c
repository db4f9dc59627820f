#include "load/folder.h"

#include <dirent.h>
#include <errno.h>
#include <string.h>

pbe_status pbe_path_error(pbe_context *context, pbe_status status, const char *path,
                          const char *action) {
  const int error = errno;
  if (error == ENOMEM) {
    return pbe_no_memory(context);
  }
  char reason[128];
  return PBE_FAIL(context, status, "%s: cannot %s: %s", path, action,
                  strerror_r(error, reason, sizeof reason));
}

static bool is_wanted(const char *name, const char *suffix) {
  const char *dot = strrchr(name, '.');
  return name[0] != '.' && dot != NULL && strcmp(dot, suffix) == 0;
}

static int by_bytes(const void *a, const void *b) {
  return strcmp(*(char *const *)a, *(char *const *)b);
}

pbe_status pbe_list_folder(pbe_context *context, const char *folder, const char *suffix,
                           pbe_listing *listing) {
  *listing = (pbe_listing){0};
  DIR *stream = opendir(folder);
  if (stream == NULL) {
    return pbe_path_error(context, PBE_ERROR_IO, folder, "list the folder");
  }
  bool stored = true;
  for (const struct dirent *file; stored && (file = readdir(stream)) != NULL;) {
    if (is_wanted(file->d_name, suffix)) {
      char *name = pbe_arena_string(&listing->arena, file->d_name);
      stored = name != NULL && PBE_PUSH(listing->names, name);
    }
  }
  closedir(stream);
  if (listing->names.size > 1) {
    qsort(listing->names.data, listing->names.size, sizeof(char *), by_bytes);
  }
  return stored ? PBE_OK : pbe_no_memory(context);
}

void pbe_listing_free(pbe_listing *listing) {
  PBE_VEC_FREE(listing->names);
  pbe_arena_free(&listing->arena);
}
