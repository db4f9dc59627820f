/*   any        = all {"or" all}
 *   all        = factor {"and" factor}
 *   factor     = {"not"} ("(" any ")" | comparison)
 *   comparison = operand [relation operand]
 *
 * A condition becomes a chain of comparisons, each of which names the next one for either
 * outcome, so that matching is a short loop. Only brackets make the parser recurse. */
#include "select/condition.h"

#include <string.h>

enum { LESS = 1, EQUAL = 2, GREATER = 4 };
enum { CONSTANT = -1 };

typedef struct operand {
  int32_t feature; /* or CONSTANT */
  int64_t constant;
} operand;

typedef struct branch {
  const pbe_condition *target; /* NULL if `verdict` is the answer */
  bool verdict;
  struct branch *next_open;
} branch;

struct pbe_condition {
  operand left;
  operand right;
  unsigned orders; /* those of LESS, EQUAL and GREATER in which it holds */
  branch on[2];
};

typedef struct branch_list {
  branch *first;
  branch *last;
} branch_list;

/* A part of a condition, with the branches that leave it when it fails and when it holds. */
typedef struct fragment {
  const pbe_condition *entry;
  branch_list exits[2];
} fragment;

typedef struct parser {
  pbe_context *context;
  pbe_arena *arena;
  pbe_word token; /* empty at the end */
  pbe_word rest;
  int32_t depth;
  bool asks_line;
} parser;

static const struct {
  const char *name;
  unsigned orders;
} relations[] = {{"==", EQUAL},  {"=", EQUAL},         {"!=", LESS | GREATER}, {"<", LESS},
                 {">", GREATER}, {"<=", LESS | EQUAL}, {">=", GREATER | EQUAL}};

#define SIGNS "<>=!&|"

static void advance(parser *p) {
  const pbe_word rest = pbe_word_trim(p->rest);
  size_t length = pbe_word_until(rest, " \t()" SIGNS);
  if (length == 0) {
    while (length < rest.size && strchr(SIGNS, rest.text[length]) != NULL) {
      length++;
    }
    length += length == 0 && rest.size > 0;
  }
  p->token = pbe_word_slice(rest, 0, length);
  p->rest = pbe_word_slice(rest, length, rest.size);
}

static bool accept(parser *p, const char *text) {
  const bool found = pbe_word_is(p->token, text);
  if (found) {
    advance(p);
  }
  return found;
}

static pbe_status expected(const parser *p, const char *what) {
  return p->token.size == 0
             ? PBE_FAIL_AT(p->context, p->token, "expected %s at the end of the line", what)
             : PBE_FAIL_AT(p->context, p->token, "expected %s, not '%.*s'", what,
                           PBE_SHOW(p->token));
}

static bool at_operand(const parser *p) {
  return p->token.size > 0 && strchr("()" SIGNS, p->token.text[0]) == NULL &&
         !pbe_word_is(p->token, "and") && !pbe_word_is(p->token, "or");
}

static pbe_status read_operand(parser *p, pbe_word word, operand *result) {
  *result = (operand){.feature = CONSTANT};
  bool on = false;
  if (pbe_parse_switch(word, &on)) {
    result->constant = on;
    return PBE_OK;
  }
  if (strchr("+-.0123456789", word.text[0]) != NULL) {
    return pbe_read_number(p->context, word, INT64_MIN, INT64_MAX, &result->constant);
  }
  size_t index = 0;
  PBE_TRY(pbe_read_name(p->context, word, "feature", PBE_ALL_NAMES(pbe_feature_names), &index));
  result->feature = (int32_t)index;
  p->asks_line |= index == PBE_FEATURE_LINE;
  return PBE_OK;
}

static pbe_status read_kind_test(const parser *p, pbe_word at, pbe_word kind, pbe_condition *test) {
  static const pbe_kind kinds[] = {PBE_KIND_AMO, PBE_KIND_CARDINALITY, PBE_KIND_PB};
  const char *const names[] = {pbe_kind_name(kinds[0]), pbe_kind_name(kinds[1]),
                               pbe_kind_name(kinds[2])};
  if (kind.size == 0 || (test->orders != EQUAL && test->orders != (LESS | GREATER))) {
    return PBE_FAIL_AT(p->context, at, "compare 'kind' by == or != with amo, cardinality or pb");
  }
  size_t index = 0;
  PBE_TRY(pbe_read_name(p->context, kind, "kind", PBE_ALL_NAMES(names), &index));
  test->left = (operand){.feature = PBE_FEATURE_KIND};
  test->right = (operand){.feature = CONSTANT, .constant = kinds[index]};
  return PBE_OK;
}

