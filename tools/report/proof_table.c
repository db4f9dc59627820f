/* Sums up the proofs of each contender's solved runs. A run that has reached a limit stays in the
 * medians, as slower than any other: to leave it out would make a tighter limit look faster. */
#include "report/proof_table.h"

#include "results/statistics.h"
#include "results/store.h"

#include <math.h>

/* The time of a shorter run is mostly noise, and many such would hide what proofs cost. */
#define LONG_SECONDS 0.1

typedef CLI_VEC(double) numbers;

typedef struct tally {
  size_t solved;
  size_t written;
  size_t exports;
  size_t outcomes[PROOF_OUTCOME_COUNT];
  numbers ratios;
  numbers long_ratios;
  numbers check_seconds;
} tally;

static double median(numbers list) {
  if (list.size == 0) {
    return NAN;
  }
  sort_numbers(list.data, list.size);
  return (list.data[(list.size - 1) / 2] + list.data[list.size / 2]) / 2;
}

static void add_ratio(tally *sum, double with_proof, double without) {
  CLI_PUSH(sum->ratios, with_proof / without);
  if (without >= LONG_SECONDS) {
    CLI_PUSH(sum->long_ratios, with_proof / without);
  }
}

static void count_run(tally *sum, const run *result) {
  const proof_check *proof = &result->proof;
  const proof_outcome outcome = proof->outcome;
  sum->outcomes[outcome] += run_succeeded(result) || outcome == PROOF_REJECTED;
  if (!run_succeeded(result)) {
    return;
  }
  sum->solved++;
  if (!isnan(proof->seconds)) {
    sum->written++;
    sum->exports += proof->about && text_has_word("export", proof->about);
    add_ratio(sum, proof->seconds, result->measure[MEASURE_WALL]);
  } else if (outcome == PROOF_TIMEOUT || outcome == PROOF_MEMOUT) {
    add_ratio(sum, INFINITY, result->measure[MEASURE_WALL]);
  }
  if (outcome == PROOF_ACCEPTED) {
    CLI_PUSH(sum->check_seconds, proof->check_seconds);
  } else if (outcome == PROOF_CHECK_TIMEOUT || outcome == PROOF_CHECK_MEMOUT) {
    CLI_PUSH(sum->check_seconds, INFINITY);
  }
}

static void add_row(const results *loaded, table *grid, size_t contender) {
  tally sum = {0};
  for (size_t i = 0; i < loaded->instance_count; i++) {
    for (size_t seed = 0; seed < loaded->seeds; seed++) {
      count_run(&sum, results_run(loaded, &loaded->instances[i], contender, seed));
    }
  }
  table_text(grid, results_name(loaded, contender));
  table_number(grid, (double)sum.solved, 0);
  table_number(grid, (double)sum.written, 0);
  table_number(grid, (double)sum.exports, 0);
  for (proof_outcome outcome = PROOF_MISSING; outcome < PROOF_OUTCOME_COUNT; outcome++) {
    table_number(grid, (double)sum.outcomes[outcome], 0);
  }
  /* Rounded down, so that 100% means all. */
  table_number(grid, floor(1000 * (double)sum.outcomes[PROOF_ACCEPTED] / (double)sum.solved) / 10,
               1);
  table_number(grid, median(sum.ratios), 2);
  table_number(grid, (double)sum.long_ratios.size, 0);
  table_number(grid, median(sum.long_ratios), 2);
  table_significant(grid, median(sum.check_seconds));
}

static table for_readers(const table *grid) {
  const table rare = table_select(grid, "check_memout check_crash memout unprovable missing");
  return table_select(
      grid,
      arena_format("contender solved written exports accepted accepted_percent rejected "
                   "timeout check_timeout %s median_time_ratio long_runs median_long_time_ratio "
                   "median_check_seconds",
                   table_list_text(table_without_zero_columns(&rare, 0).keys, "")));
}

void add_proofs(const results *loaded, tables *all) {
  static const char *const headings[PROOF_OUTCOME_COUNT] = {[PROOF_CHECK_TIMEOUT] = "check timeout",
                                                            [PROOF_CHECK_MEMOUT] = "check memout",
                                                            [PROOF_CHECK_CRASH] = "check crash",
                                                            [PROOF_TIMEOUT] = "proof timeout",
                                                            [PROOF_MEMOUT] = "proof memout"};
  const json_t *limits = json_object_get(loaded->plan, "proofs");
  table grid = {
      "proofs",
      arena_format("Proofs of the solved runs, with %g s to write each and %g s to check it",
                   store_number(limits, "time_limit"), store_number(limits, "check_time_limit")),
      .caption = "The time ratio is the time with a proof over that without. In the medians, a run "
                 "that reached a limit is slower than any other; if half did, there is no median."};
  table_columns(&grid, "contender solved");
  table_column(&grid, "written", "proof in time");
  table_column(&grid, "exports", "about export");
  for (proof_outcome outcome = PROOF_MISSING; outcome < PROOF_OUTCOME_COUNT; outcome++) {
    const char *name = proof_outcome_names[outcome];
    table_column(&grid, name, headings[outcome] ? headings[outcome] : name);
  }
  table_column(&grid, "accepted_percent", "%");
  table_column(&grid, "median_time_ratio", "median time ratio");
  table_column(&grid, "long_runs", arena_format("runs from %g s", LONG_SECONDS));
  table_column(&grid, "median_long_time_ratio", "their ratio");
  table_column(&grid, "median_check_seconds", "median check s");
  for (size_t c = 0; c < loaded->contenders.size; c++) {
    if (results_is_proved(loaded, c)) {
      add_row(loaded, &grid, c);
    }
  }
  CLI_PUSH(all->files, grid);
  CLI_PUSH(all->shown, for_readers(&grid));
}
