/* The search assumes that all terms of the cost are false. If the solver refutes that, it names a
 * core, which raises the lower bound and is rewritten into new terms (relaxed_cost.h). If it finds
 * a model, that costs just the lower bound, and is optimal. The refinements are the usual ones:
 *
 * - *Stratification*: only the terms above some weight are assumed, and that level sinks after each
 *   model. So the first cores are heavy ones, and there are models on the way.
 * - *Hardening*: a term heavier than the gap between the bounds is false for good. Both are from
 *   Ansotegui, Bonet, Gabas and Levy 2012.
 * - *Delayed relaxation*: cores get their counters only after the next model, so that the formula
 *   stays simple for longer (Berg and Jarvisalo 2017).
 * - *Exhaustion*: a new counter's output is tried alone, and often is a core by itself (Ansotegui,
 *   Bonet, Gabas and Levy 2013).
 *
 * With very many terms, setting the assumptions would take most of each call. So only a *window* of
 * them is assumed, from the last core on. It grows when it holds no easy core. */
#include "optimise/cores.h"

#include "optimise/at_most_ones.h"
#include "optimise/bounds_proof.h"

enum {
  EXHAUST_MS = 10,
  EXHAUST_CONFLICTS = 200,
  LEAST_WINDOW = 1024,
  WINDOW_CONFLICTS = 100,
  WINDOW_GROWTH = 4,
  HALVING_STREAK = 16
};

/* An empty core means that no model is left. */
static pbe_status add_core(pbe_cores *c, pbe_optimiser *o, const uint32_t *terms, size_t count) {
  if (count == 0) {
    pbe_optimiser_raise_to(o, o->search->best);
    return PBE_OK;
  }
  PBE_TRY(pbe_relaxed_cost_add_core(&c->cost, terms, count, 1));
  pbe_optimiser_raise(o, c->cost.constant);
  return count == 1 ? pbe_optimiser_settle(o, c->cost.terms.data[terms[0]].lit) : PBE_OK;
}

/* Gives the waiting cores their counters, and exhausts them. */
static pbe_status relax(pbe_cores *c, pbe_optimiser *o) {
  const pbe_search *search = o->search;
  uint32_t term = (uint32_t)c->cost.terms.size;
  PBE_TRY(pbe_relaxed_cost_relax(&c->cost));
  const int64_t allowance = o->on[PBE_OPTIMISE_EXHAUST] ? EXHAUST_MS * PBE_EFFORT_MS : 0;
  int64_t until = search->effort + allowance;
  for (; term < c->cost.terms.size && !pbe_optimiser_done(o) && search->effort < until; term++) {
    pbe_answer answer = PBE_UNKNOWN;
    PBE_TRY(pbe_core_assume(&c->core, &term, 1, EXHAUST_CONFLICTS, &answer));
    if (answer == PBE_UNSATISFIABLE) {
      PBE_TRY(add_core(c, o, &term, 1));
      PBE_TRY(pbe_optimiser_done(o) ? PBE_OK : pbe_relaxed_cost_relax(&c->cost));
      until = search->effort + allowance;
    }
  }
  return PBE_OK;
}

/* To half the heaviest weight below it. False if there is none. */
static bool lower_level(pbe_cores *c) {
  int64_t heaviest = 0;
  for (size_t i = 0; i < c->cost.terms.size; i++) {
    const int64_t weight = c->cost.terms.data[i].weight;
    heaviest = weight < c->level ? pbe_max(heaviest, weight) : heaviest;
  }
  c->level = pbe_max(heaviest - heaviest / 2, 1);
  return heaviest > 0;
}

/* Lists the terms to assume in `core`, and says whether they are all of this level. */
static pbe_status fill_window(pbe_cores *c, pbe_optimiser *o, bool *whole) {
  pbe_indexes *terms = &c->core.terms;
  const size_t count = c->cost.terms.size;
  if (!PBE_RESERVE(*terms, count + 1)) {
    return pbe_no_memory(o->monitor);
  }
  terms->size = 0;
  size_t seen = 0;
  for (size_t at = c->cursor; seen < count && terms->size < c->window; seen++, at++) {
    at = at < count ? at : 0;
    terms->data[terms->size] = (uint32_t)at;
    terms->size += c->cost.terms.data[at].weight >= c->level;
  }
  *whole = seen == count;
  o->search->effort += 2 * (int64_t)count;
  return PBE_OK;
}

