/* Deletions only make the checker faster, so any may be left out. Those of the formula's own
 * clauses are, and those of clauses that the solver has set aside and may bring back. CaDiCaL
 * reports the deletion of a binary clause late, perhaps after it has brought it back, so these all
 * stay. */
#include "proof/solver_steps.h"

#include <errno.h>
#include <string.h>

enum { SHORTEST_DELETED = 3 };

static void free_set(pbe_traced_set *set) {
  PBE_VEC_FREE(set->all);
  pbe_table_free(&set->table);
  *set = (pbe_traced_set){0};
}

void pbe_solver_steps_free(pbe_solver_steps *steps) {
  free_set(&steps->derived);
  free_set(&steps->set_aside);
  PBE_VEC_FREE(steps->clause);
}

/* The same for any order. */
static uint64_t hash_of(const int32_t *lits, size_t count) {
  uint64_t hash = 0;
  for (size_t i = 0; i < count; i++) {
    hash += pbe_hash(pbe_hash(pbe_hash(0, (uint32_t)lits[i]), 0), 0);
  }
  return hash;
}

/* One that is there, or with `deleted` one that has been; else NULL. */
static pbe_traced *find(const pbe_traced_set *set, uint64_t hash, bool deleted) {
  for (pbe_lookup at = pbe_table_find(&set->table, hash); pbe_table_next(&set->table, &at);) {
    if (set->all.data[at.index].hash == hash && (set->all.data[at.index].id == 0) == deleted) {
      return &set->all.data[at.index];
    }
  }
  return NULL;
}

static void add(pbe_proof *proof, pbe_traced_set *set, pbe_traced clause) {
  pbe_traced *vacant = find(set, clause.hash, true);
  if (vacant != NULL) {
    *vacant = clause;
  } else {
    pbe_proof_has(proof, PBE_PUSH(set->all, clause) &&
                             pbe_table_add(&set->table, clause.hash, set->all.size - 1));
  }
}

static void take_clause(void *user, pbe_trace_event event, const int32_t *lits, size_t count) {
  pbe_solver_steps *steps = user;
  const pbe_id id = event == PBE_TRACE_DERIVED ? pbe_prove_clause(steps->proof, lits, count) : 1;
  if (count < SHORTEST_DELETED) {
    return;
  }
  const uint64_t hash = hash_of(lits, count);
  if (event != PBE_TRACE_DELETED) {
    add(steps->proof, event == PBE_TRACE_DERIVED ? &steps->derived : &steps->set_aside,
        (pbe_traced){hash, id});
    return;
  }
  pbe_traced *known = find(&steps->derived, hash, false);
  if (known != NULL && find(&steps->set_aside, hash, false) == NULL) {
    pbe_forget(steps->proof, &known->id, 1);
    known->id = 0;
  }
}

static pbe_status fail(const pbe_solver_steps *steps) {
  PBE_TRY(errno == ENOMEM ? pbe_no_memory(steps->proof->monitor) : PBE_OK);
  return PBE_FAIL(steps->proof->monitor, PBE_ERROR_PROOF,
                  "cannot keep the solver's steps in a temporary file (see TMPDIR): %s",
                  strerror(errno));
}

pbe_status pbe_solver_steps_start(pbe_solver_steps *steps, const pbe_solver *solver) {
  if (!pbe_solver_can_trace(solver)) {
    return PBE_FAIL(steps->proof->monitor, PBE_ERROR_PROOF,
                    "a proof needs the solver's steps, and only the built-in CaDiCaL gives them, "
                    "while it is empty; %s does not",
                    solver->name != NULL ? solver->name : "this solver");
  }
  return pbe_solver_start_trace(solver) ? PBE_OK : fail(steps);
}

pbe_status pbe_solver_steps_take(pbe_solver_steps *steps, const pbe_solver *solver,
                                 const pbe_lit *assumptions, size_t count, pbe_answer answer) {
  const bool read = pbe_solver_read_trace(solver, take_clause, steps);
  PBE_TRY(read ? PBE_OK : fail(steps));
  free_set(&steps->set_aside);
  if (answer == PBE_UNSATISFIABLE) {
    steps->clause.size = 0;
    for (size_t i = 0; i < count; i++) {
      pbe_proof_has(steps->proof, !solver->failed(solver->self, assumptions[i]) ||
                                      PBE_PUSH(steps->clause, -assumptions[i]));
    }
    pbe_prove_clause(steps->proof, steps->clause.data, steps->clause.size);
  }
  return steps->proof->status;
}
