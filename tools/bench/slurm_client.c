/* The jobs are named after the fingerprint of the folder's path. So a bench can find those that a
 * killed one has left, without any record of their numbers. Its own it also knows by number, since
 * a site may rename jobs. */
#include "bench/slurm_client.h"

#include <ctype.h>
#include <inttypes.h>
#include <math.h>
#include <string.h>
#include <unistd.h>

enum {
  USUAL_ARRAY_SIZE = 1001,
  SPARE_MEGABYTES = 256 /* beyond a run's limit, so that the supervisor acts before Slurm */
};

/* Whether the shell command succeeds. Its output lasts until the next call. */
static bool call(const char *command, const char **output) {
  static char *text;
  static size_t capacity;
  FILE *pipe = popen(command, "re");
  *output = pipe && getdelim(&text, &capacity, '\0', pipe) > 0 ? text : "";
  return pipe && pclose(pipe) == 0;
}

/* A user's filters for squeue and scancel would hide our jobs, and SBATCH_WAIT would block. */
static void clear_environment(void) {
  texts names = {0};
  for (char **entry = environ; *entry; entry++) {
    if (strncmp(*entry, "SQUEUE_", 7) == 0 || strncmp(*entry, "SCANCEL_", 8) == 0) {
      CLI_PUSH(names, arena_format("%.*s", (int)strcspn(*entry, "="), *entry));
    }
  }
  CLI_PUSH(names, "SBATCH_WAIT");
  for (size_t i = 0; i < names.size; i++) {
    unsetenv(names.data[i]);
  }
}

/* The value of the user's last --sbatch-option of that name, or else of the variable; or NULL. */
static const char *user_setting(const cli_args *args, const char *name, const char *variable) {
  const char *found = variable ? getenv(variable) : NULL;
  size_t cursor = 0;
  for (const char *option; (option = cli_next(args, "sbatch-option", &cursor));) {
    option += strspn(option, "-");
    if (strcspn(option, "=") == strlen(name) && strncmp(option, name, strlen(name)) == 0) {
      found = option + strlen(name) + (option[strlen(name)] == '=');
    }
  }
  return found && *found ? found : NULL;
}

static const char *sbatch_options(const experiment *spec, const char *folder, double seconds) {
  const cli_args *args = &spec->args;
  cli_args options = {0};
  /* Slurm would take such a path for a pattern; the tasks' own messages arrive either way. */
  cli_add_setting(&options, "output",
                  strpbrk(folder, "%\\") ? "/dev/null" : arena_format("%s/log", folder));
  cli_add_setting(&options, "open-mode", "append");
  cli_add_setting(&options, "time", arena_format("%.0f", ceil(seconds / 60) + 1));
  /* Slurm takes only one kind of request for memory. */
  if (!user_setting(args, "mem-per-cpu", "SBATCH_MEM_PER_CPU") &&
      !user_setting(args, "mem-per-gpu", "SBATCH_MEM_PER_GPU")) {
    cli_add_setting(&options, "mem",
                    arena_format("%" PRIu64 "M", spec->memory_limit + SPARE_MEGABYTES));
  }
  if (cli_flag(args, "partition")) {
    cli_add_setting(&options, "partition", cli_text(args, "partition", NULL));
  }
  if (cli_flag(args, "jobs")) { /* the limit holds for each array, so they must take turns */
    cli_add_setting(&options, "dependency", "singleton");
  }
  size_t cursor = 0;
  for (const char *value; (value = cli_next(args, "sbatch-option", &cursor));) {
    value += strspn(value, "-");
    if (strncmp(value, "job-name=", 9) != 0) {
      cli_add_setting(&options, value, "");
    }
  }
  texts words = {0};
  cli_settings_to_words(&words, &options);
  return words.size == 0 ? "" : arena_format(" %s", texts_shell_line(&words));
}

slurm_client slurm_client_make(const experiment *spec, const char *folder, double seconds) {
  static bool warned; /* an experiment has several batches */
  fingerprint hash = FINGERPRINT_START;
  fingerprint_add(&hash, folder);
  const char *name = arena_format("pbenc-%s", fingerprint_text(hash));
  const char *jobs = cli_text(&spec->args, "jobs", NULL);
  const char *clusters = user_setting(&spec->args, "clusters", "SBATCH_CLUSTERS");
  if (!warned && user_setting(&spec->args, "job-name", NULL)) {
    cli_note("pbenc: warning: job-name is ignored, as bench finds its jobs by the name %s; use "
             "--sbatch-option comment=TEXT",
             name);
    warned = true;
  }
  clear_environment();
  return (slurm_client){
      .folder = folder,
      .selection = arena_format("--user=%u --name=%s", getuid(), name),
      .clusters = clusters ? arena_format(" --clusters=%s", text_shell_word(clusters)) : "",
      .options = arena_format("%s --job-name=%s", sbatch_options(spec, folder, seconds), name),
      .throttle = jobs ? arena_format("%%%s", jobs) : "",
      .numbers = "",
      .refusal = ""};
}

