/* A plugin adds clauses through inline functions, which write straight into the attempt's buffer
 * and count down `clauses_left` and `work_left` in the builder. They call the host only when the
 * buffer's window is full or a count has run out. The host hands out both in slices, so it gets to
 * check the budgets and look for an interruption regularly, at no cost to the plugin in between.
 *
 * Once the host has said stop, the window stays empty and allocations fail. A plugin need not test
 * for that after each clause: whatever it does from then on is dropped. */
#include "encode/host.h"

#include "encode/attempt_proof.h"
#include "encode/listener.h"
#include "encode/parts.h"
#include "util/text.h"

#include <inttypes.h>
#include <stdio.h>

/* The host looks for an interruption after this many steps or literals. */
enum { WORK_SLICE = 1 << 18, LITERAL_SLICE = 1 << 16 };

static pbe_attempt *attempt_of(pbe_builder *b) { return (pbe_attempt *)b; }

static bool stop(pbe_attempt *attempt, pbe_status status) {
  if (!attempt->builder.stopped) {
    attempt->status = status;
    attempt->builder.stopped = true;
  }
  attempt->builder.end = attempt->builder.top;
  return false;
}

static bool over_budget(pbe_attempt *attempt, uint64_t limit, const char *unit) {
  snprintf(attempt->reason, sizeof attempt->reason, "over the budget of %" PRIu64 " %s", limit,
           unit);
  return stop(attempt, PBE_ERROR_BUDGET);
}

static bool may_take(pbe_attempt *attempt, size_t more) {
  const uint64_t limit = attempt->budget.memory;
  const uint64_t used = attempt->scratch.bytes + attempt->out.lits.size * sizeof(pbe_lit);
  return (more <= limit && used <= limit - more) ||
         over_budget(attempt, limit >> 20, "MB (max_memory)");
}

static void count_progress(pbe_attempt *attempt) {
  pbe_builder *b = &attempt->builder;
  attempt->out.lits.size = b->top == NULL ? 0 : (size_t)(b->top - attempt->out.lits.data);
  attempt->out.count += (uint64_t)(attempt->clause_allowance - b->clauses_left);
  attempt->clause_allowance = b->clauses_left;
  attempt->out.last_var = b->last_var;
  const uint64_t steps = (uint64_t)attempt->slice - (uint64_t)b->work_left;
  attempt->work += steps;
  attempt->engine->work += steps;
  const uint64_t left =
      attempt->work < attempt->work_limit ? attempt->work_limit - attempt->work : 0;
  attempt->slice = b->work_left = left < WORK_SLICE ? (int64_t)left : WORK_SLICE;
}

static void open_window(pbe_attempt *attempt, size_t at_least) {
  const pbe_lits *lits = &attempt->out.lits;
  const size_t room = lits->capacity - lits->size;
  const size_t wanted = at_least > LITERAL_SLICE ? at_least : LITERAL_SLICE;
  if (lits->data != NULL) {
    attempt->builder.top = lits->data + lits->size;
    attempt->builder.end = attempt->builder.top + (room < wanted ? room : wanted);
  }
}

static bool checkpoint(pbe_builder *b) {
  pbe_attempt *attempt = attempt_of(b);
  count_progress(attempt);
  if (b->stopped) {
    return false;
  }
  if (b->clauses_left < 0) {
    attempt->out_of_clauses = true;
    return over_budget(attempt, attempt->budget.clauses,
                       attempt->budget.clauses_per_term ? "clauses (max_clauses_per_term)"
                                                        : "clauses (max_clauses)");
  }
  if (attempt->work > attempt->work_limit) {
    return over_budget(attempt, attempt->budget.work,
                       attempt->budget.work_per_term ? "steps of work (max_work_per_term)"
                                                     : "steps of work (max_work)");
  }
  if (b->last_var >= PBE_TRUE - 1) {
    return over_budget(attempt, PBE_TRUE - 2, "variables");
  }
  const pbe_status status = pbe_poll(attempt->engine->monitor);
  return status == PBE_OK || stop(attempt, status);
}

static bool make_room(pbe_builder *b, size_t lits) {
  pbe_attempt *attempt = attempt_of(b);
  if (!checkpoint(b) || !may_take(attempt, lits * sizeof(pbe_lit))) {
    return false;
  }
  if (!PBE_RESERVE(attempt->out.lits, attempt->out.lits.size + lits + 128)) {
    return stop(attempt, pbe_no_memory(attempt->engine->monitor));
  }
  open_window(attempt, lits);
  return true;
}

