#include "select/setups.h"

#include <stdio.h>
#include <string.h>

static pbe_setup_slot *find_in(const pbe_setup_slots *slots, pbe_word name) {
  const size_t index = pbe_names_find(PBE_NAMES(slots->data, slots->size), name);
  return index < slots->size ? &slots->data[index] : NULL;
}

pbe_status pbe_setups_find(const pbe_resolver *r, const pbe_document *document, pbe_word name,
                           pbe_setup_slot **slot) {
  const pbe_setup_slots *setups = &r->result->setups;
  *slot = document == r->sources->base ? find_in(&r->result->hidden, name) : NULL;
  *slot = *slot != NULL ? *slot : find_in(setups, name);
  if (*slot != NULL || (document != NULL && document->shipped)) {
    return PBE_OK;
  }
  pbe_message_unknown(r->context, name, "encoder", PBE_NAMES(setups->data, setups->size));
  return PBE_ERROR_POLICY;
}

static pbe_status read_value(pbe_context *context, const pbe_option *option, pbe_word word,
                             int64_t *value) {
  if (option->type == PBE_OPTION_INT) {
    return pbe_read_number(context, word, option->min, option->max, value);
  }
  bool on = false;
  size_t index = 0;
  PBE_TRY(option->type == PBE_OPTION_BOOL
              ? pbe_read_switch(context, word, &on)
              : pbe_read_name(context, word, option->name,
                              PBE_NAMES(option->choices, pbe_choice_count(option)), &index));
  *value = option->type == PBE_OPTION_BOOL ? on : (int64_t)index;
  return PBE_OK;
}

static pbe_status set_option(pbe_context *context, pbe_setup_slot *slot, pbe_entry entry) {
  const pbe_encoder *encoder = slot->setup.encoder;
  char what[96];
  snprintf(what, sizeof what, "%s option", encoder->name);
  size_t index = 0;
  PBE_TRY(pbe_read_name(context, entry.key, what,
                        PBE_NAMES(encoder->options, encoder->option_count), &index));
  slot->own |= UINT32_C(1) << index;
  return read_value(context, &encoder->options[index], entry.value, &slot->values[index]);
}

pbe_status pbe_setups_assign(const pbe_resolver *r, pbe_word encoder, pbe_entry entry) {
  pbe_setup_slot *slot = NULL;
  PBE_TRY(pbe_setups_find(r, NULL, encoder, &slot));
  return set_option(r->context, slot, entry);
}

static int by_name(const void *a, const void *b) {
  return strcmp(((const pbe_setup_slot *)a)->setup.name, ((const pbe_setup_slot *)b)->setup.name);
}

static pbe_status add_plugins(const pbe_resolver *r) {
  const pbe_registry *registry = &r->sources->registry;
  pbe_setup_slots *setups = &r->result->setups;
  for (size_t i = 0; i < registry->size; i++) {
    const pbe_registered *plugin = registry->data[i];
    const pbe_encoder *encoder = &plugin->descriptor.encoder;
    pbe_setup_slot slot = {
        .setup = {encoder->name, encoder, plugin->library != NULL ? plugin->file : NULL, NULL}};
    for (size_t j = 0; j < encoder->option_count; j++) {
      slot.values[j] = encoder->options[j].initial;
    }
    if (!PBE_PUSH(*setups, slot)) {
      return pbe_no_memory(r->context);
    }
  }
  if (setups->size > 1) {
    qsort(setups->data, setups->size, sizeof *setups->data, by_name);
  }
  r->result->plugin_count = setups->size;
  return PBE_OK;
}

/* The `plugin` key of a section that makes a new set-up, else NULL. */
static const pbe_entry *definition(const pbe_section *section) {
  const pbe_entry *plugin =
      section->type == PBE_SECTION_ENCODER ? pbe_section_find(section, "plugin") : NULL;
  return plugin != NULL && !pbe_words_equal(plugin->value, section->name) ? plugin : NULL;
}

