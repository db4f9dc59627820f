/* The text is printed from the JSON object, so that both hold the same facts. */
#include "check/report_finding.h"

#include "cli/help.h"
#include "cli/json.h"

enum { INDENT = 15, SHOWN_VALUES = 32 };

static json_t *text_or_null(const char *text) {
  return cli_json_text(text != NULL && text[0] != '\0' ? text : NULL);
}

json_t *finding_json(const section_result *s) {
  static const char *const members[] = {
      "assignment", "clause_count", "clauses", "propagation_count", "propagations",
      "auxiliary",  "blamed",       "blame",   "meanings"};
  const finding *f = &s->finding;
  json_t *object =
      json_pack("{s:s, s:s, s:o, s:o, s:o, s:s, s:o, s:o, s:o, s:o}", "section", s->name, "fault",
                fault_name(f->verdict.fault), "constraint", text_or_null(f->constraint), "options",
                text_or_null(f->options), "explanation", cli_json_text(f->verdict.explanation),
                "hint", fault_hint(f->verdict.fault), "file", cli_json_text(s->file), "replay",
                cli_json_text(s->replay), "encode", cli_json_text(s->encode), "encode_note",
                cli_json_text(s->encode_note));
  json_t *evidence = json_loads(s->evidence, 0, NULL);
  for (size_t i = 0; i < sizeof members / sizeof *members; i++) {
    json_t *value = json_object_get(evidence, members[i]);
    json_object_set(object, members[i], value != NULL ? value : json_null());
  }
  json_decref(evidence);
  return object;
}

static const char *text_of(const json_t *object, const char *key) {
  return json_string_value(json_object_get(object, key));
}

static size_t number_of(const json_t *object, const char *key) {
  return (size_t)json_integer_value(json_object_get(object, key));
}

static void print_field(const char *label, const char *text) {
  if (text != NULL && text[0] != '\0') {
    cli_print_wrapped(text, printf("  %-12s ", label), INDENT);
  }
}

/* Not wrapped, so that it can be copied. */
static void print_line(const char *label, const char *text) {
  if (text != NULL) {
    printf("  %-12s %s\n", label, text);
  }
}

/* Of many variables it names those with the rarer value, and all conditions. */
static void print_values(const char *label, json_t *values) {
  const size_t count = json_object_size(values);
  const char *name = NULL;
  json_t *value = NULL;
  size_t ones = 0;
  json_object_foreach(values, name, value) { ones += json_is_true(value); }
  const bool rare = 2 * ones <= count;
  const char *text = "";
  size_t shown = 0;
  size_t left_out[2] = {0};
  json_object_foreach(values, name, value) {
    const bool one = json_is_true(value);
    if (count <= SHOWN_VALUES || name[0] == 'c' || (one == rare && shown < SHOWN_VALUES)) {
      text = arena_format("%s%s%s=%d", text, shown++ > 0 ? " " : "", name, one);
    } else {
      left_out[one]++;
    }
  }
  for (int one = 1; one >= 0; one--) {
    if (left_out[one] > 0) {
      text = arena_format("%s%s%zu %sare %d", text, text[0] != '\0' ? "; " : "", left_out[one],
                          text[0] != '\0' ? "others " : "", one);
    }
  }
  print_field(label, text);
}

static bool is_blamed(const json_t *object, size_t number) {
  size_t i = 0;
  json_t *blamed = NULL;
  json_array_foreach(json_object_get(object, "blamed"), i, blamed) {
    if ((size_t)json_integer_value(blamed) == number) {
      return true;
    }
  }
  return false;
}

static void print_clauses(const json_t *object) {
  const json_t *clauses = json_object_get(object, "clauses");
  const size_t count = number_of(object, "clause_count");
  if (json_is_array(clauses)) {
    print_line("clauses", arena_format("%zu in all%s", count,
                                       json_array_size(clauses) < count ? ", among them" : ""));
  }
  size_t i = 0;
  json_t *clause = NULL;
  json_array_foreach(clauses, i, clause) {
    const size_t number = number_of(clause, "number");
    const char *source = text_of(clause, "source");
    const int column =
        printf("%*s%s%zu: ", INDENT - 2, "", is_blamed(object, number) ? "* " : "  ", number);
    cli_print_wrapped(arena_format("%s%s", text_of(clause, "text"),
                                   source != NULL ? arena_format(" (from %s)", source) : ""),
                      column, column);
  }
}

static void print_propagations(const json_t *object) {
  const json_t *steps = json_object_get(object, "propagations");
  const size_t earlier = number_of(object, "propagation_count") - json_array_size(steps);
  const char *text = earlier > 0 ? arena_format("%zu earlier steps", earlier) : "";
  size_t i = 0;
  json_t *step = NULL;
  json_array_foreach(steps, i, step) {
    text = arena_format("%s%s%s by clause %zu", text, text[0] != '\0' ? ", " : "",
                        text_of(step, "literal"), number_of(step, "clause"));
  }
  print_field("propagated", text);
}

static void print_meanings(const json_t *object) {
  size_t i = 0;
  json_t *line = NULL;
  json_array_foreach(json_object_get(object, "meanings"), i, line) {
    cli_print_wrapped(json_string_value(line), printf("  %-12s ", i == 0 ? "meanings" : ""),
                      INDENT + 2);
  }
}

void finding_print(const section_result *s) {
  const finding *f = &s->finding;
  json_t *object = finding_json(s);
  printf("\nFinding in %s: %s\n", s->name, fault_name(f->verdict.fault));
  print_field("constraint", f->constraint);
  print_field("options", f->options);
  print_field("what", f->verdict.explanation);
  print_values("assignment", json_object_get(object, "assignment"));
  print_clauses(object);
  print_meanings(object);
  print_propagations(object);
  print_values("auxiliary", json_object_get(object, "auxiliary"));
  print_field("blame", text_of(object, "blame"));
  print_field("hint", fault_hint(f->verdict.fault));
  print_line("file", s->file);
  print_line("replay", s->replay);
  print_line("encode", s->encode);
  print_field("note", s->encode_note);
  json_decref(object);
}
