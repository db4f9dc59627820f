/* The experiment file. Its keys are the command's options, with `_` for `-`. */
#include "bench/experiment.h"

#include "bench/task.h"
#include "cli/nearest.h"

#include <ctype.h>
#include <ini.h>
#include <string.h>
#include <strings.h>

static const cli_option files_key = {"files", .type = CLI_TEXT};

static const cli_command contender_keys = {
    .shared = TASK_SETUP_OPTIONS,
    .options = (const cli_option[]){{"command", .type = CLI_TEXT}, {0}}};

static const cli_command generate_keys = {
    .options = (const cli_option[]){{"family", .type = CLI_TEXT},
                                    {"answers", .type = CLI_TEXT},
                                    {"seeds", .type = CLI_COUNT, .least = 1},
                                    {"size", .type = CLI_COUNT, .least = 1},
                                    {0}}};

typedef struct reader {
  experiment *wanted;
  const char *path;
  char *rest; /* of the text */
  char *line; /* whole, which inih would cut at 198 characters and at " ;" */
  int number;
  const cli_command *keys; /* of the section, or NULL before the first */
  section *part;           /* NULL in [experiment] */
  bool failed;
} reader;

static const char *place(const reader *file) {
  return pool_format(file->wanted->memory, "%s:%d", file->path, file->number);
}

static void refuse(reader *file, const char *why) {
  cli_error("%s: %s", place(file), why);
  file->failed = true;
}

/* inih does not report a section without keys, so the reader opens them all. */
static void open_section(reader *file) {
  experiment *wanted = file->wanted;
  const texts words =
      text_split(wanted->memory,
                 pool_format(wanted->memory, "%.*s", (int)strcspn(file->line, "]"), file->line),
                 "[ \t", false);
  const bool named = words.count == 2 && !strchr(words.items[1], '/');
  sections *list = NULL;
  if (words.count == 1 && strcasecmp(words.items[0], "experiment") == 0) {
    file->keys = wanted->args.command;
  } else if (named && strcasecmp(words.items[0], "contender") == 0) {
    file->keys = &contender_keys;
    list = &wanted->declared;
  } else if (named && strcasecmp(words.items[0], "generate") == 0) {
    file->keys = &generate_keys;
    list = &wanted->generated;
  } else {
    refuse(file, "the sections of an experiment are [experiment], [contender NAME] and "
                 "[generate NAME]; for a policy use --policy or --policies");
  }
  for (size_t i = 0; list && i < list->count; i++) {
    if (strcmp(list->items[i].name, words.items[1]) == 0) {
      refuse(file, pool_format(wanted->memory, "%s has that name already", list->items[i].place));
    }
  }
  file->part = list ? POOL_PUSH(wanted->memory, list) : NULL;
  if (list) {
    *file->part = (section){.name = words.items[1], .place = place(file)};
  }
}

static char *next_line(char *buffer, int size, void *user) {
  reader *file = user;
  if (!file->rest || file->failed) {
    return NULL;
  }
  file->line = text_trim(strsep(&file->rest, "\n"));
  file->number++;
  if (*file->line == '[') {
    open_section(file);
  }
  snprintf(buffer, (size_t)size, "%.*s\n", size - 3, file->line);
  return buffer;
}

static const cli_option *find_key(reader *file, const char *key) {
  char *name = pool_format(file->wanted->memory, "%s", key);
  for (char *at = name; *at; at++) {
    *at = (char)(*at == '_' ? '-' : tolower((unsigned char)*at));
  }
  cli_nearest nearest = {.word = name};
  const cli_option *option = file->part ? NULL : &files_key;
  for (size_t i = 0; option || (option = cli_option_at(file->keys, i++)); option = NULL) {
    if (strcmp(option->name, name) == 0 && strcmp(name, "help") != 0) {
      return option;
    }
    cli_nearest_offer(&nearest, option->name);
  }
  char *hint = pool_format(file->wanted->memory, "%s", nearest.best ? nearest.best : "");
  for (char *at = strchr(hint, '-'); at; at = strchr(at, '-')) {
    *at = '_';
  }
  refuse(file, *hint ? pool_format(file->wanted->memory, "unknown key '%s'; did you mean '%s'?",
                                   key, hint)
                     : pool_format(file->wanted->memory, "unknown key '%s'", key));
  return NULL;
}

