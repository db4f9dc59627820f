/* Commands and their options. One description feeds both parsing and help:
 *
 *   static const cli_option options[] = {
 *       {"jobs", "N", "runs at once", .type = CLI_COUNT, .letter = 'j'},
 *       {0}};
 *   const cli_command cli_mine_command = {
 *       .name = "mine", .operands = "FILE",
 *       .summary = "do my thing", .examples = "pbenc mine a.opb -j 2\n",
 *       .shared = CLI_POLICY_OPTIONS " json", .options = options, .run = run};
 *
 * and a place in the table of main.c. Options and operands come in any order, as `--name VALUE`,
 * `--name=VALUE` or `-j VALUE`; `--` ends the options. */
#ifndef TOOLS_CLI_OPTIONS_H
#define TOOLS_CLI_OPTIONS_H

#include "cli/text.h"

/* A value that is not of its type is wrong usage, found before the command runs. */
typedef enum cli_type {
  CLI_FLAG,
  CLI_TEXT,
  CLI_COUNT,  /* a whole number from 0, below 2^64 */
  CLI_VALUE,  /* see cli/values.h; read it as text */
  CLI_CHOICE, /* one of the option's `words` */
  CLI_SECONDS /* above 0; fractions are fine */
} cli_type;

typedef struct cli_option {
  const char *name;  /* without the dashes */
  const char *value; /* its word in the help; NULL for a flag, "[=N]" if it may be left out */
  const char *help;
  uint64_t least;    /* of a CLI_COUNT */
  const char *words; /* of a CLI_CHOICE, with blanks between */
  cli_type type;
  char letter; /* or 0 */
} cli_option;

typedef struct cli_args cli_args;

typedef struct cli_command {
  const char *name;
  const char *operands;      /* a word for each; "FILE..." is one or more, "[FILE...]" any number */
  const char *summary;       /* a short line; NULL keeps the command out of the help */
  const char *details;       /* paragraphs, which the help wraps */
  const char *examples;      /* lines; the first also shows in the program's help */
  const char *shared;        /* the names that it takes from the table in options.c; or NULL */
  const cli_option *options; /* its own, ended by {0}; may be NULL */
  int (*run)(const cli_args *args); /* returns the exit code */
} cli_command;

/* For `shared`: what cli/setup.h looks at. The table also has "json",
 * "output" (-o), "threads", "proof", "strategy", "solver" and "solver-option". */
#define CLI_POLICY_OPTIONS "policy encoder cardinality amo set plugin max-clauses"
#define CLI_PROBLEM_OPTIONS CLI_POLICY_OPTIONS " bound from strict time-limit memory-limit"

typedef struct cli_setting {
  const char *name;
  const char *value; /* "" for a flag */
} cli_setting;

struct cli_args {
  const cli_command *command;
  texts operands;
  CLI_VEC(cli_setting) settings; /* in the order given */
};

/* The command's own options, then its shared ones, then --help; NULL past the last. */
const cli_option *cli_option_at(const cli_command *command, size_t index);

/* Whether `value` is of the option's type and within its range. */
bool cli_option_takes(const cli_option *option, const char *value);

/* The two strings must last as long as `args`. */
void cli_add_setting(cli_args *args, const char *name, const char *value);
void cli_add_settings(cli_args *args, const cli_args *more);

/* Appends the settings to a command line, each as one word: "--name=value" or "--flag". */
void cli_settings_to_words(texts *words, const cli_args *args);

/* The last value given, or else `fallback`. */
bool cli_flag(const cli_args *args, const char *name);
const char *cli_text(const cli_args *args, const char *name, const char *fallback);
uint64_t cli_count(const cli_args *args, const char *name, uint64_t fallback);
double cli_seconds(const cli_args *args, const char *name, double fallback);

/* Each value of a repeated option in turn, then NULL. Start `*cursor` at 0. */
const char *cli_next(const cli_args *args, const char *name, size_t *cursor);

/* The pieces of all values of a repeated option, cut at each of `separators`. */
texts cli_list(const cli_args *args, const char *name, const char *separators);

/* The parser's own tests, for values that come from elsewhere. */
bool cli_parse_count(const char *text, uint64_t *count);
bool cli_is_integer(const char *text);

#endif
