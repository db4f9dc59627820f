#include "select/resolve.h"

#include "select/rules.h"
#include "select/setups.h"

static const pbe_budget initial_budget = {
    .clauses = 50000000, .work = 2000000000, .memory = UINT64_C(2000) * PBE_MEGABYTE};

/* The keys of [presolve]. */
static const char *const levers[PBE_LEVER_COUNT + 1] = {
    [PBE_LEVER_UNITS] = "units",   [PBE_LEVER_DUPLICATES] = "duplicates",
    [PBE_LEVER_RANGES] = "ranges", [PBE_LEVER_WEIGHTS] = "weights",
    [PBE_LEVER_GROUPS] = "groups", [PBE_LEVER_SHARE] = "share",
    [PBE_LEVER_RELAX] = "relax",   [PBE_LEVER_COMPLEMENTS] = "complements",
    [PBE_LEVER_COUNT] = "all"};

static pbe_status set_lever(const pbe_resolver *r, pbe_entry entry) {
  size_t key = 0;
  bool on = false;
  PBE_TRY(pbe_read_name(r->context, entry.key, "key", PBE_ALL_NAMES(levers), &key));
  PBE_TRY(pbe_read_switch(r->context, entry.value, &on));
  for (size_t i = 0; i < PBE_LEVER_COUNT; i++) {
    if (key == i || key == PBE_LEVER_COUNT) {
      r->result->policy.lever[i] = on;
    }
  }
  return PBE_OK;
}

/* `all` comes first wherever it stands, so that the other keys are exceptions to it. */
static pbe_status read_presolve(const pbe_resolver *r, const pbe_section *section) {
  const pbe_entry *all = pbe_section_find(section, levers[PBE_LEVER_COUNT]);
  if (all != NULL) {
    PBE_TRY(set_lever(r, *all));
  }
  for (size_t i = 0; i < section->entries.size; i++) {
    if (&section->entries.data[i] != all) {
      PBE_TRY(set_lever(r, section->entries.data[i]));
    }
  }
  return PBE_OK;
}

static pbe_status read_budget(const pbe_resolver *r, const pbe_section *section) {
  for (size_t i = 0; i < section->entries.size; i++) {
    PBE_TRY(pbe_budget_set(r->context, &r->result->policy.budget, section->entries.data[i]));
  }
  return PBE_OK;
}

static pbe_status read_settings(const pbe_resolver *r, const pbe_document *document) {
  for (size_t i = 0; document != NULL && i < document->sections.size; i++) {
    const pbe_section *section = &document->sections.data[i];
    if (section->type == PBE_SECTION_PRESOLVE) {
      PBE_TRY(read_presolve(r, section));
    } else if (section->type == PBE_SECTION_BUDGET) {
      PBE_TRY(read_budget(r, section));
    }
  }
  return PBE_OK;
}

static pbe_status assign(const pbe_resolver *r, const char *assignment) {
  const pbe_word whole = pbe_word_from(assignment, assignment);
  const size_t sign = pbe_word_until(whole, "=");
  const size_t dot = pbe_word_until(whole, ".");
  if (sign == whole.size || dot > sign) {
    return PBE_FAIL_AT(r->context, whole, "expected ENCODER.OPTION=VALUE");
  }
  const pbe_word owner = pbe_word_trim(pbe_word_slice(whole, 0, dot));
  const pbe_entry entry = {pbe_word_trim(pbe_word_slice(whole, dot + 1, sign)),
                           pbe_word_trim(pbe_word_slice(whole, sign + 1, whole.size))};
  if (pbe_word_is(owner, "presolve")) {
    return set_lever(r, entry);
  }
  if (pbe_word_is(owner, "budget")) {
    return pbe_budget_set(r->context, &r->result->policy.budget, entry);
  }
  return pbe_setups_assign(r, owner, entry);
}

static pbe_status resolve(const pbe_resolver *r) {
  const pbe_sources *sources = r->sources;
  PBE_TRY(pbe_setups_make(r));
  PBE_TRY(read_settings(r, sources->base));
  PBE_TRY(read_settings(r, sources->loaded));
  for (size_t i = 0; i < sources->assignments.size; i++) {
    PBE_TRY(assign(r, sources->assignments.data[i]));
  }
  if (sources->has_max_clauses) {
    r->result->policy.budget.clauses = sources->max_clauses;
  }
  pbe_setups_finish(r->result);
  return pbe_rules_make(r);
}

pbe_status pbe_resolve(pbe_context *context, const pbe_sources *sources, pbe_resolution *result) {
  *result = (pbe_resolution){.policy.budget = initial_budget};
  for (size_t i = 0; i < PBE_LEVER_COUNT; i++) {
    result->policy.lever[i] = true;
  }
  const pbe_status status = resolve(&(pbe_resolver){context, sources, result});
  if (status != PBE_OK) {
    pbe_resolution_free(result);
  }
  return status;
}

void pbe_resolution_free(pbe_resolution *resolution) {
  PBE_VEC_FREE(resolution->setups);
  PBE_VEC_FREE(resolution->hidden);
  PBE_VEC_FREE(resolution->rules);
  pbe_arena_free(&resolution->arena);
}
