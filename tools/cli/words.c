/* Expressions form a graph with sharing and with long chains, so they cannot just be written out.
 * One pass measures how long each would be. A short one is written in place, and any other gets a
 * name. That bounds both the length of a text and the depth of the recursion. */
#include "cli/words.h"

#include <stdlib.h>
#include <string.h>

__extension__ typedef __int128 wide;

/* Lengths count the variables, names and operations other than + that a text would have. */
enum {
  LONGEST_NESTED = 5,   /* of a quotient, a remainder or the like within a sum */
  LONGEST_OPERAND = 10, /* of what is compared or divided */
  LONGEST_FLAT = 24     /* of a sum that is merged into the sum around it */
};

typedef struct wording {
  const char *name;
  const char *text;
  uint32_t length;
} wording;

struct cli_words {
  const pbe_probe *probe;
  const pbe_cnf *cnf;
  size_t term_count;
  size_t max_terms;
  texts variables; /* by number */
  bool *auxiliary; /* likewise */
  wording *exprs;
  CLI_VEC(pbe_expr) undefined; /* named, and not yet handed out by words_definitions */
  const char *name_prefix;
  size_t auxiliary_count;
  size_t *name_count; /* shared with the words that these come after */
};

typedef struct flat_sum {
  CLI_VEC(pbe_multiple) terms;
  wide constant;
} flat_sum;

static const pbe_expr_info *info(const cli_words *w, pbe_expr x) {
  return pbe_probe_expr(w->probe, x);
}

/* ---- Names ---- */

static bool is_numbered(const char *name, const char *prefix) {
  const size_t length = strlen(prefix);
  name += name[0] == '~';
  return strncmp(name, prefix, length) == 0 &&
         name[length + strspn(name + length, "0123456789")] == 0;
}

/* `prefix`, with underscores until no name in use is that with a number. */
static const char *free_prefix(const texts *used, const char *prefix) {
  for (size_t i = 0; i < used->size;) {
    const bool clash = is_numbered(used->data[i], prefix);
    prefix = clash ? arena_format("%s_", prefix) : prefix;
    i = clash ? 0 : i + 1;
  }
  return prefix;
}

static bool is_condition(const cli_words *w, pbe_lit var) {
  const pbe_expr meaning = pbe_probe_meaning(w->probe, var);
  return var == w->cnf->condition || (meaning != 0 && info(w, meaning)->kind == PBE_EXPR_INPUT);
}

static void name_variables(cli_words *w, const words_style *style) {
  texts used = {0};
  CLI_PUSH(w->variables, "0");
  for (size_t i = 0; i < w->term_count; i++) {
    CLI_PUSH(w->variables, style->inputs != NULL ? style->inputs[i] : arena_format("x%zu", i + 1));
    CLI_PUSH(used, *CLI_LAST(w->variables));
  }
  for (size_t i = 0; i < style->reserved.size; i++) {
    CLI_PUSH(used, style->reserved.data[i]);
  }
  const char *condition = style->condition != NULL ? style->condition : free_prefix(&used, "c");
  CLI_PUSH(used, condition);
  const char *prefix = free_prefix(&used, "y");
  w->name_prefix = free_prefix(&used, "s");

  const pbe_lit first = (pbe_lit)w->term_count + 1;
  size_t conditions = 0;
  w->auxiliary = arena_alloc((size_t)w->cnf->last_var + 1, sizeof *w->auxiliary);
  for (pbe_lit var = first; var <= w->cnf->last_var; var++) {
    w->auxiliary[var] = !is_condition(w, var);
    conditions += !w->auxiliary[var];
  }
  size_t number = 0;
  for (pbe_lit var = first; var <= w->cnf->last_var; var++) {
    CLI_PUSH(w->variables, w->auxiliary[var] ? arena_format("%s%zu", prefix, ++w->auxiliary_count)
                           : conditions > 1  ? arena_format("%s%zu", condition, ++number)
                                             : condition);
  }
}

bool words_is_auxiliary(const cli_words *words, pbe_lit var) {
  return var > 0 && var <= words->cnf->last_var && words->auxiliary[var];
}

const char *words_literal(const cli_words *words, pbe_lit lit) {
  if (lit == PBE_TRUE || lit == PBE_FALSE) {
    return lit == PBE_TRUE ? "true" : "false";
  }
  const size_t var = (size_t)llabs(lit);
  const char *name =
      var < words->variables.size ? words->variables.data[var] : arena_format("#%zu", var);
  return lit > 0 ? name : name[0] == '~' ? name + 1 : arena_format("~%s", name);
}

static const char *name_of(cli_words *w, pbe_expr x) {
  if (w->exprs[x].name == NULL) {
    w->exprs[x].name = arena_format("%s%zu", w->name_prefix, ++*w->name_count);
    CLI_PUSH(w->undefined, x);
  }
  return w->exprs[x].name;
}

