/* Everything here is the identity of reduced_costs.h, as one sum of the bound on the cost and the
 * rows. A row says that its slack is at least 0. Each use puts a stronger fact in its place: that
 * the slack is at least the sum of its variables gives the new bound, and that it is at least
 * (most + 1) times a variable for "above `most`" makes that variable false. */
#include "lp/reformulate_proof.h"

static pbe_fact row_of(pbe_store *store, pbe_multiplier m, bool other_side) {
  return pbe_proved_side(store->proof, &store->items.data[m.item].linear,
                         (m.value > 0) != other_side);
}

/* The rows are brought up to date first, as that needs the open sum. */
static void add_rows(pbe_store *store, const pbe_reduced *reduced) {
  for (size_t pass = 0; pass < 2; pass++) {
    for (size_t i = 0; i < reduced->multipliers.size; i++) {
      const pbe_multiplier m = reduced->multipliers.data[i];
      pbe_add_fact(store->proof, row_of(store, m, false), pass == 0 ? 0 : pbe_abs(m.value));
    }
  }
}

pbe_id pbe_prove_dual_bound(pbe_store *store, const pbe_reduced *reduced) {
  if (store->proof == NULL) {
    return 0;
  }
  add_rows(store, reduced);
  return pbe_conclude_sum(store->proof);
}

static void add_cost(pbe_reformulation_proof *p) {
  pbe_proof *proof = p->store->proof;
  pbe_add_fact(proof, pbe_proved_side(proof, &p->cost, true), p->reduced->scale);
}

void pbe_prove_reduced_bound(pbe_reformulation_proof *p) {
  if (p->store->proof != NULL) {
    pbe_restate(p->store->proof, &p->cost, NULL, 0);
    add_rows(p->store, p->reduced);
    add_cost(p);
    pbe_conclude_sum(p->store->proof);
    p->slacks.size = 0;
  }
}

static void cancel_if_heavy(const pbe_reformulation_proof *p, pbe_lit var) {
  const pbe_int128 weight = p->reduced->weights.data[var];
  if (pbe_abs(weight) > p->gap) {
    pbe_cancel(p->store->proof, weight > 0 ? var : -var, p->cost.condition);
  }
}

static pbe_fact from_row(pbe_reformulation_proof *p, pbe_multiplier m, pbe_fact side, bool other) {
  if (side.degree <= 0) {
    return side;
  }
  const pbe_linear *row = &p->store->items.data[m.item].linear;
  pbe_add_fact(p->store->proof, row_of(p->store, m, other), 1);
  for (size_t i = 0; i < row->count; i++) {
    cancel_if_heavy(p, pbe_var(row->terms[i].lit));
  }
  return pbe_conclude(p->store->proof, side, 1);
}

/* Without the term for the condition. */
static pbe_fact bare(const pbe_reformulation_proof *p, pbe_fact side) {
  return (pbe_fact){side.terms, side.count - (p->cost.condition != PBE_TRUE), side.degree, 0};
}

void pbe_prove_slack_range(pbe_reformulation_proof *p, const pbe_linear *part, int64_t most) {
  pbe_proof *proof = p->store->proof;
  const pbe_multiplier m = p->reduced->multipliers.data[p->slacks.size];
  pbe_linear limited = *part;
  limited.lower = part->upper - most;
  pbe_slack_facts slack = {
      {from_row(p, m, pbe_side(proof, part, true), false), pbe_side(proof, &limited, false)}, 0};
  if (limited.lower <= part->lower) {
    slack.bounds[1] = from_row(p, m, slack.bounds[1], true);
  } else {
    slack.exceeds = pbe_proof_extension(proof);
  }
  pbe_proof_has(proof, PBE_PUSH(p->slacks, slack));
}

static int64_t most_of(const pbe_reformulation_proof *p, size_t multiplier) {
  return (int64_t)(p->gap / pbe_abs(p->reduced->multipliers.data[multiplier].value));
}

