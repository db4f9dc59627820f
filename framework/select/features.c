#include "select/features.h"

const char *const pbe_feature_names[PBE_FEATURE_COUNT] = {
    [PBE_FEATURE_KIND] = "kind",
    [PBE_FEATURE_TERMS] = "terms",
    [PBE_FEATURE_BOUND] = "bound",
    [PBE_FEATURE_SUM] = "sum",
    [PBE_FEATURE_MIN_WEIGHT] = "min_weight",
    [PBE_FEATURE_MAX_WEIGHT] = "max_weight",
    [PBE_FEATURE_DISTINCT] = "distinct",
    [PBE_FEATURE_EQUALITY] = "equality",
    [PBE_FEATURE_RANGE] = "range",
    [PBE_FEATURE_OBJECTIVE] = "objective",
    [PBE_FEATURE_MOVING] = "moving",
    [PBE_FEATURE_CONDITIONAL] = "conditional",
    [PBE_FEATURE_GROUPS] = "groups",
    [PBE_FEATURE_LINE] = "line",
};

void pbe_features_measure(const pbe_constraint *constraint, pbe_features *features) {
  const pbe_term *terms = constraint->terms;
  const size_t count = constraint->count;
  int64_t distinct = 1;
  for (size_t i = 1; i < count; i++) {
    distinct += terms[i].weight != terms[i - 1].weight;
  }
  *features = (pbe_features){{
      [PBE_FEATURE_KIND] = constraint->kind,
      [PBE_FEATURE_TERMS] = (int64_t)count,
      [PBE_FEATURE_BOUND] = constraint->bound,
      [PBE_FEATURE_SUM] = constraint->sum,
      [PBE_FEATURE_MIN_WEIGHT] = terms[0].weight,
      [PBE_FEATURE_MAX_WEIGHT] = terms[count - 1].weight,
      [PBE_FEATURE_DISTINCT] = distinct,
      [PBE_FEATURE_EQUALITY] = constraint->lower == constraint->bound,
      [PBE_FEATURE_RANGE] = constraint->lower > 0,
      [PBE_FEATURE_GROUPS] = (int64_t)(constraint->groups ? constraint->group_count : count),
  }};
}

const char *pbe_kind_name(pbe_kind kind) {
  return kind == PBE_KIND_AMO ? "amo" : kind == PBE_KIND_CARDINALITY ? "cardinality" : "pb";
}

const char *pbe_strength_name(pbe_strength strength) {
  return strength == PBE_STRENGTH_GAC          ? "gac"
         : strength == PBE_STRENGTH_CONSISTENT ? "consistent"
                                               : "none";
}
