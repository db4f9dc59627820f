#include "select/rules.h"

#include "select/condition.h"
#include "select/setups.h"

#include <inttypes.h>
#include <stdio.h>
#include <string.h>

enum { MAX_CLAUSES, MAX_WORK, MAX_MEMORY, CLAUSES_PER_TERM, WORK_PER_TERM, WHEN, USE, PICK };

static const char *const keys[] = {
    "max_clauses", "max_work", "max_memory", "max_clauses_per_term", "max_work_per_term", "when",
    "use",         "pick",     "otherwise"};

/* In the order of the kinds' bits. */
static const struct {
  const char *name;
  const char *when;
} overrides[PBE_KIND_COUNT] = {{"--amo", "kind == amo"},
                               {"--cardinality", "kind == cardinality"},
                               {"--encoder", "kind == pb"}};

static pbe_status read_limit(pbe_context *context, pbe_word word, int64_t unit, uint64_t *limit) {
  int64_t number = 0;
  PBE_TRY(pbe_read_number(context, word, 1, PBE_LARGEST_BUDGET / unit, &number));
  *limit = (uint64_t)(number * unit);
  return PBE_OK;
}

pbe_status pbe_budget_set(pbe_context *context, pbe_budget *budget, pbe_entry entry) {
  uint64_t *const limits[] = {&budget->clauses, &budget->work, &budget->memory};
  size_t key = 0;
  PBE_TRY(pbe_read_name(context, entry.key, "key", PBE_NAMES(keys, MAX_MEMORY + 1), &key));
  return read_limit(context, entry.value, key == MAX_MEMORY ? PBE_MEGABYTE : 1, limits[key]);
}

static pbe_status read_either(pbe_context *context, pbe_word word, const char *first,
                              const char *second, bool *is_second) {
  const char *const names[] = {first, second};
  size_t index = 0;
  PBE_TRY(pbe_read_name(context, word, "value", PBE_ALL_NAMES(names), &index));
  *is_second = index == 1;
  return PBE_OK;
}

static bool uses(const pbe_rule *rule, const pbe_setup *setup) {
  for (size_t i = 0; i < rule->use_count; i++) {
    if (rule->use[i] == setup) {
      return true;
    }
  }
  return false;
}

static size_t count_items(pbe_word list) {
  size_t count = 1;
  for (size_t i = 0; i < list.size; i++) {
    count += list.text[i] == ',';
  }
  return count;
}

static pbe_status take_name(pbe_context *context, pbe_word *list, pbe_word *name) {
  const size_t comma = pbe_word_until(*list, ",");
  *name = pbe_word_trim(pbe_word_slice(*list, 0, comma));
  *list = pbe_word_slice(*list, comma + (comma < list->size), list->size);
  if (name->size == 0) {
    return PBE_FAIL_AT(context, *name, "expected the name of an encoder");
  }
  const size_t blank = pbe_word_until(*name, " \t");
  return blank == name->size ? PBE_OK
                             : PBE_FAIL_AT(context, pbe_word_slice(*name, blank, blank),
                                           "expected ',' between encoders");
}

static pbe_status read_use(const pbe_resolver *r, const pbe_document *document, pbe_word list,
                           pbe_rule *rule) {
  const pbe_setup **use = pbe_arena_alloc(&r->result->arena, count_items(list) * sizeof *use);
  if (use == NULL) {
    return pbe_no_memory(r->context);
  }
  rule->use = use;
  do {
    pbe_word name;
    pbe_setup_slot *slot = NULL;
    PBE_TRY(take_name(r->context, &list, &name));
    PBE_TRY(pbe_setups_find(r, document, name, &slot));
    if (slot != NULL && !uses(rule, &slot->setup)) {
      use[rule->use_count++] = &slot->setup;
    }
  } while (list.size > 0);
  return PBE_OK;
}

static pbe_status set_key(const pbe_resolver *r, const pbe_document *document, pbe_entry entry,
                          pbe_rule *rule) {
  size_t key = 0;
  PBE_TRY(pbe_read_name(r->context, entry.key, "key", PBE_ALL_NAMES(keys), &key));
  switch (key) {
  case MAX_CLAUSES:
  case MAX_WORK:
  case MAX_MEMORY:
    return pbe_budget_set(r->context, &rule->budget, entry);
  case CLAUSES_PER_TERM:
    return read_limit(r->context, entry.value, 1, &rule->max_clauses_per_term);
  case WORK_PER_TERM:
    return read_limit(r->context, entry.value, 1, &rule->max_work_per_term);
  case WHEN:
    return pbe_condition_parse(r->context, &r->result->arena, entry.value, &rule->when,
                               &r->result->policy.asks_line);
  case USE:
    return read_use(r, document, entry.value, rule);
  case PICK:
    return read_either(r->context, entry.value, "first", "smallest", &rule->smallest);
  default:
    return read_either(r->context, entry.value, "fail", "next", &rule->otherwise_next);
  }
}

