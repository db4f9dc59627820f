#include "meanings/trail.h"

void pbe_trail_free(pbe_trail *t) {
  pbe_definitions_free(&t->d);
  PBE_VEC_FREE(t->bounded);
  PBE_VEC_FREE(t->proved);
  PBE_VEC_FREE(t->entries);
  PBE_VEC_FREE(t->reasons);
  PBE_VEC_FREE(t->conflict);
  PBE_VEC_FREE(t->lemmas);
  PBE_VEC_FREE(t->summands);
  PBE_VEC_FREE(t->starts);
}

static bool has(pbe_trail *t, bool ok) { return pbe_proof_has(t->d.proof, ok); }

bool pbe_trail_is_ready(pbe_trail *t) {
  return has(t, !t->d.e->out_of_memory && PBE_EXTEND(t->bounded, t->d.e->all.size) &&
                    PBE_EXTEND(t->entries, 1) && PBE_EXTEND(t->proved, 1)) &&
         t->d.proof->status == PBE_OK;
}

void pbe_trail_begin(pbe_trail *t) {
  t->stamp++;
  t->entries.size = 1;
  t->assumed = t->reasons.size = t->conflict.size = t->lemmas.size = 0;
  t->refuted = false;
}

void pbe_trail_keep(pbe_trail *t, pbe_expr x, bool side, pbe_proved bound) {
  uint32_t *index = &t->bounded.data[x].proved[side][bound.guard != PBE_TRUE];
  const pbe_proved *old = &t->proved.data[*index];
  if ((*index == 0 || old->guard != bound.guard || old->value < bound.value) &&
      has(t, PBE_PUSH(t->proved, bound))) {
    *index = (uint32_t)t->proved.size - 1;
  }
}

void pbe_because(pbe_trail *t, pbe_reasons *list, pbe_reason reason) {
  has(t, list == NULL || reason.times == 0 || PBE_PUSH(*list, reason));
}

void pbe_because_bound(pbe_trail *t, pbe_reasons *list, pbe_expr x, bool side, pbe_int128 times) {
  const uint32_t entry = pbe_trail_at(t, x)->entries[side];
  pbe_because(t, list, (pbe_reason){entry == 0 ? 0 : times, entry, x, PBE_BY_BOUND, side});
}

static pbe_reason lemma_reason(pbe_trail *t, pbe_lemma lemma, pbe_int128 times) {
  const bool kept = lemma.id != 0 && has(t, PBE_PUSH(t->lemmas, lemma));
  return (pbe_reason){kept ? times : 0, (int64_t)t->lemmas.size - 1, .kind = PBE_BY_LEMMA};
}

void pbe_because_lemma(pbe_trail *t, pbe_reasons *list, pbe_lemma lemma, pbe_int128 times) {
  pbe_because(t, list, lemma_reason(t, lemma, times));
}

void pbe_trail_add(pbe_trail *t, pbe_trail_entry entry) {
  if (entry.value <= pbe_bound_of(t, entry.expr, entry.side) || t->refuted ||
      !has(t, PBE_PUSH(t->entries, entry))) {
    return;
  }
  t->bounded.data[entry.expr].entries[entry.side] = (uint32_t)t->entries.size - 1;
  if (entry.value > -pbe_bound_of(t, entry.expr, !entry.side)) {
    t->refuted = true;
    pbe_because_bound(t, &t->conflict, entry.expr, true, 1);
    pbe_because_bound(t, &t->conflict, entry.expr, false, 1);
  }
}

static bool is_assumed(const pbe_trail *t, pbe_lit lit) {
  const pbe_expr x = pbe_meaning_of(t->d.e, lit);
  const pbe_bounded *own = &t->bounded.data[x];
  return x != 0 && own->stamp == t->stamp &&
         t->entries.data[own->entries[pbe_info(t->d.e, x)->lit == lit]].assumed;
}

static pbe_bounded *open_bounds(pbe_trail *t, pbe_expr x) {
  pbe_bounded *own = &t->bounded.data[x];
  if (own->stamp != t->stamp) {
    own->stamp = t->stamp;
    own->entries[false] = own->entries[true] = 0;
    own->visited = false;
  }
  return own;
}

