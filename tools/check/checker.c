/* Loads the encoder under test, and lists the settings of its options. */
#include "check/checker.h"

#include "check/make_case.h"
#include "check/option_values.h"
#include "check/scramble.h"
#include "cli/output.h"
#include "cli/setup.h"

#include <string.h>

bool checker_is_path(const char *text) {
  const size_t length = strlen(text);
  return strchr(text, '/') != NULL || (length > 3 && strcmp(text + length - 3, ".so") == 0);
}

/* A path counts as one more --plugin, so that a policy or --set can name its encoder. */
static int create_context(checker *check, const char *operand) {
  cli_args args = {.command = check->args->command};
  cli_add_settings(&args, check->args);
  if (checker_is_path(operand)) {
    cli_add_setting(&args, "plugin", operand);
  }
  return cli_context_create(&args, NULL, &check->context);
}

static int find_setup(pbe_context *context, const char *operand, const pbe_setup **setup) {
  if (!checker_is_path(operand)) {
    return cli_status(context, pbe_setup_find(context, operand, setup));
  }
  for (size_t i = 0;; i++) {
    const int code = cli_status(context, pbe_setup_at(context, i, setup));
    if (code != CLI_OK) {
      return code;
    }
    if (*setup == NULL) {
      return cli_error("%s: not one shared object; for a folder use `pbenc check NAME --plugin "
                       "FOLDER`",
                       operand);
    }
    if ((*setup)->file != NULL && cli_output_is_input((*setup)->file, operand)) {
      return CLI_OK;
    }
  }
}

int checker_open(checker *check) {
  const char *operand = check->args->operands.data[0];
  const pbe_setup *setup = NULL;
  int code = create_context(check, operand);
  if (code == CLI_OK) {
    code = cli_status(check->context, pbe_set_option(check->context, CHECKER_MEMORY_BUDGET));
  }
  if (code != CLI_OK || (code = find_setup(check->context, operand, &setup)) != CLI_OK) {
    return code;
  }
  check->name = arena_copy(setup->name);
  check->encoder = setup->encoder;
  for (size_t i = 0; i < check->encoder->option_count; i++) {
    check->options[i] = setup->options[i];
  }
  check->abilities = check->encoder->abilities | CAN_SCRAMBLE;
  check->abilities |= check->encoder->open != NULL ? CAN_TIGHTEN : 0;
  check->vary_options = check->demand_strength = check->seek_leaks = check->repeatable = true;
  check->scrambled_name = arena_format("scrambled-%.20s", check->name);
  const pbe_encoder *wrapper =
      scramble_wrap(check->encoder, check->scrambled_name, &check->shared->current);
  return cli_status(check->context, pbe_register_encoder(check->context, wrapper));
}

bool checker_options_at(const checker *check, size_t index, int64_t *options) {
  memcpy(options, check->options, sizeof check->options);
  for (size_t i = 0; index > 0 && i < check->encoder->option_count; i++) {
    int64_t value = 0;
    for (size_t j = 0; option_value_at(&check->encoder->options[i], j, &value); j++) {
      if (value != options[i] && --index == 0) {
        options[i] = value;
        return true;
      }
    }
  }
  return index == 0;
}

const char *checker_changed_options(const checker *check, const int64_t *options) {
  const char *text = "";
  for (size_t i = 0; i < check->encoder->option_count; i++) {
    if (options[i] != check->options[i]) {
      text = arena_format("%s%s%s", text, *text ? ", " : "",
                          option_text(&check->encoder->options[i], options[i]));
    }
  }
  return text;
}
