#include "cli/progress.h"

#include "cli/stop.h"

#include <inttypes.h>
#include <stdio.h>
#include <sys/ioctl.h>
#include <time.h>
#include <unistd.h>

enum { BAR_WIDTH = 24 };

static struct {
  const char *label; /* NULL where standard error is no terminal */
  double next_draw;
  double first_time; /* of the first update; 0 before it */
  uint64_t first_done;
  volatile sig_atomic_t shown;
} bar;

double cli_now(void) {
  struct timespec now;
  clock_gettime(CLOCK_MONOTONIC, &now);
  return (double)now.tv_sec + (double)now.tv_nsec * 1e-9;
}

void cli_progress_start(const char *label) {
  cli_progress_clear();
  bar.label = isatty(STDERR_FILENO) ? label : NULL;
  bar.next_draw = cli_now() + 1;
  bar.first_time = 0;
}

static void estimate(char *text, size_t size, double now, uint64_t done, uint64_t total) {
  if (done <= bar.first_done) {
    return;
  }
  const double pace = (now - bar.first_time) / (double)(done - bar.first_done);
  const uint64_t left = (uint64_t)(pace * (double)(total - done)) + 1;
  if (left < 60) {
    snprintf(text, size, ", about %" PRIu64 " s left", left);
  } else if (left < 3600) {
    snprintf(text, size, ", about %" PRIu64 " min %" PRIu64 " s left", left / 60, left % 60);
  } else {
    snprintf(text, size, ", about %" PRIu64 " h %" PRIu64 " min left", left / 3600, left / 60 % 60);
  }
}

static int terminal_width(void) {
  struct winsize size;
  return ioctl(STDERR_FILENO, TIOCGWINSZ, &size) == 0 && size.ws_col > 0 ? size.ws_col : 80;
}

static void draw(double now, uint64_t done, uint64_t total) {
  char left[64] = "";
  char line[256];
  const int filled = (int)((double)done / (double)total * BAR_WIDTH);
  estimate(left, sizeof left, now, done, total);
  snprintf(line, sizeof line, "%s [%-*.*s] %" PRIu64 "/%" PRIu64 "%s", bar.label, BAR_WIDTH, filled,
           "########################", done, total, left);
  bar.shown = true;
  fprintf(stderr, "\r%.*s\033[K", terminal_width() - 1, line);
}

void cli_progress_update(uint64_t done, uint64_t total) {
  if (bar.label == NULL) {
    return;
  }
  const double now = cli_now();
  if (bar.first_time == 0) {
    bar.first_time = now;
    bar.first_done = done;
  }
  if (done >= total) {
    cli_progress_clear();
  } else if (now >= bar.next_draw) {
    bar.next_draw = now + 0.1;
    draw(now, done, total);
  }
}

void cli_progress_clear(void) {
  static const char erase[] = "\r\033[K";
  if (bar.shown) {
    bar.shown = false;
    cli_write(STDERR_FILENO, erase, sizeof erase - 1);
  }
}
