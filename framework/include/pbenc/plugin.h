/* The encoder ABI. A plugin includes this header, links nothing of the host and
 * exports one descriptor:
 *
 *   static pbe_result encode(pbe_builder *b, const pbe_constraint *c) { ... }
 *
 *   PBE_PLUGIN = {PBE_ENCODER_HEADER, .name = "mine", .summary = "...",
 *                 .kinds = PBE_KIND_ANY, .encode = encode};
 *
 * Structs grow only at the end, and enumerators keep their values. A plugin holds
 * no mutable global state: two builders may be at work in two threads. */
#ifndef PBENC_PLUGIN_H
#define PBENC_PLUGIN_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

#define PBE_ABI_VERSION 1

/* A variable number from 1, or its negative for the complement. */
typedef int32_t pbe_lit;

/* Constants, each the other's negative. They may stand in any clause. */
#define PBE_TRUE INT32_MAX
#define PBE_FALSE (-INT32_MAX)

typedef struct pbe_term {
  int64_t weight;
  pbe_lit lit;
} pbe_term;

/* The weights of a constraint in normal form sum to less than this. */
#define PBE_SUM_LIMIT (INT64_C(1) << 62)

typedef enum pbe_kind {
  PBE_KIND_AMO = 1,         /* every weight and the bound are 1 */
  PBE_KIND_CARDINALITY = 2, /* every weight is 1, the bound is larger */
  PBE_KIND_PB = 4           /* at least two different weights */
} pbe_kind;
#define PBE_KIND_ANY 7u

/* lower <= sum of weight * lit <= bound, in normal form: two terms or more, over
 * distinct variables, weights ascending and without a common divisor, and
 * 0 < weight <= bound < sum < PBE_SUM_LIMIT. The host owns all of it. */
typedef struct pbe_constraint {
  const pbe_term *terms;
  size_t count;
  int64_t bound;
  int64_t lower; /* 0, or with PBE_CAN_RANGE up to `bound` */
  int64_t sum;   /* of all weights */
  pbe_kind kind;
  /* NULL, or with PBE_CAN_GROUP for each term a number below `group_count`, each
   * number in use. Other clauses see to it that at most one literal of a group is
   * true, so the encoding may do as it likes where two are. */
  const uint32_t *groups;
  size_t group_count;
} pbe_constraint;

/* What unit propagation achieves on one inequality, given that its condition holds
 * and that a true literal falsifies the rest of its group. */
typedef enum pbe_strength {
  PBE_STRENGTH_NONE = 0,
  PBE_STRENGTH_CONSISTENT = 1, /* a conflict whenever the true inputs exceed the bound */
  PBE_STRENGTH_GAC = 2         /* that, and each input that no longer fits becomes false */
} pbe_strength;

typedef enum pbe_ability {
  PBE_CAN_RANGE = 1,     /* honours `lower` */
  PBE_CAN_CONDITION = 2, /* asserts the bounds through pbe_bound_clause alone */
  PBE_CAN_GROUP = 4,     /* wants `groups` */
  PBE_CAN_THREAD = 8     /* the host may call it from threads of its own, several at once */
} pbe_ability;

/* Once the host has said stop, it ignores the result and drops the attempt. */
typedef enum pbe_result { PBE_DONE = 0, PBE_DECLINED = 1, PBE_STOPPED = 2 } pbe_result;

typedef enum pbe_option_type {
  PBE_OPTION_BOOL = 0,  /* off is 0, on is 1 */
  PBE_OPTION_INT = 1,   /* from `min` to `max` */
  PBE_OPTION_CHOICE = 2 /* an index into `choices` */
} pbe_option_type;

/* Stands in arrays, so its size is fixed. */
typedef struct pbe_option {
  const char *name;
  const char *help;
  pbe_option_type type;
  int64_t initial;
  int64_t min;
  int64_t max;
  const char *const *choices; /* ends with NULL */
} pbe_option;

#define PBE_MAX_OPTIONS 32

typedef struct pbe_builder pbe_builder;

/* An integer that depends on the inputs, such as a partial sum; see "Meanings" below. It is valid
 * for the whole attempt. The expression 0 is the number 0. */
typedef uint32_t pbe_expr;

typedef struct pbe_multiple {
  int64_t factor;
  pbe_expr expr;
} pbe_multiple;

