/* The work of a run, which is done in a child of its supervisor. */
#ifndef TOOLS_BENCH_WORKER_H
#define TOOLS_BENCH_WORKER_H

#include "bench/task.h"

/* Reads the problem, or else ends the worker as worker_check does. */
pbe_problem *worker_read(task *job);

/* Unless `status` is PBE_OK, records the failure and ends the worker. */
void worker_check(const task *job, pbe_status status);

/* A pbe_model_fn, whose `user` is the outcome. */
void worker_keep_model(void *user, const pbe_model *model);

/* What the solver's option `seed` is under --seed. */
int32_t worker_seed(const cli_args *args);

/* The work of a process_run, whose `user` is the task. */
void worker_survey(void *user);
void worker_encode(void *user);
void worker_solve(void *user);
void worker_prove(void *user); /* solves, and writes TASK_PROOF_FILE */

#endif
