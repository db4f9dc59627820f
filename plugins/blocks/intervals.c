#include <pbenc/blocks/intervals.h>

#include <pbenc/blocks/array.h>

/* A step down the tree costs more once the pool has outgrown the caches. */
enum { CACHED_ITEMS = 1 << 18, WORK_CACHED = 4, WORK_UNCACHED = 16 };

static bool holds(const pbe_interval *interval, int64_t value) {
  return interval->low <= value && value <= interval->high;
}

/* Brings the interval that holds `value`, or else a neighbour, to the root of a set that is
 * not empty. */
static void splay(pbe_builder *b, pbe_interval_pool *pool, pbe_interval_set *set, int64_t value) {
  pbe_interval *items = pool->items;
  uint32_t passed[2] = {0, 0}; /* the trees of smaller and of larger intervals */
  uint32_t *hooks[2] = {&passed[0], &passed[1]};
  uint32_t at = *set;
  int64_t steps = 1;
  for (; !holds(&items[at], value); steps++) {
    const bool side = value > items[at].high;
    uint32_t next = items[at].children[side];
    if (next != 0 && (side ? value > items[next].high : value < items[next].low)) {
      items[at].children[side] = items[next].children[!side];
      items[next].children[!side] = at;
      at = next;
      next = items[at].children[side];
      steps++;
    }
    if (next == 0) {
      break;
    }
    *hooks[!side] = at;
    hooks[!side] = &items[at].children[side];
    at = next;
  }
  for (int side = 0; side < 2; side++) {
    *hooks[side] = items[at].children[side];
    items[at].children[side] = passed[side];
  }
  *set = at;
  pbe_work(b, steps * (pool->count < CACHED_ITEMS ? WORK_CACHED : WORK_UNCACHED));
}

const pbe_interval *pbe_intervals_find(pbe_builder *b, pbe_interval_pool *pool,
                                       pbe_interval_set *set, int64_t value) {
  if (*set == 0) {
    return NULL;
  }
  splay(b, pool, set, value);
  return holds(&pool->items[*set], value) ? &pool->items[*set] : NULL;
}

bool pbe_intervals_add(pbe_builder *b, pbe_interval_pool *pool, pbe_interval_set *set,
                       pbe_interval interval) {
  /* Item 0 stays unused. Where the indices run out, an impossible request stops the attempt. */
  const size_t need = pool->count < UINT32_MAX ? pool->count + 2 : SIZE_MAX / 2;
  pbe_interval *items = pbe_grow(b, pool->items, &pool->capacity, need, sizeof *items);
  if (items == NULL) {
    return false;
  }
  pool->items = items;
  interval.children[0] = interval.children[1] = 0;
  if (*set != 0) {
    splay(b, pool, set, interval.low);
    const bool side = interval.low > items[*set].high;
    interval.children[side] = items[*set].children[side];
    interval.children[!side] = *set;
    items[*set].children[side] = 0;
  }
  *set = (uint32_t)++pool->count;
  items[*set] = interval;
  return !pbe_stopped(b);
}
