#include "check/stand_in.h"

/* Static, because an encoder's entries get no pointer of the caller's. */
static const check_lab *host_lab;
static pbe_encoder stand_in;

static const pbe_constraint *scrambled(const pbe_constraint *c) {
  static pbe_term terms[CASE_MAX_TERMS];
  static pbe_constraint copy;
  for (size_t i = 0; i < c->count; i++) {
    terms[i] = (pbe_term){c->terms[i].weight, host_lab->board->current.terms[i].lit};
  }
  copy = *c;
  copy.terms = terms;
  return &copy;
}

static pbe_result pass_encode(pbe_builder *b, const pbe_constraint *c) {
  return host_lab->encoder->encode(b, scrambled(c));
}

static pbe_result pass_estimate(pbe_builder *b, const pbe_constraint *c, uint64_t *clauses) {
  return host_lab->encoder->estimate(b, scrambled(c), clauses);
}

static pbe_result pass_open(pbe_builder *b, const pbe_constraint *c, void **state) {
  return host_lab->encoder->open(b, scrambled(c), state);
}

pbe_status stand_in_register(const check_lab *lab) {
  host_lab = lab;
  stand_in = *lab->encoder;
  stand_in.name = lab->stand_in;
  stand_in.encode = pass_encode;
  stand_in.estimate = stand_in.estimate != NULL ? pass_estimate : NULL;
  stand_in.open = stand_in.open != NULL ? pass_open : NULL;
  return pbe_register_encoder(lab->context, &stand_in);
}
