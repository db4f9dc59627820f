/* A program outside the project. It prints the clauses of one constraint, counted, and the file
 * of the first plugin. */
#include <pbenc/pbenc.h>
#include <stdio.h>

typedef struct counts {
  pbe_lit variables;
  int32_t clauses;
} counts;

static pbe_lit new_var(void *user) { return ++((counts *)user)->variables; }

static bool add_clause(void *user, const pbe_lit *lits, size_t count) {
  (void)lits;
  (void)count;
  ((counts *)user)->clauses++;
  return true;
}

int main(void) {
  const pbe_term terms[] = {{2, 1}, {3, 2}, {3, 3}, {3, 4}};
  counts made = {.variables = 4};
  pbe_context *pbe = pbe_create();
  pbe_formula *formula = NULL;
  const pbe_setup *first = NULL;
  const bool done = pbe_load_policy(pbe, "paper") == PBE_OK &&
                    pbe_formula_create(pbe, new_var, add_clause, &made, &formula) == PBE_OK &&
                    pbe_add(formula, terms, 4, PBE_LE, 5) == PBE_OK &&
                    pbe_setup_at(pbe, 0, &first) == PBE_OK;
  if (done) {
    printf("%d clauses, %s\n", made.clauses, first->file);
  } else {
    puts(pbe_message(pbe));
  }
  pbe_formula_destroy(formula);
  pbe_destroy(pbe);
  return done ? 0 : 1;
}
