/* A cmocka fixture that runs one encoder on constraints too large to enumerate. */
#ifndef TESTS_SUPPORT_LARGE_H
#define TESTS_SUPPORT_LARGE_H

#include <pbenc/pbenc.h>

enum { MAX_TERMS = 11000 };

typedef struct fixture {
  pbe_context *context;
  pbe_probe *probe;
  const pbe_encoder *encoder;
  int64_t options[PBE_MAX_OPTIONS];
  uint64_t random;
  pbe_constraint c;
  pbe_term terms[MAX_TERMS];
  uint32_t groups[MAX_TERMS];
} fixture;

int set_up(void **state);
int tear_down(void **state);

/* `settings` names options and their values: "gac=1 direct=0". */
void use(fixture *f, const char *name, const char *settings);

/* NULL gives weights of 1. */
void set_weights(fixture *f, const int64_t *weights, size_t count, int64_t bound);

/* The first weight is 1, which leaves no common divisor; the bound is the largest. */
void draw_weights(fixture *f, size_t count, int64_t largest, int64_t repeats);

/* Deals the terms out to `count` groups in turn. */
void set_groups(fixture *f, size_t count);

const pbe_cnf *encode(fixture *f, bool conditional);
uint64_t clauses_of(fixture *f);

/* These judge models and propagation on random assignments next to the bound. */
void try_encoding(fixture *f);
void try_tightening(fixture *f);
void try_many(fixture *f, const char *name, const char *settings, int64_t most_terms);

#endif
