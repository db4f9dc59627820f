/* Calls the plugin under the watch of child.c, and turns each status into a verdict. */
#include "check/calls.h"

#include "check/child.h"

#include <stdlib.h>
#include <string.h>

/* Ends a call of the plugin. Unless that went through, the verdict says why. */
static bool call_succeeded(const case_run *run, pbe_status status) {
  child_leave(run->check);
  if (status == PBE_OK) {
    return true;
  }
  const bool over_budget = status == PBE_ERROR_BUDGET || status == PBE_ERROR_INTERRUPTED ||
                           status == PBE_ERROR_MEMORY || status == PBE_ERROR_LIMIT;
  const bool no_fault = over_budget || status == PBE_ERROR_DECLINED;
  verdict_set(run->verdict, no_fault ? FAULT_NONE : FAULT_CONTRACT, "%s",
              pbe_message(run->check->context));
  run->verdict->outcome = over_budget ? OUTCOME_OVER_BUDGET
                          : no_fault  ? OUTCOME_DECLINED
                                      : OUTCOME_ENCODED;
  return false;
}

bool calls_begin(case_run *run, checker *check, check_case *c, verdict *v) {
  pbe_term *terms = cli_alloc(c->count, sizeof *terms);
  uint32_t *groups = c->grouped ? cli_alloc(c->count, sizeof *groups) : NULL;
  for (size_t i = 0; i < c->count; i++) {
    terms[i] = (pbe_term){c->terms[i].weight, (pbe_lit)i + 1};
    if (groups != NULL) {
      groups[i] = c->terms[i].group;
    }
  }
  *run = (case_run){.check = check, .c = c, .verdict = v};
  run->constraint = (pbe_constraint){.terms = terms,
                                     .count = c->count,
                                     .bound = c->bound,
                                     .lower = c->lower,
                                     .groups = groups,
                                     .group_count = case_group_count(c)};
  const bool wrapped = case_is_scrambled(c) || c->aspect == ASPECT_REPEAT;
  const char *name = wrapped ? check->scrambled_name : check->name;
  const pbe_status status = pbe_probe_create(check->context, name, c->options, &run->probe);
  if (status != PBE_OK) {
    return call_succeeded(run, status);
  }
  pbe_probe_set_budget(run->probe, c->max_clauses, c->max_work);
  pbe_probe_listen(run->probe, c->aspect == ASPECT_DERIVE ? PBE_LISTEN_RECORD : PBE_LISTEN_OFF);
  return true;
}

void calls_end(case_run *run) {
  pbe_probe_destroy(run->probe);
  free((void *)run->constraint.terms);
  free((void *)run->constraint.groups);
  for (size_t i = 0; i < CASE_MAX_TIGHTENINGS; i++) {
    free(run->suggestions[i].data);
  }
}

bool calls_open(case_run *run) {
  child_enter(run->check, "`open`");
  return call_succeeded(run, pbe_probe_open(run->probe, &run->constraint));
}

bool calls_tighten(case_run *run) {
  bool done = true;
  for (size_t i = 0; done && i < run->c->tightening_count; i++) {
    const case_tightening call = run->c->tightenings[i];
    child_enter(run->check, "`tighten`");
    done =
        call_succeeded(run, pbe_probe_tighten(run->probe, call.bound, call.conditional, &run->cnf));
    run->conditions[i] = done ? run->cnf->condition : PBE_TRUE;
    run->clauses_after[i] = done ? run->cnf->clauses : 0;
    if (done && run->cnf->suggestion_count > 0) {
      literals *copy = &run->suggestions[i];
      copy->size = run->cnf->suggestion_count;
      copy->data = memcpy(cli_alloc(copy->size, sizeof(pbe_lit)), run->cnf->suggestions,
                          copy->size * sizeof(pbe_lit));
    }
  }
  return done;
}

bool calls_make_clauses(case_run *run) {
  bool done = false;
  if (run->c->tightening_count > 0) {
    done = calls_open(run) && calls_tighten(run);
  } else {
    child_enter(run->check, "`encode`");
    done = call_succeeded(
        run, pbe_probe_encode(run->probe, &run->constraint, run->c->conditional, &run->cnf));
  }
  if (done) {
    run->verdict->clauses = run->cnf->clauses;
    run->verdict->variables = (uint64_t)run->cnf->last_var - run->c->count;
  }
  return done;
}

bool calls_estimate(const case_run *run, uint64_t *clauses) {
  child_enter(run->check, "`estimate`");
  return call_succeeded(run, pbe_probe_estimate(run->probe, &run->constraint, clauses));
}