/* The host's side of the functions for meanings; call those. */
typedef struct pbe_listener {
  pbe_expr (*whole)(pbe_builder *b);
  pbe_expr (*terms)(pbe_builder *b, const pbe_term *terms, size_t count);
  pbe_expr (*count)(pbe_builder *b, const pbe_lit *lits, size_t count);
  pbe_expr (*linear)(pbe_builder *b, const pbe_multiple *parts, size_t count, int64_t constant);
  pbe_expr (*steps)(pbe_builder *b, pbe_expr x, int64_t first, int64_t step, int64_t count);
  pbe_expr (*div)(pbe_builder *b, pbe_expr x, int64_t divisor);
  pbe_expr (*mod)(pbe_builder *b, pbe_expr x, int64_t divisor);
  void (*means)(pbe_builder *b, pbe_lit lit, pbe_expr x, int64_t value);
  void (*means_exactly)(pbe_builder *b, pbe_lit lit, pbe_expr x, int64_t value);
  void (*implies)(pbe_builder *b, pbe_expr x, int64_t value, pbe_lit lit);
  void (*never_negative)(pbe_builder *b, pbe_expr x);
} pbe_listener;

/* The host's side of the inline functions below; call those. */
typedef struct pbe_host {
  uint32_t struct_size;
  bool (*make_room)(pbe_builder *b, size_t lits);
  bool (*checkpoint)(pbe_builder *b);
  void *(*resize)(pbe_builder *b, void *block, size_t count, size_t size);
  void (*release)(pbe_builder *b, void *block);
  void (*explain)(pbe_builder *b, const char *reason);
  bool (*delegate)(pbe_builder *b, const pbe_term *terms, size_t count, int64_t lower,
                   int64_t upper, pbe_lit condition);
  void (*suggest)(pbe_builder *b, pbe_lit lit);
  const void *(*extension)(pbe_builder *b, const char *name); /* NULL if unknown */
  const pbe_listener *listener; /* NULL unless the host wants meanings */
} pbe_host;

/* One attempt at one constraint. Plugins read `options`, and may read `clauses_left` to
 * give up early; the rest serves the inline functions. */
struct pbe_builder {
  const int64_t *options; /* values, in the order of the descriptor's table */
  const pbe_host *host;
  pbe_lit *top;
  pbe_lit *end;
  int64_t clauses_left;
  int64_t work_left;
  pbe_lit last_var;
  pbe_lit condition;
  bool stopped;
};

typedef struct pbe_encoder {
  uint32_t abi_version; /* these two come from PBE_ENCODER_HEADER */
  uint32_t struct_size;
  const char *name; /* a letter, then letters, digits, '-' and '_' */
  const char *summary;
  const char *reference; /* may be NULL, like all below but `kinds` and `encode` */
  uint32_t kinds;        /* pbe_kind bits */
  uint32_t abilities;    /* pbe_ability bits */
  pbe_strength strength;
  const pbe_option *options;
  size_t option_count;

  /* Adds clauses whose models, cut down to the inputs, are the constraint's. The same
   * constraint and options must give the same clauses. */
  pbe_result (*encode)(pbe_builder *b, const pbe_constraint *c);

  /* Replaces `strength` where that depends on the options or the kind. */
  pbe_strength (*strength_for)(const int64_t *options, pbe_kind kind);

  /* The exact number of clauses that `encode` would add, without adding any. If this
   * declines, the host counts by a trial run. */
  pbe_result (*estimate)(pbe_builder *b, const pbe_constraint *c, uint64_t *clauses);

  /* A bound that moves; give both or neither. `open` gets an inequality and asserts
   * nothing. Each `tighten` then asserts "sum <= bound", for any bound from 0 to
   * c->bound and in any order, through pbe_bound_clause alone. Any set of these bounds
   * may be in force at once. `b`, `c` and scratch memory last until the final call. */
  pbe_result (*open)(pbe_builder *b, const pbe_constraint *c, void **state);
  pbe_result (*tighten)(pbe_builder *b, void *state, int64_t bound);

  /* Further abilities by name; NULL for a name that the plugin does not know. */
  const void *(*extension)(const char *name);
} pbe_encoder;

#define PBE_ENCODER_HEADER .abi_version = PBE_ABI_VERSION, .struct_size = sizeof(pbe_encoder)

#define PBE_PLUGIN_SYMBOL "pbe_plugin"
#ifdef __cplusplus
#define PBE_PLUGIN extern "C" __attribute__((visibility("default"))) const pbe_encoder pbe_plugin
#else
#define PBE_PLUGIN __attribute__((visibility("default"))) const pbe_encoder pbe_plugin
#endif

/* Whether a budget is spent or the user has interrupted. From then on clauses are
 * dropped and allocations fail; return soon. */
static inline bool pbe_stopped(const pbe_builder *b) { return b->stopped; }

/* Charges `steps` to the work budget, a step being one pass of an inner loop. Call it in
 * every loop that can run long without adding clauses. False means stop. */
static inline bool pbe_work(pbe_builder *b, int64_t steps) {
  b->work_left -= steps;
  return b->work_left >= 0 ? !b->stopped : b->host->checkpoint(b);
}

