#include "support/brute.h"

#include <stdlib.h>

#include "util/vec.h"

typedef PBE_VEC(size_t) offsets;

typedef struct variable {
  int value;
  size_t level;  /* the decisions in force when it got its value */
  size_t reason; /* the clause that implied it, if one did */
  bool marked;
  offsets clauses[2]; /* where it stands positive, and negative */
} variable;

struct brute {
  PBE_VEC(int32_t) lits;
  PBE_VEC(variable) variables;
  PBE_VEC(int32_t) trail;
  offsets starts;    /* of all clauses */
  offsets units;     /* clauses with one literal or none */
  offsets decisions; /* their places on the trail */
  size_t visited;    /* the last clause looked at: a reason, or a conflict */
  size_t propagated;
};

static void need(bool memory) {
  if (!memory) {
    abort();
  }
}

static void push(offsets *list, size_t offset) { need(PBE_PUSH(*list, offset)); }

static variable *variable_of(brute *f, int32_t lit) {
  const size_t index = (size_t)abs(lit);
  need(PBE_EXTEND(f->variables, index + 1));
  return &f->variables.data[index];
}

brute *brute_create(const int32_t *clauses, size_t size) {
  brute *f = calloc(1, sizeof *f);
  need(f != NULL);
  brute_add(f, clauses, size);
  return f;
}

void brute_add(brute *f, const int32_t *clauses, size_t size) {
  size_t start = f->lits.size;
  for (size_t i = 0; i < size; i++) {
    const int32_t lit = clauses[i];
    if (lit == 0) {
      push(&f->starts, start);
      if (f->lits.size - start <= 1) {
        push(&f->units, start);
      }
      start = f->lits.size + 1;
    } else {
      offsets *list = &variable_of(f, lit)->clauses[lit < 0];
      if (list->size > 0 && list->data[list->size - 1] == start) {
        continue; /* a repeated literal counts once, as in a solver */
      }
      push(list, start);
    }
    need(PBE_PUSH(f->lits, lit));
  }
}

void brute_destroy(brute *f) {
  if (f == NULL) {
    return;
  }
  for (size_t i = 0; i < f->variables.size; i++) {
    PBE_VEC_FREE(f->variables.data[i].clauses[0]);
    PBE_VEC_FREE(f->variables.data[i].clauses[1]);
  }
  PBE_VEC_FREE(f->lits);
  PBE_VEC_FREE(f->variables);
  PBE_VEC_FREE(f->trail);
  PBE_VEC_FREE(f->starts);
  PBE_VEC_FREE(f->units);
  PBE_VEC_FREE(f->decisions);
  free(f);
}

int brute_value(const brute *f, int32_t lit) {
  const size_t index = (size_t)abs(lit);
  const int value = index < f->variables.size ? f->variables.data[index].value : 0;
  return lit < 0 ? -value : value;
}

static bool assign(brute *f, int32_t lit) {
  if (brute_value(f, lit) == 0) {
    variable *v = variable_of(f, lit);
    v->value = lit < 0 ? -1 : 1;
    v->level = f->decisions.size;
    v->reason = f->visited;
    need(PBE_PUSH(f->trail, lit));
  }
  return brute_value(f, lit) > 0;
}

static void undo(brute *f, size_t trail_size) {
  while (f->trail.size > trail_size) {
    variable_of(f, f->trail.data[--f->trail.size])->value = 0;
  }
  f->propagated = trail_size;
}

/* Assigns the clause's last open literal; false if all are false. */
static bool visit(brute *f, size_t start) {
  int32_t open = 0;
  f->visited = start;
  for (const int32_t *lit = f->lits.data + start; *lit != 0; lit++) {
    const int value = brute_value(f, *lit);
    if (value > 0 || (value == 0 && open != 0)) {
      return true;
    }
    open = value == 0 ? *lit : open;
  }
  return open != 0 && assign(f, open);
}

static bool visit_all(brute *f, offsets clauses) {
  for (size_t i = 0; i < clauses.size; i++) {
    if (!visit(f, clauses.data[i])) {
      return false;
    }
  }
  return true;
}

static bool propagate(brute *f) {
  while (f->propagated < f->trail.size) {
    const int32_t lit = f->trail.data[f->propagated++];
    if (!visit_all(f, variable_of(f, lit)->clauses[lit > 0])) {
      return false;
    }
  }
  return true;
}

bool brute_propagate(brute *f, const int32_t *assumptions, size_t count) {
  undo(f, 0);
  f->decisions.size = 0;
  for (size_t i = 0; i < count; i++) {
    if (!assign(f, assumptions[i])) {
      return false;
    }
  }
  return visit_all(f, f->units) && propagate(f);
}

/* An open variable of a clause that fails if all open variables become false, or 0. Horn
 * clauses, which most encodings consist of, thus need no decision at all. */
static int32_t next_decision(const brute *f) {
  for (size_t i = 0; i < f->starts.size; i++) {
    int32_t open = 0;
    const int32_t *lit = f->lits.data + f->starts.data[i];
    for (; *lit != 0; lit++) {
      const int value = brute_value(f, *lit);
      if (value > 0 || (value == 0 && *lit < 0)) {
        break;
      }
      open = value == 0 ? *lit : open;
    }
    if (*lit == 0) {
      return open;
    }
  }
  return 0;
}

/* Resolves the conflict down to one literal of the last decision's level, adds that clause and
 * goes back to where it propagates. Without this, a chain of carries takes exponential time. */
static void learn(brute *f) {
  PBE_VEC(int32_t) clause = {0};
  size_t level = 0;
  size_t open = 0;
  size_t place = f->trail.size;
  int32_t last = 0;
  for (size_t start = f->visited; last == 0 || open > 0; open--) {
    for (const int32_t *lit = f->lits.data + start; *lit != 0; lit++) {
      variable *v = variable_of(f, *lit);
      if (*lit != last && !v->marked && v->level > 0) {
        v->marked = true;
        open += v->level == f->decisions.size;
        if (v->level < f->decisions.size) {
          level = v->level > level ? v->level : level;
          need(PBE_PUSH(clause, *lit));
        }
      }
    }
    do {
      last = f->trail.data[--place];
    } while (!variable_of(f, last)->marked);
    variable_of(f, last)->marked = false;
    start = variable_of(f, last)->reason;
  }
  for (size_t i = 0; i < clause.size; i++) {
    variable_of(f, clause.data[i])->marked = false;
  }
  need(PBE_PUSH(clause, -last) && PBE_PUSH(clause, 0));
  undo(f, f->decisions.data[level]);
  f->decisions.size = level;
  f->visited = f->lits.size;
  brute_add(f, clause.data, clause.size);
  assign(f, -last);
  PBE_VEC_FREE(clause);
}

static bool search(brute *f) {
  for (int32_t decision = next_decision(f); decision != 0; decision = next_decision(f)) {
    push(&f->decisions, f->trail.size);
    assign(f, -decision);
    while (!propagate(f)) {
      if (f->decisions.size == 0) {
        return false;
      }
      learn(f);
    }
  }
  return true;
}

bool brute_satisfiable(brute *f, const int32_t *assumptions, size_t count) {
  const brute before = *f;
  const bool satisfiable = brute_propagate(f, assumptions, count) && search(f);
  /* What was learnt holds only under these assumptions. */
  while (f->lits.size > before.lits.size) {
    const int32_t lit = f->lits.data[--f->lits.size];
    variable_of(f, lit)->clauses[lit < 0].size -= lit != 0;
  }
  f->starts.size = before.starts.size;
  f->units.size = before.units.size;
  return satisfiable;
}
