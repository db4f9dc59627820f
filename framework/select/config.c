/* The library's calls on encoders and the policy. Each changes the sources and resolves them
 * anew; if that fails, it puts the sources back. */
#include "load/home.h"
#include "load/loader.h"
#include "select/setups.h"
#include "select/source.h"

#include <string.h>

typedef struct pbe_config {
  char home[PATH_MAX];
  pbe_sources sources;
  pbe_resolution resolution;
} pbe_config;

void pbe_config_destroy(pbe_config *config) {
  if (config == NULL) {
    return;
  }
  pbe_sources *sources = &config->sources;
  pbe_resolution_free(&config->resolution);
  pbe_document_destroy(sources->base);
  pbe_document_destroy(sources->loaded);
  for (size_t i = 0; i < sources->assignments.size; i++) {
    free(sources->assignments.data[i]);
  }
  PBE_VEC_FREE(sources->assignments);
  for (size_t i = 0; i < PBE_KIND_COUNT; i++) {
    free(sources->encoders[i]);
  }
  pbe_registry_truncate(&sources->registry, 0);
  PBE_VEC_FREE(sources->registry);
  free(config);
}

static pbe_status refresh(pbe_context *context, pbe_config *config) {
  pbe_resolution fresh;
  PBE_TRY(pbe_resolve(context, &config->sources, &fresh));
  fresh.policy.generation = config->resolution.policy.generation + 1;
  pbe_resolution_free(&config->resolution);
  config->resolution = fresh;
  return PBE_OK;
}

static pbe_status load_shipped(pbe_context *context, pbe_config *config) {
  PBE_TRY(pbe_find_home(context, config->home));
  PBE_TRY(pbe_load_standard(context, &config->sources.registry, config->home));
  PBE_TRY(pbe_document_load(context, config->home, "default", &config->sources.base));
  return refresh(context, config);
}

/* Makes context->config at first need. */
static pbe_status prepare(pbe_context *context) {
  if (context == NULL) {
    return PBE_ERROR_MEMORY;
  }
  if (context->config != NULL) {
    return PBE_OK;
  }
  pbe_config *config = calloc(1, sizeof *config);
  if (config == NULL) {
    return pbe_no_memory(context);
  }
  const pbe_status status = load_shipped(context, config);
  if (status != PBE_OK) {
    pbe_config_destroy(config);
    return status;
  }
  context->config = config;
  return PBE_OK;
}

static pbe_status prepare_for(pbe_context *context, const char *call, bool has_arguments) {
  PBE_TRY(prepare(context));
  return has_arguments ? PBE_OK
                       : PBE_FAIL(context, PBE_ERROR_USAGE, "%s: an argument is NULL", call);
}

pbe_status pbe_policy_get(pbe_context *context, const pbe_policy **policy) {
  PBE_TRY(prepare(context));
  *policy = &context->config->resolution.policy;
  return PBE_OK;
}

/* ---- Encoders ---- */

/* Keeps the encoders that came after the first `before`, or none of them. */
static pbe_status settle_encoders(pbe_context *context, size_t before, pbe_status status) {
  status = status == PBE_OK ? refresh(context, context->config) : status;
  if (status != PBE_OK) {
    pbe_registry_truncate(&context->config->sources.registry, before);
  }
  return status;
}

pbe_status pbe_load_plugins(pbe_context *context, const char *path) {
  PBE_TRY(prepare_for(context, __func__, path != NULL));
  pbe_registry *registry = &context->config->sources.registry;
  const size_t before = registry->size;
  return settle_encoders(context, before, pbe_load_path(context, registry, path));
}

pbe_status pbe_register_encoder(pbe_context *context, const pbe_encoder *encoder) {
  PBE_TRY(prepare_for(context, __func__, encoder != NULL));
  pbe_registry *registry = &context->config->sources.registry;
  const size_t before = registry->size;
  return settle_encoders(context, before,
                         pbe_registry_add(context, registry, encoder, NULL, __func__));
}

pbe_status pbe_setup_at(pbe_context *context, size_t index, const pbe_setup **setup) {
  PBE_TRY(prepare_for(context, __func__, setup != NULL));
  const pbe_setup_slots *setups = &context->config->resolution.setups;
  *setup = index < setups->size ? &setups->data[index].setup : NULL;
  return PBE_OK;
}

