/* An incremental SAT solver behind one table of functions. Fill a pbe_solver yourself
 * or open one of the back ends. */
#ifndef PBENC_SOLVER_H
#define PBENC_SOLVER_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

#ifndef PBE_API
#define PBE_API __attribute__((visibility("default")))
#endif

/* The values are the competitions' exit codes. A solver never says PBE_OPTIMUM. */
typedef enum pbe_answer {
  PBE_UNKNOWN = 0,
  PBE_SATISFIABLE = 10,
  PBE_UNSATISFIABLE = 20,
  PBE_OPTIMUM = 30
} pbe_answer;

typedef struct pbe_solver {
  void *self;
  const char *name; /* with its version; lasts until `close` */

  /* `size` numbers: whole clauses, each ended by 0. */
  void (*add)(void *self, const int32_t *clauses, size_t size);

  /* Gives up with PBE_UNKNOWN when `stop(user)` says so (`stop` may be NULL), or after
   * `conflicts` conflicts, if that is not negative. A solver that cannot count them takes a
   * like effort, or ignores the limit. */
  pbe_answer (*solve)(void *self, const int32_t *assumptions, size_t count, int64_t conflicts,
                      bool (*stop)(void *user), void *user);

  /* After PBE_SATISFIABLE and before the next `add`. False above the last variable seen. */
  bool (*value)(void *self, int32_t var);

  /* After PBE_UNSATISFIABLE and before the next `add`: whether the proof used it. A program
   * cannot tell, so there it is true for every assumption. */
  bool (*failed)(void *self, int32_t assumption);

  /* Before the first clause. False for an unknown name or a value out of range. The built-in
   * solver also takes a preset's name with the value 1: "default", "plain", "sat" or "unsat". That
   * sets anew every option that any preset has. */
  bool (*set_option)(void *self, const char *name, int32_t value);

  void (*close)(void *self);
} pbe_solver;

/* Opens "cadical" (or NULL), or else the IPASIR shared library at that path, or else the program
 * at that path or on the PATH. On failure it returns false and leaves the cause in `message`. */
PBE_API bool pbe_solver_open(pbe_solver *solver, const char *name_or_path, char *message,
                             size_t message_size);

typedef struct pbe_learnt {
  int64_t clauses;
  int64_t literals;
} pbe_learnt;

/* Starts to count what the solver learns, as a measure of its effort. The counts last until
 * `close`. NULL unless it is the built-in solver, or an IPASIR library that can report its clauses.
 */
PBE_API const pbe_learnt *pbe_solver_count_learnt(const pbe_solver *solver);

/* ---- The trace of the built-in solver, from which a proof is made ---- */

typedef enum pbe_trace_event {
  PBE_TRACE_DERIVED = 0, /* it follows by unit propagation */
  PBE_TRACE_DELETED = 1,
  PBE_TRACE_SET_ASIDE = 2 /* the solver may use it again, even if it is reported as deleted */
} pbe_trace_event;

typedef void pbe_trace_fn(void *user, pbe_trace_event event, const int32_t *lits, size_t count);

/* Whether it is the built-in solver, and has had neither a clause nor a trace. */
PBE_API bool pbe_solver_can_trace(const pbe_solver *solver);

/* These two are false on failure, with the cause in errno. Call the second after each `solve`. It
 * reports the clauses that are set aside, and then the steps since the last call, in order. It may
 * leave out all but the derived clauses. */
PBE_API bool pbe_solver_start_trace(const pbe_solver *solver);
PBE_API bool pbe_solver_read_trace(const pbe_solver *solver, pbe_trace_fn *on_clause, void *user);

/* ---- Solvers that are programs ----
 *
 * Each `solve` runs the program afresh on a DIMACS file, with the assumptions as unit clauses.
 * These calls take any solver, and do nothing unless its `self` and `close` are a program's. */

/* The name of the forked process that watches over the program. It shares the caller's memory. */
#define PBE_SOLVER_KEEPER "solver-keeper"

PBE_API bool pbe_solver_is_program(const pbe_solver *solver);

/* Gives the program one more argument, before the file's name. False for any other solver. */
PBE_API bool pbe_solver_add_argument(const pbe_solver *solver, const char *argument);

/* NULL, or why the program has failed: a crash, say, or a wrong model. `solve` then says
 * PBE_UNKNOWN ever after. The text lasts until `close`. `out_of_memory` may be NULL. */
PBE_API const char *pbe_solver_error(const pbe_solver *solver, bool *out_of_memory);

/* For a process that is about to exit, also in a signal handler: ends a running program and waits
 * until it is gone, as are those of forked processes that have died. Only `close` may follow.
 * Without this call a program ends too, but up to a second after its caller. */
PBE_API void pbe_solver_halt(const pbe_solver *solver);

#ifdef __cplusplus
}
#endif
#endif
