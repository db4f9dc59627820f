/* A primal-dual hybrid gradient method with diagonal step sizes, reflection, Halpern
 * averaging and restarts. It runs in integers, so every machine finds the same prices. */
#include "presolve/prices.h"

#include "presolve/program.h"

enum {
  ROUND = 32, /* iterations between two looks at the bound */
  MAX_ITERATIONS = 20000,
  MIN_ITERATIONS = 256, /* with less, it is not worth starting */
  MAX_WORK = 200000000, /* in entries visited */
  CALM_SHARE = 50,      /* it stops when the bounds differ by this part of the gap */
  FINE_SHARE = 100,     /* fine prices take the gap for this part of the bound */
  STEP_BITS = 40,
  BALANCE_BITS = 24,
  MIX_BITS = 18
};

static const int64_t ONE = INT64_C(1) << PBE_POINT_BITS;
static const int64_t MAX_PRICE = INT64_C(1) << 41;

/* A variable of either side: x of a column, or the price of a row. */
typedef struct coordinate {
  int64_t now;
  int64_t anchor; /* at the last restart */
  int64_t next;   /* one plain step from `now`, and always within its bounds */
  int64_t step;
} coordinate;

typedef struct method {
  const pbe_program *program;
  coordinate *x;
  coordinate *y;
  int64_t *work;   /* by column */
  int64_t balance; /* of the prices' steps against x's */
  bool fine;
  int64_t age; /* iterations since the restart */
} method;

static int64_t scale(int64_t value, int64_t step) {
  return pbe_clamp((pbe_int128)value * step >> STEP_BITS, -2 * MAX_PRICE, 2 * MAX_PRICE);
}

static void set_steps(method *m) {
  const pbe_program *p = m->program;
  const pbe_int128 unit = (pbe_int128)1 << (PBE_POINT_BITS - PBE_PRICE_BITS + BALANCE_BITS +
                                            PBE_ENTRY_BITS + STEP_BITS);
  for (size_t j = 0; j < p->columns.size; j++) {
    m->x[j].step = (int64_t)(unit / m->balance / pbe_max(p->columns.data[j].norm, 1 << 10));
  }
  const uint32_t bits = PBE_PRICE_BITS - PBE_POINT_BITS - BALANCE_BITS + PBE_ENTRY_BITS + STEP_BITS;
  for (size_t i = 0; i < p->rows.size; i++) {
    m->y[i].step = (int64_t)(((pbe_int128)m->balance << bits) / p->rows.data[i].norm);
  }
}

/* Leaves each column's reduced cost in `work`. */
static void reduce_costs(const method *m, bool at_next) {
  const pbe_program *p = m->program;
  int64_t *restrict work = m->work;
  for (size_t j = 0; j < p->columns.size; j++) {
    work[j] = p->columns.data[j].cost;
  }
  const pbe_entry *entries = p->entries.data;
  for (size_t i = 0, start = 0; i < p->rows.size; start = p->rows.data[i++].end) {
    const int64_t price = at_next ? m->y[i].next : m->y[i].now;
    for (size_t e = start, end = price == 0 ? start : p->rows.data[i].end; e < end; e++) {
      work[entries[e].column] += entries[e].weight * price >> PBE_ENTRY_BITS;
    }
  }
}

/* Reflects through `next`, then leans towards the anchor, the less the older it is. */
static void advance(coordinate *c, int64_t lean) {
  const int64_t reflected = 2 * c->next - c->now;
  c->now = pbe_clamp(reflected + ((c->anchor - reflected) * lean >> MIX_BITS), -2 * MAX_PRICE,
                     2 * MAX_PRICE);
}

static void iterate(method *m) {
  const pbe_program *p = m->program;
  const int64_t lean = (INT64_C(1) << MIX_BITS) / (m->age++ + 2);
  reduce_costs(m, false);
  for (size_t j = 0; j < p->columns.size; j++) {
    coordinate *x = &m->x[j];
    x->next = pbe_min(pbe_max(x->now - scale(m->work[j], x->step), 0), ONE);
    m->work[j] = 2 * x->next - x->now;
    advance(x, lean);
  }
  const pbe_entry *entries = p->entries.data;
  for (size_t i = 0, e = 0; i < p->rows.size; i++) {
    const pbe_program_row *row = &p->rows.data[i];
    int64_t activity = 0;
    for (; e < row->end; e++) {
      activity += entries[e].weight * m->work[entries[e].column] >> PBE_ENTRY_BITS;
    }
    coordinate *y = &m->y[i];
    int64_t price = pbe_max(y->now + scale(activity - row->upper, y->step), 0);
    if (price == 0 && row->lower != -PBE_SUM_LIMIT) {
      price = pbe_min(y->now + scale(activity - row->lower, y->step), 0);
    }
    y->next = pbe_min(pbe_max(price, -MAX_PRICE), MAX_PRICE);
    advance(y, lean);
  }
}

typedef struct bounds {
  pbe_int128 dual;   /* below every solution's cost */
  pbe_int128 primal; /* the cost of x, which may not be a solution yet */
} bounds;

