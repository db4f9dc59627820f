/* Rules: the overrides, and the [rule] sections. */
#ifndef PBE_SELECT_RULES_H
#define PBE_SELECT_RULES_H

#include "select/resolve.h"

/* Needs the set-ups and the policy's budget. */
pbe_status pbe_rules_make(const pbe_resolver *r);

/* One key of [budget]; rules have the same ones. */
pbe_status pbe_budget_set(pbe_context *context, pbe_budget *budget, pbe_entry entry);

#endif
