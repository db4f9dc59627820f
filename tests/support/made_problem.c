#include "support/made_problem.h"

#include "support/random.h"
#include "util/text.h"

#include <string.h>

const char *number_text(pbe_int128 number, char text[NUMBER_TEXT]) {
  char *at = text + NUMBER_TEXT - 1;
  *at = '\0';
  pbe_int128 rest = number < 0 ? -number : number;
  do {
    *--at = (char)('0' + (int)(rest % 10));
    rest /= 10;
  } while (rest != 0);
  if (number < 0) {
    *--at = '-';
  }
  return at;
}

bool relation_holds(pbe_int128 sum, pbe_relation relation, pbe_int128 bound) {
  const bool holds[] = {[PBE_LE] = sum <= bound,
                        [PBE_GE] = sum >= bound,
                        [PBE_EQ] = sum == bound,
                        [PBE_LT] = sum<bound, [PBE_GT] = sum> bound,
                        [PBE_NE] = sum != bound};
  return holds[relation];
}

static bool is_true(pbe_lit lit, uint32_t mask) {
  return lit == 0 || (mask >> ((lit < 0 ? -lit : lit) - 1) & 1) == (lit > 0);
}

static pbe_int128 sum_of(const made_row *row, uint32_t mask) {
  pbe_int128 sum = 0;
  for (size_t i = 0; i < row->count; i++) {
    const made_term term = row->terms[i];
    sum += is_true(term.lit, mask) && is_true(term.factor, mask) ? term.weight : 0;
  }
  return sum;
}

static bool row_holds(const made_row *row, uint32_t mask) {
  return relation_holds(sum_of(row, mask), row->relation, row->bound);
}

pbe_int128 made_problem_value(const made_problem *made, uint32_t mask) {
  pbe_int128 value = sum_of(&made->objective, mask);
  for (size_t i = 0; i < made->row_count; i++) {
    value += made->rows[i].cost == 0 || row_holds(&made->rows[i], mask) ? 0 : made->rows[i].cost;
  }
  return value;
}

bool made_problem_allows(const made_problem *made, uint32_t mask) {
  for (size_t i = 0; i < made->row_count; i++) {
    if (made->rows[i].cost == 0 && !row_holds(&made->rows[i], mask)) {
      return false;
    }
  }
  return !made->has_bound || relation_holds(made_problem_value(made, mask),
                                            made->maximise ? PBE_GE : PBE_LE, made->bound);
}

bool made_problem_optimum(const made_problem *made, pbe_int128 *optimum) {
  bool found = false;
  for (uint32_t mask = 0; mask >> made->variables == 0; mask++) {
    if (made_problem_allows(made, mask)) {
      const pbe_int128 value = made_problem_value(made, mask);
      *optimum =
          !found || (made->maximise ? value > *optimum : value < *optimum) ? value : *optimum;
      found = true;
    }
  }
  return found;
}

typedef struct drawing {
  made_problem *made;
  uint64_t *random;
  uint32_t planted; /* most rows hold here, so that most problems have solutions */
  bool tame;        /* only what the linear relaxation sees */
} drawing;

static int64_t below(const drawing *d, int64_t limit) {
  return random_between(d->random, 0, limit - 1);
}

typedef enum style { UNIT, SMALL, LAYERED, BIG_M, WIDE, WORD, HUGE, STYLES } style;

static pbe_int128 draw_weight(const drawing *d, style s) {
  const int64_t small = 1 + below(d, 9);
  switch (s) {
  case UNIT:
    return 1;
  case SMALL:
    return small;
  case LAYERED:
    return (1 + below(d, 2)) * (below(d, 2) ? 1 : below(d, 2) ? 13 : 13 * 11);
  case BIG_M:
    return below(d, 4) == 0 ? 40 : 1 + below(d, 2);
  case WIDE:
    return 1 + below(d, 300);
  case WORD: /* sums on either side of 2^62 */
    return (small << 57) - below(d, 3);
  default:
    return ((pbe_int128)small << (below(d, 2) ? 59 : 66)) + below(d, 3);
  }
}

