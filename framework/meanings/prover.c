/* A clause is proved by contradiction. If it is false, each of its variables switches on one side
 * of its meaning, which bounds an expression. Bounds are then propagated near the clause, and if
 * that is not enough, definitions are substituted down to the inputs. A claim is proved as a clause
 * about a threshold, and its bound then serves the clauses after it. */
#include "meanings/prover.h"

static const char *const NO_MEANINGS = "it states no meanings for its variables";
static const char *const NO_MEANING = "it states no meaning for one of its variables";
static const char *const NOT_DERIVED = "no derivation of a clause from its meanings was found";

pbe_prover *pbe_prover_create(const pbe_constraint *c, pbe_proof *proof, bool checks) {
  pbe_prover *prover = calloc(1, sizeof *prover);
  if (prover == NULL) {
    return NULL;
  }
  prover->trail.d = (pbe_definitions){&prover->expressions, .proof = proof};
  prover->substitution.knapsack.c = c;
  prover->condition = PBE_TRUE;
  prover->checks = checks;
  pbe_expressions_start(&prover->expressions, c);
  if (prover->expressions.out_of_memory) {
    pbe_prover_destroy(prover);
    return NULL;
  }
  return prover;
}

void pbe_prover_destroy(pbe_prover *prover) {
  if (prover != NULL) {
    pbe_expressions_free(&prover->expressions);
    pbe_trail_free(&prover->trail);
    pbe_propagation_free(&prover->propagation);
    pbe_substitution_free(&prover->substitution);
    PBE_VEC_FREE(prover->gaps);
    free(prover);
  }
}

/* False if it has no meaning. */
static bool assume(pbe_prover *prover, pbe_lit lit) {
  const pbe_expr x = pbe_meaning_of(&prover->expressions, lit);
  if (x != 0) {
    pbe_trail_assume(&prover->trail, x, pbe_info(&prover->expressions, x)->lit == lit);
  }
  return x != 0 || lit == PBE_TRUE;
}

static bool refute(pbe_prover *prover, bool is_identity) {
  pbe_trail *t = &prover->trail;
  pbe_propagate_assumptions(t);
  if (!t->refuted && is_identity) {
    pbe_substitute(&prover->substitution, &prover->propagation, t, true);
  }
  if (!t->refuted) {
    pbe_propagate(&prover->propagation, t);
  }
  if (!t->refuted && pbe_trail_is_ready(t)) {
    pbe_substitute(&prover->substitution, &prover->propagation, t, false);
  }
  if (!t->refuted && pbe_trail_is_ready(t)) {
    pbe_trail_restart(t);
    pbe_propagate_assumptions(t);
    pbe_substitute(&prover->substitution, &prover->propagation, t, false);
  }
  return t->refuted;
}

static const char *reason_for(const pbe_prover *prover, bool meaningful) {
  return meaningful ? NOT_DERIVED : prover->expressions.has_meanings ? NO_MEANING : NO_MEANINGS;
}

static void add_gap(pbe_prover *prover, pbe_unproved gap) {
  pbe_proof_has(prover->trail.d.proof, PBE_PUSH(prover->gaps, gap));
}

static void prove_clause(pbe_prover *prover, const pbe_lit *lits, size_t start) {
  pbe_trail_begin(&prover->trail);
  bool meaningful = assume(prover, prover->on_all ? prover->condition : PBE_TRUE);
  bool satisfied = false;
  for (size_t i = start; lits[i] != 0; i++) {
    meaningful &= assume(prover, -lits[i]);
    satisfied |= prover->trail.refuted;
  }
  if (satisfied) {
    return;
  }
  if (meaningful && refute(prover, false)) {
    pbe_trail_prove(&prover->trail);
  } else {
    add_gap(prover, (pbe_unproved){reason_for(prover, meaningful), .clause = start,
                                   .condition = prover->on_all ? prover->condition : PBE_TRUE});
  }
}

/* Proves the threshold's `side` for the case that `guard` is true. */
static bool prove_bound(pbe_prover *prover, pbe_expr threshold, bool side, pbe_lit guard,
                        bool is_identity) {
  pbe_trail *t = &prover->trail;
  const pbe_expr_info info = *pbe_info(&prover->expressions, threshold);
  pbe_trail_begin(t);
  if (!assume(prover, guard)) {
    return false;
  }
  if (pbe_bound_of(t, info.base, side) >= pbe_height_of(&info, side)) {
    return true;
  }
  pbe_trail_begin(t);
  assume(prover, guard);
  pbe_trail_assume(t, threshold, !side);
  if (!t->refuted && !refute(prover, is_identity)) {
    return false;
  }
  const pbe_id clause = pbe_keep_lemma(&t->d, pbe_trail_prove(t));
  pbe_lemma lemma = pbe_side_of(&t->d, threshold, side);
  const int64_t weight =
      pbe_height_of(&info, side) - pbe_least_of(pbe_info(t->d.e, info.base), side);
  lemma.id = pbe_keep_lemma(
      &t->d, pbe_prove_sum(t->d.proof, (const pbe_summand[]){{lemma.id, 1}, {clause, weight}}, 2));
  if (pbe_trail_is_ready(t)) {
    pbe_trail_keep(t, info.base, side, (pbe_proved){lemma, pbe_height_of(&info, side), guard});
  }
  return true;
}

