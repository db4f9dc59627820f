#include "read/read.h"

#include "problem/value.h"
#include "read/formats.h"
#include "read/header.h"
#include "read/veripb_syntax.h"

#include <string.h>

static pbe_status read_format(pbe_reader *reader, pbe_source *source, pbe_tap tap) {
  PBE_TRY(pbe_input_open(&reader->input, source, tap));
  PBE_TRY(pbe_input_skip_blanks(&reader->input));
  /* An empty WCNF file is a problem of the MaxSAT Evaluation; any other is likely a mistake. */
  const bool empty = reader->input.at == reader->input.end;
  pbe_format format = PBE_FORMAT_OPB;
  const bool empty_dimacs = empty && pbe_tell_headerless(reader, &format);
  if (empty && format != PBE_FORMAT_WCNF) {
    PBE_TRY(pbe_reader_warn(reader, (pbe_place){1, 1}, "the input is empty"));
  }
  PBE_TRY(empty_dimacs || pbe_looks_like_dimacs(&reader->input) ? pbe_read_dimacs(reader)
                                                                : pbe_read_opb(reader));
  PBE_TRY(pbe_reader_located(reader, pbe_input_place(&reader->input),
                             pbe_variables_finish(&reader->variables)));
  PBE_TRY(pbe_objectives_join(reader->problem));
  reader->problem->info.constraints = reader->problem->rows.size;
  reader->problem->info.compound =
      reader->problem->decimals > 0 || reader->problem->objectives.size > 0;
  reader->problem->info.optimise = reader->problem->has_objective;
  return pbe_header_apply(reader);
}

pbe_status pbe_read_problem(pbe_source *source, uint32_t flags, pbe_problem **result) {
  pbe_problem *problem = calloc(1, sizeof *problem);
  if (problem == NULL || (problem->name = strdup(source->name)) == NULL) {
    free(problem);
    return pbe_no_memory(source->monitor);
  }
  problem->monitor = source->monitor;
  pbe_reader reader = {.problem = problem, .variables = {.problem = problem}, .flags = flags};
  const bool for_proof = (flags & PBE_READ_FOR_PROOF) != 0;
  pbe_veripb_syntax syntax = {0};
  strcpy(problem->obstacle, "the input was not read with PBE_READ_FOR_PROOF");
  pbe_status status =
      read_format(&reader, source, (pbe_tap){for_proof ? pbe_veripb_scan : NULL, &syntax});
  if (status == PBE_OK && for_proof) {
    status = pbe_veripb_judge(&syntax, problem, reader.input.unpacker != NULL);
  }
  PBE_VEC_FREE(syntax.line);
  status = pbe_unpacker_finish(reader.input.unpacker, status);
  pbe_input_close(&reader.input);
  pbe_variables_free(&reader.variables);
  PBE_VEC_FREE(reader.parities);
  PBE_VEC_FREE(reader.parity_lits);
  if (status == PBE_OK) {
    *result = problem;
  } else {
    pbe_problem_destroy(problem);
  }
  return status;
}
