/* Lists the runs: those that went wrong, all of them by problem, and all of them one by one. */
#include "report/run_tables.h"

#include <math.h>
#include <stdint.h>

#define MOST_LISTED 100

/* ---- Runs that went wrong ---- */

static bool is_fault(const run *result) { return result->fault != NULL; }
static bool is_decline(const run *result) { return result->status == RUN_DECLINED; }

static bool is_failure(const run *result) {
  return result->status == RUN_CRASH || result->status == RUN_ERROR;
}

static bool is_rejected(const run *result) { return result->proof.outcome == PROOF_REJECTED; }

static bool is_proof_failure(const run *result) {
  return result->proof.outcome == PROOF_UNPROVABLE || result->proof.outcome == PROOF_CHECK_CRASH;
}

static const char *fault_of(const run *result) { return result->fault; }
static const char *message_of(const run *result) { return result->message; }
static const char *proof_message_of(const run *result) { return result->proof.message; }

static void add_listing(const results *loaded, tables *all, table grid,
                        bool (*belongs)(const run *), const char *(*message)(const run *),
                        size_t most) {
  size_t count = 0;
  table_columns(&grid, "problem contender");
  table_column(&grid, "message", "what happened");
  if (loaded->seeds > 1) {
    table_columns(&grid, "seed");
  }
  for (const instance *problem = loaded->instances;
       problem < loaded->instances + loaded->instance_count; problem++) {
    for (size_t r = 0; r < problem->run_count; r++) {
      const run *result = &problem->runs[r];
      const size_t seed = r / loaded->contenders.size;
      if (!belongs(result) || ++count > most) {
        continue;
      }
      table_text(&grid, results_label(problem));
      table_text(&grid, results_name(loaded, r % loaded->contenders.size));
      table_text(&grid, message(result));
      if (loaded->seeds > 1) {
        table_number(&grid, (double)seed, 0);
      }
    }
  }
  if (count > table_rows(&grid)) {
    grid.title =
        arena_format("%s (the first %zu of %zu; results.csv has all)", grid.title, most, count);
  }
  CLI_PUSH(all->members, grid);
  CLI_PUSH(all->shown, grid);
}

void add_faults(const results *loaded, tables *all) {
  add_listing(loaded, all,
              (table){"faults", "WRONG OR CONTRADICTING ANSWERS",
                      .caption = "These runs do not count as solved."},
              is_fault, fault_of, SIZE_MAX);
  add_listing(
      loaded, all,
      (table){
          "rejected_proofs", "REJECTED PROOFS",
          .caption =
              "Either the answer or its proof is wrong. The other tables still trust the answer."},
      is_rejected, proof_message_of, SIZE_MAX);
}

void add_failures(const results *loaded, tables *all) {
  add_listing(
      loaded, all,
      (table){"failures", "Crashes and errors", .caption = "These runs do not count as solved."},
      is_failure, message_of, MOST_LISTED);
  add_listing(loaded, all,
              (table){"declines", "Declined",
                      .caption = "No encoder was willing to take a constraint. That is no defect, "
                                 "but the problem does not count as solved."},
              is_decline, message_of, MOST_LISTED);
  add_listing(loaded, all,
              (table){"proof_failures", "Proofs that could not be written or checked",
                      .caption = "These runs count as solved, but their proofs not as accepted."},
              is_proof_failure, proof_message_of, MOST_LISTED);
}

/* ---- By problem ---- */

static double clauses_of(const results *loaded, const run *result) {
  (void)loaded;
  return result->measure[MEASURE_CLAUSES];
}

static double own_constraints_of(const results *loaded, const run *result) {
  (void)loaded;
  return result->own_constraints;
}

/* Each status that a seed ended with, once. */
static const char *statuses(const results *loaded, const instance *problem, size_t contender) {
  texts names = {0};
  for (size_t seed = 0; seed < loaded->seeds; seed++) {
    const run *result = results_run(loaded, problem, contender, seed);
    texts_intern(&names, run_status_names[result->fault ? RUN_WRONG : result->status]);
  }
  return table_list_text(names, NULL);
}

static const char *objective_use(const results *loaded, const instance *problem) {
  if (!problem->features.known) {
    return "unknown";
  }
  if (problem->features.optimise) {
    return loaded->encode_only ? "left out" : "optimised";
  }
  return problem->bound ? "bounded" : "none";
}

static table problems_for_scripts(const results *loaded) {
  static const char *const keys[] = {"status",  "solved",          "par2",
                                     "clauses", "own_constraints", "score"};
  table grid = {.name = "problems"};
  table_columns(&grid, "file family bound answer objective best_known");
  for (size_t c = 0; c < loaded->contenders.size; c++) {
    for (size_t k = 0; k < sizeof keys / sizeof *keys; k++) {
      table_column(&grid, arena_format("%s:%s", keys[k], results_name(loaded, c)), "");
    }
  }
  for (const instance *problem = loaded->instances;
       problem < loaded->instances + loaded->instance_count; problem++) {
    table_text(&grid, problem->file);
    table_text(&grid, loaded->families.data[problem->family]);
    table_digits(&grid, problem->bound);
    table_text(&grid, run_status_names[problem->truth]);
    table_text(&grid, objective_use(loaded, problem));
    table_digits(&grid, problem->best_known);
    for (size_t c = 0; c < loaded->contenders.size; c++) {
      table_text(&grid, statuses(loaded, problem, c));
      table_count(&grid, results_mean(loaded, problem, c, results_solved));
      table_number(&grid, results_mean(loaded, problem, c, results_par2), 4);
      table_number(&grid, results_mean(loaded, problem, c, clauses_of), 0);
      table_number(&grid, results_mean(loaded, problem, c, own_constraints_of), 0);
      table_number(&grid, results_mean(loaded, problem, c, results_score), 4);
    }
  }
  return grid;
}