static void *resize(pbe_builder *b, void *block, size_t count, size_t size) {
  pbe_attempt *attempt = attempt_of(b);
  size_t bytes = 0;
  if (__builtin_mul_overflow(count, size, &bytes) || bytes > SIZE_MAX / 2) {
    bytes = SIZE_MAX / 2;
  }
  const size_t had = pbe_scratch_size(block);
  if (b->stopped || !may_take(attempt, bytes > had ? bytes - had : 0)) {
    return NULL;
  }
  void *resized = pbe_scratch_resize(&attempt->scratch, block, bytes);
  if (resized == NULL) {
    stop(attempt, pbe_no_memory(attempt->engine->monitor));
  }
  return resized;
}

static void release(pbe_builder *b, void *block) {
  pbe_scratch_release(&attempt_of(b)->scratch, block);
}

static void explain(pbe_builder *b, const char *reason) {
  if (!b->stopped && reason != NULL) {
    snprintf(attempt_of(b)->reason, PBE_REASON_SIZE, "%s", reason);
  }
}

static bool may_use(pbe_attempt *attempt, pbe_lit lit) {
  const pbe_lit last = attempt->builder.last_var;
  if (lit == PBE_TRUE || lit == PBE_FALSE || (lit != 0 && lit >= -last && lit <= last)) {
    return true;
  }
  return stop(attempt, PBE_FAIL(attempt->engine->monitor, PBE_ERROR_PLUGIN,
                                "%s hands the host the literal %d, which is neither an input nor a "
                                "fresh variable",
                                attempt->encoder->name, lit));
}

static bool delegate(pbe_builder *b, const pbe_term *terms, size_t count, int64_t lower,
                     int64_t upper, pbe_lit condition) {
  pbe_attempt *attempt = attempt_of(b);
  bool usable = checkpoint(b) && may_use(attempt, condition);
  for (size_t i = 0; usable && i < count; i++) {
    usable = may_use(attempt, terms[i].lit);
  }
  if (!usable) {
    return false;
  }
  pbe_status status = pbe_attempt_prove(attempt);
  if (status != PBE_OK) {
    return stop(attempt, status);
  }
  const uint64_t clauses = attempt->out.count;
  const uint64_t work = attempt->engine->work;
  /* A proof cannot wait for the host to put the condition on every clause. */
  const bool proves = attempt->out.proof != NULL;
  const pbe_lit conditions[] = {proves ? attempt->condition : b->condition, condition};
  const pbe_stated part = {{terms, count, NULL},
                           {lower, upper, false},
                           conditions,
                           2,
                           .prove = proves ? pbe_attempt_prove_part : NULL,
                           .prover = attempt};
  status = pbe_encode_stated(attempt->engine, &attempt->origin, part, &attempt->out);
  if (proves) {
    attempt->prover->done = attempt->out.lits.size;
  }
  attempt->work += attempt->engine->work - work;
  b->clauses_left -= (int64_t)(attempt->out.count - clauses);
  attempt->clause_allowance = b->clauses_left;
  b->last_var = attempt->out.last_var;
  open_window(attempt, 0);
  if (pbe_did_not_fit(status) && !attempt->unproved) {
    pbe_text text = pbe_text_over(attempt->reason, sizeof attempt->reason);
    pbe_text_add(&text, "nothing fits a part that it hands back to the policy %s",
                 attempt->engine->failure);
  }
  return status == PBE_OK ? checkpoint(b) : stop(attempt, status);
}

static void suggest(pbe_builder *b, pbe_lit lit) {
  pbe_attempt *attempt = attempt_of(b);
  if (!b->stopped && may_use(attempt, lit) && pbe_var(lit) != PBE_TRUE &&
      !PBE_PUSH(attempt->suggestions, lit)) {
    stop(attempt, pbe_no_memory(attempt->engine->monitor));
  }
}

static const void *extension(pbe_builder *b, const char *name) {
  (void)b;
  (void)name;
  return NULL;
}

#define HOST(meanings) \
  { \
    sizeof(pbe_host), make_room, checkpoint, resize, release, explain, delegate, suggest, \
        extension, meanings \
  }

static const pbe_host HOSTS[] = {HOST(NULL), HOST(&pbe_attempt_listener)};

void pbe_host_enter(pbe_attempt *attempt, bool listens) {
  const pbe_budget budget = attempt->budget;
  attempt->clause_allowance = pbe_clamp(budget.clauses, 0, PBE_SUM_LIMIT);
  attempt->work_limit = attempt->work + (uint64_t)pbe_clamp(budget.work, 0, PBE_SUM_LIMIT);
  attempt->slice = 0;
  attempt->builder = (pbe_builder){.options = attempt->options,
                                   .host = &HOSTS[listens && attempt->prover != NULL],
                                   .clauses_left = attempt->clause_allowance,
                                   .last_var = attempt->out.last_var,
                                   .condition = PBE_TRUE};
  open_window(attempt, 0);
  checkpoint(&attempt->builder);
}

void pbe_host_leave(pbe_attempt *attempt) { count_progress(attempt); }
