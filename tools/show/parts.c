/* The constraint is encoded twice. A formula normalises it and asks the policy, and its steps tell
 * what came of that. Then a probe runs each chosen encoder again, and listens to it. */
#include "show/parts.h"

#include "cli/setup.h"

#include <inttypes.h>
#include <string.h>

typedef struct gathering {
  const typed_constraint *typed;
  parts *all;
  pbe_lit last_var;
} gathering;

static pbe_lit new_variable(void *user) { return ++((gathering *)user)->last_var; }

static bool drop_clause(void *user, const pbe_lit *lits, size_t count) {
  (void)user;
  (void)lits;
  (void)count;
  return true;
}

static const char *form_of(const typed_constraint *typed, const pbe_step *step) {
  const typed_constraint normal = {.names = typed->names,
                                   .terms = {(pbe_term *)step->terms, step->count, 0},
                                   .relation = step->lower == step->upper ? PBE_EQ : PBE_LE,
                                   .bound = step->upper,
                                   .lower = step->lower,
                                   .is_range = step->lower > 0 && step->lower < step->upper};
  return step->condition == PBE_TRUE
             ? typed_text(&normal)
             : arena_format("%s -> %s", typed_literal(typed, step->condition), typed_text(&normal));
}

static void take_step(void *user, const pbe_step *step) {
  const gathering *g = user;
  part *before = g->all->size > 0 && step->depth > 0 ? CLI_LAST(*g->all) : NULL;
  if (before != NULL && before->step.depth < step->depth) {
    if (before->step.encoder != NULL) {
      if (step->encoder != NULL) {
        texts_intern(&before->helpers, arena_copy(step->encoder));
      }
      return;
    }
    before->is_split = true;
  }
  part made = {.step = *step};
  const size_t count = step->count + step->forced;
  made.step.terms =
      memcpy(arena_alloc(count, sizeof *step->terms), step->terms, count * sizeof *step->terms);
  made.step.note = arena_copy(step->note);
  made.step.encoder = step->encoder != NULL ? arena_copy(step->encoder) : NULL;
  made.step.condition = before != NULL ? before->step.condition : step->condition;
  made.form = step->count > 0 ? form_of(g->typed, &made.step) : NULL;
  CLI_PUSH(*g->all, made);
}

static pbe_status find_parts(pbe_context *context, const typed_constraint *typed, parts *all) {
  gathering g = {typed, all, (pbe_lit)typed->names.size};
  pbe_formula *formula = NULL;
  pbe_status status = pbe_formula_create(context, new_variable, drop_clause, &g, &formula);
  if (status == PBE_OK) {
    const pbe_term *terms = typed->terms.data;
    pbe_formula_explain(formula, take_step, &g);
    status = typed->is_range
                 ? pbe_add_range(formula, terms, typed->terms.size, typed->lower, typed->bound)
                 : pbe_add(formula, terms, typed->terms.size, typed->relation, typed->bound);
  }
  pbe_formula_destroy(formula);
  return status;
}

static const char *setup_text(const pbe_setup *setup) {
  texts changed = {0};
  for (size_t i = 0; i < setup->encoder->option_count; i++) {
    const pbe_option *option = &setup->encoder->options[i];
    const int64_t value = setup->options[i];
    if (value != option->initial) {
      CLI_PUSH(changed,
               arena_format("%s=%s", option->name,
                            option->type == PBE_OPTION_CHOICE ? option->choices[value]
                            : option->type == PBE_OPTION_INT  ? arena_format("%" PRId64, value)
                            : value != 0                      ? "on"
                                                              : "off"));
    }
  }
  return changed.size == 0 ? arena_copy(setup->name)
                           : arena_format("%s (%s)", setup->name, texts_join(&changed, ", "));
}

static pbe_status run_probe(pbe_context *context, part *p) {
  const pbe_setup *setup = NULL;
  pbe_status status = pbe_setup_find(context, p->step.encoder, &setup);
  if (status == PBE_OK) {
    p->setup = setup_text(setup);
    status = pbe_probe_create(context, p->step.encoder, NULL, &p->probe);
  }
  if (status != PBE_OK) {
    return status;
  }
  /* It has fitted its rule's budget, which may be larger than the one that a probe has. */
  pbe_probe_set_budget(p->probe, INT64_MAX / 2, INT64_MAX / 2);
  pbe_probe_listen(p->probe, PBE_LISTEN_RECORD);
  const pbe_constraint normal = {.terms = p->step.terms,
                                 .count = p->step.count,
                                 .bound = p->step.upper,
                                 .lower = p->step.lower};
  return pbe_probe_encode(p->probe, &normal, p->step.condition != PBE_TRUE, &p->cnf);
}

static cli_words *words_for(const typed_constraint *typed, const part *p, words_style style) {
  const char **inputs = arena_alloc(p->step.count, sizeof *inputs);
  for (size_t i = 0; i < p->step.count; i++) {
    inputs[i] = typed_literal(typed, p->step.terms[i].lit);
  }
  style.inputs = inputs;
  style.condition = p->step.condition != PBE_TRUE ? typed_literal(typed, p->step.condition) : NULL;
  return words_create(p->probe, p->cnf, p->step.count, style);
}

int parts_encode(pbe_context *context, const typed_constraint *typed, size_t max_terms,
                 parts *all) {
  *all = (parts){0};
  words_style style = {.reserved = typed->names, .max_terms = max_terms};
  int code = cli_run_status(context, find_parts(context, typed, all));
  for (size_t i = 0; code == CLI_OK && i < all->size; i++) {
    part *p = &all->data[i];
    if (p->step.encoder == NULL) {
      continue;
    }
    code = cli_run_status(context, run_probe(context, p));
    pbe_misuse_kind kind = PBE_MISUSE_INVALID;
    const char *misuse = code == CLI_OK ? pbe_probe_misuse(p->probe, &kind) : NULL;
    if (misuse != NULL && kind == PBE_MISUSE_INVALID) {
      code = cli_error("pbenc: %s states its meanings wrongly: %s", p->step.encoder, misuse);
    } else if (misuse != NULL) {
      cli_note("pbenc: note: some meanings of %s are missing, as %s", p->step.encoder, misuse);
    }
    if (code == CLI_OK) {
      style.after = p->words = words_for(typed, p, style);
    }
  }
  return code;
}

void parts_free(parts *all) {
  for (size_t i = 0; i < all->size; i++) {
    pbe_probe_destroy(all->data[i].probe);
  }
}

size_t part_count_unexplained(const part *p) {
  size_t count = 0;
  for (pbe_lit var = 1; var <= p->cnf->last_var; var++) {
    count += words_is_auxiliary(p->words, var) && pbe_probe_meaning(p->probe, var) == 0;
  }
  return count;
}