static bool prove_claim(pbe_prover *prover, pbe_claim claim) {
  pbe_expressions *e = &prover->expressions;
  pbe_trail *t = &prover->trail;
  const pbe_expr threshold = pbe_trail_threshold(t, claim.expr, claim.value);
  if (threshold == 0 || claim.lit == PBE_TRUE) {
    return true;
  }
  const pbe_lit guard = claim.lit == PBE_FALSE ? prover->condition : -claim.lit;
  const bool proved =
      (claim.general && prove_bound(prover, threshold, claim.below, PBE_TRUE, true)) ||
      ((!claim.general || guard != PBE_TRUE) &&
       prove_bound(prover, threshold, claim.below, guard, claim.general));
  if (pbe_trail_is_ready(t)) {
    pbe_mention_parts(&prover->propagation, t, claim.expr);
  }
  if (!proved) {
    const int64_t value = pbe_height_of(pbe_info(e, threshold), !claim.below);
    pbe_sum_expr(e, claim.below ? -1 : 1, claim.expr);
    const bool meaningful = claim.lit == PBE_FALSE || pbe_meaning_of(e, claim.lit) != 0;
    add_gap(prover, (pbe_unproved){reason_for(prover, meaningful), true, claim.at,
                                   pbe_make_sum(e, 0), value, claim.lit,
                                   claim.lit == PBE_FALSE ? prover->condition : PBE_TRUE});
  }
  return proved;
}

void pbe_prover_begin(pbe_prover *prover, int64_t lower, int64_t upper, pbe_lit condition,
                      bool on_all, pbe_id premises) {
  pbe_expressions *e = &prover->expressions;
  pbe_trail *t = &prover->trail;
  prover->condition = condition;
  prover->on_all = on_all;
  if (condition != PBE_TRUE) {
    pbe_add_condition(e, condition);
  }
  /* The groups may leave no way to the lower bound. Then every bound clause holds. */
  if (t->d.proof != NULL && lower > 0 && prover->substitution.knapsack.c->groups != NULL) {
    const pbe_expr reached = pbe_trail_threshold(t, e->whole, lower);
    if (reached != 0) {
      prove_bound(prover, reached, false, PBE_TRUE, false);
    }
  }
  if (t->d.proof != NULL && pbe_trail_is_ready(t)) {
    const int64_t sum = pbe_info(e, e->whole)->high;
    pbe_trail_keep(t, e->whole, false, (pbe_proved){{premises, sum}, -upper, condition});
    pbe_trail_keep(t, e->whole, true, (pbe_proved){{premises + 1, sum}, lower, condition});
  }
}

static bool goes_on(pbe_prover *prover) {
  pbe_proof *proof = prover->trail.d.proof;
  proof->text.size = prover->checks ? 0 : proof->text.size;
  proof->status = proof->status == PBE_OK ? pbe_poll(proof->monitor) : proof->status;
  return pbe_trail_is_ready(&prover->trail) &&
         prover->gaps.size < (prover->checks ? PBE_MAX_UNPROVED : 1);
}

void pbe_prover_run(pbe_prover *prover, const pbe_lit *lits, size_t size) {
  pbe_expressions *e = &prover->expressions;
  if (prover->trail.d.proof == NULL) {
    return;
  }
  while (e->misuse == NULL && goes_on(prover)) {
    if (prover->claims_done < e->claims.size &&
        e->claims.data[prover->claims_done].at <= prover->done) {
      prove_claim(prover, e->claims.data[prover->claims_done++]);
    } else if (prover->done < size) {
      prove_clause(prover, lits, prover->done);
      while (lits[prover->done++] != 0) {
      }
    } else {
      break;
    }
  }
  e->claims.size = prover->claims_done = 0;
  prover->done = size;
}

pbe_fact pbe_prover_derive(pbe_prover *prover, pbe_fact fact, pbe_lit condition) {
  pbe_expressions *e = &prover->expressions;
  pbe_trail *t = &prover->trail;
  for (size_t i = 0; i + (condition != PBE_TRUE) < fact.count; i++) {
    pbe_sum_lit(e, fact.terms[i].weight, fact.terms[i].lit);
  }
  const pbe_expr sum = pbe_make_sum(e, 0);
  const pbe_claim claim = {prover->done, fact.degree, sum,
                           condition == prover->condition ? PBE_FALSE : -condition, .below = true};
  if (e->misuse != NULL || !prove_claim(prover, claim) || !pbe_trail_is_ready(t)) {
    return fact;
  }
  pbe_trail_begin(t);
  assume(prover, condition);
  const pbe_trail_entry *known = &t->entries.data[pbe_trail_at(t, sum)->entries[true]];
  if (known->own.times == 0) {
    return pbe_prove_fact(t->d.proof, fact);
  }
  const pbe_summand both[] = {{t->lemmas.data[known->own.index].id, 1},
                              {pbe_side_of(&t->d, sum, false).id, 1}};
  const pbe_id bound = pbe_prove_sum(t->d.proof, both, both[1].id == 0 ? 1 : 2);
  fact.id = pbe_prove_implied(t->d.proof, fact, pbe_keep_lemma(&t->d, bound));
  return fact;
}

void pbe_prover_give_up(pbe_prover *prover, const char *reason) {
  add_gap(prover, (pbe_unproved){reason, true, prover->done, 0, 1, PBE_FALSE, PBE_TRUE});
}

void pbe_prover_finish(pbe_prover *prover) {
  pbe_definitions *d = &prover->trail.d;
  if (d->proof != NULL) {
    pbe_forget(d->proof, d->lemmas.data, d->lemmas.size);
  }
}
