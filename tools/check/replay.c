/* Saves a case as an OPB file, and loads it again for `check --replay`.
 *
 * The constraint is written so that any tool can read it. The rest of the case stands in comments:
 *
 *   * check aspect meaning
 *   * check budget 4000 1000000
 *   * check tighten 3 conditional
 *   * check assignment 1 0 1
 *   +1 x1 +2 x2 +2 ~x3 <= 4 ;
 *
 * A run depends on nothing but the case and the encoder: the options, the budget, the assignment
 * that failed and the seed of the samples are all in the file. So a replay shows the same fault
 * for as long as the encoder has it.
 *
 * The library's reader is not used, since it gives out neither comments nor terms. A person may
 * have edited the file, so what is loaded is checked to be in normal form, and to ask only for
 * what the encoder can do. */
#include "check/replay.h"

#include "check/commands.h"
#include "check/make_case.h"
#include "check/option_values.h"

#include <errno.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

static void write_comment(FILE *out, const char *label, const char *text) {
  fprintf(out, "* %s: ", label);
  for (; *text != '\0'; text++) {
    fputc(*text == '\n' || *text == '\r' ? ' ' : *text, out);
  }
  fputc('\n', out);
}

static void write_settings(FILE *out, const checker *check, const check_case *c) {
  fprintf(out, "* check aspect %s\n* check strength %s\n", case_aspect_name(c->aspect),
          pbe_strength_name(c->demand));
  fprintf(out, "* check budget %" PRIu64 " %" PRIu64 "\n* check seed %" PRIu64 "\n", c->max_clauses,
          c->max_work, c->seed);
  for (size_t i = 0; i < check->encoder->option_count; i++) {
    fprintf(out, "* check option %s\n", option_text(&check->encoder->options[i], c->options[i]));
  }
  fputs(c->conditional ? "* check conditional\n" : "", out);
  for (size_t i = 0; i < c->tightening_count; i++) {
    fprintf(out, "* check tighten %" PRId64 "%s\n", c->tightenings[i].bound,
            c->tightenings[i].conditional ? " conditional" : "");
  }
  fputs("* check assignment", out);
  for (size_t i = 0; i < c->count; i++) {
    fprintf(out, " %d", c->terms[i].on);
  }
  fputs(c->grouped ? "\n* check groups" : "", out);
  for (size_t i = 0; c->grouped && i < c->count; i++) {
    fprintf(out, " %" PRIu32, c->terms[i].group);
  }
  fputc('\n', out);
}

static void write_case(FILE *out, const checker *check, const char *file) {
  const check_case *c = &check->shared->current;
  const size_t sides = c->lower > 0 && c->lower < c->bound ? 2 : 1;
  fprintf(out, "* #variable= %zu #constraint= %zu\n", c->count, sides + case_group_count(c));
  write_comment(out, fault_name(check->shared->verdict.fault), check->shared->verdict.explanation);
  write_comment(out, "replay", command_to_replay(check, file));
  write_settings(out, check, c);
  char *constraint = case_to_opb(c);
  fputs(constraint, out);
  free(constraint);
}

/* Whether it is a plain file that begins as write_case has it. */
static bool is_saved_case(const char *file) {
  static const char *const starts[] = {"* #variable= ", "* ", "* replay: ", "* check aspect "};
  struct stat status;
  FILE *in = lstat(file, &status) == 0 && S_ISREG(status.st_mode) ? fopen(file, "r") : NULL;
  if (in == NULL) {
    return false;
  }
  char *line = NULL;
  size_t capacity = 0;
  bool saved = true;
  for (size_t i = 0; saved && i < sizeof starts / sizeof *starts; i++) {
    saved = getline(&line, &capacity, in) > 0 && strncmp(line, starts[i], strlen(starts[i])) == 0;
  }
  free(line);
  fclose(in);
  return saved;
}

