/* Probes: one attempt at a time, with no normaliser and no choice before it. */
#include "api/context.h"
#include "encode/calls.h"
#include "encode/constraint.h"

struct pbe_probe {
  pbe_context *context;
  pbe_engine engine;
  pbe_origin origin;
  pbe_setup setup;
  int64_t options[PBE_MAX_OPTIONS];
  uint64_t max_clauses;
  uint64_t max_work;
  pbe_addends terms;
  pbe_attempt *attempt;
  bool open;
  pbe_listen listen;
  pbe_cnf cnf;
};

pbe_status pbe_probe_create(pbe_context *context, const char *name, const int64_t *options,
                            pbe_probe **probe) {
  const pbe_setup *setup = NULL;
  *probe = NULL;
  PBE_TRY(pbe_setup_find(context, name, &setup));
  pbe_probe *made = *probe = calloc(1, sizeof *made);
  if (made == NULL) {
    return pbe_no_memory(&context->monitor);
  }
  made->context = context;
  made->engine = pbe_engine_make(&context->monitor);
  made->engine.probes = true;
  made->setup = (pbe_setup){setup->encoder->name, setup->encoder, NULL, made->options};
  for (size_t i = 0; i < setup->encoder->option_count; i++) {
    made->options[i] = options != NULL ? options[i] : setup->options[i];
  }
  return PBE_OK;
}

void pbe_probe_destroy(pbe_probe *probe) {
  if (probe != NULL) {
    pbe_attempt_destroy(probe->attempt);
    pbe_engine_free(&probe->engine);
    PBE_VEC_FREE(probe->terms);
    free(probe);
  }
}

void pbe_probe_set_budget(pbe_probe *probe, uint64_t clauses, uint64_t work) {
  probe->max_clauses = clauses;
  probe->max_work = work;
}

static pbe_status refresh(pbe_probe *probe) {
  const pbe_policy *policy = NULL;
  PBE_TRY(pbe_context_policy(probe->context, &policy));
  pbe_engine_use(&probe->engine, policy);
  return PBE_OK;
}

static pbe_budget budget_of(const pbe_probe *probe) {
  pbe_budget budget = probe->engine.policy->budget;
  budget.clauses = probe->max_clauses != 0 ? probe->max_clauses : budget.clauses;
  budget.work = probe->max_work != 0 ? probe->max_work : budget.work;
  return budget;
}

static bool is_normal(const pbe_constraint *c) {
  pbe_int128 sum = 0;
  int64_t divisor = 0;
  for (size_t i = 0; i < c->count; i++) {
    const int64_t weight = c->terms[i].weight;
    if (weight < (i == 0 ? 1 : c->terms[i - 1].weight) || weight > c->bound ||
        (c->groups != NULL && c->groups[i] >= c->count)) {
      return false;
    }
    sum += weight;
    divisor = pbe_gcd(weight, divisor);
  }
  return divisor == 1 && c->bound < sum && sum < PBE_SUM_LIMIT && c->lower >= 0 &&
         c->lower <= c->bound;
}

static pbe_status start(pbe_probe *probe, const pbe_constraint *c) {
  pbe_monitor *monitor = probe->engine.monitor;
  const pbe_encoder *encoder = probe->setup.encoder;
  pbe_attempt_destroy(probe->attempt);
  probe->attempt = NULL;
  probe->open = false;
  probe->engine.listen = probe->listen;
  PBE_TRY(refresh(probe));
  if (!is_normal(c)) {
    return PBE_FAIL(monitor, PBE_ERROR_USAGE, "the constraint is not in normal form");
  }
  if (c->lower > 0 && !(encoder->abilities & PBE_CAN_RANGE)) {
    return PBE_FAIL(monitor, PBE_ERROR_USAGE, "%s takes no range", encoder->name);
  }
  if (!PBE_RESERVE(probe->terms, c->count)) {
    return pbe_no_memory(monitor);
  }
  pbe_linear linear = {probe->terms.data, c->count, 0, c->lower, c->bound, PBE_TRUE, 0};
  for (size_t i = 0; i < c->count; i++) {
    const uint32_t group = c->groups != NULL ? c->groups[i] + 1 : 0;
    linear.terms[i] = (pbe_addend){c->terms[i].weight, (pbe_lit)i + 1, group};
    linear.sum += c->terms[i].weight;
  }
  if (!(encoder->kinds & pbe_linear_kind(&linear))) {
    return PBE_FAIL(monitor, PBE_ERROR_DECLINED, "%s takes no constraint of kind %s", encoder->name,
                    pbe_kind_name(pbe_linear_kind(&linear)));
  }
  return pbe_attempt_create(&probe->engine, &probe->origin, &probe->setup, &linear,
                            budget_of(probe), &probe->attempt);
}

