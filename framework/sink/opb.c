/* Strict linear OPB, for other programs: `min:`, `>=` and `=`, each variable once in a row,
 * and no `~`. A condition becomes a weight that is large enough to satisfy the row.
 *
 * The header must be the first line, with nothing after its last count. So the rows are gone
 * through twice, first to count and then to print. */
#include "sink/opb.h"

#include "normalise/big_sum.h"
#include "normalise/load.h"
#include "sink/comments.h"

typedef struct writer {
  const pbe_problem *problem;
  pbe_printer *printer;
  bool header_of_2024;
  bool printing;
  int64_t rows;
  int64_t equalities;
  uint64_t magnitudes; /* of the numbers in the row at hand, which stay below 2^64 */
  int64_t bits;        /* enough for the magnitudes of any row, or of the objective */
} writer;

static void put_variable(const writer *w, pbe_lit lit) {
  pbe_put_text(w->printer, " x");
  pbe_put_number(w->printer, lit == 0 ? 1 : pbe_dimacs_number(w->problem, pbe_var(lit)));
  pbe_put_text(w->printer, " ");
}

/* Takes weight * lit, and returns the constant that a complement leaves over. A row must have a
 * term, so the literal 0 stands for x1. */
static int64_t take_term(writer *w, int64_t weight, pbe_lit lit) {
  const int64_t signed_weight = lit < 0 ? -weight : weight;
  w->magnitudes += (uint64_t)llabs(weight);
  if (w->printing) {
    pbe_put_text(w->printer, signed_weight < 0 ? "" : "+");
    pbe_put_number(w->printer, signed_weight);
    put_variable(w, lit);
  }
  return lit < 0 ? weight : 0;
}

/* condition -> sign * sum `relation` bound, which an unmet condition makes up for by `lack`. */
static void take_row(writer *w, const pbe_linear *linear, int64_t sign, const char *relation,
                     int64_t bound, int64_t lack) {
  w->magnitudes = 0;
  for (size_t i = 0; i < linear->count; i++) {
    bound -= take_term(w, sign * linear->terms[i].weight, linear->terms[i].lit);
  }
  if (linear->condition != PBE_TRUE) {
    bound -= take_term(w, lack, -linear->condition);
  } else if (linear->count == 0) {
    take_term(w, 1, 0);
    bound = 2;
  }
  w->rows++;
  w->bits = pbe_max(w->bits, 64 - __builtin_clzll((w->magnitudes + (uint64_t)llabs(bound)) | 1));
  if (w->printing) {
    pbe_put_text(w->printer, relation);
    pbe_put_number(w->printer, bound);
    pbe_put_text(w->printer, " ;\n");
  }
}

static void take_rows(writer *w, const pbe_store *store) {
  for (size_t i = 0; i < store->items.size; i++) {
    const pbe_linear *linear = &store->items.data[i].linear;
    if (pbe_item_is_equality(&store->items.data[i])) {
      take_row(w, linear, 1, "= ", linear->upper, 0);
      w->equalities++;
      continue;
    }
    if (linear->upper < linear->sum) {
      take_row(w, linear, -1, ">= ", -linear->upper, linear->sum - linear->upper);
    }
    if (linear->lower > 0) {
      take_row(w, linear, 1, ">= ", linear->lower, linear->lower);
    }
  }
}

static void put_header(const writer *w, const pbe_store *store, const pbe_big_sum *cost) {
  mpz_t total;
  mpz_init(total);
  pbe_big_sum_total(cost, total);
  pbe_put_text(w->printer, "* #variable= ");
  pbe_put_number(w->printer, pbe_max(pbe_dimacs_count(w->problem, store->last_var), 1));
  pbe_put_text(w->printer, " #constraint= ");
  pbe_put_number(w->printer, w->rows);
  if (w->header_of_2024) {
    pbe_put_text(w->printer, " #equal= ");
    pbe_put_number(w->printer, w->equalities);
    pbe_put_text(w->printer, " intsize= ");
    pbe_put_number(w->printer, pbe_max(w->bits, (int64_t)mpz_sizeinbase(total, 2)));
  }
  pbe_put_text(w->printer, "\n");
  mpz_clear(total);
}

/* What the complements leave over goes into the cost's constant. */
static void put_objective(const writer *w, pbe_big_sum *cost) {
  pbe_put_text(w->printer, cost->terms.size == 0 ? "min: +0 x1 " : "min: ");
  for (size_t i = 0; i < cost->terms.size; i++) {
    const pbe_big_term *term = &cost->terms.data[i];
    if (term->lit < 0) {
      mpz_add(cost->constant, cost->constant, term->weight);
    }
    pbe_put_text(w->printer, term->lit < 0 && mpz_sgn(term->weight) != 0 ? "-" : "+");
    pbe_put_magnitude(w->printer, term->weight);
    put_variable(w, term->lit);
  }
  pbe_put_text(w->printer, ";\n");
}

static pbe_status put_problem(writer *w, const pbe_store *store, pbe_big_sum *cost) {
  const pbe_problem *problem = w->problem;
  if (problem->info.maximise) {
    pbe_big_sum_negate(cost);
  }
  take_rows(w, store);
  put_header(w, store, cost);
  if (problem->info.optimise) {
    put_objective(w, cost);
  }
  w->printing = true;
  take_rows(w, store);
  pbe_put_names(w->printer, "* ", problem);
  pbe_put_shown(w->printer, "* ", problem);
  if (problem->info.optimise) {
    pbe_put_value(w->printer, "* ", problem, cost->constant);
  }
  return pbe_printer_finish(w->printer, 0, "");
}

pbe_status pbe_opb_write(const pbe_problem *problem, bool header_of_2024, int fd) {
  writer w = {problem, pbe_printer_create(problem->monitor, fd), .header_of_2024 = header_of_2024};
  if (w.printer == NULL) {
    return pbe_no_memory(problem->monitor);
  }
  pbe_store store;
  pbe_status status = pbe_store_load(&store, problem, problem->info.optimise);
  if (status == PBE_OK) {
    pbe_raw raw = pbe_store_cost(&store, problem);
    raw.count = problem->info.optimise ? raw.count : 0;
    pbe_indexes positions = {0};
    pbe_big_sum cost;
    status = pbe_big_sum_init(&cost, problem->monitor, &positions, raw);
    status = status == PBE_OK ? put_problem(&w, &store, &cost) : status;
    pbe_big_sum_clear(&cost);
    PBE_VEC_FREE(positions);
  }
  pbe_store_free(&store);
  pbe_printer_destroy(w.printer);
  return status;
}
