/* Counts the failed sections, and puts a failing case into words. */
#include "check/results.h"

size_t results_failures(const check_results *results) {
  size_t failures = 0;
  for (size_t i = 0; i < results->section_count; i++) {
    failures += results->sections[i].state == SECTION_FAILED;
  }
  return failures;
}

bool results_lack_meanings(const section_result *section) {
  return !section->tally.stated && section->tally.worst == GAP_NO_MEANING;
}

void results_add_tally(section_result *section, const checker *check) {
  const derivation_tally *part = &check->shared->verdict.tally;
  derivation_tally *total = &section->tally;
  total->clauses += part->clauses;
  total->derived += part->derived;
  total->gaps += part->gaps;
  total->stated |= part->stated;
  if (part->worst > total->worst && check->shared->verdict.fault == FAULT_NONE) {
    total->worst = part->worst;
    finding_describe(&section->gap, check);
  }
}

void finding_describe(finding *f, const checker *check) {
  *f = (finding){.verdict = check->shared->verdict};
  if (check->shared->current.count > 0) {
    FILE *out = cli_checked(fmemopen(f->constraint, sizeof f->constraint - 1, "w"));
    case_print_constraint(out, &check->shared->current);
    fclose(out);
    snprintf(f->options, sizeof f->options, "%s",
             checker_changed_options(check, check->shared->current.options));
  }
}