static void add_proved(pbe_trail *t, pbe_expr x, bool side, uint32_t index) {
  const pbe_proved bound = t->proved.data[index];
  if (index != 0 && (bound.guard == PBE_TRUE || is_assumed(t, bound.guard))) {
    pbe_trail_add(t, (pbe_trail_entry){lemma_reason(t, bound.lemma, 1), .value = bound.value,
                                       .expr = x, .side = side});
  }
}

pbe_bounded *pbe_trail_load(pbe_trail *t, pbe_expr x) {
  pbe_bounded *own = open_bounds(t, x);
  for (size_t i = 0; i < 4; i++) {
    if (own->proved[i / 2][i % 2] != 0) {
      add_proved(t, x, i / 2 != 0, own->proved[i / 2][i % 2]);
    }
  }
  return own;
}

void pbe_trail_assume(pbe_trail *t, pbe_expr literal, bool value) {
  open_bounds(t, literal);
  pbe_trail_add(t,
                (pbe_trail_entry){.value = value, .expr = literal, .side = value, .assumed = true});
  t->assumed = t->entries.size - 1;
}

void pbe_trail_restart(pbe_trail *t) {
  const size_t assumed = t->assumed;
  pbe_trail_begin(t);
  for (size_t i = 1; i <= assumed; i++) {
    pbe_trail_assume(t, t->entries.data[i].expr, t->entries.data[i].side);
  }
}

pbe_expr pbe_trail_threshold(pbe_trail *t, pbe_expr x, int64_t value) {
  const pbe_expr threshold = pbe_make_threshold(t->d.e, x, value);
  return pbe_trail_is_ready(t) ? threshold : 0;
}

void pbe_trail_follow(pbe_trail *t, pbe_trail_entry entry, pbe_expr from) {
  if (entry.value > pbe_bound_of(t, entry.expr, entry.side)) {
    entry.first = (uint32_t)t->reasons.size;
    pbe_because_bound(t, &t->reasons, from, entry.side, 1);
    entry.count = (uint32_t)t->reasons.size - entry.first;
    pbe_trail_add(t, entry);
  }
}

void pbe_set_threshold(pbe_trail *t, pbe_expr threshold, bool side) {
  const pbe_reason why = {1, 0, threshold, PBE_BY_SIDE, !side};
  pbe_trail_follow(t, (pbe_trail_entry){why, .value = side, .expr = threshold, .side = side},
                   pbe_info(t->d.e, threshold)->base);
}

void pbe_use_threshold(pbe_trail *t, pbe_expr threshold, bool side) {
  const pbe_expr_info *info = pbe_info(t->d.e, threshold);
  const pbe_reason why = {1, 0, threshold, PBE_BY_SIDE, side};
  pbe_trail_follow(
      t,
      (pbe_trail_entry){why, .value = pbe_height_of(info, side), .expr = info->base, .side = side},
      threshold);
}

/* ---- The proof ---- */

/* One sum in the making. Its last summand will be the assumptions, `weight` times, which is enough
 * to cancel every literal that they falsify. */
typedef struct sum {
  pbe_int128 weight;
  size_t highest; /* the entries up to this one may have `times` */
} sum;

static pbe_int128 times_plus(pbe_trail *t, pbe_int128 x, pbe_int128 y, pbe_int128 plus) {
  pbe_int128 result = 0;
  pbe_proof *proof = t->d.proof;
  if ((__builtin_mul_overflow(x, y, &result) || __builtin_add_overflow(result, plus, &result)) &&
      proof->status == PBE_OK) {
    proof->status = PBE_FAIL(proof->monitor, PBE_ERROR_PROOF, "a step needs numbers past 127 bits");
  }
  return result;
}

