/* From encoders, policy texts and overrides to the policy in force. */
#ifndef PBE_SELECT_RESOLVE_H
#define PBE_SELECT_RESOLVE_H

#include "load/registry.h"
#include "select/document.h"
#include "select/policy.h"

enum { PBE_KIND_COUNT = 3, PBE_MEGABYTE = 1 << 20 };

#define PBE_LARGEST_BUDGET INT64_C(1000000000000000000)

/* All that a policy is made from. */
typedef struct pbe_sources {
  pbe_registry registry;
  pbe_document *base;             /* the default policy */
  pbe_document *loaded;           /* or NULL */
  PBE_VEC(char *) assignments;    /* from pbe_set_option, oldest first */
  char *encoders[PBE_KIND_COUNT]; /* from pbe_set_encoders, by the kind's bit; or NULL */
  bool has_max_clauses;
  uint64_t max_clauses;
} pbe_sources;

/* A set-up, with the values that are its own and not its plugin's. */
typedef struct pbe_setup_slot {
  pbe_setup setup;
  int64_t values[PBE_MAX_OPTIONS];
  uint32_t own;  /* a bit an option */
  size_t plugin; /* the index of its plugin's slot */
} pbe_setup_slot;

typedef PBE_VEC(pbe_setup_slot) pbe_setup_slots;

typedef struct pbe_resolution {
  pbe_policy policy;
  pbe_setup_slots setups; /* the plugins by name, then the named set-ups */
  size_t plugin_count;
  pbe_setup_slots hidden; /* the default policy's set-ups whose names the user has taken */
  PBE_VEC(pbe_rule) rules;
  const char *dropped; /* a rule of the loaded policy that has lost all its plugins, or NULL */
  pbe_arena arena;
} pbe_resolution;

/* The resolution points into the registry's entries. After an error there is nothing to free. */
pbe_status pbe_resolve(pbe_context *context, const pbe_sources *sources, pbe_resolution *result);
void pbe_resolution_free(pbe_resolution *resolution);

/* What the steps of resolving share. */
typedef struct pbe_resolver {
  pbe_context *context;
  const pbe_sources *sources;
  pbe_resolution *result;
} pbe_resolver;

#endif
