/* Set-ups: the plugins, and the [encoder] sections. */
#ifndef PBE_SELECT_SETUPS_H
#define PBE_SELECT_SETUPS_H

#include "select/resolve.h"

/* Makes every set-up; they do not move afterwards. */
pbe_status pbe_setups_make(const pbe_resolver *r);

pbe_status pbe_setups_assign(const pbe_resolver *r, pbe_word encoder, pbe_entry entry);

/* Gives each named set-up its plugin's values where it has none of its own. */
void pbe_setups_finish(pbe_resolution *resolution);

/* The set-up that `name` means in `document`, which is NULL for a name from the program.
 * It is NULL where a shipped policy names a plugin that is gone. */
pbe_status pbe_setups_find(const pbe_resolver *r, const pbe_document *document, pbe_word name,
                           pbe_setup_slot **slot);

#endif
