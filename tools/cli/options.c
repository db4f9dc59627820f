/* The table of the options that commands share, and the look-up of what a user has set. */
#include "cli/options.h"

#include "cli/values.h"

#include <errno.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

static const cli_option shared_options[] = {
    {"output", "OUT", "write to this file, which is replaced only once it is complete",
     .letter = 'o', .type = CLI_TEXT},
    {"json", NULL, "print JSON", .type = CLI_FLAG},
    {"policy", "FILE", "this policy, or a shipped one by name: default, paper, smallest, strongest",
     .type = CLI_TEXT},
    {"encoder", "A[,B...]", "for every weighted constraint, the first of these encoders that fits",
     .type = CLI_TEXT},
    {"cardinality", "A[,B...]", "the same for cardinality constraints", .type = CLI_TEXT},
    {"amo", "A[,B...]", "the same for at-most-one constraints", .type = CLI_TEXT},
    {"set", "ENCODER.OPTION=VALUE",
     "set an encoder's option, or a key of 'presolve', 'optimise' or 'budget'; may be repeated",
     .type = CLI_TEXT},
    {"plugin", "PATH", "load this shared object or folder too; may be repeated", .type = CLI_TEXT},
    {"max-clauses", "N", "the budget for each constraint", .least = 1, .type = CLI_COUNT},
    {"bound", "K",
     "decide whether the objective or cost can be at most K (at least K under 'max:')",
     .type = CLI_VALUE},
    {"from", "FORMAT", "'cnf' or 'wcnf': how to read a DIMACS file that has no 'p' line",
     .words = "cnf wcnf", .type = CLI_CHOICE},
    {"strict", NULL, "refuse input that would draw a warning", .type = CLI_FLAG},
    {"time-limit", "SECONDS", "the limit on a run's wall time", .type = CLI_SECONDS},
    {"memory-limit", "MB", "the limit on a run's memory", .least = 1, .type = CLI_COUNT},
    {"threads", "N",
     "encode on N threads, to the same clauses; 0 is one for each core, the default of 'encode'",
     .type = CLI_COUNT},
    {"proof", "FILE", "write a proof for the checker VeriPB to this file", .type = CLI_TEXT},
    {"strategy", "NAME", "how to search for an optimum: mixed, cores, up or down",
     .type = CLI_TEXT},
    {"solver", "NAME-OR-PATH",
     "'cadical' (the default), a program such as kissat, or an IPASIR library", .type = CLI_TEXT},
    {"solver-option", "OPTION",
     "NAME=VALUE or a preset (sat, unsat, plain, default) of CaDiCaL, or an argument of the "
     "program; may be repeated",
     .type = CLI_TEXT},
    {0}};

static const cli_option help_option = {"help", NULL, "print this help", .letter = 'h',
                                       .type = CLI_FLAG};

static bool made_of(const char *text, const char *letters) {
  return text[0] != '\0' && text[strspn(text, letters)] == '\0';
}

bool cli_is_integer(const char *text) {
  return made_of(text + (text[0] == '-' || text[0] == '+'), "0123456789");
}

bool cli_parse_count(const char *text, uint64_t *count) {
  errno = 0;
  *count = strtoull(text, NULL, 10);
  return errno == 0 && text[0] != '-' && cli_is_integer(text);
}

static bool parse_seconds(const char *text, double *seconds) {
  char *end = NULL;
  *seconds = strtod(text, &end);
  return made_of(text, "0123456789.eE+-") && *end == '\0' && isfinite(*seconds) && *seconds > 0;
}

const cli_option *cli_option_at(const cli_command *command, size_t index) {
  for (const cli_option *own = command->options; own != NULL && own->name != NULL; own++) {
    if (index-- == 0) {
      return own;
    }
  }
  for (const cli_option *shared = shared_options; shared->name != NULL; shared++) {
    if (text_has_word(command->shared, shared->name) && index-- == 0) {
      return shared;
    }
  }
  return index == 0 ? &help_option : NULL;
}

bool cli_option_takes(const cli_option *option, const char *value) {
  uint64_t count = 0;
  switch (option->type) {
  case CLI_COUNT:
    return cli_parse_count(value, &count) && count >= option->least;
  case CLI_VALUE:
    return value_is_valid(value);
  case CLI_CHOICE:
    return text_has_word(option->words, value);
  case CLI_SECONDS:
    return parse_seconds(value, &(double){0});
  default:
    return *value != '\0';
  }
}

void cli_add_setting(cli_args *args, const char *name, const char *value) {
  CLI_PUSH(args->settings, (cli_setting){name, value});
}

void cli_add_settings(cli_args *args, const cli_args *more) {
  for (size_t i = 0; i < more->settings.size; i++) {
    CLI_PUSH(args->settings, more->settings.data[i]);
  }
}

void cli_settings_to_words(texts *words, const cli_args *args) {
  for (size_t i = 0; i < args->settings.size; i++) {
    const cli_setting setting = args->settings.data[i];
    CLI_PUSH(*words,
             arena_format("--%s%s%s", setting.name, *setting.value ? "=" : "", setting.value));
  }
}

const char *cli_next(const cli_args *args, const char *name, size_t *cursor) {
  while (*cursor < args->settings.size) {
    const cli_setting *setting = &args->settings.data[(*cursor)++];
    if (strcmp(setting->name, name) == 0) {
      return setting->value;
    }
  }
  return NULL;
}

texts cli_list(const cli_args *args, const char *name, const char *separators) {
  texts all = {0};
  size_t cursor = 0;
  for (const char *value; (value = cli_next(args, name, &cursor)) != NULL;) {
    const texts pieces = text_split(value, separators, false);
    for (size_t i = 0; i < pieces.size; i++) {
      CLI_PUSH(all, pieces.data[i]);
    }
  }
  return all;
}

const char *cli_text(const cli_args *args, const char *name, const char *fallback) {
  size_t cursor = 0;
  for (const char *value; (value = cli_next(args, name, &cursor)) != NULL;) {
    fallback = value;
  }
  return fallback;
}

bool cli_flag(const cli_args *args, const char *name) { return cli_text(args, name, NULL) != NULL; }

uint64_t cli_count(const cli_args *args, const char *name, uint64_t fallback) {
  uint64_t count = 0;
  return cli_parse_count(cli_text(args, name, ""), &count) ? count : fallback;
}

double cli_seconds(const cli_args *args, const char *name, double fallback) {
  double seconds = 0;
  return parse_seconds(cli_text(args, name, ""), &seconds) ? seconds : fallback;
}
