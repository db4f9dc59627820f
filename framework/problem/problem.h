/* A problem as its file states it. The readers fill it in and later stages only look at it, so a
 * model can always be checked against what the user wrote. */
#ifndef PBE_PROBLEM_PROBLEM_H
#define PBE_PROBLEM_PROBLEM_H

#include "util/arena.h"
#include "util/monitor.h"
#include "util/vec.h"

#include <gmp.h>

/* A number of any size in 64 bits. Above -PBE_SUM_LIMIT and below PBE_SUM_LIMIT it is
 * itself; PBE_SUM_LIMIT + i stands for the problem's `bigs.data[i]`. */
typedef int64_t pbe_number;

static inline bool pbe_number_is_big(pbe_number number) { return number >= PBE_SUM_LIMIT; }

/* One more relation: the sum, whose weights are all 1, is odd if the bound is 1 and even if 0. */
enum { PBE_PARITY = PBE_NE + 1 };

/* terms[first .. first + count) `relation` bound; the weights are pbe_numbers. Clauses
 * stand here as `>= 1`. Terms are as written: any sign, zero, repeated. A constant is a term with
 * the literal PBE_TRUE. */
typedef struct pbe_row {
  size_t first;
  pbe_number bound;
  pbe_number cost; /* of violating a soft row; a negative one is a gain */
  uint32_t count;
  uint32_t line;
  pbe_lit condition; /* unless 0, the row holds wherever this literal is false */
  uint8_t relation;  /* a pbe_relation, or in a hard row PBE_PARITY */
  bool soft;
} pbe_row;

/* The relation that holds exactly where this one fails. */
static inline pbe_relation pbe_opposite(pbe_relation relation) {
  static const pbe_relation opposites[] = {[PBE_LE] = PBE_GT, [PBE_GE] = PBE_LT, [PBE_EQ] = PBE_NE,
                                           [PBE_LT] = PBE_GE, [PBE_GT] = PBE_LE, [PBE_NE] = PBE_EQ};
  return opposites[relation];
}

/* One of several objectives, as a digit of their joined sum; see problem/value.h. */
typedef struct pbe_objective {
  pbe_row sum; /* only `first`, `count` and `line` count */
  bool maximise;
  pbe_number lowest; /* its values lie from here on ... */
  pbe_number span;   /* ... among this many integers */
  pbe_number place;  /* the product of the later objectives' spans */
} pbe_objective;

/* `var` is the conjunction of factors[first .. first + count), literals of the input. */
typedef struct pbe_product {
  size_t first;
  uint32_t count;
  pbe_lit var;
} pbe_product;

/* The names other than xN. They belong to the input's last variables, from `first` on. */
typedef struct pbe_var_names {
  PBE_VEC(char) text; /* each name ends in a zero byte */
  PBE_VEC(size_t) starts;
  pbe_lit first;
} pbe_var_names;

/* One for each set-up that the policy names, used or not. */
typedef struct pbe_usages {
  PBE_VEC(pbe_usage) all;
  pbe_arena names;
} pbe_usages;

void pbe_usages_free(pbe_usages *usages);

/* pbe_problem_encode_once lets the store take the memory of the rows and their terms. */
typedef enum pbe_rows_state { PBE_ROWS_KEPT, PBE_ROWS_EXPENDABLE, PBE_ROWS_GONE } pbe_rows_state;

struct pbe_problem {
  pbe_context *context; /* only api/ looks inside */
  pbe_monitor *monitor; /* that context's */
  char *name;           /* for messages */
  pbe_problem_info info;
  pbe_stats stats;
  pbe_usages usages;

  /* Literals here are over 1 .. var_count, a number in proportion to the input's size:
   * first the input's variables, 1 .. input_count, then one for each distinct product.
   * Input variable v is DIMACS variable numbers[v], which ascend, or v itself if
   * `numbers` is NULL. Every other variable v is DIMACS v - input_count + last_number. */
  pbe_lit input_count;
  pbe_lit var_count;
  int32_t *numbers;
  int32_t last_number;  /* no less than any input's number and the header's count */
  pbe_var_names *names; /* NULL if all are xN or plain numbers */
  int32_t listed;       /* a model names the numbers up to this, in use or not */

