/* No one search suits all problems, and the input seldom shows which will. So under the strategy
 * `mixed` they take turns on one solver, and each profits from the others' models, bounds and
 * learnt clauses. The other strategies are the same with most of the searches off.
 *
 * Each search has a *share* of the effort, which grows when it does well. It also has a clock,
 * which advances by the effort that it has used, divided by its share. The search whose clock is
 * furthest behind is next (stride scheduling: Waldspurger and Weihl 1995). Turns grow with the
 * effort spent, so the cost of changing over stays small. */
#include "optimise/turns.h"

#include "encode/records.h"
#include "optimise/cores.h"
#include "optimise/lns.h"
#include "optimise/local_search.h"
#include "optimise/parities.h"
#include "optimise/search_down.h"
#include "optimise/search_up.h"

/* The five searches, the solver alone, and the one turn that derives parities. Among equal clocks,
 * the first here goes first. */
typedef enum search_id { LOCAL, FIRST_MODEL, CORES, PARITIES, LNS, UP, DOWN, SEARCHES } search_id;

enum {
  SHARE = 64, /* the ordinary one */
  LOCAL_SHARE = 48,
  LEAST_LOCAL_SHARE = 12,
  LEAST_LNS_SHARE = 24,
  TURN_MS = 5,
  TURN_DIVISOR = 8,
  DOWN_DELAY_PER_TERM = 200000,
  PART_HASTE = 20 /* in a part of a problem, turns and delays are this many times shorter */
};

/* Searches that cost much at once begin late, by when many problems are solved. */
static const int64_t delay_ms[SEARCHES] = {[UP] = 20, [DOWN] = 50, [PARITIES] = 100, [LNS] = 200};

typedef struct turns {
  pbe_optimiser *o;
  pbe_strategy strategy;
  int64_t start; /* the effort before the first turn */
  int64_t haste;
  bool ended[SEARCHES];
  int64_t share[SEARCHES];
  int64_t clock[SEARCHES];
  int64_t now; /* the clock of the search at work */
  pbe_local_search *local;
  pbe_cores cores;
  pbe_up up;
  pbe_down down;
  pbe_lns lns;
} turns;

static void choose_searches(turns *s) {
  const pbe_optimiser *o = s->o;
  const pbe_search *search = o->search;
  const bool has_cores = o->cost.fits && search->solver->failed != NULL;
  if (s->strategy == PBE_STRATEGY_CORES && !has_cores) {
    pbe_warn(o->monitor, "%s: the strategy is `down` instead of `cores`, as %s",
             o->t->problem->name,
             o->cost.fits ? "the solver gives no cores" : "the weights sum to 2^62 or more");
    s->strategy = PBE_STRATEGY_DOWN;
  }
  const bool mixed = s->strategy == PBE_STRATEGY_MIXED;
  const bool program = pbe_solver_is_program(search->solver);
  const bool extras = mixed && o->cost.fits;
  /* These two searches do not know that earlier objectives are held at their optima. */
  const bool heuristics = extras && search->objective == 0;
  s->ended[LOCAL] = !heuristics || !o->on[PBE_OPTIMISE_LOCAL_SEARCH];
  s->ended[LNS] = !heuristics || !o->on[PBE_OPTIMISE_NEIGHBOURHOODS] || search->limit != 0;
  s->ended[PARITIES] = !extras || !o->on[PBE_OPTIMISE_PARITIES];
  s->ended[FIRST_MODEL] = s->ended[DOWN] = s->strategy == PBE_STRATEGY_CORES;
  s->ended[CORES] = s->strategy != PBE_STRATEGY_CORES && (!mixed || !has_cores || program);
  s->ended[UP] = (s->strategy != PBE_STRATEGY_UP && !mixed) || !o->cost.fits ||
                 !o->t->presolver.on[PBE_PRESOLVE_RELAX];
  s->up.impatient = s->ended[CORES];
}

/* Without cores there is nothing to wait for but a first model, and down follows up. */
static bool is_ready(const turns *s, search_id id) {
  const pbe_optimiser *o = s->o;
  const bool has_model = o->search->models > 0;
  if (s->ended[id] || (id == FIRST_MODEL && has_model) ||
      ((id == LNS || id == DOWN) && !has_model)) {
    return false;
  }
  if (s->ended[CORES] && (id == UP || id == DOWN)) {
    return has_model && (id == UP || s->ended[UP] || !s->up.impatient);
  }
  const int64_t terms = id == DOWN ? (int64_t)o->cost.linear.count : 0;
  const int64_t delay = delay_ms[id] * PBE_EFFORT_MS + DOWN_DELAY_PER_TERM * terms;
  return o->search->effort - s->start >= delay / s->haste;
}

/* A search saves up no time while it is not ready. */
static search_id whose_turn(turns *s) {
  search_id next = SEARCHES;
  for (search_id id = LOCAL; id < SEARCHES; id++) {
    if (!is_ready(s, id)) {
      s->clock[id] = pbe_max(s->clock[id], s->now);
    } else if (next == SEARCHES || s->clock[id] < s->clock[next]) {
      next = id;
    }
  }
  return next;
}

