/* libpbenc: pseudo-Boolean constraints to CNF.
 *
 *   pbe_context *pbe = pbe_create();
 *   pbe_formula *formula = NULL;
 *   const pbe_term terms[] = {{2, 1}, {3, 2}, {3, -3}};
 *   if (pbe_formula_create(pbe, new_var, add_clause, my_solver, &formula) != PBE_OK ||
 *       pbe_add(formula, terms, 3, PBE_LE, 5) != PBE_OK)
 *     puts(pbe_message(pbe));
 *   pbe_formula_destroy(formula);
 *   pbe_destroy(pbe);
 *
 * A context holds encoders and a policy. A formula takes constraints one by one; a
 * problem is a whole file. One thread at a time may use a context and what was made from
 * it; contexts share nothing. The library neither prints nor exits. Structs that it hands
 * out by pointer belong to it and grow only at the end. */
#ifndef PBENC_PBENC_H
#define PBENC_PBENC_H

#include <pbenc/plugin.h>
#include <pbenc/solver.h>

#ifdef __cplusplus
extern "C" {
#endif

#define PBE_VERSION "1.0.0"

/* ---- Contexts and errors ---- */

typedef enum pbe_status {
  PBE_OK = 0,
  PBE_ERROR_MEMORY = 1,
  PBE_ERROR_USAGE = 2,    /* an argument that the call does not allow */
  PBE_ERROR_IO = 3,       /* a file, or a callback that returned failure */
  PBE_ERROR_INPUT = 4,    /* a problem that cannot be read */
  PBE_ERROR_POLICY = 5,   /* a policy, or the name of an encoder or option */
  PBE_ERROR_PLUGIN = 6,   /* a plugin that does not load or breaks the contract */
  PBE_ERROR_BUDGET = 7,   /* no encoder fits, at least one for its budget */
  PBE_ERROR_DECLINED = 8, /* no encoder takes the constraint */
  PBE_ERROR_LIMIT = 9,    /* past one of the documented limits */
  PBE_ERROR_INTERRUPTED = 10,
  PBE_ERROR_WRONG_MODEL = 11, /* a model fails the input: a faulty encoder or solver */
  PBE_ERROR_SOLVER = 12,      /* a solver that is a program crashed, or printed no valid answer */
  PBE_ERROR_PROOF = 13        /* a proof was asked for, and a step has none */
} pbe_status;

typedef struct pbe_context pbe_context;

/* The version of the library at run time. */
PBE_API const char *pbe_version(void);

/* NULL if memory is short. The shipped plugins and the default policy load at first need. */
PBE_API pbe_context *pbe_create(void);

/* After all that was made from it. Like every destroy function, it accepts NULL. */
PBE_API void pbe_destroy(pbe_context *context);

/* The place and cause of the last error; lasts until the next call on the context. */
PBE_API const char *pbe_message(const pbe_context *context);

/* Warnings go to `warn`, or nowhere. */
typedef void pbe_warning_fn(void *user, const char *message);
PBE_API void pbe_on_warning(pbe_context *context, pbe_warning_fn *warn, void *user);

/* Called now and then while a problem is encoded, with counts of constraints. */
typedef void pbe_progress_fn(void *user, uint64_t done, uint64_t total);
PBE_API void pbe_on_progress(pbe_context *context, pbe_progress_fn *progress, void *user);

/* Called when the optimiser has proved a better bound: no solution costs less than `bound`, or
 * under `max:` is worth more. It is written as a model's cost is. Several objectives give no calls.
 */
typedef void pbe_bound_fn(void *user, const char *bound);
PBE_API void pbe_on_bound(pbe_context *context, pbe_bound_fn *on_bound, void *user);

/* How many threads may encode a problem's constraints: 1 at first, and 0 for one on each core. The
 * results are the same for any number, and callbacks and the solver run on the calling thread. It
 * alone works if the policy names an encoder without PBE_CAN_THREAD. */
PBE_API void pbe_set_threads(pbe_context *context, uint32_t threads);

/* Makes running and later work end soon with PBE_ERROR_INTERRUPTED, until pbe_resume.
 * Safe in a signal handler and from another thread. */
PBE_API void pbe_interrupt(pbe_context *context);
PBE_API void pbe_resume(pbe_context *context);

/* ---- Encoders ---- */

/* Loads a shared object, or each *.so of a folder. A plugin takes the place of an installed one
 * of the same name, with a warning. */
PBE_API pbe_status pbe_load_plugins(pbe_context *context, const char *path);

/* Adds an encoder of the program's own. What it points to must outlive the context. */
PBE_API pbe_status pbe_register_encoder(pbe_context *context, const pbe_encoder *encoder);

/* An encoder with values for its options: a plugin, or a policy's named set-up of one. */
typedef struct pbe_setup {
  const char *name;
  const pbe_encoder *encoder;
  const char *file; /* NULL if registered by the program */
  const int64_t *options;
} pbe_setup;

/* The plugins by name, then the named set-ups; NULL past the last. A set-up lasts until
 * the context's encoders, policy or options change. */
PBE_API pbe_status pbe_setup_at(pbe_context *context, size_t index, const pbe_setup **setup);
PBE_API pbe_status pbe_setup_find(pbe_context *context, const char *name, const pbe_setup **setup);
PBE_API pbe_strength pbe_setup_strength(const pbe_setup *setup, pbe_kind kind);

/* The words that policies use: "amo", "gac" and so on. */
PBE_API const char *pbe_kind_name(pbe_kind kind);
PBE_API const char *pbe_strength_name(pbe_strength strength);

/* ---- The policy ----
 * Load plugins before naming them. A call that fails changes nothing. */

/* A file, or a shipped policy by name. It replaces the policy loaded before, but not what
 * the three pbe_set functions below have set. `name` stands for the text in messages. */
PBE_API pbe_status pbe_load_policy(pbe_context *context, const char *name_or_path);
PBE_API pbe_status pbe_parse_policy(pbe_context *context, const char *name, const char *text,
                                    size_t size);

/* The text in force: the loaded policy's, or with `shipped_default` that of the default
 * policy behind it. */
PBE_API pbe_status pbe_policy_text(pbe_context *context, bool shipped_default, const char **text);

/* For every constraint of `kind`, the first that fits of `names` ("gte,adder"). */
PBE_API pbe_status pbe_set_encoders(pbe_context *context, pbe_kind kind, const char *names);

/* "ENCODER.OPTION=VALUE", or "presolve.KEY=VALUE" or "budget.KEY=VALUE" for those sections. */
PBE_API pbe_status pbe_set_option(pbe_context *context, const char *assignment);

/* The budget for each constraint, in place of the policy's. */
PBE_API pbe_status pbe_set_max_clauses(pbe_context *context, uint64_t clauses);

/* The steps of presolving in the order in which they run, and whether the policy in force has
 * them on. `name` is NULL past the last. */
PBE_API pbe_status pbe_presolve_step_at(pbe_context *context, size_t index, const char **name,
                                        bool *on);

/* The settings of the optimiser in force, as a policy's [optimise] writes them: first `strategy`,
 * then the switches, each "on" or "off". `name` and `value` are NULL past the last. */
PBE_API pbe_status pbe_optimise_setting_at(pbe_context *context, size_t index, const char **name,
                                           const char **value);

/* ---- Formulas: constraints one by one, in the caller's variables ---- */

typedef struct pbe_formula pbe_formula;

/* Returns a variable that the caller has not used and will not use, or 0 for failure. */
typedef pbe_lit pbe_new_var_fn(void *user);

/* Takes one clause, perhaps an empty one; lits[count] is 0. False is failure. */
typedef bool pbe_clause_fn(void *user, const pbe_lit *lits, size_t count);

/* Every auxiliary variable comes from `new_var`; a collision with the caller's variables
 * is an error. A call that fails leaves the models over the caller's variables as they
 * were, unless `add_clause` itself has failed. */
PBE_API pbe_status pbe_formula_create(pbe_context *context, pbe_new_var_fn *new_var,
                                      pbe_clause_fn *add_clause, void *user, pbe_formula **formula);
PBE_API void pbe_formula_destroy(pbe_formula *formula);

typedef enum pbe_relation {
  PBE_LE = 0,
  PBE_GE = 1,
  PBE_EQ = 2,
  PBE_LT = 3,
  PBE_GT = 4,
  PBE_NE = 5
} pbe_relation;

/* Terms may have any weights and may repeat variables; no sum overflows. */
PBE_API pbe_status pbe_add(pbe_formula *formula, const pbe_term *terms, size_t count,
                           pbe_relation relation, int64_t bound);
PBE_API pbe_status pbe_add_range(pbe_formula *formula, const pbe_term *terms, size_t count,
                                 int64_t lower, int64_t upper);

/* The constraint holds if all of `conditions` do. */
PBE_API pbe_status pbe_add_if(pbe_formula *formula, const pbe_lit *conditions,
                              size_t condition_count, const pbe_term *terms, size_t count,
                              pbe_relation relation, int64_t bound);
PBE_API pbe_status pbe_add_range_if(pbe_formula *formula, const pbe_lit *conditions,
                                    size_t condition_count, const pbe_term *terms, size_t count,
                                    int64_t lower, int64_t upper);

/* `lit` is true exactly where the constraint holds. */
PBE_API pbe_status pbe_add_iff(pbe_formula *formula, pbe_lit lit, const pbe_term *terms,
                               size_t count, pbe_relation relation, int64_t bound);
PBE_API pbe_status pbe_add_range_iff(pbe_formula *formula, pbe_lit lit, const pbe_term *terms,
                                     size_t count, int64_t lower, int64_t upper);

/* A sum whose bounds move; it belongs to the formula. Later bounds reuse the clauses of
 * the first, if they are tighter than it and the encoder can tighten. The relation is any
 * but PBE_NE. */
typedef struct pbe_sum pbe_sum;
PBE_API pbe_status pbe_sum_create(pbe_formula *formula, const pbe_term *terms, size_t count,
                                  pbe_sum **sum);

/* Bounds the sum for good. */
PBE_API pbe_status pbe_sum_tighten(pbe_sum *sum, pbe_relation relation, int64_t bound);

/* Gives a new literal that implies the bound: assume it, or use it in clauses. */
PBE_API pbe_status pbe_sum_assume(pbe_sum *sum, pbe_relation relation, int64_t bound, pbe_lit *lit);

typedef struct pbe_stats {
  uint64_t variables; /* of a problem: the `p` line's; of a formula: auxiliary ones */
  uint64_t clauses;
  uint64_t literals;
  uint64_t encoded; /* constraints that an encoder was needed for */
  uint64_t encode_ns;
  uint64_t solve_ns;
} pbe_stats;

PBE_API const pbe_stats *pbe_formula_stats(const pbe_formula *formula);

/* ---- Problems: OPB, WBO, WCNF, CNF and KNF files ----
 * Numbers of any size pass as decimal text. */

typedef struct pbe_problem pbe_problem;

typedef enum pbe_format {
  PBE_FORMAT_OPB = 0,
  PBE_FORMAT_WBO = 1,
  PBE_FORMAT_WCNF = 2,
  PBE_FORMAT_CNF = 3,
  PBE_FORMAT_KNF = 4,
  PBE_FORMAT_WCNF_OLD = 5, /* for writing only: WCNF with a `p wcnf` line */
  PBE_FORMAT_OPB_2024 = 6  /* for writing only: pbe_problem_write_opb with the header of 2024 */
} pbe_format;

#define PBE_READ_STRICT 1u    /* what would be a warning is an error */
#define PBE_READ_CNF 2u       /* a DIMACS file without a `p` line is CNF ... */
#define PBE_READ_WCNF 4u      /* ... or WCNF */
#define PBE_READ_FOR_PROOF 8u /* see pbe_problem_set_proof */

/* Format and compression are told by content. Where that may be CNF or WCNF, a flag or else the
 * ending of the name must tell. The path "-" is standard input. */
PBE_API pbe_status pbe_problem_read(pbe_context *context, const char *path, uint32_t flags,
                                    pbe_problem **problem);
PBE_API pbe_status pbe_problem_parse(pbe_context *context, const char *name, const void *bytes,
                                     size_t size, uint32_t flags, pbe_problem **problem);
PBE_API void pbe_problem_destroy(pbe_problem *problem);

/* Makes it a decision problem: the objective or cost is at most `bound`, or under `max:`
 * at least `bound`. It is written as a model's cost is. An error if there is no objective. */
PBE_API pbe_status pbe_problem_set_bound(pbe_problem *problem, const char *bound);

/* Gives pbe_problem_solve a first solution, in the form that pbe_problem_verify takes. If it is no
 * solution, it is dropped with a warning. */
PBE_API pbe_status pbe_problem_set_start(pbe_problem *problem, const int32_t *true_vars,
                                         size_t count);

typedef struct pbe_problem_info {
  pbe_format format;
  uint64_t variables;
  uint64_t constraints; /* hard and soft */
  bool optimise;        /* there is an objective or cost, and no bound was set */
  bool maximise;        /* of several objectives, the first */
  uint64_t reversed; /* bit i is set if objective i, from 0, has the other sense than the first */
  bool compound;     /* values are not plain integers, but such as "2.375" or "1,2" */
} pbe_problem_info;

PBE_API const pbe_problem_info *pbe_problem_describe(const pbe_problem *problem);

/* Of the last call that has encoded the problem. While that runs, and after it has
 * failed, the counts are those of the constraints finished so far. */
PBE_API const pbe_stats *pbe_problem_stats(const pbe_problem *problem);

/* What one encoder has put into the formula. A half of a range counts as a constraint, and so does
 * each bound on the objective. A part that an encoder hands back counts for the one that takes it.
 */
typedef struct pbe_usage {
  const char *name;    /* of the set-up, as policies name it */
  const char *encoder; /* its plugin */
  uint64_t constraints;
  uint64_t variables; /* auxiliary */
  uint64_t clauses;
} pbe_usage;

/* The encoders that have a share in pbe_problem_stats, in the policy's order; NULL past the last.
 * It lasts until the problem is encoded again. Safe in a signal handler. */
PBE_API const pbe_usage *pbe_problem_usage(const pbe_problem *problem, size_t index);

/* Writes to the descriptor `fd`, which may be a pipe. PBE_FORMAT_CNF leaves an objective
 * out; either form of WCNF keeps it as soft clauses. */
PBE_API pbe_status pbe_problem_encode(pbe_problem *problem, pbe_format format, int fd);

/* The same in about half the memory, for it uses up the constraints, even if it fails. The
 * description, statistics and usage remain; what needs the constraints gives PBE_ERROR_USAGE. */
PBE_API pbe_status pbe_problem_encode_once(pbe_problem *problem, pbe_format format, int fd);

/* Writes the problem, with its bound, as strict linear competition OPB for other programs.
 * The input's variables keep their DIMACS numbers. */
PBE_API pbe_status pbe_problem_write_opb(pbe_problem *problem, int fd);

typedef struct pbe_model {
  const char *cost; /* in the objective's own units; NULL for a decision problem */
  const char *text; /* the `v` lines in the style of the input's format, newlines included */
  const int32_t *true_vars; /* DIMACS numbers of the input's true variables, ascending */
  size_t true_count;

  /* NULL, unless pbe_problem_enumerate projects. Then these are the DIMACS literals of the
   * variables that it projects on, and `text` has only those. */
  const int32_t *projection;
  size_t projection_size;
} pbe_model;

/* Gets each better model, checked against the input as read; it lasts for the call. */
typedef void pbe_model_fn(void *user, const pbe_model *model);

/* Solves with an empty solver. An interruption is no error here: `answer` then says
 * PBE_SATISFIABLE if there was a model, else PBE_UNKNOWN. After an error it says the same. */
PBE_API pbe_status pbe_problem_solve(pbe_problem *problem, const pbe_solver *solver,
                                     pbe_model_fn *on_model, void *user, pbe_answer *answer);

/* Checks the assignment in which just these DIMACS numbers are true; numbers that are no
 * variable of the input are ignored. PBE_ERROR_WRONG_MODEL names the line that fails;
 * otherwise `on_model`, unless NULL, gets the model. */
PBE_API pbe_status pbe_problem_verify(pbe_problem *problem, const int32_t *true_vars, size_t count,
                                      pbe_model_fn *on_model, void *user);

/* Lists, with an empty solver, the solutions of the hard constraints and the bound: all, or the
 * first `limit` if that is not 0. If the input names variables to project on, no two agree on all
 * of those. For the optimal solutions, make the optimum the bound first. `complete` says that
 * there are no more; an interruption is no error. */
PBE_API pbe_status pbe_problem_enumerate(pbe_problem *problem, const pbe_solver *solver,
                                         uint64_t limit, pbe_model_fn *on_model, void *user,
                                         bool *complete);

/* Reports each soft constraint that the assignment violates, in the order of the input. The
 * assignment is given as to pbe_problem_verify. May be called from a pbe_model_fn. */
typedef void pbe_violation_fn(void *user, uint64_t line, const char *weight);
PBE_API pbe_status pbe_problem_list_violated(const pbe_problem *problem, const int32_t *true_vars,
                                             size_t count, pbe_violation_fn *on_violation,
                                             void *user);

/* Parts of a problem that have no solution together. A line stands for all constraints that begin
 * on it. A soft constraint with a negative weight is no part of its own, but counts with the bound.
 */
typedef struct pbe_conflict {
  const uint64_t *lines; /* ascending */
  size_t line_count;
  bool bound;   /* that of pbe_problem_set_bound */
  bool top;     /* WBO's top cost */
  bool minimal; /* it is proved that there is a solution without any one of the parts */
} pbe_conflict;

/* Gets each smaller conflict; it lasts for the call. */
typedef void pbe_conflict_fn(void *user, const pbe_conflict *conflict);

/* With an empty solver, finds a conflict and shrinks it until it is minimal. `answer` is
 * PBE_UNSATISFIABLE once there is one. An interruption is no error. */
PBE_API pbe_status pbe_problem_find_conflict(pbe_problem *problem, const pbe_solver *solver,
                                             pbe_conflict_fn *on_conflict, void *user,
                                             pbe_answer *answer);

/* ---- Proofs, in the format VeriPB 3 ---- */

/* From now on pbe_problem_encode and pbe_problem_solve write a proof to `fd`; -1 ends that. Solving
 * then needs the built-in solver. The proof is whole only if the call succeeds, and if it solves,
 * with a final answer: PBE_OPTIMUM, PBE_UNSATISFIABLE, or a model of a decision problem.
 *
 * The proof is about the input itself if that was read with PBE_READ_FOR_PROOF, VeriPB can read it,
 * and no bound is set. Otherwise it is about the output for PBE_FORMAT_OPB_2024. */
PBE_API void pbe_problem_set_proof(pbe_problem *problem, int fd);

/* NULL if a proof is about the input itself, or else why it is not. */
PBE_API const char *pbe_problem_proof_obstacle(const pbe_problem *problem);

/* ---- The output of other solvers ----
 * A solver may have been given the problem itself, or what pbenc has written of it in any format.
 */

/* Checks the last model in the file, or "-" for standard input. The outcome is that of
 * pbe_problem_verify, but the model has its cost under a bound too. PBE_ERROR_INPUT says that there
 * is no model to check, or one that is unreadable, cut short or contradicts itself. The one flag
 * is PBE_READ_STRICT. */
PBE_API pbe_status pbe_problem_verify_output(pbe_problem *problem, const char *path, uint32_t flags,
                                             pbe_model_fn *on_model, void *user);

/* Costs are spelled as in pbe_model: `o +7.0` gives "7". */
typedef struct pbe_printed_model {
  const int32_t *lits; /* DIMACS literals as they were printed, auxiliary ones too */
  size_t count;
  uint64_t line;           /* where it begins */
  const char *fault;       /* NULL, or the place of a word that is no value */
  bool whole;              /* it has a value for each variable, or the output goes on after it */
  const char *cost_before; /* on the nearest `o` lines; NULL if there is none */
  const char *cost_after;
} pbe_printed_model;

typedef struct pbe_solver_output {
  bool has_answer; /* there is an `s` line */
  pbe_answer answer;
  const char *cost;                  /* on the last `o` line, or NULL */
  const pbe_printed_model *last;     /* NULL if there is no model */
  const pbe_printed_model *previous; /* NULL if there is at most one */
} pbe_solver_output;

#define PBE_OUTPUT_COMPETITION 1u /* only the lines `s`, `o` and `v` count */
#define PBE_OUTPUT_KILLED 2u      /* a last line without a line end does not count */

/* Reads the output without judging it. */
PBE_API pbe_status pbe_solver_output_read(const pbe_problem *problem, const char *path,
                                          uint32_t flags, pbe_solver_output **output);
PBE_API void pbe_solver_output_destroy(pbe_solver_output *output);

/* ---- Explanations ---- */

/* What a rule's `when` can ask about a constraint in normal form. */
typedef struct pbe_feature {
  const char *name;
  int64_t value; /* for "kind" a pbe_kind */
} pbe_feature;

typedef enum pbe_verdict {
  PBE_VERDICT_CHOSEN = 0,
  PBE_VERDICT_LARGER = 1,
  PBE_VERDICT_OVER_BUDGET = 2,
  PBE_VERDICT_DECLINED = 3
} pbe_verdict;

typedef struct pbe_trial {
  const char *rule;
  const char *encoder;
  pbe_verdict verdict;
  const char *reason;
  uint64_t clauses; /* 0 if it did not finish */
} pbe_trial;

/* What became of a constraint or, with a depth above 0, of a part of the one before. */
typedef struct pbe_step {
  uint64_t line; /* 0 for what presolving derived from several lines */
  uint32_t depth;
  const char *form;            /* the normal form with the input's names; long ones are abridged */
  const char *note;            /* what the host did: "clause", "duplicate", "two halves"; or "" */
  const pbe_feature *features; /* none unless the policy was asked */
  size_t feature_count;
  const char *rule;    /* NULL unless the policy was asked */
  const char *encoder; /* NULL if no encoder was needed or none fits */
  const pbe_trial *trials;
  size_t trial_count;
  uint64_t variables; /* auxiliary; these two include the parts */
  uint64_t clauses;
  pbe_strength strength;

  /* A formula's step has these in place of `form`, which is "". If `condition` holds, the first
   * `count` terms sum to a value from `lower` to `upper`, and the `forced` literals after them are
   * false. A part has 0 for any literal that is not a term of the whole. */
  const pbe_term *terms;
  size_t count;
  size_t forced;
  int64_t lower;
  int64_t upper; /* -1 if the constraint never holds */
  pbe_lit condition;
} pbe_step;

typedef void pbe_step_fn(void *user, const pbe_step *step);

/* Encodes as for PBE_FORMAT_CNF, writes nothing, and reports each step. */
PBE_API pbe_status pbe_problem_explain(pbe_problem *problem, pbe_step_fn *on_step, void *user);

/* From now on each call that adds to the formula reports its steps, just before its clauses, and in
 * the caller's variables. NULL ends that. */
PBE_API void pbe_formula_explain(pbe_formula *formula, pbe_step_fn *on_step, void *user);

/* Reports the features of each constraint that needs an encoder, in normal form and
 * without presolving or encoding. Of a step only `line` and the features are set. */
PBE_API pbe_status pbe_problem_survey(pbe_problem *problem, pbe_step_fn *on_step, void *user);

/* The same after presolving under the policy in force: the constraints that pbe_problem_solve hands
 * to encoders, but for its bounds on the objective. */
PBE_API pbe_status pbe_problem_survey_presolved(pbe_problem *problem, pbe_step_fn *on_step,
                                                void *user);

/* ---- Probes: one encoder on its own, to test and measure it ---- */

typedef struct pbe_probe pbe_probe;

/* All that a probe has added since its last encode or open. Term i is variable i + 1,
 * whatever its `lit` said. It lasts until the next call on the probe. */
typedef struct pbe_cnf {
  const pbe_lit *lits; /* clauses, each ended by 0 */
  size_t size;
  uint64_t clauses;
  pbe_lit last_var;
  pbe_lit condition;          /* of the last call, or PBE_TRUE */
  const pbe_lit *suggestions; /* of the last call */
  size_t suggestion_count;
  uint64_t work;
} pbe_cnf;

/* `options` holds a value for each of the encoder's options; NULL takes the set-up's. */
PBE_API pbe_status pbe_probe_create(pbe_context *context, const char *name, const int64_t *options,
                                    pbe_probe **probe);
PBE_API void pbe_probe_destroy(pbe_probe *probe);

/* In place of the policy's budget; 0 keeps that. */
PBE_API void pbe_probe_set_budget(pbe_probe *probe, uint64_t clauses, uint64_t work);

/* The constraint must be in normal form and ask only for abilities that the encoder has;
 * the probe works out `sum` and `kind`. With `conditional` it makes a variable for the
 * condition. A literal that is neither an input nor fresh is PBE_ERROR_PLUGIN. */
PBE_API pbe_status pbe_probe_encode(pbe_probe *probe, const pbe_constraint *constraint,
                                    bool conditional, const pbe_cnf **cnf);
PBE_API pbe_status pbe_probe_estimate(pbe_probe *probe, const pbe_constraint *constraint,
                                      uint64_t *clauses);
PBE_API pbe_status pbe_probe_open(pbe_probe *probe, const pbe_constraint *constraint);
PBE_API pbe_status pbe_probe_tighten(pbe_probe *probe, int64_t bound, bool conditional,
                                     const pbe_cnf **cnf);

/* ---- What a probe's encoder says that its variables mean ---- */

typedef enum pbe_listen {
  PBE_LISTEN_OFF = 0,
  PBE_LISTEN_RECORD = 1,
  PBE_LISTEN_DERIVE = 2 /* also derive each clause and claim, as for a proof */
} pbe_listen;

/* For the next encode or open, and what follows it. */
PBE_API void pbe_probe_listen(pbe_probe *probe, pbe_listen listen);

typedef enum pbe_expr_kind {
  PBE_EXPR_INPUT = 0,     /* 1 if `lit` is true: a term's variable, or a condition */
  PBE_EXPR_THRESHOLD = 1, /* 1 if base >= constant, else 0; `lit` stands for it, unless that is 0 */
  PBE_EXPR_LINEAR = 2,    /* the parts plus `constant` */
  PBE_EXPR_STEPS = 3,     /* as pbe_expr_steps on `base`, with `constant` as the first */
  PBE_EXPR_MOD = 4,       /* base mod step; it also equals the parts plus `constant` */
  PBE_EXPR_EQUALS = 5     /* 1 if base == step, else 0; it also equals the parts plus `constant` */
} pbe_expr_kind;

/* Expressions are numbered from 0, and each depends on earlier ones alone. Number i, from 1 to the
 * number of terms, is the variable of term i - 1. The next is the whole sum. */
typedef struct pbe_expr_info {
  const pbe_multiple *parts;
  int64_t constant;
  int64_t step;
  int64_t low; /* its values lie in this range */
  int64_t high;
  size_t count; /* of the parts, or of the steps */
  pbe_expr base;
  pbe_lit lit;
  pbe_expr_kind kind;
  int64_t stated; /* of a threshold with a `lit`: the value as given, which may lie out of range */
} pbe_expr_info;

/* These two last until the next call on the probe. NULL past the last expression. */
PBE_API const pbe_expr_info *pbe_probe_expr(const pbe_probe *probe, pbe_expr expr);

/* The input or threshold whose `lit` is `var` or its negative; 0 if the variable has no meaning. */
PBE_API pbe_expr pbe_probe_meaning(const pbe_probe *probe, pbe_lit var);

/* A clause or a claim that the host could not derive. It may be wrong, or only hard to derive. */
typedef struct pbe_unproved {
  const char *reason; /* such as "it states no meanings for its variables" */
  bool is_claim;
  size_t clause; /* where the clause starts in pbe_cnf's `lits`; for a claim, where the next does */

  /* A claim says that `lit`, which may be PBE_FALSE, is true wherever expr >= value. */
  pbe_expr expr;
  int64_t value;
  pbe_lit lit;

  /* For a claim that need only hold for solutions, the condition of its call. Else PBE_TRUE. */
  pbe_lit condition;
} pbe_unproved;

/* Under PBE_LISTEN_DERIVE, those since the last encode or open, in order; NULL past the last.
 * The host gives up after PBE_MAX_UNPROVED of them. */
#define PBE_MAX_UNPROVED 64
PBE_API const pbe_unproved *pbe_probe_unproved(const pbe_probe *probe, size_t index);

/* Only the first is a fault of the encoder. The others can follow from its use of a block. */
typedef enum pbe_misuse_kind {
  PBE_MISUSE_INVALID = 0,    /* such as an unknown expression */
  PBE_MISUSE_NO_MEANING = 1, /* an expression has a variable without a meaning */
  PBE_MISUSE_TOO_LARGE = 2   /* an expression's range does not fit 63 bits */
} pbe_misuse_kind;

/* NULL, or what was wrong with the first call for meanings that the host could not follow. `kind`
 * may be NULL. */
PBE_API const char *pbe_probe_misuse(const pbe_probe *probe, pbe_misuse_kind *kind);

#ifdef __cplusplus
}
#endif
#endif
