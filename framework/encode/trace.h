/* Gathers the steps of one constraint for `explain`. Every function accepts a NULL trace
 * and then does nothing; a shortage of memory shows in pbe_trace_report. */
#ifndef PBE_ENCODE_TRACE_H
#define PBE_ENCODE_TRACE_H

#include "encode/clauses.h"
#include "encode/records.h"
#include "problem/problem.h"

typedef struct pbe_trace {
  pbe_monitor *monitor;
  const pbe_problem *problem; /* for the names; NULL for a formula, whose steps have terms */
  pbe_step_fn *on_step;
  void *user;
  PBE_VEC(pbe_step) steps;
  pbe_arena arena;
  bool failed;
} pbe_trace;

/* Opens a step for a normal form, whose clauses will go to `to`, and returns its index. */
size_t pbe_trace_begin(pbe_trace *trace, const pbe_origin *origin, const pbe_linear *linear,
                       pbe_shape shape, size_t forced, const pbe_clauses *to);
void pbe_trace_note(pbe_trace *trace, size_t step, const char *note);
void pbe_trace_choice(pbe_trace *trace, size_t step, const pbe_features *features,
                      const pbe_records *records);

/* Names the encoder of a step, which is then no stronger than that. */
void pbe_trace_encoder(pbe_trace *trace, size_t step, const pbe_setup *setup, pbe_kind kind);
void pbe_trace_end(pbe_trace *trace, size_t step, const pbe_clauses *to);

/* Whether the first step not yet reported is less than arc-consistent. */
bool pbe_trace_is_weak(const pbe_trace *trace);

static inline size_t pbe_trace_size(const pbe_trace *trace) {
  return trace == NULL ? 0 : trace->steps.size;
}

/* Forgets the steps from `first` up to `end`: the parts of a trial that lost. */
void pbe_trace_drop(pbe_trace *trace, size_t first, size_t end);

/* Hands over and forgets all steps. */
pbe_status pbe_trace_report(pbe_trace *trace);
void pbe_trace_free(pbe_trace *trace);

#endif