void pbe_prove_slack_limits(pbe_reformulation_proof *p) {
  pbe_proof *proof = p->store->proof;
  pbe_fact *unless = calloc(p->slacks.size + 1, sizeof *unless);
  if (!pbe_proof_has(proof, unless != NULL)) {
    return;
  }
  add_cost(p);
  for (size_t i = 0; i < p->slacks.size; i++) {
    const pbe_slack_facts *slack = &p->slacks.data[i];
    pbe_fact least = slack->bounds[0];
    if (slack->exceeds != 0) {
      const pbe_term term = {-most_of(p, i) - 1, slack->exceeds};
      least = pbe_prove_by_witness(proof, pbe_fact_plus(proof, least, term), -slack->exceeds);
      unless[i] = pbe_prove_by_witness(
          proof, pbe_fact_if(proof, -slack->exceeds, bare(p, slack->bounds[1])), slack->exceeds);
    }
    pbe_add_fact(proof, least, pbe_abs(p->reduced->multipliers.data[i].value));
  }
  pbe_conclude_sum(proof);
  for (size_t i = 0; i < p->slacks.size; i++) {
    pbe_slack_facts *slack = &p->slacks.data[i];
    if (slack->exceeds != 0) {
      pbe_add_fact(proof, unless[i], 1);
      pbe_cancel(proof, slack->exceeds, p->cost.condition);
      slack->bounds[1] = pbe_conclude(proof, slack->bounds[1], 1);
    }
  }
  free(unless);
}

/* The last items are those of the variables, and one before them is the limit. */
static void prove_unary(pbe_reformulation_proof *p, pbe_slack_facts *slack,
                        const pbe_addend *variables, size_t count, size_t first_item) {
  pbe_proof *proof = p->store->proof;
  pbe_item *items = p->store->items.data + (p->store->items.size - count);
  if (first_item + count < p->store->items.size) {
    items[-1].linear.facts = pbe_facts(proof, (pbe_fact){0}, slack->bounds[1]);
  }
  pbe_fact below = bare(p, slack->bounds[1]);
  for (size_t i = 0; i < count; i++) {
    const pbe_lit reached = variables[i].lit;
    slack->bounds[0] = pbe_prove_by_witness(
        proof, pbe_fact_plus(proof, slack->bounds[0], (pbe_term){-1, reached}), -reached);
    below.degree = slack->bounds[1].degree + (int64_t)(count - i);
    items[i].linear.facts =
        pbe_facts(proof, (pbe_fact){0},
                  pbe_prove_by_witness(proof, pbe_fact_if(proof, -reached, below), reached));
  }
}

void pbe_prove_slack_variables(pbe_reformulation_proof *p, size_t multiplier,
                               const pbe_addend *variables, size_t count, bool unary,
                               size_t first_item) {
  pbe_proof *proof = p->store->proof;
  pbe_term *digits = proof == NULL ? NULL : pbe_fact_terms(proof, count);
  if (digits == NULL || proof->status != PBE_OK) {
    return;
  }
  pbe_slack_facts *slack = &p->slacks.data[multiplier];
  if (unary) {
    prove_unary(p, slack, variables, count, first_item);
    return;
  }
  const pbe_int128 unit = pbe_abs(p->reduced->multipliers.data[multiplier].value);
  for (size_t i = 0; i < count; i++) {
    digits[i] = (pbe_term){(int64_t)(variables[i].weight / unit), variables[i].lit};
  }
  pbe_define_digits(proof, slack->bounds, digits, count);
  p->store->items.data[first_item].linear.facts =
      pbe_facts(proof, slack->bounds[0], slack->bounds[1]);
}

void pbe_prove_new_bound(pbe_reformulation_proof *p, pbe_linear *bound) {
  pbe_proof *proof = p->store->proof;
  if (proof == NULL) {
    return;
  }
  add_cost(p);
  for (size_t i = 0; i < p->slacks.size; i++) {
    pbe_add_fact(proof, p->slacks.data[i].bounds[0],
                 pbe_abs(p->reduced->multipliers.data[i].value));
  }
  for (size_t var = 1; var < p->reduced->weights.size; var++) {
    cancel_if_heavy(p, (pbe_lit)var);
  }
  bound->facts =
      pbe_facts(proof, pbe_conclude(proof, pbe_side(proof, bound, true), 1), (pbe_fact){0});
}