/* Announces at least `clauses` more. If they cannot fit, the attempt stops as over its
 * budget before they are made. False means stop. */
static inline bool pbe_expect(pbe_builder *b, uint64_t clauses) {
  if (b->stopped || clauses <= (uint64_t)b->clauses_left) {
    return !b->stopped;
  }
  b->clauses_left = -1;
  return b->host->checkpoint(b);
}

static inline pbe_lit pbe_fresh(pbe_builder *b) {
  if (b->last_var < PBE_TRUE - 1) {
    return ++b->last_var;
  }
  b->host->checkpoint(b);
  return b->last_var;
}

/* Adds the clause `lits` or `extra`. */
static inline void pbe_clause_or(pbe_builder *b, const pbe_lit *lits, size_t count, pbe_lit extra) {
  if (extra == PBE_TRUE) {
    return;
  }
  if ((size_t)(b->end - b->top) < count + 2 && !b->host->make_room(b, count + 2)) {
    return;
  }
  pbe_lit *top = b->top;
  for (size_t i = 0; i < count; i++) {
    if (lits[i] == PBE_TRUE) {
      return;
    }
    *top = lits[i];
    top += lits[i] != PBE_FALSE;
  }
  *top = extra;
  top += extra != PBE_FALSE;
  *top++ = 0;
  b->top = top;
  if (--b->clauses_left < 0) {
    b->host->checkpoint(b);
  }
}

static inline void pbe_clause(pbe_builder *b, const pbe_lit *lits, size_t count) {
  pbe_clause_or(b, lits, count, PBE_FALSE);
}

static inline void pbe_clause3(pbe_builder *b, pbe_lit x, pbe_lit y, pbe_lit z) {
  const pbe_lit lits[2] = {x, y};
  pbe_clause_or(b, lits, 2, z);
}

static inline void pbe_clause2(pbe_builder *b, pbe_lit x, pbe_lit y) { pbe_clause_or(b, &x, 1, y); }

static inline void pbe_clause1(pbe_builder *b, pbe_lit x) { pbe_clause_or(b, NULL, 0, x); }

/* A clause that asserts a bound: it holds only under the constraint's condition. With
 * PBE_CAN_CONDITION all other clauses must be satisfiable whatever the inputs are.
 * Without, the host puts the condition on every clause. */
static inline void pbe_bound_clause(pbe_builder *b, const pbe_lit *lits, size_t count) {
  pbe_clause_or(b, lits, count, -b->condition);
}

static inline void pbe_bound_clause3(pbe_builder *b, pbe_lit x, pbe_lit y, pbe_lit z) {
  const pbe_lit lits[3] = {x, y, z};
  pbe_bound_clause(b, lits, 3);
}

static inline void pbe_bound_clause2(pbe_builder *b, pbe_lit x, pbe_lit y) {
  pbe_clause3(b, x, y, -b->condition);
}

static inline void pbe_bound_clause1(pbe_builder *b, pbe_lit x) {
  pbe_clause2(b, x, -b->condition);
}

/* Scratch memory, which the host frees after the attempt. It is zeroed, also the part
 * that pbe_resize adds. NULL means stop, and a count of 0 is fine. */
static inline void *pbe_alloc(pbe_builder *b, size_t count, size_t size) {
  return b->host->resize(b, NULL, count, size);
}

static inline void *pbe_resize(pbe_builder *b, void *block, size_t count, size_t size) {
  return b->host->resize(b, block, count, size);
}

/* Gives a block back early, to stay within the memory budget. NULL is fine. */
static inline void pbe_release(pbe_builder *b, void *block) { b->host->release(b, block); }

/* For `return pbe_decline(b, "why");`. The host copies the reason. */
static inline pbe_result pbe_decline(pbe_builder *b, const char *reason) {
  b->host->explain(b, reason);
  return PBE_DECLINED;
}

/* Has the policy encode `condition -> lower <= sum of terms <= upper` as part of this
 * attempt, by encoders other than those at work. The terms need not be in normal form,
 * and `condition` may be PBE_TRUE. It counts as asserting a bound. False means stop. */
static inline bool pbe_delegate(pbe_builder *b, const pbe_term *terms, size_t count, int64_t lower,
                                int64_t upper, pbe_lit condition) {
  return b->host->delegate(b, terms, count, lower, upper, condition);
}

/* Within `tighten`: a literal that the solver may assume while this bound is the tightest
 * in force. It helps propagation and loses no solution; the bound holds without it. */
static inline void pbe_suggest(pbe_builder *b, pbe_lit lit) { b->host->suggest(b, lit); }

