/* Ties the items of a new store to the constraints that the proof's checker has read. */
#ifndef PBE_NORMALISE_LOAD_PROOF_H
#define PBE_NORMALISE_LOAD_PROOF_H

#include "normalise/store.h"
#include "proof/proof.h"

/* ---- Where the checker reads the input itself ---- */

/* Before the first row. */
void pbe_count_input(pbe_proof *proof, const pbe_problem *problem, bool with_cost);

/* Gives the converter the ids of the next row. `last_id` is 0 at first. */
void pbe_number_row(pbe_converter *converter, const pbe_problem *problem, const pbe_row *row,
                    pbe_id *last_id);

/* ---- Where it reads the export, whose rows are the items: see sink/opb.c ---- */

void pbe_number_export(pbe_store *store);

#endif
