/* The proof of reformulate.c. But for the two on the slacks' ranges, each function does nothing
 * unless the store has a proof. */
#ifndef PBE_LP_REFORMULATE_PROOF_H
#define PBE_LP_REFORMULATE_PROOF_H

#include "lp/reduced_costs.h"
#include "normalise/linear_proof.h"

/* Of a row's slack, without its fixed literals. */
typedef struct pbe_slack_facts {
  pbe_fact bounds[2]; /* it is at least 0, or later its variables; and at most `most` */
  pbe_lit exceeds;    /* says that it is above that, if it is the gap that forbids it; else 0 */
} pbe_slack_facts;

typedef struct pbe_reformulation_proof {
  pbe_store *store;
  const pbe_reduced *reduced;
  pbe_linear cost; /* with its bound, its condition and its facts */
  pbe_int128 gap;
  PBE_VEC(pbe_slack_facts) slacks; /* by multiplier */
} pbe_reformulation_proof;

/* The sum of the rows, each by its multiplier, which says that scale * cost >= base. 0 for none. */
pbe_id pbe_prove_dual_bound(pbe_store *store, const pbe_reduced *reduced);

/* The bound in reduced costs without the slacks. It fixes the heavy literals by propagation. */
void pbe_prove_reduced_bound(pbe_reformulation_proof *p);

/* Call the first for each multiplier in turn, and then the second. The slack is part->upper less
 * the sum of `part`. */
void pbe_prove_slack_range(pbe_reformulation_proof *p, const pbe_linear *part, int64_t most);
void pbe_prove_slack_limits(pbe_reformulation_proof *p);

/* Defines the variables of a slack, whose weights are its multiplier times their units, and gives
 * facts to the items from `first_item` on. */
void pbe_prove_slack_variables(pbe_reformulation_proof *p, size_t multiplier,
                               const pbe_addend *variables, size_t count, bool unary,
                               size_t first_item);

/* Gives the new bound its facts. */
void pbe_prove_new_bound(pbe_reformulation_proof *p, pbe_linear *bound);

#endif
