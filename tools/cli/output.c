/* Writes a file so that it appears whole or not at all.
 *
 * The bytes go to a temporary file in the target's folder, and rename(2) then puts that in the
 * target's place in one step. A reader sees the old file or the new one, and a run that fails
 * leaves the old one as it was. The file is not synced, so this holds against the end of the
 * process but not against a loss of power.
 *
 * Where the file system has O_TMPFILE, the temporary file has no name until it is complete, so
 * not even `kill -9` leaves it behind. Elsewhere it has a name from the start, and cli_stop
 * removes it. Signals are held while a name is given or taken, so cli_stop never misses one.
 *
 * Renaming would destroy a device, a pipe or a symbolic link. So the first two are written
 * directly, and a link is followed to the file that it names.
 *
 * A problem's header is filled in last, which a compressed stream does not allow. So its text
 * goes to a temporary file of its own, and is compressed from there once it is complete. */
#include "cli/output.h"

#include "cli/files.h"
#include "cli/memory.h"
#include "cli/stop.h"
#include "cli/system.h"
#include "cli/text.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <pbenc/compression.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

enum { MAX_LINKS = 40, MAX_NAME_TRIES = 1000 };

struct cli_output {
  FILE *stream;
  const char *path;      /* as given, for messages */
  const char *target;    /* with links followed; NULL if written directly */
  const char *temporary; /* NULL while the file has no name */
  pid_t owner;           /* a forked child must leave the file alone */
  cli_output *plain;     /* the text that is yet to be compressed, or NULL */
  cli_output *next;
};

static cli_output *outputs; /* all that were opened */

static void remove_temporaries(void) {
  for (const cli_output *output = outputs; output != NULL; output = output->next) {
    if (output->temporary != NULL && output->owner == getpid()) {
      unlink(output->temporary);
    }
  }
}

static bool is_standard(const char *path) { return path == NULL || strcmp(path, "-") == 0; }

/* The file that `path` leads to, which need not exist. NULL for one that is open already and
 * is named through its descriptor, as by /dev/stdout. */
static const char *follow_links(const char *path) {
  const char *current = path;
  for (int depth = 0; depth < MAX_LINKS; depth++) {
    char link[PATH_MAX];
    const ssize_t length = readlink(current, link, sizeof link - 1);
    if (length < 0) {
      break;
    }
    if (strncmp(current, "/proc/", 6) == 0 || strncmp(current, "/dev/fd/", 8) == 0) {
      return NULL;
    }
    link[length] = '\0';
    current = file_beside(current, link);
  }
  return current;
}

static int link_descriptor(int fd, const char *name) {
  char source[64];
  snprintf(source, sizeof source, "/proc/self/fd/%d", fd);
  return linkat(AT_FDCWD, source, AT_FDCWD, name, AT_SYMLINK_FOLLOW) == 0 ? fd : -1;
}

/* Gives a free temporary name to the nameless file `fd`, or if that is negative to a new file.
 * Returns the descriptor, or -1. */
