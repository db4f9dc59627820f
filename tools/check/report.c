/* Prints the results of a check, for people and as JSON. */
#include "check/report.h"

#include "check/report_finding.h"
#include "cli/help.h"
#include "cli/json.h"

#include <inttypes.h>

enum { CELL = 17 };

static const char *section_state_name(section_state state) {
  static const char *const names[] = {"passed", "failed", "untested", "not claimed", "skipped"};
  return names[state];
}

static void print_section(const section_result *s) {
  printf("  %-12s %s", s->name, section_state_name(s->state));
  if (s->state == SECTION_FAILED) {
    printf("    %s", fault_name(s->finding.verdict.fault));
  } else if (s->state == SECTION_PASSED || s->state == SECTION_UNTESTED) {
    printf("%s%" PRIu64 " encoded", s->state == SECTION_PASSED ? "    " : "  ", s->encoded);
    if (s->encoded > 0) {
      printf(" (to %" PRIu64 " terms, %d-bit weights)", s->most_terms,
             64 - __builtin_clzll((uint64_t)s->heaviest));
    }
    if (s->undecided > 0) {
      printf(", %" PRIu64 " of them partly undecided", s->undecided);
    }
    if (s->declined > 0) {
      printf(", %" PRIu64 " declined", s->declined);
    }
    if (s->over_budget > 0) {
      printf(", %" PRIu64 " over budget", s->over_budget);
    }
  } else if (results_lack_meanings(s)) {
    fputs("   it states none; see pbe_means in <pbenc/plugin.h>", stdout);
  }
  putchar('\n');
}

/* Whether the section has tested clauses against meanings, and found no fault. */
static bool has_derived(const section_result *s) {
  return s->state == SECTION_PASSED && s->tally.clauses + s->tally.gaps > 0;
}

static void print_derivation(const section_result *s) {
  printf("\nMeanings\n  %" PRIu64 " of %" PRIu64 " clauses derived\n", s->tally.derived,
         s->tally.clauses);
  if (s->tally.worst != GAP_NONE) {
    const char *options = s->gap.options;
    cli_print_wrapped(
        arena_format("%s%s%s", s->gap.constraint, options[0] != '\0' ? ", with " : "", options),
        printf("    underived on "), 6);
    cli_print_wrapped(s->gap.verdict.explanation, printf("      "), 6);
    puts("  That is no failure, but --proof leaves the encoder out on such constraints.");
  }
}

static void print_strength(const strength_row *row) {
  printf("  %s%s%s%s: ", pbe_kind_name(row->kind), row->options[0] != '\0' ? ", " : "",
         row->options, row->tightened ? ", tightened (for information)" : "");
  printf("declared %s, found %s\n", pbe_strength_name(row->declared),
         pbe_strength_name(row->found));
  for (pbe_strength level = PBE_STRENGTH_GAC; level > row->found; level--) {
    const finding *miss = &row->counterexamples[level];
    cli_print_wrapped(miss->constraint, printf("    not %s on ", pbe_strength_name(level)), 6);
    cli_print_wrapped(miss->verdict.explanation, printf("      "), 6);
  }
}

static void print_cell(const growth_column *column, size_t row) {
  const struct growth_cell *cell = &column->cells[row];
  char text[48] = "-";
  if (row < column->rows && cell->outcome == OUTCOME_ENCODED) {
    snprintf(text, sizeof text, "%" PRIu64 " (%" PRIu64 ")", cell->clauses, cell->variables);
  } else if (row < column->rows) {
    snprintf(text, sizeof text, cell->outcome == OUTCOME_DECLINED ? "declined" : "over budget");
  }
  printf("%*s", CELL, text);
}

static void print_growth(const check_results *results) {
  const growth_column *end = results->growth + results->growth_count;
  const growth_column *longest = results->growth;
  printf("\nClauses (auxiliary variables), with the bound at half the sum\n  terms");
  for (const growth_column *column = results->growth; column < end; column++) {
    char title[32];
    snprintf(title, sizeof title, "w <= %" PRId64, column->max_weight);
    printf("%*s", CELL, column->kind == PBE_KIND_PB ? title : pbe_kind_name(column->kind));
    longest = column->rows > longest->rows ? column : longest;
  }
  for (size_t row = 0; row < longest->rows; row++) {
    printf("\n  %5zu", longest->cells[row].terms);
    for (const growth_column *column = results->growth; column < end; column++) {
      print_cell(column, row);
    }
  }
  putchar('\n');
}

