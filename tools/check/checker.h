/* The encoder under test, and the settings of the check. */
#ifndef TOOLS_CHECK_CHECKER_H
#define TOOLS_CHECK_CHECKER_H

#include "check/case.h"
#include "check/verdict.h"
#include "cli/options.h"

#define CHECKER_MEMORY_BUDGET "budget.max_memory=128"

/* The current case and its verdict. Child processes share this memory, so it still shows what a
 * child was doing when it died. */
typedef struct shared_state {
  const char *call; /* the entry of the plugin that is running, or NULL */
  bool finished;
  verdict verdict;
  check_case current;
  char evidence[1 << 20]; /* the JSON of evidence.h, or "" */
} shared_state;

typedef struct checker {
  const cli_args *args;
  pbe_context *context;
  pbe_context *spy_context; /* of reachable.h, made at first need */
  const char *name;         /* of the set-up; until that is found, the operand */
  const pbe_encoder *encoder;
  int64_t options[PBE_MAX_OPTIONS];
  const char *scrambled_name; /* of the wrapper from scramble.h */
  uint64_t seed;
  size_t effort;      /* multiplies the numbers of cases */
  double patience;    /* seconds of CPU time for one call of the plugin */
  bool quiet;         /* drops what the plugin prints */
  uint32_t abilities; /* as in make_case.h: those that it has and that have not failed */
  bool vary_options;  /* these four are true until such a test has failed */
  bool demand_strength;
  bool seek_leaks;
  bool repeatable;
  bool suspect_leak;   /* then a case is tested for one even if its first run leaves nothing */
  bool shrinking;      /* cases then get few samples, and leave no evidence */
  bool reachable_only; /* cases that `pbenc encode` cannot hand to the plugin are left out */
  gap_kind remarked;   /* the worst that this process has put into words */
  shared_state *shared;
} checker;

/* Finds the encoder and returns an exit code. Destroy the contexts either way. */
int checker_open(checker *check);

/* Whether the operand is the path of a plugin rather than a name. */
bool checker_is_path(const char *operand);

/* Sets `options` to the set-up's for index 0, and then to each setting that differs from those in
 * one option. False past the last. */
bool checker_options_at(const checker *check, size_t index, int64_t *options);

/* Those that differ from the set-up's, as "a=1, b=on". */
const char *checker_changed_options(const checker *check, const int64_t *options);

#endif
