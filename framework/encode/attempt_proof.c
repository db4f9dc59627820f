#include "encode/attempt_proof.h"

#include "normalise/linear_proof.h"

#include <inttypes.h>
#include <stdio.h>

static pbe_status judge(pbe_attempt *attempt) {
  const pbe_prover *prover = attempt->prover;
  const pbe_expressions *e = &prover->expressions;
  PBE_TRY(e->out_of_memory ? pbe_no_memory(attempt->engine->monitor) : PBE_OK);
  PBE_TRY(pbe_proof_status(attempt->out.proof));
  if (attempt->engine->probes || (e->misuse == NULL && prover->gaps.size == 0)) {
    return PBE_OK;
  }
  snprintf(attempt->reason, sizeof attempt->reason, "cannot be proved, as %s",
           e->misuse != NULL ? e->misuse : prover->gaps.data->reason);
  attempt->unproved = true;
  return PBE_ERROR_DECLINED;
}

pbe_status pbe_attempt_prove(pbe_attempt *attempt) {
  if (attempt->prover == NULL) {
    return PBE_OK;
  }
  pbe_prover_run(attempt->prover, attempt->out.lits.data, attempt->out.lits.size);
  return judge(attempt);
}

pbe_status pbe_attempt_prove_part(void *self, pbe_linear *part, bool is_whole) {
  pbe_attempt *attempt = self;
  pbe_proof *proof = attempt->out.proof;
  pbe_fact sides[] = {pbe_side(proof, part, true), pbe_side(proof, part, false)};
  if (!is_whole) {
    pbe_prover_give_up(attempt->prover,
                       "a part that it hands back has two conditions, or numbers past 62 bits");
  }
  for (size_t i = 0; i < 2; i++) {
    if (is_whole && sides[i].degree > 0) {
      sides[i] = pbe_prover_derive(attempt->prover, sides[i], part->condition);
    }
    if (sides[i].degree > 0 && sides[i].id == 0) {
      sides[i].id = PBE_UPPER_PREMISE; /* a probe goes on after the gap, and keeps no text */
    }
  }
  part->facts = pbe_facts(proof, sides[0], sides[1]);
  return judge(attempt);
}

pbe_status pbe_attempt_leave_out(const pbe_attempt *attempt, const pbe_rule *rule, uint64_t line) {
  pbe_engine *engine = attempt->engine;
  if (rule->place == NULL) {
    return PBE_FAIL(
        engine->monitor, PBE_ERROR_PROOF,
        "%s%s%.0" PRIu64
        ": %s %s: the encoder %s; `pbenc check %s`, with the same --plugin and --set, tells more",
        engine->file, line != 0 ? ":" : "", line, rule->name, attempt->name, attempt->reason,
        attempt->name);
  }
  for (size_t i = 0; i < engine->left_out.size; i++) {
    if (engine->left_out.data[i] == attempt->encoder) {
      return PBE_OK;
    }
  }
  pbe_warn(engine->monitor, "the encoder %s is left out where it %s", attempt->name,
           attempt->reason);
  return PBE_PUSH(engine->left_out, attempt->encoder) ? PBE_OK : pbe_no_memory(engine->monitor);
}
