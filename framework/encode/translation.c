#include "encode/translation.h"

#include "encode/constraint.h"
#include "encode/incremental.h"
#include "encode/workers.h"
#include "util/clock.h"

enum { LEFT_OUT = PBE_MARK_CUT | PBE_MARK_LAZY };

enum { NOTES_SIZE = 512, PROGRESS_ITEMS = 4096, PROGRESS_CLAUSES = 65536 };

/* The effort of a job starts at one item's, and is doubled or halved until a job gives about
 * JOB_LITERALS: enough to outweigh handing it over, and few enough for the cache. */
enum { JOB_LITERALS = 1 << 15, MOST_EFFORT = 1 << 15 };

/* How far the threads are ahead of the formula. */
typedef struct lookahead {
  pbe_workers *workers; /* NULL on one thread */
  size_t next;          /* the items from `done` up to this one are in jobs */
  size_t effort;        /* of the next job */
} lookahead;

static pbe_origin origin_of(const pbe_translation *t, const pbe_item *item,
                            char notes[NOTES_SIZE]) {
  pbe_origin origin = pbe_item_origin(item);
  if (t->engine.trace != NULL) {
    pbe_item_notes(item->marks, notes, NOTES_SIZE);
    origin.note = notes;
  }
  return origin;
}

pbe_status pbe_translate_item(pbe_translation *t, size_t index) {
  pbe_item item;
  PBE_TRY(pbe_presolve_item(&t->presolver, index, &item));
  char notes[NOTES_SIZE];
  const pbe_origin origin = origin_of(t, &item, notes);
  return pbe_encode_linear(&t->engine, &origin, &item.linear, &t->out);
}

/* An item that was merged into another is as strong as that one's clauses turn out. */
static void inherit_weakness(pbe_store *store, size_t item) {
  const uint32_t target = item < store->merged_into.size ? store->merged_into.data[item] : 0;
  store->items.data[item].marks |=
      target == 0 ? 0 : store->items.data[target - 1].marks & PBE_MARK_WEAK;
}

static void note_weakness(pbe_translation *t, size_t item) {
  t->store.items.data[item].marks |= pbe_trace_is_weak(t->engine.trace) ? PBE_MARK_WEAK : 0;
}

/* Encodes all items that share a counter with `first`, from the loosest bound on. Each is then
 * linked to itself, which says that it is done. */
static pbe_status encode_shared(pbe_translation *t, uint32_t first) {
  const pbe_item *items = t->store.items.data;
  uint32_t *next = t->presolver.next_shared.data;
  uint32_t at = first;
  for (uint32_t i = next[first]; i != first; i = next[i]) {
    at = items[i].linear.upper > items[at].linear.upper ? i : at;
  }
  char notes[NOTES_SIZE];
  pbe_incremental incremental;
  pbe_status status = pbe_incremental_init(&incremental, &t->engine,
                                           origin_of(t, &items[at], notes), &items[at].linear);
  while (status == PBE_OK && next[at] != at) {
    incremental.origin.line = items[at].line;
    incremental.facts = items[at].linear.facts;
    status = pbe_incremental_bound(&incremental, items[at].linear.upper, items[at].linear.condition,
                                   &t->out);
    note_weakness(t, at);
    const uint32_t following = next[at];
    next[at] = at;
    at = following;
  }
  pbe_incremental_free(&incremental);
  return status;
}

static void update_counts(void *translation) {
  pbe_translation *t = translation;
  pbe_usage_commit(&t->engine.usage);
  pbe_stats *stats = &t->problem->stats;
  stats->variables = (uint64_t)pbe_dimacs_count(t->problem, t->out.last_var);
  stats->clauses = t->out.count;
  stats->literals = pbe_clauses_literals(&t->out);
  stats->encoded = t->engine.encoded;
}

static pbe_status encode_next(pbe_translation *t) {
  const pbe_item *item = &t->store.items.data[t->done];
  if (item->marks & LEFT_OUT) {
    return PBE_OK;
  }
  pbe_status status = PBE_OK;
  if (!(item->marks & PBE_MARK_SHARED)) {
    inherit_weakness(&t->store, t->done);
    status = pbe_translate_item(t, t->done);
    note_weakness(t, t->done);
  } else if (t->presolver.next_shared.data[t->done] != t->done) {
    status = encode_shared(t, (uint32_t)t->done);
  }
  if (status == PBE_OK) {
    update_counts(t);
  }
  if (status == PBE_OK || pbe_did_not_fit(status)) {
    PBE_TRY(pbe_trace_report(t->engine.trace));
  }
  return status;
}

