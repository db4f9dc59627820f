/* Finds out whether VeriPB reads a text as pbenc does. It takes far fewer forms, and in doubt the
 * answer is no. */
#ifndef PBE_READ_VERIPB_SYNTAX_H
#define PBE_READ_VERIPB_SYNTAX_H

#include "problem/problem.h"

/* A zeroed one is ready. */
typedef struct pbe_veripb_syntax {
  PBE_VEC(char) line; /* so far */
  uint64_t lines;
  bool out_of_memory;
  int64_t variables; /* of a `p cnf` line, plus 1 */
  uint64_t objectives;

  /* By format, for OPB, WCNF and CNF. */
  uint64_t first_refused[PBE_FORMAT_CNF + 1];
  uint64_t constraints[PBE_FORMAT_CNF + 1];
} pbe_veripb_syntax;

/* Takes the next bytes; `self` is a pbe_veripb_syntax. */
void pbe_veripb_scan(void *self, const char *bytes, size_t size);

/* Sets the `obstacle` of the problem that was read from those bytes. The caller frees `line`. */
pbe_status pbe_veripb_judge(pbe_veripb_syntax *syntax, pbe_problem *problem, bool compressed);

#endif