static int name_temporary(cli_output *output, int fd) {
  for (int attempt = 0; attempt < MAX_NAME_TRIES; attempt++) {
    const char *path = file_beside(output->target,
                                   arena_format(".pbenc-%ld-%d.tmp", (long)output->owner, attempt));
    const int named = fd >= 0 ? link_descriptor(fd, path)
                              : open(path, O_RDWR | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
    if (named >= 0) {
      output->temporary = path;
      return named;
    }
    if (errno != EEXIST) {
      break;
    }
  }
  return -1;
}

static int open_temporary(cli_output *output) {
  const char *folder = file_beside(output->target, ".");
  int fd =
      access("/proc/self/fd", X_OK) == 0 ? open(folder, O_TMPFILE | O_RDWR | O_CLOEXEC, 0666) : -1;
  if (fd < 0) {
    cli_catch_signals();
    const sigset_t held = cli_hold_signals();
    fd = name_temporary(output, -1);
    cli_release_signals(&held);
  }
  return fd;
}

/* As far as this user and this file system allow. */
static void copy_permissions(int fd, const struct stat *old) {
  const bool same_group =
      fchown(fd, old->st_uid, old->st_gid) == 0 || fchown(fd, (uid_t)-1, old->st_gid) == 0;
  fchmod(fd, old->st_mode & (same_group ? 0777 : 0707));
}

static int open_descriptor(cli_output *output) {
  struct stat old;
  const bool exists = stat(output->path, &old) == 0;
  if (!exists && (errno != ENOENT || output->path[0] == '\0')) {
    return -1;
  }
  if (exists && !S_ISREG(old.st_mode)) {
    return open(output->path, O_WRONLY | O_CLOEXEC | O_NOCTTY);
  }
  output->target = follow_links(output->path);
  if (output->target == NULL) {
    return open(output->path, O_WRONLY | O_CLOEXEC | O_APPEND);
  }
  if (exists && access(output->target, W_OK) != 0) {
    return -1;
  }
  const int fd = open_temporary(output);
  if (exists && fd >= 0) {
    copy_permissions(fd, &old);
  }
  return fd;
}

static cli_output *new_output(void) {
  cli_output *output = arena_alloc(1, sizeof *output);
  cli_on_stop_clean_up(remove_temporaries);
  output->owner = getpid();
  output->next = outputs;
  outputs = output;
  return output;
}

cli_output *cli_output_open(const char *path) {
  cli_output *output = new_output();
  if (is_standard(path)) {
    output->stream = stdout;
    return output;
  }
  output->path = arena_copy(path);
  const int fd = open_descriptor(output);
  if (fd < 0) {
    cli_system_error(path, "write");
    cli_output_discard(output);
    return NULL;
  }
  output->stream = cli_checked(fdopen(fd, "w"));
  return output;
}

/* A device or a pipe has no folder that is sure to take a file. */
static const char *place_for_plain(const cli_output *output) {
  const char *folder = getenv("TMPDIR");
  return output->target != NULL
             ? output->target
             : arena_format("%s/", folder != NULL && folder[0] != '\0' ? folder : "/tmp");
}

static void warn_of_other_compression(const char *path) {
  const char *suffix = strrchr(path, '.');
  if (suffix != NULL && text_has_word(".zip .7z .lz4 .lz .Z .tgz", suffix)) {
    cli_note("%s: warning: the file is plain text; to compress it, end its name in .gz, .bz2, .xz "
             "or .zst",
             path);
  }
}

cli_output *cli_output_open_problem(const char *path) {
  cli_output *output = cli_output_open(path);
  if (output == NULL || is_standard(path)) {
    return output;
  }
  if (pbe_compression_suffix(path) == NULL) {
    warn_of_other_compression(path);
    return output;
  }
  output->plain = new_output();
  output->plain->target = place_for_plain(output);
  const int fd = open_temporary(output->plain);
  if (fd < 0) {
    cli_system_error(output->plain->target, "write");
    cli_output_discard(output);
    return NULL;
  }
  if (output->plain->temporary != NULL) {
    unlink(output->plain->temporary); /* it is never renamed, so it needs no name */
    output->plain->temporary = NULL;
  }
  output->plain->stream = cli_checked(fdopen(fd, "w"));
  return output;
}

FILE *cli_output_stream(const cli_output *output) {
  return output->plain != NULL ? output->plain->stream : output->stream;
}

static bool flush(FILE *stream) {
  errno = EIO; /* for a write that failed earlier */
  return fflush(stream) == 0 && !ferror(stream);
}

int cli_output_compress(cli_output *output) {
  if (output->plain == NULL) {
    return CLI_OK;
  }
  const int from = fileno(output->plain->stream);
  if (!flush(output->plain->stream) || lseek(from, 0, SEEK_SET) != 0) {
    return cli_system_error(output->path, "write");
  }
  pbe_context *context = cli_checked(pbe_create());
  const pbe_status status = pbe_compress(context, output->path, from, fileno(output->stream));
  if (status == PBE_ERROR_MEMORY) {
    cli_out_of_memory();
  }
  const int code = cli_status(context, status);
  pbe_destroy(context);
  cli_output_discard(output->plain);
  output->plain = NULL;
  return code;
}

static bool close_stream(cli_output *output) {
  FILE *stream = output->stream;
  output->stream = NULL;
  return stream == NULL || stream == stdout || fclose(stream) == 0;
}

static bool replace_target(cli_output *output) {
  const sigset_t held = cli_hold_signals();
  const bool done =
      (output->temporary != NULL || name_temporary(output, fileno(output->stream)) >= 0) &&
      close_stream(output) && rename(output->temporary, output->target) == 0;
  if (done) {
    output->temporary = NULL;
  }
  cli_release_signals(&held);
  return done;
}

static int complete(cli_output *output) {
  if (output->stream == stdout) {
    return cli_flush(CLI_OK);
  }
  const bool done = flush(output->stream) &&
                    (output->target != NULL ? replace_target(output) : close_stream(output));
  return done ? CLI_OK : cli_system_error(output->path, "write");
}

int cli_output_commit(cli_output *output) {
  const int code = cli_output_compress(output) == CLI_OK ? complete(output) : CLI_ERROR;
  cli_output_discard(output);
  return code;
}

void cli_output_discard(cli_output *output) {
  if (output->plain != NULL) {
    close_stream(output->plain);
  }
  close_stream(output);
  if (output->temporary != NULL) {
    unlink(output->temporary);
    output->temporary = NULL;
  }
}

static bool regular_file(const char *path, int standard_fd, struct stat *status) {
  return (is_standard(path) ? fstat(standard_fd, status) : stat(path, status)) == 0 &&
         S_ISREG(status->st_mode);
}

bool cli_outputs_collide(const char *path, const char *other) {
  struct stat x;
  struct stat y;
  if (!regular_file(path, STDOUT_FILENO, &x) || !regular_file(other, STDOUT_FILENO, &y)) {
    const char *a = is_standard(path) ? NULL : follow_links(path);
    const char *b = is_standard(other) ? NULL : follow_links(other);
    if (a == NULL || b == NULL || strcmp(basename(a), basename(b)) != 0 || access(a, F_OK) == 0 ||
        stat(file_beside(a, "."), &x) != 0 || stat(file_beside(b, "."), &y) != 0) {
      return false;
    }
  }
  return x.st_dev == y.st_dev && x.st_ino == y.st_ino;
}

bool cli_output_is_input(const char *output_path, const char *input_path) {
  struct stat out;
  struct stat in;
  return regular_file(output_path, STDOUT_FILENO, &out) &&
         regular_file(input_path, STDIN_FILENO, &in) && out.st_dev == in.st_dev &&
         out.st_ino == in.st_ino;
}
