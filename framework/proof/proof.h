/* The text of a proof, in the format VeriPB 3. Each step derives one constraint, and gets the next
 * *id*, by which later steps refer to it.
 *
 * A whole proof goes to a file. A *part* is the proof of one encoding, in that encoding's own
 * variables and with ids of its own, and is renumbered as the clauses are. So it is taken back with
 * its attempt, and serves again with its template.
 *
 * No function here returns an error. The first one stays in `status`, and nothing more is written.
 */
#ifndef PBE_PROOF_PROOF_H
#define PBE_PROOF_PROOF_H

#include "problem/problem.h"
#include "util/wide.h"

typedef uint64_t pbe_id;
typedef PBE_VEC(pbe_id) pbe_ids;

/* Variables above this number are *extension variables*: the proof has them, the formula not. */
enum { PBE_EXTENSION = 1 << 30 };

/* A part starts from the two sides of its constraint. */
enum { PBE_UPPER_PREMISE = 1, PBE_LOWER_PREMISE = 2 };

/* The sum of the terms is at least `degree`. Weights may have either sign. */
typedef struct pbe_fact {
  const pbe_term *terms;
  size_t count;
  int64_t degree;
  pbe_id id; /* 0 while it is not in the proof */
} pbe_fact;

typedef struct pbe_summand {
  pbe_id id;
  pbe_int128 times;
} pbe_summand;

/* A variable in a sum of facts. */
typedef struct pbe_column_sum {
  pbe_int128 weight; /* of the positive literal */
  int64_t wanted;    /* likewise, in the conclusion */
  pbe_lit var;
} pbe_column_sum;

typedef struct pbe_proof {
  pbe_monitor *monitor;
  pbe_status status;
  PBE_VEC(char) text;
  pbe_id last_id;
  pbe_lit extensions;

  /* Of a whole proof. */
  const pbe_problem *problem; /* NULL for a part */
  int fd;
  pbe_id inputs;        /* the constraints that the checker starts from */
  pbe_indexes blockers; /* by variable past the problem's: N if VeriPB calls its complement _bN */

  /* For facts.h. */
  pbe_arena arena;
  PBE_VEC(pbe_fact) sides; /* two for each constraint of the host */
  pbe_ids units;           /* by literal: 0, or it is true; UINT64_MAX while no step says so */
  PBE_VEC(pbe_summand) summands;
  PBE_VEC(pbe_column_sum) columns;
  pbe_indexes positions;
  pbe_int128 degree;
} pbe_proof;

/* An empty part with its two premises. NULL if memory is short. */
pbe_proof *pbe_proof_create(pbe_monitor *monitor);
void pbe_proof_destroy(pbe_proof *proof);

/* These accept NULL, for no proof. */
static inline pbe_status pbe_proof_status(const pbe_proof *proof) {
  return proof == NULL ? PBE_OK : proof->status;
}

/* Returns `ok`, and otherwise notes that memory is short. */
static inline bool pbe_proof_has(pbe_proof *proof, bool ok) {
  if (!ok && proof->status == PBE_OK) {
    proof->status = pbe_no_memory(proof->monitor);
  }
  return ok;
}

/* Writes what is buffered of a whole proof. */
pbe_status pbe_proof_flush(pbe_proof *proof);

pbe_lit pbe_proof_extension(pbe_proof *proof);

/* ---- Pieces of a step; all but the first put a blank before themselves ---- */

void pbe_say(pbe_proof *proof, const char *text);
void pbe_say_number(pbe_proof *proof, pbe_int128 number);
void pbe_say_big(pbe_proof *proof, const mpz_t number);
void pbe_say_lit(pbe_proof *proof, pbe_lit lit);
void pbe_say_id(pbe_proof *proof, pbe_id id);
void pbe_say_fact(pbe_proof *proof, pbe_fact fact);
void pbe_say_clause(pbe_proof *proof, const pbe_lit *lits, size_t count);
void pbe_say_witness(pbe_proof *proof, pbe_lit made_true);

/* Their sum in reverse Polish notation; there is at least one. */
void pbe_say_sum(pbe_proof *proof, const pbe_summand *summands, size_t count);

/* Ends a step that derives a constraint, and returns its id. */
pbe_id pbe_end_step(pbe_proof *proof);

/* ---- Whole steps ---- */

/* By reverse unit propagation. Constants may stand in the clause. */
pbe_id pbe_prove_clause(pbe_proof *proof, const pbe_lit *lits, size_t count);
/* By weakening and saturation. */
pbe_id pbe_prove_implied(pbe_proof *proof, pbe_fact fact, pbe_id from);

pbe_id pbe_prove_sum(pbe_proof *proof, const pbe_summand *summands, size_t count);
void pbe_forget(pbe_proof *proof, const pbe_id *ids, size_t count);

/* A proof by contradiction: say "pbc" and the constraint, then `begin`, which returns the id of its
 * negation. The last step before `end` must be a contradiction, unless `by_propagation`. That makes
 * the checker redo all its propagation, so it is for rare steps. */
pbe_id pbe_begin_subproof(pbe_proof *proof);
pbe_id pbe_end_subproof(pbe_proof *proof, bool by_propagation);

/* ---- Parts ---- */

/* Where the ids and extension variables of a part have gone. A zeroed one is empty. */
typedef struct pbe_renaming {
  pbe_ids ids;
  PBE_VEC(pbe_lit) extensions;
} pbe_renaming;

/* Appends the text of `part`, with map[v] for its variable v. */
void pbe_proof_append(pbe_proof *to, const pbe_proof *part, const pbe_lit *map,
                      const pbe_id premises[2], pbe_renaming *renaming);

/* A copy that can only be appended, and lasts as long as the arena. NULL if memory is short. */
pbe_proof *pbe_proof_copy(pbe_arena *arena, const pbe_proof *part);

/* Empties a part that has been appended, for more steps from two new premises. Returns the id
 * of the first. */
pbe_id pbe_proof_continue(pbe_proof *part);

void pbe_renaming_free(pbe_renaming *renaming);

#endif
