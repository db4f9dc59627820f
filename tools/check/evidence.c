/* Finds the clauses that explain a fault.
 *
 * A lost solution. If unit propagation from the assignment makes a clause false, that clause is
 * shown with the propagations that it depends on. Each propagated literal has a reason, the clause
 * that implied it, whose other literals were false earlier. So one walk backwards over the trail
 * collects them all, as in a solver's conflict analysis. Where propagation finds no conflict, a
 * minimal unsatisfiable set takes their place (query.c). Either way at least one of the clauses
 * shown is wrong, since together they exclude a solution; which one, only their author can say.
 *
 * An allowed violation has no wrong clause, but a missing one. Its evidence is the model.
 *
 * Weak propagation is shown by all that was propagated, and by the clauses at which that stopped:
 * those that have lost a literal, are not yet true, and still have two open ones. */
#include "check/evidence.h"

#include "check/propagator.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

/* Of more than ALL_CLAUSES, those are listed that the evidence names, or else the first few. */
enum {
  ALL_CLAUSES = 24,
  FIRST_CLAUSES = 8,
  MAX_LISTED = 40,
  MAX_STEPS = 20,
  MAX_LITERALS = 24,
  MAX_VALUES = 10000
};

typedef struct evidence {
  const case_run *run;
  size_t count;           /* of the clauses, with those that keep groups exclusive */
  const pbe_lit **clause; /* these three by a clause's number, from 1 */
  bool *blamed;
  bool *cited;
  json_t *object;
  const cli_words *words; /* NULL, or it names the variables as the meanings do */
} evidence;

/* The number is that of the DIMACS variable; the letter tells inputs, conditions and the rest. */
static const char *name_of(const evidence *e, pbe_lit lit) {
  if (e->words != NULL) {
    return words_literal(e->words, lit);
  }
  bool condition = abs(lit) == e->run->cnf->condition;
  for (size_t i = 0; i < e->run->c->tightening_count; i++) {
    condition |= abs(lit) == e->run->conditions[i];
  }
  const char *letter = (size_t)abs(lit) <= e->run->c->count ? "x" : condition ? "c" : "y";
  return arena_format("%s%s%d", lit < 0 ? "~" : "", letter, abs(lit));
}

static const char *clause_text(const evidence *e, const pbe_lit *clause) {
  size_t size = 0;
  while (clause[size] != 0) {
    size++;
  }
  const char *text = size == 0 ? "(empty)" : name_of(e, clause[0]);
  for (size_t i = 1; i < size; i++) {
    if (size > MAX_LITERALS && i == MAX_LITERALS / 2) {
      text = arena_format("%s | ... (%zu literals in all) ...", text, size);
      i = size - 1;
    }
    text = arena_format("%s | %s", text, name_of(e, clause[i]));
  }
  return text;
}

static evidence begin(const case_run *run, const pbe_lit *lits, size_t size) {
  evidence e = {.run = run, .object = json_object()};
  for (size_t i = 0; i < size; i++) {
    e.count += lits[i] == 0;
  }
  e.clause = cli_alloc(e.count + 1, sizeof *e.clause);
  e.blamed = cli_alloc(e.count + 1, sizeof *e.blamed);
  e.cited = cli_alloc(e.count + 1, sizeof *e.cited);
  for (size_t i = 0, number = 0; i < size; i++) {
    if (i == 0 || lits[i - 1] == 0) {
      e.clause[++number] = lits + i;
    }
  }
  return e;
}

static void set(const evidence *e, const char *key, json_t *value) {
  json_object_set_new(e->object, key, value);
}

/* Where a clause comes from, unless that is `encode`. */
static const char *source_of(const evidence *e, size_t number) {
  for (size_t i = 0; i < e->run->c->tightening_count; i++) {
    if (number <= e->run->clauses_after[i]) {
      return arena_format("%stighten to %" PRId64, i == 0 ? "open, or " : "",
                          e->run->c->tightenings[i].bound);
    }
  }
  return number > e->run->cnf->clauses ? "a group, not the encoder" : NULL;
}

