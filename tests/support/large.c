#include "support/large.h"

#include <stdlib.h>
#include <string.h>

#include "support/brute.h"
#include "support/random.h"
#include "support/testing.h"

enum { MAX_ASSUMED = MAX_TERMS + 64 };

void use(fixture *f, const char *name, const char *settings) {
  const pbe_setup *setup = NULL;
  assert_int_equal(pbe_setup_find(f->context, name, &setup), PBE_OK);
  f->encoder = setup->encoder;
  for (size_t i = 0; i < f->encoder->option_count; i++) {
    const pbe_option *option = &f->encoder->options[i];
    const char *given = strstr(settings, option->name);
    f->options[i] = given == NULL ? option->initial : strtol(strchr(given, '=') + 1, NULL, 10);
  }
  pbe_probe_destroy(f->probe);
  assert_int_equal(pbe_probe_create(f->context, name, f->options, &f->probe), PBE_OK);
}

void set_weights(fixture *f, const int64_t *weights, size_t count, int64_t bound) {
  f->c = (pbe_constraint){.terms = f->terms, .count = count, .bound = bound};
  for (size_t i = 0; i < count; i++) {
    f->terms[i] = (pbe_term){weights == NULL ? 1 : weights[i], (pbe_lit)i + 1};
    f->c.sum += f->terms[i].weight;
  }
}

static int compare_weights(const void *x, const void *y) {
  return (*(const int64_t *)x > *(const int64_t *)y) - (*(const int64_t *)x < *(const int64_t *)y);
}

void draw_weights(fixture *f, size_t count, int64_t largest, int64_t repeats) {
  int64_t weights[MAX_TERMS] = {1};
  for (size_t i = 1; i < count; i++) {
    const bool again = i > 1 && random_between(&f->random, 0, repeats) > 0;
    weights[i] = again ? weights[i - 1] : random_between(&f->random, 1, largest);
  }
  qsort(weights, count, sizeof *weights, compare_weights);
  set_weights(f, weights, count, weights[count - 1]);
}

void set_groups(fixture *f, size_t count) {
  for (size_t i = 0; i < f->c.count; i++) {
    f->groups[i] = (uint32_t)(i % count);
  }
  f->c.groups = f->groups;
  f->c.group_count = count;
}

const pbe_cnf *encode(fixture *f, bool conditional) {
  const pbe_cnf *cnf = NULL;
  if (pbe_probe_encode(f->probe, &f->c, conditional, &cnf) != PBE_OK) {
    fail_msg("%s", pbe_message(f->context));
  }
  return cnf;
}

uint64_t clauses_of(fixture *f) { return encode(f, false)->clauses; }

/* ---- Models and propagation next to the bound ---- */

/* Weight * (sign * x) summed must be at most `bound` once `assumed` holds. */
typedef struct walk {
  int64_t bound;
  pbe_lit sign;
  pbe_lit assumed[MAX_ASSUMED];
  size_t count;
  bool taken[MAX_TERMS];
  bool group_taken[MAX_TERMS];
} walk;

static bool is_free(const fixture *f, const walk *w, size_t i) {
  return !w->taken[i] && (f->c.groups == NULL || !w->group_taken[f->groups[i]]);
}

/* Makes inputs true, in random order, until none fits. Returns the room that is left. */
static int64_t fill(fixture *f, walk *w) {
  int64_t room = w->bound;
  const size_t n = f->c.count;
  for (size_t draw = 0; draw < 3 * n; draw++) {
    const size_t i = draw < 2 * n ? random_next(&f->random) % n : draw - 2 * n;
    if (is_free(f, w, i) && f->terms[i].weight <= room) {
      room -= f->terms[i].weight;
      w->taken[i] = true;
      w->group_taken[f->groups[i]] = true;
      w->assumed[w->count++] = w->sign * f->terms[i].lit;
    }
  }
  return room;
}

