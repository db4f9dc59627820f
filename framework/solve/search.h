/* One solver at work on one problem. */
#ifndef PBE_SOLVE_SEARCH_H
#define PBE_SOLVE_SEARCH_H

#include "encode/translation.h"
#include "solve/effort.h"
#include "solve/lazy.h"
#include "solve/search_proof.h"

typedef struct pbe_search {
  pbe_translation translation;
  const pbe_solver *solver;
  pbe_model_fn *on_model;
  void *user;
  pbe_lit guard; /* unless 0, the condition of every clause that goes to the solver */
  pbe_lits guarded;
  pbe_lazy lazy;
  pbe_search_proof proved;

  /* The problem's own part of the store; the rest comes from the search. */
  pbe_lit last_var;
  size_t items;

  uint64_t models;    /* found so far, each better than the one before */
  bool *values;       /* the best of them, up to `last_var` */
  bool *found;        /* scratch of the same size */
  bool lexicographic; /* several objectives are optimised one after the other ... */
  size_t objective;   /* ... and now this one */
  mpz_t value;        /* of the best model */
  mpz_t best;         /* that objective's part of `value`, or all of it; negated under `max:` */

  int64_t effort;   /* spent so far */
  int64_t until;    /* unless 0, a long call of the solver is paused at this effort */
  int64_t limit;    /* unless 0, this is a part of a larger problem, and worth only this effort */
  bool counts_work; /* the encoders' work adds to the effort */
  uint64_t work;    /* of the encoders, when last seen */
  const pbe_learnt *learnt;
  bool gave_up; /* the solver has ended a call undecided, although nothing told it to */
} pbe_search;

/* Encodes the problem into the solver. Set `solver`, `on_model` and `user` and zero the rest; call
 * pbe_search_free afterwards, even if this fails. */
pbe_status pbe_search_start(pbe_search *search, pbe_problem *problem, const pbe_policy *policy);
void pbe_search_free(pbe_search *search);

void pbe_search_set_objective(pbe_search *search, size_t objective);

/* Checks an assignment against the input, and keeps and reports it if it is the best so far. */
pbe_status pbe_search_offer(pbe_search *search, const bool *values);

/* Offers the model that the solver has just found. If it violates lazy constraints, they are
 * encoded instead, and `taken` is false. */
pbe_status pbe_search_take_model(pbe_search *search, bool *taken);

/* Runs the solver. An interruption is PBE_ERROR_INTERRUPTED; PBE_UNKNOWN otherwise means that it
 * was paused, ran out of `conflicts`, or gave up. */
pbe_status pbe_search_solve(pbe_search *search, const pbe_lit *assumptions, size_t count,
                            int64_t conflicts, pbe_answer *answer);

/* The same, until there is no model or one is taken. */
pbe_status pbe_search_run(pbe_search *search, const pbe_lit *assumptions, size_t count,
                          int64_t conflicts, pbe_answer *answer);

/* Looks for a model with the literals of the problem's `start`, if it has any. */
pbe_status pbe_search_try_start(pbe_search *search);

#endif
