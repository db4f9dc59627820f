#include "show/dot.h"

#include "cli/files.h"
#include "cli/system.h"

#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

#define INSTEAD "or write the source with -o FILE.dot"

/* Size alone does not tell how long a layout takes: a dense graph of 500 arrows may need minutes.
 */
enum { MOST_SECONDS = 30 };

const char *dot_text(const char *words) {
  static const char *const symbols[][2] = {
      {"<=", "≤"}, {">=", "≥"},   {"!=", "≠"},   {"->", "→"},    {"~", "¬"},    {"- ", "− "},
      {"&", "∧"},  {"<", "&lt;"}, {">", "&gt;"}, {"[", "&#91;"}, {"]", "&#93;"}};
  enum { COUNT = sizeof symbols / sizeof *symbols, LONGEST = 5 };
  char *text = arena_alloc(LONGEST * strlen(words) + 1, 1);
  for (char *end = text; *words != '\0';) {
    size_t i = 0;
    while (i < COUNT && strncmp(words, symbols[i][0], strlen(symbols[i][0])) != 0) {
      i++;
    }
    if (i == COUNT) {
      *end++ = *words++;
    } else {
      end = stpcpy(end, symbols[i][1]);
      words += strlen(symbols[i][0]);
    }
  }
  return text;
}

int dot_run(FILE *source, const char *format, FILE *out) {
  const char *program = file_find_program("dot");
  if (program == NULL) {
    return cli_error(
        "pbenc: drawing needs Graphviz's program 'dot'; install the package graphviz, " INSTEAD);
  }
  const char *option = arena_format("-T%s", format);
  const pid_t parent = getpid();
  const pid_t child = fork();
  if (child == 0) {
    cli_follow_parent(parent, SIGKILL);
    alarm(MOST_SECONDS);
    if (dup2(fileno(source), STDIN_FILENO) >= 0 && dup2(fileno(out), STDOUT_FILENO) >= 0) {
      execl(program, "dot", option, (char *)NULL);
    }
    _exit(127);
  }
  int status = -1;
  if (child < 0 || waitpid(child, &status, 0) < 0) {
    return cli_system_error(program, "run");
  }
  if (WIFSIGNALED(status) && WTERMSIG(status) == SIGALRM) {
    return cli_error(
        "pbenc: dot has found no layout in %d seconds; take a smaller constraint, " INSTEAD,
        MOST_SECONDS);
  }
  return status == 0
             ? CLI_OK
             : cli_error("pbenc: %s has failed; check the package graphviz, " INSTEAD, program);
}
