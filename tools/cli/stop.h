/* Ending a run at once, from wherever it is: on a signal, at the time limit or out of memory.
 * Nothing is unwound, so it takes no time however large the solver has grown. */
#ifndef CLI_STOP_H
#define CLI_STOP_H

#include <signal.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* A cause is one of these or a signal's number. */
enum { CLI_STOP_MEMORY = -1, CLI_STOP_TIME = SIGALRM };

/* Removes unfinished output files and calls the handler, if there is one. Unless that exits,
 * the process then dies of the signal, or exits with a message and CLI_ERROR. */
_Noreturn void cli_stop(int cause);

/* The handler may run inside a signal handler. */
void cli_on_stop(void (*handler)(int cause));

/* Sends the signals that end a process to cli_stop, but for those that are ignored or have a
 * handler already. */
void cli_catch_signals(void);

/* Wall time from now, and heap in megabytes; 0 sets no limit. GMP and C++ code that run out of
 * memory end in cli_stop too, with or without a limit. */
void cli_set_limits(double seconds, uint64_t megabytes);

/* Holds all signals back between the two calls. */
sigset_t cli_hold_signals(void);
void cli_release_signals(const sigset_t *before);

/* Says on standard error why a run stops, unless the cause is a signal. */
void cli_report_stop(int cause);

/* Writes all of `text`; safe in a signal handler. */
bool cli_write(int fd, const char *text, size_t size);

#endif
