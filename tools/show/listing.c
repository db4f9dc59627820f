#include "show/listing.h"

#include <inttypes.h>
#include <string.h>

static void print_field(const char *name, const char *value) { printf("%-12s %s\n", name, value); }

static const char *counted(uint64_t count, const char *noun) {
  return arena_format("%" PRIu64 " %s%s", count, noun, count == 1 ? "" : "s");
}

static void print_omitted(uint64_t count, uint64_t max_lines) {
  if (count > max_lines) {
    printf("  ... and %" PRIu64 " more; --all prints them\n", count - max_lines);
  }
}

static void print_variables(const part *p, uint64_t max_lines) {
  uint64_t count = 0;
  for (pbe_lit var = 1; var <= p->cnf->last_var; var++) {
    if (!words_is_auxiliary(p->words, var) || count++ >= max_lines) {
      continue;
    }
    const char *meaning = words_meaning(p->words, var);
    const texts definitions = words_definitions(p->words);
    for (size_t i = 0; i < definitions.size; i++) {
      printf("  %s\n", definitions.data[i]);
    }
    printf("  %s: %s\n", words_literal(p->words, var), meaning != NULL ? meaning : "not stated");
  }
  print_omitted(count, max_lines);
}

static void print_clauses(const part *p, uint64_t max_lines) {
  const pbe_lit *clause = p->cnf->lits;
  for (uint64_t i = 0; i < p->cnf->clauses && i < max_lines; i++) {
    printf("  %s\n", words_implication(p->words, clause));
    while (*clause++ != 0) {
    }
  }
  print_omitted(p->cnf->clauses, max_lines);
}

static void print_encoding(const part *p, uint64_t max_lines) {
  const uint64_t variables =
      (uint64_t)p->cnf->last_var - p->step.count - (p->cnf->condition != PBE_TRUE);
  const size_t unexplained = part_count_unexplained(p);
  print_field("encoder", p->setup);
  if (p->helpers.size > 0) {
    print_field("note", arena_format("it has handed work on to %s, whose meanings are not shown",
                                     texts_join(&p->helpers, " and ")));
  } else if (unexplained > 0) {
    print_field("note", arena_format("it states no meaning for %s; call pbe_means for each, as "
                                     "docs/meanings.md explains",
                                     counted(unexplained, "variable")));
  }
  printf("\n%s\n", counted(variables, "new variable"));
  if (unexplained < variables) {
    print_variables(p, max_lines);
  }
  printf("\n%s\n", counted(p->cnf->clauses, "clause"));
  print_clauses(p, max_lines);
}

/* The negations of the terms' literals, under the part's condition. */
static const char *negations(const typed_constraint *typed, const pbe_step *step, size_t first,
                             size_t count, const char *separator) {
  texts lits = {0};
  for (size_t i = first; i < first + count; i++) {
    CLI_PUSH(lits, typed_literal(typed, -step->terms[i].lit));
  }
  const char *text = count == 0 ? "false" : texts_join(&lits, separator);
  return step->condition == PBE_TRUE
             ? text
             : arena_format("%s -> %s", typed_literal(typed, step->condition), text);
}

static void print_part(const typed_constraint *typed, const part *p, uint64_t max_lines) {
  const pbe_step *step = &p->step;
  if (step->forced > 0) {
    print_field("forced", negations(typed, step, step->count, step->forced, " & "));
  }
  if (p->form != NULL && strcmp(p->form, typed_text(typed)) != 0) {
    print_field("normal form", p->form);
  }
  if (p->is_split) {
    print_field("host", "splits the range into two halves");
  } else if (p->probe != NULL) {
    print_encoding(p, max_lines);
  } else if (step->count > 0 || step->upper < 0) {
    print_field("encoder", step->count > 0 ? "none: it is a clause" : "none: it never holds");
    print_field("clause", negations(typed, step, 0, step->count, " | "));
  } else {
    print_field("encoder",
                step->forced > 0 ? "none: nothing else is left" : "none: it always holds");
  }
}

void listing_print(const typed_constraint *typed, const parts *all, uint64_t max_lines) {
  print_field("constraint", typed_text(typed));
  for (size_t i = 0; i < all->size; i++) {
    const part *p = &all->data[i];
    if (all->size > 1 && !(i == 0 && p->is_split)) {
      /* A step's first note says how it came to be, if it is not the whole constraint. */
      const int length = (int)strcspn(p->step.note, ";");
      printf("\n-- %.*s --\n", length > 0 ? length : INT32_MAX, length > 0 ? p->step.note : "part");
    }
    print_part(typed, p, max_lines);
  }
}
