/* A line is the byte 'a' or 'd', then for each literal 2 * variable + sign in groups of 7 bits from
 * the lowest, and a zero byte. */
#include "drat.h"

#include "util/vec.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <unistd.h>

FILE *pbe_drat_create(void) {
  const char *folder = getenv("TMPDIR");
  char path[PATH_MAX];
  snprintf(path, sizeof path, "%s/pbenc-XXXXXX",
           folder != NULL && *folder != '\0' ? folder : "/tmp");
  const int fd = mkostemp(path, O_CLOEXEC);
  if (fd < 0) {
    return NULL;
  }
  unlink(path);
  FILE *file = fdopen(fd, "w+");
  if (file == NULL) {
    close(fd);
  }
  return file;
}

static int32_t read_literal(FILE *file) {
  uint32_t code = 0;
  int byte = 0x80;
  for (uint32_t shift = 0; shift < 32 && byte >= 0x80; shift += 7) {
    byte = getc_unlocked(file);
    code |= byte == EOF ? 0 : (uint32_t)(byte & 0x7f) << shift;
  }
  return code % 2 == 0 ? (int32_t)(code / 2) : -(int32_t)(code / 2);
}

bool pbe_drat_drain(FILE *file, bool with_deletions, pbe_trace_fn *on_clause, void *user) {
  if (ftello(file) == 0) {
    return !ferror(file);
  }
  bool ok = fflush(file) == 0 && !ferror(file) && fseek(file, 0, SEEK_SET) == 0;
  PBE_VEC(int32_t) clause = {0};
  for (int kind; ok && (kind = getc_unlocked(file)) != EOF;) {
    clause.size = 0;
    for (int32_t lit; ok && (lit = read_literal(file)) != 0;) {
      ok = PBE_PUSH(clause, lit);
      errno = ok ? errno : ENOMEM;
    }
    if (ok && (kind == 'a' || with_deletions)) {
      on_clause(user, kind == 'a' ? PBE_TRACE_DERIVED : PBE_TRACE_DELETED, clause.data,
                clause.size);
    }
  }
  PBE_VEC_FREE(clause);
  return ok && !ferror(file) && fseek(file, 0, SEEK_SET) == 0 && ftruncate(fileno(file), 0) == 0;
}
