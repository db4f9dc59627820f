/* Says what the numbers of a report leave out, or cannot know. */
#include "report/notes.h"

#include "report/table.h"
#include "results/store.h"

#include <string.h>

static void note_problems(const results *loaded, texts *notes) {
  size_t objectives = 0, undescribed = 0;
  for (const instance *problem = loaded->instances;
       problem < loaded->instances + loaded->instance_count; problem++) {
    bool described = problem->features.known;
    for (size_t c = 0; loaded->knows_usage && c < loaded->contenders.size; c++) {
      described = described && (results_is_program(loaded, c) || problem->presolved[c].known);
    }
    objectives += problem->features.optimise;
    undescribed += !described;
  }
  if (loaded->encode_only && objectives > 0) {
    CLI_PUSH(*notes,
             arena_format("The sizes leave out the objective, as a CNF has none; to measure it, "
                          "give a bound or use --pairs. Problems with an objective: %zu of %zu.",
                          objectives, loaded->instance_count));
  }
  if (undescribed > 0) {
    CLI_PUSH(*notes,
             arena_format(
                 "Problems that the characteristics lack, as they were not read or presolved: %zu.",
                 undescribed));
  }
}

static bool takes_seeds(const results *loaded, size_t contender) {
  json_t *settings = json_object_get(results_contender(loaded, contender), "settings");
  const texts commands = store_texts(settings, "command");
  if (commands.size > 0) {
    return strstr(*CLI_LAST(commands), "{seed}") != NULL;
  }
  const texts solvers = store_texts(settings, "solver");
  return solvers.size == 0 || strcmp(*CLI_LAST(solvers), "cadical") == 0;
}

static void note_contender(const results *loaded, size_t contender, texts *notes) {
  const char *name = results_name(loaded, contender);
  size_t unverified = 0, sized = 0, failed = 0;
  for (size_t i = 0; i < loaded->instance_count; i++) {
    for (size_t seed = 0; seed < loaded->seeds; seed++) {
      const run *result = results_run(loaded, &loaded->instances[i], contender, seed);
      unverified +=
          (result->status == RUN_SAT || result->status == RUN_OPTIMUM) && !result->verified;
      sized += result->size_counts;
      failed += !result->usage_known;
    }
  }
  if (results_never_used(loaded, contender)) {
    CLI_PUSH(
        *notes,
        arena_format(
            "The encoder of %s was never used%s. The characteristics show what "
            "presolving left of each kind; --set presolve.all=off switches that off.%s",
            name,
            failed > 0 ? ", unless in the runs that failed before their formula was whole" : "",
            loaded->optimises ? " What the optimiser adds depends on --strategy: `down` bounds the "
                                "objective, and `cores` needs only counters, of kind cardinality."
                              : ""));
  }
  if (sized == 0 && !results_never_used(loaded, contender) &&
      !results_is_program(loaded, contender)) {
    CLI_PUSH(
        *notes,
        arena_format("The sizes leave out %s, as its encoders made no formula that counts.", name));
  }
  if (unverified > 0) {
    CLI_PUSH(*notes, arena_format("Answers of %s that came without a model to verify: %zu.", name,
                                  unverified));
  }
  if (json_object_get(loaded->plan, "proofs") && !results_is_proved(loaded, contender)) {
    CLI_PUSH(*notes, arena_format("Only the built-in solver gives proofs, so %s has none.", name));
  }
  if (loaded->seeds > 1 && !takes_seeds(loaded, contender)) {
    CLI_PUSH(*notes, arena_format("Only the built-in solver and commands with {seed} get the "
                                  "seeds; %s was just run again for each.",
                                  name));
  }
}

static size_t idle_runs(const results *loaded, size_t contender) {
  size_t idle = 0;
  for (size_t i = 0; i < loaded->instance_count; i++) {
    for (size_t seed = 0; seed < loaded->seeds; seed++) {
      idle += results_run(loaded, &loaded->instances[i], contender, seed)->idle;
    }
  }
  return idle;
}

static void note_idle_runs(const results *loaded, texts *notes) {
  const char *counts = NULL;
  for (size_t c = 0; c < loaded->contenders.size; c++) {
    const size_t idle = idle_runs(loaded, c);
    if (idle > 0 && !results_never_used(loaded, c)) {
      counts = arena_format("%s%s%s %zu", counts ? counts : "", counts ? ", " : "",
                            results_name(loaded, c), idle);
    }
  }
  if (counts) {
    CLI_PUSH(*notes,
             arena_format(
                 "Runs in which the contender's own encoder had no part, of %zu each: %s. "
                 "They count for solved problems, PAR-2 and scores, but not for sizes or verdicts.",
                 loaded->instance_count * loaded->seeds, counts));
  }
}

static void note_mixed_kinds(const results *loaded, texts *notes) {
  texts given = {0};
  for (size_t c = 0; c < loaded->contenders.size; c++) {
    if (loaded->own_encoders[c].size > 0) {
      texts_intern(&given, table_list_text(store_texts(results_contender(loaded, c), "kinds"), ""));
    }
  }
  if (given.size > 1) {
    CLI_PUSH(*notes,
             "The encoders were given different kinds of constraint, and the policy encoded the "
             "rest. On a problem with several kinds, a difference may be the policy's.");
  }
}

texts make_notes(const results *loaded) {
  texts notes = {0};
  if (!loaded->knows_usage) {
    CLI_PUSH(notes,
             "These results do not record what each encoder did, so the report cannot know "
             "whether a contender's own encoder had any part in a run, which presolving steps "
             "were on, what the encoders saw, or whether two CNFs were the same. Sizes and "
             "verdicts may cover problems that no contender worked on, and a decline counts "
             "as an error. Run `pbenc bench` again to find out.");
  }
  if (loaded->missing > 0) {
    CLI_PUSH(notes, arena_format("The experiment is not complete. Runs missing, which count as "
                                 "failed but not for verdicts: %zu.",
                                 loaded->missing));
  }
  if (loaded->missing_proofs > 0) {
    CLI_PUSH(notes, arena_format("The experiment is not complete. Proofs missing, which count as "
                                 "not accepted: %zu.",
                                 loaded->missing_proofs));
  }
  note_problems(loaded, &notes);
  note_mixed_kinds(loaded, &notes);
  note_idle_runs(loaded, &notes);
  for (size_t c = 0; c < loaded->contenders.size; c++) {
    note_contender(loaded, c, &notes);
  }
  return notes;
}
