/* dlopen and dlclose, one call at a time. The dynamic loader has a lock of its own, but
 * ThreadSanitizer cannot see it and would report races in every program with two contexts. */
#ifndef PBE_UTIL_SHARED_OBJECT_H
#define PBE_UTIL_SHARED_OBJECT_H

void *pbe_dlopen(const char *path, int flags);
void pbe_dlclose(void *handle);

#endif
