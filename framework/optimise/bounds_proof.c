#include "optimise/bounds_proof.h"

#include "normalise/digits_proof.h"

/* The sum as pbe_incremental_sum_init makes it, and `bound` in its units. */
typedef struct divided {
  pbe_big_sum sum;
  mpz_t bound;
} divided;

static void divide(divided *d, pbe_proof *proof, const pbe_incremental_sum *of, const mpz_t bound) {
  pbe_engine *engine = of->engine;
  pbe_proof_has(proof,
                pbe_big_sum_init(&d->sum, engine->monitor, &engine->positions, of->raw) == PBE_OK);
  if (of->negated) {
    pbe_big_sum_negate(&d->sum);
  }
  mpz_init(d->bound);
  pbe_big_sum_divide(&d->sum, d->bound);
  mpz_sub(d->bound, bound, of->offset);
  mpz_fdiv_q(d->bound, d->bound, of->scale);
}

static void clear(divided *d) {
  pbe_big_sum_clear(&d->sum);
  mpz_clear(d->bound);
}

pbe_fact pbe_prove_ceiling(pbe_optimiser *o) {
  pbe_proof *proof = o->t->out.proof;
  const pbe_search *search = o->search;
  if (proof != NULL && o->ceiling_of != search->models) {
    o->ceiling_of = search->models;
    pbe_linear below = o->cost.linear;
    below.upper = o->cost.fits ? pbe_optimiser_best(o) - 1 : 0;
    o->ceiling = o->cost.fits ? pbe_side(proof, &below, true) : (pbe_fact){0};
    divided d;
    divide(&d, proof, &o->cost, search->best);
    mpz_sub_ui(d.bound, d.bound, 1);
    o->ceiling.id = pbe_prove_big_side(proof, &d.sum, true, d.bound, PBE_TRUE,
                                       search->proved.below_best, o->cost.scale);
    clear(&d);
  }
  return o->ceiling;
}

void pbe_note_lower_bound(pbe_optimiser *o, pbe_id id, int64_t times) {
  if (id != 0) {
    pbe_proof_has(o->t->out.proof, PBE_PUSH(o->lower_bounds, (pbe_summand){id, times}));
  }
}

pbe_probe_proof pbe_prove_probe(pbe_optimiser *o, pbe_linear *bounded, pbe_id link, int64_t scale) {
  pbe_proof *proof = o->t->out.proof;
  const pbe_lit selector = bounded->condition;
  if (proof == NULL) {
    return (pbe_probe_proof){0};
  }
  pbe_linear always = *bounded;
  always.condition = PBE_TRUE;
  pbe_fact sides[2];
  pbe_define(proof, selector, pbe_side(proof, &always, true), sides);
  bounded->facts = pbe_facts(proof, sides[1], (pbe_fact){0});
  return (pbe_probe_proof){selector, {{sides[0].id, scale}, {link, 1}}, link == 0 ? 1 : 2};
}

static pbe_id define_big_side(pbe_proof *proof, const divided *d, bool upper, pbe_lit condition) {
  pbe_say(proof, "red");
  pbe_say_big_side(proof, &d->sum, upper, d->bound, condition);
  pbe_say_witness(proof, -condition);
  return pbe_end_step(proof);
}

pbe_probe_proof pbe_prove_sum_probe(pbe_optimiser *o, pbe_incremental_sum *sum, const mpz_t bound,
                                    pbe_lit selector, pbe_id link) {
  pbe_proof *proof = o->t->out.proof;
  if (proof == NULL) {
    return (pbe_probe_proof){0};
  }
  if (sum->fits) {
    pbe_linear bounded = sum->linear;
    bounded.upper = pbe_incremental_sum_inner(sum, bound);
    bounded.condition = selector;
    mpz_divexact(o->scratch, sum->scale, o->cost.scale);
    const pbe_probe_proof probe = pbe_prove_probe(o, &bounded, link, mpz_get_si(o->scratch));
    sum->facts = bounded.facts;
    return probe;
  }
  divided d;
  divide(&d, proof, sum, bound);
  const pbe_id within = define_big_side(proof, &d, true, selector);
  mpz_add_ui(d.bound, d.bound, 1);
  const pbe_id exceeded = define_big_side(proof, &d, false, -selector);
  pbe_say(proof, "pol");
  pbe_say_id(proof, within);
  pbe_say_big(proof, sum->scale);
  pbe_say(proof, " *");
  sum->given = pbe_end_step(proof);
  clear(&d);
  return (pbe_probe_proof){selector, {{exceeded, 1}}, 1};
}

static void add_ceiling(pbe_optimiser *o, pbe_summand lower_bound) {
  const pbe_summand both[] = {{lower_bound.id, 1}, {pbe_prove_ceiling(o).id, lower_bound.times}};
  if (both[1].id != 0) {
    pbe_prove_sum(o->t->out.proof, both, 2);
  }
}

/* A bound that is given up need not be false. But only one side of its definition has the selector
 * as it is, and all else its complement. So without that side, the selector can be made false. */
void pbe_prove_probe_closed(pbe_optimiser *o, const pbe_probe_proof *probe, bool keep,
                            bool refuted) {
  pbe_proof *proof = o->t->out.proof;
  if (proof == NULL) {
    return;
  }
  if (keep) {
    add_ceiling(o, (pbe_summand){pbe_prove_sum(proof, probe->exceeded, probe->count), 1});
  } else if (refuted) {
    pbe_note_lower_bound(o, pbe_prove_sum(proof, probe->exceeded, probe->count), 1);
  } else {
    pbe_forget(proof, &probe->exceeded->id, 1);
    pbe_prove_by_witness(proof, (pbe_fact){&(pbe_term){1, -probe->selector}, 1, 1, 0},
                         -probe->selector);
  }
}

void pbe_prove_done(pbe_optimiser *o) {
  for (size_t i = 0; i < o->lower_bounds.size; i++) {
    add_ceiling(o, o->lower_bounds.data[i]);
  }
}
