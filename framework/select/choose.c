#include "select/choose.h"

#include "encode/trace.h"
#include "select/trials.h"

/* What one trial leaves: clauses, an open attempt, or only an estimate. */
typedef struct outcome {
  const pbe_setup *setup; /* NULL for two halves */
  size_t trial;
  uint64_t size;
  bool estimated;
  pbe_clauses clauses;
  pbe_attempt *open_attempt;
} outcome;

typedef struct choice {
  pbe_engine *engine;
  const pbe_site *site;
  const pbe_linear *linear;
  size_t step;
  bool keeps_open;
  pbe_features features;
  pbe_trials trials;
  bool halved;
  bool found;
  outcome best;
} choice;

static void drop(outcome *result) {
  PBE_VEC_FREE(result->clauses.lits);
  pbe_attempt_destroy(result->open_attempt);
  result->open_attempt = NULL;
}

static uint64_t scaled(uint64_t limit, uint64_t per_term, size_t terms) {
  return per_term != 0 && per_term <= limit / terms ? per_term * terms : limit;
}

static pbe_budget budget_of(const pbe_rule *rule, size_t terms) {
  pbe_budget budget = rule->budget;
  budget.clauses = scaled(budget.clauses, rule->max_clauses_per_term, terms);
  budget.work = scaled(budget.work, rule->max_work_per_term, terms);
  budget.clauses_per_term = budget.clauses < rule->budget.clauses;
  budget.work_per_term = budget.work < rule->budget.work;
  return budget;
}

static bool is_at_work(const pbe_site *site, const pbe_encoder *encoder) {
  for (; site != NULL; site = site->whole) {
    if (site->delegator == encoder) {
      return true;
    }
  }
  return false;
}

static bool needs_halves(const choice *c, const pbe_setup *setup) {
  return c->linear->lower > 0 && !(setup->encoder->abilities & PBE_CAN_RANGE);
}

static pbe_status run_halves(const choice *c, outcome *result) {
  const pbe_linear *linear = c->linear;
  pbe_linear local = *linear;
  local.terms = malloc(linear->count * sizeof *local.terms);
  if (local.terms == NULL) {
    return pbe_no_memory(c->engine->context);
  }
  for (size_t i = 0; i < linear->count; i++) {
    local.terms[i] = linear->terms[i];
    local.terms[i].lit = (pbe_lit)i + 1;
  }
  result->clauses.last_var = (pbe_lit)linear->count;
  if (linear->condition != PBE_TRUE) {
    local.condition = ++result->clauses.last_var;
  }
  pbe_site site = *c->site;
  site.whole = c->site;
  site.terms = linear->terms;
  site.count = linear->count;
  const pbe_status status = pbe_encode_halves(c->engine, &site, &local, &result->clauses);
  result->size = result->clauses.count;
  free(local.terms);
  return status;
}

static pbe_status run_attempt(const choice *c, pbe_attempt *attempt, outcome *result) {
  const bool conditional = c->linear->condition != PBE_TRUE;
  if (result->estimated) {
    return pbe_attempt_estimate(attempt, &result->size);
  }
  if (c->keeps_open && attempt->encoder->open != NULL) {
    PBE_TRY(pbe_attempt_open(attempt));
    PBE_TRY(pbe_attempt_tighten(attempt, c->linear->upper, conditional));
    result->open_attempt = attempt;
  } else {
    PBE_TRY(pbe_attempt_encode(attempt, conditional));
    result->clauses = attempt->out;
    attempt->out.lits = (pbe_lits){0};
  }
  result->size = attempt->out.count;
  return PBE_OK;
}

/* Runs the encoder, which need not go on past the best size so far, and writes the record. */
static pbe_status run_encoder(choice *c, pbe_budget budget, outcome *result) {
  pbe_record *record = &c->trials.data[result->trial];
  const bool capped = c->found && c->best.size < budget.clauses;
  budget.clauses = capped ? c->best.size : budget.clauses;
  pbe_attempt *attempt = NULL;
  PBE_TRY(pbe_attempt_create(c->engine, c->site, result->setup, c->linear, budget, &attempt));
  pbe_status status = run_attempt(c, attempt, result);
  if (status == PBE_OK && result->size > budget.clauses && !capped) {
    status = PBE_ERROR_BUDGET;
    pbe_record_too_large(record, result->size, budget);
  } else if (capped && attempt->out_of_clauses) {
    pbe_record_set(record, PBE_VERDICT_LARGER, "stopped at the size of a smaller one");
  } else if (pbe_is_misfit(status)) {
    pbe_record_misfit(record, status, attempt->reason);
  }
  if (result->open_attempt == NULL) {
    pbe_attempt_destroy(attempt);
  }
  return status;
}

static pbe_status run(choice *c, const pbe_rule *rule, outcome *result) {
  pbe_record *record = &c->trials.data[result->trial];
  if (result->setup == NULL) {
    const pbe_status status = run_halves(c, result);
    if (pbe_is_misfit(status)) {
      pbe_record_misfit(record, status, c->engine->misfit);
    }
    return status;
  }
  if (!(result->setup->encoder->kinds & pbe_linear_kind(c->linear))) {
    pbe_record_set(record, PBE_VERDICT_DECLINED, "does not take this kind of constraint");
    return PBE_ERROR_DECLINED;
  }
  const pbe_budget budget = budget_of(rule, c->linear->count);
  const pbe_status status = run_encoder(c, budget, result);
  if (status != PBE_ERROR_DECLINED || !result->estimated) {
    return status;
  }
  result->estimated = false;
  return run_encoder(c, budget, result);
}

