/* The picture of all parts of a constraint, with its title and key. */
#ifndef TOOLS_SHOW_PICTURE_H
#define TOOLS_SHOW_PICTURE_H

#include "show/parts.h"

/* "svg", "pdf", "png" or "dot" by the end of the file's name; or NULL. */
const char *picture_format(const char *path);

/* `view` is "sums", "clauses", or NULL for the one that suits each part. Prints its own errors, and
 * returns an exit code. */
int picture_write(const parts *all, const char *view, const char *path);

#endif
