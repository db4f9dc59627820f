/* Take the clause q_2 and r_3 -> p_5 of a tree, where p = q + r. If it is false, then q >= 2, r >=
 * 3 and p <= 4, and the definition of p is a contradiction. Most clauses are as near to their
 * reason.
 *
 * So a *region* of expressions grows from the clause's literals, a layer at a time: to the operands
 * of each expression, and to the sums that it is a part of in the latest claims. After each layer,
 * every definition in the region tightens the bounds of its expressions until none can. */
#include "meanings/propagation.h"

enum { MOST_LAYERS = 10, LARGEST_REGION = 400, MOST_SWEEPS = 24, LATEST_CLAIMS = 8 };

void pbe_propagation_free(pbe_propagation *p) {
  PBE_VEC_FREE(p->mentions);
  PBE_VEC_FREE(p->region);
}

static void mention(pbe_propagation *p, pbe_trail *t, pbe_expr part, pbe_expr claimed) {
  uint32_t *latest = &t->bounded.data[part].claims;
  if ((*latest == 0 || p->mentions.data[*latest - 1].claimed != claimed) &&
      pbe_proof_has(t->d.proof, PBE_PUSH(p->mentions, (pbe_mention){claimed, *latest}))) {
    *latest = (uint32_t)p->mentions.size;
  }
}

/* A clause about steps has the thresholds of their base. */
void pbe_mention_parts(pbe_propagation *p, pbe_trail *t, pbe_expr x) {
  const pbe_expr_info *info = pbe_info(t->d.e, x);
  p->last_claimed = info->low < info->high ? x : p->last_claimed;
  for (size_t i = 0; info->parts != NULL && i < info->count; i++) {
    const pbe_expr_info *part = pbe_info(t->d.e, info->parts[i].expr);
    mention(p, t, part->kind == PBE_EXPR_STEPS ? part->base : info->parts[i].expr, x);
  }
  if (info->kind == PBE_EXPR_STEPS) {
    mention(p, t, info->base, x);
  }
  const pbe_expr_info *base = pbe_info(t->d.e, info->base);
  for (size_t i = 0; info->kind == PBE_EXPR_MOD && base->parts != NULL && i < base->count; i++) {
    mention(p, t, base->parts[i].expr, x);
  }
}

static void propagate_threshold(pbe_trail *t, pbe_expr x) {
  const pbe_expr_info *info = pbe_info(t->d.e, x);
  for (size_t side = 0; side < 2; side++) {
    if (pbe_bound_of(t, x, side) == (int64_t)side) {
      pbe_use_threshold(t, x, side);
    } else if (pbe_bound_of(t, info->base, side) >= pbe_height_of(info, side)) {
      pbe_set_threshold(t, x, side);
    }
  }
}

/* Both ways lead through the threshold of the step at the bound. */
static void propagate_steps(pbe_trail *t, pbe_expr x, bool side) {
  const pbe_expr_info info = *pbe_info(t->d.e, x);
  const int64_t sign = side ? 1 : -1;
  const pbe_int128 base = sign * pbe_bound_of(t, info.base, side);
  const int64_t by_base =
      sign * pbe_clamp((base - info.constant + info.step) / info.step, 0, info.high);
  const int64_t own = pbe_bound_of(t, x, side);
  if (by_base == own || t->refuted) {
    return;
  }
  const int64_t j = sign * pbe_max(by_base, own) + !side;
  const pbe_expr step = pbe_trail_threshold(t, info.base, info.constant + (j - 1) * info.step);
  if (step != 0 && by_base > own) {
    pbe_set_threshold(t, step, side);
    pbe_trail_follow(
        t,
        (pbe_trail_entry){{1, j, x, PBE_BY_STEP, side}, .value = by_base, .expr = x, .side = side},
        step);
  } else if (step != 0) {
    pbe_trail_follow(
        t,
        (pbe_trail_entry){{1, j, x, PBE_BY_STEP, !side}, .value = side, .expr = step, .side = side},
        x);
    pbe_use_threshold(t, step, side);
  }
}

/* Term i of sign * (x - its parts), which is at least sign times the constant. */
static pbe_multiple term_of(const pbe_expr_info *sum, pbe_expr x, size_t i, int64_t sign) {
  return i == sum->count ? (pbe_multiple){sign, x}
                         : (pbe_multiple){-sign * sum->parts[i].factor, sum->parts[i].expr};
}

/* A bound that takes rounding is proved as a threshold. */
static void tighten(pbe_trail *t, pbe_trail_entry entry, int64_t weight) {
  if (weight == 1 || pbe_is_literal(pbe_info(t->d.e, entry.expr))) {
    pbe_trail_add(t, entry);
    return;
  }
  entry.expr = pbe_trail_threshold(t, entry.expr, entry.side ? entry.value : 1 - entry.value);
  if (entry.expr != 0) {
    entry.own = (pbe_reason){weight, 0, entry.expr, PBE_BY_SIDE, !entry.side};
    entry.value = entry.side;
    pbe_trail_add(t, entry);
    pbe_use_threshold(t, entry.expr, entry.side);
  }
}

static pbe_trail_entry list_reasons(pbe_trail *t, pbe_reasons *list, const pbe_expr_info *sum,
                                    pbe_expr x, bool side) {
  const uint32_t first = (uint32_t)list->size;
  pbe_because(t, list, (pbe_reason){1, 0, x, PBE_BY_SIDE, side});
  for (size_t i = 0; i <= sum->count; i++) {
    const pbe_multiple term = term_of(sum, x, i, side ? 1 : -1);
    pbe_because_bound(t, list, term.expr, term.factor < 0, pbe_abs(term.factor));
  }
  return (pbe_trail_entry){.first = first, .count = (uint32_t)list->size - first};
}

