#include "util/shared_object.h"

#include <dlfcn.h>
#include <pthread.h>

/* Recursive, since a plugin's constructor may use the library. */
static pthread_mutex_t loader_lock = PTHREAD_RECURSIVE_MUTEX_INITIALIZER_NP;

void *pbe_dlopen(const char *path, int flags) {
  pthread_mutex_lock(&loader_lock);
  void *handle = dlopen(path, flags);
  pthread_mutex_unlock(&loader_lock);
  return handle;
}

void pbe_dlclose(void *handle) {
  pthread_mutex_lock(&loader_lock);
  dlclose(handle);
  pthread_mutex_unlock(&loader_lock);
}
