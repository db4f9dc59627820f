/* A model may take any number of lines, so their text is collected and read at its end: at an `s`
 * or `o` line, at a final 0, or where the lines begin again with the first variable. */
#include "solve/solver_output.h"

#include "io/input.h"

#include <string.h>

typedef PBE_VEC(char) text;

typedef struct reader {
  pbe_kept_output *output;
  const pbe_problem *problem;
  uint32_t flags;
  pbe_input input;
  pbe_name_index names;
  text line;
  bool tagged; /* there has been a `v` line */

  /* The model that is being read, with a line end for each line of the file. */
  text model;
  uint64_t first_line; /* 0 if there is none */
  uint64_t last_line;
  bool binary;       /* it has only noughts and ones */
  bool model_a_line; /* each of its lines has one for each variable of a WCNF */
} reader;

/* Keeps the text zero-terminated. */
static pbe_status append(const reader *r, text *to, const char *from, size_t length) {
  if (!PBE_RESERVE(*to, to->size + length + 1)) {
    return pbe_no_memory(r->problem->monitor);
  }
  memcpy(to->data + to->size, from, length);
  to->size += length;
  to->data[to->size] = '\0';
  return PBE_OK;
}

static pbe_status keep_model(reader *r, const char *values, uint64_t line, bool as_bits,
                             bool whole) {
  pbe_kept_output *output = r->output;
  pbe_values *model = &output->models[output->last == output->models];
  model->printed = (pbe_printed_model){.line = line, .cost_before = output->shown.cost};
  PBE_TRY(pbe_values_read(model, &r->names, output->file, values, as_bits));
  model->printed.whole = whole || model->printed.count >= r->problem->info.variables;
  output->last = model;
  output->shown.previous = output->shown.last;
  output->shown.last = &model->printed;
  return PBE_OK;
}

/* Only at their end can lines of bits be told apart: they are one model with auxiliary variables,
 * or a model each. */
static pbe_status end_model(reader *r, bool whole) {
  const uint64_t first_line = r->first_line;
  r->first_line = 0;
  if (first_line == 0) {
    return PBE_OK;
  }
  if (!r->model_a_line) {
    return keep_model(r, r->model.data, first_line, pbe_is_bit_string(r->problem, r->model.data),
                      whole);
  }
  char *rest = r->model.data;
  for (uint64_t line = first_line; rest != NULL; line++) {
    const char *bits = strsep(&rest, "\n");
    PBE_TRY(*bits == '\0' ? PBE_OK : keep_model(r, bits, line, true, true));
  }
  return PBE_OK;
}

static bool begins_anew(const reader *r, const char *values) {
  const pbe_word first = pbe_word_variable(pbe_first_word(r->model.data));
  const pbe_word next = pbe_word_variable(pbe_first_word(values));
  return first.length == next.length && memcmp(first.start, next.start, next.length) == 0;
}

static bool ends_with_zero(const char *values) {
  pbe_word last = pbe_first_word(values);
  for (pbe_word word = last; word.length > 0; word = pbe_next_word(word)) {
    last = word;
  }
  return last.length == 1 && *last.start == '0';
}

static pbe_status add_values(reader *r, const char *values) {
  const size_t bits = pbe_count_bits(values);
  const bool blank = pbe_first_word(values).length == 0;
  if (blank && (r->first_line != 0 || r->output->last != NULL)) {
    return PBE_OK;
  }
  if (r->first_line != 0 && !(r->binary && bits > 0) && begins_anew(r, values)) {
    PBE_TRY(end_model(r, true));
  }
  if (r->first_line == 0) {
    r->first_line = r->last_line = r->input.line;
    r->model.size = 0;
    r->binary = true;
    r->model_a_line = r->problem->info.format == PBE_FORMAT_WCNF;
  }
  for (; r->last_line < r->input.line; r->last_line++) {
    PBE_TRY(append(r, &r->model, "\n", 1));
  }
  PBE_TRY(append(r, &r->model, values, strlen(values)));
  r->binary = r->binary && (bits > 0 || blank);
  r->model_a_line = r->model_a_line && bits > 0 && bits == (size_t)r->problem->last_number;
  return !r->binary && ends_with_zero(values) ? end_model(r, true) : PBE_OK;
}

/* Spells a number as pbenc does, so "+07.50" becomes "7.5". Gives what follows it, or NULL. */
static const char *copy_number(const char *from, char **to) {
  const bool negative = *from == '-';
  from += negative || *from == '+';
  while (from[0] == '0' && pbe_is_digit(from[1])) {
    from++;
  }
  const size_t whole = strspn(from, "0123456789");
  const size_t all =
      from[whole] == '.' ? whole + 1 + strspn(from + whole + 1, "0123456789") : whole;
  size_t length = all;
  while (length > whole && (from[length - 1] == '0' || from[length - 1] == '.')) {
    length--;
  }
  if (negative && !(length == 1 && *from == '0')) {
    *(*to)++ = '-';
  }
  *to = mempcpy(*to, from, length);
  return whole > 0 ? from + all : NULL;
}

/* A number, or several with commas between. Some solvers put the time after it. */
static pbe_status read_cost(reader *r, pbe_word word) {
  pbe_kept_output *output = r->output;
  char *cost = pbe_arena_alloc(&output->texts, word.length + 1);
  if (cost == NULL) {
    return pbe_no_memory(r->problem->monitor);
  }
  char *to = cost;
  const char *from = copy_number(word.start, &to);
  while (from != NULL && *from == ',') {
    *to++ = ',';
    from = copy_number(from + 1, &to);
  }
  output->shown.cost = from == word.start + word.length ? cost : NULL;
  output->cost_line = r->input.line;
  if (output->last != NULL && output->last->printed.cost_after == NULL) {
    output->last->printed.cost_after = output->shown.cost;
  }
  return PBE_OK;
}

