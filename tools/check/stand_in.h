/* A probe always hands a plugin the literals 1, 2, 3 ..., which would hide one that ignores
 * signs or takes a term's index for its variable. The stand-in is an encoder that puts the
 * current case's literals in their place and then calls the one under test. */
#ifndef TOOLS_CHECK_STAND_IN_H
#define TOOLS_CHECK_STAND_IN_H

#include "check/lab.h"

/* Under the name lab->stand_in; one for each process. */
pbe_status stand_in_register(const check_lab *lab);

#endif
