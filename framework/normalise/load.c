#include "normalise/load.h"

#include "normalise/convert.h"
#include "normalise/load_proof.h"
#include "util/pages.h"

enum { SHORT_CLAUSE = 8, ROWS_PER_RELEASE = 1 << 14 };

typedef struct loader {
  pbe_store *store;
  const pbe_problem *problem;
  const pbe_selectors *selectors; /* or NULL */
  pbe_converter converter;
  uint32_t line;
  uint32_t marks;
  pbe_id last_id; /* of the rows so far, in a proof */
  void *released; /* the rows up to here have gone back to the system */
} loader;

static pbe_status keep(void *user, pbe_linear *linear, const char *split) {
  const loader *l = user;
  return pbe_store_add(l->store, *linear, l->line, l->marks | (split ? PBE_MARK_SPLIT : 0));
}

/* Whether `condition -> terms >= bound` is a short clause over different variables, as most rows of
 * real problems are. */
static inline bool is_clause(const pbe_term *terms, size_t count, pbe_number bound,
                             pbe_lit condition) {
  if (count == 0 || count > SHORT_CLAUSE || condition == PBE_FALSE) {
    return false;
  }
  for (size_t i = 0; i < count; i++) {
    const pbe_lit var = pbe_var(terms[i].lit);
    if (((terms[i].weight + 1) & ~2) != 0 || var == PBE_TRUE || var == pbe_var(condition)) {
      return false;
    }
    for (size_t j = 0; j < i; j++) {
      if (pbe_var(terms[j].lit) == var) {
        return false;
      }
    }
    bound += terms[i].weight < 0;
  }
  return bound == 1;
}

static pbe_status convert_any(loader *l, const pbe_term *terms, size_t count, pbe_relation relation,
                              pbe_number bound, pbe_lit condition) {
  const pbe_raw raw = {terms, count, l->problem->bigs.data};
  if (pbe_number_is_big(bound)) {
    return pbe_convert_big(&l->converter, raw, relation, &raw.bigs[bound - PBE_SUM_LIMIT],
                           condition);
  }
  return pbe_convert(&l->converter, raw, pbe_bounds_of(relation, bound), condition);
}

static inline pbe_status convert(loader *l, const pbe_term *terms, size_t count,
                                 pbe_relation relation, pbe_number bound, pbe_lit condition) {
  return relation == PBE_GE && is_clause(terms, count, bound, condition)
             ? pbe_store_add_clause(l->store, terms, count, condition, l->line, l->marks)
             : convert_any(l, terms, count, relation, bound, condition);
}

static const pbe_term *terms_of(const pbe_problem *problem, const pbe_row *row) {
  return row->count == 0 ? NULL : problem->terms.data + row->first;
}

/* condition -> row, where the row may have a condition of its own. */
static inline pbe_status load_row_if(loader *l, const pbe_row *row, pbe_lit condition) {
  const pbe_term *terms = terms_of(l->problem, row);
  if (row->condition != 0) {
    const pbe_lit both[] = {condition, row->condition};
    PBE_TRY(pbe_convert_and(&l->converter, both, 2, &condition));
  }
  if (row->relation == PBE_PARITY) {
    return pbe_convert_parity(&l->converter, terms, row->count, row->bound == 1, condition);
  }
  return convert(l, terms, row->count, (pbe_relation)row->relation, row->bound, condition);
}

static pbe_status load_row_unless(loader *l, const pbe_row *row, pbe_lit selector,
                                  pbe_lit violated) {
  pbe_lit condition = 0;
  PBE_TRY(pbe_convert_and(&l->converter, (const pbe_lit[]){selector, -violated}, 2, &condition));
  return load_row_if(l, row, condition);
}

/* The search wants `violated` false if that costs, and true if it gains, so only that value needs
 * to imply anything. A row with a gain has no condition. */
static pbe_status load_soft_row(loader *l, const pbe_row *row, pbe_lit selector) {
  pbe_store *store = l->store;
  const pbe_term *terms = terms_of(l->problem, row);
  pbe_lit violated = 0;
  if (row->count == 1 && row->relation == PBE_GE && terms[0].weight == 1 && row->bound == 1 &&
      row->condition == 0 && selector == PBE_TRUE) {
    violated = -terms[0].lit; /* a unit clause needs no new variable */
  } else {
    PBE_TRY(pbe_new_variable(store->monitor, &store->last_var, &violated));
    PBE_TRY(pbe_number_compare(l->problem, row->cost, 0) > 0
                ? load_row_unless(l, row, selector, violated)
                : convert(l, terms, row->count, pbe_opposite((pbe_relation)row->relation),
                          row->bound, violated));
  }
  return PBE_PUSH(store->cost, (pbe_term){row->cost, violated}) ? PBE_OK
                                                                : pbe_no_memory(store->monitor);
}

