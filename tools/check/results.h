/* All that a check has found out. It lives in shared memory, where children fill it in. */
#ifndef TOOLS_CHECK_RESULTS_H
#define TOOLS_CHECK_RESULTS_H

#include "check/checker.h"

enum { MAX_SECTIONS = 16, MAX_STRENGTH_ROWS = 64, GROWTH_ROWS = 4, GROWTH_COLUMNS = 5 };

/* A case in words, with what went wrong on it. */
typedef struct finding {
  verdict verdict;
  char constraint[1024]; /* "" if the fault belongs to no case */
  char options[256];     /* those that differ from the set-up's */
} finding;

typedef enum section_state {
  SECTION_PASSED,
  SECTION_FAILED,
  SECTION_UNTESTED, /* the encoder encoded none of its cases */
  SECTION_NOT_CLAIMED,
  SECTION_SKIPPED /* for --only, after a failure that would just show again, or for lack of meanings
                   */
} section_state;

typedef struct section_result {
  const char *name;
  section_state state;
  uint64_t encoded;
  uint64_t undecided; /* those of them on which the solver gave up */
  uint64_t declined;
  uint64_t over_budget;
  bool by_encode;      /* some case was encoded by `encode`, not by `tighten` */
  uint64_t most_terms; /* these two of the encoded cases */
  int64_t heaviest;
  char last_reason[256];  /* for not encoding */
  derivation_tally tally; /* over the encoded cases */
  finding gap;            /* the first of the worst kind, if there is one */
  finding finding;        /* from here on if it failed; the strings are the parent's, or NULL */
  const char *evidence;
  const char *file;
  const char *replay;
  const char *encode;
  const char *encode_note;
} section_result;

typedef struct strength_row {
  pbe_kind kind;
  bool tightened; /* then it is for information: the declared strength is that of `encode` */
  char options[256];
  pbe_strength declared;
  pbe_strength found;
  finding counterexamples[PBE_STRENGTH_GAC + 1]; /* by level, for those above `found` */
} strength_row;

typedef struct growth_column {
  pbe_kind kind;
  int64_t max_weight;
  size_t rows; /* that were tried */
  struct growth_cell {
    size_t terms;
    case_outcome outcome;
    uint64_t clauses;
    uint64_t variables;
  } cells[GROWTH_ROWS];
} growth_column;

typedef struct check_results {
  section_result sections[MAX_SECTIONS];
  size_t section_count;
  strength_row strengths[MAX_STRENGTH_ROWS];
  size_t strength_count;
  growth_column growth[GROWTH_COLUMNS];
  size_t growth_count;
} check_results;

size_t results_failures(const check_results *results);

/* Whether the encoder has auxiliary variables, and has stated a meaning for none. */
bool results_lack_meanings(const section_result *section);

/* Adds the tally of the current case to the section's. */
void results_add_tally(section_result *section, const checker *check);

/* Puts the current case and its verdict into words. */
void finding_describe(finding *f, const checker *check);

#endif