/* Terms over a run of the variables, in part with complements, repeats and products. */
static void draw_terms(const drawing *d, made_row *row, size_t count, style s, bool messy) {
  const int32_t variables = d->made->variables;
  const int64_t start = below(d, variables);
  const int64_t stride = below(d, 3) == 0 && variables % 2 != 0 ? 2 : 1;
  const int64_t signs = below(d, 4);
  row->count = count;
  for (size_t i = 0; i < count; i++) {
    const int64_t index = messy ? below(d, variables) : (start + stride * (int64_t)i) % variables;
    made_term *term = &row->terms[i];
    *term = (made_term){draw_weight(d, s), (pbe_lit)index + 1, 0};
    term->lit *= signs == 0 || (signs == 1 && below(d, 2)) ? -1 : 1;
    if (messy) {
      term->weight *= below(d, 3) - (below(d, 4) != 0 ? 0 : 1);
      term->factor =
          below(d, 6) == 0 ? (pbe_lit)(1 + below(d, variables)) * (below(d, 2) ? 1 : -1) : 0;
    }
  }
}

static void draw_exclusion(const drawing *d, made_row *row) {
  draw_terms(d, row, (size_t)(2 + below(d, 3)), UNIT, false);
  for (size_t i = 0; i < row->count && sum_of(row, d->planted) > 1; i++) {
    row->terms[i].lit *= is_true(row->terms[i].lit, d->planted) ? -1 : 1;
  }
  row->bound = 1;
  row->relation = sum_of(row, d->planted) == 1 && below(d, 2) ? PBE_EQ : PBE_LE;
}

/* Soft bounds on the number of true variables, which can share one counter. */
static void draw_soft_count(const drawing *d, made_row *row) {
  for (pbe_lit var = 1; var <= d->made->variables; var++) {
    row->terms[row->count++] = (made_term){1, var, 0};
  }
  row->relation = (pbe_relation)below(d, 2);
  row->bound = 1 + below(d, d->made->variables - 1);
  row->cost = 1 + below(d, 9);
}

static void draw_row(const drawing *d, size_t index) {
  made_row *row = &d->made->rows[index];
  const int64_t kind = below(d, 8);
  if (kind < 3) {
    draw_exclusion(d, row);
    return;
  }
  if (kind >= 6 && d->made->soft) {
    draw_soft_count(d, row);
    return;
  }
  if (kind == 3 && index > 0) {
    *row = d->made->rows[below(d, (int64_t)index)];
  } else {
    draw_terms(d, row, (size_t)below(d, d->made->variables + 1),
               (style)below(d, d->tame ? HUGE : STYLES), !d->tame && below(d, 4) == 0);
  }
  row->relation = (pbe_relation)below(d, d->tame ? 3 : 6);
  row->cost =
      d->made->soft && below(d, 2) ? (int64_t)draw_weight(d, below(d, 4) == 0 ? WORD : SMALL) : 0;
  row->bound = sum_of(row, d->planted) + below(d, 5) - 2;
  for (int32_t tries = 0; tries < 12 && row->cost == 0 && !row_holds(row, d->planted); tries++) {
    row->bound = sum_of(row, d->planted) + below(d, 5) - 2;
  }
}

/* The weight itself, or one about 2^bits times as large. */
static pbe_int128 enlarged(const drawing *d, pbe_int128 weight, int64_t bits) {
  return (weight << bits) + below(d, INT64_C(1) << below(d, bits + 1));
}

/* Adds rows that demand much of the objective, as covering and knapsack rows do. */
static void force_cost(const drawing *d) {
  made_problem *made = d->made;
  const int64_t cost_bits = below(d, 3) != 0 ? 0 : below(d, 2) ? 50 : below(d, 50);
  for (size_t i = 0; i < made->objective.count; i++) {
    made_term *term = &made->objective.terms[i];
    term->weight = enlarged(d, term->weight + 100, cost_bits);
  }
  for (size_t first = 0; first < made->objective.count;) {
    made_row *row = &made->rows[made->row_count++];
    const int64_t spread = below(d, 2) ? 1 : 6;
    const int64_t bits = below(d, 4) != 0 ? 0 : below(d, 2) ? 55 : below(d, 55);
    for (int64_t left = 3 + below(d, 10); left > 0 && first < made->objective.count; left--) {
      const pbe_lit lit = made->objective.terms[first++].lit;
      row->terms[row->count++] =
          (made_term){enlarged(d, 10 + below(d, spread), bits), made->maximise ? -lit : lit, 0};
    }
    row->relation = PBE_GE;
    row->bound = sum_of(row, d->planted);
  }
}