void report_text(const checker *check, const check_results *results) {
  printf("Check of %s, seed %" PRIu64 "\n", check->name, check->seed);
  for (size_t i = 0; i < results->section_count; i++) {
    print_section(&results->sections[i]);
  }
  fputs(results->strength_count > 0 ? "\nStrength under unit propagation\n" : "", stdout);
  for (size_t i = 0; i < results->strength_count; i++) {
    print_strength(&results->strengths[i]);
  }
  if (results->growth_count > 0) {
    print_growth(results);
  }
  for (size_t i = 0; i < results->section_count; i++) {
    if (has_derived(&results->sections[i])) {
      print_derivation(&results->sections[i]);
    }
  }
  for (size_t i = 0; i < results->section_count; i++) {
    if (results->sections[i].state == SECTION_FAILED) {
      finding_print(&results->sections[i]);
    }
  }
  const bool whole = !cli_flag(check->args, "only") && !cli_flag(check->args, "replay");
  const char *success = whole ? "passes" : "passes this part of the check";
  printf("\n%s %s\n", check->name, results_failures(results) > 0 ? "FAILS" : success);
}

static json_t *section_json(const section_result *s) {
  return json_pack("{s:s, s:s, s:I, s:I, s:I, s:I, s:I, s:I}", "name", s->name, "state",
                   section_state_name(s->state), "encoded", (json_int_t)s->encoded, "undecided",
                   (json_int_t)s->undecided, "declined", (json_int_t)s->declined, "over_budget",
                   (json_int_t)s->over_budget, "max_terms", (json_int_t)s->most_terms, "max_weight",
                   (json_int_t)s->heaviest);
}

static json_t *strength_json(const strength_row *row) {
  json_t *witnesses = json_array();
  for (pbe_strength level = PBE_STRENGTH_GAC; level > row->found; level--) {
    const finding *miss = &row->counterexamples[level];
    json_array_append_new(witnesses, json_pack("{s:s, s:s, s:s}", "level", pbe_strength_name(level),
                                               "constraint", miss->constraint, "explanation",
                                               miss->verdict.explanation));
  }
  return json_pack("{s:s, s:o, s:b, s:s, s:s, s:o}", "kind", pbe_kind_name(row->kind), "options",
                   cli_json_text(row->options[0] != '\0' ? row->options : NULL), "tightened",
                   row->tightened, "declared", pbe_strength_name(row->declared), "found",
                   pbe_strength_name(row->found), "witnesses", witnesses);
}

static json_t *cell_json(const growth_column *column, const struct growth_cell *cell) {
  static const char *const outcomes[] = {"encoded", "declined", "over budget"};
  const bool encoded = cell->outcome == OUTCOME_ENCODED;
  return json_pack("{s:s, s:I, s:I, s:s, s:o, s:o}", "kind", pbe_kind_name(column->kind), "terms",
                   (json_int_t)cell->terms, "max_weight", (json_int_t)column->max_weight, "outcome",
                   outcomes[cell->outcome], "clauses",
                   encoded ? json_integer((json_int_t)cell->clauses) : json_null(), "variables",
                   encoded ? json_integer((json_int_t)cell->variables) : json_null());
}

static json_t *derivation_json(const section_result *s) {
  const finding *f = &s->gap;
  json_t *gap = s->tally.worst == GAP_NONE
                    ? json_null()
                    : json_pack("{s:s, s:s, s:o, s:o}", "cause",
                                s->tally.worst == GAP_NO_MEANING ? "no meaning" : "undecided",
                                "constraint", f->constraint, "options",
                                cli_json_text(f->options[0] != '\0' ? f->options : NULL),
                                "explanation", cli_json_text(f->verdict.explanation));
  return json_pack("{s:o, s:o, s:o}", "clauses", cli_json_count(s->tally.clauses), "derived",
                   cli_json_count(s->tally.derived), "underived", gap);
}

void report_json(const checker *check, const check_results *results) {
  json_t *sections = json_array();
  json_t *findings = json_array();
  json_t *strengths = json_array();
  json_t *growth = json_array();
  json_t *meanings = json_null();
  for (size_t i = 0; i < results->section_count; i++) {
    json_array_append_new(sections, section_json(&results->sections[i]));
    if (results->sections[i].state == SECTION_FAILED) {
      json_array_append_new(findings, finding_json(&results->sections[i]));
    } else if (has_derived(&results->sections[i])) {
      meanings = derivation_json(&results->sections[i]);
    }
  }
  for (size_t i = 0; i < results->strength_count; i++) {
    json_array_append_new(strengths, strength_json(&results->strengths[i]));
  }
  for (size_t i = 0; i < results->growth_count; i++) {
    const growth_column *column = &results->growth[i];
    for (size_t row = 0; row < column->rows; row++) {
      json_array_append_new(growth, cell_json(column, &column->cells[row]));
    }
  }
  cli_json_print(json_pack("{s:o, s:b, s:I, s:b, s:o, s:o, s:o, s:o, s:o}", "encoder",
                           cli_json_text(check->name), "passed", results_failures(results) == 0,
                           "seed", (json_int_t)check->seed, "thorough", check->effort > 1,
                           "sections", sections, "findings", findings, "strength", strengths,
                           "growth", growth, "meanings", meanings),
                 JSON_INDENT(2));
  putchar('\n');
}