static void add_result_cell(const results *loaded, table *grid, const instance *problem,
                            size_t contender) {
  const double solved = results_mean(loaded, problem, contender, results_solved);
  const double score = results_mean(loaded, problem, contender, results_score);
  if (solved == 0) {
    table_word_among_numbers(grid, statuses(loaded, problem, contender));
    table_append(grid, score > 0 ? arena_format(", score %.4f", score) : "");
  } else if (loaded->encode_only) {
    table_number(grid, results_mean(loaded, problem, contender, clauses_of), 0);
  } else {
    table_significant(grid, results_mean(loaded, problem, contender, results_par2));
  }
  if (solved > 0 && solved < 1) {
    table_append(grid, arena_format(" (%.0f/%zu)", solved * (double)loaded->seeds, loaded->seeds));
  }
  if (results_mean(loaded, problem, contender, own_constraints_of) == 0) {
    table_append(grid, " *");
  }
}

static table problems_for_readers(const results *loaded) {
  table grid = {
      "problems", loaded->encode_only ? "Clauses on each problem" : "Seconds on each problem",
      .caption = arena_format(
          "Click a heading to sort. * The contender's own encoder had no part in this.%s",
          loaded->seeds > 1
              ? " Times are PAR-2 over the seeds; (2/3) means that two of three seeds solved it."
              : "")};
  table_columns(&grid, "problem family answer");
  for (size_t c = 0; c < loaded->contenders.size; c++) {
    table_column(&grid, results_name(loaded, c), results_name(loaded, c));
  }
  for (const instance *problem = loaded->instances;
       problem < loaded->instances + loaded->instance_count; problem++) {
    const bool dropped = loaded->encode_only && problem->features.optimise;
    table_text(&grid, arena_format("%s%s", results_label(problem),
                                   dropped ? " without its objective" : ""));
    table_text(&grid, loaded->families.data[problem->family]);
    table_text(&grid, run_status_names[problem->truth]);
    for (size_t c = 0; c < loaded->contenders.size; c++) {
      add_result_cell(loaded, &grid, problem, c);
    }
  }
  return grid;
}

void add_problems(const results *loaded, tables *all) {
  CLI_PUSH(all->files, problems_for_scripts(loaded));
  CLI_PUSH(all->long_ones, problems_for_readers(loaded));
}

/* ---- One by one ---- */

static void add_run_row(const results *loaded, table *grid, const instance *problem,
                        size_t contender, size_t seed) {
  const run *result = results_run(loaded, problem, contender, seed);
  table_text(grid, problem->file);
  table_text(grid, loaded->families.data[problem->family]);
  table_digits(grid, problem->bound);
  table_text(grid, loaded->contenders.data[contender]);
  table_text(grid, run_status_names[result->status]);
  table_digits(grid, problem->answer);
  table_digits(grid, result->cost);
  table_text(grid, !run_has_model(result) ? NULL : result->verified ? "yes" : "no");
  for (run_measure m = 0; m < MEASURE_COUNT; m++) {
    table_number(grid, result->measure[m], m <= MEASURE_CLAUSES ? 0 : m == MEASURE_MEMORY ? 1 : 4);
  }
  table_text(grid, result->host);
  table_text(grid, result->fault);
  table_text(grid, result->message);
  table_number(grid, (double)seed, 0);
  table_number(grid, result->own_constraints, 0);
  table_number(grid, result->own_clauses, 0);
  table_number(
      grid, result->own_clauses == 0 ? 0 : result->own_clauses / result->measure[MEASURE_CLAUSES],
      4);
  table_text(grid, result->formula_hash);
  table_number(grid, result->score, 4);
  table_text(grid, !problem->best_known ? NULL : result->reached_best ? "yes" : "no");
  table_digits(grid, result->proved_bound);
  table_text(grid, proof_outcome_names[result->proof.outcome]);
  table_text(grid, result->proof.about);
  table_number(grid, result->proof.seconds, 4);
  table_number(grid, result->proof.check_seconds, 4);
  table_number(grid, result->proof.bytes, 0);
  table_text(grid, result->proof.message);
}

void add_runs(const results *loaded, tables *all) {
  table grid = {.name = "results"};
  table_columns(&grid, "file family bound contender status expected cost verified");
  for (run_measure m = 0; m < MEASURE_COUNT; m++) {
    table_columns(&grid, run_measure_names[m]);
  }
  table_columns(&grid,
                "host fault message seed own_constraints own_clauses own_clause_share "
                "formula_hash score reached_best proved_bound proof proof_about proof_seconds "
                "check_seconds proof_bytes proof_message");
  for (size_t i = 0; i < loaded->instance_count; i++) {
    for (size_t c = 0; c < loaded->contenders.size; c++) {
      for (size_t seed = 0; seed < loaded->seeds; seed++) {
        add_run_row(loaded, &grid, &loaded->instances[i], c, seed);
      }
    }
  }
  CLI_PUSH(all->files, grid);
}