/* What the key needs, if the value is not that. */
static const char *lacking(const cli_option *option, const char *value) {
  uint64_t count = 0;
  double seconds = 0;
  switch (option->type) {
  case CLI_FLAG:
    return strcasecmp(value, "on") == 0 || strcasecmp(value, "off") == 0 ? NULL : "'on' or 'off'";
  case CLI_COUNT:
    return cli_parse_count(value, &count) && count >= option->least ? NULL
                                                                    : "a whole number above 0";
  case CLI_SECONDS:
    return cli_parse_seconds(value, &seconds) ? NULL : "a number of seconds above 0";
  default:
    return *value ? NULL : "a value";
  }
}

/* Paths are relative to the file; a shipped policy's or the built-in solver's name is none. */
static const char *locate(const reader *file, const char *key, const char *value) {
  const bool always = strcmp(key, "files") == 0 || strcmp(key, "plugin") == 0;
  const bool maybe =
      strcmp(key, "policy") == 0 || strcmp(key, "policies") == 0 || strcmp(key, "solver") == 0;
  char *name = pool_format(file->wanted->memory, "%.*s", (int)strcspn(value, "+"), value);
  return always || (maybe && strpbrk(name, "./"))
             ? experiment_resolve(file->wanted->memory, file->path, value)
             : value;
}

static void store(reader *file, const cli_option *option, const char *value) {
  experiment *wanted = file->wanted;
  value = locate(file, option->name, value);
  if (file->part) {
    words_add(wanted->memory, &file->part->words, option->name, value);
  } else if (option == &files_key) {
    *POOL_PUSH(wanted->memory, &wanted->inputs) = value;
  } else if (option->type != CLI_FLAG || strcasecmp(value, "on") == 0) {
    CLI_PUSH(wanted->args.settings, (cli_setting){option, value});
  }
}

static int take_key(void *user, const char *section_name, const char *key, const char *cut) {
  (void)section_name, (void)cut;
  reader *file = user;
  if (!file->keys) {
    refuse(file, "a key comes before the first section; begin with [experiment]");
    return 1;
  }
  const cli_option *option = find_key(file, key);
  if (!option) {
    return 1;
  }
  char *value = strpbrk(file->line, "=:") + 1;
  for (char *at = value; strcmp(option->name, "command") != 0 && (at = strchr(at, ';')); at++) {
    if (isspace((unsigned char)at[-1])) {
      *at = '\0';
      break;
    }
  }
  value = text_trim(value);
  const char *needed = lacking(option, value);
  if (needed) {
    refuse(file, pool_format(file->wanted->memory, "'%s' needs %s, not '%s'", key, needed, value));
    return 1;
  }
  const bool is_list = option == &files_key || strcmp(option->name, "policies") == 0;
  const texts values = text_split(file->wanted->memory, value, is_list ? "," : "", false);
  for (size_t i = 0; i < values.count; i++) {
    store(file, option, values.items[i]);
  }
  return 1;
}

int experiment_read(experiment *wanted, const char *path) {
  reader file = {wanted, path, .rest = text_read(wanted->memory, path)};
  if (!file.rest) {
    return CLI_ERROR;
  }
  const int wrong_line = ini_parse_stream(next_line, &file, take_key, &file);
  if (wrong_line != 0 && !file.failed) {
    file.number = wrong_line;
    refuse(&file, "expected '[section]' or 'key = value'");
  }
  return file.failed ? CLI_ERROR : CLI_OK;
}
