/* Has VeriPB check the proof that a task has written. */
#ifndef TOOLS_BENCH_CHECKER_H
#define TOOLS_BENCH_CHECKER_H

#include "bench/task.h"

/* Judges `proved`, the run that worker_prove has done, against `answered`, the ordinary one. The
 * files of a rejected proof go to the folder of --keep. The outcome is PROOF_MISSING if the task
 * was told to stop. */
proof_check checker_judge(task *job, const run *answered, const run *proved);

#endif
