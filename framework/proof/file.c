#include "proof/file.h"

pbe_status pbe_proof_begin(pbe_problem *problem) {
  if (!problem->wants_proof) {
    return PBE_OK;
  }
  pbe_proof *proof = problem->proof = pbe_proof_create(problem->monitor);
  if (proof == NULL) {
    return pbe_no_memory(problem->monitor);
  }
  proof->problem = problem;
  proof->fd = problem->proof_fd;
  pbe_say(proof, "pseudo-Boolean proof version 3.0\n% by pbenc " PBE_VERSION ", about ");
  if (pbe_problem_obstacle(problem) == NULL) {
    pbe_say(proof, "the input as it stands\n");
  } else {
    pbe_say(proof, "the export that `pbenc encode --to opb` writes, as ");
    pbe_say(proof, pbe_problem_obstacle(problem));
    pbe_say(proof, "\n");
  }
  return PBE_OK;
}

void pbe_proof_count_input(pbe_proof *proof, uint64_t constraints) {
  pbe_say(proof, "f");
  pbe_say_number(proof, constraints);
  pbe_say(proof, ";\n");
  proof->last_id = proof->inputs = constraints;
}

static int by_value(const void *left, const void *right) {
  const pbe_lit a = *(const pbe_lit *)left;
  const pbe_lit b = *(const pbe_lit *)right;
  return (a > b) - (a < b);
}

/* The checker reads a repeated literal in a CNF file as one. */
void pbe_proof_put_out(pbe_proof *proof, const pbe_lit *clauses, size_t size) {
  PBE_VEC(pbe_lit) clause = {0};
  for (size_t i = 0; i < size && pbe_proof_has(proof, PBE_PUSH(clause, clauses[i])); i++) {
    if (clauses[i] == 0) {
      qsort(clause.data, clause.size - 1, sizeof *clause.data, by_value);
      size_t count = 0;
      for (size_t k = 0; k + 1 < clause.size; k++) {
        clause.data[count] = clause.data[k];
        count += count == 0 || clause.data[count - 1] != clause.data[k];
      }
      pbe_prove_clause(proof, clause.data, count);
      pbe_say(proof, "core id -1;\n");
      clause.size = 0;
    }
  }
  PBE_VEC_FREE(clause);
}

static pbe_status end(pbe_proof *proof) {
  pbe_say(proof, ";\nend pseudo-Boolean proof;\n");
  return pbe_proof_flush(proof);
}

pbe_status pbe_proof_end_translation(pbe_proof *proof) {
  if (proof->inputs > 0) {
    pbe_say(proof, "del range 1");
    pbe_say_id(proof, proof->inputs + 1);
    pbe_say(proof, ";\n");
  }
  pbe_say(proof, "output DERIVABLE IMPLICIT;\nconclusion NONE");
  return end(proof);
}

pbe_status pbe_proof_end_search(pbe_proof *proof, pbe_answer answer, const bool *values,
                                pbe_lit last_var, const mpz_t cost) {
  if (answer != PBE_SATISFIABLE) {
    pbe_prove_clause(proof, NULL, 0);
  }
  pbe_say(proof, "output NONE;\nconclusion ");
  if (answer == PBE_UNSATISFIABLE) {
    pbe_say(proof, proof->problem->info.optimise ? "BOUNDS INF INF" : "UNSAT");
    return end(proof);
  }
  pbe_say(proof, answer == PBE_OPTIMUM ? "BOUNDS" : "SAT");
  for (size_t i = 0; i < 2 && answer == PBE_OPTIMUM; i++) {
    pbe_say_big(proof, cost);
  }
  pbe_say(proof, " :");
  for (pbe_lit var = 1; var <= last_var; var++) {
    pbe_say_lit(proof, values[var] ? var : -var);
  }
  if (last_var == 0) { /* VeriPB takes an empty model for none */
    pbe_say_lit(proof, pbe_proof_extension(proof));
  }
  return end(proof);
}

void pbe_proof_close(pbe_problem *problem) {
  pbe_proof_destroy(problem->proof);
  problem->proof = NULL;
}
