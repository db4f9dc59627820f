#include "bench/unpack.h"

#include "cli/memory.h"
#include "cli/system.h"

#include <fcntl.h>
#include <pbenc/compression.h>
#include <sys/mman.h>
#include <unistd.h>

static bool write_file(const char *path, const char *text, size_t size) {
  const int fd = open(path, O_WRONLY | O_CREAT | O_TRUNC | O_CLOEXEC, 0666);
  if (fd < 0) {
    return false;
  }
  const bool written = cli_write(fd, text, size);
  return close(fd) == 0 && written;
}

bool unpack_file(const char *from, const char *to, size_t most_bytes) {
  /* Only the pages that get filled take memory. */
  char *text = mmap(NULL, most_bytes, PROT_READ | PROT_WRITE,
                    MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE, -1, 0);
  if (text == MAP_FAILED) {
    return false;
  }
  size_t size = 0;
  pbe_context *context = cli_checked(pbe_create());
  const bool whole = pbe_peek(context, from, text, most_bytes, &size) == PBE_OK &&
                     size < most_bytes && write_file(to, text, size);
  pbe_destroy(context);
  munmap(text, most_bytes);
  return whole;
}
