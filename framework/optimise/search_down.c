/* The search down: from the best model towards the optimum, on one incremental encoding of the
 * cost.
 *
 * Asking only for any better model (linear search) can take one solver call for each value, and
 * bisection can get stuck on a hard bound far below the optimum. This search lies between them. A
 * probe asks for a value one *stride* below the best, and may use a limited number of conflicts.
 * The stride starts at half the open range, or at 1 if the cores are at work on the other end. It
 * doubles after a model, and is divided by 8 when the solver runs out of conflicts. At a stride of
 * 1 there is no limit, so the search always ends.
 *
 * If cores have moved much of the cost into a constant, what is left has a far smaller bound, and
 * so a smaller encoding. The search then bounds that instead (core-boosted search: Berg, Demirovic
 * and Stuckey 2019), and starts anew whenever the cores have quartered the bound again. */
#include "optimise/search_down.h"

#include "presolve/groups_proof.h"

enum { FIRST_CONFLICTS = 2000, SHRINK_BITS = 3, MAX_GROWTH = 2 };

/* The objective is no item of the store, so the step `complements` has not seen it. */
static pbe_status add_complements(pbe_optimiser *o, const pbe_incremental_sum *sum) {
  pbe_translation *t = o->t;
  if (!sum->fits || sum->linear.count < PBE_COST_TERMS || !t->presolver.on[PBE_PRESOLVE_GROUPS] ||
      !t->presolver.on[PBE_PRESOLVE_COMPLEMENTS]) {
    return PBE_OK;
  }
  pbe_linear bounded = sum->linear;
  bounded.upper = pbe_incremental_sum_inner(sum, o->search->best);
  t->store.last_var = t->out.last_var;
  PBE_TRY(pbe_presolve_complements_of(&t->presolver, bounded, sum->origin.line));
  return pbe_translate_more(t);
}

static void link_to_groups(pbe_down *down, pbe_optimiser *o) {
  pbe_translation *t = o->t;
  mpz_divexact(o->scratch, down->sum.scale, o->cost.scale);
  pbe_add_rewriting(&t->store, &t->presolver.finder, true, mpz_get_si(o->scratch));
  pbe_add_fact(t->out.proof, (pbe_fact){.id = down->link}, down->link != 0);
  down->link = pbe_conclude_sum(t->out.proof);
  pbe_note_lower_bound(o, down->link, 1);
}

/* Nor has the step `groups`. */
static pbe_status assign_groups(pbe_down *down, pbe_optimiser *o) {
  pbe_incremental_sum *sum = &down->sum;
  pbe_translation *t = o->t;
  if (!sum->fits || !t->presolver.on[PBE_PRESOLVE_GROUPS]) {
    return PBE_OK;
  }
  t->store.last_var = t->out.last_var;
  pbe_group_finder_reset(&t->presolver.finder);
  int64_t shift = 0;
  uint32_t marks = 0;
  PBE_TRY(pbe_groups_assign(&t->presolver.finder, &sum->terms, &sum->linear, &shift, &marks));
  if (t->out.proof != NULL) {
    link_to_groups(down, o);
  }
  mpz_set_si(o->scratch, shift);
  mpz_addmul(sum->offset, o->scratch, sum->scale);
  pbe_optimiser_raise_to(o, sum->offset);
  return PBE_OK;
}

static pbe_status close_probe(pbe_down *down, pbe_optimiser *o, pbe_answer answer) {
  if (down->probe.size == 0) {
    return PBE_OK;
  }
  down->probe.size = 0;
  const bool keep_bound = answer == PBE_SATISFIABLE;
  pbe_prove_probe_closed(o, &down->proved, keep_bound, answer == PBE_UNSATISFIABLE);
  return pbe_optimiser_settle(o, keep_bound ? down->probe.data[0] : -down->probe.data[0]);
}

static void forget_sum(pbe_down *down) {
  if (down->started) {
    pbe_incremental_sum_free(&down->sum);
  } else {
    mpz_inits(down->stride, down->bound, NULL);
    down->conflicts = FIRST_CONFLICTS;
    down->started = true;
  }
}

static pbe_status take_original(pbe_down *down, pbe_optimiser *o) {
  const pbe_incremental_sum *cost = &o->cost;
  down->range = cost->fits ? pbe_optimiser_best(o) : 0;
  forget_sum(down);
  PBE_TRY(
      pbe_incremental_sum_init(&down->sum, cost->engine, cost->origin, cost->raw, cost->negated));
  PBE_TRY(add_complements(o, &down->sum));
  return assign_groups(down, o);
}

static pbe_status take_relaxed(pbe_down *down, pbe_optimiser *o, pbe_relaxed_cost *relaxed) {
  const pbe_incremental_sum *cost = &o->cost;
  PBE_TRY(close_probe(down, o, PBE_UNKNOWN));
  down->range = pbe_optimiser_ceiling(o) - relaxed->constant;
  PBE_TRY(pbe_relaxed_cost_complete(relaxed, down->range));
  down->link = pbe_prove_rewritten_cost(&relaxed->proved);
  const size_t count = relaxed->terms.size;
  if (!PBE_RESERVE(down->terms, count + 1)) {
    return pbe_no_memory(o->monitor);
  }
  for (size_t i = 0; i < count; i++) {
    down->terms.data[i] = (pbe_term){relaxed->terms.data[i].weight, relaxed->terms.data[i].lit};
  }
  down->terms.data[count] = (pbe_term){relaxed->constant, PBE_TRUE};
  pbe_incremental_sum *sum = &down->sum;
  forget_sum(down);
  PBE_TRY(pbe_incremental_sum_init(sum, cost->engine, cost->origin,
                                   (pbe_raw){down->terms.data, count + 1, NULL}, false));
  mpz_mul(sum->offset, sum->offset, cost->scale);
  mpz_add(sum->offset, sum->offset, cost->offset);
  mpz_mul(sum->scale, sum->scale, cost->scale);
  return assign_groups(down, o);
}

