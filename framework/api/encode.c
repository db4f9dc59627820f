/* A problem to DIMACS. */
#include "encode/translation.h"
#include "normalise/big_sum.h"
#include "sink/dimacs.h"

static pbe_status write_cost(pbe_translation *t, pbe_dimacs *writer) {
  const pbe_raw raw = {t->store.cost.data, t->store.cost.size, t->problem->bigs.data};
  pbe_big_sum cost;
  pbe_status status = pbe_big_sum_init(&cost, t->engine.context, &t->engine.places, raw);
  if (status == PBE_OK && t->problem->info.maximise) {
    pbe_big_sum_negate(&cost);
  }
  for (size_t i = 0; status == PBE_OK && i < cost.terms.size; i++) {
    const pbe_big_term *term = &cost.terms.data[i];
    status = mpz_sgn(term->weight) == 0 ? PBE_OK : pbe_dimacs_cost(writer, term->lit, term->weight);
  }
  if (status == PBE_OK) {
    status = pbe_dimacs_offset(writer, cost.constant);
  }
  pbe_big_sum_clear(&cost);
  return status;
}

pbe_status pbe_problem_encode(pbe_problem *problem, pbe_format format, int fd) {
  if (format != PBE_FORMAT_CNF && format != PBE_FORMAT_WCNF) {
    return PBE_FAIL(problem->context, PBE_ERROR_USAGE, "a problem is encoded as CNF or WCNF");
  }
  const bool with_cost = format == PBE_FORMAT_WCNF && problem->info.optimise;
  pbe_dimacs *writer = NULL;
  PBE_TRY(pbe_dimacs_open(problem, format, fd, &writer));
  pbe_translation t;
  pbe_status status = pbe_translate(&t, problem, pbe_dimacs_sink(writer), with_cost, NULL);
  if (status == PBE_OK && with_cost) {
    status = write_cost(&t, writer);
  }
  if (status == PBE_OK) {
    status = pbe_dimacs_finish(writer, problem->stats.variables, problem->stats.clauses);
  }
  pbe_translation_free(&t);
  pbe_dimacs_destroy(writer);
  return status;
}