pbe_status pbe_setup_find(pbe_context *context, const char *name, const pbe_setup **setup) {
  PBE_TRY(prepare_for(context, __func__, name != NULL && setup != NULL));
  const pbe_resolver r = {context, &context->config->sources, &context->config->resolution};
  pbe_setup_slot *slot = NULL;
  *setup = NULL;
  PBE_TRY(pbe_setups_find(&r, NULL, pbe_word_from(NULL, name), &slot));
  *setup = &slot->setup;
  return PBE_OK;
}

pbe_strength pbe_setup_strength(const pbe_setup *setup, pbe_kind kind) {
  const pbe_encoder *encoder = setup->encoder;
  return encoder->strength_for != NULL ? encoder->strength_for(setup->options, kind)
                                       : encoder->strength;
}

/* ---- The policy ---- */

/* Takes over `document`, which is NULL for the default policy alone. */
static pbe_status adopt(pbe_context *context, pbe_document *document) {
  pbe_config *config = context->config;
  pbe_document *before = config->sources.loaded;
  config->sources.loaded = document;
  const pbe_status status = refresh(context, config);
  if (status != PBE_OK) {
    config->sources.loaded = before;
    pbe_document_destroy(document);
    return status;
  }
  pbe_document_destroy(before);
  if (document != NULL && config->resolution.dropped != NULL) {
    pbe_warn(context, "%s: rule '%s' is left out, since none of its plugins is installed",
             document->origin, config->resolution.dropped);
  }
  return PBE_OK;
}

pbe_status pbe_load_policy(pbe_context *context, const char *name_or_path) {
  PBE_TRY(prepare_for(context, __func__, name_or_path != NULL));
  pbe_document *document = NULL;
  if (strcmp(name_or_path, "default") != 0) {
    PBE_TRY(pbe_document_load(context, context->config->home, name_or_path, &document));
  }
  return adopt(context, document);
}

pbe_status pbe_parse_policy(pbe_context *context, const char *name, const char *text, size_t size) {
  PBE_TRY(prepare_for(context, __func__, text != NULL || size == 0));
  pbe_document *document = NULL;
  PBE_TRY(pbe_document_parse(context, name != NULL ? name : "policy", size > 0 ? text : "", size,
                             &document));
  return adopt(context, document);
}

pbe_status pbe_policy_text(pbe_context *context, bool shipped_default, const char **text) {
  PBE_TRY(prepare_for(context, __func__, text != NULL));
  const pbe_sources *sources = &context->config->sources;
  *text = (shipped_default || sources->loaded == NULL ? sources->base : sources->loaded)->text;
  return PBE_OK;
}

pbe_status pbe_set_encoders(pbe_context *context, pbe_kind kind, const char *names) {
  PBE_TRY(prepare_for(context, __func__, names != NULL));
  if (kind != PBE_KIND_AMO && kind != PBE_KIND_CARDINALITY && kind != PBE_KIND_PB) {
    return PBE_FAIL(context, PBE_ERROR_USAGE, "%s: give one kind at a time", __func__);
  }
  char **list = &context->config->sources.encoders[__builtin_ctz(kind)];
  char *before = *list;
  *list = strdup(names);
  const pbe_status status =
      *list == NULL ? pbe_no_memory(context) : refresh(context, context->config);
  if (status != PBE_OK) {
    free(*list);
    *list = before;
    return status;
  }
  free(before);
  return PBE_OK;
}

pbe_status pbe_set_option(pbe_context *context, const char *assignment) {
  PBE_TRY(prepare_for(context, __func__, assignment != NULL));
  pbe_sources *sources = &context->config->sources;
  char *copy = strdup(assignment);
  if (copy == NULL || !PBE_PUSH(sources->assignments, copy)) {
    free(copy);
    return pbe_no_memory(context);
  }
  const pbe_status status = refresh(context, context->config);
  if (status != PBE_OK) {
    free(sources->assignments.data[--sources->assignments.size]);
  }
  return status;
}

pbe_status pbe_set_max_clauses(pbe_context *context, uint64_t clauses) {
  PBE_TRY(prepare(context));
  pbe_sources *sources = &context->config->sources;
  const pbe_sources before = *sources;
  sources->has_max_clauses = true;
  sources->max_clauses = clauses < PBE_LARGEST_BUDGET ? clauses : PBE_LARGEST_BUDGET;
  const pbe_status status = refresh(context, context->config);
  if (status != PBE_OK) {
    *sources = before;
  }
  return status;
}
