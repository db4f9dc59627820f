/* Prints the clauses of 2 x1 + 3 x2 + 3 x3 + 3 x4 <= 5.
 *   cc encode_one.c $(pkg-config --cflags --libs pbenc) */
#include <pbenc/pbenc.h>
#include <stdio.h>

static pbe_lit new_var(void *last) { return ++*(pbe_lit *)last; }

static bool print_clause(void *user, const pbe_lit *lits, size_t count) {
  (void)user;
  for (size_t i = 0; i < count; i++) {
    printf("%d ", lits[i]);
  }
  return puts("0") != EOF;
}

int main(void) {
  const pbe_term terms[] = {{2, 1}, {3, 2}, {3, 3}, {3, 4}};
  pbe_lit last_var = 4;
  pbe_context *pbe = pbe_create();
  pbe_formula *formula = NULL;
  const bool done = pbe_formula_create(pbe, new_var, print_clause, &last_var, &formula) == PBE_OK &&
                    pbe_add(formula, terms, 4, PBE_LE, 5) == PBE_OK;
  if (!done) {
    fprintf(stderr, "%s\n", pbe_message(pbe));
  }
  pbe_formula_destroy(formula);
  pbe_destroy(pbe);
  return done ? 0 : 1;
}