/* ---- Meanings ----
 *
 * An encoder may say what each of its fresh variables stands for:
 *
 *   const pbe_expr both = pbe_expr_add(b, left, right);
 *   pbe_means(b, y, both, 5);
 *
 * That adds no clause. From it the host shows the encoding, checks each clause and writes proofs.
 * When it does none of that, these calls return at once, and every expression is 0. */

/* Whether the host wants meanings. Ask before work that only they need. */
static inline bool pbe_listening(const pbe_builder *b) {
  return b->host->struct_size > offsetof(pbe_host, listener) && b->host->listener != NULL;
}

/* The sum of all terms of the constraint. */
static inline pbe_expr pbe_expr_whole(pbe_builder *b) {
  return pbe_listening(b) ? b->host->listener->whole(b) : 0;
}

/* A sum of terms, with weights of either sign. A literal in an expression is an input, a constant,
 * or a variable whose meaning has been stated. */
static inline pbe_expr pbe_expr_terms(pbe_builder *b, const pbe_term *terms, size_t count) {
  return pbe_listening(b) ? b->host->listener->terms(b, terms, count) : 0;
}

/* The number of true literals. */
static inline pbe_expr pbe_expr_count(pbe_builder *b, const pbe_lit *lits, size_t count) {
  return pbe_listening(b) ? b->host->listener->count(b, lits, count) : 0;
}

/* The sum of factor * expr over the parts, plus `constant`. */
static inline pbe_expr pbe_expr_linear(pbe_builder *b, const pbe_multiple *parts, size_t count,
                                       int64_t constant) {
  return pbe_listening(b) ? b->host->listener->linear(b, parts, count, constant) : 0;
}

/* x + factor * y. */
static inline pbe_expr pbe_expr_add_times(pbe_builder *b, pbe_expr x, int64_t factor, pbe_expr y) {
  const pbe_multiple parts[2] = {{1, x}, {factor, y}};
  return pbe_expr_linear(b, parts, 2, 0);
}

static inline pbe_expr pbe_expr_add(pbe_builder *b, pbe_expr x, pbe_expr y) {
  return pbe_expr_add_times(b, x, 1, y);
}

/* factor * x + constant. */
static inline pbe_expr pbe_expr_affine(pbe_builder *b, int64_t factor, pbe_expr x,
                                       int64_t constant) {
  const pbe_multiple part = {factor, x};
  return pbe_expr_linear(b, &part, 1, constant);
}

/* How many of the `count` values first, first + step, ... are at most x. The step is positive. */
static inline pbe_expr pbe_expr_steps(pbe_builder *b, pbe_expr x, int64_t first, int64_t step,
                                      int64_t count) {
  return pbe_listening(b) ? b->host->listener->steps(b, x, first, step, count) : 0;
}

/* The quotient, rounded down, and the remainder. The divisor is positive. */
static inline pbe_expr pbe_expr_div(pbe_builder *b, pbe_expr x, int64_t divisor) {
  return pbe_listening(b) ? b->host->listener->div(b, x, divisor) : 0;
}

static inline pbe_expr pbe_expr_mod(pbe_builder *b, pbe_expr x, int64_t divisor) {
  return pbe_listening(b) ? b->host->listener->mod(b, x, divisor) : 0;
}

/* `lit` stands for x >= value: with just that truth value, every solution satisfies the clauses.
 * The clauses need not enforce both directions. For "x <= value", state -lit and value + 1.
 *
 * If `lit` is an input, a constant or has a meaning already, this is a claim, which the host
 * checks. A claim with a constant, like a bound clause, need only hold for solutions. */
static inline void pbe_means(pbe_builder *b, pbe_lit lit, pbe_expr x, int64_t value) {
  if (pbe_listening(b)) {
    b->host->listener->means(b, lit, x, value);
  }
}

/* `lit` stands for x == value. */
static inline void pbe_means_exactly(pbe_builder *b, pbe_lit lit, pbe_expr x, int64_t value) {
  if (pbe_listening(b)) {
    b->host->listener->means_exactly(b, lit, x, value);
  }
}

/* The last two are claims. The host derives a clause from nearby meanings and from the claims
 * before it, so a claim can split a long argument into short ones. */

/* `lit` is true wherever x >= value. With PBE_FALSE: no solution has x >= value. */
static inline void pbe_claim_implies(pbe_builder *b, pbe_expr x, int64_t value, pbe_lit lit) {
  if (pbe_listening(b)) {
    b->host->listener->implies(b, x, value, lit);
  }
}

/* x >= y, whatever the inputs are, or at least in all solutions. */
static inline void pbe_claim_at_least(pbe_builder *b, pbe_expr x, pbe_expr y) {
  if (pbe_listening(b)) {
    b->host->listener->never_negative(b, pbe_expr_add_times(b, x, -1, y));
  }
}

#ifdef __cplusplus
}
#endif
#endif