static void walk_to_the_bound(fixture *f, brute *formula, walk w) {
  const pbe_setup setup = {.name = f->encoder->name, .encoder = f->encoder, .options = f->options};
  const pbe_kind kind = f->c.sum == (int64_t)f->c.count ? PBE_KIND_CARDINALITY : PBE_KIND_PB;
  fill(f, &w);
  assert_true(brute_propagate(formula, w.assumed, w.count));
  for (size_t i = 0; i < f->c.count && pbe_setup_strength(&setup, kind) == PBE_STRENGTH_GAC; i++) {
    assert_true(!is_free(f, &w, i) || brute_value(formula, w.sign * f->terms[i].lit) < 0);
  }
  for (size_t i = 0; i < f->c.count; i++) {
    w.assumed[w.count] = w.sign * f->terms[i].lit;
    assert_true(!is_free(f, &w, i) || !brute_propagate(formula, w.assumed, w.count + 1));
  }
  for (size_t i = 0; i < f->c.count; i++) {
    w.assumed[w.count] = -w.sign * f->terms[i].lit;
    w.count += !w.taken[i];
  }
  assert_true(brute_satisfiable(formula, w.assumed, w.count));
}

static walk start_walk(const pbe_cnf *cnf, int64_t bound, pbe_lit sign) {
  walk w = {bound, sign, .assumed = {cnf->condition}, .count = cnf->condition != PBE_TRUE};
  for (size_t i = 0; i < cnf->suggestion_count; i++) {
    w.assumed[w.count++] = cnf->suggestions[i];
  }
  return w;
}

void try_encoding(fixture *f) {
  const pbe_cnf *cnf = encode(f, random_between(&f->random, 0, 1) == 0);
  brute *formula = brute_create(cnf->lits, cnf->size);
  for (int i = 0; i < 2; i++) {
    walk_to_the_bound(f, formula, start_walk(cnf, f->c.bound, 1));
    if (f->c.lower > 0) {
      walk_to_the_bound(f, formula, start_walk(cnf, f->c.sum - f->c.lower, -1));
    }
  }
  brute_destroy(formula);
}

void try_tightening(fixture *f) {
  assert_int_equal(pbe_probe_open(f->probe, &f->c), PBE_OK);
  for (int i = 0; i < 3; i++) {
    const int64_t bound = random_between(&f->random, 0, f->c.bound);
    const pbe_cnf *cnf = NULL;
    assert_int_equal(pbe_probe_tighten(f->probe, bound, true, &cnf), PBE_OK);
    brute *formula = brute_create(cnf->lits, cnf->size);
    walk_to_the_bound(f, formula, start_walk(cnf, bound, 1));
    brute_destroy(formula);
  }
}

static void draw_constraint(fixture *f, int64_t most_terms) {
  const size_t count = (size_t)random_between(&f->random, 9, most_terms);
  const int64_t bits =
      random_between(&f->random, 0, 9) == 0 ? 55 : random_between(&f->random, 0, 9);
  const bool weighted = (f->encoder->kinds & PBE_KIND_PB) != 0;
  draw_weights(f, count, weighted ? INT64_C(1) << bits : 1, random_between(&f->random, 0, 3));
  int64_t span = f->c.sum - 1 - f->c.bound;
  if ((f->encoder->abilities & PBE_CAN_GROUP) != 0 && random_between(&f->random, 0, 2) == 0) {
    set_groups(f, (size_t)random_between(&f->random, 2, (int64_t)count - 1));
    span = span / (int64_t)count * (int64_t)f->c.group_count;
  }
  const int64_t offset = random_between(&f->random, 0, span >> random_between(&f->random, 0, 3));
  f->c.bound += random_between(&f->random, 0, 1) == 0 ? offset : span - offset;
}

void try_many(fixture *f, const char *name, const char *settings, int64_t most_terms) {
  use(f, name, settings);
  for (int round = 0; round < 60; round++) {
    draw_constraint(f, most_terms);
    if (f->encoder->open != NULL && round % 3 == 0) {
      try_tightening(f);
      continue;
    }
    if ((f->encoder->abilities & PBE_CAN_RANGE) != 0 && round % 3 == 1) {
      f->c.lower = random_between(&f->random, 1, f->c.bound);
    }
    try_encoding(f);
    uint64_t estimate = 0;
    if (f->encoder->estimate != NULL) {
      assert_int_equal(pbe_probe_estimate(f->probe, &f->c, &estimate), PBE_OK);
      assert_int_equal(estimate, clauses_of(f));
    }
  }
}

int set_up(void **state) {
  fixture *f = calloc(1, sizeof *f);
  *state = f;
  if (f == NULL) {
    return 1;
  }
  f->random = 1;
  f->context = pbe_create();
  return f->context == NULL;
}

int tear_down(void **state) {
  fixture *f = *state;
  pbe_probe_destroy(f->probe);
  pbe_destroy(f->context);
  free(f);
  return 0;
}
