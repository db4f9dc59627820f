/* Compares what VeriPB has verified with the answer of a run. */
#ifndef TOOLS_BENCH_CONCLUSION_H
#define TOOLS_BENCH_CONCLUSION_H

#include "results/problem_features.h"
#include "results/run.h"

/* NULL if the file with the checker's output confirms the run's final answer, or else why it does
 * not. `export` is the file that the proof is about, or NULL if that is the input. */
const char *conclusion_mismatch(const char *output, const run *answered,
                                const problem_features *features, const char *export);

#endif