/* Replaces the rows by binary clauses that exclude pairs of what the objective rewards. */
static void make_packing(const drawing *d) {
  made_problem *made = d->made;
  for (made->row_count = 0; made->row_count < MADE_MAX_ROWS; made->row_count++) {
    made_row *row = &made->rows[made->row_count];
    *row = (made_row){.count = 2, .relation = PBE_LE, .bound = 1};
    const int64_t first = below(d, made->variables);
    const int64_t ends[] = {first, (first + 1 + below(d, 3)) % made->variables};
    for (size_t i = 0; i < 2; i++) {
      const pbe_lit lit = made->objective.terms[ends[i]].lit;
      row->terms[i] = (made_term){1, made->maximise ? lit : -lit, 0};
    }
  }
}

static void write_terms(pbe_text *line, const made_row *row) {
  char text[NUMBER_TEXT];
  for (size_t i = 0; i < row->count; i++) {
    const made_term term = row->terms[i];
    pbe_text_add(line, "%s%s ", term.weight < 0 ? "" : "+", number_text(term.weight, text));
    const pbe_lit lits[] = {term.lit, term.factor};
    for (size_t f = 0; f < 2 && lits[f] != 0; f++) {
      pbe_text_add(line, "%sx%d ", lits[f] < 0 ? "~" : "", lits[f] < 0 ? -lits[f] : lits[f]);
    }
  }
}

static void write_text(made_problem *made) {
  static const char *const SIGNS[] = {"<=", ">=", "=", "<", ">", "!="};
  char text[NUMBER_TEXT];
  pbe_text line = pbe_text_over(made->text, sizeof made->text);
  pbe_text_add(&line, "* #variable= %d #constraint= %zu\n", made->variables, made->row_count);
  if (made->has_objective || made->soft) {
    pbe_text_add(&line, "%s: ", made->soft ? "soft" : made->maximise ? "max" : "min");
    write_terms(&line, &made->objective);
    pbe_text_add(&line, ";\n");
  }
  for (size_t i = 0; i < made->row_count; i++) {
    const made_row *row = &made->rows[i];
    if (row->cost != 0) {
      pbe_text_add(&line, "[%s] ", number_text(row->cost, text));
    }
    write_terms(&line, row);
    pbe_text_add(&line, "%s %s ;\n", SIGNS[row->relation], number_text(row->bound, text));
  }
}

void made_problem_draw(made_problem *made, uint64_t *random, bool tight_cost) {
  memset(made, 0, sizeof *made);
  drawing d = {made, random, (uint32_t)random_next(random), tight_cost};
  made->variables = tight_cost ? MADE_MAX_VARS : (int32_t)(4 + below(&d, 5));
  made->soft = !tight_cost && below(&d, 4) == 0;
  made->has_objective = tight_cost || (!made->soft && below(&d, 2));
  made->maximise = made->has_objective && below(&d, 3) == 0;
  made->row_count = (size_t)(1 + below(&d, made->soft ? 9 : 5));
  for (size_t i = 0; i < made->row_count; i++) {
    draw_row(&d, i);
  }
  if (made->has_objective) {
    draw_terms(&d, &made->objective, (size_t)made->variables,
               tight_cost ? (below(&d, 2) ? SMALL : WIDE) : (style)below(&d, STYLES),
               !tight_cost && below(&d, 3) == 0);
  }
  if (tight_cost) {
    (below(&d, 3) == 0 ? make_packing : force_cost)(&d);
  }
  if ((made->has_objective || made->soft) && (tight_cost || below(&d, 2))) {
    made->bound = made_problem_value(made, d.planted);
    if (tight_cost && made_problem_optimum(made, &made->bound)) {
      made->bound += (made->maximise ? -1 : 1) * (below(&d, 2) ? below(&d, 3) - 1 : below(&d, 150));
    }
    made->has_bound = true;
  }
  write_text(made);
}

pbe_status made_problem_read(const made_problem *made, pbe_context *context,
                             pbe_problem **problem) {
  char text[NUMBER_TEXT];
  const pbe_status status = pbe_problem_parse(context, "made.opb", made->text, strlen(made->text),
                                              PBE_READ_FOR_PROOF, problem);
  return status != PBE_OK || !made->has_bound
             ? status
             : pbe_problem_set_bound(*problem, number_text(made->bound, text));
}
