/* The pbenc program: finds the command, parses its options and runs it. */
#include "cli/help.h"
#include "cli/nearest.h"
#include "cli/parse.h"

#include <fcntl.h>
#include <jansson.h>
#include <malloc.h>
#include <signal.h>
#include <string.h>
#include <unistd.h>

extern const cli_command cli_encode_command, cli_solve_command, cli_verify_command,
    cli_explain_command, cli_show_command, cli_plugins_command, cli_new_command, cli_check_command,
    cli_bench_command, cli_bench_run_command, cli_report_command, cli_tune_command,
    cli_generate_command;

/* In the order of the help. */
static const cli_command *const commands[] = {&cli_encode_command,   &cli_solve_command,
                                              &cli_verify_command,   &cli_explain_command,
                                              &cli_show_command,     &cli_plugins_command,
                                              &cli_new_command,      &cli_check_command,
                                              &cli_bench_command,    &cli_bench_run_command,
                                              &cli_report_command,   &cli_tune_command,
                                              &cli_generate_command, NULL};

/* Reports wrong usage where it returns NULL. */
static const cli_command *find_command(const char *name) {
  cli_nearest nearest = {.word = name};
  for (const cli_command *const *command = commands; *command != NULL; command++) {
    if (strcmp((*command)->name, name) == 0) {
      return *command;
    }
    if ((*command)->summary != NULL) {
      cli_nearest_offer(&nearest, (*command)->name);
    }
  }
  cli_nearest_offer(&nearest, "--help");
  cli_nearest_offer(&nearest, "--version");
  if (nearest.best != NULL) {
    cli_usage_error(NULL, "unknown command '%s'; did you mean '%s'?", name, nearest.best);
  } else {
    cli_usage_error(NULL, "unknown command '%s'; a command such as 'solve' comes first", name);
  }
  return NULL;
}

static int run_command(const char *name, int count, char *const *words, bool help) {
  const cli_command *command = find_command(name);
  if (command == NULL) {
    return CLI_USAGE;
  }
  cli_args args = {0};
  int code = help ? CLI_OK : cli_parse(command, count, words, &args);
  if (code == CLI_OK && (help || cli_flag(&args, "help"))) {
    cli_command_help(command);
  } else if (code == CLI_OK) {
    code = command->run(&args);
  }
  return code;
}

static int dispatch(int argc, char *const *argv) {
  if (argc < 2) {
    return cli_usage_error(NULL, "a command is needed, as in 'pbenc solve problem.opb'");
  }
  const char *first = argv[1];
  if (strcmp(first, "--version") == 0) {
    printf("pbenc %s\n", pbe_version());
    return CLI_OK;
  }
  const bool help =
      strcmp(first, "--help") == 0 || strcmp(first, "-h") == 0 || strcmp(first, "help") == 0;
  if (help && argc == 2) {
    cli_program_help(commands);
    return CLI_OK;
  }
  return run_command(argv[1 + help], argc - 2, argv + 2, help);
}

/* Each constraint takes and frees its scratch memory. By default malloc hands that back to the
 * kernel every time, and the page faults cost up to a third of an encoding. Larger blocks get
 * mappings of their own, which can have huge pages and grow without a copy. */
static void keep_freed_memory(void) {
  mallopt(M_MMAP_THRESHOLD, 1 << 20);
  mallopt(M_TRIM_THRESHOLD, 16 << 20);
}

/* An output file would otherwise get the number of a closed standard error, and the messages
 * with it. Opened the wrong way round, the stream still fails when used. */
static void fill_closed_streams(void) {
  for (int fd = STDIN_FILENO; fd <= STDERR_FILENO; fd++) {
    if (fcntl(fd, F_GETFD) < 0) {
      open("/dev/null", fd == STDIN_FILENO ? O_WRONLY : O_RDONLY);
    }
  }
}

int main(int argc, char **argv) {
  fill_closed_streams();
  keep_freed_memory();
  signal(SIGXFSZ, SIG_IGN); /* a file past `ulimit -f` is then an error like a full disk */
  json_set_alloc_funcs(cli_malloc, free);
  const int code = cli_flush(dispatch(argc, argv));
  arena_release();
  return code;
}
