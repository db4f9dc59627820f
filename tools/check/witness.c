/* A local search. A threshold that is off by one shows only where partial sums are exact, which a
 * random assignment hardly ever is. So the cost of an assignment is the sum of its distances from
 * the goals and from the bounds, and a cost of 0 is a witness.
 *
 * Two kinds of move take turns. One flips each term in order, and is kept if the cost falls: that
 * covers long distances. The other changes up to four random terms, mostly among those that the
 * goals depend on, and is kept unless the cost rises: that closes the last gap. Restarts lead out
 * of local minima, and each runs for longer than the last. */
#include "check/witness.h"

#include "check/random.h"
#include "cli/memory.h"

#include <stdlib.h>
#include <string.h>

enum { MAX_CHANGES = 4, FIRST_RUN = 32, MOVE_EFFORT = 40 };

typedef struct search {
  const check_case *c;
  const witness_query *q;
  valuation *v;
  int64_t *on;      /* by term */
  int64_t *before;  /* `on` before the last move */
  size_t *relevant; /* the terms that the goals depend on, and then the others */
  size_t relevant_count;
  uint64_t random;
} search;

/* Restates the goal on the operand of a function that does not fall. The distance then shrinks with
 * each step towards the goal, and not only with the last. False if the goal is beyond the range. */
static bool lower_goal(const pbe_probe *probe, witness_goal *goal) {
  for (;;) {
    const pbe_expr_info *x = pbe_probe_expr(probe, goal->expr);
    if (goal->value <= x->low || goal->value > x->high) {
      return goal->reached == (goal->value <= x->low);
    }
    if (x->kind == PBE_EXPR_THRESHOLD || x->kind == PBE_EXPR_STEPS) {
      *goal = (witness_goal){x->base, x->constant + (goal->value - 1) * x->step, goal->reached};
    } else if (x->kind == PBE_EXPR_LINEAR && x->count == 1 && x->parts->factor == 1) {
      *goal = (witness_goal){x->parts->expr, goal->value - x->constant, goal->reached};
    } else {
      return true;
    }
  }
}

static uint64_t excess(int64_t x, int64_t y) { return x > y ? (uint64_t)x - (uint64_t)y : 0; }

static uint64_t distance(const search *s, witness_goal goal) {
  const int64_t *values = s->v->values;
  const pbe_expr_info *x = pbe_probe_expr(s->v->probe, goal.expr);
  if (x->kind == PBE_EXPR_EQUALS && goal.reached && goal.value == 1) {
    return excess(values[x->base], x->step) + excess(x->step, values[x->base]);
  }
  if (values[goal.expr] < goal.value) {
    return goal.reached ? excess(goal.value, values[goal.expr]) : 0;
  }
  return goal.reached ? 0 : excess(values[goal.expr], goal.value) + 1;
}

static uint64_t cost(const search *s) {
  valuation_update(s->v);
  int64_t sum = 0;
  for (size_t i = 0; i < s->c->count; i++) {
    sum += s->on[i] * s->c->terms[i].weight;
  }
  uint64_t total = excess(s->q->lower, sum) + excess(sum, s->q->upper);
  for (size_t i = 0; i < s->q->count; i++) {
    if (__builtin_add_overflow(total, distance(s, s->q->goals[i]), &total)) {
      return UINT64_MAX;
    }
  }
  return total;
}

static void set_term(const search *s, size_t term, bool on) {
  for (size_t i = 0; on && s->c->grouped && i < s->c->count; i++) {
    s->on[i] = s->c->terms[i].group == s->c->terms[term].group ? 0 : s->on[i];
  }
  s->on[term] = on;
}

/* Gives the value to a term that lacks it, if there is one. */
static void change_term(search *s, bool on) {
  const bool any = s->relevant_count == 0 || random_in(&s->random, 0, 3) == 0;
  const size_t count = any ? s->c->count : s->relevant_count;
  size_t at = (size_t)random_in(&s->random, 0, (int64_t)count - 1);
  for (size_t tried = 1; tried < count && s->on[s->relevant[at]] == on; tried++) {
    at = at + 1 < count ? at + 1 : 0;
  }
  set_term(s, s->relevant[at], on);
}

static void move_at_random(search *s) {
  bool on = random_in(&s->random, 0, 1);
  for (int64_t left = random_magnitude(&s->random, 1, MAX_CHANGES); left > 0; left--) {
    change_term(s, on);
    on = on != (random_in(&s->random, 0, 3) > 0);
  }
}

static bool descend(search *s, uint64_t moves) {
  uint64_t now = cost(s);
  size_t term = (size_t)random_in(&s->random, 0, (int64_t)s->c->count - 1);
  for (uint64_t i = 0; i < moves && now > 0; i++) {
    memcpy(s->before, s->on, s->c->count * sizeof *s->on);
    const bool sweeps = i % 2 == 0;
    if (sweeps) {
      term = term + 1 < s->c->count ? term + 1 : 0;
      set_term(s, term, !s->on[term]);
    } else {
      move_at_random(s);
    }
    const uint64_t next = cost(s);
    if (sweeps ? next < now : next <= now) {
      now = next;
    } else {
      memcpy(s->on, s->before, s->c->count * sizeof *s->on);
    }
  }
  return now == 0;
}

/* From the case's assignment, from none true, from all true, and from a random share in turn. */
static void restart(search *s, size_t round) {
  const int64_t percent = round % 4 == 1 ? 0 : round % 4 == 2 ? 100 : random_in(&s->random, 1, 99);
  memset(s->on, 0, s->c->count * sizeof *s->on);
  for (size_t i = 0; i < s->c->count; i++) {
    set_term(s, i, round % 4 == 0 ? s->c->terms[i].on : random_in(&s->random, 1, 100) <= percent);
  }
}

static void watch_goals(search *s) {
  pbe_expr *roots = cli_alloc(s->q->count, sizeof *roots);
  for (size_t i = 0; i < s->q->count; i++) {
    roots[i] = s->q->goals[i].expr;
  }
  valuation_watch(s->v, roots, s->q->count);
  free(roots);
  for (size_t i = 0, others = s->c->count; i < s->c->count; i++) {
    s->relevant[s->v->watched[i + 1] ? s->relevant_count++ : --others] = i;
  }
}

/* Terms that need not be true would only distract the reader. */
static void keep_witness(const search *s, check_case *c) {
  for (size_t i = 0; i < c->count; i++) {
    if (s->on[i]) {
      s->on[i] = 0;
      s->on[i] = cost(s) > 0;
    }
    c->terms[i].on = s->on[i];
  }
}

bool witness_find(check_case *c, valuation *v, const witness_query *q, uint64_t effort) {
  for (size_t i = 0; i < q->count; i++) {
    if (!lower_goal(v->probe, &q->goals[i])) {
      return false;
    }
  }
  search s = {.c = c, .q = q, .v = v, .on = v->values + 1, .random = c->seed};
  s.before = cli_alloc(c->count, sizeof *s.before);
  s.relevant = cli_alloc(c->count, sizeof *s.relevant);
  watch_goals(&s);
  uint64_t left = 1 + effort / (MOVE_EFFORT + v->effort + q->count + c->count);
  bool found = false;
  for (uint64_t round = 0, run = FIRST_RUN + 3 * c->count; !found && left > 0; round++) {
    const uint64_t moves = run < left ? run : left;
    restart(&s, round);
    found = descend(&s, moves);
    left -= moves;
    run += run / 4;
  }
  if (found) {
    keep_witness(&s, c);
  }
  free(s.before);
  free(s.relevant);
  return found;
}
