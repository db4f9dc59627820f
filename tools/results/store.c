#include "results/store.h"

#include "cli/memory.h"
#include "cli/output.h"
#include "results/text.h"

#include <errno.h>
#include <ftw.h>
#include <math.h>
#include <string.h>
#include <sys/stat.h>

const char *store_plan_path(pool *memory, const char *folder) {
  return pool_format(memory, "%s/experiment.json", folder);
}

const char *store_run_path(pool *memory, const char *folder, const char *key) {
  return pool_format(memory, "%s/runs/%s.json", folder, key);
}

bool store_is_folder(const char *path) {
  struct stat status;
  return stat(path, &status) == 0 && S_ISDIR(status.st_mode);
}

int store_make_folder(const char *path) {
  char *part = cli_copy(path);
  for (char *slash = strchr(part, '/'); slash; slash = strchr(slash + 1, '/')) {
    *slash = '\0';
    mkdir(part, 0777);
    *slash = '/';
  }
  free(part);
  if (mkdir(path, 0777) != 0 && !(errno == EEXIST && store_is_folder(path))) {
    return cli_system_error(path, "make this folder");
  }
  return CLI_OK;
}

static int remove_entry(const char *path, const struct stat *status, int type, struct FTW *place) {
  (void)status, (void)type, (void)place;
  remove(path);
  return 0;
}

void store_remove_folder(const char *path) {
  nftw(path, remove_entry, 16, FTW_DEPTH | FTW_PHYS | FTW_MOUNT);
}

int store_write(const char *path, json_t *object) {
  json_t *stamped = cli_checked(json_pack("{s:i}", "format", STORE_FORMAT));
  json_object_update_new(stamped, object);
  cli_output *output = cli_output_open(path);
  if (output) {
    json_dumpf(stamped, cli_output_stream(output), JSON_INDENT(1) | JSON_REAL_PRECISION(15));
    fputc('\n', cli_output_stream(output));
  }
  json_decref(stamped);
  return output ? cli_output_commit(output) : CLI_ERROR;
}

void store_set_text(json_t *object, const char *key, const char *bytes) {
  if (bytes) {
    pool memory = {0};
    json_object_set_new(object, key, json_string(text_printable(&memory, bytes, "")));
    pool_release(&memory);
  }
}

const char *store_text(pool *memory, const json_t *object, const char *key) {
  const char *text = json_string_value(json_object_get(object, key));
  return text ? text_printable(memory, text, "") : NULL;
}

double store_number(const json_t *object, const char *key) {
  const json_t *member = json_object_get(object, key);
  return json_is_number(member) ? json_number_value(member) : NAN;
}
