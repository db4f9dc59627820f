/* A problem's life: reading it, bounding it, destroying it. */
#include "read/reader.h"

#include <string.h>

static pbe_status read_format(pbe_reader *reader, pbe_source *source) {
  PBE_TRY(pbe_input_open(&reader->input, source));
  PBE_TRY(pbe_input_skip_blanks(&reader->input));
  if (reader->input.at == reader->input.end) {
    PBE_TRY(pbe_reader_doubt(reader, (pbe_place){1, 1}, "the input is empty"));
  }
  PBE_TRY(pbe_looks_like_dimacs(&reader->input) ? pbe_read_dimacs(reader) : pbe_read_opb(reader));
  return pbe_reader_finish(reader);
}

static pbe_status read_source(pbe_source *source, uint32_t flags, pbe_problem **result) {
  pbe_problem *problem = calloc(1, sizeof *problem);
  if (problem == NULL || (problem->name = strdup(source->name)) == NULL) {
    free(problem);
    return pbe_no_memory(source->context);
  }
  problem->context = source->context;
  pbe_reader reader = {.problem = problem, .variables = {.problem = problem}};
  reader.strict = (flags & PBE_READ_STRICT) != 0;
  const pbe_status status = read_format(&reader, source);
  pbe_input_close(&reader.input);
  pbe_variables_free(&reader.variables);
  if (status == PBE_OK) {
    *result = problem;
  } else {
    pbe_problem_destroy(problem);
  }
  return status;
}

static pbe_status check_call(pbe_context *context, bool has_input, uint32_t flags,
                             pbe_problem **problem) {
  if (problem != NULL) {
    *problem = NULL;
  }
  if (context == NULL) {
    return PBE_ERROR_MEMORY; /* what pbe_create meant by it */
  }
  if (!has_input || problem == NULL) {
    return PBE_FAIL(context, PBE_ERROR_USAGE, "an argument for reading a problem is NULL");
  }
  if ((flags & ~PBE_READ_STRICT) != 0) {
    return PBE_FAIL(context, PBE_ERROR_USAGE, "unknown flags for reading a problem: %#x", flags);
  }
  return PBE_OK;
}

pbe_status pbe_problem_read(pbe_context *context, const char *path, uint32_t flags,
                            pbe_problem **problem) {
  PBE_TRY(check_call(context, path != NULL, flags, problem));
  pbe_source source;
  pbe_status status = pbe_source_open(&source, context, path);
  if (status == PBE_OK) {
    status = read_source(&source, flags, problem);
  }
  pbe_source_close(&source);
  return status;
}

pbe_status pbe_problem_parse(pbe_context *context, const char *name, const void *bytes, size_t size,
                             uint32_t flags, pbe_problem **problem) {
  PBE_TRY(check_call(context, bytes != NULL || size == 0, flags, problem));
  pbe_source source;
  pbe_source_wrap(&source, context, name == NULL ? "<text>" : name, bytes, size);
  return read_source(&source, flags, problem);
}

void pbe_problem_destroy(pbe_problem *problem) {
  if (problem == NULL) {
    return;
  }
  for (size_t i = 0; i < problem->bigs.size; i++) {
    mpz_clear(&problem->bigs.data[i]);
  }
  if (problem->names != NULL) {
    PBE_VEC_FREE(problem->names->text);
    PBE_VEC_FREE(problem->names->starts);
  }
  PBE_VEC_FREE(problem->rows);
  PBE_VEC_FREE(problem->terms);
  PBE_VEC_FREE(problem->products);
  PBE_VEC_FREE(problem->factors);
  PBE_VEC_FREE(problem->bigs);
  free(problem->names);
  free(problem->numbers);
  free(problem->name);
  free(problem);
}

pbe_status pbe_problem_set_top(pbe_problem *problem, pbe_number top) {
  mpz_t below;
  mpz_init(below);
  pbe_number_get(problem, top, below);
  mpz_sub_ui(below, below, 1);
  PBE_TRY(pbe_number_keep(problem, below, &problem->below_top));
  problem->limit = problem->below_top;
  problem->has_top = problem->has_limit = true;
  return PBE_OK;
}

pbe_status pbe_problem_set_bound(pbe_problem *problem, const char *bound) {
  pbe_context *context = problem->context;
  if (!problem->has_objective) {
    return PBE_FAIL(context, PBE_ERROR_USAGE, "%s: there is no objective to put a bound on",
                    problem->name);
  }
  bound = bound == NULL ? "" : bound;
  const char *digits = bound + (*bound == '-' || *bound == '+');
  const size_t length = strspn(digits, "0123456789");
  if (length == 0 || digits[length] != '\0') {
    return PBE_FAIL(context, PBE_ERROR_USAGE, "the bound must be an integer, not '%.40s'", bound);
  }
  if (length > PBE_MAX_DIGITS) {
    return PBE_FAIL(context, PBE_ERROR_LIMIT, "the bound is longer than the limit of %d digits",
                    PBE_MAX_DIGITS);
  }
  pbe_number limit = 0;
  PBE_TRY(pbe_number_parse(problem, *bound == '-' ? bound : digits, &limit));
  const bool top_rules =
      problem->has_top && pbe_number_compare(problem, problem->below_top, limit) < 0;
  problem->limit = top_rules ? problem->below_top : limit;
  problem->has_limit = true;
  problem->info.optimise = false;
  return PBE_OK;
}

const pbe_problem_info *pbe_problem_describe(const pbe_problem *problem) { return &problem->info; }

const pbe_stats *pbe_problem_stats(const pbe_problem *problem) { return &problem->stats; }
