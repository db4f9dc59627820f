/* Who takes part: encoders, policies, outside programs and an experiment file's sections. */
#include "bench/experiment.h"

#include "bench/task.h"
#include "results/store.h"

#include <string.h>

static void describe_settings(const cli_args *args, json_t *description) {
  pool memory = {0};
  json_t *settings = json_object();
  for (size_t i = 0; i < args->settings.size; i++) {
    const cli_setting *setting = &args->settings.data[i];
    const char *name = setting->option->name;
    if (!json_object_get(settings, name)) {
      json_object_set_new(settings, name, json_array());
    }
    json_array_append_new(json_object_get(settings, name),
                          json_string(text_printable(&memory, setting->value, "")));
  }
  json_object_set_new(description, "settings", settings);
  pool_release(&memory);
}

int contender_prepare(pool *memory, contender *entrant, json_t *description) {
  cli_command no_file = cli_bench_run_command;
  no_file.name = "bench";
  no_file.min_operands = 0;
  cli_args args;
  int code =
      cli_parse(&no_file, (int)entrant->words.count, (char *const *)entrant->words.items, &args);
  if (code == CLI_OK && description) {
    store_set_text(description, "name", entrant->name);
    describe_settings(&args, description);
  }
  if (code == CLI_OK) {
    code = fingerprint_setup(memory, &args, &entrant->print, description);
  }
  if (code == CLI_OK && !cli_flag(&args, "command")) {
    words_add(memory, &entrant->words, "setup-print", fingerprint_text(memory, entrant->print));
  }
  cli_args_free(&args);
  return code;
}

/* The settings for all of pbenc's contenders, but those that this one has its own of. */
static texts common_words(const experiment *wanted, texts own) {
  static const char *const single[] = {"policy", "encoder",     "cardinality",
                                       "amo",    "max-clauses", "solver"};
  static const char *const repeated[] = {"plugin", "set", "solver-option"};
  const char *policy = getenv("PBENC_POLICY");
  texts words = {0};
  for (size_t i = 0; i < sizeof single / sizeof *single; i++) {
    const char *fallback = i > 0 ? NULL : policy && *policy ? policy : "default";
    const char *value = cli_text(&wanted->args, single[i], fallback);
    if (value && !words_value(wanted->memory, own, single[i])) {
      words_add(wanted->memory, &words, single[i], value);
    }
  }
  for (size_t i = 0; i < sizeof repeated / sizeof *repeated; i++) {
    size_t cursor = 0;
    for (const char *value; (value = cli_next(&wanted->args, repeated[i], &cursor));) {
      words_add(wanted->memory, &words, repeated[i], value);
    }
  }
  return words;
}

static int check_entrant(const experiment *wanted, const section *entrant) {
  const char *command = words_value(wanted->memory, entrant->words, "command");
  const char *place = entrant->place ? entrant->place : "pbenc";
  const char *wrong = NULL;
  if (command && entrant->words.count > 1) {
    wrong = "has a command, so it takes no other key";
  } else if (command && !strstr(command, "{opb}") && !strstr(command, "{file}")) {
    wrong = "has a command without {opb} or {file}, so it would not get the problem";
  }
  for (size_t i = 0; i < wanted->contenders.count; i++) {
    if (strcmp(wanted->contenders.items[i].name, entrant->name) == 0) {
      wrong = "is named twice";
    }
  }
  if (wrong) {
    cli_error("%s: the contender '%s' %s", place, entrant->name, wrong);
    return entrant->place ? CLI_ERROR : CLI_USAGE;
  }
  return CLI_OK;
}

static int enter(experiment *wanted, const section *entrant) {
  int code = check_entrant(wanted, entrant);
  if (code != CLI_OK) {
    return code;
  }
  contender *added = POOL_PUSH(wanted->memory, &wanted->contenders);
  added->name = entrant->name;
  if (!words_value(wanted->memory, entrant->words, "command")) {
    added->words = common_words(wanted, entrant->words);
  }
  words_append(wanted->memory, &added->words, entrant->words);
  json_t *description = cli_checked(json_object());
  code = contender_prepare(wanted->memory, added, description);
  json_array_append_new(wanted->descriptions, description);
  if (code != CLI_OK && entrant->place) {
    cli_note("%s: in the contender '%s'", entrant->place, entrant->name);
  }
  return code;
}

/* "NAME+A.B=V+C.D=W" is the encoder or policy NAME with those as --set. */
static int enter_variant(experiment *wanted, const char *option, const char *text) {
  char *base = pool_format(wanted->memory, "%s", text);
  char *equals = strchr(base, '='),
       *plus = equals ? memrchr(base, '+', (size_t)(equals - base)) : NULL;
  section entrant = {.name = text};
  if (plus) {
    *plus = '\0';
    const texts overrides = text_split(wanted->memory, plus + 1, "+", false);
    for (size_t i = 0; i < overrides.count; i++) {
      words_add(wanted->memory, &entrant.words, "set", overrides.items[i]);
    }
  }
  words_add(wanted->memory, &entrant.words, option, base);
  return enter(wanted, &entrant);
}

static int enter_encoder(experiment *wanted, const char *text) {
  return enter_variant(wanted, "encoder", text);
}

static int enter_policy(experiment *wanted, const char *text) {
  return enter_variant(wanted, "policy", text);
}

static int enter_program(experiment *wanted, const char *name) {
  if (!fingerprint_find_program(wanted->memory, name)) {
    return cli_error("pbenc: the program '%s' is not found; install it or give its path", name);
  }
  section entrant = {.name = name};
  words_add(wanted->memory, &entrant.words, "command",
            pool_format(wanted->memory, "%s {opb}", text_shell_word(wanted->memory, name)));
  return enter(wanted, &entrant);
}

static int enter_command(experiment *wanted, const char *text) {
  const size_t length = strcspn(text, "= ");
  if (length == 0 || text[length] != '=' || text[length + 1] == '\0') {
    return cli_usage_error(
        "bench", "--command needs NAME=TEMPLATE, as in 'clasp=clasp {opb}', not '%s'", text);
  }
  section entrant = {.name = pool_format(wanted->memory, "%.*s", (int)length, text)};
  words_add(wanted->memory, &entrant.words, "command", text + length + 1);
  return enter(wanted, &entrant);
}

static int enter_each(experiment *wanted, const char *option, const char *separators,
                      int (*enter_one)(experiment *, const char *)) {
  int code = CLI_OK;
  size_t cursor = 0;
  for (const char *value; code == CLI_OK && (value = cli_next(&wanted->args, option, &cursor));) {
    const texts names = text_split(wanted->memory, value, separators, false);
    for (size_t i = 0; code == CLI_OK && i < names.count; i++) {
      code = enter_one(wanted, names.items[i]);
    }
  }
  return code;
}

int experiment_gather_contenders(experiment *wanted) {
  int code = enter_each(wanted, "encoders", ",", enter_encoder);
  code = code ? code : enter_each(wanted, "policies", ",", enter_policy);
  for (size_t i = 0; code == CLI_OK && i < wanted->declared.count; i++) {
    code = enter(wanted, &wanted->declared.items[i]);
  }
  code = code ? code : enter_each(wanted, "programs", ",", enter_program);
  code = code ? code : enter_each(wanted, "command", "", enter_command);
  if (code == CLI_OK && wanted->contenders.count == 0) {
    const texts words = common_words(wanted, (texts){0});
    const char *name =
        cli_text(&wanted->args, "encoder", words_value(wanted->memory, words, "policy"));
    code = enter(wanted, &(section){.name = name});
  }
  return code;
}
