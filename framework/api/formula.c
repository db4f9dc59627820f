#include "api/formula.h"

#include "api/context.h"
#include "encode/constraint.h"
#include "encode/parts.h"
#include "util/clock.h"

pbe_status pbe_formula_create(pbe_context *context, pbe_new_var_fn *new_var,
                              pbe_clause_fn *add_clause, void *user, pbe_formula **formula) {
  *formula = NULL;
  if (context == NULL) {
    return PBE_ERROR_MEMORY;
  }
  if (new_var == NULL || add_clause == NULL) {
    return PBE_FAIL(&context->monitor, PBE_ERROR_USAGE,
                    "a formula needs both `new_var` and `add_clause`");
  }
  pbe_formula *made = calloc(1, sizeof *made);
  if (made == NULL || !PBE_EXTEND(made->variables, 1)) {
    free(made);
    return pbe_no_memory(&context->monitor);
  }
  made->context = context;
  made->engine = pbe_engine_make(&context->monitor);
  made->new_var = new_var;
  made->add_clause = add_clause;
  made->user = user;
  *formula = made;
  return PBE_OK;
}

void pbe_sums_destroy(pbe_sum *sum) {
  while (sum != NULL) {
    pbe_sum *next = sum->next;
    for (size_t side = 0; side < sum->side_count; side++) {
      pbe_incremental_sum_free(&sum->sides[side]);
    }
    free(sum);
    sum = next;
  }
}

void pbe_formula_destroy(pbe_formula *formula) {
  if (formula == NULL) {
    return;
  }
  pbe_sums_destroy(formula->sums);
  pbe_engine_free(&formula->engine);
  PBE_VEC_FREE(formula->variables);
  pbe_table_free(&formula->inner);
  PBE_VEC_FREE(formula->clauses.lits);
  PBE_VEC_FREE(formula->terms);
  PBE_VEC_FREE(formula->conditions);
  pbe_trace_free(&formula->trace);
  free(formula);
}

const pbe_stats *pbe_formula_stats(const pbe_formula *formula) { return &formula->stats; }

void pbe_formula_explain(pbe_formula *formula, pbe_step_fn *on_step, void *user) {
  formula->trace.monitor = formula->engine.monitor;
  formula->trace.on_step = on_step;
  formula->trace.user = user;
  formula->engine.trace = on_step != NULL ? &formula->trace : NULL;
}

static pbe_lit find_variable(const pbe_formula *formula, pbe_lit outer) {
  const pbe_table *table = &formula->inner;
  for (pbe_lookup at = pbe_table_find(table, pbe_hash(0, (uint64_t)outer));
       pbe_table_next(table, &at);) {
    if (formula->variables.data[at.index].outer == outer) {
      return (pbe_lit)at.index;
    }
  }
  return 0;
}

static pbe_status add_variable(pbe_formula *formula, pbe_lit outer, bool hidden) {
  const size_t inner = formula->variables.size;
  if (!PBE_RESERVE(formula->variables, inner + 1) ||
      !pbe_table_add(&formula->inner, pbe_hash(0, (uint64_t)outer), inner)) {
    return pbe_no_memory(formula->engine.monitor);
  }
  formula->variables.data[formula->variables.size++] = (pbe_variable){outer, hidden};
  return PBE_OK;
}

static pbe_status take_literal(pbe_formula *formula, pbe_lit outer, pbe_lit *inner) {
  pbe_monitor *monitor = formula->engine.monitor;
  if (outer == 0 || outer == INT32_MIN) {
    return PBE_FAIL(monitor, PBE_ERROR_USAGE, "%d is not a literal", outer);
  }
  pbe_lit var = pbe_var(outer) == PBE_TRUE ? PBE_TRUE : find_variable(formula, pbe_var(outer));
  if (var == 0) {
    PBE_TRY(pbe_new_variable(monitor, &formula->clauses.last_var, &var));
    PBE_TRY(add_variable(formula, pbe_var(outer), false));
  } else if (var != PBE_TRUE && formula->variables.data[var].hidden) {
    return PBE_FAIL(monitor, PBE_ERROR_USAGE,
                    "variable %d is auxiliary: `new_var` gave it to an earlier constraint",
                    pbe_var(outer));
  }
  *inner = outer < 0 ? -var : var;
  return PBE_OK;
}

pbe_status pbe_formula_begin(pbe_formula *formula, const pbe_term *terms, size_t count) {
  formula->started_ns = pbe_now_ns();
  PBE_TRY(pbe_poll(formula->engine.monitor));
  const pbe_policy *policy = NULL;
  PBE_TRY(pbe_context_policy(formula->context, &policy));
  pbe_engine_use(&formula->engine, policy);
  if (!PBE_RESERVE(formula->terms, count)) {
    return pbe_no_memory(formula->engine.monitor);
  }
  formula->terms.size = count;
  for (size_t i = 0; i < count; i++) {
    formula->terms.data[i].weight = terms[i].weight;
    PBE_TRY(take_literal(formula, terms[i].lit, &formula->terms.data[i].lit));
  }
  return PBE_OK;
}

static pbe_status number_auxiliaries(pbe_formula *formula) {
  pbe_monitor *monitor = formula->engine.monitor;
  while (formula->variables.size <= (size_t)formula->clauses.last_var) {
    const pbe_lit outer = formula->new_var(formula->user);
    if (outer <= 0 || outer == PBE_TRUE) {
      return PBE_FAIL(monitor, PBE_ERROR_IO, "`new_var` gave no variable");
    }
    if (find_variable(formula, outer) != 0) {
      return PBE_FAIL(monitor, PBE_ERROR_USAGE, "`new_var` gave variable %d, which is in use",
                      outer);
    }
    PBE_TRY(add_variable(formula, outer, true));
    formula->stats.variables++;
  }
  return PBE_OK;
}

