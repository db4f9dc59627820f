/* The experiment file. Its keys are the command's options, with `_` for `-`. */
#include "bench/experiment_file.h"

#include "bench/ini_file.h"
#include "bench/task.h"
#include "cli/files.h"
#include "cli/nearest.h"

#include <ctype.h>
#include <string.h>
#include <strings.h>
#include <unistd.h>

static const cli_option files_key = {"files", .type = CLI_TEXT};

static const cli_command contender_keys = {
    .shared = TASK_SETUP_OPTIONS,
    .options = (const cli_option[]){
        {"command", .type = CLI_TEXT}, {"own-encoders", .type = CLI_TEXT}, {0}}};

static const cli_command generate_keys = {
    .options = (const cli_option[]){{"family", .type = CLI_TEXT},
                                    {"answers", .type = CLI_TEXT},
                                    {"seeds", .type = CLI_COUNT, .least = 1},
                                    {"size", .type = CLI_COUNT, .least = 1},
                                    {0}}};

/* The keys whose values are lists, and those whose values are, or may be, paths. */
static const char list_keys[] =
    "files encoders policies strategies programs families skip-families answers own-encoders";
static const char path_keys[] = "files plugin policy policies solver checker";

static const char on_words[] = "on true yes 1", off_words[] = "off false no 0";

/* A section as it is being read. */
typedef struct target {
  const cli_command *keys;
  cli_args *args;
  texts given; /* the names of the options that the section sets itself */
} target;

typedef struct default_key {
  ini_entry entry;
  cli_nearest nearest; /* its word is the name of the option */
  bool taken;          /* some section takes such a key */
} default_key;

typedef struct reader {
  experiment *spec;
  const char *path;
  target whole; /* [experiment], which may stand several times or not at all */
  CLI_VEC(default_key) defaults;
} reader;

/* NULL if the section takes no such key. Its keys are offered to `nearest`. */
static const cli_option *find_key(const reader *file, const target *to, cli_nearest *nearest) {
  const cli_option *option = to == &file->whole ? &files_key : NULL;
  for (size_t i = 0; option || (option = cli_option_at(to->keys, i++)); option = NULL) {
    if (strcmp(option->name, nearest->word) == 0 && strcmp(option->name, "help") != 0) {
      return option;
    }
    cli_nearest_offer(nearest, option->name);
  }
  return NULL;
}

/* In lower case, with `to` for each `from`. */
static const char *respell(const char *key, char from, char to) {
  char *name = arena_copy(key);
  for (char *at = name; *at; at++) {
    *at = (char)(*at == from ? to : tolower((unsigned char)*at));
  }
  return name;
}

static int refuse_key(ini_entry entry, const char *why, const cli_nearest *nearest) {
  return cli_error(
      "%s: %s '%s'%s", entry.place, why, text_printable(entry.key),
      nearest->best ? arena_format("; did you mean '%s'?", respell(nearest->best, '-', '_')) : "");
}

static bool is_one_of(const char *words, const char *value) {
  return text_has_word(words, respell(value, '_', '-'));
}

/* What the key needs, in words; NULL if the value will do. */
static const char *needed_instead(const cli_option *option, const char *value) {
  if (option->type == CLI_FLAG) {
    return is_one_of(on_words, value) || is_one_of(off_words, value) ? NULL : "'on' or 'off'";
  }
  if (cli_option_takes(option, value)) {
    return NULL;
  }
  return option->type == CLI_COUNT     ? "a whole number above 0"
         : option->type == CLI_SECONDS ? "a number of seconds above 0"
                                       : "a value";
}

/* Paths are relative to the file; the name of a shipped policy or of the built-in solver is no
 * path. */
static const char *resolve_path(const reader *file, const char *key, const char *value) {
  const bool always = text_has_word("files plugin", key), maybe = text_has_word(path_keys, key);
  char *name = arena_format("%.*s", (int)strcspn(value, "+"), value);
  return always || (maybe && strpbrk(name, "./")) ? file_beside(file->path, value) : value;
}

static bool exists(const reader *file, const char *name) {
  return access(file_beside(file->path, name), F_OK) == 0;
}

/* The values that a line gives its key: one, or the items of a list. */
static texts read_values(const reader *file, const char *key, const char *line) {
  const bool is_path = text_has_word(path_keys, key), is_list = text_has_word(list_keys, key);
  texts values = {0};
  if (strcmp(key, "command") == 0) {
    /* All of it is the shell's, unless it is one quoted word, which would name no program. */
    CLI_PUSH(values, strstr(line, " {") ? ini_unquote(line) : line);
    return values;
  }
  /* Quotes and '#' are a part of the names if files are really called so. */
  const char *comment = strstr(line, " ;");
  const texts names = text_split(comment ? arena_format("%.*s", (int)(comment - line), line) : line,
                                 is_list ? "," : "", false);
  bool literal = is_path;
  for (size_t i = 0; i < names.size; i++) {
    literal = literal && exists(file, names.data[i]);
  }
  if (literal) {
    return names;
  }
  const bool is_name = is_path || text_has_word("out families skip-families sbatch-option", key);
  const char *value = ini_without_comment(line, is_name);
  if (!is_list) {
    CLI_PUSH(values, ini_unquote(value));
    return values;
  }
  const texts items = ini_split(value);
  /* One pair of quotes may hold the whole list. */
  return items.size == 1 && !(is_path && exists(file, items.data[0]))
             ? text_split(items.data[0], ",", false)
             : items;
}