/* ---- Lengths ---- */

static bool fits_in_sum(const cli_words *w, pbe_expr x) {
  return w->exprs[x].length <=
         (info(w, x)->kind == PBE_EXPR_LINEAR ? LONGEST_FLAT : LONGEST_NESTED);
}

static uint32_t measure(const cli_words *w, const pbe_expr_info *x) {
  if (x->lit != 0 || x->kind == PBE_EXPR_INPUT) {
    return 1;
  }
  if (x->kind != PBE_EXPR_LINEAR) {
    const uint32_t base = w->exprs[x->base].length;
    return 1 + (base <= LONGEST_OPERAND ? base : LONGEST_NESTED);
  }
  uint32_t length = 0;
  for (size_t i = 0; i < x->count && length <= LONGEST_FLAT; i++) {
    const pbe_expr part = x->parts[i].expr;
    length += fits_in_sum(w, part) ? w->exprs[part].length : 1;
  }
  return length;
}

cli_words *words_create(const pbe_probe *probe, const pbe_cnf *cnf, size_t term_count,
                        words_style style) {
  static const pbe_cnf no_clauses = {.condition = PBE_TRUE};
  cli_words *w = arena_alloc(1, sizeof *w);
  *w = (cli_words){.probe = probe,
                   .cnf = cnf != NULL ? cnf : &no_clauses,
                   .term_count = term_count,
                   .max_terms = style.max_terms,
                   .auxiliary_count = style.after != NULL ? style.after->auxiliary_count : 0,
                   .name_count = style.after != NULL ? style.after->name_count
                                                     : arena_alloc(1, sizeof(size_t))};
  name_variables(w, &style);
  pbe_expr count = 0;
  while (info(w, count) != NULL) {
    count++;
  }
  w->exprs = arena_alloc(count, sizeof *w->exprs);
  for (pbe_expr x = 0; x < count; x++) {
    w->exprs[x].length = measure(w, info(w, x));
  }
  return w;
}

/* ---- Sums ---- */

static const char *number_text(wide number) {
  char digits[48] = {0};
  char *first = digits + sizeof digits - 1;
  for (wide rest = number < 0 ? -number : number; rest > 0 || *first == 0; rest /= 10) {
    *--first = (char)('0' + rest % 10);
  }
  return arena_format("%s%s", number < 0 ? "-" : "", first);
}

/* Joins the items, or those at both ends if there are too many. */
static const char *abridged(const cli_words *w, texts items, const char *separator,
                            const char *gap) {
  const size_t half = (w->max_terms + 1) / 2;
  if (w->max_terms != 0 && items.size > 2 * half + 1) {
    items.data[half] = arena_format("%s... %zu more ...", gap, items.size - 2 * half);
    memmove(items.data + half + 1, items.data + items.size - half, half * sizeof *items.data);
    items.size = 2 * half + 1;
  }
  return texts_join(&items, separator);
}

/* The factors cannot overflow: each is at most the width of the outermost sum's range. */
static void add_parts(const cli_words *w, flat_sum *sum, int64_t factor, const pbe_expr_info *x) {
  sum->constant += (wide)factor * x->constant;
  for (size_t i = 0; i < x->count; i++) {
    const pbe_multiple part = {factor * x->parts[i].factor, x->parts[i].expr};
    if (info(w, part.expr)->kind == PBE_EXPR_LINEAR && fits_in_sum(w, part.expr)) {
      add_parts(w, sum, part.factor, info(w, part.expr));
    } else {
      CLI_PUSH(sum->terms, part);
    }
  }
}

static int by_expression(const void *a, const void *b) {
  const pbe_expr x = ((const pbe_multiple *)a)->expr;
  const pbe_expr y = ((const pbe_multiple *)b)->expr;
  return (x > y) - (x < y);
}

/* As a sum in which each expression stands once. A long one stays whole unless it is to `open`. */
static flat_sum flatten(const cli_words *w, pbe_expr x, bool open) {
  flat_sum all = {0};
  if (info(w, x)->kind == PBE_EXPR_LINEAR && (open || w->exprs[x].length <= LONGEST_OPERAND)) {
    add_parts(w, &all, 1, info(w, x));
  } else {
    CLI_PUSH(all.terms, (pbe_multiple){1, x});
  }
  if (all.terms.size > 1) {
    qsort(all.terms.data, all.terms.size, sizeof *all.terms.data, by_expression);
  }
  flat_sum sum = {.constant = all.constant};
  for (size_t i = 0; i < all.terms.size; i++) {
    const pbe_multiple term = all.terms.data[i];
    if (i + 1 < all.terms.size && all.terms.data[i + 1].expr == term.expr) {
      all.terms.data[i + 1].factor += term.factor;
    } else if (term.factor != 0) {
      CLI_PUSH(sum.terms, term);
    }
  }
  return sum;
}