static pbe_status after_core(pbe_cores *c, pbe_optimiser *o, size_t assumed) {
  const pbe_indexes *core = &c->core.terms;
  c->cursor = core->size > 0 ? core->data[0] : 0;
  if (++c->streak % HALVING_STREAK == 0) {
    c->window = (size_t)pbe_max((int64_t)assumed / 2, LEAST_WINDOW);
  }
  PBE_TRY(add_core(c, o, core->data, core->size));
  return o->on[PBE_OPTIMISE_DELAY] || pbe_optimiser_done(o) ? PBE_OK : relax(c, o);
}

static pbe_status after_model(pbe_cores *c, pbe_optimiser *o) {
  bool taken = false;
  PBE_TRY(pbe_search_take_model(o->search, &taken));
  if (!taken || pbe_optimiser_done(o)) {
    return PBE_OK;
  }
  if (c->cost.waiting.size > 0) {
    return relax(c, o);
  }
  return lower_level(c)
             ? PBE_OK
             : PBE_FAIL(o->monitor, PBE_ERROR_WRONG_MODEL,
                        "%s: a model breaks the bound on a core; `pbenc check` its encoder",
                        o->t->problem->name);
}

static pbe_status step(pbe_cores *c, pbe_optimiser *o) {
  if (o->on[PBE_OPTIMISE_HARDEN]) {
    c->cost.proved.ceiling = pbe_prove_ceiling(o).id;
    PBE_TRY(pbe_relaxed_cost_harden(&c->cost, pbe_optimiser_ceiling(o) - c->cost.constant));
  }
  bool whole = false;
  PBE_TRY(fill_window(c, o, &whole));
  const size_t assumed = c->core.terms.size;
  pbe_answer answer = PBE_UNKNOWN;
  PBE_TRY(pbe_core_find(&c->core, whole ? -1 : WINDOW_CONFLICTS, &answer));
  if (answer == PBE_UNSATISFIABLE) {
    return after_core(c, o, assumed);
  }
  if (!whole) {
    c->window *= WINDOW_GROWTH;
    c->streak = 0;
  }
  return whole && answer == PBE_SATISFIABLE ? after_model(c, o) : PBE_OK;
}

static pbe_status start(pbe_cores *c, pbe_optimiser *o) {
  *c = (pbe_cores){.started = true,
                   .cost = {.engine = &o->t->engine, .origin = o->cost.origin, .out = &o->t->out},
                   .core = {.o = o, .cost = &c->cost},
                   .level = o->on[PBE_OPTIMISE_STRATIFY] ? INT64_MAX : 1,
                   .window = LEAST_WINDOW};
  c->cost.origin.core = true;
  PBE_TRY(pbe_relaxed_cost_start(&c->cost, &o->cost.linear));
  if (o->on[PBE_OPTIMISE_AT_MOST_ONES]) {
    PBE_TRY(pbe_add_at_most_ones(&c->cost, &o->t->store));
    PBE_TRY(pbe_relaxed_cost_relax(&c->cost));
    pbe_optimiser_raise(o, c->cost.constant);
  }
  (void)lower_level(c);
  return PBE_OK;
}

pbe_status pbe_cores_search(pbe_cores *c, pbe_optimiser *o) {
  PBE_TRY(c->started ? PBE_OK : start(c, o));
  while (pbe_optimiser_goes_on(o)) {
    PBE_TRY(step(c, o));
  }
  return PBE_OK;
}

void pbe_cores_free(pbe_cores *c, pbe_optimiser *o) {
  pbe_note_lower_bound(o, pbe_prove_rewritten_cost(&c->cost.proved), 1);
  pbe_relaxed_cost_free(&c->cost);
  pbe_core_free(&c->core);
  *c = (pbe_cores){0};
}
