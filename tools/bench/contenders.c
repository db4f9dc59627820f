/* Turns --encoders, --policies, --strategies, --programs, --command and [contender] sections into
 * contenders. */
#include "bench/contenders.h"

#include "bench/kinds.h"
#include "cli/files.h"
#include "results/store.h"

#include <string.h>
#include <strings.h>

static void describe_settings(const cli_args *args, json_t *description) {
  json_t *settings = json_object();
  for (size_t i = 0; i < args->settings.size; i++) {
    const cli_setting setting = args->settings.data[i];
    if (!json_object_get(settings, setting.name)) {
      json_object_set_new(settings, setting.name, json_array());
    }
    json_array_append_new(json_object_get(settings, setting.name),
                          json_string(text_printable(setting.value)));
  }
  json_object_set_new(description, "settings", settings);
}

int contender_prepare(contender *entry, json_t *description) {
  if (description) {
    store_set_text(description, "name", entry->name);
    describe_settings(&entry->args, description);
  }
  const int code = fingerprint_setup(&entry->args, &entry->hash, description);
  if (!cli_flag(&entry->args, "command")) {
    cli_add_setting(&entry->args, "setup-print", fingerprint_text(entry->hash));
  }
  return code;
}

int contender_presolver(const contender *entry, contender *presolver) {
  if (cli_flag(&entry->args, "command")) {
    return CLI_OK;
  }
  *presolver = (contender){entry->name, .args.command = entry->args.command};
  for (size_t i = 0; i < entry->args.settings.size; i++) {
    const cli_setting setting = entry->args.settings.data[i];
    if (text_has_word("policy plugin", setting.name) ||
        (strcmp(setting.name, "set") == 0 && strcasestr(setting.value, "presolve"))) {
      cli_add_setting(&presolver->args, setting.name, setting.value);
    }
  }
  const int code = contender_prepare(presolver, NULL);
  cli_add_setting(&presolver->args, "presolved", "");
  fingerprint_add(&presolver->hash, "presolved");
  return code;
}

static const char *common_policy(const experiment *spec) {
  const char *policy = getenv("PBENC_POLICY");
  return cli_text(&spec->args, "policy", policy && *policy ? policy : "default");
}

/* Adds the settings for all of pbenc's contenders, but those that `own` overrides. */
static void add_common_settings(const experiment *spec, const cli_args *own, cli_args *args) {
  static const char *const single[] = {"policy",      "encoder", "cardinality", "amo",
                                       "max-clauses", "solver",  "threads",     "strategy"};
  static const char *const repeated[] = {"plugin", "set", "solver-option"};
  for (size_t i = 0; i < sizeof single / sizeof *single; i++) {
    const char *value = i == 0 ? common_policy(spec) : cli_text(&spec->args, single[i], NULL);
    if (value && !cli_flag(own, single[i])) {
      cli_add_setting(args, single[i], value);
    }
  }
  for (size_t i = 0; i < sizeof repeated / sizeof *repeated; i++) {
    size_t cursor = 0;
    for (const char *value; (value = cli_next(&spec->args, repeated[i], &cursor));) {
      cli_add_setting(args, repeated[i], value);
    }
  }
}

static int check_contender(const experiment *spec, const section *entry) {
  const char *command = cli_text(&entry->args, "command", NULL);
  const char *place = entry->place ? entry->place : "pbenc";
  const char *wrong = NULL;
  if (command && entry->args.settings.size > 1) {
    wrong = "has a command, so it takes no other key";
  } else if (command && !strstr(command, "{opb}") && !strstr(command, "{file}")) {
    wrong = "has a command without {opb} or {file}, so it would not get the problem";
  }
  for (size_t i = 0; i < spec->contenders.size; i++) {
    if (strcmp(spec->contenders.data[i].name, entry->name) == 0) {
      wrong = "is named twice";
    }
  }
  if (wrong) {
    cli_error("%s: the contender '%s' %s", place, entry->name, wrong);
    return entry->place ? CLI_ERROR : CLI_USAGE;
  }
  return CLI_OK;
}

