#include "proof/facts.h"

#include <string.h>

static const pbe_id UNSAID = UINT64_MAX;

pbe_term *pbe_fact_terms(pbe_proof *proof, size_t count) {
  pbe_term *terms = pbe_arena_take(&proof->arena, (count + 1) * sizeof *terms);
  return pbe_proof_has(proof, terms != NULL) ? terms : NULL;
}

/* With `sign` times the weights, and room for more terms. */
static pbe_term *copy_terms(pbe_proof *proof, pbe_fact fact, int64_t sign, size_t more) {
  pbe_term *terms = pbe_fact_terms(proof, fact.count + more);
  for (size_t i = 0; terms != NULL && i < fact.count; i++) {
    terms[i] = (pbe_term){sign * fact.terms[i].weight, fact.terms[i].lit};
  }
  return terms;
}

pbe_fact pbe_fact_plus(pbe_proof *proof, pbe_fact fact, pbe_term term) {
  pbe_term *terms = copy_terms(proof, fact, 1, 1);
  if (terms == NULL) {
    return (pbe_fact){0};
  }
  terms[fact.count] = term;
  return (pbe_fact){terms, fact.count + 1, fact.degree, 0};
}

pbe_fact pbe_fact_negation(pbe_proof *proof, pbe_fact fact) {
  const pbe_term *terms = copy_terms(proof, fact, -1, 0);
  return (pbe_fact){terms, terms == NULL ? 0 : fact.count, 1 - fact.degree, 0};
}

/* By how much the sum can fall short of the degree. */
static int64_t shortfall(pbe_fact fact) {
  int64_t most = fact.degree;
  for (size_t i = 0; i < fact.count; i++) {
    most -= pbe_min(fact.terms[i].weight, 0);
  }
  return pbe_max(most, 0);
}

pbe_fact pbe_fact_if(pbe_proof *proof, pbe_lit condition, pbe_fact fact) {
  return condition == PBE_TRUE
             ? fact
             : pbe_fact_plus(proof, fact, (pbe_term){shortfall(fact), -condition});
}

static size_t code_of(pbe_lit lit) { return 2 * (size_t)abs(lit) + (lit < 0); }

void pbe_note_unit(pbe_proof *proof, pbe_lit lit) {
  if (pbe_proof_has(proof, PBE_EXTEND(proof->units, code_of(lit) + 1))) {
    proof->units.data[code_of(lit)] = UNSAID;
  }
}

pbe_fact pbe_prove_fact(pbe_proof *proof, pbe_fact fact) {
  pbe_say(proof, "rup");
  pbe_say_fact(proof, fact);
  fact.id = pbe_end_step(proof);
  return fact;
}

/* With A: at most one of the first k, and B: the next excludes them all, ((k - 1) A + B) / k says
 * that of the first k + 1. */
pbe_fact pbe_prove_at_most_one_false(pbe_proof *proof, const pbe_term *terms, size_t count) {
  pbe_id id = 0;
  for (size_t k = 1; k < count; k++) {
    const pbe_id before = id;
    pbe_say(proof, "rup");
    pbe_say_number(proof, (int64_t)k);
    pbe_say_lit(proof, terms[k].lit);
    pbe_say_fact(proof, (pbe_fact){terms, k, (int64_t)k, 0});
    id = pbe_end_step(proof);
    if (k > 1) {
      pbe_say(proof, "pol");
      pbe_say_sum(proof, (const pbe_summand[]){{before, (int64_t)k - 1}, {id, 1}}, 2);
      pbe_say_number(proof, (int64_t)k);
      pbe_say(proof, " d");
      const pbe_id used[] = {before, id};
      id = pbe_end_step(proof);
      pbe_forget(proof, used, 2);
    }
  }
  return (pbe_fact){terms, count, (int64_t)count - 1, id};
}

/* ---- The open sum. Its columns have weights of either sign, on positive literals. ---- */

static size_t place_of(pbe_lit lit) {
  const size_t var = (size_t)abs(lit);
  return var > PBE_EXTENSION ? 2 * (var - PBE_EXTENSION) + 1 : 2 * var;
}

/* NULL if memory is short. */
static pbe_column_sum *column_of(pbe_proof *proof, pbe_lit lit) {
  const size_t place = place_of(lit);
  if (!pbe_proof_has(proof, PBE_EXTEND(proof->positions, place + 1) &&
                                PBE_RESERVE(proof->columns, proof->columns.size + 1))) {
    return NULL;
  }
  if (proof->positions.data[place] == 0) {
    proof->columns.data[proof->columns.size++] = (pbe_column_sum){.var = abs(lit)};
    proof->positions.data[place] = (uint32_t)proof->columns.size;
  }
  return &proof->columns.data[proof->positions.data[place] - 1];
}

