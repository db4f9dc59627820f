/* A plugin with one clause for each minimal set of terms that breaks a bound. It is correct,
 * unless the environment variable FAULT names one of the faults below. */
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include <pbenc/plugin.h>

static bool has(const char *fault) {
  const char *chosen = getenv("FAULT");
  return chosen != NULL && strcmp(chosen, fault) == 0;
}

static void spin(void) {
  for (volatile bool forever = true; forever;) {
  }
}

__attribute__((constructor)) static void on_load(void) {
  if (has("crash-on-load")) {
    abort();
  }
}

/* Forbids that the literals, each times `sign`, weigh more than `bound`. */
typedef struct search {
  pbe_builder *b;
  const pbe_constraint *c;
  int64_t bound;
  pbe_lit sign;
  uint64_t *tally; /* if not NULL, clauses are only counted */
} search;

static void forbid(const search *s, pbe_lit *clause, size_t size) {
  if (s->tally != NULL) {
    ++*s->tally;
  } else if (size == 3 && has("missing-clause")) {
    return;
  } else if (size == 3 && has("unguarded-clause")) {
    pbe_clause(s->b, clause, size);
  } else if (size == 3 && has("false-gac")) {
    /* Two true inputs no longer falsify the third, but three still give a conflict. */
    const pbe_lit split = pbe_fresh(s->b);
    clause[size] = split;
    pbe_bound_clause(s->b, clause, size + 1);
    clause[size] = -split;
    pbe_bound_clause(s->b, clause, size + 1);
  } else {
    pbe_bound_clause(s->b, clause, size);
  }
}

/* Takes terms from the heaviest down, so the one that breaks the bound is the lightest. */
static pbe_result forbid_all(search s) {
  const pbe_term *terms = s.c->terms;
  const bool deaf = has("ignores-stop");
  const bool unsigned_inputs = has("ignores-signs");
  const int64_t mask = has("overflow") ? UINT32_MAX : INT64_MAX;
  size_t *taken = pbe_alloc(s.b, s.c->count, sizeof *taken);
  pbe_lit *clause = pbe_alloc(s.b, s.c->count + 1, sizeof *clause);
  if (taken == NULL || clause == NULL) {
    return PBE_STOPPED;
  }
  size_t size = 0;
  int64_t sum = 0;
  for (size_t next = s.c->count; next > 0 || size > 0;) {
    if (!pbe_work(s.b, 1 + (int64_t)size) && !deaf) {
      return PBE_STOPPED;
    }
    if (next == 0) {
      next = taken[--size];
      sum -= terms[next].weight & mask;
      continue;
    }
    const pbe_term term = terms[--next];
    clause[size] = -s.sign * (unsigned_inputs ? abs(term.lit) : term.lit);
    if (sum + (term.weight & mask) > s.bound) {
      forbid(&s, clause, size + 1);
    } else {
      taken[size++] = next;
      sum += term.weight & mask;
    }
  }
  return PBE_DONE;
}

static pbe_result forbid_both(pbe_builder *b, const pbe_constraint *c, uint64_t *tally) {
  const int64_t bound = c->bound + has("off-by-one") + (has("bad-option") && b->options[0] == 2);
  const pbe_result result = forbid_all((search){b, c, bound, 1, tally});
  if (result != PBE_DONE || c->lower == 0 || has("ignores-lower")) {
    return result;
  }
  return forbid_all((search){b, c, c->sum - c->lower, -1, tally});
}

static void add_wrong_clauses(pbe_builder *b, const pbe_constraint *c) {
  static unsigned calls;
  const pbe_lit first = c->terms[0].lit;
  const pbe_lit second = c->terms[1].lit;
  if (has("extra-clause") || (has("many-terms") && c->count >= 12) ||
      (has("misreads-groups") && c->groups != NULL && c->groups[0] != c->groups[1]) ||
      (has("wears-out") && ++calls > 100)) {
    pbe_bound_clause2(b, -first, -second);
  }
  if (has("stray-variable")) {
    pbe_clause2(b, first, b->last_var + 1);
  }
  if (has("nondeterminism")) {
    pbe_clause2(b, pbe_fresh(b), ++calls % 2 == 0 ? first : second);
  }
}

static pbe_result encode(pbe_builder *b, const pbe_constraint *c) {
  if (has("chatty")) {
    puts("a word from the plugin");
  }
  if (has("declines-all")) {
    return pbe_decline(b, "not today");
  }
  if (has("crash") && c->count >= 4) {
    raise(SIGSEGV);
  }
  if (has("exit")) {
    exit(0);
  }
  if (has("endless-loop") && c->count >= 3) {
    spin();
  }
  add_wrong_clauses(b, c);
  const pbe_result result = forbid_both(b, c, NULL);
  if (has("unchecked-allocation") && pbe_alloc(b, 1, 1) == NULL) {
    raise(SIGSEGV);
  }
  return result;
}

static pbe_result estimate(pbe_builder *b, const pbe_constraint *c, uint64_t *clauses) {
  if (has("false-gac") || has("nondeterminism") || has("many-terms")) {
    return pbe_decline(b, "the extra clauses are not counted");
  }
  *clauses = has("wrong-estimate") && c->count >= 3;
  return forbid_both(b, c, clauses);
}

typedef struct moving {
  const pbe_constraint *c;
  int64_t least;
} moving;

static pbe_result open_bound(pbe_builder *b, const pbe_constraint *c, void **state) {
  moving *m = *state = pbe_alloc(b, 1, sizeof *m);
  if (m == NULL) {
    return PBE_STOPPED;
  }
  *m = (moving){c, INT64_MAX};
  return PBE_DONE;
}

static pbe_result tighten(pbe_builder *b, void *state, int64_t bound) {
  moving *m = state;
  /* Wrong, since the tighter bound need not be in force. */
  if (has("bad-tightening") && bound > m->least) {
    return PBE_DONE;
  }
  if (has("bad-suggestion")) {
    pbe_suggest(b, -m->c->terms[0].lit);
  }
  m->least = bound;
  return forbid_all((search){b, m->c, bound, 1, NULL});
}

static const char *const moods[] = {"calm", "bold", "wild", NULL};
static const pbe_option options[] = {
    {"mood", "changes nothing", PBE_OPTION_CHOICE, 0, 0, 2, moods}};

PBE_PLUGIN = {PBE_ENCODER_HEADER,
              .name = "faulty",
              .summary = "a clause for each minimal violating set",
              .kinds = PBE_KIND_ANY,
              .abilities = PBE_CAN_RANGE | PBE_CAN_CONDITION | PBE_CAN_GROUP,
              .strength = PBE_STRENGTH_GAC,
              .options = options,
              .option_count = 1,
              .encode = encode,
              .estimate = estimate,
              .open = open_bound,
              .tighten = tighten};