static void finish(evidence *e, const char *blame) {
  const uint64_t own = e->run->cnf->clauses;
  json_t *clauses = json_array();
  json_t *blamed = json_array();
  size_t cited = 0;
  for (size_t i = 1; i <= e->count; i++) {
    cited += e->cited[i] || e->blamed[i];
  }
  const uint64_t first = own <= ALL_CLAUSES ? own : cited == 0 ? FIRST_CLAUSES : 0;
  for (size_t i = 1; i <= e->count; i++) {
    if ((i <= first || e->cited[i] || e->blamed[i]) && json_array_size(clauses) < MAX_LISTED) {
      json_array_append_new(clauses,
                            json_pack("{s:o, s:s, s:s?}", "number", cli_json_count(i), "text",
                                      clause_text(e, e->clause[i]), "source", source_of(e, i)));
    }
    if (e->blamed[i] && json_array_size(blamed) < MAX_VALUES) {
      json_array_append_new(blamed, cli_json_count(i));
    }
  }
  set(e, "clause_count", cli_json_count(own));
  set(e, "clauses", clauses);
  set(e, "blamed", blamed);
  set(e, "blame", json_string(blame));
  shared_state *shared = e->run->check->shared;
  const size_t size =
      json_dumpb(e->object, shared->evidence, sizeof shared->evidence, JSON_COMPACT);
  shared->evidence[size < sizeof shared->evidence ? size : 0] = '\0';
  json_decref(e->object);
  free((void *)e->clause);
  free(e->blamed);
  free(e->cited);
}

/* Lists the propagations of the variables in `wanted`, or with NULL of all. Of many it lists the
 * last, which are nearest to where propagation ended. */
static void list_propagations(const evidence *e, const propagator *p, const bool *wanted) {
  json_t *steps = json_array();
  size_t length = 0;
  size_t count = 0;
  const pbe_lit *trail = propagator_trail(p, &length);
  while (length-- > 0) {
    const size_t reason = propagator_reason(p, trail[length]);
    if (reason != 0 && (wanted == NULL || wanted[abs(trail[length])]) && ++count <= MAX_STEPS) {
      e->cited[reason] = true;
      json_array_insert_new(steps, 0,
                            json_pack("{s:s, s:o}", "literal", name_of(e, trail[length]), "clause",
                                      cli_json_count(reason)));
    }
  }
  set(e, "propagations", steps);
  set(e, "propagation_count", cli_json_count(count));
}

static void mark_variables(const pbe_lit *clause, bool *marks) {
  for (; *clause != 0; clause++) {
    marks[abs(*clause)] = true;
  }
}

static const char *blame_conflict(const evidence *e, const query *q, const propagator *p) {
  const size_t conflict = propagator_conflict(p);
  if (conflict == 0) {
    return "No clause: a suggested literal contradicts the assignment, or another suggested one.";
  }
  bool *needed = cli_alloc((size_t)q->last_var + 1, sizeof *needed);
  mark_variables(e->clause[conflict], needed);
  bool direct = true;
  size_t length = 0;
  for (const pbe_lit *trail = propagator_trail(p, &length); length-- > 0;) {
    const size_t reason = propagator_reason(p, trail[length]);
    if (reason != 0 && needed[abs(trail[length])]) {
      mark_variables(e->clause[reason], needed);
      direct = false;
    }
  }
  list_propagations(e, p, needed);
  free(needed);
  e->blamed[conflict] = true;
  return arena_format(direct ? "Clause %zu is false under the assignment."
                             : "Clause %zu is false after these propagations. It is wrong, or "
                               "one of the clauses that lead to it is.",
                      conflict);
}

static const char *blame_core(const evidence *e, const query *q) {
  const core_quality quality = query_core(q, e->count, e->blamed);
  if (quality == CORE_NOT_FOUND) {
    return "Propagation makes no clause false, and the case is too large to narrow down.";
  }
  size_t size = 0;
  for (size_t i = 1; i <= e->count; i++) {
    size += e->blamed[i];
  }
  return arena_format("Propagation makes no clause false, but the %zu marked clauses cannot all "
                      "hold under the assignment.%s",
                      size,
                      quality == CORE_MINIMAL ? " Without any one of them the rest can." : "");
}

