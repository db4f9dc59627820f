/* Runs the sections in order, each in a child process. After a fault it shrinks and saves the
 * case, and keeps what failed out of the later sections, so that each of them can find something
 * new. */
#include "check/sections.h"

#include "check/child.h"
#include "check/failure.h"
#include "check/growth.h"
#include "check/make_case.h"
#include "check/reachable.h"
#include "check/replay.h"
#include "check/strength.h"
#include "cli/progress.h"

#include <string.h>

typedef struct section {
  const char *name;
  void (*run)(fuzzer *f);
  uint32_t ability;
  bool compares_models; /* a whole check passes only if such a section has encoded something */
} section;

static const section sections[] = {{"models", fuzz_models, 0, true},
                                   {"options", fuzz_options, 0, false},
                                   {"ranges", fuzz_ability, PBE_CAN_RANGE, true},
                                   {"conditions", fuzz_ability, PBE_CAN_CONDITION, true},
                                   {"groups", fuzz_ability, PBE_CAN_GROUP, true},
                                   {"tightening", fuzz_ability, CAN_TIGHTEN, false},
                                   {"estimate", fuzz_estimate, 0, false},
                                   {"strength", measure_strength, 0, false},
                                   {"determinism", fuzz_determinism, 0, false},
                                   {"stopping", fuzz_stopping, 0, false},
                                   {"large", fuzz_large, 0, true},
                                   {"growth", measure_growth, 0, false},
                                   {"meanings", fuzz_meanings, 0, false}};

enum { SECTION_COUNT = sizeof sections / sizeof *sections };

/* Fixed, so that a seed keeps its cases when a section is added. */
enum { SEED_STRIDE = 12 };

static section_result *add_result(check_results *results, const char *name) {
  section_result *result = &results->sections[results->section_count++];
  result->name = name;
  return result;
}

static bool is_claimed(const checker *check, const section *part) {
  if (part->run == fuzz_options) {
    return check->encoder->option_count > 0;
  }
  if (part->run == fuzz_estimate) {
    return check->encoder->estimate != NULL;
  }
  return (check->abilities & part->ability) == part->ability;
}

/* Keeps what has failed out of the later sections. False if there is no way around it. */
static bool exclude_failed(checker *check, const section *part, check_fault fault) {
  check->abilities &= ~part->ability;
  check->vary_options &= part->run != fuzz_options;
  check->seek_leaks &= fault != FAULT_LEAK;
  check->repeatable &= fault != FAULT_UNREPEATABLE;
  check->demand_strength &= fault != FAULT_WEAK;
  return fault != FAULT_CRASH && !fault_is_timeout(fault) && part->run != fuzz_models;
}

typedef struct job {
  const section *part;
  fuzzer fuzzer;
} job;

static void run_job(void *user) {
  job *j = user;
  j->part->run(&j->fuzzer);
}

static void run_in_child(checker *check, check_results *results, size_t index) {
  const section *part = &sections[index];
  const uint64_t seed = check->seed * SEED_STRIDE + index;
  job j = {
      part,
      {check, results, &results->sections[index], &check->shared->current, seed, part->ability}};
  child_run(check, run_job, &j);
}

/* One slip, such as an overflow, often both loses solutions and allows violations. */
static bool is_alike(check_fault a, check_fault b) {
  return a == b || (fault_is_of_models(a) && fault_is_of_models(b));
}

/* The smallest failing case is often one that the host keeps from plugins, such as a clause. The
 * section then runs again without such cases, for one that `pbenc encode` can reproduce. */
static void prefer_reachable(checker *check, const check_results *results, size_t index) {
  shared_state *shared = check->shared;
  if (shared->current.tightening_count > 0 || case_is_scrambled(&shared->current) ||
      is_reachable(check, &shared->current)) {
    return;
  }
  const failure first = failure_keep(check);
  check_results *again = cli_alloc_shared(sizeof *again);
  again->sections[0].state = results->sections[0].state;
  check->reachable_only = check->quiet = true;
  run_in_child(check, again, index);
  const bool found = is_alike(shared->verdict.fault, first.verdict.fault) && failure_shrink(check);
  check->reachable_only = check->quiet = false;
  if (!found) {
    failure_restore(check, &first);
  }
}