static void take_reason(pbe_trail *t, sum *s, pbe_reason reason, pbe_int128 times) {
  times = times_plus(t, times, reason.times, 0);
  if (times == 0) {
    return;
  }
  if (reason.kind == PBE_BY_BOUND) {
    pbe_trail_entry *entry = &t->entries.data[reason.index];
    if (pbe_is_literal(pbe_info(t->d.e, entry->expr)) && entry->value == entry->side) {
      entry->needed = !entry->assumed;
    } else {
      entry->times = times_plus(t, times, 1, entry->times);
      s->highest = (size_t)reason.index > s->highest ? (size_t)reason.index : s->highest;
    }
    return;
  }
  const pbe_lemma lemma = reason.kind == PBE_BY_LEMMA ? t->lemmas.data[reason.index]
                          : reason.kind == PBE_BY_SIDE
                              ? pbe_side_of(&t->d, reason.expr, reason.side)
                              : pbe_step_side_of(&t->d, reason.expr, reason.index, reason.side);
  if (lemma.id != 0) {
    has(t, PBE_PUSH(t->summands, (pbe_summand){lemma.id, times}));
    s->weight = times_plus(t, times, lemma.largest, s->weight);
  }
}

static void take_entry(pbe_trail *t, sum *s, const pbe_trail_entry *entry, pbe_int128 times) {
  take_reason(t, s, entry->own, times);
  for (size_t i = entry->first; i < entry->first + entry->count; i++) {
    const pbe_reason reason = t->reasons.data[i];
    if (reason.kind != PBE_BY_BOUND || reason.expr != entry->skip) {
      take_reason(t, s, reason, times);
    }
  }
}

/* Lists the constraints behind an entry, or with NULL the conflict, down to the literals. */
static void list_sum(pbe_trail *t, const pbe_trail_entry *of) {
  sum s = {.weight = 1};
  has(t, PBE_PUSH(t->starts, (uint32_t)t->summands.size));
  if (of != NULL) {
    take_entry(t, &s, of, 1);
  }
  for (size_t i = 0; of == NULL && i < t->conflict.size; i++) {
    take_reason(t, &s, t->conflict.data[i], 1);
  }
  for (size_t i = s.highest; i > 0; i--) {
    pbe_trail_entry *entry = &t->entries.data[i];
    if (entry->times != 0) {
      take_entry(t, &s, entry, entry->times);
      entry->times = 0;
    }
  }
  has(t, PBE_PUSH(t->summands, (pbe_summand){0, s.weight}));
}

/* Writes the last listed sum. */
static pbe_id say_sum(pbe_trail *t, pbe_id assumptions) {
  const size_t start = t->starts.data[--t->starts.size];
  t->summands.data[t->summands.size - 1].id = assumptions;
  const size_t count = t->summands.size - start;
  t->summands.size = start;
  return pbe_prove_sum(t->d.proof, t->summands.data + start, count);
}

static pbe_lit literal_at(pbe_trail *t, size_t entry) {
  const pbe_lit lit = pbe_literal_of(&t->d, t->entries.data[entry].expr);
  return t->entries.data[entry].side ? lit : -lit;
}

/* Definitions cannot stand within a proof by contradiction, so all sums are listed before it. */
pbe_id pbe_trail_prove(pbe_trail *t) {
  pbe_proof *proof = t->d.proof;
  list_sum(t, NULL);
  for (size_t i = t->entries.size; i-- > 1;) {
    if (t->entries.data[i].needed) {
      list_sum(t, &t->entries.data[i]);
    }
    if (t->entries.data[i].needed || i <= t->assumed) {
      literal_at(t, i);
    }
  }
  if (!pbe_trail_is_ready(t)) {
    return 0;
  }
  pbe_say(proof, "pbc");
  for (size_t i = 1; i <= t->assumed; i++) {
    pbe_say(proof, " 1");
    pbe_say_lit(proof, -literal_at(t, i));
  }
  pbe_say(proof, " >= 1");
  pbe_id assumptions = pbe_begin_subproof(proof);
  for (size_t i = t->assumed + 1; i < t->entries.size; i++) {
    if (t->entries.data[i].needed) {
      const pbe_fact unit = {&(pbe_term){1, literal_at(t, i)}, 1, 1, 0};
      const pbe_summand both[] = {{pbe_prove_implied(proof, unit, say_sum(t, assumptions)), 1},
                                  {assumptions, 1}};
      assumptions = pbe_prove_sum(proof, both, 2);
    }
  }
  say_sum(t, assumptions);
  return pbe_end_subproof(proof, false);
}
