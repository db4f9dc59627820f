/* What is run: files, folders, lists and generated files, less the families left out. */
#include "bench/experiment.h"

#include "generate/generate.h"
#include "results/store.h"

#include <fnmatch.h>
#include <fts.h>
#include <limits.h>
#include <string.h>

const char *experiment_resolve(pool *memory, const char *beside, const char *path) {
  const char *slash = strrchr(beside, '/');
  return *path == '/' || !slash
             ? path
             : pool_format(memory, "%.*s/%s", (int)(slash - beside), beside, path);
}

problem *experiment_add_problem(experiment *wanted, const char *path) {
  char folder[PATH_MAX];
  const bool found = realpath(experiment_resolve(wanted->memory, path, "."), folder) && folder[1];
  const char *family = pool_format(wanted->memory, "%s", found ? strrchr(folder, '/') + 1 : "/");
  problem *added = POOL_PUSH(wanted->memory, &wanted->problems);
  *added = (problem){.path = path, .family = family};
  return added;
}

static bool is_problem_name(const char *name) {
  static const char pattern[] = "*.@(opb|pb|wbo|wcnf|cnf|knf)?(.gz|.bz2|.xz|.lzma|.zst|.zstd)";
  return fnmatch(pattern, name, FNM_EXTMATCH | FNM_CASEFOLD | FNM_PERIOD) == 0;
}

static int by_name(const FTSENT **a, const FTSENT **b) {
  return strcmp((*a)->fts_name, (*b)->fts_name);
}

static int add_folder(experiment *wanted, const char *path) {
  const size_t before = wanted->problems.count;
  char *roots[] = {pool_format(wanted->memory, "%s", path), NULL};
  FTS *walk = cli_checked(fts_open(roots, FTS_LOGICAL | FTS_NOCHDIR, by_name));
  int code = CLI_OK;
  for (const FTSENT *found; code == CLI_OK && (found = fts_read(walk));) {
    if (found->fts_info == FTS_DNR) {
      code = cli_error("%s: cannot read: %s", found->fts_path, strerror(found->fts_errno));
    } else if (found->fts_info == FTS_F && is_problem_name(found->fts_name)) {
      experiment_add_problem(wanted, pool_format(wanted->memory, "%s", found->fts_path));
    }
  }
  fts_close(walk);
  if (code == CLI_OK && wanted->problems.count == before) {
    code = cli_error("%s: holds no file named *.opb, *.wbo, *.wcnf, *.cnf or *.knf", path);
  }
  return code;
}

static int add_input(experiment *wanted, const char *path) {
  if (store_is_folder(path)) {
    return add_folder(wanted, path);
  }
  if (text_ends_with(path, ".tsv")) {
    return experiment_read_list(wanted, path);
  }
  experiment_add_problem(wanted, path);
  return CLI_OK;
}

static const char *key_of(pool *memory, const section *part, const char *key,
                          const char *fallback) {
  const char *value = words_value(memory, part->words, key);
  return value ? value : fallback;
}

static int add_generated(experiment *wanted, const section *part) {
  pool *memory = wanted->memory;
  const texts answers =
      text_split(memory, key_of(memory, part, "answers", "sat,unsat"), ",", false);
  const char *folder = pool_format(memory, "%s/problems", wanted->folder);
  recipe made = {.family = key_of(memory, part, "family", part->name)};
  uint64_t seeds = 0;
  cli_parse_count(key_of(memory, part, "seeds", "1"), &seeds);
  cli_parse_count(key_of(memory, part, "size", "0"), &made.size);
  int code = store_make_folder(folder);
  for (size_t i = 0; code == CLI_OK && i < seeds * answers.count; i++) {
    made.seed = 1 + i / answers.count;
    made.answer = answers.items[i % answers.count];
    const char *wrong = generate_objection(memory, &made);
    if (wrong) {
      return cli_error("%s: %s", part->place, wrong);
    }
    const char *path =
        pool_format(memory, "%s/%s-%zu-%s.opb", folder, part->name, (size_t)made.seed, made.answer);
    problem *added = experiment_add_problem(wanted, path);
    added->family = part->name;
    code = generate_file(memory, &made, path, &added->answer);
  }
  return code;
}

/* A name that matches no family is a mistake: it would silently hold nothing out. */
static int filter_families(experiment *wanted, const char *option, bool keep_matches) {
  problems *all = &wanted->problems, kept = {0};
  bool *matched = pool_alloc(wanted->memory, all->count, sizeof *matched);
  size_t cursor = 0;
  for (const char *value; (value = cli_next(&wanted->args, option, &cursor));) {
    const texts patterns = text_split(wanted->memory, value, ",", false);
    for (size_t p = 0; p < patterns.count; p++) {
      bool any = false;
      for (size_t i = 0; i < all->count; i++) {
        if (fnmatch(patterns.items[p], all->items[i].family, 0) == 0) {
          matched[i] = any = true;
        }
      }
      if (!any) {
        return cli_usage_error("bench", "--%s: no problem is of the family '%s'", option,
                               patterns.items[p]);
      }
    }
  }
  for (size_t i = 0; i < all->count; i++) {
    if (!cli_flag(&wanted->args, option) || matched[i] == keep_matches) {
      *POOL_PUSH(wanted->memory, &kept) = all->items[i];
    }
  }
  *all = kept;
  return CLI_OK;
}

/* Takes the fingerprints, and drops a problem that is named a second time. */
static int identify(experiment *wanted) {
  json_t *seen = cli_checked(json_object());
  problems kept = {0};
  int code = CLI_OK;
  for (size_t i = 0; code == CLI_OK && i < wanted->problems.count; i++) {
    problem *item = &wanted->problems.items[i];
    const char *name = text_printable(wanted->memory, item->path, "");
    const char *key = pool_format(wanted->memory, "%s %s", item->bound ? item->bound : "", name);
    item->print = FINGERPRINT_START;
    if (!fingerprint_file(&item->print, item->path)) {
      code = cli_system_error(name, "read as a regular file");
    } else if (!json_object_get(seen, key)) {
      json_object_set_new(seen, key, json_true());
      *POOL_PUSH(wanted->memory, &kept) = *item;
    }
  }
  json_decref(seen);
  wanted->problems = kept;
  return code;
}

int experiment_gather_problems(experiment *wanted) {
  int code = CLI_OK;
  for (size_t i = 0; code == CLI_OK && i < wanted->generated.count; i++) {
    code = add_generated(wanted, &wanted->generated.items[i]);
  }
  for (size_t i = 0; code == CLI_OK && i < wanted->inputs.count; i++) {
    code = add_input(wanted, wanted->inputs.items[i]);
  }
  code = code ? code : filter_families(wanted, "families", true);
  code = code ? code : filter_families(wanted, "skip-families", false);
  code = code ? code : identify(wanted);
  if (code == CLI_OK && wanted->problems.count == 0) {
    code = cli_usage_error("bench", "there is no problem to run; name files, folders or a list");
  }
  return code;
}
