/* The step `weights`: simpler weights for the same inequality. The size of most encodings follows
 * the bound and the number of different weights, so three rules try to lower those. Each function
 * below says why its rule keeps the models. One use of each looks like this:
 *
 *   a condition    2a + 2b + 2c + 3d <= 6                  becomes  d -> 2a + 2b + 2c <= 3
 *   only a count   5a + 6b + 6c + 7d <= 13                 becomes  a + b + c + d <= 2
 *   layers         a + 2b + 1000c + 1000d + 2000e <= 2001  becomes  a + 2b + 2c + 2d + 4e <= 5
 *
 * Layers come from lexicographic objectives, whose author picks factors that are safely large. */
#include "presolve/steps.h"
#include "presolve/weights_proof.h"

/* Sorted weights have this many layers at most, each divisor being twice the one before. */
enum { MAX_LAYERS = 62 };

/* The excess is the sum of all weights less the bound. A literal that heavy satisfies the
 * inequality by being false, so it is a condition on the rest: the "big M" of integer programs. */
static pbe_status extract_conditions(pbe_store *store, size_t index) {
  pbe_item *item = &store->items.data[index];
  pbe_linear *linear = &item->linear;
  const int64_t excess = linear->sum - linear->upper;
  size_t rest = linear->count;
  while (linear->terms[rest - 1].weight == excess) {
    rest--;
  }
  const size_t found = linear->count - rest;
  if (found == 0) {
    return PBE_OK;
  }
  pbe_addend *conditions = linear->terms + rest;
  const pbe_lit outer = linear->condition;
  item->marks |= PBE_MARK_WEIGHTS;
  linear->count = rest;
  linear->sum -= (int64_t)found * excess;
  linear->upper = linear->sum - excess;
  if (linear->upper < 0) {
    *linear = (pbe_linear){
        conditions, found, (int64_t)found * excess, 0, (int64_t)found * excess - 1, outer, 0};
  } else if (found == 1 && outer == PBE_TRUE) {
    linear->condition = conditions[0].lit;
  } else {
    /* outer and all conditions -> the new condition, with one slot borrowed from the rest */
    PBE_TRY(pbe_new_variable(store->monitor, &store->last_var, &linear->condition));
    if (store->proof != NULL) {
      pbe_prove_conditions(store->proof, linear, found, outer);
    }
    const pbe_addend borrowed = conditions[-1];
    conditions[-1] = (pbe_addend){excess, -linear->condition, 0};
    const pbe_linear clause = {conditions - 1, found + 1, 0, 0, (int64_t)found * excess, outer, 0};
    const pbe_status status = pbe_store_add(store, clause, item->line, PBE_MARK_WEIGHTS);
    conditions[-1] = borrowed;
    return status;
  }
  return PBE_OK;
}

/* If as many of the heaviest literals fit as of the lightest, only their number counts. */
static bool count_instead(pbe_proof *proof, pbe_linear *linear) {
  int64_t lightest = 0;
  int64_t heaviest = 0;
  size_t fit = 0;
  for (; lightest + linear->terms[fit].weight <= linear->upper; fit++) {
    lightest += linear->terms[fit].weight;
    heaviest += linear->terms[linear->count - 1 - fit].weight;
  }
  if (heaviest > linear->upper) {
    return false;
  }
  if (proof != NULL) {
    linear->facts = pbe_facts(proof, pbe_prove_count(proof, linear, fit), (pbe_fact){0});
  }
  for (size_t i = 0; i < linear->count; i++) {
    linear->terms[i].weight = 1;
  }
  linear->sum = (int64_t)linear->count;
  linear->upper = (int64_t)fit;
  return true;
}

/* Let the weights from `split` on be multiples of g, the bound be q * g + r, and the lighter
 * weights sum to L <= g + r. If the heavy terms sum to less than q * g, the inequality holds
 * whatever the light ones do; if to more, it fails; and at q * g the light ones may sum to r. The
 * same is true of any g' in place of g that is above r and at least L - r. A power of two is taken,
 * which gives the weights the fewest set bits. If L <= r, the light terms never matter and go. */
static bool rescale_layer(pbe_proof *proof, pbe_linear *linear, size_t split, int64_t divisor,
                          int64_t light) {
  const int64_t rest = linear->upper % divisor;
  if (light - rest > divisor) {
    return false;
  }
  const bool irrelevant = light <= rest;
  int64_t scale = 1;
  while (!irrelevant && (scale <= rest || scale < light - rest)) {
    scale *= 2;
  }
  if (scale == divisor ||
      (pbe_int128)((linear->sum - light) / divisor) * scale + light >= PBE_SUM_LIMIT) {
    return false;
  }
  const pbe_fact before = proof != NULL ? pbe_proved_side(proof, linear, true) : (pbe_fact){0};
  for (size_t i = 0; i < linear->count; i++) {
    int64_t *weight = &linear->terms[i].weight;
    *weight = i >= split ? *weight / divisor * scale : irrelevant ? 0 : *weight;
  }
  linear->upper = linear->upper / divisor * scale + (irrelevant ? 0 : rest);
  if (proof != NULL) {
    pbe_prove_layer(proof, linear, before, split, divisor, scale);
  }
  return true;
}

/* Rescales the lowest layer that gains by it. */
static bool rescale_one_layer(pbe_proof *proof, pbe_linear *linear) {
  struct {
    size_t split;
    int64_t divisor;
    int64_t light;
  } layers[MAX_LAYERS + 1];
  size_t count = 0;
  int64_t divisor = 0;
  int64_t light = linear->sum;
  for (size_t i = linear->count; i-- > 0 && divisor != 1;) {
    const int64_t common = pbe_gcd(linear->terms[i].weight, divisor);
    if (common != divisor && divisor != 0) {
      layers[count].split = i + 1;
      layers[count].divisor = divisor;
      layers[count++].light = light;
    }
    divisor = common;
    light -= linear->terms[i].weight;
  }
  while (count-- > 0) {
    /* One heavy literal is no layer, and its weight is as good as any. */
    if (layers[count].split + 1 < linear->count &&
        rescale_layer(proof, linear, layers[count].split, layers[count].divisor,
                      layers[count].light)) {
      return true;
    }
  }
  return false;
}

/* Whether it is in normal form now, with different weights and no literal forced. */
static bool is_weighted(pbe_item *item) {
  return pbe_item_saturate(item) && pbe_linear_kind(&item->linear) == PBE_KIND_PB;
}

static pbe_status tighten(pbe_store *store, size_t index) {
  if (!is_weighted(&store->items.data[index])) {
    return PBE_OK;
  }
  PBE_TRY(extract_conditions(store, index));
  pbe_item *item = &store->items.data[index];
  for (size_t round = 0; round < MAX_LAYERS && is_weighted(item) &&
                         (count_instead(store->proof, &item->linear) ||
                          rescale_one_layer(store->proof, &item->linear));
       round++) {
    item->marks |= PBE_MARK_WEIGHTS;
    if (!pbe_linear_tidy(&item->linear)) {
      return pbe_no_memory(store->monitor);
    }
  }
  return pbe_poll(store->monitor);
}

pbe_status pbe_presolve_weights(pbe_presolver *p) {
  pbe_store *store = p->store;
  for (size_t i = 0, count = store->items.size; i < count; i++) {
    const pbe_linear *linear = &store->items.data[i].linear;
    if (linear->sum > (int64_t)linear->count) {
      PBE_TRY(tighten(store, i));
    }
  }
  return PBE_OK;
}
