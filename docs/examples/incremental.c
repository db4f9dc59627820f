/* Packs a knapsack with one incremental solver: after each packing it demands a better one.
 *   cc incremental.c $(pkg-config --cflags --libs pbenc) */
#include <inttypes.h>
#include <pbenc/pbenc.h>
#include <stdio.h>

enum { ITEMS = 6, CAPACITY = 20 };
static const pbe_term WEIGHTS[ITEMS] = {{12, 1}, {7, 2}, {11, 3}, {8, 4}, {9, 5}, {3, 6}};
static const pbe_term PROFITS[ITEMS] = {{24, 1}, {13, 2}, {23, 3}, {15, 4}, {16, 5}, {4, 6}};

/* Your own solver goes here. */
typedef struct host {
  pbe_solver solver;
  pbe_lit last_var;
} host;

static pbe_lit new_var(void *user) { return ++((host *)user)->last_var; }

static bool add_clause(void *user, const pbe_lit *lits, size_t count) {
  const pbe_solver *solver = &((host *)user)->solver;
  solver->add(solver->self, lits, count + 1); /* with the 0 that follows the clause */
  return true;
}

static pbe_status pack(pbe_formula *formula, const pbe_solver *solver) {
  pbe_sum *profit = NULL;
  pbe_status status = pbe_add(formula, WEIGHTS, ITEMS, PBE_LE, CAPACITY);
  if (status == PBE_OK) {
    status = pbe_sum_create(formula, PROFITS, ITEMS, &profit);
  }
  while (status == PBE_OK &&
         solver->solve(solver->self, NULL, 0, -1, NULL, NULL) == PBE_SATISFIABLE) {
    int64_t best = 0;
    for (size_t i = 0; i < ITEMS; i++) {
      best += solver->value(solver->self, PROFITS[i].lit) ? PROFITS[i].weight : 0;
    }
    printf("profit %" PRId64 "\n", best);
    /* pbe_sum_assume would give a literal instead, for a bound that can be taken back. */
    status = pbe_sum_tighten(profit, PBE_GT, best);
  }
  return status;
}

int main(void) {
  host h = {.last_var = ITEMS};
  char message[256];
  if (!pbe_solver_open(&h.solver, "cadical", message, sizeof message)) {
    fprintf(stderr, "%s\n", message);
    return 1;
  }
  pbe_context *pbe = pbe_create();
  pbe_formula *formula = NULL;
  const bool done = pbe_formula_create(pbe, new_var, add_clause, &h, &formula) == PBE_OK &&
                    pack(formula, &h.solver) == PBE_OK;
  if (!done) {
    fprintf(stderr, "%s\n", pbe_message(pbe));
  }
  pbe_formula_destroy(formula);
  pbe_destroy(pbe);
  h.solver.close(h.solver.self);
  return done ? 0 : 1;
}
