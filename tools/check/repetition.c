/* Repeats a call, and changes all around it that the clauses must not depend on.
 *
 * - Addresses: the first probe stays allocated, so the later ones get others.
 * - Unset memory: the stack and new blocks from malloc hold another byte each time.
 * - State kept between calls: every other time the encoder first works on a second constraint. For
 *   a moving bound that happens between `open` and `tighten`, as when a program has two sums.
 *
 * An encoder with PBE_CAN_THREAD must also leave its static variables as they are. Only the last
 * call on the second constraint is watched, so that it may set them up once. */
#include "check/repetition.h"

#include "check/evidence.h"
#include "check/resources.h"
#include "check/scramble.h"
#include "check/statics.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

/* Of the same length and kind, but with another bound or other weights where there are any. */
static check_case *other_case(const check_case *c) {
  check_case *other = cli_malloc(sizeof *other);
  case_copy(other, c);
  if (case_kind(c) == PBE_KIND_PB) {
    for (size_t i = 0; i < c->count; i++) {
      other->terms[i].weight = i + 1 < c->count ? 1 : 2;
    }
  }
  if (case_kind(c) != PBE_KIND_AMO) {
    other->bound = c->bound == 2 && c->count > 3 ? 3 : 2;
  }
  other->lower = 0;
  other->tightening_count = c->tightening_count > 0;
  other->tightenings[0].bound = other->bound;
  return other;
}

bool same_clauses(const pbe_cnf *a, const pbe_cnf *b) {
  return a->size == b->size && a->last_var == b->last_var &&
         (a->size == 0 || memcmp(a->lits, b->lits, a->size * sizeof *a->lits) == 0);
}

static void compare(const case_run *first, const case_run *again, bool made) {
  const pbe_cnf *a = first->cnf;
  const pbe_cnf *b = again->cnf;
  if (!made && again->verdict->fault != FAULT_NONE) {
    *first->verdict = *again->verdict;
  } else if (!made && again->verdict->outcome == OUTCOME_DECLINED) {
    verdict_set(first->verdict, FAULT_UNREPEATABLE,
                "The same call encodes the constraint, and declines when it is repeated.");
  } else if (made && !same_clauses(a, b)) {
    verdict_set(first->verdict, FAULT_UNREPEATABLE,
                "The same call gives other clauses, or another order, when it is repeated "
                "(%" PRIu64 " clauses, then %" PRIu64 ").",
                a->clauses, b->clauses);
    evidence_of_repetition(first, b);
  }
}

/* `other` may be NULL. */
static void repeat(const case_run *first, check_case *other, bool watched) {
  const pbe_encoder *encoder = first->check->encoder;
  const uint64_t statics = watched ? statics_checksum(encoder) : 0;
  verdict own = {0};
  verdict ignored = {0};
  case_run again;
  case_run between = {0};
  const bool moving = first->c->tightening_count > 0;
  bool made = calls_begin(&again, first->check, first->c, &own) && (!moving || calls_open(&again));
  if (other != NULL && calls_begin(&between, first->check, other, &ignored)) {
    calls_make_clauses(&between);
  }
  const bool changed = watched && statics_checksum(encoder) != statics;
  made = made && (moving ? calls_tighten : calls_make_clauses)(&again);
  compare(first, &again, made);
  if (changed && first->verdict->fault == FAULT_NONE) {
    verdict_set(first->verdict, FAULT_THREADS,
                "It has PBE_CAN_THREAD, but its calls change a static or global variable.");
  }
  calls_end(&between);
  calls_end(&again);
}

void test_repetition(const case_run *first) {
  static const unsigned char fillings[] = {0, 0xff, 0x01, 0x7e};
  const bool threaded = (first->check->encoder->abilities & PBE_CAN_THREAD) != 0;
  check_case *other = other_case(first->c);
  for (size_t i = 0; i < sizeof fillings && first->verdict->fault == FAULT_NONE; i++) {
    scramble_fill_stack(fillings[i]);
    resources_fill_heap(fillings[i]);
    repeat(first, i % 2 == 0 ? other : NULL, threaded && i == 2);
  }
  scramble_fill_stack(0);
  resources_fill_heap(0);
  free(other);
}