void pbe_add_fact(pbe_proof *proof, pbe_fact fact, pbe_int128 times) {
  if (times == 0) {
    return;
  }
  const pbe_summand summand = {fact.id != 0 ? fact.id : pbe_prove_fact(proof, fact).id, times};
  pbe_proof_has(proof, PBE_PUSH(proof->summands, summand));
  proof->degree += times * fact.degree;
  for (size_t i = 0; i < fact.count; i++) {
    const pbe_int128 weight = times * fact.terms[i].weight;
    pbe_column_sum *column = column_of(proof, fact.terms[i].lit);
    if (column != NULL) {
      column->weight += fact.terms[i].lit > 0 ? weight : -weight;
      proof->degree -= fact.terms[i].lit > 0 ? 0 : weight;
    }
  }
}

static bool is_false(const pbe_proof *proof, pbe_lit lit) {
  return code_of(-lit) < proof->units.size && proof->units.data[code_of(-lit)] != 0;
}

void pbe_cancel(pbe_proof *proof, pbe_lit lit, pbe_lit condition) {
  const pbe_column_sum *column = column_of(proof, lit);
  const pbe_int128 weight = column == NULL ? 0 : lit > 0 ? column->weight : -column->weight;
  if (weight <= 0) {
    return;
  }
  const pbe_term terms[] = {{1, -lit}, {1, -condition}};
  pbe_fact clause = {terms, condition == PBE_TRUE ? 1 : 2, 1, 0};
  if (is_false(proof, lit)) {
    pbe_id *id = &proof->units.data[code_of(-lit)];
    clause.count = 1;
    clause.id = *id = *id != UNSAID ? *id : pbe_prove_fact(proof, clause).id;
  }
  pbe_add_fact(proof, clause, weight);
}

static void close_sum(pbe_proof *proof) {
  for (size_t i = 0; i < proof->columns.size; i++) {
    proof->positions.data[place_of(proof->columns.data[i].var)] = 0;
  }
  proof->columns.size = proof->summands.size = 0;
  proof->degree = 0;
}

pbe_id pbe_conclude_sum(pbe_proof *proof) {
  const size_t count = proof->summands.size;
  const pbe_id id = count == 0 ? 0 : pbe_prove_sum(proof, proof->summands.data, count);
  close_sum(proof);
  return id;
}

static pbe_lit literal_of(const pbe_column_sum *column) {
  return column->weight < 0 ? -column->var : column->var;
}

/* The target's weight on the literal that the sum has. */
static int64_t wanted_of(const pbe_column_sum *column) {
  return pbe_max(column->weight < 0 ? -column->wanted : column->wanted, 0);
}

static void set_target(pbe_proof *proof, pbe_fact target) {
  for (size_t i = 0; i < target.count; i++) {
    pbe_column_sum *column = column_of(proof, target.terms[i].lit);
    if (column != NULL) {
      column->wanted = target.terms[i].lit > 0 ? target.terms[i].weight : -target.terms[i].weight;
    }
  }
  for (size_t i = 0; i < proof->columns.size; i++) {
    const pbe_column_sum *column = &proof->columns.data[i];
    if (wanted_of(column) == 0 && is_false(proof, literal_of(column))) {
      pbe_cancel(proof, literal_of(column), PBE_TRUE);
    }
  }
}

/* Whether the sum is the target, as written. */
static bool is_target(const pbe_proof *proof, int64_t degree, pbe_int128 own_degree) {
  bool same = proof->summands.size == 1 && proof->summands.data->times == 1 && degree == own_degree;
  for (size_t i = 0; same && i < proof->columns.size; i++) {
    same = proof->columns.data[i].weight == proof->columns.data[i].wanted;
  }
  return same;
}

/* The weight that a literal must lose before the division. Saturation spares the heaviest that. */
static pbe_int128 excess_of(const pbe_column_sum *column, int64_t degree, pbe_int128 divisor) {
  const int64_t wanted = wanted_of(column);
  const pbe_int128 weight = pbe_abs(column->weight);
  return wanted >= degree || (weight + divisor - 1) / divisor <= wanted ? 0
                                                                        : weight - wanted * divisor;
}