static pbe_status finish(pbe_probe *probe, pbe_status status, const pbe_cnf **cnf) {
  const pbe_attempt *attempt = probe->attempt;
  probe->open = probe->open && status == PBE_OK;
  if (pbe_did_not_fit(status)) {
    return PBE_FAIL(probe->engine.monitor, status, "%s", attempt->reason);
  }
  if (status == PBE_OK && cnf != NULL) {
    probe->cnf = (pbe_cnf){.lits = attempt->out.lits.data,
                           .size = attempt->out.lits.size,
                           .clauses = attempt->out.count,
                           .last_var = attempt->out.last_var,
                           .condition = attempt->condition,
                           .suggestions = attempt->suggestions.data,
                           .suggestion_count = attempt->suggestions.size,
                           .work = attempt->work};
    *cnf = &probe->cnf;
  }
  return status;
}

pbe_status pbe_probe_encode(pbe_probe *probe, const pbe_constraint *constraint, bool conditional,
                            const pbe_cnf **cnf) {
  PBE_TRY(start(probe, constraint));
  return finish(probe, pbe_attempt_encode(probe->attempt, conditional), cnf);
}

pbe_status pbe_probe_estimate(pbe_probe *probe, const pbe_constraint *constraint,
                              uint64_t *clauses) {
  if (probe->setup.encoder->estimate == NULL) {
    return PBE_FAIL(probe->engine.monitor, PBE_ERROR_USAGE, "%s has no estimate",
                    probe->setup.name);
  }
  PBE_TRY(start(probe, constraint));
  return finish(probe, pbe_attempt_estimate(probe->attempt, clauses), NULL);
}

pbe_status pbe_probe_open(pbe_probe *probe, const pbe_constraint *constraint) {
  if (probe->setup.encoder->open == NULL || constraint->lower != 0) {
    return PBE_FAIL(probe->engine.monitor, PBE_ERROR_USAGE,
                    "only an inequality can be opened, by an encoder that tightens");
  }
  PBE_TRY(start(probe, constraint));
  probe->open = true;
  return finish(probe, pbe_attempt_open(probe->attempt), NULL);
}

pbe_status pbe_probe_tighten(pbe_probe *probe, int64_t bound, bool conditional,
                             const pbe_cnf **cnf) {
  if (!probe->open || bound < 0 || bound > probe->attempt->constraint.bound) {
    return PBE_FAIL(probe->engine.monitor, PBE_ERROR_USAGE,
                    "tightening needs an open constraint and a bound from 0 to its own");
  }
  PBE_TRY(refresh(probe));
  probe->attempt->budget = budget_of(probe);
  return finish(probe, pbe_attempt_tighten(probe->attempt, bound, conditional), cnf);
}

void pbe_probe_listen(pbe_probe *probe, pbe_listen listen) { probe->listen = listen; }

static const pbe_prover *prover_of(const pbe_probe *probe) {
  static const pbe_prover none = {0};
  return probe->attempt != NULL && probe->attempt->prover != NULL ? probe->attempt->prover : &none;
}

const pbe_expr_info *pbe_probe_expr(const pbe_probe *probe, pbe_expr expr) {
  const pbe_expressions *e = &prover_of(probe)->expressions;
  return expr < e->all.size ? pbe_info(e, expr) : NULL;
}

pbe_expr pbe_probe_meaning(const pbe_probe *probe, pbe_lit var) {
  return var == INT32_MIN ? 0 : pbe_meaning_of(&prover_of(probe)->expressions, var);
}

const pbe_unproved *pbe_probe_unproved(const pbe_probe *probe, size_t index) {
  return index < prover_of(probe)->gaps.size ? &prover_of(probe)->gaps.data[index] : NULL;
}

const char *pbe_probe_misuse(const pbe_probe *probe, pbe_misuse_kind *kind) {
  if (kind != NULL) {
    *kind = prover_of(probe)->expressions.misuse_kind;
  }
  return prover_of(probe)->expressions.misuse;
}
