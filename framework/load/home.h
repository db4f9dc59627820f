/* Where the shipped plugins and policies are. */
#ifndef PBE_LOAD_HOME_H
#define PBE_LOAD_HOME_H

#include "context.h"

#include <limits.h>

/* Finds the folder that holds plugins/ and policies/, never by way of the working directory. */
pbe_status pbe_find_home(pbe_context *context, char home[PATH_MAX]);

/* Writes "folder/name"; false if that is too long. */
bool pbe_join_path(char path[PATH_MAX], const char *folder, const char *name);

#endif
