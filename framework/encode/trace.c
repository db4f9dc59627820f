#include "encode/trace.h"

#include "problem/model.h"
#include "util/text.h"

#include <inttypes.h>
#include <string.h>

enum { TEXT_SIZE = 2048, SHOWN_FIRST = 8, SHOWN_LAST = 4 };

static bool active(const pbe_trace *trace) { return trace != NULL && !trace->failed; }

static void *checked(pbe_trace *trace, void *block) {
  trace->failed |= block == NULL;
  return block;
}

/* The literal in the variables of the whole constraint, or 0 if it is local to an encoder. */
static pbe_lit in_whole(const pbe_origin *origin, pbe_lit lit) {
  for (; origin->whole != NULL; origin = origin->whole) {
    if ((size_t)pbe_var(lit) > origin->count) {
      return 0;
    }
    lit = lit < 0 ? -origin->terms[-lit - 1].lit : origin->terms[lit - 1].lit;
  }
  return lit;
}

/* Auxiliary variables show as _N, or as _ where they are local to an encoder. */
static void add_literal(pbe_text *text, const pbe_problem *problem, const pbe_origin *origin,
                        pbe_lit local) {
  const pbe_lit lit = in_whole(origin, local);
  if (lit == 0) {
    pbe_text_add(text, "%s_", local < 0 ? "~" : "");
    return;
  }
  const pbe_lit var = pbe_var(lit);
  char name[PBE_NAME_BUFFER];
  pbe_text_add(text, "%s", lit < 0 ? "~" : "");
  if (var <= problem->input_count) {
    pbe_text_add(text, "%.40s", pbe_problem_var_name(problem, var, name));
  } else {
    pbe_text_add(text, "_%" PRId64, pbe_dimacs_number(problem, var));
  }
}

static void add_form(pbe_text *text, const pbe_problem *problem, const pbe_origin *origin,
                     const pbe_linear *linear) {
  if (linear->lower > 0 && linear->lower != linear->upper) {
    pbe_text_add(text, "%" PRId64 " <= ", linear->lower);
  }
  for (size_t i = 0; i < linear->count; i++) {
    if (i == SHOWN_FIRST && linear->count > SHOWN_FIRST + SHOWN_LAST) {
      pbe_text_add(text, "... ");
      i = linear->count - SHOWN_LAST;
    }
    pbe_text_add(text, "+%" PRId64 " ", linear->terms[i].weight);
    add_literal(text, problem, origin, linear->terms[i].lit);
    pbe_text_add(text, " ");
  }
  pbe_text_add(text, "%s %" PRId64, linear->lower == linear->upper ? "=" : "<=", linear->upper);
}

/* The literals that the normal form has left behind the sum, each of which is false. */
static void add_forced(pbe_text *text, const pbe_problem *problem, const pbe_origin *origin,
                       const pbe_linear *linear, size_t count) {
  for (size_t i = 0; i < count && i < SHOWN_FIRST; i++) {
    pbe_text_add(text, "%s", i == 0 ? "" : " and ");
    add_literal(text, problem, origin, -linear->terms[linear->count + i].lit);
  }
  pbe_text_add(text, "%s", count > SHOWN_FIRST ? " and ..." : "");
}

static const char *form_of(pbe_trace *trace, const pbe_origin *origin, const pbe_linear *linear,
                           pbe_shape shape, size_t forced) {
  char buffer[TEXT_SIZE];
  pbe_text text = pbe_text_over(buffer, sizeof buffer);
  if (linear->condition != PBE_TRUE) {
    add_literal(&text, trace->problem, origin, linear->condition);
    pbe_text_add(&text, " -> ");
  }
  add_forced(&text, trace->problem, origin, linear, forced);
  if (shape == PBE_SHAPE_ALWAYS || shape == PBE_SHAPE_NEVER) {
    pbe_text_add(&text, "%s", shape == PBE_SHAPE_NEVER ? "false" : forced == 0 ? "true" : "");
  } else {
    pbe_text_add(&text, "%s", forced == 0 ? "" : " and ");
    add_form(&text, trace->problem, origin, linear);
  }
  return checked(trace, pbe_arena_string(&trace->arena, buffer));
}

