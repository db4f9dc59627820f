#include "cli/proof.h"

#include "cli/errors.h"
#include "cli/output.h"

#include <stdlib.h>
#include <string.h>

static cli_output *output;
static bool written;

int cli_proof_open(const cli_args *args) {
  const char *path = cli_text(args, "proof", NULL);
  if (path == NULL) {
    return CLI_OK;
  }
  if (strcmp(path, "-") == 0 || *path == '\0') {
    return cli_usage_error(args->command->name, "--proof needs the name of a file");
  }
  if (cli_output_is_input(path, args->operands.data[0])) {
    return cli_error("%s: the proof would overwrite the input; name another file", path);
  }
  if (cli_outputs_collide(path, cli_text(args, "output", "-")) ||
      cli_output_is_input(path, cli_text(args, "start", "-"))) {
    return cli_error("%s: the proof needs a file of its own", path);
  }
  output = cli_output_open_problem(path);
  return output == NULL ? CLI_ERROR : CLI_OK;
}

const char *cli_proof_parser(pbe_format format) {
  return format == PBE_FORMAT_CNF ? "cnf" : format == PBE_FORMAT_WCNF ? "wcnf" : "opb";
}

/* VeriPB takes a file for OPB unless its name ends in .cnf or .wcnf. */
static void note_misleading_name(const char *input, pbe_format format) {
  const char *kind = cli_proof_parser(format);
  const char *dot = strrchr(input, '.');
  const char *taken =
      dot != NULL && (strcmp(dot, ".cnf") == 0 || strcmp(dot, ".wcnf") == 0) ? dot + 1 : "opb";
  if (strcmp(kind, taken) != 0) {
    cli_note(
        "%s: note: VeriPB cannot tell the format from this name; check the proof with: veripb --%s",
        input, kind);
  }
}

void cli_proof_attach(const cli_args *args, pbe_problem *problem) {
  if (output == NULL) {
    return;
  }
  pbe_problem_set_proof(problem, fileno(cli_output_stream(output)));
  const char *obstacle = pbe_problem_proof_obstacle(problem);
  const char *input = args->operands.data[0];
  if (obstacle == NULL) {
    note_misleading_name(input, pbe_problem_describe(problem)->format);
  } else {
    const char *bound =
        cli_flag(args, "bound") ? arena_format(" --bound %s", cli_text(args, "bound", "")) : "";
    const char *from =
        cli_flag(args, "from") ? arena_format(" --from %s", cli_text(args, "from", "")) : "";
    cli_note("%s: note: the proof is about the export, as %s; write that with: pbenc encode %s%s%s "
             "--to opb",
             input, obstacle, text_shell_word(input), from, bound);
  }
}

int cli_proof_close(bool whole) {
  cli_output *ended = output;
  output = NULL;
  if (ended == NULL) {
    return CLI_OK;
  }
  if (!whole) {
    cli_output_discard(ended);
    return CLI_OK;
  }
  const int code = cli_output_commit(ended);
  written = code == CLI_OK;
  return code;
}

bool cli_proof_is_written(void) { return written; }