static const char *spell(cli_words *w, pbe_expr x);

/* Whether the constant is just what turns each -k x into k ~x. */
static bool counts_negations(const cli_words *w, const flat_sum *sum) {
  wide rest = sum->constant;
  for (size_t i = 0; i < sum->terms.size; i++) {
    const pbe_multiple term = sum->terms.data[i];
    rest += term.factor < 0 && info(w, term.expr)->lit != 0 ? term.factor : 0;
  }
  return rest == 0;
}

static const char *term_text(cli_words *w, pbe_multiple term, bool negate, bool alone) {
  const pbe_expr_info *x = info(w, term.expr);
  const bool negated = negate && term.factor < 0 && x->lit != 0;
  const bool in_place = x->kind != PBE_EXPR_LINEAR && fits_in_sum(w, term.expr);
  const char *text = x->lit != 0 ? words_literal(w, negated ? -x->lit : x->lit)
                     : in_place  ? spell(w, term.expr)
                                 : name_of(w, term.expr);
  const bool infix = strchr(text, ' ') != NULL && text[0] != '[' && strncmp(text, "min(", 4) != 0 &&
                     strncmp(text, "max(", 4) != 0;
  text = infix && !(alone && term.factor == 1) ? arena_format("(%s)", text) : text;
  const int64_t size = term.factor < 0 ? -term.factor : term.factor;
  return arena_format("%c %s%s%s", term.factor < 0 && !negated ? '-' : '+',
                      size == 1 ? "" : number_text(size), size == 1 ? "" : " ", text);
}

static const char *sum_text(cli_words *w, const flat_sum *sum) {
  const bool negate = counts_negations(w, sum);
  const wide constant = negate ? 0 : sum->constant;
  const bool leads = sum->terms.size == 0 || (constant > 0 && sum->terms.data[0].factor < 0);
  texts items = {0};
  if (leads) {
    CLI_PUSH(items, arena_format("+ %s", number_text(constant)));
  }
  for (size_t i = 0; i < sum->terms.size; i++) {
    CLI_PUSH(items,
             term_text(w, sum->terms.data[i], negate, sum->terms.size == 1 && constant == 0));
  }
  if (!leads && constant != 0) {
    CLI_PUSH(items, arena_format("%c %s", constant < 0 ? '-' : '+',
                                 number_text(constant < 0 ? -constant : constant)));
  }
  const char *text = abridged(w, items, " ", "+ ");
  return text[0] == '+' ? text + 2 : arena_format("-%s", text + 2);
}

/* ---- Other expressions ---- */

/* Constants go to the right. `turned` is the relation after both sides have changed sign. */
static const char *comparison(cli_words *w, pbe_expr x, const char *relation, const char *turned,
                              wide value) {
  flat_sum sum = flatten(w, x, false);
  bool all_negative = sum.terms.size > 0;
  for (size_t i = 0; i < sum.terms.size; i++) {
    all_negative &= sum.terms.data[i].factor < 0;
  }
  if (all_negative || !counts_negations(w, &sum)) {
    value -= sum.constant;
    sum.constant = 0;
  }
  for (size_t i = 0; all_negative && i < sum.terms.size; i++) {
    sum.terms.data[i].factor *= -1;
  }
  const bool alone = info(w, x)->kind != PBE_EXPR_LINEAR && info(w, x)->lit == 0 &&
                     w->exprs[x].length <= LONGEST_OPERAND;
  return arena_format("%s %s %s", alone ? spell(w, x) : sum_text(w, &sum),
                      all_negative ? turned : relation, number_text(all_negative ? -value : value));
}

const char *words_threshold(cli_words *words, pbe_expr expr, int64_t value, bool holds) {
  const pbe_expr_info *x = info(words, expr);
  if (x->kind == PBE_EXPR_EQUALS && value == 1) {
    return comparison(words, x->base, holds ? "=" : "!=", holds ? "=" : "!=", x->step);
  }
  if (x->kind == PBE_EXPR_MOD && x->step == 2 && value == 1) {
    return comparison(words, expr, "=", "=", holds);
  }
  return holds ? comparison(words, expr, ">=", "<=", value)
               : comparison(words, expr, "<=", ">=", (wide)value - 1);
}

static const char *divided(const char *dividend, const char *operation, int64_t divisor) {
  const bool compound = strchr(dividend, ' ') != NULL || dividend[0] == '-';
  return arena_format("%s%s%s %s %s", compound ? "(" : "", dividend, compound ? ")" : "", operation,
                      number_text(divisor));
}