/* False if the later sections are to be skipped. */
static bool run_section(checker *check, check_results *results, size_t index) {
  const section *part = &sections[index];
  section_result *result = &results->sections[index];
  run_in_child(check, results, index);
  const check_fault fault = check->shared->verdict.fault;
  if (fault == FAULT_NONE) {
    const bool tested = result->encoded > 0 || part->run == fuzz_stopping;
    result->state = results_lack_meanings(result) ? SECTION_SKIPPED
                    : tested                      ? SECTION_PASSED
                                                  : SECTION_UNTESTED;
    return true;
  }
  cli_progress_clear();
  if (failure_shrink(check)) {
    prefer_reachable(check, results, index);
    failure_record(check, result, replay_save(check, result->name));
  } else {
    failure_record_unrepeated(check, result);
  }
  return exclude_failed(check, part, fault);
}

bool sections_include(const char *name) {
  size_t i = 0;
  while (i < SECTION_COUNT && strcmp(sections[i].name, name) != 0) {
    i++;
  }
  return i < SECTION_COUNT;
}

static void record_untested(checker *check, section_result *result) {
  check->shared->current.count = 0;
  verdict_set(&check->shared->verdict, FAULT_UNTESTED, "It encoded nothing that it was given. %s%s",
              result->last_reason[0] != '\0' ? "The last reason: " : "", result->last_reason);
  failure_record(check, result, NULL);
}

void sections_run(checker *check, check_results *results) {
  const char *only = cli_text(check->args, "only", NULL);
  section_result *first = NULL;
  bool going = true;
  bool tested = false;
  cli_progress_start("checking");
  for (size_t i = 0; i < SECTION_COUNT; i++) {
    cli_progress_update(i, SECTION_COUNT);
    section_result *result = add_result(results, sections[i].name);
    result->state = is_claimed(check, &sections[i]) ? SECTION_SKIPPED : SECTION_NOT_CLAIMED;
    const bool asked = only == NULL || strcmp(only, result->name) == 0;
    first = first == NULL && asked ? result : first;
    if (going && asked && result->state == SECTION_SKIPPED) {
      going = run_section(check, results, i);
      tested |= result->state == SECTION_FAILED ||
                (only != NULL ? result->state != SECTION_UNTESTED
                              : sections[i].compares_models && result->by_encode);
    }
  }
  cli_progress_clear();
  if (!tested && first != NULL) {
    record_untested(check, first);
  }
}

static void replay_in_child(void *user) {
  fuzzer *f = user;
  check_case *c = f->c;
  /* An encoder that now declares less strength has mended the fault too. */
  const pbe_strength declared = child_declared_strength(f->check, case_kind(c));
  c->demand = declared < c->demand ? declared : c->demand;
  fuzzer_run(f);
}

void sections_replay(checker *check, check_results *results) {
  section_result *result = add_result(results, "replay");
  check->suspect_leak = true;
  child_run(check, replay_in_child,
            &(fuzzer){.check = check, .section = result, .c = &check->shared->current});
  if (check->shared->verdict.fault != FAULT_NONE) {
    failure_record(check, result, cli_text(check->args, "replay", NULL));
  } else if (result->encoded == 0 && check->shared->current.aspect != ASPECT_STOP) {
    record_untested(check, result);
  }
}

static void load_in_child(void *check) {
  child_enter(check, "the code that runs on loading");
  checker_open(check);
}

bool sections_try_loading(checker *check, check_results *results) {
  check->quiet = true;
  const double patience = check->patience;
  check->patience = patience > 2 ? patience : 2;
  child_run(check, load_in_child, check);
  check->patience = patience;
  check->quiet = false;
  if (check->shared->verdict.fault != FAULT_NONE) {
    failure_record(check, add_result(results, "loading"), NULL);
  }
  return results->section_count == 0;
}