/* In any letter case; `word` is in lower case. */
static bool is_word(pbe_word found, const char *word) {
  return found.length == strlen(word) && pbe_starts_with(found.start, word);
}

/* False if the word is no answer. */
static bool read_answer(pbe_solver_output *output, pbe_word word) {
  static const struct {
    const char *word;
    pbe_answer answer;
  } answers[] = {{"satisfiable", PBE_SATISFIABLE},
                 {"sat", PBE_SATISFIABLE},
                 {"unsatisfiable", PBE_UNSATISFIABLE},
                 {"unsat", PBE_UNSATISFIABLE},
                 {"optimum", PBE_OPTIMUM},
                 {"unknown", PBE_UNKNOWN},
                 {"unsupported", PBE_UNKNOWN},
                 {"indeterminate", PBE_UNKNOWN},
                 {"indet", PBE_UNKNOWN}};
  for (word.length = 0; pbe_is_letter(word.start[word.length]);) {
    word.length++;
  }
  for (size_t i = 0; i < sizeof answers / sizeof *answers; i++) {
    if (is_word(word, answers[i].word)) {
      output->has_answer = true;
      output->answer = answers[i].answer;
      return true;
    }
  }
  return false;
}

/* Lines without a letter count only in output that has no `v` lines. */
static void forget_untagged(reader *r) {
  if (!r->tagged) {
    r->first_line = 0;
    r->output->last = NULL;
    r->output->shown.last = r->output->shown.previous = NULL;
  }
  r->tagged = true;
}

static pbe_status read_untagged(reader *r, pbe_word first) {
  int32_t lit = 0;
  if (pbe_word_literal(&r->names, first, &lit) || pbe_count_bits(first.start) > 0) {
    return add_values(r, first.start);
  }
  const bool alone = pbe_next_word(first).length == 0;
  return alone && read_answer(&r->output->shown, first) ? end_model(r, true) : PBE_OK;
}

static pbe_status read_line(reader *r) {
  const pbe_word first = pbe_first_word(r->line.data);
  switch (first.length == 1 ? *first.start : '\0') {
  case 'v':
    forget_untagged(r);
    return add_values(r, first.start + 1);
  case 's':
    read_answer(&r->output->shown, pbe_next_word(first));
    return end_model(r, true);
  case 'o':
    PBE_TRY(end_model(r, true));
    return read_cost(r, pbe_next_word(first));
  case 'c':
    return PBE_OK;
  default:
    return r->tagged ? PBE_OK : read_untagged(r, first);
  }
}

static pbe_status read_lines(reader *r, pbe_source *source) {
  pbe_input *input = &r->input;
  r->output->file = pbe_arena_string(&r->output->texts, source->name);
  PBE_TRY(r->output->file == NULL ? pbe_no_memory(source->monitor) : PBE_OK);
  PBE_TRY(pbe_name_index_make(&r->names, r->problem));
  PBE_TRY(pbe_input_open(input, source, (pbe_tap){0}));
  for (;;) {
    PBE_TRY(pbe_input_skip_blanks(input));
    PBE_TRY(pbe_input_hold_line(input));
    const size_t length = (size_t)(pbe_line_end(input, input->at) - input->at);
    if (length == 0 || (input->at + length == input->end && (r->flags & PBE_OUTPUT_KILLED))) {
      return end_model(r, false);
    }
    r->line.size = 0;
    PBE_TRY(append(r, &r->line, input->at, length));
    PBE_TRY(read_line(r));
    input->at += length;
  }
}

pbe_status pbe_solver_output_read(const pbe_problem *problem, const char *path, uint32_t flags,
                                  pbe_solver_output **output) {
  *output = NULL;
  if (path == NULL || (flags & ~(PBE_OUTPUT_COMPETITION | PBE_OUTPUT_KILLED)) != 0) {
    return PBE_FAIL(problem->monitor, PBE_ERROR_USAGE,
                    "a solver's output needs a path, and only its own flags");
  }
  reader r = {calloc(1, sizeof *r.output), problem, flags,
              .tagged = (flags & PBE_OUTPUT_COMPETITION) != 0};
  if (r.output == NULL) {
    return pbe_no_memory(problem->monitor);
  }
  pbe_source source;
  pbe_status status = pbe_source_open(&source, problem->monitor, path);
  if (status == PBE_OK) {
    status = read_lines(&r, &source);
  }
  status = pbe_unpacker_finish(r.input.unpacker, status);
  pbe_input_close(&r.input);
  pbe_source_close(&source);
  pbe_table_free(&r.names.table);
  PBE_VEC_FREE(r.line);
  PBE_VEC_FREE(r.model);
  if (status == PBE_OK) {
    *output = &r.output->shown;
  } else {
    pbe_solver_output_destroy(&r.output->shown);
  }
  return status;
}

void pbe_solver_output_destroy(pbe_solver_output *output) {
  pbe_kept_output *whole = (pbe_kept_output *)output;
  if (whole != NULL) {
    PBE_VEC_FREE(whole->models[0].lits);
    PBE_VEC_FREE(whole->models[1].lits);
    pbe_arena_free(&whole->texts);
    free(whole);
  }
}
