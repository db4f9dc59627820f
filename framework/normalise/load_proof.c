/* The checker numbers inequalities from 1, and an equality as two, the lower bound first. In WCNF
 * it gives soft clause N the variable _bN, unless that is a unit. A clause needs no number. */
#include "normalise/load_proof.h"

#include "normalise/linear_proof.h"
#include "proof/file.h"

void pbe_count_input(pbe_proof *proof, const pbe_problem *problem, bool with_cost) {
  uint64_t count = 0;
  for (size_t i = 0; i < problem->rows.size; i++) {
    const pbe_row *row = &problem->rows.data[i];
    count += row->soft ? row->count > 1 : 1 + (uint64_t)(row->relation == PBE_EQ);
    if (with_cost && row->soft && row->count > 1) {
      pbe_proof_has(proof, PBE_PUSH(proof->blockers, (uint32_t)i + 1));
    }
  }
  pbe_proof_count_input(proof, count);
}

void pbe_number_row(pbe_converter *converter, const pbe_problem *problem, const pbe_row *row,
                    pbe_id *last_id) {
  if (problem->info.format == PBE_FORMAT_OPB) {
    converter->given[1] = row->relation == PBE_LE ? 0 : ++*last_id;
    converter->given[0] = row->relation == PBE_GE ? 0 : ++*last_id;
    converter->as_given = true;
  }
}

void pbe_number_export(pbe_store *store) {
  pbe_proof *proof = store->proof;
  pbe_id last_id = 0;
  for (size_t i = 0; i < store->items.size; i++) {
    pbe_item *item = &store->items.data[i];
    pbe_linear *linear = &item->linear;
    pbe_id ids[2] = {0, 0};
    if (pbe_item_is_equality(item)) {
      ids[1] = ++last_id;
      ids[0] = ++last_id;
    } else {
      ids[0] = linear->upper < linear->sum ? ++last_id : 0;
      ids[1] = linear->lower > 0 ? ++last_id : 0;
    }
    if (linear->count > 0 && !pbe_item_is_plain_clause(item)) {
      pbe_take_facts(proof, linear, ids, true);
    }
  }
  pbe_proof_count_input(proof, last_id);
}