static size_t configured(const char *config, const char *key, size_t fallback) {
  const char *line = strstr(config, key), *equals = line ? strchr(line, '=') : NULL;
  return equals ? strtoul(equals + 1, NULL, 10) : fallback;
}

size_t slurm_largest_array(void) {
  const char *config = NULL;
  call("scontrol show config", &config);
  const size_t size = configured(config, "\nMaxArraySize", USUAL_ARRAY_SIZE);
  const size_t tasks = configured(config, "max_array_tasks=", SIZE_MAX);
  /* All users share MaxJobCount, and sbatch retries for minutes before it gives up at that limit.
   */
  const size_t share = configured(config, "\nMaxJobCount", SIZE_MAX) / 2 + 1;
  const size_t least = size < tasks ? size : tasks;
  return least < share ? least : share;
}

static bool blames_job_count(const char *message) {
  static const char *const signs[] = {"MaxSubmit",   "GrpSubmit",  "MaxJobCount",
                                      "temporarily", "queue full", "create job record"};
  for (size_t i = 0; i < sizeof signs / sizeof *signs; i++) {
    if (strstr(message, signs[i])) {
      return true;
    }
  }
  /* This phrase stands for any limit of an account, unless a name like QOSMaxWall... tells which.
   */
  return strstr(message, "job submit limit") && !strstr(message, "QOSM") &&
         !strstr(message, "Assoc") && !strstr(message, "Grp");
}

/* sbatch says "Submitted batch job 12", or with --parsable "12" or "12;cluster". */
static void keep_number(slurm_client *client, const char *output) {
  static const char words[] = "Submitted batch job ";
  const texts lines = text_split(output, "\n", false);
  for (size_t i = 0; i < lines.size; i++) {
    const char *line = lines.data[i];
    const char *number = line + (strncmp(line, words, strlen(words)) == 0 ? strlen(words) : 0);
    const int length = (int)strspn(number, "0123456789");
    if (length > 0 && strchr(number == line ? ";" : " ", number[length])) {
      client->numbers =
          arena_format("%s%s%.*s", client->numbers, *client->numbers ? "," : "", length, number);
    } else {
      cli_note("%s", text_printable(line));
    }
  }
}

slurm_submission slurm_submit(slurm_client *client, size_t first, size_t count) {
  const char *folder = text_shell_word(client->folder), *output = NULL;
  if (call(arena_format("sbatch%s --array=0-%zu%s %s/task.sh %s %zu 2>&1", client->options,
                        count - 1, client->throttle, folder, folder, first),
           &output)) {
    keep_number(client, output);
    return SLURM_ACCEPTED;
  }
  client->refusal = text_trim(arena_copy(output));
  return blames_job_count(output) ? SLURM_TOO_MANY_JOBS : SLURM_REFUSED;
}

/* With --clusters, squeue prints a heading even if it has no job to list. */
static bool lists_job(const char *output) {
  for (const char *line = output; *(line += strspn(line, " \n")); line += strcspn(line, "\n")) {
    if (isdigit((unsigned char)*line)) {
      return true;
    }
  }
  return false;
}

slurm_queue slurm_query(const slurm_client *client) {
  const char *squeue = arena_format("squeue --all --noheader --format=%%i%s", client->clusters);
  const char *output = NULL;
  if (!call(arena_format("%s %s", squeue, client->selection), &output)) {
    return SLURM_NO_ANSWER;
  }
  /* Asked for a number that Slurm has already forgotten, squeue fails. */
  if (!lists_job(output) && *client->numbers) {
    call(arena_format("%s --jobs=%s 2>/dev/null", squeue, client->numbers), &output);
  }
  return lists_job(output) ? SLURM_JOBS_LISTED : SLURM_NONE_LISTED;
}

bool slurm_cancel(const slurm_client *client) {
  const char *output = NULL;
  if (*client->numbers) {
    char *numbers = arena_copy(client->numbers);
    for (char *comma = numbers; (comma = strchr(comma, ','));) {
      *comma = ' ';
    }
    call(arena_format("scancel%s %s 2>/dev/null", client->clusters, numbers), &output);
  }
  return call(arena_format("scancel%s %s", client->clusters, client->selection), &output);
}
