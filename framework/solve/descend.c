/* Each probe assumes a bound some way below the best value and gets a number of conflicts.
 * The stride starts at half the open range, doubles after a model, and shrinks when a probe
 * stays open; the probe just below the best value is unlimited. */
#include "solve/optimiser.h"

enum { FIRST_CONFLICTS = 2000, SHRINK_BITS = 3 };

static pbe_status assume_bound(pbe_optimiser *o) {
  pbe_lit selector = 0;
  PBE_TRY(pbe_optimiser_select(o, &selector));
  PBE_TRY(pbe_moving_sum_bound(&o->cost, o->bound, selector, &o->t->out));
  const pbe_mover *mover = &o->cost.mover;
  for (size_t i = 0; mover->attempt != NULL && i < mover->attempt->suggestions.size; i++) {
    const pbe_lit local = mover->attempt->suggestions.data[i];
    const pbe_lit lit = mover->map.data[pbe_var(local)];
    if (!PBE_PUSH(o->assumptions, local < 0 ? -lit : lit)) {
      return pbe_no_memory(o->t->engine.context);
    }
  }
  return PBE_OK;
}

/* The stride counts in multiples of the cost's scale; 0 asks for half the range. */
static void aim(pbe_optimiser *o, mpz_t stride) {
  mpz_sub(o->bound, o->search->best, o->lowest);
  mpz_cdiv_q(o->bound, o->bound, o->cost.scale);
  mpz_cdiv_q_2exp(o->bound, o->bound, 1);
  if (mpz_sgn(stride) == 0 || mpz_cmp(stride, o->bound) > 0) {
    mpz_set(stride, o->bound);
  }
  mpz_set(o->bound, o->search->best);
  mpz_submul(o->bound, stride, o->cost.scale);
}

static pbe_status descend(pbe_optimiser *o, mpz_t stride) {
  int64_t conflicts = FIRST_CONFLICTS;
  while (!pbe_optimiser_done(o)) {
    aim(o, stride);
    const bool last = mpz_cmp_ui(stride, 1) == 0;
    pbe_answer answer = PBE_UNKNOWN;
    PBE_TRY(assume_bound(o));
    PBE_TRY(pbe_optimiser_probe(o, last ? -1 : conflicts, true, &answer));
    if (answer == PBE_SATISFIABLE) {
      mpz_mul_2exp(stride, stride, 1);
    } else if (answer == PBE_UNKNOWN && last) {
      break;
    } else if (answer == PBE_UNKNOWN) {
      mpz_cdiv_q_2exp(stride, stride, SHRINK_BITS);
      conflicts = pbe_min(conflicts + conflicts / 4, INT32_MAX);
    }
  }
  return PBE_OK;
}

pbe_status pbe_descend(pbe_optimiser *o) {
  mpz_t stride;
  mpz_init(stride);
  const pbe_status status = descend(o, stride);
  mpz_clear(stride);
  return status;
}