static bool needs_no_encoder(const pbe_item *item) {
  return item->linear.count <= 2 || pbe_item_is_clause(item);
}

/* A guess at the time that an item takes. */
static size_t effort_of(const pbe_item *item) {
  const size_t count = item->linear.count;
  return 16 + count * (needs_no_encoder(item) ? 4 : count);
}

/* A shared counter is one encoder for items all over the store, so no job can have them. */
static bool can_join_job(const pbe_translation *t, size_t index) {
  return index < t->store.items.size && !(t->store.items.data[index].marks & PBE_MARK_SHARED);
}

/* The step `groups` has one budget for all items, so it runs here, in their order. */
static pbe_status fill_job(pbe_translation *t, lookahead *ahead, pbe_job *job) {
  pbe_job_reset(job, t->store.last_var);
  for (size_t effort = 0; effort < ahead->effort && can_join_job(t, ahead->next); ahead->next++) {
    if (!(t->store.items.data[ahead->next].marks & LEFT_OUT)) {
      pbe_item item;
      PBE_TRY(pbe_presolve_item(&t->presolver, ahead->next, &item));
      PBE_TRY(pbe_job_add(job, &item) ? PBE_OK : pbe_no_memory(t->engine.monitor));
      effort += effort_of(&item);
    }
  }
  job->end = ahead->next;
  return PBE_OK;
}

/* Clauses go into jobs only to wait for their turn behind other items. */
static pbe_status submit_jobs(pbe_translation *t, lookahead *ahead) {
  if (ahead->next == t->done && needs_no_encoder(&t->store.items.data[t->done])) {
    return PBE_OK;
  }
  for (pbe_job *job; can_join_job(t, ahead->next) && (job = pbe_workers_vacancy(ahead->workers));) {
    PBE_TRY(fill_job(t, ahead, job));
    pbe_workers_submit(ahead->workers);
  }
  return PBE_OK;
}

static pbe_status finish_job(pbe_translation *t, lookahead *ahead) {
  pbe_job *job = NULL;
  const uint64_t before = pbe_clauses_literals(&t->out);
  PBE_TRY(pbe_workers_take(ahead->workers, &job));
  PBE_TRY(pbe_job_finish(job, &t->engine, &t->out, update_counts, t));
  t->done = job->end;
  const uint64_t literals = pbe_clauses_literals(&t->out) - before;
  if (literals < JOB_LITERALS / 2 && ahead->effort < MOST_EFFORT) {
    ahead->effort *= 2;
  } else if (literals / 2 > JOB_LITERALS && ahead->effort > 1) {
    ahead->effort /= 2;
  }
  return PBE_OK;
}

static bool can_copy(const pbe_item *item) {
  return pbe_item_is_plain_clause(item) && !(item->marks & (LEFT_OUT | PBE_MARK_SHARED));
}

/* A short cut for the bulk of most problems: the clauses from `done` on, up to `end` at most. */
static pbe_status copy_clauses(pbe_translation *t, size_t end) {
  const pbe_item *items = t->store.items.data;
  pbe_status status = PBE_OK;
  t->out.proof = NULL; /* which has constraints that propagate as these clauses do */
  while (status == PBE_OK && t->done < end && t->done < t->store.items.size &&
         can_copy(&items[t->done])) {
    status = pbe_clauses_add_nogood(t->engine.monitor, &t->out, &items[t->done++].linear);
  }
  t->out.proof = t->store.proof;
  update_counts(t);
  return status;
}

static pbe_status encode_in_order(pbe_translation *t, lookahead *ahead) {
  pbe_monitor *monitor = t->engine.monitor;
  size_t report_at = t->done;
  for (uint64_t reported = t->out.count; t->done < t->store.items.size;) {
    PBE_TRY(pbe_poll(monitor));
    if (t->done >= report_at || t->out.count - reported > PROGRESS_CLAUSES) {
      pbe_progress(monitor, t->done, t->store.items.size);
      report_at = t->done + PROGRESS_ITEMS;
      reported = t->out.count;
    }
    PBE_TRY(ahead->workers != NULL ? submit_jobs(t, ahead) : PBE_OK);
    if (ahead->next > t->done) {
      PBE_TRY(finish_job(t, ahead));
    } else if (t->engine.trace == NULL && can_copy(&t->store.items.data[t->done])) {
      PBE_TRY(copy_clauses(t, report_at));
      ahead->next = t->done;
    } else {
      PBE_TRY(encode_next(t));
      ahead->next = ++t->done;
    }
  }
  return PBE_OK;
}