/* Without a relation and `right`, the test is left != 0. */
static pbe_status parse_relation(parser *p, pbe_condition *test, pbe_word *right) {
  test->orders = LESS | GREATER;
  test->right = (operand){.feature = CONSTANT};
  const size_t index = pbe_names_find(PBE_ALL_NAMES(relations), p->token);
  if (index == PBE_ALL_NAMES(relations).count) {
    const bool garbled = p->token.size > 0 && strchr("<>=!", p->token.text[0]) != NULL;
    return garbled ? expected(p, "==, !=, <, <=, > or >=") : PBE_OK;
  }
  test->orders = relations[index].orders;
  advance(p);
  if (!at_operand(p)) {
    return expected(p, "a value");
  }
  *right = p->token;
  advance(p);
  return PBE_OK;
}

static pbe_status parse_comparison(parser *p, pbe_condition *test) {
  if (!at_operand(p)) {
    return expected(p, "a feature, 'not' or '('");
  }
  const pbe_word left = p->token;
  pbe_word right = {.text = ""};
  advance(p);
  PBE_TRY(parse_relation(p, test, &right));
  if (pbe_word_is(left, "kind")) {
    return read_kind_test(p, left, right, test);
  }
  if (pbe_word_is(right, "kind")) {
    return read_kind_test(p, right, left, test);
  }
  PBE_TRY(read_operand(p, left, &test->left));
  return right.size == 0 ? PBE_OK : read_operand(p, right, &test->right);
}

static pbe_status parse_test(parser *p, fragment *result) {
  pbe_condition *test = pbe_arena_alloc(p->arena, sizeof *test);
  if (test == NULL) {
    return pbe_no_memory(p->context);
  }
  *result = (fragment){test, {{&test->on[0], &test->on[0]}, {&test->on[1], &test->on[1]}}};
  return parse_comparison(p, test);
}

static pbe_status parse_chain(parser *p, bool conjunction, fragment *result);

static pbe_status parse_brackets(parser *p, fragment *result) {
  if (++p->depth > PBE_MAX_NESTING) {
    return PBE_FAIL_AT(p->context, p->token, "brackets nest more than %d deep", PBE_MAX_NESTING);
  }
  advance(p);
  PBE_TRY(parse_chain(p, false, result));
  p->depth--;
  return accept(p, ")") ? PBE_OK : expected(p, "'and', 'or' or ')'");
}

static pbe_status parse_factor(parser *p, fragment *result) {
  bool negated = false;
  while (accept(p, "not")) {
    negated = !negated;
  }
  PBE_TRY(pbe_word_is(p->token, "(") ? parse_brackets(p, result) : parse_test(p, result));
  if (negated) {
    *result = (fragment){result->entry, {result->exits[1], result->exits[0]}};
  }
  return PBE_OK;
}

static void lead_to(branch_list exits, const pbe_condition *target, bool verdict) {
  for (branch *open = exits.first; open != NULL; open = open->next_open) {
    open->target = target;
    open->verdict = verdict;
  }
}

static pbe_status parse_link(parser *p, bool conjunction, fragment *result) {
  return conjunction ? parse_factor(p, result) : parse_chain(p, true, result);
}

/* `and` goes on to the next link where one holds, `or` where one fails. */
static pbe_status parse_chain(parser *p, bool conjunction, fragment *result) {
  PBE_TRY(parse_link(p, conjunction, result));
  while (accept(p, conjunction ? "and" : "or")) {
    fragment next;
    PBE_TRY(parse_link(p, conjunction, &next));
    lead_to(result->exits[conjunction], next.entry, false);
    result->exits[conjunction] = next.exits[conjunction];
    branch_list *decided = &result->exits[!conjunction];
    decided->last->next_open = next.exits[!conjunction].first;
    decided->last = next.exits[!conjunction].last;
  }
  return PBE_OK;
}

pbe_status pbe_condition_parse(pbe_context *context, pbe_arena *arena, pbe_word text,
                               const pbe_condition **condition, bool *asks_line) {
  parser p = {.context = context, .arena = arena, .rest = text};
  fragment whole;
  advance(&p);
  PBE_TRY(parse_chain(&p, false, &whole));
  if (p.token.size > 0) {
    return expected(&p, "'and', 'or' or the end of the line");
  }
  lead_to(whole.exits[0], NULL, false);
  lead_to(whole.exits[1], NULL, true);
  *asks_line |= p.asks_line;
  *condition = whole.entry;
  return PBE_OK;
}

static int64_t value_of(operand side, const pbe_features *features) {
  return side.feature == CONSTANT ? side.constant : features->value[side.feature];
}

bool pbe_condition_holds(const pbe_condition *condition, const pbe_features *features) {
  bool verdict = true;
  while (condition != NULL) {
    const int64_t left = value_of(condition->left, features);
    const int64_t right = value_of(condition->right, features);
    const unsigned order = left < right ? LESS : left == right ? EQUAL : GREATER;
    const branch *taken = &condition->on[(condition->orders & order) != 0];
    verdict = taken->verdict;
    condition = taken->target;
  }
  return verdict;
}