/* Each factor follows from the product, and the product from all factors. */
static pbe_status load_product(loader *l, const pbe_product *product) {
  const pbe_lit *factors = l->problem->factors.data + product->first;
  pbe_term *all = malloc(((size_t)product->count + 1) * sizeof *all);
  if (all == NULL) {
    return pbe_no_memory(l->store->monitor);
  }
  pbe_status status = PBE_OK;
  for (size_t i = 0; i < product->count && status == PBE_OK; i++) {
    all[i] = (pbe_term){1, -factors[i]};
    const pbe_term follows[] = {{1, -product->var}, {1, factors[i]}};
    status = convert(l, follows, 2, PBE_GE, 1, PBE_TRUE);
  }
  all[product->count] = (pbe_term){1, product->var};
  if (status == PBE_OK) {
    status = convert(l, all, (size_t)product->count + 1, PBE_GE, 1, PBE_TRUE);
  }
  free(all);
  return status;
}

/* The rows before this one have been loaded, and so has the objective. The store gets the memory of
 * their terms, and the system that of the rows. */
static void use_up(loader *l, size_t index) {
  _Static_assert(sizeof(pbe_term) == sizeof(pbe_addend), "an addend takes the place of a term");
  const pbe_problem *problem = l->problem;
  pbe_row *row = &problem->rows.data[index];
  if (row->count > 0) {
    l->store->spare.size = row->first;
  }
  if (index % ROWS_PER_RELEASE == 0) {
    l->released = pbe_pages_release(l->released, row);
  }
}

static pbe_status load(loader *l, bool with_cost) {
  const pbe_problem *problem = l->problem;
  pbe_store *store = l->store;
  PBE_TRY(pbe_problem_intact(problem));
  if (!PBE_RESERVE(store->items, problem->rows.size + 2)) {
    return pbe_no_memory(store->monitor);
  }
  for (size_t i = 0; with_cost && i < problem->objective.count; i++) {
    if (!PBE_PUSH(store->cost, problem->terms.data[problem->objective.first + i])) {
      return pbe_no_memory(store->monitor);
    }
  }
  store->spare.terms = (pbe_addend *)problem->terms.data;
  for (size_t i = 0; i < problem->rows.size; i++) {
    const pbe_row *row = &problem->rows.data[i];
    PBE_TRY(pbe_poll(store->monitor));
    if (problem->state == PBE_ROWS_EXPENDABLE) {
      use_up(l, i);
    }
    l->line = row->line;
    if (l->converter.proof != NULL) {
      pbe_number_row(&l->converter, problem, row, &l->last_id);
    }
    const pbe_lit selector = l->selectors != NULL ? l->selectors->of_row[i] : PBE_TRUE;
    if (selector != PBE_FALSE && (!row->soft || (with_cost && row->cost != 0))) {
      PBE_TRY(row->soft ? load_soft_row(l, row, selector) : load_row_if(l, row, selector));
    }
  }
  l->line = 0;
  l->marks = PBE_MARK_PRODUCT;
  for (size_t i = 0; i < problem->products.size; i++) {
    PBE_TRY(load_product(l, &problem->products.data[i]));
  }
  l->line = problem->objective.line;
  l->marks = PBE_MARK_OBJECTIVE;
  const pbe_lit selector = l->selectors != NULL ? l->selectors->of_limit : PBE_TRUE;
  return problem->has_limit && selector != PBE_FALSE
             ? convert(l, store->cost.data, store->cost.size,
                       problem->info.maximise ? PBE_GE : PBE_LE, problem->limit, selector)
             : PBE_OK;
}

pbe_status pbe_store_load(pbe_store *store, const pbe_problem *problem, bool with_cost) {
  return pbe_store_load_selected(store, problem, with_cost, NULL);
}

pbe_status pbe_store_load_selected(pbe_store *store, const pbe_problem *problem, bool with_cost,
                                   const pbe_selectors *selectors) {
  *store = (pbe_store){.monitor = problem->monitor,
                       .proof = problem->proof,
                       .last_var = selectors != NULL ? selectors->last_var : problem->var_count};
  pbe_indexes positions = {0};
  loader l = {
      .store = store, .problem = problem, .selectors = selectors, .released = problem->rows.data};
  l.converter = (pbe_converter){.monitor = store->monitor,
                                .last_var = &store->last_var,
                                .positions = &positions,
                                .emit = keep,
                                .user = &l};
  const bool exported = store->proof != NULL && pbe_problem_obstacle(problem) != NULL;
  if (store->proof != NULL && !exported) {
    l.converter.proof = store->proof;
    pbe_count_input(store->proof, problem, with_cost);
  }
  const pbe_status status =
      load(&l, with_cost || problem->has_limit || (exported && problem->info.optimise));
  if (status == PBE_OK && exported) {
    pbe_number_export(store);
  }
  PBE_VEC_FREE(l.converter.terms);
  PBE_VEC_FREE(positions);
  return status;
}
