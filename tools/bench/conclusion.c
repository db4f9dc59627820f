/* VeriPB exits with 0 after any valid proof, even one that concludes nothing. So its conclusion has
 * to be the one that the run's answer calls for.
 *
 * It always minimises an integer. Under `max:` that is the negated value, and for an export the
 * comments at its end tell how it stands to the input's value:
 *
 *   * the value joins the input's objectives as 13 * objective1 - 1 * objective2
 *   * value of the input = (-cost + 8) / 100 */
#include "bench/conclusion.h"

#include "cli/text.h"
#include "cli/values.h"

#include <stdlib.h>
#include <string.h>

/* The rest of the last line that begins with `start`, or "". */
static const char *line_after(const char *path, const char *start) {
  const char *rest = "";
  char *line = NULL;
  size_t capacity = 0;
  FILE *file = fopen(path, "re");
  while (file && getline(&line, &capacity, file) > 0) {
    if (strncmp(line, start, strlen(start)) == 0) {
      rest = text_trim(arena_copy(line + strlen(start)));
    }
  }
  if (file) {
    fclose(file);
  }
  free(line);
  return rest;
}

/* Adds the integer `words[index]`, with the sign that may stand before it, times `factor`. */
static void add_signed(mpz_t sum, texts words, size_t index, const mpz_t factor) {
  mpz_t number;
  mpz_init_set_str(number, words.data[index], 10);
  (index > 0 && strcmp(words.data[index - 1], "-") == 0 ? mpz_submul : mpz_addmul)(sum, number,
                                                                                   factor);
  mpz_clear(number);
}

/* Sets `cost` to what the checker minimises. False if the value does not fit the two formulas. */
static bool checker_cost(mpz_t cost, const char *value, const char *joined, const char *formula) {
  enum { WORDS_PER_OBJECTIVE = 3 };
  const texts values = text_split(value, ",", false);
  const texts factors = text_split(*joined ? joined : "1 * objective1", " *", false);
  const char *divisor = strstr(formula, "/ 1");
  const size_t places = divisor ? strlen(divisor + strlen("/ 1")) : 0;
  const texts words =
      text_split(arena_format("%.*s", (int)strcspn(formula, "/"), formula), " ()", false);
  bool fits = words.size > 0 && factors.size + 1 == WORDS_PER_OBJECTIVE * values.size;
  mpz_t part;
  mpz_init(part);
  for (size_t i = 0; fits && i < values.size; i++) {
    fits = value_places(values.data[i]) <= places;
    if (fits) {
      value_scale(values.data[i], places, part);
      add_signed(cost, factors, WORDS_PER_OBJECTIVE * i, part);
    }
  }
  if (fits && words.size > 1) {
    mpz_set_si(part, -1);
    add_signed(cost, words, words.size - 1, part);
  }
  if (fits && *words.data[0] == '-') {
    mpz_neg(cost, cost);
  }
  mpz_clear(part);
  return fits;
}

static const char *optimum_text(const char *value, bool maximise, const char *export) {
  const char *joined =
      export ? line_after(export, "* the value joins the input's objectives as ") : "";
  const char *formula = export     ? line_after(export, "* value of the input = ")
                        : maximise ? "-cost"
                                   : "cost";
  mpz_t cost;
  mpz_init(cost);
  const char *text = "?";
  if (value && checker_cost(cost, value, joined, formula)) {
    text = mpz_get_str(arena_alloc(mpz_sizeinbase(cost, 10) + 2, 1), 10, cost);
  }
  mpz_clear(cost);
  return text;
}

static const char *due_conclusion(const run *answered, const problem_features *features,
                                  const char *export) {
  if (!features->optimise) {
    return answered->status == RUN_SAT ? "SATISFIABLE" : "UNSATISFIABLE";
  }
  const char *optimum = answered->status == RUN_UNSAT
                            ? "INF"
                            : optimum_text(answered->cost, features->maximise, export);
  return arena_format("BOUNDS %s <= obj <= %s", optimum, optimum);
}

const char *conclusion_mismatch(const char *output, const run *answered,
                                const problem_features *features, const char *export) {
  const char *verified = line_after(output, "s VERIFIED ");
  const char *due = due_conclusion(answered, features, export);
  if (strcmp(verified, due) == 0) {
    return NULL;
  }
  return arena_format("the checker verified %s, but the answer %s needs %s",
                      *verified ? verified : "nothing", run_answer(answered), due);
}
