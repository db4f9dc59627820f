/* Runs tasks as Slurm job arrays. Each task's words wait in a file of DIR/slurm, and its result
 * comes back through the same shared folder. */
#include "bench/executor.h"

#include "bench/process.h"
#include "cli/output.h"
#include "cli/progress.h"
#include "results/store.h"

#include <inttypes.h>
#include <limits.h>
#include <math.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

enum {
  USUAL_ARRAY_SIZE = 1001,
  KEEPER_MEGABYTES = 256, /* beyond a run's limit, so that its keeper acts before Slurm does */
  MOST_FAILED_QUERIES = 30
};

/* Arguments: the folder of tasks, and the number of the array's first task. */
static const char script[] =
    "#!/bin/sh\n"
    "exec xargs -0 -x -a \"$1/$(($2 + SLURM_ARRAY_TASK_ID))\" env 2>>\"$1/log\"\n";

typedef struct cluster {
  const experiment *wanted;
  pool *memory;
  const char *folder; /* absolute */
  const char *name;   /* of all jobs for this folder, also those of a bench that was killed */
  const char *mine;   /* the options that select those jobs */
} cluster;

/* The output of a shell command, or NULL if it fails. Its errors show as they come. */
static const char *ask(pool *memory, const char *command) {
  char *output = NULL;
  size_t capacity = 0;
  FILE *pipe = popen(command, "re");
  if (!pipe) {
    return NULL;
  }
  const bool any = getdelim(&output, &capacity, '\0', pipe) > 0;
  const char *text = pool_format(memory, "%s", any ? output : "");
  free(output);
  return pclose(pipe) == 0 ? text : NULL;
}

static size_t largest_array(pool *memory) {
  const char *config = ask(memory, "scontrol show config");
  size_t size = USUAL_ARRAY_SIZE;
  const char *line = config ? strstr(config, "\nMaxArraySize") : NULL;
  if (line && (line = strchr(line, '='))) {
    size = strtoul(line + 1, NULL, 10);
  }
  if (config && (line = strstr(config, "max_array_tasks="))) {
    const size_t tasks = strtoul(strchr(line, '=') + 1, NULL, 10);
    size = tasks < size ? tasks : size;
  }
  return size;
}

static int write_words(const char *path, texts words, bool terminated) {
  cli_output *output = cli_output_open(path);
  for (size_t i = 0; output && i < words.count; i++) {
    fwrite(words.items[i], 1, strlen(words.items[i]) + terminated, cli_output_stream(output));
  }
  return output ? cli_output_commit(output) : CLI_ERROR;
}

static int write_tasks(const cluster *slurm, const batch *tasks) {
  int code = write_words(pool_format(slurm->memory, "%s/task.sh", slurm->folder),
                         (texts){(const char *[]){script}, 1}, false);
  for (size_t i = 0; code == CLI_OK && i < tasks->count; i++) {
    code = write_words(pool_format(slurm->memory, "%s/%zu", slurm->folder, i),
                       tasks->items[i].words, true);
  }
  return code;
}

static texts sbatch_options(const cluster *slurm, const batch *tasks) {
  const cli_args *args = &slurm->wanted->args;
  pool *memory = slurm->memory;
  texts words = {0};
  words_add(memory, &words, "job-name", slurm->name);
  /* Slurm would take such a path for a pattern; the tasks' own messages arrive either way. */
  words_add(memory, &words, "output",
            strpbrk(slurm->folder, "%\\") ? "/dev/null"
                                          : pool_format(memory, "%s/log", slurm->folder));
  words_add(memory, &words, "open-mode", "append");
  words_add(memory, &words, "time", pool_format(memory, "%.0f", ceil(tasks->seconds / 60) + 1));
  words_add(memory, &words, "mem",
            pool_format(memory, "%" PRIu64 "M", slurm->wanted->memory_limit + KEEPER_MEGABYTES));
  if (cli_flag(args, "partition")) {
    words_add(memory, &words, "partition", cli_text(args, "partition", NULL));
  }
  if (cli_flag(args, "jobs")) { /* which holds for each array, so they take turns */
    words_add(memory, &words, "dependency", "singleton");
  }
  size_t cursor = 0;
  for (const char *value; (value = cli_next(args, "sbatch-option", &cursor));) {
    words_add(memory, &words, value + strspn(value, "-"), "");
  }
  return words;
}

