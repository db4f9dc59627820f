#include "encode/trace.h"

#include "util/line.h"

#include <inttypes.h>
#include <string.h>

enum { TEXT_SIZE = 2048, SHOWN_FIRST = 8, SHOWN_LAST = 4 };

static bool active(const pbe_trace *trace) { return trace != NULL && !trace->failed; }

static void *checked(pbe_trace *trace, void *block) {
  trace->failed |= block == NULL;
  return block;
}

/* Auxiliary variables show as _N, or as _ where they are local to an encoder. */
static void add_literal(pbe_line *line, const pbe_problem *problem, const pbe_site *site,
                        pbe_lit lit) {
  for (; site->whole != NULL; site = site->whole) {
    if ((size_t)pbe_var(lit) > site->count) {
      pbe_line_add(line, "%s_", lit < 0 ? "~" : "");
      return;
    }
    lit = lit < 0 ? -site->terms[-lit - 1].lit : site->terms[lit - 1].lit;
  }
  const pbe_lit var = pbe_var(lit);
  char name[PBE_NAME_BUFFER];
  pbe_line_add(line, "%s", lit < 0 ? "~" : "");
  if (var <= problem->input_count) {
    pbe_line_add(line, "%.40s", pbe_problem_var_name(problem, var, name));
  } else {
    pbe_line_add(line, "_%" PRId64, pbe_problem_aux_number(problem, var));
  }
}

static void add_form(pbe_line *line, const pbe_problem *problem, const pbe_site *site,
                     const pbe_linear *linear) {
  if (linear->lower > 0 && linear->lower != linear->upper) {
    pbe_line_add(line, "%" PRId64 " <= ", linear->lower);
  }
  for (size_t i = 0; i < linear->count; i++) {
    if (i == SHOWN_FIRST && linear->count > SHOWN_FIRST + SHOWN_LAST) {
      pbe_line_add(line, "... ");
      i = linear->count - SHOWN_LAST;
    }
    pbe_line_add(line, "+%" PRId64 " ", linear->terms[i].weight);
    add_literal(line, problem, site, linear->terms[i].lit);
    pbe_line_add(line, " ");
  }
  pbe_line_add(line, "%s %" PRId64, linear->lower == linear->upper ? "=" : "<=", linear->upper);
}

/* The literals that the normal form has left behind the sum, each of which is false. */
static void add_forced(pbe_line *line, const pbe_problem *problem, const pbe_site *site,
                       const pbe_linear *linear, size_t count) {
  for (size_t i = 0; i < count && i < SHOWN_FIRST; i++) {
    pbe_line_add(line, "%s", i == 0 ? "" : " and ");
    add_literal(line, problem, site, -linear->terms[linear->count + i].lit);
  }
  pbe_line_add(line, "%s", count > SHOWN_FIRST ? " and ..." : "");
}

size_t pbe_trace_begin(pbe_trace *trace, const pbe_site *site, const pbe_linear *linear,
                       pbe_shape shape, size_t forced, const pbe_clauses *to) {
  if (!active(trace)) {
    return 0;
  }
  char text[TEXT_SIZE];
  pbe_line line = pbe_line_over(text, sizeof text);
  if (linear->condition != PBE_TRUE) {
    add_literal(&line, trace->problem, site, linear->condition);
    pbe_line_add(&line, " -> ");
  }
  add_forced(&line, trace->problem, site, linear, forced);
  if (shape == PBE_SHAPE_ALWAYS || shape == PBE_SHAPE_NEVER) {
    pbe_line_add(&line, "%s", shape == PBE_SHAPE_NEVER ? "false" : forced == 0 ? "true" : "");
  } else {
    pbe_line_add(&line, "%s", forced == 0 ? "" : " and ");
    add_form(&line, trace->problem, site, linear);
  }
  /* Until pbe_trace_end, the sizes are those of the buffer before the step. */
  const pbe_step step = {.line = site->line,
                         .depth = site->depth,
                         .form = checked(trace, pbe_arena_string(&trace->arena, text)),
                         .note = "",
                         .variables = (uint64_t)to->last_var,
                         .clauses = to->count,
                         .strength = site->weak ? PBE_STRENGTH_NONE : PBE_STRENGTH_GAC};
  trace->failed |= !PBE_PUSH(trace->steps, step);
  const size_t index = trace->steps.size - 1;
  pbe_trace_note(trace, index, site->note);
  if (forced > 0) {
    line = pbe_line_over(text, sizeof text);
    pbe_line_add(&line, "%zu literal%s forced", forced, forced == 1 ? "" : "s");
    pbe_trace_note(trace, index, text);
  }
  pbe_trace_note(trace, index, shape == PBE_SHAPE_CLAUSE ? "clause" : NULL);
  return index;
}

