#include "normalise/converter.h"

#include "normalise/linear_proof.h"

pbe_status pbe_new_variables(pbe_monitor *monitor, pbe_lit *last_var, pbe_lit count,
                             pbe_lit *first) {
  if (*last_var >= PBE_TRUE - count) {
    return PBE_FAIL(monitor, PBE_ERROR_LIMIT, "more than %d variables are needed", PBE_TRUE - 1);
  }
  *first = *last_var + 1;
  *last_var += count;
  return PBE_OK;
}

pbe_status pbe_new_variable(pbe_monitor *monitor, pbe_lit *last_var, pbe_lit *var) {
  return pbe_new_variables(monitor, last_var, 1, var);
}

pbe_bounds pbe_bounds_of(pbe_relation relation, int64_t bound) {
  pbe_bounds bounds = {bound, bound, relation == PBE_NE};
  if (relation == PBE_LE || relation == PBE_LT) {
    bounds.lower = -PBE_UNBOUNDED;
    bounds.upper -= relation == PBE_LT;
  } else if (relation == PBE_GE || relation == PBE_GT) {
    bounds.lower += relation == PBE_GT;
    bounds.upper = PBE_UNBOUNDED;
  }
  return bounds;
}

/* Leaves one term of weight 0 or more for each variable in converter->terms, by w * ~x = w - w * x,
 * and the rest in `constant`. The condition's own variable counts as true. */
static bool merge(pbe_converter *converter, pbe_raw raw, pbe_lit condition, int64_t *constant) {
  pbe_indexes *positions = converter->positions;
  if (!PBE_EXTEND(*positions, (size_t)*converter->last_var + 1) ||
      !PBE_RESERVE(converter->terms, raw.count + 1)) {
    return false;
  }
  pbe_addend *terms = converter->terms.data;
  uint32_t count = 0;
  for (size_t i = 0; i < raw.count; i++) {
    const pbe_term term = raw.terms[i];
    const pbe_lit var = pbe_var(term.lit);
    if (var == PBE_TRUE || var == pbe_var(condition)) {
      *constant += term.lit == PBE_TRUE || term.lit == condition ? term.weight : 0;
      continue;
    }
    if (positions->data[var] == 0) {
      terms[count++] = (pbe_addend){0, var, 0};
      positions->data[var] = count;
    }
    terms[positions->data[var] - 1].weight += term.lit > 0 ? term.weight : -term.weight;
    *constant += term.lit > 0 ? 0 : term.weight;
  }
  for (size_t i = 0; i < count; i++) {
    positions->data[terms[i].lit] = 0;
    if (terms[i].weight < 0) {
      *constant += terms[i].weight;
      terms[i] = (pbe_addend){-terms[i].weight, -terms[i].lit, 0};
    }
  }
  converter->terms.size = count;
  return true;
}

pbe_status pbe_convert_small(pbe_converter *converter, pbe_raw raw, pbe_bounds bounds,
                             pbe_lit condition, const char *split) {
  if (condition == PBE_FALSE) {
    return PBE_OK;
  }
  int64_t constant = 0;
  if (!merge(converter, raw, condition, &constant)) {
    return pbe_no_memory(converter->monitor);
  }
  pbe_linear linear = {.terms = converter->terms.data,
                       .count = converter->terms.size,
                       .lower = pbe_clamp(bounds.lower - constant, 0, PBE_SUM_LIMIT),
                       .upper = pbe_clamp(bounds.upper - constant, -1, PBE_SUM_LIMIT),
                       .condition = condition};
  if (!pbe_linear_tidy(&linear)) {
    return pbe_no_memory(converter->monitor);
  }
  if (converter->proof != NULL) {
    pbe_take_facts(converter->proof, &linear, converter->given, converter->as_given);
  }
  return converter->emit(converter->user, &linear, split);
}