  /* With `projected`, solutions count as different only if they differ on `shown`, which are input
   * variables, ascending and distinct. Otherwise all that a model names count. */
  bool projected;
  PBE_VEC(pbe_lit) shown;

  pbe_rows_state state;
  PBE_VEC(pbe_row) rows; /* in the order of their lines, and of their terms */
  PBE_VEC(pbe_term) terms;
  PBE_VEC(pbe_product) products;
  PBE_VEC(pbe_lit) factors;
  PBE_VEC(__mpz_struct) bigs;

  /* The value of an assignment is the sum of `objective` plus the costs of the soft rows
   * that it violates; a problem has one or the other. `info.maximise` gives the sense. */
  bool has_objective; /* `min:`, `max:`, WBO or WCNF, whether or not a bound was set */
  pbe_row objective;  /* only `first`, `count` and `line` count */
  PBE_VEC(pbe_objective) objectives; /* that `objective` joins; empty unless there are several */
  uint32_t decimals;                 /* a value counts in units of 10^-decimals */
  bool has_limit;   /* from WBO's top cost, pbe_problem_set_bound, or the tighter */
  pbe_number limit; /* the value is at most this, or under `max:` at least */
  bool has_top;
  pbe_number below_top; /* WBO's top cost less one */

  PBE_VEC(pbe_lit) start; /* input literals for the solver to try first */

  bool wants_proof;
  int proof_fd;
  struct pbe_proof *proof; /* while one is being written */
  char obstacle[64];       /* why VeriPB cannot take the input as it stands; empty if it can */
};

/* NULL if a proof is about the input itself, or else why it is about the export. */
static inline const char *pbe_problem_obstacle(const pbe_problem *problem) {
  if (*problem->obstacle != '\0') {
    return problem->obstacle;
  }
  return problem->has_limit ? "the bound is no part of the input" : NULL;
}

/* Whatever reads the rows asks this first. */
static inline pbe_status pbe_problem_intact(const pbe_problem *problem) {
  return problem->state != PBE_ROWS_GONE
             ? PBE_OK
             : PBE_FAIL(problem->monitor, PBE_ERROR_USAGE,
                        "%s: pbe_problem_encode_once has used up the problem; read it again",
                        problem->name);
}

static inline bool pbe_problem_is_opb(const pbe_problem *problem) {
  return problem->info.format == PBE_FORMAT_OPB || problem->info.format == PBE_FORMAT_WBO;
}

/* The DIMACS number of any variable, auxiliary ones too. */
static inline int64_t pbe_dimacs_number(const pbe_problem *problem, pbe_lit var) {
  if (var > problem->input_count) {
    return (int64_t)var - problem->input_count + problem->last_number;
  }
  return problem->numbers == NULL ? var : problem->numbers[var];
}

/* How many variables DIMACS must declare for those up to `last_var`, which is no input before the
 * last. The header may have counted more inputs than are in use. */
static inline int64_t pbe_dimacs_count(const pbe_problem *problem, pbe_lit last_var) {
  return (int64_t)last_var - problem->input_count + problem->last_number;
}

static inline mpz_srcptr pbe_number_big(const pbe_problem *problem, pbe_number number) {
  return &problem->bigs.data[number - PBE_SUM_LIMIT];
}

/* A big number changes in place, so nothing else may refer to it yet. */
static inline pbe_number pbe_number_negate(pbe_problem *problem, pbe_number number) {
  if (!pbe_number_is_big(number)) {
    return -number;
  }
  mpz_ptr big = &problem->bigs.data[number - PBE_SUM_LIMIT];
  mpz_neg(big, big);
  return number;
}

void pbe_number_get(const pbe_problem *problem, pbe_number number, mpz_t value);
int pbe_number_compare(const pbe_problem *problem, pbe_number left, pbe_number right);

/* Makes a new number, so others may still refer to the old one. */
pbe_status pbe_number_multiply(pbe_problem *problem, const mpz_t factor, pbe_number *number);

/* Takes `value` over, even if it fails. */
pbe_status pbe_number_keep(pbe_problem *problem, mpz_t value, pbe_number *number);

/* `digits` must be decimal digits, perhaps after a '-'. */
pbe_status pbe_number_parse(pbe_problem *problem, const char *digits, pbe_number *number);

/* Limits the cost to less than `top`. */
pbe_status pbe_problem_set_top(pbe_problem *problem, pbe_number top);

#endif