/* The steps reached are (base - first + step) div step, kept between 0 and their count. */
static const char *steps_text(cli_words *w, const pbe_expr_info *x) {
  const wide shift = (wide)x->step - x->constant;
  const bool cut_below = info(w, x->base)->low + shift < 0;
  const bool cut_above = (info(w, x->base)->high + shift) / x->step > (wide)x->count;
  if (x->count == 1 && (cut_below || cut_above || shift != 0)) {
    return arena_format("[%s]", words_threshold(w, x->base, x->constant, true));
  }
  flat_sum sum = flatten(w, x->base, false);
  sum.constant += shift;
  const char *text = x->step == 1 ? sum_text(w, &sum) : divided(sum_text(w, &sum), "div", x->step);
  text = cut_below ? arena_format("max(%s, 0)", text) : text;
  return cut_above ? arena_format("min(%s, %zu)", text, x->count) : text;
}

static const char *make_text(cli_words *w, pbe_expr expr) {
  const pbe_expr_info *x = info(w, expr);
  if (x->lit != 0) {
    return words_literal(w, x->lit);
  }
  if (x->kind == PBE_EXPR_THRESHOLD) {
    return arena_format("[%s]", words_threshold(w, x->base, x->constant, true));
  }
  if (x->kind == PBE_EXPR_EQUALS) {
    return arena_format("[%s]", words_threshold(w, expr, 1, true));
  }
  if (x->kind == PBE_EXPR_STEPS) {
    return steps_text(w, x);
  }
  const bool is_sum = x->kind == PBE_EXPR_LINEAR;
  const flat_sum sum = flatten(w, is_sum ? expr : x->base, is_sum);
  return is_sum ? sum_text(w, &sum) : divided(sum_text(w, &sum), "mod", x->step);
}

static const char *spell(cli_words *w, pbe_expr x) {
  if (w->exprs[x].text == NULL) {
    w->exprs[x].text = make_text(w, x);
  }
  return w->exprs[x].text;
}

const char *words_expression(cli_words *words, pbe_expr expr) {
  return words->exprs[expr].length <= LONGEST_OPERAND ? spell(words, expr) : name_of(words, expr);
}

const char *words_meaning(cli_words *words, pbe_lit lit) {
  const pbe_expr meaning = pbe_probe_meaning(words->probe, lit);
  const pbe_expr_info *x = info(words, meaning);
  return meaning == 0 || x->kind != PBE_EXPR_THRESHOLD
             ? NULL
             : words_threshold(words, x->base, x->stated, x->lit == lit);
}

texts words_definitions(cli_words *words) {
  CLI_VEC(pbe_multiple) named = {0};
  while (words->undefined.size > 0) {
    CLI_PUSH(named, (pbe_multiple){1, words->undefined.data[--words->undefined.size]});
    spell(words, CLI_LAST(named)->expr); /* which may name more */
  }
  if (named.size > 1) {
    qsort(named.data, named.size, sizeof *named.data, by_expression);
  }
  texts lines = {0};
  for (size_t i = 0; i < named.size; i++) {
    const wording *x = &words->exprs[named.data[i].expr];
    CLI_PUSH(lines, arena_format("%s = %s", x->name, x->text));
  }
  return lines;
}

texts words_all_definitions(cli_words *words) {
  words->undefined.size = 0;
  for (pbe_expr x = 0; info(words, x) != NULL; x++) {
    if (words->exprs[x].name != NULL) {
      CLI_PUSH(words->undefined, x);
    }
  }
  return words_definitions(words);
}

/* ---- Clauses and claims ---- */

const char *words_clause(const cli_words *words, const pbe_lit *lits) {
  texts items = {0};
  for (; *lits != 0; lits++) {
    CLI_PUSH(items, words_literal(words, *lits));
  }
  return items.size == 0 ? "false" : abridged(words, items, " | ", "");
}

const char *words_implication(const cli_words *words, const pbe_lit *lits) {
  texts sides[2] = {{0}, {0}};
  for (const pbe_lit *lit = lits; *lit != 0; lit++) {
    CLI_PUSH(sides[*lit > 0], words_literal(words, abs(*lit)));
  }
  if (sides[0].size == 0 || lits[1] == 0) {
    return words_clause(words, lits);
  }
  return arena_format("%s -> %s", abridged(words, sides[0], " & ", ""),
                      sides[1].size == 0 ? "false" : abridged(words, sides[1], " | ", ""));
}

const char *words_unproved(cli_words *words, const pbe_unproved *gap) {
  if (!gap->is_claim) {
    return words_clause(words, words->cnf->lits + gap->clause);
  }
  const bool never = gap->lit == PBE_FALSE;
  const char *text = words_threshold(words, gap->expr, gap->value, !never);
  text = never ? text : arena_format("%s -> %s", text, words_literal(words, gap->lit));
  return gap->condition == PBE_TRUE
             ? text
             : arena_format("if %s: %s", words_literal(words, gap->condition), text);
}