static const char *show_model(const evidence *e, const query *q) {
  const pbe_solver solver = query_solver(q->lits, q->size);
  json_t *values = json_object();
  const bool found =
      solver.solve(solver.self, q->assumptions, q->count, -1, NULL, NULL) == PBE_SATISFIABLE;
  for (pbe_lit var = (pbe_lit)e->run->c->count + 1;
       found && var <= q->last_var && json_object_size(values) < MAX_VALUES; var++) {
    const char *name = name_of(e, var);
    if (name[0] == 'y') {
      json_object_set_new(values, name, json_boolean(solver.value(solver.self, var)));
    }
  }
  solver.close(solver.self);
  set(e, "auxiliary", values);
  return json_object_size(values) == 0
             ? "No clause is violated: one that forbids the assignment is missing."
             : "No clause is violated: with these auxiliary values all hold. One that forbids "
               "them is missing.";
}

static const char *blame_standstill(const evidence *e, const propagator *p) {
  list_propagations(e, p, NULL);
  bool any = false;
  for (size_t i = 1; i <= e->run->cnf->clauses; i++) {
    bool satisfied = false;
    bool shortened = false;
    for (const pbe_lit *lit = e->clause[i]; *lit != 0; lit++) {
      satisfied |= propagator_holds(p, *lit);
      shortened |= propagator_holds(p, -*lit);
    }
    e->blamed[i] = shortened && !satisfied;
    any |= e->blamed[i];
  }
  return any ? "Propagation stops at the marked clauses: each has lost a literal, but still has "
               "two or more open ones."
             : "Propagation stops: each clause is true already, or has not lost a literal.";
}

void evidence_of_query(const case_run *run, const query *q) {
  if (run->check->shrinking) {
    return;
  }
  evidence e = begin(run, q->lits, q->size);
  json_t *assignment = json_object();
  for (size_t i = 0; i < q->count; i++) { /* the inputs come last, and win over suggestions */
    json_object_set_new(assignment, name_of(&e, abs(q->assumptions[i])),
                        json_boolean(q->assumptions[i] > 0));
  }
  set(&e, "assignment", assignment);
  propagator *p = propagator_create(q->lits, q->size, q->last_var);
  const bool conflict = !propagator_run(p, q->assumptions, q->count);
  if (run->verdict->fault == FAULT_LOSES_SOLUTION) {
    finish(&e, conflict ? blame_conflict(&e, q, p) : blame_core(&e, q));
  } else {
    finish(&e, run->verdict->fault == FAULT_WEAK ? blame_standstill(&e, p) : show_model(&e, q));
  }
  propagator_destroy(p);
}

void evidence_of_estimate(const case_run *run) {
  if (!run->check->shrinking) {
    evidence e = begin(run, run->cnf->lits, run->cnf->size);
    finish(&e, "No single clause: these are the ones that `estimate` has to count.");
  }
}

void evidence_of_repetition(const case_run *run, const pbe_cnf *again) {
  if (run->check->shrinking) {
    return;
  }
  const pbe_cnf *first = run->cnf;
  evidence e = begin(run, first->lits, first->size);
  size_t number = 1;
  size_t start = 0;
  for (size_t i = 0; i < first->size && i < again->size && first->lits[i] == again->lits[i]; i++) {
    number += first->lits[i] == 0;
    start = first->lits[i] == 0 ? i + 1 : start;
  }
  if (number <= e.count) {
    e.blamed[number] = true;
  }
  const char *other = start < again->size ? clause_text(&e, again->lits + start) : "missing";
  finish(&e, number > e.count && start == again->size
                 ? "No clause differs, but the number of auxiliary variables does."
                 : arena_format("Clause %zu is the first to differ. In the repetition it is %s.",
                                number, other));
}

void evidence_of_gap(const case_run *run, const cli_words *words, size_t number, bool is_claim,
                     json_t *assignment, texts meanings) {
  evidence e = begin(run, run->cnf->lits, run->cnf->size);
  e.words = words;
  json_t *lines = json_array();
  for (size_t i = 0; i < meanings.size; i++) {
    json_array_append_new(lines, json_string(meanings.data[i]));
  }
  set(&e, "assignment", assignment);
  set(&e, "meanings", lines);
  (is_claim ? e.cited : e.blamed)[number <= e.count ? number : e.count] = true;
  finish(&e, is_claim
                 ? "No clause: the claim is false when each variable is as its meaning says."
                 : arena_format("Clause %zu is false when each variable is as its meaning says.",
                                number));
}
