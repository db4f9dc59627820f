/* A core of weight w gives w times "the members are at least `least` plus the outputs". The sum of
 * those is the cost less its rewritten form (Berg, Bogaerts, Nordström, Oertel, Vandesande 2023).
 */
#include "optimise/cores_proof.h"

void pbe_prove_core(pbe_cores_proof *p, const pbe_term *terms, size_t count, int64_t least,
                    int64_t weight) {
  pbe_proved_core core = {{terms, count, least, 0}, .weight = weight};
  if (least == 1) {
    core.members = pbe_prove_fact(p->proof, core.members);
  } else {
    core.members = pbe_prove_at_most_one_false(p->proof, terms, count);
  }
  core.outputs = core.members;
  pbe_proof_has(p->proof, PBE_PUSH(p->cores, core));
}

/* An output implies the one before, which the hardening of a last output relies on. */
uint32_t pbe_prove_output(pbe_cores_proof *p, size_t index, pbe_lit output) {
  pbe_proof *proof = p->proof;
  if (proof == NULL || proof->status != PBE_OK) {
    return 0;
  }
  pbe_proved_core *core = &p->cores.data[index];
  const pbe_proved_core old = *core;
  pbe_fact reached = old.members;
  reached.degree += (int64_t)(old.outputs.count - old.members.count) + 1;
  core->outputs = pbe_prove_by_witness(
      proof, pbe_fact_plus(proof, old.outputs, (pbe_term){-1, output}), -output);
  pbe_fact sides[2];
  pbe_define(proof, output, reached, sides);
  core->unless = sides[0];
  if (old.unless.id != 0) {
    const pbe_term clause[] = {{1, -output}, {1, old.outputs.terms[old.outputs.count - 1].lit}};
    pbe_add_fact(proof, sides[1], 1);
    pbe_add_fact(proof, old.unless, 1);
    pbe_conclude(proof, (pbe_fact){clause, 2, 1, 0}, 1);
  }
  pbe_forget(proof, (const pbe_id[]){sides[1].id, old.outputs.id}, 2);
  return pbe_facts(proof, core->unless, (pbe_fact){0});
}

pbe_id pbe_prove_rewritten_cost(const pbe_cores_proof *p) {
  if (p->cores.size == 0) {
    return 0;
  }
  pbe_summand *sum = malloc(p->cores.size * sizeof *sum);
  for (size_t i = 0; sum != NULL && i < p->cores.size; i++) {
    sum[i] = (pbe_summand){p->cores.data[i].outputs.id, p->cores.data[i].weight};
  }
  const pbe_id id =
      pbe_proof_has(p->proof, sum != NULL) ? pbe_prove_sum(p->proof, sum, p->cores.size) : 0;
  free(sum);
  return id;
}

void pbe_prove_hardening(const pbe_cores_proof *p) {
  const pbe_summand both[] = {{pbe_prove_rewritten_cost(p), 1}, {p->ceiling, 1}};
  if (both[0].id != 0 && both[1].id != 0) {
    pbe_prove_sum(p->proof, both, 2);
    pbe_forget(p->proof, &both->id, 1);
  }
}
