/* Brings a case into normal form, and prints it. */
#include "check/case.h"

#include "cli/memory.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

enum { SHOWN_TERMS = 16 };

const char *case_aspect_name(case_aspect aspect) {
  static const char *const names[ASPECT_COUNT] = {"meaning", "estimate", "repeat",
                                                  "stop",    "size",     "derive"};
  return names[aspect];
}

check_case *case_create(void) { return cli_alloc(1, sizeof(check_case)); }

void case_copy(check_case *to, const check_case *from) {
  memmove(to, from, offsetof(check_case, terms) + from->count * sizeof *from->terms);
}

static int by_weight(const void *a, const void *b) {
  const case_term *x = a;
  const case_term *y = b;
  if (x->weight != y->weight) {
    return x->weight < y->weight ? -1 : 1;
  }
  return abs(x->lit) - abs(y->lit);
}

/* Closes the gaps that dropped terms leave among variables and groups. */
static void renumber(check_case *c) {
  size_t limit = 1;
  for (size_t i = 0; i < c->count; i++) {
    const size_t var = (size_t)abs(c->terms[i].lit);
    const size_t larger = var > c->terms[i].group ? var : c->terms[i].group;
    limit = larger >= limit ? larger + 1 : limit;
  }
  struct {
    pbe_lit var;
    uint32_t group;
  } *rank = cli_alloc(limit, sizeof *rank);
  for (size_t i = 0; i < c->count; i++) {
    rank[abs(c->terms[i].lit)].var = 1;
    rank[c->terms[i].group].group = 1;
  }
  for (size_t i = 1; i < limit; i++) {
    rank[i].var += rank[i - 1].var;
    rank[i].group += rank[i - 1].group;
  }
  for (case_term *t = c->terms; t < c->terms + c->count; t++) {
    t->lit = t->lit < 0 ? -rank[-t->lit].var : rank[t->lit].var;
    t->group = c->grouped ? rank[t->group].group - 1 : 0;
  }
  free(rank);
}

static void divide(check_case *c) {
  int64_t divisor = c->terms[0].weight;
  for (size_t i = 1; i < c->count; i++) {
    int64_t rest = c->terms[i].weight;
    while (rest != 0) {
      const int64_t next = divisor % rest;
      divisor = rest;
      rest = next;
    }
  }
  for (size_t i = 0; i < c->count; i++) {
    c->terms[i].weight /= divisor;
  }
  for (size_t i = 0; i < c->tightening_count; i++) {
    c->tightenings[i].bound /= divisor;
  }
  c->bound /= divisor;
  c->lower = (c->lower + divisor - 1) / divisor;
}

static bool is_in_range(const check_case *c) {
  int64_t sum = 0;
  for (size_t i = 0; i < c->count; i++) {
    const int64_t weight = c->terms[i].weight;
    if (weight <= 0 || weight > c->bound || weight >= PBE_SUM_LIMIT - sum) {
      return false;
    }
    sum += weight;
  }
  for (size_t i = 0; i < c->tightening_count; i++) {
    if (c->tightenings[i].bound < 0 || c->tightenings[i].bound > c->bound) {
      return false;
    }
  }
  return c->count >= 2 && c->lower >= 0 && c->lower <= c->bound && c->bound < sum;
}

bool case_normalise(check_case *c) {
  if (!is_in_range(c)) {
    return false;
  }
  renumber(c);
  const bool scrambled = case_is_scrambled(c);
  qsort(c->terms, c->count, sizeof *c->terms, by_weight);
  if (!scrambled) {
    case_unscramble(c);
  }
  divide(c);
  return c->lower <= c->bound;
}

void case_saturate(check_case *c) {
  int64_t excess = -c->bound;
  for (size_t i = 0; i < c->count; i++) {
    excess += c->terms[i].weight;
  }
  for (size_t i = 0; c->lower == 0 && c->tightening_count == 0 && i < c->count; i++) {
    if (c->terms[i].weight > excess) {
      c->bound -= c->terms[i].weight - excess;
      c->terms[i].weight = excess;
    }
  }
}

pbe_kind case_kind(const check_case *c) {
  if (c->terms[c->count - 1].weight > 1) {
    return PBE_KIND_PB;
  }
  return c->bound == 1 ? PBE_KIND_AMO : PBE_KIND_CARDINALITY;
}

