/* The policy in force: every name resolved, every override applied. */
#ifndef PBE_SELECT_POLICY_H
#define PBE_SELECT_POLICY_H

#include "context.h"
#include "select/features.h"

/* For one encoder on one constraint. */
typedef struct pbe_budget {
  uint64_t clauses;      /* max_clauses */
  uint64_t work;         /* max_work, in steps */
  uint64_t memory;       /* max_memory, given in MB and kept in bytes */
  bool clauses_per_term; /* that limit comes from a rule's max_clauses_per_term */
  bool work_per_term;    /* likewise */
} pbe_budget;

/* The keys of [presolve], each on or off. */
typedef enum pbe_lever {
  PBE_LEVER_UNITS,       /* units: propagate them across constraints */
  PBE_LEVER_DUPLICATES,  /* duplicates: drop them */
  PBE_LEVER_RANGES,      /* ranges: join >= and <= over the same terms */
  PBE_LEVER_WEIGHTS,     /* weights: tighten them */
  PBE_LEVER_GROUPS,      /* groups: find exclusive literals */
  PBE_LEVER_SHARE,       /* share: one counter for constraints over the same terms */
  PBE_LEVER_RELAX,       /* relax: restate a cost bound in reduced costs */
  PBE_LEVER_COMPLEMENTS, /* complements: use groups among them too */
  PBE_LEVER_COUNT
} pbe_lever;

typedef struct pbe_rule {
  const char *name;  /* "few-weights", or for an override "--encoder" */
  const char *place; /* "my.ini:12", or NULL for an override */
  const struct pbe_condition *when;
  const pbe_setup *const *use;
  size_t use_count;
  bool smallest;                 /* pick = smallest */
  bool otherwise_next;           /* otherwise = next: if none fits, later rules may match */
  pbe_budget budget;             /* the rule's own keys, else those of [budget] */
  uint64_t max_clauses_per_term; /* 0 for no such limit */
  uint64_t max_work_per_term;    /* likewise */
} pbe_rule;

typedef struct pbe_policy {
  const pbe_rule *rules; /* overrides, the loaded policy's rules, the default policy's */
  size_t rule_count;
  pbe_budget budget;
  bool lever[PBE_LEVER_COUNT];
  bool asks_line;      /* so constraints of one shape may be encoded differently */
  uint64_t generation; /* differs after every change */
} pbe_policy;

/* Loads what is not loaded yet. The policy lasts until the next change of encoders,
 * policy or options; the descriptors that it points to last as long as the context. */
pbe_status pbe_policy_get(pbe_context *context, const pbe_policy **policy);

/* The first rule that matches after `after`, which may be NULL; or NULL. */
const pbe_rule *pbe_policy_match(const pbe_policy *policy, const pbe_features *features,
                                 const pbe_rule *after);

void pbe_config_destroy(struct pbe_config *config);

#endif
