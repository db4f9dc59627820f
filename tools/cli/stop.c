#include "cli/stop.h"

#include "cli/memory.h"
#include "cli/output.h"
#include "cli/progress.h"

#include <dlfcn.h>
#include <errno.h>
#include <gmp.h>
#include <poll.h>
#include <string.h>
#include <sys/resource.h>
#include <sys/time.h>
#include <unistd.h>

static void (*stop_handler)(int cause);
static bool memory_limited;

bool cli_write(int fd, const char *text, size_t size) {
  while (size > 0) {
    const ssize_t written = write(fd, text, size);
    if (written >= 0) {
      text += written;
      size -= (size_t)written;
    } else if (errno == EAGAIN) {
      poll(&(struct pollfd){.fd = fd, .events = POLLOUT}, 1, -1);
    } else if (errno != EINTR) {
      return false;
    }
  }
  return true;
}

sigset_t cli_hold_signals(void) {
  sigset_t all;
  sigset_t before;
  sigfillset(&all);
  sigprocmask(SIG_BLOCK, &all, &before);
  return before;
}

void cli_release_signals(const sigset_t *before) { sigprocmask(SIG_SETMASK, before, NULL); }

static void unblock(int number) {
  sigset_t one;
  sigemptyset(&one);
  sigaddset(&one, number);
  sigprocmask(SIG_UNBLOCK, &one, NULL);
}

void cli_report_stop(int cause) {
  const char *text = "";
  if (cause == CLI_STOP_TIME) {
    text = "pbenc: the time limit is reached; raise --time-limit\n";
  } else if (cause == CLI_STOP_MEMORY) {
    text = memory_limited ? "pbenc: out of memory; raise --memory-limit or try --policy smallest\n"
                          : "pbenc: out of memory\n";
  }
  cli_write(STDERR_FILENO, text, strlen(text));
}

void cli_stop(int cause) {
  cli_hold_signals();
  cli_progress_clear();
  cli_output_remove_unfinished();
  if (stop_handler != NULL) {
    stop_handler(cause);
  }
  if (cause != CLI_STOP_TIME && cause != CLI_STOP_MEMORY) {
    signal(cause, SIG_DFL);
    unblock(cause);
    raise(cause);
  }
  cli_report_stop(cause);
  _exit(CLI_ERROR);
}

void cli_on_stop(void (*handler)(int cause)) { stop_handler = handler; }

static void catch_signal(int number) {
  struct sigaction action = {.sa_handler = cli_stop};
  sigfillset(&action.sa_mask);
  sigaction(number, &action, NULL);
}

void cli_catch_signals(void) {
  static const int numbers[] = {SIGINT, SIGTERM, SIGHUP, SIGQUIT, SIGPIPE, SIGXCPU, SIGALRM};
  for (size_t i = 0; i < sizeof numbers / sizeof *numbers; i++) {
    struct sigaction present;
    if (sigaction(numbers[i], NULL, &present) == 0 && present.sa_handler == SIG_DFL) {
      catch_signal(numbers[i]);
    }
  }
}

static void limit_time(double seconds) {
  const double longest = 1e9;
  const int64_t micro = (int64_t)((seconds < longest ? seconds : longest) * 1e6) + 1;
  const struct itimerval timer = {.it_value = {micro / 1000000, micro % 1000000}};
  catch_signal(SIGALRM);
  unblock(SIGALRM);
  setitimer(ITIMER_REAL, &timer, NULL);
}

/* RLIMIT_DATA, unlike RLIMIT_AS, leaves out the code of shared libraries. */
static void limit_memory(uint64_t megabytes) {
  struct rlimit limit;
  if (getrlimit(RLIMIT_DATA, &limit) == 0 && megabytes < limit.rlim_cur >> 20) {
    limit.rlim_cur = megabytes << 20;
    memory_limited = setrlimit(RLIMIT_DATA, &limit) == 0;
  }
}

static void *gmp_allocate(size_t size) { return cli_checked(malloc(size)); }

static void *gmp_reallocate(void *block, size_t old_size, size_t size) {
  (void)old_size;
  return cli_checked(realloc(block, size));
}

/* C cannot catch std::bad_alloc, so std::set_new_handler is called by its linker name. */
static void catch_failed_new(void) {
  void *symbol = dlsym(RTLD_DEFAULT, "_ZSt15set_new_handlerPFvvE");
  if (symbol != NULL) {
    void (*(*set_new_handler)(void (*)(void)))(void);
    memcpy(&set_new_handler, &symbol, sizeof symbol);
    set_new_handler(cli_out_of_memory);
  }
}

void cli_set_limits(double seconds, uint64_t megabytes) {
  mp_set_memory_functions(gmp_allocate, gmp_reallocate, NULL);
  catch_failed_new();
  if (megabytes > 0) {
    limit_memory(megabytes);
  }
  if (seconds > 0) {
    limit_time(seconds);
  }
}
