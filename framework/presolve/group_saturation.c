#include "presolve/groups.h"

pbe_status pbe_groups_saturate(pbe_context *context, pbe_linear *linear) {
  const uint32_t groups = pbe_linear_last_group(linear);
  int64_t *heaviest = calloc((size_t)groups + 1, sizeof *heaviest);
  if (heaviest == NULL) {
    return pbe_no_memory(context);
  }
  int64_t excess = -linear->upper;
  for (size_t i = 0; i < linear->count; i++) {
    const pbe_addend term = linear->terms[i];
    excess += term.weight - (term.group == 0 ? 0 : heaviest[term.group]);
    heaviest[term.group] = term.weight;
  }
  /* A group that stays `excess` below its heaviest satisfies the inequality on its own. */
  excess = pbe_max(excess, 0);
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
  return pbe_linear_tidy(linear) ? PBE_OK : pbe_no_memory(context);
}
