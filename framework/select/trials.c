#include "select/trials.h"

#include "util/line.h"

#include <inttypes.h>
#include <stdio.h>

const char *pbe_record_name(const pbe_record *record) {
  return record->setup != NULL ? record->setup->name : "two halves";
}

void pbe_record_set(pbe_record *record, pbe_verdict verdict, const char *reason) {
  record->verdict = verdict;
  size_t i = 0;
  for (; reason[i] != '\0' && i + 1 < sizeof record->reason; i++) {
    record->reason[i] = reason[i];
  }
  record->reason[i] = '\0';
}

void pbe_record_misfit(pbe_record *record, pbe_status status, const char *reason) {
  const bool budget = status == PBE_ERROR_BUDGET;
  pbe_record_set(record, budget ? PBE_VERDICT_OVER_BUDGET : PBE_VERDICT_DECLINED, reason);
}

void pbe_record_too_large(pbe_record *record, uint64_t clauses, pbe_budget budget) {
  record->verdict = PBE_VERDICT_OVER_BUDGET;
  snprintf(record->reason, sizeof record->reason,
           "needs %" PRIu64 " clauses, over the budget of %" PRIu64 " (max_clauses%s)", clauses,
           budget.clauses, budget.clauses_per_term ? "_per_term" : "");
}

static void name_way_out(pbe_line *line, const pbe_rule *rule, bool budget) {
  if (rule == NULL) {
    pbe_line_add(line, "no rule matches it; add one to the policy");
    return;
  }
  if (rule->place == NULL) {
    pbe_line_add(line, "list another encoder to fall back on (%s A,B)", rule->name);
  } else {
    pbe_line_add(line, "add an encoder to `use` of rule %s (%s)", rule->name, rule->place);
  }
  if (budget) {
    pbe_line_add(line, " or raise the budget (%s--max-clauses N, --set budget.KEY=N)",
                 rule->place == NULL ? "" : "the key in that rule, or if it has none ");
  }
}

static void list_reasons(pbe_line *line, const pbe_trials *trials) {
  for (size_t i = 0; i < trials->size; i++) {
    const pbe_record *record = &trials->data[i];
    pbe_line_add(line, "%s%s: %s", i == 0 ? "" : "; ", pbe_record_name(record), record->reason);
  }
}

static void note_misfit(pbe_engine *engine, const pbe_trials *trials) {
  pbe_line line = pbe_line_over(engine->misfit, sizeof engine->misfit);
  pbe_line_add(&line, "[%s", trials->size == 0 ? "no rule has another encoder" : "");
  list_reasons(&line, trials);
  pbe_line_add(&line, "]");
}

pbe_status pbe_trials_fail(pbe_engine *engine, const pbe_site *site, const pbe_linear *linear,
                           const pbe_trials *trials) {
  const pbe_record *last = trials->size == 0 ? NULL : &trials->data[trials->size - 1];
  bool budget = false;
  for (size_t i = 0; i < trials->size; i++) {
    budget |= trials->data[i].verdict == PBE_VERDICT_OVER_BUDGET;
  }
  const pbe_status status = budget ? PBE_ERROR_BUDGET : PBE_ERROR_DECLINED;
  if (last != NULL && last->setup == NULL && trials->size == 1) {
    return status; /* the half has left its own message */
  }

  note_misfit(engine, trials);
  pbe_line line = pbe_line_over(engine->context->message, PBE_MESSAGE_SIZE);
  if (engine->file != NULL && site->line != 0) {
    pbe_line_add(&line, "%s:%" PRIu32 ":1: ", engine->file, site->line);
  } else if (engine->file != NULL) {
    pbe_line_add(&line, "%s: ", engine->file);
  }
  pbe_line_add(&line, "no encoder fits this %s (%s, %zu terms, bound %" PRId64 "): ",
               site->objective ? "bound on the objective" : "constraint",
               pbe_kind_name(pbe_linear_kind(linear)), linear->count, linear->upper);
  list_reasons(&line, trials);
  pbe_line_add(&line, "%s", trials->size == 0 ? "" : "; ");
  name_way_out(&line, last == NULL ? NULL : last->rule, budget);
  return status;
}