static bounds measure(const method *m) {
  const pbe_program *p = m->program;
  bounds b = {0, 0};
  reduce_costs(m, true);
  for (size_t j = 0; j < p->columns.size; j++) {
    b.dual += pbe_min(m->work[j], 0);
    b.primal += p->columns.data[j].cost * m->x[j].next >> PBE_POINT_BITS;
  }
  for (size_t i = 0; i < p->rows.size; i++) {
    const int64_t price = m->y[i].next;
    const int64_t side = price < 0 ? p->rows.data[i].lower : p->rows.data[i].upper;
    b.dual -= (pbe_int128)price * side >> PBE_POINT_BITS;
  }
  return b;
}

static int64_t square_root(pbe_int128 value) {
  int64_t root = 0;
  for (int64_t bit = INT64_C(1) << 61; bit != 0; bit /= 2) {
    root += (pbe_int128)(root + bit) * (root + bit) <= value ? bit : 0;
  }
  return root;
}

static pbe_int128 settle(coordinate *c, int64_t norm) {
  const pbe_int128 moved = c->next - c->anchor;
  c->now = c->anchor = c->next;
  return moved * moved * (norm >> (PBE_ENTRY_BITS / 2)) >> (PBE_ENTRY_BITS / 2);
}

/* The balance moves halfway, on a logarithmic scale, to the ratio of the sides' distances. */
static void restart(method *m) {
  const pbe_program *p = m->program;
  pbe_int128 x_moved = 0;
  pbe_int128 y_moved = 0;
  for (size_t j = 0; j < p->columns.size; j++) {
    x_moved += settle(&m->x[j], p->columns.data[j].norm);
  }
  for (size_t i = 0; i < p->rows.size; i++) {
    y_moved += settle(&m->y[i], p->rows.data[i].norm);
  }
  if (x_moved > 0 && y_moved > 0) {
    const uint32_t bits = BALANCE_BITS + PBE_POINT_BITS - PBE_PRICE_BITS;
    const pbe_int128 ratio = ((pbe_int128)square_root(y_moved) << bits) / square_root(x_moved);
    m->balance = pbe_clamp(square_root(ratio * m->balance), 1 << 4, INT64_C(1) << 34);
    set_steps(m);
  }
  m->age = 0;
}

static bool keep_prices(const method *m, pbe_prices *prices) {
  prices->size = 0;
  for (size_t i = 0; i < m->program->rows.size; i++) {
    if (m->y[i].next != 0 &&
        !PBE_PUSH(*prices, (pbe_price){m->program->rows.data[i].item, m->y[i].next})) {
      return false;
    }
  }
  return true;
}

static pbe_status run(pbe_context *context, method *m, int64_t iterations, pbe_prices *prices) {
  const pbe_program *p = m->program;
  pbe_int128 best = p->floor;
  int64_t calm = 0; /* looks in a row at which the two bounds all but met */
  set_steps(m);
  for (int64_t done = 0; done < iterations && best <= p->limit && calm < 3; done += ROUND) {
    PBE_TRY(pbe_poll(context));
    for (int64_t i = 0; i < ROUND; i++) {
      iterate(m);
    }
    const bounds b = measure(m);
    if (b.dual > best) {
      best = b.dual;
      if (!keep_prices(m, prices)) {
        return pbe_no_memory(context);
      }
    }
    const pbe_int128 gap = m->fine ? (best - p->floor) / FINE_SHARE : p->limit - best;
    calm = pbe_abs(b.primal - best) * CALM_SHARE <= gap + p->unit ? calm + 1 : 0;
    if (3 * m->age >= done) {
      restart(m);
    }
  }
  return PBE_OK;
}

/* The ratio of the costs' size to the rows'. */
static int64_t first_balance(const pbe_program *p) {
  pbe_int128 costs = 0;
  pbe_int128 norms = 1;
  for (size_t j = 0; j < p->columns.size; j++) {
    costs += pbe_abs(p->columns.data[j].cost);
    norms += p->columns.data[j].norm;
  }
  return pbe_clamp((costs << (BALANCE_BITS + PBE_ENTRY_BITS - PBE_PRICE_BITS)) / norms, 1 << 4,
                   INT64_C(1) << 34);
}

pbe_status pbe_prices_find(const pbe_store *store, const pbe_linear *cost, size_t own, bool fine,
                           pbe_prices *prices) {
  prices->size = 0;
  int64_t size = (int64_t)cost->count;
  for (size_t i = 0; i < store->items.size; i++) {
    const pbe_item *item = &store->items.data[i];
    size += i != own && pbe_item_is_row(item) ? (int64_t)item->linear.count + 4 : 0;
  }
  if (size == (int64_t)cost->count || size > MAX_WORK / MIN_ITERATIONS) {
    return PBE_OK;
  }
  pbe_program program;
  pbe_status status = pbe_program_build(&program, store, cost, own);
  method m = {.program = &program,
              .fine = fine,
              .x = calloc(program.columns.size + 1, sizeof *m.x),
              .y = calloc(program.rows.size + 1, sizeof *m.y),
              .work = calloc(program.columns.size + 1, sizeof *m.work)};
  if (m.x == NULL || m.y == NULL || m.work == NULL) {
    status = pbe_no_memory(store->context);
  }
  if (status == PBE_OK) {
    m.balance = first_balance(&program);
    status = run(store->context, &m, pbe_min(MAX_WORK / size, MAX_ITERATIONS), prices);
  }
  free(m.x);
  free(m.y);
  free(m.work);
  pbe_program_free(&program);
  return status;
}