static void propagate_sum(pbe_trail *t, pbe_expr x, bool side) {
  const pbe_expr_info sum = *pbe_info(t->d.e, x);
  const int64_t sign = side ? 1 : -1;
  pbe_int128 slack = -sign * sum.constant;
  for (size_t i = 0; i <= sum.count; i++) {
    const pbe_multiple term = term_of(&sum, x, i, sign);
    slack -= pbe_abs(term.factor) * pbe_bound_of(t, term.expr, term.factor < 0);
  }
  if (slack < 0 && !t->refuted) {
    list_reasons(t, &t->conflict, &sum, x, side);
    t->refuted = true;
  }
  pbe_trail_entry entry = {0};
  for (size_t i = 0; i <= sum.count && !t->refuted; i++) {
    const pbe_multiple term = term_of(&sum, x, i, sign);
    const int64_t weight = (int64_t)pbe_abs(term.factor);
    const int64_t most = -pbe_bound_of(t, term.expr, term.factor < 0);
    if (weight > 0 &&
        (pbe_int128)weight * (most - pbe_bound_of(t, term.expr, term.factor > 0)) > slack) {
      entry = entry.count == 0 ? list_reasons(t, &t->reasons, &sum, x, side) : entry;
      entry.expr = entry.skip = term.expr;
      entry.side = term.factor > 0;
      entry.value = most - (int64_t)(weight == 1 ? slack : slack / weight);
      tighten(t, entry, weight);
    }
  }
}

static void propagate_definition(pbe_trail *t, pbe_expr x) {
  const pbe_expr_kind kind = pbe_info(t->d.e, x)->kind;
  if (kind == PBE_EXPR_THRESHOLD) {
    propagate_threshold(t, x);
  } else if (kind != PBE_EXPR_INPUT) {
    for (size_t side = 0; side < 2 && !t->refuted; side++) {
      (kind == PBE_EXPR_STEPS ? propagate_steps : propagate_sum)(t, x, side);
    }
  }
}

void pbe_propagate_assumptions(pbe_trail *t) {
  for (size_t i = 1; i <= t->assumed && !t->refuted; i++) {
    const pbe_trail_entry entry = t->entries.data[i];
    pbe_trail_load(t, entry.expr);
    if (pbe_info(t->d.e, entry.expr)->kind == PBE_EXPR_THRESHOLD) {
      pbe_use_threshold(t, entry.expr, entry.side);
    }
  }
  t->switched_on = t->entries.size;
}

static void visit(pbe_propagation *p, pbe_trail *t, pbe_expr x) {
  pbe_bounded *own = pbe_trail_at(t, x);
  if (x != 0 && !own->visited) {
    own->visited = pbe_proof_has(t->d.proof, PBE_PUSH(p->region, x));
  }
}

static void visit_claims(pbe_propagation *p, pbe_trail *t, pbe_expr x) {
  uint32_t next = t->bounded.data[x].claims;
  for (size_t i = 0; i < LATEST_CLAIMS && next != 0; i++, next = p->mentions.data[next - 1].next) {
    visit(p, t, p->mentions.data[next - 1].claimed);
  }
}

static void visit_operands(pbe_propagation *p, pbe_trail *t, pbe_expr x) {
  const pbe_expr_info *info = pbe_info(t->d.e, x);
  visit(p, t, info->base);
  for (size_t i = 0; info->parts != NULL && i < info->count; i++) {
    if (!pbe_is_literal(pbe_info(t->d.e, info->parts[i].expr)) || info->count <= LARGEST_REGION) {
      visit(p, t, info->parts[i].expr);
    }
  }
}

/* The first sweep takes only the expressions from `first` on, as the others have had their turn. */
static void sweep(const pbe_propagation *p, pbe_trail *t, size_t first) {
  for (size_t round = 0, before = 0; round < MOST_SWEEPS && before < t->entries.size; round++) {
    before = t->entries.size;
    for (size_t i = p->region.size; i-- > (round == 0 ? first : 0) && !t->refuted;) {
      propagate_definition(t, p->region.data[i]);
    }
  }
}

/* Moves the newest expression to the end, where a sweep starts. Mostly the clause defines it. */
static void put_newest_last(pbe_indexes *region) {
  for (size_t i = 0; i + 1 < region->size; i++) {
    const uint32_t x = region->data[i];
    if (x > region->data[region->size - 1]) {
      region->data[i] = region->data[region->size - 1];
      region->data[region->size - 1] = x;
    }
  }
}

void pbe_propagate(pbe_propagation *p, pbe_trail *t) {
  p->region.size = 0;
  for (size_t i = 1; i <= t->assumed; i++) {
    visit(p, t, pbe_info(t->d.e, t->entries.data[i].expr)->base);
  }
  put_newest_last(&p->region);
  for (size_t layer = 0, first = 0; layer < MOST_LAYERS; layer++) {
    sweep(p, t, first);
    const size_t end = p->region.size;
    if (t->refuted || !pbe_trail_is_ready(t) || (layer > 0 && end > LARGEST_REGION)) {
      return;
    }
    for (size_t i = 1; layer == 0 && i <= t->assumed; i++) {
      visit_claims(p, t, t->entries.data[i].expr);
    }
    for (size_t i = first; i < end; i++) {
      visit_operands(p, t, p->region.data[i]);
      visit_claims(p, t, p->region.data[i]);
    }
    if (p->region.size == end) {
      visit(p, t, p->last_claimed);
    }
    first = end;
  }
}
