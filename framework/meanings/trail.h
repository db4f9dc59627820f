/* The bounds on expressions that follow if a clause is false, each with its reasons, and the proof
 * that a contradiction among them makes.
 *
 * A bound reads x >= value on the side true, and -x >= value on the side false. Reasons are linear
 * inequalities whose sum gives the bound. Only a literal takes a step of its own, as that rounds.
 */
#ifndef PBE_MEANINGS_TRAIL_H
#define PBE_MEANINGS_TRAIL_H

#include "meanings/definitions.h"

typedef enum pbe_reason_kind {
  PBE_BY_BOUND, /* the entry `index` */
  PBE_BY_SIDE,  /* pbe_side_of */
  PBE_BY_STEP,  /* pbe_step_side_of, for step `index` */
  PBE_BY_LEMMA  /* the trail's lemma `index` */
} pbe_reason_kind;

typedef struct pbe_reason {
  pbe_int128 times; /* 0 for no reason */
  int64_t index;
  pbe_expr expr;
  uint8_t kind;
  bool side;
} pbe_reason;

typedef PBE_VEC(pbe_reason) pbe_reasons;

typedef struct pbe_trail_entry {
  pbe_reason own;
  pbe_int128 times; /* scratch */
  int64_t value;
  pbe_expr expr;
  uint32_t first; /* of further reasons, which it may share with other entries, ... */
  uint32_t count;
  pbe_expr skip; /* ... but for the bound on this expression */
  bool side;
  bool assumed;
  bool needed; /* scratch */
} pbe_trail_entry;

/* A bound that has been proved, for the case that `guard` is true. */
typedef struct pbe_proved {
  pbe_lemma lemma;
  int64_t value;
  pbe_lit guard;
} pbe_proved;

typedef struct pbe_bounded {
  uint32_t stamp;        /* the clause for which the next three are set */
  uint32_t entries[2];   /* by side; 0 for the expression's range */
  bool visited;          /* for propagation.c */
  uint32_t proved[2][2]; /* by side, and by whether it has a guard; 0 for none */
  uint32_t claims;       /* for propagation.c */
} pbe_bounded;

typedef struct pbe_trail {
  pbe_definitions d;
  PBE_VEC(pbe_bounded) bounded; /* by expression */
  PBE_VEC(pbe_proved) proved;
  uint32_t stamp;
  PBE_VEC(pbe_trail_entry) entries; /* from 1; the first are the clause's literals */
  size_t assumed;                   /* their number */
  size_t switched_on;               /* the end of the entries that their meanings give at once */
  pbe_reasons reasons;
  PBE_VEC(pbe_lemma) lemmas;
  bool refuted;
  pbe_reasons conflict; /* once it is refuted */
  PBE_VEC(pbe_summand) summands;
  pbe_indexes starts;
} pbe_trail;

void pbe_trail_free(pbe_trail *t);

/* False after any failure, which the proof then holds. Nothing here may be used after that. */
bool pbe_trail_is_ready(pbe_trail *t);

/* Starts on a clause. Assume the complement of each of its literals before anything else. */
void pbe_trail_begin(pbe_trail *t);
void pbe_trail_assume(pbe_trail *t, pbe_expr literal, bool value);

/* Drops all but the assumptions. */
void pbe_trail_restart(pbe_trail *t);

/* Keeps a bound for later clauses. */
void pbe_trail_keep(pbe_trail *t, pbe_expr x, bool side, pbe_proved bound);

/* Adds the kept bounds on x whose guards are assumed. The first look at any other expression than
 * an assumed literal does that. */
pbe_bounded *pbe_trail_load(pbe_trail *t, pbe_expr x);

static inline pbe_bounded *pbe_trail_at(pbe_trail *t, pbe_expr x) {
  return t->bounded.data[x].stamp == t->stamp ? &t->bounded.data[x] : pbe_trail_load(t, x);
}

static inline int64_t pbe_bound_of(pbe_trail *t, pbe_expr x, bool side) {
  const uint32_t entry = pbe_trail_at(t, x)->entries[side];
  return entry == 0 ? pbe_least_of(pbe_info(t->d.e, x), side) : t->entries.data[entry].value;
}

/* These add to a list, unless that is NULL. */
void pbe_because(pbe_trail *t, pbe_reasons *list, pbe_reason reason);
void pbe_because_bound(pbe_trail *t, pbe_reasons *list, pbe_expr x, bool side, pbe_int128 times);
void pbe_because_lemma(pbe_trail *t, pbe_reasons *list, pbe_lemma lemma, pbe_int128 times);

/* Adds a better bound, and sets `refuted` if that passes the one on the other side. */
void pbe_trail_add(pbe_trail *t, pbe_trail_entry entry);

/* The same, with the bound on `from` as the one further reason. */
void pbe_trail_follow(pbe_trail *t, pbe_trail_entry entry, pbe_expr from);

/* The threshold x >= value, or 0 after a failure. */
pbe_expr pbe_trail_threshold(pbe_trail *t, pbe_expr x, int64_t value);

/* A threshold takes the value `side`, which the bound on its base gives it; and the converse. */
void pbe_set_threshold(pbe_trail *t, pbe_expr threshold, bool side);
void pbe_use_threshold(pbe_trail *t, pbe_expr threshold, bool side);

/* Once it is refuted: proves the clause. */
pbe_id pbe_trail_prove(pbe_trail *t);

#endif
