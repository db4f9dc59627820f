/* The option --proof. These functions do nothing without it, print their own errors, and return an
 * exit code. A process that exits before the commit leaves no file. */
#ifndef TOOLS_CLI_PROOF_H
#define TOOLS_CLI_PROOF_H

#include "cli/options.h"

/* Before the work, so that a wrong path shows at once. */
int cli_proof_open(const cli_args *args);

/* Has the problem write the proof, and says so if that is about the export. */
void cli_proof_attach(const cli_args *args, pbe_problem *problem);

/* Makes the file appear if the proof is `whole`, and else drops it. */
int cli_proof_close(bool whole);

bool cli_proof_is_written(void);

/* What VeriPB calls its parser for an input of this format: "opb", "cnf" or "wcnf". */
const char *cli_proof_parser(pbe_format format);

#endif
