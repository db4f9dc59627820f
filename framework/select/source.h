/* Policies from files. */
#ifndef PBE_SELECT_SOURCE_H
#define PBE_SELECT_SOURCE_H

#include "select/document.h"

/* The policy of that name in `home`, or else the file with that path. `*document` starts as NULL.
 */
pbe_status pbe_document_load(pbe_context *context, const char *home, const char *name_or_path,
                             pbe_document **document);

#endif
