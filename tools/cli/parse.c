/* Turns the words of a command line into cli_args. getopt_long is not used because it accepts
 * abbreviations, which every later option could break. */
#include "cli/parse.h"

#include "cli/nearest.h"

#include <inttypes.h>
#include <string.h>

/* `word` is "--name", "--name=value", "-x" or "-xvalue". */
static const cli_option *find_option(const cli_command *command, const char *word,
                                     const char **attached) {
  const bool is_long = word[1] == '-';
  const size_t length = is_long ? strcspn(word, "=") : 2;
  *attached = word[length] == '\0' ? NULL : word + length + is_long;
  const cli_option *option = NULL;
  for (size_t i = 0; (option = cli_option_at(command, i)) != NULL; i++) {
    const bool named =
        strlen(option->name) == length - 2 && memcmp(option->name, word + 2, length - 2) == 0;
    if (is_long ? named : option->letter == word[1]) {
      break;
    }
  }
  return option;
}

static int unknown_option(const cli_command *command, const char *word) {
  char *given = arena_format("%.*s", (int)strcspn(word, "="), word);
  cli_nearest nearest = {.word = given + strspn(given, "-")};
  const cli_option *option = NULL;
  for (size_t i = 0; (option = cli_option_at(command, i)) != NULL; i++) {
    cli_nearest_offer(&nearest, option->name);
  }
  if (nearest.best != NULL) {
    cli_usage_error(command->name, "%s has no option '%s'; did you mean '--%s'?", command->name,
                    given, nearest.best);
  } else {
    cli_usage_error(command->name, "%s has no option '%s'", command->name, given);
  }
  return CLI_USAGE;
}

static int check_value(const char *command, const cli_option *option, const char *value) {
  if (cli_option_takes(option, value)) {
    return CLI_OK;
  }
  const char *needed =
      option->type == CLI_VALUE    ? "an integer, or a value as an 'o' line shows it"
      : option->type == CLI_CHOICE ? arena_format("one of: %s", option->words)
      : option->type == CLI_SECONDS
          ? "a number of seconds above 0"
          : arena_format("a whole number from %" PRIu64 " and below 2^64", option->least);
  return cli_usage_error(command, "--%s needs %s, not '%s'", option->name, needed, value);
}

/* Takes the option at words[*at], and moves `at` to its value if that is a word of its own. */
static int parse_option(cli_args *args, int count, char *const *words, int *at) {
  const char *command = args->command->name;
  const char *word = words[*at];
  const char *value = NULL;
  const cli_option *option = find_option(args->command, word, &value);
  if (option == NULL || (option->type == CLI_FLAG && value != NULL && word[1] != '-')) {
    return unknown_option(args->command, word);
  }
  if (option->type == CLI_FLAG) {
    cli_add_setting(args, option->name, "");
    return value == NULL ? CLI_OK : cli_usage_error(command, "--%s takes no value", option->name);
  }
  const bool optional = option->value[0] == '[';
  if (optional && value == NULL) {
    cli_add_setting(args, option->name, "");
    return CLI_OK;
  }
  if (value == NULL && *at + 1 < count && strncmp(words[*at + 1], "--", 2) != 0) {
    value = words[++*at];
  }
  if (value == NULL || (value[0] == '\0' && !optional)) {
    return cli_usage_error(command, "--%s needs a value: --%s %s", option->name, option->name,
                           option->value);
  }
  cli_add_setting(args, option->name, value);
  return check_value(command, option, value);
}

/* For someone who has written `--all 5`. */
static const char *hint_at_equals(const cli_args *args) {
  const cli_option *option = NULL;
  for (size_t i = 0; (option = cli_option_at(args->command, i)) != NULL; i++) {
    if (option->type != CLI_FLAG && *cli_text(args, option->name, "absent") == '\0') {
      return arena_format("; a value for --%s follows an '='", option->name);
    }
  }
  return "";
}

static int check_operands(const cli_args *args) {
  const cli_command *command = args->command;
  const size_t expected = text_split(command->operands, " ", false).size;
  if (args->operands.size < expected && command->operands[0] != '[') {
    return cli_usage_error(command->name, "%s needs %s", command->name, command->operands);
  }
  if (args->operands.size > expected && strstr(command->operands, "...") == NULL) {
    return cli_usage_error(command->name, "'%s' is one argument too many for %s%s",
                           args->operands.data[expected], command->name, hint_at_equals(args));
  }
  return CLI_OK;
}

/* A constraint such as "-2 a + b >= 0" begins with a dash too. */
static bool is_operand(const cli_command *command, const char *word) {
  const char *value = NULL;
  return word[0] != '-' || word[1] == '\0' ||
         (word[1] != '-' && strpbrk(word, " +<>") != NULL &&
          find_option(command, word, &value) == NULL);
}

int cli_parse(const cli_command *command, int count, char *const *words, cli_args *args) {
  *args = (cli_args){.command = command};
  bool options_ended = false;
  for (int at = 0; at < count; at++) {
    if (options_ended || is_operand(command, words[at])) {
      CLI_PUSH(args->operands, words[at]);
    } else if (strcmp(words[at], "--") == 0) {
      options_ended = true;
    } else if (parse_option(args, count, words, &at) != CLI_OK) {
      return CLI_USAGE;
    }
  }
  return cli_flag(args, "help") ? CLI_OK : check_operands(args);
}
