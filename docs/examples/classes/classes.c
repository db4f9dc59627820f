/* Counts the true literals of each weight in unary, and forbids the combinations of counts
 * that weigh too much.
 *
 * Strength: gac. Size: the counters, and a clause for each combination of all counts but the
 * lightest, which is exponential in the number of distinct weights. */
#include <pbenc/blocks/counter.h>

enum { MAX_CLASSES = 8 };

typedef struct classes {
  pbe_network net;
  size_t count;
  int64_t weight[MAX_CLASSES]; /* ascending */
  int64_t size[MAX_CLASSES];
  pbe_counter counter[MAX_CLASSES];
  pbe_lit clause[MAX_CLASSES];
} classes;

/* The counts of the classes from `open` on are chosen, and leave `room`. */
static void forbid(pbe_builder *b, classes *s, size_t open, int64_t room) {
  if (room < 0) {
    /* Not all of the chosen counts are reached. */
    pbe_bound_clause(b, s->clause + open, s->count - open);
  } else if (open > 0) {
    const size_t i = open - 1;
    const int64_t too_many = room / s->weight[i] + 1;
    for (int64_t n = i == 0 ? too_many : 0; n <= too_many && n <= s->size[i] && pbe_work(b, 1);
         n++) {
      s->clause[i] = -pbe_counter_reaches(&s->net, s->counter[i], n);
      forbid(b, s, i, room - n * s->weight[i]);
    }
  }
}

static pbe_result encode(pbe_builder *b, const pbe_constraint *c) {
  classes s = {.net = pbe_network_start(b, PBE_MERGE_DIRECT, 0)};
  for (size_t from = 0, to = 0; from < c->count; from = to, s.count++) {
    if (s.count == MAX_CLASSES) {
      return pbe_decline(b, "more than 8 distinct weights");
    }
    while (to < c->count && c->terms[to].weight == c->terms[from].weight) {
      to++;
    }
    s.weight[s.count] = c->terms[from].weight;
    s.size[s.count] = (int64_t)(to - from);
    s.counter[s.count] = pbe_counter_tree(&s.net, c->terms + from, to - from);
  }
  forbid(b, &s, s.count, c->bound);
  return pbe_network_build(&s.net);
}

PBE_PLUGIN = {
    PBE_ENCODER_HEADER,
    .name = "classes",
    .summary = "a unary counter for each weight",
    .kinds = PBE_KIND_ANY,
    .abilities = PBE_CAN_CONDITION,
    .strength = PBE_STRENGTH_GAC,
    .encode = encode,
};
