/* An experiment as it was asked for, on the command line and in its file. */
#ifndef TOOLS_BENCH_EXPERIMENT_H
#define TOOLS_BENCH_EXPERIMENT_H

#include "bench/fingerprint.h"

/* A part of an experiment file, with its keys as the settings of a command line. */
typedef struct section {
  const char *name;
  const char *place; /* "FILE:LINE", or NULL for the command line */
  cli_args args;
} section;

typedef CLI_VEC(section) sections;

typedef struct contender {
  const char *name;
  cli_args args; /* for bench-run */
  fingerprint hash;
  bool proved; /* its final answers get proofs */
} contender;

typedef struct problem {
  const char *path;
  const char *family;
  const char *bound;  /* or NULL */
  const char *answer; /* or NULL */
  fingerprint hash;
} problem;

typedef CLI_VEC(problem) problems;

typedef struct experiment {
  cli_args args; /* the file's settings, then the command line's */
  const char *folder;
  double time_limit;
  uint64_t memory_limit;
  uint64_t seeds;
  const char *checker; /* its file; NULL without --proofs, which the next two are for too */
  fingerprint checker_hash;
  double check_time_limit;
  texts inputs;
  sections declared;  /* [contender NAME] */
  sections generated; /* [generate NAME] */
  CLI_VEC(contender) contenders;
  json_t *descriptions; /* of the contenders */
  problems problems;
} experiment;

/* Adds a problem, whose family is the name of its folder. */
problem *experiment_add_problem(experiment *spec, const char *path);

#endif
