/*   constraint = side relation side [relation side] [";"]
 *   side       = {sign} term {sign {sign} term}
 *   term       = number | [number ["*"]] ["~"] name                                              */
#include "show/typed.h"

#include <ctype.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#define TOO_LARGE "a number here does not fit 64 bits"

typedef struct parser {
  const char *at;
  const char *error; /* the first; `at` then stays at its place */
  typed_constraint *typed;
} parser;

typedef struct side {
  const char *start;
  size_t first_term;
  size_t end_term;
  int64_t constant;
} side;

static bool fail(parser *p, const char *at, const char *error) {
  p->at = at;
  p->error = error;
  return false;
}

static bool expected(parser *p, const char *what) {
  const size_t length = text_character_length(p->at);
  const char *found = text_printable(arena_format("%.*s", length > 0 ? (int)length : 1, p->at));
  return fail(p, p->at,
              *p->at == '\0' ? arena_format("expected %s, but the constraint ends here", what)
                             : arena_format("expected %s, found '%s'", what, found));
}

static void advance(parser *p, size_t length) {
  p->at += length;
  p->at += strspn(p->at, " \t\r\n");
}

static bool take(parser *p, const char *token) {
  const bool found = strncmp(p->at, token, strlen(token)) == 0;
  advance(p, found ? strlen(token) : 0);
  return found;
}

static bool take_relation(parser *p, pbe_relation *relation) {
  static const struct {
    const char *token;
    pbe_relation relation;
  } relations[] = {{"<=", PBE_LE}, {"≤", PBE_LE},  {">=", PBE_GE}, {"≥", PBE_GE}, {"==", PBE_EQ},
                   {"=", PBE_EQ},  {"!=", PBE_NE}, {"≠", PBE_NE},  {"<", PBE_LT}, {">", PBE_GT}};
  for (size_t i = 0; i < sizeof relations / sizeof *relations; i++) {
    if (take(p, relations[i].token)) {
      *relation = relations[i].relation;
      return true;
    }
  }
  return false;
}

/* 1 or -1, or 0 if there is none. */
static int64_t take_signs(parser *p) {
  for (int64_t sign = 0;;) {
    const int64_t next = take(p, "+") ? 1 : take(p, "-") || take(p, "−") ? -1 : 0;
    if (next == 0) {
      return sign;
    }
    sign = sign == 0 ? next : sign * next;
  }
}

static bool parse_number(parser *p, int64_t *number) {
  const char *end = p->at;
  for (*number = 0; isdigit((unsigned char)*end); end++) {
    if (__builtin_mul_overflow(*number, 10, number) ||
        __builtin_add_overflow(*number, *end - '0', number)) {
      return fail(p, p->at, TOO_LARGE);
    }
  }
  if (*end == '.' || *end == '/') {
    return fail(p, p->at, "weights and bounds must be whole numbers");
  }
  advance(p, (size_t)(end - p->at));
  return true;
}

static bool at_literal(const parser *p) {
  return isalpha((unsigned char)*p->at) || *p->at == '~' || strncmp(p->at, "¬", strlen("¬")) == 0;
}

static bool parse_literal(parser *p, pbe_lit *lit) {
  const bool negated = take(p, "~") || take(p, "¬");
  if (!isalpha((unsigned char)*p->at)) {
    return expected(p, "a variable");
  }
  size_t length = 1;
  while (isalnum((unsigned char)p->at[length]) || p->at[length] == '_') {
    length++;
  }
  const char *name = arena_format("%.*s", (int)length, p->at);
  if (text_has_word("true false", name)) {
    return fail(p, p->at, arena_format("'%s' cannot be the name of a variable", name));
  }
  const pbe_lit var = (pbe_lit)texts_intern(&p->typed->names, name) + 1;
  *lit = negated ? -var : var;
  advance(p, length);
  return true;
}

static bool parse_term(parser *p, int64_t sign, side *s) {
  const char *start = p->at;
  pbe_term term = {1, 0};
  if (isdigit((unsigned char)*p->at)) {
    if (!parse_number(p, &term.weight)) {
      return false;
    }
    if (!take(p, "*") && !at_literal(p)) {
      return !__builtin_add_overflow(s->constant, sign * term.weight, &s->constant) ||
             fail(p, start, TOO_LARGE);
    }
  } else if (!at_literal(p)) {
    return expected(p, "a number or a variable");
  }
  if (!parse_literal(p, &term.lit)) {
    return false;
  }
  term.weight *= sign;
  CLI_PUSH(p->typed->terms, term);
  return (!at_literal(p) && *p->at != '*') ||
         fail(p, p->at, "a term is a weight and then one variable; is a '+' missing?");
}

static bool parse_side(parser *p, side *s) {
  *s = (side){.start = p->at, .first_term = p->typed->terms.size};
  int64_t sign = take_signs(p);
  do {
    if (!parse_term(p, sign == 0 ? 1 : sign, s)) {
      return false;
    }
    sign = take_signs(p);
  } while (sign != 0);
  s->end_term = p->typed->terms.size;
  return true;
}