static const char *place_of(pbe_arena *arena, pbe_word word) {
  const size_t size = strlen(word.origin) + sizeof ":4294967295";
  char *place = pbe_arena_alloc(arena, size);
  if (place != NULL) {
    snprintf(place, size, "%s:%" PRIu32, word.origin, word.line);
  }
  return place;
}

static pbe_status add_rule(const pbe_resolver *r, const pbe_document *document,
                           const pbe_section *section) {
  pbe_resolution *result = r->result;
  pbe_rule rule = {.name = pbe_word_copy(&result->arena, section->name),
                   .place = place_of(&result->arena, section->name),
                   .budget = result->policy.budget};
  if (rule.name == NULL || rule.place == NULL) {
    return pbe_no_memory(r->context);
  }
  for (size_t i = 0; i < section->entries.size; i++) {
    PBE_TRY(set_key(r, document, section->entries.data[i], &rule));
  }
  if (rule.use == NULL) {
    return PBE_FAIL_AT(r->context, section->name, "rule '%.*s' needs 'use = ENCODER, ...'",
                       PBE_SHOW(section->name));
  }
  /* A small budget with `otherwise = next` is how a rule chooses, so it is never raised. */
  const uint64_t forced = r->sources->max_clauses;
  if (r->sources->has_max_clauses && (!rule.otherwise_next || forced < rule.budget.clauses)) {
    rule.budget.clauses = forced;
  }
  if (rule.use_count == 0) {
    result->dropped = document == r->sources->loaded ? rule.name : result->dropped;
    return PBE_OK;
  }
  return PBE_PUSH(result->rules, rule) ? PBE_OK : pbe_no_memory(r->context);
}

static pbe_status add_rules(const pbe_resolver *r, const pbe_document *document) {
  for (size_t i = 0; document != NULL && i < document->sections.size; i++) {
    if (document->sections.data[i].type == PBE_SECTION_RULE) {
      PBE_TRY(add_rule(r, document, &document->sections.data[i]));
    }
  }
  return PBE_OK;
}

static pbe_status check_kind(pbe_context *context, const pbe_rule *rule, const pbe_setup *setup,
                             pbe_kind kind) {
  const uint32_t kinds = setup->encoder->kinds;
  if ((kinds & kind) != 0) {
    return PBE_OK;
  }
  size_t widest = PBE_KIND_COUNT - 1;
  while (widest > 0 && (kinds >> widest & 1) == 0) {
    widest--;
  }
  return PBE_FAIL(context, PBE_ERROR_POLICY,
                  "%s: '%s' does not take constraints of kind %s; give it to %s", rule->name,
                  setup->name, pbe_kind_name(kind), overrides[widest].name);
}

static pbe_status add_override(const pbe_resolver *r, size_t bit) {
  pbe_rule rule = {.name = overrides[bit].name, .budget = r->result->policy.budget};
  PBE_TRY(pbe_condition_parse(r->context, &r->result->arena,
                              pbe_word_from(rule.name, overrides[bit].when), &rule.when,
                              &r->result->policy.asks_line));
  PBE_TRY(read_use(r, NULL, pbe_word_from(rule.name, r->sources->encoders[bit]), &rule));
  for (size_t i = 0; i < rule.use_count; i++) {
    PBE_TRY(check_kind(r->context, &rule, rule.use[i], (pbe_kind)(1U << bit)));
  }
  return PBE_PUSH(r->result->rules, rule) ? PBE_OK : pbe_no_memory(r->context);
}

pbe_status pbe_rules_make(const pbe_resolver *r) {
  for (size_t bit = 0; bit < PBE_KIND_COUNT; bit++) {
    if (r->sources->encoders[bit] != NULL) {
      PBE_TRY(add_override(r, bit));
    }
  }
  PBE_TRY(add_rules(r, r->sources->loaded));
  PBE_TRY(add_rules(r, r->sources->base));
  r->result->policy.rules = r->result->rules.data;
  r->result->policy.rule_count = r->result->rules.size;
  return PBE_OK;
}

const pbe_rule *pbe_policy_match(const pbe_policy *policy, const pbe_features *features,
                                 const pbe_rule *after) {
  for (size_t i = after == NULL ? 0 : (size_t)(after - policy->rules) + 1; i < policy->rule_count;
       i++) {
    if (pbe_condition_holds(policy->rules[i].when, features)) {
      return &policy->rules[i];
    }
  }
  return NULL;
}