static pbe_id divide(pbe_proof *proof, int64_t degree, pbe_int128 divisor) {
  pbe_say(proof, "pol");
  pbe_say_sum(proof, proof->summands.data, proof->summands.size);
  for (size_t i = 0; divisor > 1 && i < proof->columns.size; i++) {
    const pbe_column_sum *column = &proof->columns.data[i];
    const pbe_int128 excess = excess_of(column, degree, divisor);
    if (excess > 0) {
      pbe_say_lit(proof, -literal_of(column));
      pbe_say_number(proof, excess);
      pbe_say(proof, " * +");
    }
  }
  if (divisor > 1) {
    pbe_say_number(proof, divisor);
    pbe_say(proof, " d");
  }
  return pbe_end_step(proof);
}

static pbe_id derive(pbe_proof *proof, pbe_fact target, pbe_int128 divisor) {
  const int64_t degree = shortfall(target);
  pbe_int128 own_degree = proof->degree;
  pbe_int128 most = 0;
  pbe_int128 lost = 0;
  for (size_t i = 0; i < proof->columns.size; i++) {
    const pbe_column_sum *column = &proof->columns.data[i];
    own_degree -= column->weight < 0 ? column->weight : 0;
    most += pbe_abs(column->weight);
    lost += excess_of(column, degree, divisor);
  }
  if (is_target(proof, degree, own_degree)) {
    return proof->summands.data->id;
  }
  const bool contradiction = most < own_degree;
  if (!contradiction && own_degree - lost <= (degree - 1) * divisor) {
    proof->status = PBE_FAIL(proof->monitor, PBE_ERROR_PROOF,
                             "a step of the proof does not follow, which is a fault in pbenc");
    return 0;
  }
  const pbe_id sum = divide(proof, degree, contradiction ? 1 : divisor);
  const pbe_id id = pbe_prove_implied(proof, target, sum);
  pbe_forget(proof, &sum, 1);
  return id;
}

pbe_fact pbe_conclude(pbe_proof *proof, pbe_fact target, pbe_int128 divisor) {
  set_target(proof, target);
  target.id = 0;
  if (proof->status == PBE_OK && shortfall(target) > 0) {
    const pbe_column_sum *first = target.count == 0 ? NULL : column_of(proof, target.terms->lit);
    if (divisor == 0 && first != NULL && first->wanted != 0 &&
        target.terms->weight < shortfall(target)) {
      divisor = first->weight / first->wanted;
    }
    target.id = derive(proof, target, divisor > 0 ? divisor : 1);
  }
  close_sum(proof);
  return target;
}

/* ---- New variables ---- */

pbe_fact pbe_prove_by_witness(pbe_proof *proof, pbe_fact fact, pbe_lit lit) {
  pbe_say(proof, "red");
  pbe_say_fact(proof, fact);
  pbe_say_witness(proof, lit);
  fact.id = pbe_end_step(proof);
  return fact;
}

void pbe_define(pbe_proof *proof, pbe_lit lit, pbe_fact fact, pbe_fact sides[2]) {
  sides[1] = pbe_prove_by_witness(proof, pbe_fact_if(proof, lit, fact), -lit);
  sides[0] =
      pbe_prove_by_witness(proof, pbe_fact_if(proof, -lit, pbe_fact_negation(proof, fact)), lit);
}

/* From the last digit down, each is true if the ones before it could not make up what is left. */
void pbe_define_digits(pbe_proof *proof, pbe_fact bounds[2], const pbe_term *digits, size_t count) {
  pbe_term *lower = copy_terms(proof, bounds[0], 1, count);
  pbe_term *upper = copy_terms(proof, bounds[1], 1, count);
  for (size_t i = count; lower != NULL && upper != NULL && i-- > 0;) {
    const pbe_id before[] = {bounds[0].id, bounds[1].id};
    lower[bounds[0].count] = (pbe_term){-digits[i].weight, digits[i].lit};
    upper[bounds[1].count] = digits[i];
    bounds[0] = pbe_prove_by_witness(
        proof, (pbe_fact){lower, bounds[0].count + 1, bounds[0].degree, 0}, -digits[i].lit);
    bounds[1] = pbe_prove_by_witness(
        proof, (pbe_fact){upper, bounds[1].count + 1, bounds[1].degree + digits[i].weight, 0},
        digits[i].lit);
    pbe_forget(proof, before, i + 1 < count ? 2 : 0);
  }
}
