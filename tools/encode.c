/* pbenc encode: a problem to DIMACS. */
#include "cli/output.h"
#include "cli/progress.h"
#include "cli/proof.h"
#include "cli/setup.h"
#include "cli/system.h"
#include "cli/unused.h"

#include <pbenc/compression.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <sys/resource.h>
#include <unistd.h>

/* By the output's suffix, or by the one before that of its compression. */
static const char *implied_format(const char *path) {
  const char *compression = pbe_compression_suffix(path);
  const char *plain =
      compression == NULL ? path : arena_format("%.*s", (int)(compression - path), path);
  return text_ends_with(plain, ".opb") ? "opb" : text_ends_with(plain, ".wcnf") ? "wcnf" : "cnf";
}

static int choose_format(const cli_args *args, pbe_format *format) {
  static const struct {
    const char *name;
    pbe_format format;
  } formats[] = {{"cnf", PBE_FORMAT_CNF},
                 {"wcnf", PBE_FORMAT_WCNF},
                 {"wcnf-old", PBE_FORMAT_WCNF_OLD},
                 {"opb", PBE_FORMAT_OPB_2024},
                 {"opb-old", PBE_FORMAT_OPB}};
  const char *name = cli_text(args, "to", implied_format(cli_text(args, "output", "-")));
  for (size_t i = 0; i < sizeof formats / sizeof *formats; i++) {
    if (strcasecmp(name, formats[i].name) == 0) {
      *format = formats[i].format;
      return CLI_OK;
    }
  }
  return cli_usage_error(
      "encode", "--to needs 'cnf', 'wcnf', 'wcnf-old', 'opb' or 'opb-old', not '%s'", name);
}

static int write_problem(const cli_args *args, pbe_context *context, pbe_format format, int fd) {
  pbe_problem *problem = NULL;
  cli_progress_animate(fd, 0);
  int code = cli_run_status(context, cli_problem_read(args, context, &problem));
  if (isatty(fd)) {
    cli_progress_stop();
  }
  if (code == CLI_OK) {
    cli_proof_attach(args, problem);
    const pbe_status status = format == PBE_FORMAT_OPB
                                  ? pbe_problem_write_opb(problem, fd)
                                  : pbe_problem_encode_once(problem, format, fd);
    const char *path = cli_text(args, "output", "-");
    code = status != PBE_ERROR_IO
               ? cli_run_status(context, status)
               : cli_error("%s: %s", strcmp(path, "-") == 0 ? "standard output" : path,
                           pbe_message(context));
  }
  cli_progress_stop();
  if (code == CLI_OK && format == PBE_FORMAT_CNF && pbe_problem_describe(problem)->optimise) {
    cli_note("%s: note: the objective is left out; keep it with --to wcnf or --bound K",
             args->operands.data[0]);
  }
  if (code == CLI_OK && format != PBE_FORMAT_OPB && format != PBE_FORMAT_OPB_2024) {
    cli_note_unused_in(args, problem);
  }
  pbe_problem_destroy(problem);
  return code;
}

/* The output is opened first, so that a wrong path shows before the work. */
static int write_file(const cli_args *args, pbe_context *context, pbe_format format) {
  const char *input = args->operands.data[0];
  const char *path = cli_text(args, "output", "-");
  if (cli_output_is_input(path, input)) {
    return cli_error("%s: the output would overwrite the input; name another file with -o", input);
  }
  cli_output *output = cli_output_open_problem(path);
  if (output == NULL) {
    return CLI_ERROR;
  }
  int code = cli_proof_open(args);
  if (code == CLI_OK) {
    code = write_problem(args, context, format, fileno(cli_output_stream(output)));
  }
  if (code == CLI_OK) {
    code = cli_output_compress(output);
  }
  const int closed = cli_proof_close(code == CLI_OK);
  code = code == CLI_OK ? closed : code;
  if (code != CLI_OK) {
    cli_output_discard(output);
    return code;
  }
  cli_hold_signals(); /* for good: a run that has replaced the file must not report failure */
  return cli_output_commit(output);
}

static bool is_limited(int resource) {
  struct rlimit limit;
  return getrlimit((unsigned)resource, &limit) == 0 && limit.rlim_cur != RLIM_INFINITY;
}

/* Each thread's stack and heap count against a limit on memory, and a run that fits it must not
 * fail for the number of cores. */
static int choose_threads(const cli_args *args, pbe_context *context) {
  const char *variable = getenv("PBENC_THREADS");
  uint64_t threads = is_limited(RLIMIT_DATA) || is_limited(RLIMIT_AS) ? 1 : 0;
  if (cli_flag(args, "threads")) {
    return CLI_OK;
  }
  if (variable != NULL && *variable != '\0' && !cli_parse_count(variable, &threads)) {
    return cli_usage_error("encode", "PBENC_THREADS needs a number of threads, not '%s'", variable);
  }
  cli_set_threads(context, threads);
  return CLI_OK;
}

static int run(const cli_args *args) {
  pbe_format format = PBE_FORMAT_CNF;
  pbe_context *context = NULL;
  cli_apply_limits(args);
  int code = choose_format(args, &format);
  if (code == CLI_OK && cli_flag(args, "proof") &&
      (format == PBE_FORMAT_OPB || format == PBE_FORMAT_OPB_2024)) {
    code = cli_usage_error("encode", "--proof proves a translation into clauses, and OPB has none");
  }
  if (code == CLI_OK) {
    code = cli_context_create(args, NULL, &context);
  }
  if (code == CLI_OK) {
    code = choose_threads(args, context);
  }
  if (code == CLI_OK) {
    code = write_file(args, context, format);
  }
  pbe_destroy(context);
  return code;
}

static const cli_option options[] = {
    {"to", "FORMAT",
     "'cnf'; 'wcnf', which keeps the objective as soft clauses; 'wcnf-old', the same with a "
     "'p wcnf' line; 'opb', strict and linear for other solvers; or 'opb-old', the same with "
     "the header before 2024, for clasp",
     .type = CLI_TEXT},
    {0}};

const cli_command cli_encode_command = {
    .name = "encode",
    .operands = "FILE",
    .summary = "write a problem as DIMACS CNF or WCNF",
    .details = "Writes FILE as DIMACS, to standard output unless -o is given. FILE is OPB, WBO, "
               "WCNF, CNF or KNF, perhaps compressed; '-' is standard input. Variable xN is DIMACS "
               "variable N, and other names are listed in 'c var NUMBER NAME' lines. An OUT that "
               "ends in .wcnf or .opb gets that format, unless --to is given. One that ends in "
               ".gz, .bz2, .xz or .zst is compressed, as in out.wcnf.gz.",
    .examples = "pbenc encode problem.opb -o problem.cnf\n"
                "pbenc encode problem.opb.xz --encoder gte,adder --bound 42 | cadical\n"
                "pbenc encode problem.opb --to wcnf\n",
    .shared = "output " CLI_PROBLEM_OPTIONS " threads proof",
    .options = options,
    .run = run};