static pbe_status choose_sum(pbe_down *down, pbe_optimiser *o, pbe_relaxed_cost *relaxed) {
  if (relaxed != NULL && o->on[PBE_OPTIMISE_REFORMULATE]) {
    const int64_t gap = pbe_optimiser_ceiling(o) - relaxed->constant;
    if (down->started ? gap < down->range / 4 : gap <= pbe_optimiser_best(o) / 2) {
      PBE_TRY(pbe_relaxed_cost_relax(relaxed));
      relaxed->proved.ceiling = pbe_prove_ceiling(o).id;
      PBE_TRY(pbe_relaxed_cost_harden(relaxed, gap));
      const int64_t terms = pbe_relaxed_cost_complete_size(relaxed, gap);
      if (terms <= MAX_GROWTH * (int64_t)o->cost.linear.count &&
          (pbe_int128)terms * gap < PBE_SUM_LIMIT) {
        return take_relaxed(down, o, relaxed);
      }
    }
  }
  return down->started ? PBE_OK : take_original(down, o);
}

/* Sets the probe's bound, no lower than the middle of the open range. */
static void aim(pbe_down *down, pbe_optimiser *o) {
  mpz_ptr half = o->scratch;
  mpz_sub(half, o->search->best, o->lowest);
  mpz_cdiv_q(half, half, o->cost.scale);
  mpz_cdiv_q_2exp(half, half, 1);
  if (mpz_sgn(down->stride) == 0 || mpz_cmp(down->stride, half) > 0) {
    mpz_set(down->stride, half);
  }
  mpz_set(down->bound, o->search->best);
  mpz_submul(down->bound, down->stride, o->cost.scale);
}

/* Only half of the effort of encoding counts against the turn. */
static pbe_status open_probe(pbe_down *down, pbe_optimiser *o) {
  const int64_t before = o->search->effort;
  pbe_lit selector = 0;
  aim(down, o);
  PBE_TRY(pbe_new_variable(o->monitor, &o->t->out.last_var, &selector));
  down->proved = pbe_prove_sum_probe(o, &down->sum, down->bound, selector, down->link);
  PBE_TRY(pbe_incremental_sum_bound(&down->sum, down->bound, selector, &o->t->out));
  const pbe_incremental *incremental = &down->sum.incremental;
  /* A refutation under the suggestions would not prove the bound. */
  const bool suggests = incremental->attempt != NULL && o->t->out.proof == NULL;
  const size_t count = suggests ? incremental->attempt->suggestions.size : 0;
  if (!PBE_RESERVE(down->probe, count + 1)) {
    return pbe_no_memory(o->monitor);
  }
  down->probe.data[down->probe.size++] = selector;
  for (size_t i = 0; i < count; i++) {
    const pbe_lit local = incremental->attempt->suggestions.data[i];
    const pbe_lit lit = incremental->map.data[pbe_var(local)];
    down->probe.data[down->probe.size++] = local < 0 ? -lit : lit;
  }
  PBE_TRY(pbe_translation_flush(o->t));
  o->search->until += (o->search->effort - before) / 2;
  return PBE_OK;
}

/* A probe that the end of the turn has cut short stays open. */
static pbe_status probe(pbe_down *down, pbe_optimiser *o) {
  PBE_TRY(down->probe.size == 0 ? open_probe(down, o) : PBE_OK);
  PBE_TRY(pbe_optimiser_set_phases(o));
  const bool last = mpz_cmp_ui(down->stride, 1) == 0;
  pbe_answer answer = PBE_UNKNOWN;
  PBE_TRY(pbe_optimiser_probe(o, down->probe.data, down->probe.size, down->bound,
                              last ? -1 : down->conflicts, &answer));
  if (answer == PBE_UNKNOWN && (last || !pbe_optimiser_goes_on(o))) {
    return PBE_OK;
  }
  if (answer == PBE_SATISFIABLE) {
    mpz_mul_2exp(down->stride, down->stride, 1);
    o->phases_of = o->search->models;
  } else if (answer == PBE_UNKNOWN) {
    mpz_cdiv_q_2exp(down->stride, down->stride, SHRINK_BITS);
    down->conflicts = pbe_min(down->conflicts + down->conflicts / 4, INT32_MAX);
  }
  return close_probe(down, o, answer);
}

pbe_status pbe_search_down(pbe_down *down, pbe_optimiser *o, pbe_relaxed_cost *relaxed) {
  const int64_t before = o->search->effort;
  PBE_TRY(choose_sum(down, o, relaxed));
  o->search->until += o->search->effort - before;
  if (relaxed != NULL && mpz_sgn(down->stride) == 0) {
    mpz_set_ui(down->stride, 1);
  }
  if (mpz_cmp(down->bound, o->search->best) >= 0 || mpz_cmp(down->bound, o->lowest) < 0) {
    PBE_TRY(close_probe(down, o, PBE_UNKNOWN));
  }
  while (pbe_optimiser_goes_on(o)) {
    PBE_TRY(probe(down, o));
  }
  return PBE_OK;
}

void pbe_down_free(pbe_down *down) {
  if (down->started) {
    pbe_incremental_sum_free(&down->sum);
    mpz_clears(down->stride, down->bound, NULL);
  }
  PBE_VEC_FREE(down->terms);
  PBE_VEC_FREE(down->probe);
}
