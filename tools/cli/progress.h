/* The progress bar. It shows on standard error, on a terminal, once the work has taken a
 * second, and estimates the time left. There is one at a time. */
#ifndef CLI_PROGRESS_H
#define CLI_PROGRESS_H

#include <stdint.h>

/* `label` must last while the bar is in use. */
void cli_progress_start(const char *label);

/* Cheap to call often. The estimate counts from the first update, so work that was done before
 * does not skew it. */
void cli_progress_update(uint64_t done, uint64_t total);

/* Takes the bar off the screen until the next update. Safe in a signal handler. */
void cli_progress_clear(void);

/* Seconds on a clock that never goes back. */
double cli_now(void);

#endif
