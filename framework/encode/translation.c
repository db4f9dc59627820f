#include "encode/translation.h"

#include "encode/mover.h"
#include "encode/trace.h"
#include "presolve/presolve.h"
#include "presolve/share.h"
#include "util/clock.h"

#include <string.h>

enum { NOTES_SIZE = 512, PROGRESS_ITEMS = 4096, PROGRESS_CLAUSES = 65536 };

static pbe_site site_of(const pbe_translation *t, const pbe_item *item, char notes[NOTES_SIZE]) {
  if (t->engine.trace != NULL) {
    pbe_item_notes(item->marks, notes, NOTES_SIZE);
  }
  return (pbe_site){.line = item->line,
                    .objective = (item->marks & PBE_MARK_OBJECTIVE) != 0,
                    .weak = (item->marks & (PBE_MARK_SPLIT | PBE_MARK_REPLACED |
                                            PBE_MARK_COMPLEMENTS | PBE_MARK_WEAK)) != 0,
                    .note = t->engine.trace != NULL ? notes : NULL};
}

static pbe_status use_groups(pbe_translation *t, pbe_item *item) {
  int64_t shift = 0;
  PBE_TRY(pbe_groups_assign(&t->grouper, &t->terms, &item->linear, &shift, &item->marks));
  return (item->marks & PBE_MARK_GROUPS) && item->linear.lower == 0
             ? pbe_groups_saturate(t->engine.context, &item->linear)
             : PBE_OK;
}

/* Works on a copy, since the search for groups reads the store. */
static pbe_status encode_item(pbe_translation *t, pbe_item item) {
  if (!PBE_RESERVE(t->terms, item.linear.count + 1)) {
    return pbe_no_memory(t->engine.context);
  }
  item.linear.terms =
      memcpy(t->terms.data, item.linear.terms, item.linear.count * sizeof *item.linear.terms);
  if (t->engine.policy->lever[PBE_LEVER_GROUPS] && !pbe_item_is_clause(&item) &&
      item.linear.upper > 0 && !pbe_is_group_source(&item)) {
    PBE_TRY(use_groups(t, &item));
  }
  char notes[NOTES_SIZE];
  const pbe_site site = site_of(t, &item, notes);
  return pbe_encode_linear(&t->engine, &site, &item.linear, &t->out);
}

/* An item that was merged into another is as strong as that one's clauses turn out. */
static void inherit_weakness(pbe_store *store, size_t item) {
  const uint32_t heir = item < store->heirs.size ? store->heirs.data[item] : 0;
  store->items.data[item].marks |=
      heir == 0 ? 0 : store->items.data[heir - 1].marks & PBE_MARK_WEAK;
}

static void note_weakness(pbe_translation *t, size_t item) {
  t->store.items.data[item].marks |= pbe_trace_is_weak(t->engine.trace) ? PBE_MARK_WEAK : 0;
}

/* Encodes the ring of `first` on one counter, from its loosest bound on, and unlinks it. */
static pbe_status encode_ring(pbe_translation *t, uint32_t first) {
  const pbe_item *items = t->store.items.data;
  uint32_t *next = t->rings.data;
  uint32_t at = first;
  for (uint32_t i = next[first]; i != first; i = next[i]) {
    at = items[i].linear.upper > items[at].linear.upper ? i : at;
  }
  char notes[NOTES_SIZE];
  pbe_mover mover;
  pbe_status status =
      pbe_mover_init(&mover, &t->engine, site_of(t, &items[at], notes), &items[at].linear);
  while (status == PBE_OK && next[at] != at) {
    mover.site.line = items[at].line;
    status = pbe_mover_bound(&mover, items[at].linear.upper, items[at].linear.condition, &t->out);
    note_weakness(t, at);
    const uint32_t following = next[at];
    next[at] = at;
    at = following;
  }
  pbe_mover_free(&mover);
  return status;
}

static void update_counts(const pbe_translation *t) {
  pbe_stats *stats = &t->problem->stats;
  stats->variables = (uint64_t)pbe_problem_aux_number(t->problem, t->out.last_var);
  stats->clauses = t->out.count;
  stats->literals = pbe_clauses_literals(&t->out);
  stats->encoded = t->engine.encoded;
}

static pbe_status encode_next(pbe_translation *t) {
  const pbe_item *item = &t->store.items.data[t->done];
  if (item->marks & PBE_MARK_CUT) {
    return PBE_OK;
  }
  pbe_status status = PBE_OK;
  if (!(item->marks & PBE_MARK_SHARED)) {
    inherit_weakness(&t->store, t->done);
    status = encode_item(t, *item);
    note_weakness(t, t->done);
  } else if (t->rings.data[t->done] != t->done) {
    status = encode_ring(t, (uint32_t)t->done);
  }
  if (status == PBE_OK) {
    update_counts(t);
  }
  if (status == PBE_OK || pbe_is_misfit(status)) {
    PBE_TRY(pbe_trace_report(t->engine.trace));
  }
  return status;
}

pbe_status pbe_translate_more(pbe_translation *t) {
  pbe_context *context = t->engine.context;
  t->out.last_var = t->store.last_var > t->out.last_var ? t->store.last_var : t->out.last_var;
  if (t->engine.policy->lever[PBE_LEVER_SHARE]) {
    PBE_TRY(pbe_share_find(&t->store, t->done, &t->rings));
  }
  for (uint64_t reported = t->out.count; t->done < t->store.items.size; t->done++) {
    PBE_TRY(pbe_poll(context));
    if (context->progress != NULL &&
        (t->done % PROGRESS_ITEMS == 0 || t->out.count - reported > PROGRESS_CLAUSES)) {
      context->progress(context->progress_user, t->done, t->store.items.size);
      reported = t->out.count;
    }
    PBE_TRY(encode_next(t));
  }
  return pbe_translation_flush(t);
}

pbe_status pbe_translate(pbe_translation *t, pbe_problem *problem, pbe_sink sink, bool with_cost,
                         pbe_trace *trace) {
  *t = (pbe_translation){
      .problem = problem,
      .engine = {.context = problem->context, .file = problem->name, .trace = trace},
      .grouper = {.store = &t->store},
      .sink = sink,
      .out = {.sink = &t->sink},
      .started_ns = pbe_now_ns()};
  problem->stats = (pbe_stats){0};
  PBE_TRY(pbe_engine_refresh(&t->engine));
  t->grouper.as_written = !t->engine.policy->lever[PBE_LEVER_COMPLEMENTS];
  PBE_TRY(pbe_store_load(&t->store, problem, with_cost));
  PBE_TRY(pbe_presolve(&t->store, t->engine.policy));
  t->engine.pb_constraints = pbe_store_count_weighted(&t->store);
  return pbe_translate_more(t);
}

pbe_status pbe_translation_flush(pbe_translation *t) {
  pbe_problem *problem = t->problem;
  PBE_TRY(pbe_clauses_flush(&t->out));
  update_counts(t);
  problem->stats.encode_ns = pbe_now_ns() - t->started_ns - problem->stats.solve_ns;
  return PBE_OK;
}

void pbe_translation_free(pbe_translation *t) {
  pbe_engine_free(&t->engine);
  pbe_store_free(&t->store);
  pbe_grouper_free(&t->grouper);
  PBE_VEC_FREE(t->rings);
  PBE_VEC_FREE(t->terms);
  PBE_VEC_FREE(t->out.lits);
}
