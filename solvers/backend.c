/* Solvers abort on a call in the wrong state, so the state is tracked here and such a call
 * is answered with false.
 *
 * IPASIR has no limit on conflicts. But a solver learns a clause from each, so those are counted,
 * and the terminate callback ends the search. For a solver that has never reported a clause, the
 * calls of that callback are counted instead. */
#include "backend.h"

#include "drat.h"

#include <dlfcn.h>
#include <errno.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>

/* Some solvers allocate room for a learnt clause of this length. */
enum { LONGEST_LEARNT = 1 << 16 };

typedef struct instance {
  pbe_backend calls;
  void *core;
  pbe_answer answer; /* PBE_UNKNOWN again once a clause is added */
  bool started;
  int32_t last_var;
  bool (*stop)(void *user);
  void *stop_user;
  bool limited, reports_learnt;
  int64_t effort_left; /* in this call, if it is limited */
  pbe_learnt learnt;
  FILE *trace;
  size_t set_aside; /* clauses, when last listed */
  char name[128];
} instance;

static void note_literals(instance *s, const int32_t *lits, size_t count) {
  s->started = true;
  s->answer = PBE_UNKNOWN;
  for (size_t i = 0; i < count; i++) {
    const int32_t var = abs(lits[i]);
    s->last_var = var > s->last_var ? var : s->last_var;
  }
}

static void add(void *self, const int32_t *clauses, size_t size) {
  instance *s = self;
  if (size > 0) {
    note_literals(s, clauses, size);
  }
  for (size_t i = 0; i < size; i++) {
    s->calls.add(s->core, clauses[i]);
  }
}

static void count_learnt(void *self, int32_t *clause) { /* NOLINT: IPASIR's has no const */
  instance *s = self;
  s->reports_learnt = true;
  s->effort_left--;
  s->learnt.clauses++;
  for (; *clause != 0; clause++) {
    s->learnt.literals++;
  }
}

static int should_stop(void *self) {
  instance *s = self;
  s->effort_left -= !s->reports_learnt;
  return (s->limited && s->effort_left < 0) || (s->stop != NULL && s->stop(s->stop_user));
}

static void limit_effort(instance *s, int64_t conflicts) {
  s->limited = conflicts >= 0 && s->calls.limit_conflicts == NULL;
  s->effort_left = conflicts >= 0 ? conflicts : 0;
  if (conflicts >= 0 && !s->limited) {
    s->calls.limit_conflicts(s->core, conflicts < INT_MAX ? (int)conflicts : INT_MAX);
  } else if (s->limited && s->calls.set_learn != NULL) {
    s->calls.set_learn(s->core, s, LONGEST_LEARNT, count_learnt);
  }
}

static pbe_answer solve(void *self, const int32_t *assumptions, size_t count, int64_t conflicts,
                        bool (*stop)(void *user), void *user) {
  instance *s = self;
  note_literals(s, assumptions, count);
  s->stop = stop;
  s->stop_user = user;
  for (size_t i = 0; i < count; i++) {
    s->calls.assume(s->core, assumptions[i]);
  }
  limit_effort(s, conflicts);
  const int result = s->calls.solve(s->core);
  if (result == PBE_SATISFIABLE || result == PBE_UNSATISFIABLE) {
    s->answer = (pbe_answer)result;
  }
  return s->answer;
}

/* IPASIR's `val` is 0 where either value will do, and CaDiCaL's is right only in its sign. */
static bool value(void *self, int32_t var) {
  const instance *s = self;
  return s->answer == PBE_SATISFIABLE && var > 0 && var <= s->last_var &&
         s->calls.val(s->core, var) > 0;
}

static bool failed(void *self, int32_t assumption) {
  const instance *s = self;
  return s->answer == PBE_UNSATISFIABLE && assumption != 0 && assumption >= -s->last_var &&
         assumption <= s->last_var && s->calls.failed(s->core, assumption) != 0;
}

static bool set_option(void *self, const char *name, int32_t setting) {
  const instance *s = self;
  return !s->started && s->calls.set_option != NULL && s->calls.set_option(s->core, name, setting);
}

static void close_instance(void *self) {
  instance *s = self;
  s->calls.release(s->core);
  if (s->trace != NULL) {
    fclose(s->trace);
  }
  if (s->calls.library != NULL) {
    dlclose(s->calls.library);
  }
  free(s);
}

const pbe_learnt *pbe_solver_count_learnt(const pbe_solver *solver) {
  instance *s = solver->self;
  if (solver->close != close_instance || s->calls.set_learn == NULL) {
    return NULL;
  }
  s->calls.set_learn(s->core, s, LONGEST_LEARNT, count_learnt);
  return &s->learnt;
}

bool pbe_solver_can_trace(const pbe_solver *solver) {
  const instance *s = solver->self;
  return solver->close == close_instance && s->calls.trace != NULL && !s->started &&
         s->trace == NULL;
}

bool pbe_solver_start_trace(const pbe_solver *solver) {
  instance *s = solver->self;
  errno = EINVAL;
  if (!pbe_solver_can_trace(solver) || (s->trace = pbe_drat_create()) == NULL) {
    return false;
  }
  s->started = true;
  return s->calls.trace(s->core, s->trace);
}

/* Deletions need the list of what is set aside, which is not worth making for a short trace. */
bool pbe_solver_read_trace(const pbe_solver *solver, pbe_trace_fn *on_clause, void *user) {
  instance *s = solver->self;
  if (solver->close != close_instance || s->trace == NULL) {
    errno = EINVAL;
    return false;
  }
  const bool with_deletions = ftello(s->trace) > (off_t)(s->set_aside + (size_t)s->last_var) / 2;
  if (with_deletions) {
    s->set_aside = s->calls.list_set_aside(s->core, on_clause, user);
  }
  return pbe_drat_drain(s->trace, with_deletions, on_clause, user);
}

bool pbe_backend_start(pbe_solver *solver, const pbe_backend *backend, const char *name,
                       char *message, size_t message_size) {
  instance *s = calloc(1, sizeof *s);
  if (s == NULL) {
    snprintf(message, message_size, "out of memory");
    return false;
  }
  s->calls = *backend;
  s->core = backend->init();
  if (s->core == NULL) {
    snprintf(message, message_size, "%s: the solver does not start", name);
    free(s);
    return false;
  }
  snprintf(s->name, sizeof s->name, "%s", name);
  if (backend->set_terminate != NULL) {
    backend->set_terminate(s->core, s, should_stop);
  }
  *solver = (pbe_solver){.self = s,
                         .name = s->name,
                         .add = add,
                         .solve = solve,
                         .value = value,
                         .failed = failed,
                         .set_option = set_option,
                         .close = close_instance};
  return true;
}