const char *replay_save(const checker *check, const char *section) {
  const char *folder = cli_text(check->args, "out", "");
  const char *stem = arena_format("%s%s%scheck-%s-%s", folder[0] == '-' ? "./" : "", folder,
                                  folder[0] != '\0' ? "/" : "", check->name, section);
  const char *file = arena_format("%s.opb", stem);
  FILE *out = NULL;
  if (folder[0] == '\0' || mkdir(folder, 0777) == 0 || errno == EEXIST) {
    for (unsigned number = 2;; number++) {
      if (is_saved_case(file)) {
        remove(file);
      }
      if ((out = fopen(file, "wx")) != NULL || errno != EEXIST) {
        break;
      }
      file = arena_format("%s-%u.opb", stem, number);
    }
  }
  int cause = errno;
  if (out != NULL) {
    write_case(out, check, file);
    const bool failed = ferror(out) != 0;
    if (fclose(out) == 0 && !failed) {
      return file;
    }
    cause = errno;
    remove(file);
  }
  cli_note("%s: note: the case is not saved (%s); name another folder with --out", file,
           strerror(cause));
  return NULL;
}

/* Of the constraints only the first and a lower bound are read back: the others restate the groups
 * for other tools. */
typedef struct reader {
  const checker *check;
  check_case *c;
  char *rest; /* of the line */
} reader;

static const char *next_word(reader *r) {
  char *word = strtok_r(NULL, " \t\r\n", &r->rest);
  return word != NULL ? word : "";
}

static bool parse_number(const char *word, int64_t limit, int64_t *value) {
  uint64_t number = 0;
  const bool valid = cli_parse_count(word + (word[0] == '+'), &number) && number <= (uint64_t)limit;
  *value = valid ? (int64_t)number : 0;
  return valid;
}

static bool read_option(reader *r) {
  const char *name = next_word(r);
  const char *value = strchr(name, '=');
  for (size_t i = 0; value != NULL && i < r->check->encoder->option_count; i++) {
    const pbe_option *option = &r->check->encoder->options[i];
    const size_t length = (size_t)(value - name);
    if (strlen(option->name) == length && strncmp(name, option->name, length) == 0) {
      return option_parse(option, value + 1, &r->c->options[i]);
    }
  }
  return false;
}

static bool read_tightening(reader *r) {
  if (r->c->tightening_count == CASE_MAX_TIGHTENINGS) {
    return false;
  }
  case_tightening *call = &r->c->tightenings[r->c->tightening_count++];
  const bool valid = parse_number(next_word(r), INT64_MAX, &call->bound);
  call->conditional = strcmp(next_word(r), "conditional") == 0;
  return valid;
}

static bool read_per_term(reader *r, bool groups) {
  r->c->grouped |= groups;
  size_t count = 0;
  for (const char *word = next_word(r); word[0] != '\0'; word = next_word(r)) {
    int64_t value = 0;
    if (count == CASE_MAX_TERMS || !parse_number(word, groups ? CASE_MAX_TERMS : 1, &value)) {
      return false;
    }
    case_term *t = &r->c->terms[count++];
    t->group = groups ? (uint32_t)value : t->group;
    t->on = groups ? t->on : value != 0;
  }
  return true;
}

static bool read_level(reader *r, bool strength) {
  const char *word = next_word(r);
  for (unsigned i = 0; i < (strength ? PBE_STRENGTH_GAC + 1 : ASPECT_COUNT); i++) {
    if (strcmp(word, strength ? pbe_strength_name(i) : case_aspect_name(i)) == 0) {
      r->c->demand = strength ? i : r->c->demand;
      r->c->aspect = strength ? r->c->aspect : i;
      return true;
    }
  }
  return false;
}

static bool read_setting(reader *r) {
  const char *key = next_word(r);
  if (strcmp(key, "aspect") == 0 || strcmp(key, "strength") == 0) {
    return read_level(r, key[0] == 's');
  }
  if (strcmp(key, "assignment") == 0 || strcmp(key, "groups") == 0) {
    return read_per_term(r, key[0] == 'g');
  }
  if (strcmp(key, "budget") == 0) {
    return cli_parse_count(next_word(r), &r->c->max_clauses) &&
           cli_parse_count(next_word(r), &r->c->max_work);
  }
  if (strcmp(key, "conditional") == 0) {
    r->c->conditional = true;
    return true;
  }
  return (strcmp(key, "seed") == 0 && cli_parse_count(next_word(r), &r->c->seed)) ||
         (strcmp(key, "option") == 0 && read_option(r)) ||
         (strcmp(key, "tighten") == 0 && read_tightening(r));
}