static bool is_thread_safe(const pbe_policy *policy) {
  for (size_t r = 0; r < policy->rule_count; r++) {
    for (size_t i = 0; i < policy->rules[r].use_count; i++) {
      if (!(policy->rules[r].use[i]->encoder->abilities & PBE_CAN_THREAD)) {
        return false;
      }
    }
  }
  return true;
}

/* No thread outlives this call, so none is there when a solver runs or the program forks. */
static pbe_status encode_items(pbe_translation *t) {
  pbe_engine *engine = &t->engine;
  lookahead ahead = {.next = t->done, .effort = 1};
  if (engine->monitor->threads > 1 && engine->trace == NULL && t->out.proof == NULL &&
      is_thread_safe(engine->policy) &&
      (ahead.workers = pbe_workers_create(engine, engine->monitor->threads)) == NULL) {
    return pbe_no_memory(engine->monitor);
  }
  t->out.last_var = t->store.last_var > t->out.last_var ? t->store.last_var : t->out.last_var;
  const pbe_status status = encode_in_order(t, &ahead);
  pbe_workers_destroy(ahead.workers);
  return status == PBE_OK ? pbe_translation_flush(t) : status;
}

static pbe_status prepare(pbe_translation *t, pbe_problem *problem, const pbe_policy *policy,
                          pbe_sink sink, bool with_cost, pbe_trace *trace,
                          const pbe_selectors *selectors) {
  *t = (pbe_translation){.problem = problem,
                         .engine = pbe_engine_make(problem->monitor),
                         .sink = sink,
                         .out = {.sink = &t->sink, .proof = problem->proof},
                         .started_ns = pbe_now_ns()};
  t->engine.file = problem->name;
  t->engine.trace = trace;
  t->engine.listen = problem->proof != NULL ? PBE_LISTEN_DERIVE : PBE_LISTEN_OFF;
  pbe_engine_use(&t->engine, policy);
  if (!pbe_usage_start(&t->engine.usage, &problem->usages, policy)) {
    return pbe_no_memory(problem->monitor);
  }
  PBE_TRY(pbe_store_load_selected(&t->store, problem, with_cost, selectors));
  if (problem->state == PBE_ROWS_EXPENDABLE) {
    PBE_VEC_FREE(problem->rows);
  }
  t->store.keeps_all = trace != NULL;
  PBE_TRY(pbe_presolve(&t->presolver, &t->store, policy->presolve));
  t->engine.pb_constraints = pbe_store_count_weighted(&t->store);
  return PBE_OK;
}

pbe_status pbe_translate(pbe_translation *t, pbe_problem *problem, const pbe_policy *policy,
                         pbe_sink sink, bool with_cost, pbe_trace *trace) {
  PBE_TRY(prepare(t, problem, policy, sink, with_cost, trace, NULL));
  return encode_items(t);
}

pbe_status pbe_translate_prepare(pbe_translation *t, pbe_problem *problem, const pbe_policy *policy,
                                 pbe_sink sink, bool with_cost) {
  return prepare(t, problem, policy, sink, with_cost, NULL, NULL);
}

pbe_status pbe_translate_selected(pbe_translation *t, pbe_problem *problem,
                                  const pbe_policy *policy, pbe_sink sink,
                                  const pbe_selectors *selectors) {
  PBE_TRY(prepare(t, problem, policy, sink, false, NULL, selectors));
  return encode_items(t);
}

pbe_status pbe_translate_more(pbe_translation *t) {
  if (t->presolver.done < t->store.items.size) {
    PBE_TRY(pbe_presolve_added(&t->presolver));
  }
  return encode_items(t);
}

pbe_status pbe_translation_flush(pbe_translation *t) {
  pbe_problem *problem = t->problem;
  PBE_TRY(pbe_clauses_flush(&t->out));
  update_counts(t);
  problem->stats.encode_ns = pbe_now_ns() - t->started_ns - problem->stats.solve_ns;
  return pbe_proof_status(t->out.proof);
}

void pbe_translation_free(pbe_translation *t) {
  pbe_engine_free(&t->engine);
  pbe_store_free(&t->store);
  pbe_presolver_free(&t->presolver);
  PBE_VEC_FREE(t->out.lits);
}