/* Makes `result` the best if it fits and is no larger. A misfit is no error here. */
static pbe_status compete(choice *c, const pbe_rule *rule, outcome result) {
  const size_t first_part = pbe_trace_size(c->engine->trace);
  const pbe_status status = run(c, rule, &result);
  if (status == PBE_OK) {
    pbe_record_set(&c->trials.data[result.trial], PBE_VERDICT_LARGER, "another has fewer clauses");
    c->trials.data[result.trial].clauses = result.size;
  }
  if (status == PBE_OK && (!c->found || result.size <= c->best.size)) {
    pbe_trace_drop(c->engine->trace, c->step + 1, first_part);
    drop(&c->best);
    c->best = result;
    c->found = true;
    return PBE_OK;
  }
  pbe_trace_drop(c->engine->trace, first_part, pbe_trace_size(c->engine->trace));
  drop(&result);
  return pbe_is_misfit(status) ? PBE_OK : status;
}

static pbe_status enlist(choice *c, const pbe_rule *rule, const pbe_setup *setup) {
  const bool whole = !needs_halves(c, setup);
  if (!PBE_PUSH(c->trials, (pbe_record){.rule = rule, .setup = whole ? setup : NULL})) {
    return pbe_no_memory(c->engine->context);
  }
  return PBE_OK;
}

static outcome entry(const choice *c, size_t trial) {
  return (outcome){.setup = c->trials.data[trial].setup, .trial = trial};
}

/* Lists end with their most frugal encoders, so going backwards caps the others early. */
static pbe_status pick_smallest(choice *c, const pbe_rule *rule, size_t first_trial) {
  for (size_t trial = c->trials.size; trial-- > first_trial;) {
    outcome result = entry(c, trial);
    result.estimated = result.setup != NULL && result.setup->encoder->estimate != NULL &&
                       !c->keeps_open && c->trials.size - first_trial > 1;
    PBE_TRY(compete(c, rule, result));
  }
  if (!c->found || !c->best.estimated) {
    return PBE_OK;
  }
  c->found = false;
  PBE_TRY(compete(c, rule, entry(c, c->best.trial)));
  /* An estimate was wrong, or counting was cheaper than building: trust trial runs alone. */
  for (size_t trial = c->found ? first_trial : c->trials.size; trial-- > first_trial;) {
    PBE_TRY(compete(c, rule, entry(c, trial)));
  }
  return PBE_OK;
}

/* The encoders that take no range count as one, in all rules: the halves, each of which asks the
 * policy. `usable` says whether the rule names an encoder that is not at work on the whole. */
static pbe_status apply(choice *c, const pbe_rule *rule, bool *usable) {
  const size_t first_trial = c->trials.size;
  for (size_t i = 0; i < rule->use_count && !c->found; i++) {
    const pbe_setup *setup = rule->use[i];
    const bool at_work = is_at_work(c->site, setup->encoder);
    *usable |= !at_work;
    if (at_work || (c->halved && needs_halves(c, setup))) {
      continue;
    }
    c->halved |= needs_halves(c, setup);
    PBE_TRY(enlist(c, rule, setup));
    if (!rule->smallest) {
      PBE_TRY(compete(c, rule, entry(c, c->trials.size - 1)));
    }
  }
  return rule->smallest ? pick_smallest(c, rule, first_trial) : PBE_OK;
}

static pbe_status apply_rules(choice *c) {
  const pbe_rule *rule = NULL;
  while (!c->found && (rule = pbe_policy_match(c->engine->policy, &c->features, rule)) != NULL) {
    bool usable = false;
    PBE_TRY(apply(c, rule, &usable));
    if (!rule->otherwise_next && usable) {
      break;
    }
  }
  if (!c->found) {
    return pbe_trials_fail(c->engine, c->site, c->linear, &c->trials);
  }
  pbe_record *winner = &c->trials.data[c->best.trial];
  pbe_record_set(winner, PBE_VERDICT_CHOSEN,
                 winner->rule->smallest ? "the fewest clauses" : "the first that fits");
  return PBE_OK;
}

pbe_status pbe_choose(pbe_engine *engine, const pbe_site *site, const pbe_linear *linear,
                      size_t step, pbe_clauses *clauses, pbe_attempt **open_attempt) {
  choice c = {.engine = engine,
              .site = site,
              .linear = linear,
              .step = step,
              .keeps_open = open_attempt != NULL};
  pbe_status status = pbe_features_measure(engine, site, linear, &c.features);
  if (status == PBE_OK) {
    status = apply_rules(&c);
    pbe_trace_choice(engine->trace, step, &c.features, &c.trials);
  }
  PBE_VEC_FREE(c.trials);
  if (status != PBE_OK) {
    drop(&c.best);
    return status;
  }
  *clauses = c.best.clauses;
  if (open_attempt != NULL) {
    *open_attempt = c.best.open_attempt;
  }
  return PBE_OK;
}