static pbe_status find_first_model(pbe_optimiser *o) {
  pbe_answer answer = PBE_UNKNOWN;
  PBE_TRY(o->cost.fits ? pbe_optimiser_set_phases(o) : PBE_OK);
  PBE_TRY(pbe_search_run(o->search, NULL, 0, -1, &answer));
  if (answer == PBE_UNSATISFIABLE) {
    pbe_optimiser_raise_to(o, o->search->best);
  }
  return PBE_OK;
}

static pbe_status search_locally(turns *s) {
  const uint64_t models = s->o->search->models;
  PBE_TRY(pbe_local_search_run(&s->local, s->o));
  s->share[LOCAL] = s->o->search->models > models
                        ? LOCAL_SHARE
                        : pbe_max(s->share[LOCAL] * 4 / 5, LEAST_LOCAL_SHARE);
  return PBE_OK;
}

static pbe_status search_neighbourhoods(turns *s) {
  const uint64_t models = s->o->search->models;
  const pbe_reformulation *lp = &s->up.reformulation;
  PBE_TRY(pbe_lns_search(&s->lns, s->o, lp->duals.size > 0 ? &lp->reduced : NULL));
  s->share[LNS] =
      s->o->search->models > models ? 2 * SHARE : pbe_max(s->share[LNS] * 2 / 3, LEAST_LNS_SHARE);
  return PBE_OK;
}

/* Cores do badly while their bound is below the LP's, and well if a turn closes a sixteenth of the
 * gap. */
static pbe_status search_cores(turns *s) {
  const int64_t before = s->cores.cost.constant;
  PBE_TRY(pbe_cores_search(&s->cores, s->o));
  const int64_t after = s->cores.cost.constant;
  const bool fast = after - before >= pbe_ceil_div(pbe_optimiser_best(s->o) - after, 16);
  s->share[CORES] = after < s->up.floor ? SHARE / 2 : fast ? 3 * SHARE : SHARE;
  return PBE_OK;
}

static pbe_status search_up(turns *s) {
  PBE_TRY(pbe_search_up(&s->up, s->o));
  s->ended[UP] = s->up.ended;
  s->share[UP] = s->cores.cost.constant > s->up.floor ? SHARE / 4 : 2 * SHARE;
  return PBE_OK;
}

static pbe_status run(turns *s, search_id id) {
  switch (id) {
  case FIRST_MODEL:
    return find_first_model(s->o);
  case LOCAL:
    return search_locally(s);
  case PARITIES:
    s->ended[PARITIES] = true;
    return pbe_derive_parities(s->o);
  case LNS:
    return search_neighbourhoods(s);
  case CORES:
    return search_cores(s);
  case UP:
    return search_up(s);
  default:
    return pbe_search_down(&s->down, s->o, s->cores.started ? &s->cores.cost : NULL);
  }
}

/* If no encoder takes a counter, the other searches go on without the cores. */
static pbe_status recover(turns *s, pbe_status status) {
  if (!pbe_did_not_fit(status) || !s->cores.cost.failed || s->ended[DOWN]) {
    return status;
  }
  pbe_warn(s->o->monitor, "core-guided search ends here: %s", s->o->monitor->message);
  pbe_cores_free(&s->cores, s->o);
  s->ended[CORES] = true;
  return PBE_OK;
}

static pbe_status take_turn(turns *s) {
  pbe_search *search = s->o->search;
  const search_id id = whose_turn(s);
  const int64_t share = s->share[id];
  const int64_t before = search->effort;
  const int64_t length =
      (TURN_MS * PBE_EFFORT_MS / s->haste + before / TURN_DIVISOR) * share / SHARE;
  s->now = s->clock[id];
  search->until = before + length;
  PBE_TRY(pbe_lazy_add_due(&search->lazy, s->o->t, before));
  PBE_TRY(recover(s, run(s, id)));
  s->clock[id] += pbe_max(search->effort - before, length) * SHARE / share;
  return pbe_poll(s->o->monitor);
}

pbe_status pbe_take_turns(pbe_optimiser *o, pbe_strategy strategy) {
  pbe_search *search = o->search;
  turns s = {.o = o,
             .strategy = strategy,
             .start = search->effort,
             .haste = search->limit != 0 ? PART_HASTE : 1,
             .share = {LOCAL_SHARE, SHARE, SHARE, SHARE, SHARE, 2 * SHARE, SHARE}};
  choose_searches(&s);
  pbe_status status = PBE_OK;
  while (status == PBE_OK && !pbe_optimiser_done(o) && !search->gave_up &&
         (search->limit == 0 || search->effort < search->limit)) {
    status = take_turn(&s);
  }
  search->until = 0;
  pbe_local_search_destroy(s.local);
  pbe_cores_free(&s.cores, o);
  pbe_up_free(&s.up);
  pbe_lns_free(&s.lns);
  pbe_down_free(&s.down);
  return status;
}