static void copy_terms(pbe_trace *trace, const pbe_origin *origin, const pbe_linear *linear,
                       pbe_shape shape, pbe_step *step) {
  const bool trivial = shape == PBE_SHAPE_ALWAYS || shape == PBE_SHAPE_NEVER;
  step->count = trivial ? 0 : linear->count;
  step->lower = trivial ? 0 : linear->lower;
  step->upper = trivial ? -(shape == PBE_SHAPE_NEVER) : linear->upper;
  step->condition = linear->condition == PBE_TRUE ? PBE_TRUE : in_whole(origin, linear->condition);
  const size_t total = step->count + step->forced;
  pbe_term *terms = checked(trace, pbe_arena_alloc(&trace->arena, (total + 1) * sizeof *terms));
  for (size_t i = 0; terms != NULL && i < total; i++) {
    const pbe_addend term = linear->terms[linear->count - step->count + i];
    terms[i] = (pbe_term){term.weight, in_whole(origin, term.lit)};
  }
  step->terms = terms;
}

size_t pbe_trace_begin(pbe_trace *trace, const pbe_origin *origin, const pbe_linear *linear,
                       pbe_shape shape, size_t forced, const pbe_clauses *to) {
  if (!active(trace)) {
    return 0;
  }
  /* Until pbe_trace_end, the sizes are those of the buffer before the step. */
  pbe_step step = {.line = origin->line,
                   .depth = origin->depth,
                   .form = "",
                   .note = "",
                   .variables = (uint64_t)to->last_var,
                   .clauses = to->count,
                   .strength = origin->weak ? PBE_STRENGTH_NONE : PBE_STRENGTH_GAC};
  if (trace->problem != NULL) {
    step.form = form_of(trace, origin, linear, shape, forced);
  } else {
    step.forced = forced;
    copy_terms(trace, origin, linear, shape, &step);
  }
  trace->failed |= !PBE_PUSH(trace->steps, step);
  const size_t index = trace->steps.size - 1;
  pbe_trace_note(trace, index, origin->note);
  if (forced > 0) {
    char buffer[TEXT_SIZE];
    pbe_text text = pbe_text_over(buffer, sizeof buffer);
    pbe_text_add(&text, "%zu literal%s forced", forced, forced == 1 ? "" : "s");
    pbe_trace_note(trace, index, buffer);
  }
  pbe_trace_note(trace, index, shape == PBE_SHAPE_CLAUSE ? "clause" : NULL);
  return index;
}

void pbe_trace_note(pbe_trace *trace, size_t step, const char *note) {
  if (!active(trace) || note == NULL || note[0] == '\0') {
    return;
  }
  const char **notes = &trace->steps.data[step].note;
  char buffer[TEXT_SIZE];
  pbe_text text = pbe_text_over(buffer, sizeof buffer);
  pbe_text_add(&text, "%s%s%s", *notes, **notes == '\0' ? "" : "; ", note);
  *notes = checked(trace, pbe_arena_string(&trace->arena, buffer));
}

static void weaken(pbe_step *step, pbe_strength strength) {
  step->strength = strength < step->strength ? strength : step->strength;
}

void pbe_trace_encoder(pbe_trace *trace, size_t step, const pbe_setup *setup, pbe_kind kind) {
  if (active(trace)) {
    trace->steps.data[step].encoder = setup->name;
    weaken(&trace->steps.data[step], pbe_setup_strength(setup, kind));
  }
}

void pbe_trace_choice(pbe_trace *trace, size_t step, const pbe_features *features,
                      const pbe_records *records) {
  if (!active(trace)) {
    return;
  }
  pbe_arena *arena = &trace->arena;
  pbe_feature *named = checked(trace, pbe_arena_alloc(arena, PBE_FEATURE_COUNT * sizeof *named));
  pbe_trial *tried = checked(trace, pbe_arena_alloc(arena, records->size * sizeof *tried));
  if (named == NULL || tried == NULL) {
    return;
  }
  pbe_features_name(features, named);
  pbe_step *out = &trace->steps.data[step];
  out->features = named;
  out->feature_count = PBE_FEATURE_COUNT;
  out->trials = tried;
  out->trial_count = records->size;
  for (size_t i = 0; i < records->size; i++) {
    const pbe_record *record = &records->data[i];
    tried[i] =
        (pbe_trial){record->candidate.rule->name, pbe_record_name(record), record->verdict,
                    checked(trace, pbe_arena_string(arena, record->reason)), record->clauses};
    out->rule = record->candidate.rule->name;
    if (record->verdict == PBE_VERDICT_CHOSEN && record->candidate.setup != NULL) {
      pbe_trace_encoder(trace, step, record->candidate.setup,
                        (pbe_kind)features->value[PBE_FEATURE_KIND]);
    }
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
  return trace->failed ? pbe_no_memory(trace->monitor) : PBE_OK;
}

void pbe_trace_free(pbe_trace *trace) {
  PBE_VEC_FREE(trace->steps);
  trace->failed = false;
  pbe_arena_free(&trace->arena);
}
