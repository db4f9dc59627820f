/* pbenc check: the conformance test for one encoder.
 *
 * A case (case.h) is a constraint and a way to ask for its encoding. A check has sections
 * (sections.c), each of which makes many cases (fuzzer.c) and runs the encoder on them
 * (run_case.c) in a child process (child.c). The clauses are compared with the constraint
 * (brute_force.c) and with the meanings of their variables (meanings.c). A case that fails is
 * shrunk (shrink.c), explained (evidence.c) and saved (replay.c), with the commands that reproduce
 * it (commands.c). */
#include "check/replay.h"
#include "check/report.h"
#include "check/sections.h"

enum { THOROUGH_EFFORT = 20 };

static int examine(checker *check, check_results *results) {
  if (!sections_try_loading(check, results)) {
    return CLI_OK;
  }
  const char *file = cli_text(check->args, "replay", NULL);
  int code = checker_open(check);
  if (code == CLI_OK && file == NULL) {
    sections_run(check, results);
  } else if (code == CLI_OK && (code = replay_load(check, file)) == CLI_OK) {
    sections_replay(check, results);
  }
  return code;
}

static int run(const cli_args *args) {
  const char *only = cli_text(args, "only", NULL);
  if (only != NULL && !sections_include(only)) {
    return cli_usage_error("check", "--only needs the name of a section, not '%s'", only);
  }
  checker check = {.args = args,
                   .name = args->operands.data[0],
                   .seed = cli_count(args, "seed", 1) & INT64_MAX,
                   .effort = cli_flag(args, "thorough") ? THOROUGH_EFFORT : 1,
                   .patience = cli_seconds(args, "patience", 2),
                   .shared = cli_alloc_shared(sizeof *check.shared)};
  check_results *results = cli_alloc_shared(sizeof *results);
  int code = examine(&check, results);
  if (code == CLI_OK) {
    (cli_flag(args, "json") ? report_json : report_text)(&check, results);
    code = results_failures(results) > 0 ? CLI_ERROR : CLI_OK;
  }
  pbe_destroy(check.spy_context);
  pbe_destroy(check.context);
  return code;
}

static const cli_option options[] = {
    {"seed", "N", "draw other cases (default 1)", .type = CLI_COUNT},
    {"thorough", NULL, "twenty times as many cases, and larger ones", .type = CLI_FLAG},
    {"only", "SECTION",
     "just one of models, options, ranges, conditions, groups, tightening, estimate, "
     "strength, determinism, stopping, large, growth and meanings",
     .type = CLI_TEXT},
    {"replay", "FILE", "run just this saved case", .type = CLI_TEXT},
    {"out", "DIR", "save failing cases here (default: the working directory)", .type = CLI_TEXT},
    {"patience", "SECONDS",
     "CPU time after which one call of the plugin counts as hung (default 2)", .type = CLI_SECONDS},
    {0}};

const cli_command cli_check_command = {
    .name = "check",
    .operands = "ENCODER",
    .summary = "test an encoder: its models, strength, abilities and contract",
    .details = "ENCODER is a plugin's name, a set-up of the policy, or the path of a shared "
               "object. It runs in a child process, so a crash or a hang is a finding. A failing "
               "case is shrunk, explained, and saved as an OPB file with the commands that "
               "reproduce it. The exit code is 0 only if the encoder passes.",
    .examples = "pbenc check mine/build/mine.so\n"
                "pbenc check gte --thorough --seed 7\n"
                "pbenc check mine --plugin mine/build --replay check-mine-models.opb\n",
    .shared = "policy set plugin json",
    .options = options,
    .run = run};