int64_t case_true_sum(const check_case *c) {
  int64_t sum = 0;
  for (size_t i = 0; i < c->count; i++) {
    sum += c->terms[i].on ? c->terms[i].weight : 0;
  }
  return sum;
}

size_t case_group_count(const check_case *c) {
  size_t count = 0;
  for (size_t i = 0; c->grouped && i < c->count; i++) {
    count = c->terms[i].group >= count ? (size_t)c->terms[i].group + 1 : count;
  }
  return count;
}

bool case_is_scrambled(const check_case *c) {
  for (size_t i = 0; i < c->count; i++) {
    if (c->terms[i].lit != (pbe_lit)i + 1) {
      return true;
    }
  }
  return false;
}

void case_unscramble(check_case *c) {
  for (size_t i = 0; i < c->count; i++) {
    c->terms[i].lit = (pbe_lit)i + 1;
  }
}

void case_print_literal(FILE *out, pbe_lit lit) {
  fprintf(out, "%sx%d", lit < 0 ? "~" : "", abs(lit));
}

static void print_groups(FILE *out, const check_case *c) {
  for (size_t group = 0; group < case_group_count(c) && c->count <= SHOWN_TERMS; group++) {
    const char *separator = group == 0 ? ", groups {" : " {";
    for (size_t i = 0; i < c->count; i++) {
      if (c->terms[i].group == group) {
        fputs(separator, out);
        case_print_literal(out, c->terms[i].lit);
        separator = " ";
      }
    }
    fputc('}', out);
  }
  if (c->grouped && c->count > SHOWN_TERMS) {
    fprintf(out, ", in %zu groups", case_group_count(c));
  }
}

void case_print_constraint(FILE *out, const check_case *c) {
  if (c->lower > 0) {
    fprintf(out, "%" PRId64 " <= ", c->lower);
  }
  for (size_t i = 0; i < c->count; i++) {
    if (c->count > SHOWN_TERMS && i == 3) {
      fprintf(out, " + ... (%zu terms in all) ...", c->count);
      i = c->count - 1;
    }
    fputs(i > 0 ? " + " : "", out);
    if (c->terms[i].weight != 1) {
      fprintf(out, "%" PRId64 " ", c->terms[i].weight);
    }
    case_print_literal(out, c->terms[i].lit);
  }
  fprintf(out, " <= %" PRId64, c->bound);
  print_groups(out, c);
}

void case_print_true_inputs(FILE *out, const check_case *c) {
  size_t seen = 0;
  for (size_t i = 0; i < c->count; i++) {
    if (c->terms[i].on && ++seen <= SHOWN_TERMS) {
      fputs(seen > 1 ? ", " : "", out);
      case_print_literal(out, c->terms[i].lit);
    }
  }
  if (seen > SHOWN_TERMS) {
    fprintf(out, " and %zu more", seen - SHOWN_TERMS);
  }
  fputs(seen == 0 ? "no input true" : " true", out);
}

/* Of all terms with their weights, or of one group's literals. */
static void write_sum(FILE *out, const check_case *c, const size_t *group) {
  for (const case_term *t = c->terms; t < c->terms + c->count; t++) {
    if (group == NULL || t->group == *group) {
      fprintf(out, "+%" PRId64 " ", group == NULL ? t->weight : 1);
      case_print_literal(out, t->lit);
      fputc(' ', out);
    }
  }
}

char *case_to_opb(const check_case *c) {
  char *text = NULL;
  size_t size = 0;
  FILE *out = cli_checked(open_memstream(&text, &size));
  const char *cost = c->conditional ? "[1] " : "";
  fprintf(out, "%s%s", c->conditional ? "soft: ;\n" : "", cost);
  write_sum(out, c, NULL);
  fprintf(out, "%s %" PRId64 " ;\n", c->lower == c->bound ? "=" : "<=", c->bound);
  if (c->lower > 0 && c->lower < c->bound) {
    fputs(cost, out);
    write_sum(out, c, NULL);
    fprintf(out, ">= %" PRId64 " ;\n", c->lower);
  }
  for (size_t group = 0, groups = case_group_count(c); group < groups; group++) {
    write_sum(out, c, &group);
    fputs("<= 1 ;\n", out);
  }
  fclose(out);
  return cli_checked(text);
}