static pbe_status define(const pbe_resolver *r, const pbe_document *document, pbe_word name,
                         pbe_word plugin) {
  pbe_resolution *result = r->result;
  const pbe_names plugins = PBE_NAMES(result->setups.data, result->plugin_count);
  size_t index = pbe_names_find(plugins, plugin);
  if (index == plugins.count && document->shipped) {
    return PBE_OK;
  }
  PBE_TRY(pbe_read_name(r->context, plugin, "plugin", plugins, &index));
  pbe_setup_slot slot = {.setup = result->setups.data[index].setup, .plugin = index};
  slot.setup.name = pbe_word_copy(&result->arena, name);
  if (slot.setup.name == NULL) {
    return pbe_no_memory(r->context);
  }
  const char *fault = pbe_encoder_name_fault(slot.setup.name);
  const pbe_names known = PBE_NAMES(result->setups.data, result->setups.size);
  const bool taken = pbe_names_find(known, name) < known.count;
  if (fault != NULL || (taken && document != r->sources->base)) {
    return PBE_FAIL_AT(r->context, name, "a set-up cannot be called '%.*s': %s", PBE_SHOW(name),
                       fault != NULL ? fault : "a plugin has that name");
  }
  pbe_setup_slots *slots = taken ? &result->hidden : &result->setups;
  return PBE_PUSH(*slots, slot) ? PBE_OK : pbe_no_memory(r->context);
}

static pbe_status define_all(const pbe_resolver *r, const pbe_document *document) {
  for (size_t i = 0; document != NULL && i < document->sections.size; i++) {
    const pbe_section *section = &document->sections.data[i];
    const pbe_entry *plugin = definition(section);
    if (plugin != NULL) {
      PBE_TRY(define(r, document, section->name, plugin->value));
    }
  }
  return PBE_OK;
}

/* For a section that names no encoder: it may be meant as a new set-up. */
static pbe_status undefined(const pbe_resolver *r, const pbe_section *section) {
  static const char *const key[] = {"plugin"};
  for (size_t i = 0; i < section->entries.size; i++) {
    const pbe_entry entry = section->entries.data[i];
    if (!pbe_word_is(entry.key, key[0]) && find_in(&r->result->setups, entry.value) != NULL) {
      pbe_message_unknown(r->context, entry.key, "key", PBE_ALL_NAMES(key));
      return PBE_ERROR_POLICY;
    }
  }
  return PBE_FAIL(r->context, PBE_ERROR_POLICY, "%s (a new set-up needs 'plugin = NAME')",
                  r->context->message);
}

static pbe_status fill(const pbe_resolver *r, const pbe_document *document,
                       const pbe_section *section) {
  const pbe_entry *plugin = definition(section);
  pbe_setup_slot *slot = NULL;
  if (pbe_setups_find(r, document, section->name, &slot) != PBE_OK) {
    return undefined(r, section);
  }
  if (slot == NULL || (plugin != NULL && !pbe_word_is(plugin->value, slot->setup.encoder->name))) {
    return PBE_OK;
  }
  for (size_t i = 0; i < section->entries.size; i++) {
    if (!pbe_word_is(section->entries.data[i].key, "plugin")) {
      PBE_TRY(set_option(r->context, slot, section->entries.data[i]));
    }
  }
  return PBE_OK;
}

static pbe_status fill_all(const pbe_resolver *r, const pbe_document *document) {
  for (size_t i = 0; document != NULL && i < document->sections.size; i++) {
    if (document->sections.data[i].type == PBE_SECTION_ENCODER) {
      PBE_TRY(fill(r, document, &document->sections.data[i]));
    }
  }
  return PBE_OK;
}

pbe_status pbe_setups_make(const pbe_resolver *r) {
  /* The loaded policy has the first pick of names and the last word on values. */
  PBE_TRY(add_plugins(r));
  PBE_TRY(define_all(r, r->sources->loaded));
  PBE_TRY(define_all(r, r->sources->base));
  PBE_TRY(fill_all(r, r->sources->base));
  return fill_all(r, r->sources->loaded);
}

static void inherit(pbe_setup_slot *slot, const pbe_setup_slot *plugin) {
  for (size_t i = 0; i < slot->setup.encoder->option_count; i++) {
    if ((slot->own >> i & 1) == 0) {
      slot->values[i] = plugin->values[i];
    }
  }
  slot->setup.options = slot->values;
}

void pbe_setups_finish(pbe_resolution *resolution) {
  pbe_setup_slot *setups = resolution->setups.data;
  for (size_t i = 0; i < resolution->setups.size; i++) {
    inherit(&setups[i], &setups[i < resolution->plugin_count ? i : setups[i].plugin]);
  }
  for (size_t i = 0; i < resolution->hidden.size; i++) {
    inherit(&resolution->hidden.data[i], &setups[resolution->hidden.data[i].plugin]);
  }
}
