/* Writes command lines that can be pasted into a shell, in the folder where the check ran. */
#include "check/commands.h"

#include "check/option_values.h"
#include "check/reachable.h"
#include "cli/files.h"

#include <errno.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

enum { MAX_PIPED_BYTES = 4000 };

static const char *quoted(const char *word) {
  return strchr(word, ':') != NULL ? text_shell_quote(word) : text_shell_word(word);
}

static const char *with_option(const char *text, const char *name, const char *value) {
  return arena_format("%s --%s %s", text, name, quoted(value));
}

/* Appends those of the check's own options that are named in `kept`. */
static const char *with_settings(const char *text, const checker *check, const char *kept,
                                 bool presolve) {
  for (size_t i = 0; i < check->args->settings.size; i++) {
    const cli_setting setting = check->args->settings.data[i];
    const bool of_presolve =
        strcmp(setting.name, "set") == 0 && strncasecmp(setting.value, "presolve.", 9) == 0;
    if (text_has_word(kept, setting.name) && (presolve || !of_presolve)) {
      text = strcmp(setting.name, "thorough") == 0 ? arena_format("%s --thorough", text)
                                                   : with_option(text, setting.name, setting.value);
    }
  }
  return text;
}

const char *command_to_replay(const checker *check, const char *file) {
  const char *text = arena_format("%s check %s", quoted(program_invocation_name),
                                  quoted(check->args->operands.data[0]));
  text = with_settings(text, check, "plugin policy set patience", true);
  return file != NULL ? with_option(text, "replay", file)
                      : with_settings(text, check, "seed thorough only", true);
}

/* They may have been set for the check's command alone. */
static const char *environment(void) {
  static const char *const names[] = {"PBENC_PLUGIN_PATH", "PBENC_POLICY"};
  const char *text = "";
  for (size_t i = 0; i < sizeof names / sizeof *names; i++) {
    const char *value = getenv(names[i]);
    if (value != NULL && value[0] != '\0') {
      text = arena_format("%s%s=%s ", text, names[i], quoted(value));
    }
  }
  return text;
}

/* The command up to its input. Without a file that holds the constraint, that comes through a pipe;
 * NULL if it is too long for one. */
static const char *with_input(const check_case *c, const char *file) {
  const char *program = arena_format("%s%s encode", environment(), quoted(program_invocation_name));
  char *opb = case_to_opb(c);
  const char *saved = file != NULL ? file_read_text(file) : NULL;
  const char *text = NULL;
  if (saved != NULL && text_ends_with(saved, opb)) {
    text = arena_format("%s %s%s", program, file[0] == '-' ? "./" : "", quoted(file));
  } else if (strlen(opb) <= MAX_PIPED_BYTES) {
    const texts lines = text_split(opb, "\n", false);
    text = "printf '%s\\n'";
    for (size_t i = 0; i < lines.size; i++) {
      text = arena_format("%s %s", text, text_shell_quote(lines.data[i]));
    }
    text = arena_format("%s | %s -", text, program);
  }
  free(opb);
  return text;
}

static const char *with_presolving(const char *text, const checker *check) {
  const texts settings = reachable_settings(&check->shared->current);
  for (size_t i = 0; i < settings.size; i++) {
    text = with_option(text, "set", settings.data[i]);
  }
  return text;
}

static const char *with_encoder(const char *text, const checker *check) {
  const check_case *c = &check->shared->current;
  const char *operand = check->args->operands.data[0];
  const pbe_kind kind = case_kind(c);
  text = with_settings(text, check, "plugin policy set", false);
  text = checker_is_path(operand) ? with_option(text, "plugin", operand) : text;
  text = with_option(text, kind == PBE_KIND_PB ? "encoder" : pbe_kind_name(kind), check->name);
  for (size_t i = 0; i < check->encoder->option_count; i++) {
    if (c->options[i] != check->options[i]) {
      const char *option = option_text(&check->encoder->options[i], c->options[i]);
      text = with_option(text, "set", arena_format("%s.%s", check->name, option));
    }
  }
  return text;
}

/* These faults may lie on the path that the plugin takes when it is told to stop. */
static const char *with_budget(const char *text, const checker *check) {
  const check_case *c = &check->shared->current;
  const check_fault fault = check->shared->verdict.fault;
  if (fault != FAULT_CRASH && fault != FAULT_LEAK && !fault_is_timeout(fault)) {
    return text;
  }
  if (c->max_clauses > 0) {
    text = with_option(text, "set", arena_format("budget.max_clauses=%" PRIu64, c->max_clauses));
  }
  if (c->max_work > 0) {
    text = with_option(text, "set", arena_format("budget.max_work=%" PRIu64, c->max_work));
  }
  return with_option(text, "set", CHECKER_MEMORY_BUDGET);
}

/* Why no command can give the case to the plugin, or NULL. */
static const char *obstacle(checker *check) {
  const check_case *c = &check->shared->current;
  if (c->tightening_count > 0) {
    return "`pbenc encode` cannot make this sequence of `open` and `tighten`; the replay does.";
  }
  if (case_is_scrambled(c)) {
    return "`pbenc encode` cannot reproduce this: it gives a plugin the literals x1, x2, ... in "
           "order and not negated, which the ABI does not promise. The replay can.";
  }
  if (!is_reachable(check, c)) {
    return "`pbenc encode` cannot reproduce this: it would rewrite the constraint before a plugin "
           "saw it, and the check found no other that fails alike. The replay can.";
  }
  return NULL;
}

static const char *caveat(const checker *check) {
  const verdict *v = &check->shared->verdict;
  if (v->in_estimate) {
    return "The command calls `encode` but not `estimate`; the replay calls both.";
  }
  if (check->shared->current.aspect == ASPECT_REPEAT) {
    return "The command makes the call once; the replay repeats it.";
  }
  if (check->shared->current.aspect == ASPECT_DERIVE) {
    return "The command does not ask for meanings; the replay does.";
  }
  if (v->fault == FAULT_LEAK) {
    return "The command makes the call once; valgrind can show where it allocates.";
  }
  return check->shared->current.conditional
             ? "The file states the condition by a soft constraint, so the command's variable for "
               "it is true where the condition is false."
             : NULL;
}

const char *command_to_encode(checker *check, const char *file, const char **note) {
  const check_case *c = &check->shared->current;
  *note = obstacle(check);
  if (*note != NULL) {
    return NULL;
  }
  const char *text = with_input(c, file);
  if (text == NULL) {
    *note = "The constraint is too long for a command without a saved file.";
    return NULL;
  }
  *note = caveat(check);
  text = with_budget(with_presolving(with_encoder(text, check), check), check);
  return c->conditional ? with_option(text, "to", "wcnf") : text;
}