/* The bound that the side `limit` puts on the terms of `sum`, moved by `strict`. */
static bool bound_from(parser *p, const side *limit, const side *sum, int64_t strict,
                       int64_t *bound) {
  return (!__builtin_sub_overflow(limit->constant, sum->constant, bound) &&
          !__builtin_add_overflow(*bound, strict, bound)) ||
         fail(p, limit->start, TOO_LARGE);
}

static bool has_terms(const side *s) { return s->end_term > s->first_term; }

static bool make_comparison(parser *p, const side sides[2], pbe_relation relation) {
  static const pbe_relation mirrored[] = {PBE_GE, PBE_LE, PBE_EQ, PBE_GT, PBE_LT, PBE_NE};
  if (!has_terms(&sides[0])) {
    p->typed->relation = mirrored[relation];
    return bound_from(p, &sides[0], &sides[1], 0, &p->typed->bound);
  }
  for (size_t i = sides[1].first_term; i < p->typed->terms.size; i++) {
    p->typed->terms.data[i].weight *= -1;
  }
  p->typed->relation = relation;
  return bound_from(p, &sides[1], &sides[0], 0, &p->typed->bound);
}

static bool is_less(pbe_relation relation) { return relation == PBE_LE || relation == PBE_LT; }
static bool is_greater(pbe_relation relation) { return relation == PBE_GE || relation == PBE_GT; }
static bool is_strict(pbe_relation relation) { return relation == PBE_LT || relation == PBE_GT; }

static bool make_range(parser *p, const side sides[3], const pbe_relation relations[2]) {
  const bool ascends = is_less(relations[0]) && is_less(relations[1]);
  if (!ascends && !(is_greater(relations[0]) && is_greater(relations[1]))) {
    return fail(p, sides[0].start, "a range needs two relations that point the same way");
  }
  if (has_terms(&sides[0]) || has_terms(&sides[2])) {
    return fail(p, sides[has_terms(&sides[0]) ? 0 : 2].start, "a range's bounds must be numbers");
  }
  typed_constraint *typed = p->typed;
  typed->is_range = true;
  return bound_from(p, &sides[ascends ? 0 : 2], &sides[1], is_strict(relations[!ascends]),
                    &typed->lower) &&
         bound_from(p, &sides[ascends ? 2 : 0], &sides[1], -is_strict(relations[ascends]),
                    &typed->bound);
}

static bool parse_constraint(parser *p) {
  side sides[3];
  pbe_relation relations[2];
  size_t count = 0;
  advance(p, 0);
  do {
    if (!parse_side(p, &sides[count++])) {
      return false;
    }
  } while (count < 3 && take_relation(p, &relations[count - 1]));
  if (count == 1) {
    return expected(p, "'+', '-' or a relation such as '<='");
  }
  take(p, ";");
  if (*p->at != '\0') {
    return expected(p, "the end of the constraint");
  }
  return count == 2 ? make_comparison(p, sides, relations[0]) : make_range(p, sides, relations);
}

int typed_parse(const char *text, typed_constraint *typed) {
  *typed = (typed_constraint){0};
  char *line = arena_copy(text);
  for (char *blank = line; (blank = strpbrk(blank, "\t\r\n")) != NULL;) {
    *blank = ' '; /* so that the mark stands under its place */
  }
  parser p = {.at = line, .typed = typed};
  if (parse_constraint(&p)) {
    return CLI_OK;
  }
  const size_t before = text_width(arena_format("%.*s", (int)(p.at - line), line));
  cli_error("pbenc: column %zu of the constraint: %s", before + 1, p.error);
  if (strlen(line) <= 200) {
    cli_note("  %s\n  %*s^", text_printable(line), (int)before, "");
  }
  return CLI_ERROR;
}

const char *typed_literal(const typed_constraint *typed, pbe_lit lit) {
  const size_t var = (size_t)abs(lit);
  const char *name = var <= typed->names.size ? typed->names.data[var - 1]
                                              : arena_format("_%zu", var - typed->names.size);
  return lit < 0 ? arena_format("~%s", name) : name;
}

const char *typed_text(const typed_constraint *typed) {
  static const char *const relations[] = {"<=", ">=", "=", "<", ">", "!="};
  texts pieces = {0};
  CLI_PUSH(pieces, typed->is_range ? arena_format("%" PRId64 " <= ", typed->lower) : "");
  for (size_t i = 0; i < typed->terms.size; i++) {
    const pbe_term term = typed->terms.data[i];
    const int64_t size = llabs(term.weight);
    CLI_PUSH(pieces, term.weight < 0 ? (i == 0 ? "-" : " - ") : (i == 0 ? "" : " + "));
    CLI_PUSH(pieces, size == 1 ? "" : arena_format("%" PRId64 " ", size));
    CLI_PUSH(pieces, typed_literal(typed, term.lit));
  }
  return arena_format("%s%s %s %" PRId64, texts_join(&pieces, ""),
                      typed->terms.size == 0 ? "0" : "", relations[typed->relation], typed->bound);
}