static pbe_lit outer_literal(const pbe_formula *formula, pbe_lit lit) {
  if (lit == 0 || pbe_var(lit) == PBE_TRUE) {
    return lit;
  }
  const pbe_lit outer = formula->variables.data[pbe_var(lit)].outer;
  return lit < 0 ? -outer : outer;
}

static pbe_status report_steps(pbe_formula *formula) {
  for (size_t i = 0; !formula->trace.failed && i < formula->trace.steps.size; i++) {
    pbe_step *step = &formula->trace.steps.data[i];
    pbe_term *terms = (pbe_term *)step->terms; /* the trace's own copy */
    for (size_t j = 0; j < step->count + step->forced; j++) {
      terms[j].lit = outer_literal(formula, terms[j].lit);
    }
    step->condition = outer_literal(formula, step->condition);
  }
  return pbe_trace_report(formula->engine.trace);
}

static pbe_status hand_over(pbe_formula *formula) {
  PBE_TRY(number_auxiliaries(formula));
  PBE_TRY(report_steps(formula));
  pbe_lit *lits = formula->clauses.lits.data;
  for (size_t start = 0, i = 0; i < formula->clauses.lits.size; i++) {
    if (lits[i] != 0) {
      lits[i] = outer_literal(formula, lits[i]);
      continue;
    }
    if (!formula->add_clause(formula->user, lits + start, i - start)) {
      return PBE_FAIL(formula->engine.monitor, PBE_ERROR_IO, "`add_clause` failed");
    }
    formula->stats.clauses++;
    formula->stats.literals += i - start;
    start = i + 1;
  }
  return PBE_OK;
}

pbe_status pbe_formula_end(pbe_formula *formula, pbe_status status) {
  if (status == PBE_OK) {
    status = hand_over(formula);
  }
  pbe_trace_free(&formula->trace);
  formula->clauses.lits.size = 0;
  formula->clauses.last_var = (pbe_lit)(formula->variables.size - 1);
  formula->stats.encoded = formula->engine.encoded;
  formula->stats.encode_ns += pbe_now_ns() - formula->started_ns;
  return status;
}

pbe_status pbe_check_relation(pbe_monitor *monitor, pbe_relation relation) {
  return (uint32_t)relation <= PBE_NE
             ? PBE_OK
             : PBE_FAIL(monitor, PBE_ERROR_USAGE, "%d is not a relation", (int)relation);
}

static pbe_status take_conditions(pbe_formula *formula, const pbe_lit *conditions, size_t count) {
  if (!PBE_RESERVE(formula->conditions, count)) {
    return pbe_no_memory(formula->engine.monitor);
  }
  formula->conditions.size = count;
  for (size_t i = 0; i < count; i++) {
    PBE_TRY(take_literal(formula, conditions[i], &formula->conditions.data[i]));
  }
  return PBE_OK;
}

static pbe_status add(pbe_formula *formula, const pbe_lit *conditions, size_t condition_count,
                      const pbe_term *terms, size_t count, pbe_bounds bounds, bool both_ways) {
  pbe_status status = pbe_formula_begin(formula, terms, count);
  if (status == PBE_OK) {
    status = take_conditions(formula, conditions, condition_count);
  }
  if (status == PBE_OK) {
    const pbe_stated stated = {{formula->terms.data, count, NULL},
                               bounds,
                               formula->conditions.data,
                               condition_count,
                               .both_ways = both_ways};
    status = pbe_encode_stated(&formula->engine, &(pbe_origin){0}, stated, &formula->clauses);
  }
  return pbe_formula_end(formula, status);
}

pbe_status pbe_add(pbe_formula *formula, const pbe_term *terms, size_t count, pbe_relation relation,
                   int64_t bound) {
  return pbe_add_if(formula, NULL, 0, terms, count, relation, bound);
}

pbe_status pbe_add_range(pbe_formula *formula, const pbe_term *terms, size_t count, int64_t lower,
                         int64_t upper) {
  return pbe_add_range_if(formula, NULL, 0, terms, count, lower, upper);
}

pbe_status pbe_add_if(pbe_formula *formula, const pbe_lit *conditions, size_t condition_count,
                      const pbe_term *terms, size_t count, pbe_relation relation, int64_t bound) {
  PBE_TRY(pbe_check_relation(formula->engine.monitor, relation));
  return add(formula, conditions, condition_count, terms, count, pbe_bounds_of(relation, bound),
             false);
}

pbe_status pbe_add_range_if(pbe_formula *formula, const pbe_lit *conditions, size_t condition_count,
                            const pbe_term *terms, size_t count, int64_t lower, int64_t upper) {
  return add(formula, conditions, condition_count, terms, count, (pbe_bounds){lower, upper, false},
             false);
}

pbe_status pbe_add_iff(pbe_formula *formula, pbe_lit lit, const pbe_term *terms, size_t count,
                       pbe_relation relation, int64_t bound) {
  PBE_TRY(pbe_check_relation(formula->engine.monitor, relation));
  return add(formula, &lit, 1, terms, count, pbe_bounds_of(relation, bound), true);
}

pbe_status pbe_add_range_iff(pbe_formula *formula, pbe_lit lit, const pbe_term *terms, size_t count,
                             int64_t lower, int64_t upper) {
  return add(formula, &lit, 1, terms, count, (pbe_bounds){lower, upper, false}, true);
}
