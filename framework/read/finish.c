/* After the last line: the header's counts against the file's. */
#include "read/reader.h"

#include <inttypes.h>

/* A header may count variables that no constraint uses, so only too small a count is wrong. */
static pbe_status check_variables(const pbe_reader *reader) {
  const pbe_problem *problem = reader->problem;
  const pbe_promise *promise = &reader->promises[PBE_COUNT_VARIABLES];
  if (promise->place.line == 0) {
    return PBE_OK;
  }
  if ((uint64_t)problem->input_count > promise->count) {
    return pbe_reader_doubt(reader, promise->place,
                            "the header's count of variables is %" PRIu64 ", but the file has %d",
                            promise->count, problem->input_count);
  }
  if (problem->names == NULL && (uint64_t)problem->last_number > promise->count) {
    return pbe_reader_doubt(reader, promise->place,
                            "the header's count of variables is %" PRIu64 ", but the file has %s%d",
                            promise->count, pbe_problem_is_opb(problem) ? "x" : "variable ",
                            problem->last_number);
  }
  return PBE_OK;
}

/* The first count that differs stands for the rest, which usually follow from it. */
static pbe_status check_rows(const pbe_reader *reader) {
  const pbe_problem *problem = reader->problem;
  const char *const words[PBE_COUNTED] = {
      [PBE_COUNT_CONSTRAINTS] = pbe_problem_is_opb(problem) ? "constraints" : "clauses",
      [PBE_COUNT_EQUALITIES] = "equalities",
      [PBE_COUNT_SOFT] = "soft constraints",
  };
  uint64_t counts[PBE_COUNTED] = {[PBE_COUNT_CONSTRAINTS] = problem->rows.size};
  const bool detailed = reader->promises[PBE_COUNT_EQUALITIES].place.line != 0 ||
                        reader->promises[PBE_COUNT_SOFT].place.line != 0;
  for (size_t i = 0; detailed && i < problem->rows.size; i++) {
    counts[PBE_COUNT_EQUALITIES] += problem->rows.data[i].relation == PBE_EQ;
    counts[PBE_COUNT_SOFT] += problem->rows.data[i].soft;
  }
  for (int what = PBE_COUNT_CONSTRAINTS; what < PBE_COUNTED; what++) {
    const pbe_promise *promise = &reader->promises[what];
    if (promise->place.line != 0 && promise->count != counts[what]) {
      const bool fewer = what == PBE_COUNT_CONSTRAINTS && counts[what] < promise->count;
      return pbe_reader_doubt(
          reader, promise->place,
          "the header's count of %s is %" PRIu64 ", but the file has %" PRIu64 "%s", words[what],
          promise->count, counts[what], fewer ? "; is it cut short?" : "");
    }
  }
  return PBE_OK;
}

static void adopt_header(pbe_problem *problem, int32_t promised) {
  if (promised > problem->last_number) {
    problem->last_number = promised;
  }
  if (problem->info.format == PBE_FORMAT_WCNF) {
    problem->listed = problem->last_number;
  } else if (!pbe_problem_is_opb(problem) ||
             (problem->names == NULL && promised > problem->input_count)) {
    problem->listed = promised;
  }
  problem->info.variables = (uint64_t)problem->listed;
  for (pbe_lit var = 1; var <= problem->input_count; var++) {
    problem->info.variables += pbe_problem_var_number(problem, var) > problem->listed;
  }
}

pbe_status pbe_reader_finish(pbe_reader *reader) {
  pbe_problem *problem = reader->problem;
  const pbe_status status = pbe_variables_finish(&reader->variables);
  if (status != PBE_OK) {
    pbe_reader_locate(reader, status, pbe_input_place(&reader->input));
    return status;
  }
  PBE_TRY(check_variables(reader));
  PBE_TRY(check_rows(reader));
  adopt_header(problem, (int32_t)reader->promises[PBE_COUNT_VARIABLES].count);
  problem->info.constraints = problem->rows.size;
  problem->info.optimise = problem->has_objective;
  return PBE_OK;
}