static int add_contender(experiment *spec, const section *entry) {
  int code = check_contender(spec, entry);
  if (code != CLI_OK) {
    return code;
  }
  contender added = {entry->name, .args.command = spec->args.command};
  if (!cli_flag(&entry->args, "command")) {
    add_common_settings(spec, &entry->args, &added.args);
  }
  for (size_t i = 0; i < entry->args.settings.size; i++) {
    const cli_setting setting = entry->args.settings.data[i];
    if (strcmp(setting.name, "own-encoders") != 0) { /* which is only for the report */
      CLI_PUSH(added.args.settings, setting);
    }
  }
  json_t *description = json_object();
  added.proved = spec->checker && !cli_flag(&added.args, "command") &&
                 strcasecmp(cli_text(&added.args, "solver", "cadical"), "cadical") == 0;
  if (added.proved) {
    json_object_set_new(description, "proved", json_true());
  }
  code = contender_prepare(&added, description);
  code = code ? code : kinds_describe(&added.args, &entry->args, description);
  CLI_PUSH(spec->contenders, added);
  json_array_append_new(spec->descriptions, description);
  if (code != CLI_OK && entry->place) {
    cli_note("%s: in the contender '%s'", entry->place, entry->name);
  }
  return code;
}

/* "NAME+A.B=V+C.D=W" is the encoder, policy or strategy NAME with those as --set. Returns NAME. */
static const char *read_variant(const char *text, section *entry) {
  char *base = arena_copy(text);
  char *equals = strchr(base, '='),
       *plus = equals ? memrchr(base, '+', (size_t)(equals - base)) : NULL;
  *entry = (section){.name = text};
  if (plus) {
    *plus = '\0';
    const texts overrides = text_split(plus + 1, "+", false);
    for (size_t i = 0; i < overrides.size; i++) {
      cli_add_setting(&entry->args, "set", overrides.data[i]);
    }
  }
  return base;
}

static int add_encoders(experiment *spec) {
  const texts variants = cli_list(&spec->args, "encoders", ",");
  section *entries = arena_alloc(variants.size, sizeof *entries);
  texts names = {0};
  for (size_t i = 0; i < variants.size; i++) {
    CLI_PUSH(names, read_variant(variants.data[i], &entries[i]));
    if (*names.data[i] == '\0') {
      return cli_usage_error("bench", "--encoder needs a value: --encoder A[,B...]");
    }
  }
  int code = names.size > 0 ? kinds_assign(&spec->args, names, entries) : CLI_OK;
  for (size_t i = 0; code == CLI_OK && i < variants.size; i++) {
    code = add_contender(spec, &entries[i]);
  }
  return code;
}

static int add_variant(experiment *spec, const char *option, const char *text) {
  section entry;
  const char *name = read_variant(text, &entry);
  if (*name == '\0') {
    return cli_usage_error("bench", "the contender '%s' needs a %s before the '+'", text, option);
  }
  cli_add_setting(&entry.args, option, name);
  return add_contender(spec, &entry);
}

static int add_policy(experiment *spec, const char *text) {
  return add_variant(spec, "policy", text);
}

static int add_strategy(experiment *spec, const char *text) {
  return add_variant(spec, "strategy", text);
}

static int add_program(experiment *spec, const char *name) {
  if (!file_find_program(name)) {
    return cli_error("pbenc: the program '%s' is not found; install it or give its path", name);
  }
  section entry = {.name = name};
  cli_add_setting(&entry.args, "command", arena_format("%s {opb}", text_shell_word(name)));
  return add_contender(spec, &entry);
}

static int add_command(experiment *spec, const char *text) {
  const size_t length = strcspn(text, "= ");
  if (length == 0 || text[length] != '=' || text[length + 1] == '\0') {
    return cli_usage_error(
        "bench", "--command needs NAME=TEMPLATE, as in 'clasp=clasp {opb}', not '%s'", text);
  }
  section entry = {.name = arena_format("%.*s", (int)length, text)};
  cli_add_setting(&entry.args, "command", text + length + 1);
  return add_contender(spec, &entry);
}

static int add_each(experiment *spec, const char *option, const char *separators,
                    int (*add_one)(experiment *, const char *)) {
  const texts names = cli_list(&spec->args, option, separators);
  int code = CLI_OK;
  for (size_t i = 0; code == CLI_OK && i < names.size; i++) {
    code = add_one(spec, names.data[i]);
  }
  return code;
}

int contenders_gather(experiment *spec) {
  int code = add_encoders(spec);
  code = code ? code : add_each(spec, "policies", ",", add_policy);
  code = code ? code : add_each(spec, "strategies", ",", add_strategy);
  for (size_t i = 0; code == CLI_OK && i < spec->declared.size; i++) {
    code = add_contender(spec, &spec->declared.data[i]);
  }
  code = code ? code : add_each(spec, "programs", ",", add_program);
  code = code ? code : add_each(spec, "command", "", add_command);
  if (code == CLI_OK && spec->contenders.size == 0) {
    const char *name = cli_text(&spec->args, "encoder", common_policy(spec));
    section entry = {.name = name};
    if (cli_flag(&spec->args, "encoder")) {
      cli_add_setting(&entry.args, "encoder", name);
    }
    code = add_contender(spec, &entry);
  }
  return code;
}
