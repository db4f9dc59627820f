/* The step `groups`. A group is a set of a constraint's literals of which at most one can be true.
 * An encoder that knows the groups need not represent the sums of two of their literals, which
 * often shrinks its encoding by a large factor (Bofill and others, 2022).
 *
 * The groups come from the at-most-one items. Those are themselves encoded without groups, so the
 * formula does enforce all that the other encodings rely on. */
#include "presolve/groups_proof.h"
#include "presolve/steps.h"

/* Saturation that knows the groups. The sum is at most that of each group's heaviest literal, and
 * `excess` is how far that lies above the bound. So the groups together must fall short of their
 * heaviest literals by `excess`, and no single one need count as falling short by more. */
static pbe_status saturate(pbe_monitor *monitor, pbe_proof *proof, pbe_linear *linear) {
  const uint32_t groups = pbe_linear_last_group(linear);
  int64_t *heaviest = calloc((size_t)groups + 1, sizeof *heaviest);
  if (heaviest == NULL) {
    return pbe_no_memory(monitor);
  }
  int64_t excess = -linear->upper;
  for (size_t i = 0; i < linear->count; i++) {
    const pbe_addend term = linear->terms[i];
    excess += term.weight - (term.group == 0 ? 0 : heaviest[term.group]);
    heaviest[term.group] = term.weight;
  }
  excess = pbe_max(excess, 0);
  if (proof != NULL) {
    pbe_prove_group_saturation(proof, linear, heaviest, excess);
  }
  linear->upper = -excess;
  for (size_t i = 0; i < linear->count; i++) {
    pbe_addend *term = &linear->terms[i];
    const int64_t top = term->group == 0 ? term->weight : heaviest[term->group];
    term->weight = pbe_max(term->weight - pbe_max(top - excess, 0), 0);
    linear->upper += term->group == 0 ? term->weight : 0;
  }
  for (uint32_t group = 1; group <= groups; group++) {
    linear->upper += pbe_min(heaviest[group], excess);
  }
  free(heaviest);
  return pbe_linear_tidy(linear) ? PBE_OK : pbe_no_memory(monitor);
}

pbe_status pbe_presolve_groups(pbe_presolver *p, pbe_item *copy) {
  if (pbe_item_is_clause(copy) || copy->linear.upper <= 0 || pbe_item_is_amo(copy)) {
    return PBE_OK;
  }
  pbe_proof *proof = p->store->proof;
  pbe_fact before[2];
  for (size_t i = 0; i < 2 && proof != NULL; i++) {
    before[i] = pbe_proved_side(proof, &copy->linear, i == 0);
  }
  int64_t shift = 0;
  PBE_TRY(pbe_groups_assign(&p->finder, &p->terms, &copy->linear, &shift, &copy->marks));
  if (proof != NULL && p->finder.rewritings.size > 0) {
    pbe_prove_rewritten(p->store, &p->finder, &copy->linear, before);
  }
  return (copy->marks & PBE_MARK_GROUPS) && copy->linear.lower == 0
             ? saturate(p->store->monitor, proof, &copy->linear)
             : PBE_OK;
}
