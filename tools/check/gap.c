/* Names a gap, with the meanings of its variables. */
#include "check/gap.h"

#include "check/evidence.h"
#include "cli/words.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

enum { SHOWN_TERMS = 8, SHOWN_MEANINGS = 12, SHOWN_DEFINITIONS = 8 };

uint64_t gap_clauses_before(const case_run *run, const pbe_unproved *gap) {
  uint64_t count = 0;
  for (size_t i = 0; i < gap->clause; i++) {
    count += run->cnf->lits[i] == 0;
  }
  return count;
}

bool gap_assumes(const case_run *run, const pbe_unproved *gap, pbe_lit condition) {
  bool assumed = condition == PBE_TRUE || condition == gap->condition;
  for (size_t i = gap->clause; !gap->is_claim && run->cnf->lits[i] != 0; i++) {
    assumed |= run->cnf->lits[i] == -condition;
  }
  return assumed || (gap->is_claim && gap->lit == -condition);
}

static cli_words *words_of(const case_run *run) {
  return words_create(run->probe, run->cnf, run->c->count, (words_style){.max_terms = SHOWN_TERMS});
}

static const char *title(const case_run *run, const pbe_unproved *gap, cli_words *words) {
  const uint64_t before = gap_clauses_before(run, gap);
  return gap->is_claim
             ? arena_format("The claim `%s`, made after %" PRIu64 " clauses,",
                            words_unproved(words, gap), before)
             : arena_format("Clause %" PRIu64 ", `%s`,", before + 1, words_unproved(words, gap));
}

/* With a valuation, adds to a statement about `x` what that comes to. */
static const char *with_value(const char *text, cli_words *words, valuation *v, pbe_expr x) {
  if (v == NULL) {
    return text;
  }
  valuation_watch(v, &x, 1);
  valuation_update(v);
  const char *subject = words_expression(words, x);
  const size_t length = strlen(subject);
  const bool leads = strncmp(text, subject, length) == 0 && strcspn(text, "<>=!") == length + 1;
  return arena_format("%s (%s is %" PRId64 ")", text, leads ? "it" : subject, v->values[x]);
}

/* A line for each auxiliary variable of the gap, and for the outermost of the names in those. */
static texts legend(const case_run *run, const pbe_unproved *gap, cli_words *words, valuation *v) {
  texts lines = {0};
  if (gap->is_claim && v != NULL) {
    const char *premise = words_threshold(words, gap->expr, gap->value, true);
    CLI_PUSH(lines, arena_format("here %s", with_value(premise, words, v, gap->expr)));
  }
  const pbe_lit claimed[] = {gap->lit, 0};
  const pbe_lit *lit = gap->is_claim ? claimed : run->cnf->lits + gap->clause;
  for (; *lit != 0 && lines.size < SHOWN_MEANINGS; lit++) {
    const char *meaning = words_meaning(words, abs(*lit));
    if (meaning != NULL) {
      const pbe_expr base = pbe_probe_expr(run->probe, pbe_probe_meaning(run->probe, *lit))->base;
      const pbe_expr_info *x = pbe_probe_expr(run->probe, base);
      meaning = with_value(meaning, words, v, x->kind == PBE_EXPR_EQUALS ? x->base : base);
      CLI_PUSH(lines, arena_format("%s means %s", words_literal(words, abs(*lit)), meaning));
    }
  }
  const texts definitions = words_definitions(words);
  for (size_t i = 0; i < definitions.size && i < SHOWN_DEFINITIONS; i++) {
    CLI_PUSH(lines, definitions.data[definitions.size - 1 - i]);
  }
  return lines;
}

static json_t *witness_json(const case_run *run, const pbe_unproved *gap, const cli_words *words) {
  json_t *values = json_object();
  for (size_t i = 0; i < run->c->count; i++) {
    json_object_set_new(values, words_literal(words, (pbe_lit)i + 1),
                        json_boolean(run->c->terms[i].on));
  }
  for (pbe_lit var = (pbe_lit)run->c->count + 1; var <= run->cnf->last_var; var++) {
    if (!words_is_auxiliary(words, var)) {
      json_object_set_new(values, words_literal(words, var),
                          json_boolean(gap_assumes(run, gap, var)));
    }
  }
  return values;
}

void gap_blame(const case_run *run, const pbe_unproved *gap, valuation *v, bool bounded) {
  if (run->check->shrinking) {
    run->verdict->fault = FAULT_DOES_NOT_FOLLOW;
    return;
  }
  cli_words *words = words_of(run);
  FILE *out = verdict_stream(run->verdict, FAULT_DOES_NOT_FOLLOW);
  fprintf(out, "%s does not follow from the meanings. It is false with ", title(run, gap, words));
  case_print_true_inputs(out, run->c);
  fprintf(out, ", where the sum is %" PRId64 "%s.", case_true_sum(run->c),
          bounded ? ", which is allowed" : " and no bound is in force");
  fclose(out);
  evidence_of_gap(run, words, gap_clauses_before(run, gap) + 1, gap->is_claim,
                  witness_json(run, gap, words), legend(run, gap, words, v));
}

void gap_remark(const case_run *run, const pbe_unproved *gap, pbe_lit unexplained) {
  cli_words *words = words_of(run);
  if (unexplained != 0) {
    verdict_set(run->verdict, FAULT_NONE, "%s has the variable %s, for which no meaning is stated.",
                title(run, gap, words), words_literal(words, unexplained));
  } else if (gap->is_claim && gap->expr == 0) {
    verdict_set(run->verdict, FAULT_NONE, "The host gives up, as %s.", gap->reason);
  } else {
    const char *name = title(run, gap, words);
    const texts lines = legend(run, gap, words, NULL);
    verdict_set(run->verdict, FAULT_NONE, "%s could be neither derived nor refuted.%s%s", name,
                lines.size > 0 ? " In it, " : "", texts_join(&lines, "; "));
  }
}

void gap_remark_on_operand(const case_run *run) {
  pbe_lit var = 1;
  while (var < run->cnf->last_var && pbe_probe_meaning(run->probe, var) != 0) {
    var++;
  }
  verdict_set(run->verdict, FAULT_NONE,
              "An expression or a block gets a variable whose meaning is not stated before. The "
              "first without one is %s.",
              words_literal(words_of(run), var));
}