void pbe_trace_note(pbe_trace *trace, size_t step, const char *note) {
  if (!active(trace) || note == NULL || note[0] == '\0') {
    return;
  }
  const char **notes = &trace->steps.data[step].note;
  char text[TEXT_SIZE];
  pbe_line line = pbe_line_over(text, sizeof text);
  pbe_line_add(&line, "%s%s%s", *notes, **notes == '\0' ? "" : "; ", note);
  *notes = checked(trace, pbe_arena_string(&trace->arena, text));
}

static void weaken(pbe_step *step, pbe_strength strength) {
  step->strength = strength < step->strength ? strength : step->strength;
}

void pbe_trace_choice(pbe_trace *trace, size_t step, const pbe_features *features,
                      const pbe_trials *trials) {
  if (!active(trace)) {
    return;
  }
  pbe_arena *arena = &trace->arena;
  pbe_feature *named = checked(trace, pbe_arena_alloc(arena, PBE_FEATURE_COUNT * sizeof *named));
  pbe_trial *tried = checked(trace, pbe_arena_alloc(arena, trials->size * sizeof *tried));
  if (named == NULL || tried == NULL) {
    return;
  }
  pbe_features_name(features, named);
  pbe_step *out = &trace->steps.data[step];
  out->features = named;
  out->feature_count = PBE_FEATURE_COUNT;
  out->trials = tried;
  out->trial_count = trials->size;
  for (size_t i = 0; i < trials->size; i++) {
    const pbe_record *record = &trials->data[i];
    tried[i] =
        (pbe_trial){record->rule->name, pbe_record_name(record), record->verdict,
                    checked(trace, pbe_arena_string(arena, record->reason)), record->clauses};
    out->rule = record->rule->name;
    if (record->verdict == PBE_VERDICT_CHOSEN && record->setup != NULL) {
      out->encoder = record->setup->name;
      weaken(out, pbe_setup_strength(record->setup, (pbe_kind)features->value[PBE_FEATURE_KIND]));
    }
  }
}

void pbe_trace_encoder(pbe_trace *trace, size_t step, const pbe_attempt *attempt) {
  if (active(trace)) {
    const pbe_setup setup = {attempt->encoder->name, attempt->encoder, NULL, attempt->options};
    trace->steps.data[step].encoder = setup.name;
    weaken(&trace->steps.data[step], pbe_setup_strength(&setup, attempt->constraint.kind));
  }
}

void pbe_trace_end(pbe_trace *trace, size_t step, const pbe_clauses *to) {
  if (!active(trace)) {
    return;
  }
  pbe_step *out = &trace->steps.data[step];
  out->variables = (uint64_t)to->last_var - out->variables;
  out->clauses = to->count - out->clauses;
  for (size_t part = step + 1; part < trace->steps.size; part++) {
    weaken(out, trace->steps.data[part].strength);
  }
}

bool pbe_trace_is_weak(const pbe_trace *trace) {
  return active(trace) && trace->steps.size > 0 &&
         trace->steps.data[0].strength != PBE_STRENGTH_GAC;
}

void pbe_trace_drop(pbe_trace *trace, size_t first, size_t end) {
  if (active(trace) && first < end) {
    pbe_step *steps = trace->steps.data;
    memmove(steps + first, steps + end, (trace->steps.size - end) * sizeof *steps);
    trace->steps.size -= end - first;
  }
}

pbe_status pbe_trace_report(pbe_trace *trace) {
  if (trace == NULL) {
    return PBE_OK;
  }
  for (size_t i = 0; !trace->failed && i < trace->steps.size; i++) {
    trace->on_step(trace->user, &trace->steps.data[i]);
  }
  trace->steps.size = 0;
  pbe_arena_free(&trace->arena);
  return trace->failed ? pbe_no_memory(trace->problem->context) : PBE_OK;
}

void pbe_trace_free(pbe_trace *trace) {
  PBE_VEC_FREE(trace->steps);
  pbe_arena_free(&trace->arena);
}
