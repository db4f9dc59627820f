#include "optimise/optimiser.h"

#include "problem/value.h"

enum { PHASE_CONFLICTS = 10 };

int64_t pbe_optimiser_best(const pbe_optimiser *o) {
  return o->search->models > 0 ? pbe_incremental_sum_inner(&o->cost, o->search->best)
                               : o->cost.linear.sum + 1;
}

int64_t pbe_optimiser_lowest(const pbe_optimiser *o) {
  return pbe_incremental_sum_inner(&o->cost, o->lowest);
}

int64_t pbe_optimiser_ceiling(const pbe_optimiser *o) {
  return pbe_optimiser_best(o) - (o->keep_ties && o->search->models > 0 ? 0 : 1);
}

void pbe_optimiser_value(const pbe_optimiser *o, int64_t cost, mpz_t value) {
  mpz_mul_si(value, o->cost.scale, cost);
  mpz_add(value, value, o->cost.offset);
}

void pbe_optimiser_raise(pbe_optimiser *o, int64_t lowest) {
  pbe_optimiser_value(o, lowest, o->scratch);
  pbe_optimiser_raise_to(o, o->scratch);
}

static void report_bound(pbe_optimiser *o) {
  const pbe_problem *problem = o->t->problem;
  mpz_mul_si(o->scratch, o->lowest, problem->info.maximise ? -1 : 1);
  char *text = pbe_value_text(problem, o->scratch);
  if (text != NULL) {
    o->monitor->on_bound(o->monitor->bound_user, text);
  }
  free(text);
}

/* Models above the ceiling may have been excluded, so a bound above the best proves just the best.
 */
void pbe_optimiser_raise_to(pbe_optimiser *o, const mpz_t lowest) {
  const pbe_search *search = o->search;
  mpz_srcptr proved = mpz_cmp(lowest, search->best) < 0 ? lowest : search->best;
  if (mpz_cmp(proved, o->lowest) <= 0) {
    return;
  }
  mpz_set(o->lowest, proved);
  const bool infeasible = search->models == 0 && pbe_optimiser_done(o);
  if (o->monitor->on_bound != NULL && o->t->problem->objectives.size == 0 && !infeasible) {
    report_bound(o);
  }
}

pbe_status pbe_optimiser_settle(pbe_optimiser *o, pbe_lit lit) {
  return pbe_clauses_add(o->monitor, &o->t->out, &lit, 1, PBE_TRUE);
}

pbe_status pbe_optimiser_probe(pbe_optimiser *o, const pbe_lit *assumptions, size_t count,
                               const mpz_t bound, int64_t conflicts, pbe_answer *answer) {
  PBE_TRY(pbe_search_run(o->search, assumptions, count, conflicts, answer));
  if (*answer == PBE_UNSATISFIABLE) {
    mpz_add(o->scratch, bound, o->cost.scale);
    pbe_optimiser_raise_to(o, o->scratch);
  } else if (*answer == PBE_SATISFIABLE && mpz_cmp(o->search->best, bound) > 0) {
    return PBE_FAIL(o->monitor, PBE_ERROR_WRONG_MODEL,
                    "%s: a model breaks the bound on the objective; `pbenc check` its encoder",
                    o->t->problem->name);
  }
  return PBE_OK;
}

/* IPASIR has no call to set phases. But a solver tries first the value that a variable had last
 * (phase saving), so it is enough to assume the values once. */
pbe_status pbe_optimiser_set_phases(pbe_optimiser *o) {
  pbe_search *search = o->search;
  if (!o->on[PBE_OPTIMISE_PHASES] || o->phases_of == search->models ||
      pbe_solver_is_program(search->solver)) {
    return PBE_OK;
  }
  o->phases_of = search->models;
  const size_t count = search->models > 0 ? (size_t)search->last_var : o->cost.linear.count;
  if (!PBE_RESERVE(o->assumptions, count + 1)) {
    return pbe_no_memory(o->monitor);
  }
  for (size_t i = 0; i < count; i++) {
    const pbe_lit var = (pbe_lit)i + 1;
    o->assumptions.data[i] = search->models == 0   ? -o->cost.linear.terms[count - 1 - i].lit
                             : search->values[var] ? var
                                                   : -var;
  }
  pbe_answer answer = PBE_UNKNOWN;
  return pbe_search_solve(search, o->assumptions.data, count, PHASE_CONFLICTS, &answer);
}