static int submit(const cluster *slurm, const batch *tasks) {
  pool *memory = slurm->memory;
  const size_t most = largest_array(memory);
  if (most == 0) {
    return cli_error("pbenc: this Slurm allows no job arrays (its MaxArraySize is 0)");
  }
  const char *jobs = cli_text(&slurm->wanted->args, "jobs", NULL), *common = "";
  const texts options = sbatch_options(slurm, tasks);
  for (size_t i = 0; i < options.count; i++) {
    common = pool_format(memory, "%s %s", common, text_shell_word(memory, options.items[i]));
  }
  const char *folder = text_shell_word(memory, slurm->folder);
  for (size_t first = 0; first < tasks->count; first += most) {
    const size_t count = tasks->count - first < most ? tasks->count - first : most;
    if (!ask(memory,
             pool_format(memory, "sbatch --array=0-%zu%s%s%s %s/task.sh %s %zu", count - 1,
                         jobs ? "%" : "", jobs ? jobs : "", common, folder, folder, first))) {
      return cli_error(
          "pbenc: sbatch refused the runs; see --partition, --memory-limit and --sbatch-option");
    }
  }
  return CLI_OK;
}

/* Waits until none of our jobs is left, and counts the results of `tasks` meanwhile. */
static int await_jobs(const cluster *slurm, const batch *tasks, int *stop) {
  const double start = cli_now();
  for (int failures = 0; failures < MOST_FAILED_QUERIES && !*stop;) {
    pool memory = {0};
    const char *queue =
        ask(&memory, pool_format(&memory, "squeue --noheader --format=%%i %s", slurm->mine));
    const bool empty = queue && !*queue;
    failures = queue ? 0 : failures + 1;
    pool_release(&memory);
    if (empty) {
      return CLI_OK;
    }
    size_t done = 0;
    for (size_t i = 0; i < tasks->count; i++) {
      done += access(tasks->items[i].result, F_OK) == 0;
    }
    /* The longer the experiment, the less often the controller is asked. */
    const double until = cli_now() + fmin(30, 0.5 + (cli_now() - start) / 20);
    while (!*stop && cli_now() < until) {
      cli_progress_update(done, tasks->count);
      *stop = process_await(0.25);
    }
  }
  return *stop ? CLI_OK : cli_error("pbenc: squeue does not answer");
}

static bool cancel_jobs(const cluster *slurm) {
  return ask(slurm->memory, pool_format(slurm->memory, "scancel %s", slurm->mine)) != NULL;
}

static int run_arrays(const cluster *slurm, const batch *tasks, int *stop) {
  if (!cancel_jobs(slurm)) {
    return cli_error("pbenc: Slurm cannot be reached; without it, use --executor local");
  }
  int code = await_jobs(slurm, &(batch){0}, stop);
  if (code == CLI_OK && !*stop) {
    code = write_tasks(slurm, tasks);
    code = code ? code : submit(slurm, tasks);
    code = code ? code : await_jobs(slurm, tasks, stop);
  }
  if (code != CLI_OK || *stop) {
    cancel_jobs(slurm);
  }
  return code;
}

int execute_on_slurm(const experiment *wanted, const batch *tasks, int *stop) {
  pool *memory = wanted->memory;
  char absolute[PATH_MAX];
  const char *folder = pool_format(memory, "%s/slurm", wanted->folder);
  if (!fingerprint_find_program(memory, "sbatch")) {
    return cli_error("pbenc: sbatch is not found; without Slurm, use --executor local");
  }
  if (store_make_folder(folder) != CLI_OK) {
    return CLI_ERROR;
  }
  if (!realpath(folder, absolute)) {
    return cli_system_error(folder, "name this folder");
  }
  fingerprint print = FINGERPRINT_START;
  fingerprint_add(&print, absolute);
  cluster slurm = {wanted, memory, absolute,
                   .name = pool_format(memory, "pbenc-%s", fingerprint_text(memory, print))};
  slurm.mine = pool_format(memory, "--user=%u --name=%s", getuid(), slurm.name);
  const int code = run_arrays(&slurm, tasks, stop);
  for (size_t i = 0; i < tasks->count; i++) {
    unlink(pool_format(memory, "%s/%zu", absolute, i));
  }
  return code;
}
