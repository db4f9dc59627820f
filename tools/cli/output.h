/* Output files that appear whole or not at all. The bytes go to a temporary file beside the
 * target, which then takes its name and its permissions; a symbolic link is followed. Devices
 * and pipes are written directly.
 *
 *   cli_output *out = cli_output_open(path);
 *   if (out == NULL) return CLI_ERROR;
 *   fputs("text\n", cli_output_stream(out));
 *   return cli_output_commit(out);
 *
 * These functions print their own errors. */
#ifndef TOOLS_CLI_OUTPUT_H
#define TOOLS_CLI_OUTPUT_H

#include <stdbool.h>
#include <stdio.h>

typedef struct cli_output cli_output;

/* NULL and "-" are standard output. Returns NULL on failure. */
cli_output *cli_output_open(const char *path);

/* The same for a problem, which is compressed if the name ends in .gz or the like. Until then its
 * text waits in a second temporary file. */
cli_output *cli_output_open_problem(const char *path);

/* Errors on the stream need no checking: the commit finds them. Its descriptor may be used in its
 * place. */
FILE *cli_output_stream(const cli_output *output);

/* Does the part of the commit that may take long, for a caller that holds signals during the
 * rest. Nothing may be written afterwards. Returns an exit code. */
int cli_output_compress(cli_output *output);

/* Each of these ends the output. The commit returns an exit code. */
int cli_output_commit(cli_output *output);
void cli_output_discard(cli_output *output);

/* Whether both paths lead to one regular file; "-" is standard input and standard output. */
bool cli_output_is_input(const char *output_path, const char *input_path);

/* Whether two outputs would end up in one regular file, which need not exist yet. */
bool cli_outputs_collide(const char *path, const char *other);

#endif