static int set_key(reader *file, const target *to, const cli_option *option, ini_entry entry) {
  const texts values = read_values(file, option->name, entry.value);
  const char *joined = "";
  for (size_t i = 0; i < values.size; i++) {
    const char *value = *values.data[i] ? resolve_path(file, option->name, values.data[i]) : "";
    joined = i == 0 ? value : arena_format("%s,%s", joined, value);
    if (option == &files_key) {
      CLI_PUSH(file->spec->inputs, value);
    }
  }
  const char *needed = needed_instead(option, joined);
  if (needed) {
    return cli_error("%s: '%s' needs %s, not '%s'", entry.place, entry.key, needed,
                     text_printable(joined));
  }
  const bool off = option->type == CLI_FLAG && is_one_of(off_words, joined);
  if (option != &files_key && !off) {
    cli_add_setting(to->args, option->name, joined);
  }
  return CLI_OK;
}

static int read_keys(reader *file, target *to, const ini_section *part) {
  int code = CLI_OK;
  for (size_t i = 0; code == CLI_OK && i < part->entries.size; i++) {
    const ini_entry entry = part->entries.data[i];
    cli_nearest nearest = {.word = respell(entry.key, '_', '-')};
    const cli_option *option = find_key(file, to, &nearest);
    code = option ? set_key(file, to, option, entry) : refuse_key(entry, "unknown key", &nearest);
    CLI_PUSH(to->given, nearest.word);
  }
  return code;
}

static bool sets(const target *to, const char *name) {
  return texts_find(&to->given, name) < to->given.size;
}

/* Gives the section each key of [DEFAULT] that it takes and does not set. */
static int inherit(reader *file, const target *to) {
  int code = CLI_OK;
  for (size_t i = 0; code == CLI_OK && i < file->defaults.size; i++) {
    default_key *key = &file->defaults.data[i];
    const char *name = key->nearest.word;
    const cli_option *option = find_key(file, to, &key->nearest);
    /* Contenders get what [experiment] has anyway, and there the command line can override it. */
    const bool passed_over =
        to->keys == &contender_keys && (sets(to, "command") || !sets(&file->whole, name));
    key->taken = key->taken || option;
    if (option && !passed_over && !sets(to, name)) {
      code = set_key(file, to, option, key->entry);
    }
  }
  return code;
}

static int read_defaults(reader *file, const ini_section *part) {
  for (size_t i = 0; i < part->entries.size; i++) {
    const ini_entry entry = part->entries.data[i];
    if (strcasecmp(entry.key, "command") == 0) {
      return cli_error("%s: a command belongs in a [contender NAME], not in [DEFAULT]",
                       entry.place);
    }
    CLI_PUSH(file->defaults, (default_key){entry, .nearest.word = respell(entry.key, '_', '-')});
  }
  return CLI_OK;
}

static int read_named(reader *file, const ini_section *part, const cli_command *keys,
                      sections *list) {
  const char *name = part->words.data[1];
  for (size_t i = 0; i < list->size; i++) {
    if (strcmp(list->data[i].name, name) == 0) {
      return cli_error("%s: %s has that name already", part->place, list->data[i].place);
    }
  }
  CLI_PUSH(*list, (section){.name = name, .place = part->place});
  target to = {keys, .args = &CLI_LAST(*list)->args};
  const int code = read_keys(file, &to, part);
  return code ? code : inherit(file, &to);
}

static bool is_section(const ini_section *part, const char *type, bool named) {
  const texts words = part->words;
  return words.size == 1U + named && strcasecmp(words.data[0], type) == 0 &&
         !(named && strchr(words.data[1], '/'));
}

/* [DEFAULT] and [experiment] are read first, wherever they stand, as the others depend on them. */
static int read_section(reader *file, const ini_section *part, bool first_pass) {
  if (is_section(part, "DEFAULT", false)) {
    return first_pass ? read_defaults(file, part) : CLI_OK;
  }
  if (is_section(part, "experiment", false)) {
    return first_pass ? read_keys(file, &file->whole, part) : CLI_OK;
  }
  if (is_section(part, "contender", true)) {
    return first_pass ? CLI_OK : read_named(file, part, &contender_keys, &file->spec->declared);
  }
  if (is_section(part, "generate", true)) {
    return first_pass ? CLI_OK : read_named(file, part, &generate_keys, &file->spec->generated);
  }
  return cli_error("%s: the sections of an experiment are [experiment], [contender NAME], "
                   "[generate NAME] and [DEFAULT]; for a policy use --policy or --policies",
                   part->place);
}

static int check_default_seeds(const reader *file) {
  for (size_t i = 0; file->spec->generated.size > 0 && i < file->defaults.size; i++) {
    const ini_entry entry = file->defaults.data[i].entry;
    if (strcasecmp(entry.key, "seeds") == 0) {
      return cli_error(
          "%s: 'seeds' could mean the solver's or those of the made-up problems; move it to "
          "[experiment] or to [generate NAME]",
          entry.place);
    }
  }
  return CLI_OK;
}

int experiment_file_read(experiment *spec, const char *path) {
  reader file = {spec, path, .whole = {spec->args.command, .args = &spec->args}};
  ini_sections parts = {0};
  int code = ini_file_read(path, &parts);
  for (int pass = 0; pass < 2; pass++) {
    for (size_t i = 0; code == CLI_OK && i < parts.size; i++) {
      code = read_section(&file, &parts.data[i], pass == 0);
    }
  }
  code = code ? code : check_default_seeds(&file);
  code = code ? code : inherit(&file, &file.whole);
  for (size_t i = 0; code == CLI_OK && i < file.defaults.size; i++) {
    const default_key *key = &file.defaults.data[i];
    if (!key->taken) {
      code = refuse_key(key->entry, "no section of this file takes the key", &key->nearest);
    }
  }
  return code;
}