static bool read_term(reader *r, const char *weight) {
  const char *name = next_word(r);
  const bool negated = name[0] == '~';
  case_term *t = &r->c->terms[r->c->count];
  int64_t var = 0;
  if (r->c->count == CASE_MAX_TERMS || !parse_number(weight, INT64_MAX, &t->weight) ||
      name[negated] != 'x' || !parse_number(name + negated + 1, CASE_MAX_TERMS, &var)) {
    return false;
  }
  t->lit = (pbe_lit)(negated ? -var : var);
  for (size_t i = 0; i < r->c->count; i++) {
    var = abs(r->c->terms[i].lit) == var ? 0 : var;
  }
  r->c->count++;
  return var != 0;
}

static bool read_constraint(reader *r, const char *word) {
  const bool first = r->c->count == 0;
  for (; word[0] == '+'; word = next_word(r)) {
    if (first ? !read_term(r, word) : next_word(r)[0] == '\0') {
      return false;
    }
  }
  int64_t bound = 0;
  const bool equal = first && strcmp(word, "=") == 0;
  const bool upper = equal || strcmp(word, "<=") == 0;
  if ((!upper && (first || strcmp(word, ">=") != 0)) ||
      !parse_number(next_word(r), INT64_MAX, &bound)) {
    return false;
  }
  r->c->bound = first ? bound : r->c->bound;
  r->c->lower = upper && !equal ? r->c->lower : bound;
  return upper || bound > 0;
}

static bool read_line(reader *r, char *line) {
  const char *word = strtok_r(line, " \t\r\n", &r->rest);
  if (word == NULL || word[0] == '*') {
    return word == NULL || strcmp(next_word(r), "check") != 0 || read_setting(r);
  }
  return strcmp(word, "soft:") == 0 ||
         read_constraint(r, strcmp(word, "[1]") == 0 ? next_word(r) : word);
}

static bool suits_encoder(const checker *check, const check_case *c) {
  const uint32_t abilities =
      (c->lower > 0 ? PBE_CAN_RANGE : 0U) | (c->conditional ? PBE_CAN_CONDITION : 0U) |
      (c->grouped ? PBE_CAN_GROUP : 0U) | (c->tightening_count > 0 ? CAN_TIGHTEN : 0U);
  return (abilities & ~check->abilities) == 0 && (check->encoder->kinds & case_kind(c)) != 0 &&
         (c->lower == 0 || c->tightening_count == 0) &&
         (c->aspect != ASPECT_DERIVE || !case_is_scrambled(c)) &&
         (c->aspect != ASPECT_ESTIMATE || check->encoder->estimate != NULL);
}

int replay_load(const checker *check, const char *file) {
  FILE *in = fopen(file, "r");
  if (in == NULL) {
    return cli_system_error(file, "open");
  }
  reader r = {.check = check, .c = &check->shared->current};
  memset(r.c, 0, sizeof *r.c);
  memcpy(r.c->options, check->options, sizeof check->options);
  char *line = NULL;
  size_t capacity = 0;
  int code = CLI_OK;
  for (size_t number = 1; code == CLI_OK && getline(&line, &capacity, in) >= 0; number++) {
    if (!read_line(&r, line)) {
      code = cli_error("%s:%zu:1: not a line that `pbenc check` saves for %s", file, number,
                       check->name);
    }
  }
  code = code == CLI_OK && ferror(in) ? cli_system_error(file, "read") : code;
  free(line);
  fclose(in);
  if (code == CLI_OK && !case_normalise(r.c)) {
    return cli_error("%s: no constraint in normal form; it needs two terms or more, and "
                     "0 < weight <= bound < sum",
                     file);
  }
  if (code == CLI_OK && !suits_encoder(check, r.c)) {
    return cli_error("%s: the case needs a kind or an ability that %s does not claim", file,
                     check->name);
  }
  return code;
}
