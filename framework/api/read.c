/* Reading a problem. */
#include "read/read.h"
#include "api/context.h"

static pbe_status read_source(pbe_context *context, pbe_source *source, uint32_t flags,
                              pbe_problem **problem) {
  PBE_TRY(pbe_read_problem(source, flags, problem));
  (*problem)->context = context;
  return PBE_OK;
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
    return PBE_FAIL(&context->monitor, PBE_ERROR_USAGE,
                    "an argument for reading a problem is NULL");
  }
  const uint32_t rest = flags & ~(PBE_READ_STRICT | PBE_READ_FOR_PROOF);
  if (rest != 0 && rest != PBE_READ_CNF && rest != PBE_READ_WCNF) {
    return PBE_FAIL(&context->monitor, PBE_ERROR_USAGE,
                    "unknown flags for reading a problem, or both formats: %#x", flags);
  }
  return PBE_OK;
}

pbe_status pbe_problem_read(pbe_context *context, const char *path, uint32_t flags,
                            pbe_problem **problem) {
  PBE_TRY(check_call(context, path != NULL, flags, problem));
  pbe_source source;
  pbe_status status = pbe_source_open(&source, &context->monitor, path);
  if (status == PBE_OK) {
    status = read_source(context, &source, flags, problem);
  }
  pbe_source_close(&source);
  return status;
}

pbe_status pbe_problem_parse(pbe_context *context, const char *name, const void *bytes, size_t size,
                             uint32_t flags, pbe_problem **problem) {
  PBE_TRY(check_call(context, bytes != NULL || size == 0, flags, problem));
  pbe_source source;
  pbe_source_wrap(&source, &context->monitor, name == NULL ? "<text>" : name, bytes, size);
  return read_source(context, &source, flags, problem);
}
