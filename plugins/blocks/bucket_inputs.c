/* Counts the inputs of each bucket, without the tare and the carries.
 *
 * The plain way gives each bucket a counter of its own, so a literal is counted once for each set
 * bit of its weight. With the option `reduce`, what several buckets have in common is counted once,
 * and a bucket adds up such counters. However its inputs are bracketed, its count is the same.
 *
 * First, the terms of one weight form a class with one counter. Then the buckets are taken four at
 * a time, and the classes whose weights have the same pattern in those four bits are added. With
 * two bits in place of four, the patterns would be 01, 10 and 11:
 *
 *   upper bucket = [10] + [11]      lower bucket = [01] + [11]
 *
 * so the terms of pattern 11 are counted once for both. Each counter is also cut to the outputs
 * that the bound leaves possible (tally.h). This sharing is pbenc's own.
 *
 * A group gives each bucket a single input, which is implied by each of its members whose weight
 * has that bit. At most one member is true, so nothing is lost (Bofill et al. 2022). */
#include <pbenc/blocks/array.h>
#include <pbenc/blocks/bucket_inputs.h>

#include <stdlib.h>

enum {
  BITS_AT_A_TIME = 4,
  PATTERNS = 1 << BITS_AT_A_TIME,
  LARGE_SHARE = 8, /* a class is large if it has more than one in so many of all outputs */
  STEPS_PER_CLASS = 24
};

/* ---- A group's inputs ---- */

/* The literal for bit r of a group, if it needs no new variable: PBE_FALSE if no member has that
 * bit, the member if one has, or the literal of a lower bit that the same members have. Otherwise
 * 0. */
static pbe_lit known_bit(pbe_group group, const pbe_lit *bits, uint32_t r) {
  uint64_t same_members = (UINT64_C(1) << r) - 1;
  size_t members = 0;
  pbe_lit member = PBE_FALSE;
  for (size_t i = 0; i < group.count; i++) {
    const uint64_t weight = (uint64_t)group.terms[i].weight;
    const bool has_bit = (weight >> r & 1) != 0;
    same_members &= has_bit ? weight : ~weight;
    members += has_bit;
    member = has_bit ? group.terms[i].lit : member;
  }
  return members <= 1 ? member : same_members != 0 ? bits[__builtin_ctzll(same_members)] : 0;
}

static void imply_bits(pbe_builder *b, pbe_lit lit, const pbe_lit *bits, uint64_t which) {
  for (; which != 0; which &= which - 1) {
    pbe_clause2(b, -lit, bits[__builtin_ctzll(which)]);
  }
}

/* Lets each of a `run` of members of one weight imply the bits in `which`, through a common
 * variable where that saves clauses. */
static void link_members(pbe_builder *b, pbe_group run, const pbe_lit *bits, uint64_t which) {
  const size_t targets = (size_t)__builtin_popcountll(which);
  const pbe_lit common = run.count * targets > run.count + targets ? pbe_fresh(b) : 0;
  if (common != 0) {
    pbe_means_any(b, common, run, -1);
  }
  for (size_t i = 0; i < run.count && !pbe_stopped(b); i++) {
    if (common == 0) {
      imply_bits(b, run.terms[i].lit, bits, which);
    } else {
      pbe_clause2(b, -run.terms[i].lit, common);
    }
  }
  if (common != 0) {
    imply_bits(b, common, bits, which);
  }
}

uint32_t pbe_group_bits(pbe_builder *b, pbe_group group, pbe_lit *bits) {
  const uint32_t top = pbe_top_bit(pbe_group_max(group));
  uint64_t own = 0;
  for (uint32_t r = 0; r <= top; r++) {
    bits[r] = pbe_work(b, (int64_t)group.count) ? known_bit(group, bits, r) : PBE_FALSE;
    if (bits[r] == 0) {
      bits[r] = pbe_fresh(b);
      pbe_means_any(b, bits[r], group, INT64_C(1) << r);
      own |= UINT64_C(1) << r;
    }
  }
  for (size_t from = 0, to = 0; from < group.count && own != 0; from = to) {
    const int64_t weight = group.terms[from].weight;
    while (to < group.count && group.terms[to].weight == weight) {
      to++;
    }
    link_members(b, (pbe_group){&group.terms[from], to - from}, bits, own & (uint64_t)weight);
  }
  return top + 1;
}

/* ---- Counting the inputs ---- */

typedef struct weight_class {
  pbe_tally tally;
  int64_t weight;
} weight_class;

typedef struct tallies {
  pbe_tally *items;
  size_t count;
  size_t capacity;
} tallies;

typedef struct counting {
  pbe_buckets *buckets;
  pbe_network *net;
  pbe_trimmer *trimmer;
  weight_class *classes;
  size_t class_count;
  tallies parts[PBE_MAX_BUCKETS]; /* what each bucket is the sum of */
  tallies patterns[PATTERNS];
} counting;

/* A constant is added to the first item instead, so that the list stays in order of size. */
static void push(counting *s, tallies *list, pbe_tally item) {
  if (item.counter.size == 0 && list->count > 0) {
    list->items[0].counter.base += item.counter.base;
    return;
  }
  pbe_tally *items =
      pbe_grow(s->net->builder, list->items, &list->capacity, list->count + 1, sizeof *items);
  if (items != NULL) {
    list->items = items;
    items[list->count++] = item;
  }
}

/* An insertion sort, since a list is in order but for its last few items. */
static void sort_by_size(tallies *list) {
  for (size_t i = 1; i < list->count; i++) {
    const pbe_tally item = list->items[i];
    size_t place = i;
    for (; place > 0 && list->items[place - 1].counter.size > item.counter.size; place--) {
      list->items[place] = list->items[place - 1];
    }
    list->items[place] = item;
  }
}

/* Adds up the list, and empties it. Always adding the two smallest, as in Huffman's code, keeps
 * large counters out of all but the last merges. The sums queue up in the places already read. */
static pbe_tally join_all(counting *s, tallies *list) {
  pbe_tally *items = list->items;
  const size_t count = list->count;
  sort_by_size(list);
  list->count = 0;
  size_t next_item = 0;
  size_t next_sum = 0;
  for (size_t sums = 0; sums + 1 < count && !pbe_stopped(s->net->builder); sums++) {
    pbe_tally pair[2];
    for (size_t i = 0; i < 2; i++) {
      const bool take_item =
          next_item < count &&
          (next_sum == sums || items[next_item].counter.size <= items[next_sum].counter.size);
      pair[i] = items[take_item ? next_item++ : next_sum++];
    }
    items[sums] = pbe_tally_add(s->trimmer, pair[0], pair[1]);
  }
  return count == 0 ? (pbe_tally){0} : items[count == 1 ? 0 : count - 2];
}

void pbe_buckets_cut_off(pbe_buckets *buckets, int64_t weight, pbe_expr x) {
  pbe_multiple *parts = pbe_grow(buckets->net.builder, buckets->cut_off, &buckets->cut_off_capacity,
                                 buckets->cut_off_count + 1, sizeof *parts);
  if (parts != NULL) {
    buckets->cut_off = parts;
    parts[buckets->cut_off_count++] = (pbe_multiple){weight, x};
  }
}

/* Trims a counter of inputs that weigh at least `least`, and each add `weight` to the sum. */
static pbe_tally tally_of(counting *s, pbe_counter x, int64_t least, int64_t weight) {
  const pbe_tally tally = pbe_tally_of(s->trimmer, x, least);
  if (tally.counter.size == 0 && pbe_listening(s->net->builder)) {
    pbe_buckets_cut_off(s->buckets, weight, pbe_counter_expr(s->net->builder, x));
  }
  return tally;
}

/* The weight by which a group's input for bit r is trimmed. That is the least that the group weighs
 * while the input is true. Under PBE_TRIM_BELOW it is the least by which the group falls short of
 * its largest weight while the input is false. */
static int64_t weight_at_bit(const counting *s, pbe_group group, uint32_t r) {
  const bool below = s->trimmer->trim == PBE_TRIM_BELOW;
  for (size_t i = 0; i < group.count; i++) {
    const int64_t weight = group.terms[below ? group.count - 1 - i : i].weight;
    if (((weight >> r & 1) == 0) == below) {
      return below ? pbe_group_max(group) - weight : weight;
    }
  }
  return pbe_group_max(group);
}

static int compare_classes(const void *left, const void *right) {
  const weight_class *x = left;
  const weight_class *y = right;
  if (x->tally.counter.size != y->tally.counter.size) {
    return x->tally.counter.size < y->tally.counter.size ? -1 : 1;
  }
  return (x->weight > y->weight) - (x->weight < y->weight);
}

/* Groups of mixed weights go straight to their buckets. Each other group becomes one term in
 * `terms`. Returns the number of those. */
static size_t enter_groups(counting *s, pbe_term *terms) {
  size_t count = 0;
  for (size_t g = 0; g < s->buckets->group_count && !pbe_stopped(s->net->builder); g++) {
    const pbe_group group = s->buckets->groups[g];
    if (group.count == 1) {
      terms[count++] = group.terms[0];
      continue;
    }
    pbe_lit bits[PBE_MAX_BUCKETS];
    const uint32_t width = pbe_group_bits(s->net->builder, group, bits);
    if (group.terms[0].weight == pbe_group_max(group)) {
      terms[count++] = (pbe_term){pbe_group_max(group), bits[width - 1]};
      continue;
    }
    for (uint32_t r = 0; r < width; r++) {
      push(s, &s->parts[r],
           tally_of(s, pbe_counter_of(bits[r], 1), weight_at_bit(s, group, r), INT64_C(1) << r));
    }
  }
  return count;
}

static void make_classes(counting *s, const pbe_term *terms, size_t count) {
  size_t weights = 0;
  for (size_t i = 0; i < count; i++) {
    weights += i == 0 || terms[i].weight != terms[i - 1].weight;
  }
  s->classes = pbe_alloc(s->net->builder, weights, sizeof *s->classes);
  if (s->classes == NULL) {
    return;
  }
  for (size_t from = 0, to = 0; from < count && pbe_work(s->net->builder, STEPS_PER_CLASS);
       from = to) {
    const int64_t weight = terms[from].weight;
    while (to < count && terms[to].weight == weight) {
      to++;
    }
    const pbe_counter counter = pbe_counter_tree(s->net, &terms[from], to - from);
    s->classes[s->class_count++] = (weight_class){tally_of(s, counter, weight, weight), weight};
  }
  if (!pbe_stopped(s->net->builder)) {
    qsort(s->classes, s->class_count, sizeof *s->classes, compare_classes);
  }
}

/* A large class goes straight to its buckets. Among the patterns it would pass through several
 * merges, and make each of them large. */
static void enter_large_classes(counting *s) {
  size_t outputs = 0;
  for (size_t i = 0; i < s->class_count; i++) {
    outputs += s->classes[i].tally.counter.size;
  }
  for (; s->class_count > 0; s->class_count--) {
    const weight_class *last = &s->classes[s->class_count - 1];
    if (last->tally.counter.size <= 1 + outputs / LARGE_SHARE) {
      break;
    }
    for (uint64_t bits = (uint64_t)last->weight; bits != 0; bits &= bits - 1) {
      push(s, &s->parts[__builtin_ctzll(bits)], last->tally);
    }
  }
}

/* Counts the buckets from `low` to `low + width - 1`, the highest first. It takes the patterns that
 * have its bit. That bit then no longer matters, so patterns that differ only there are added into
 * one for the buckets below. */
static void count_by_patterns(counting *s, uint32_t low, uint32_t width) {
  const size_t kept = s->trimmer->pool_size;
  for (size_t i = 0; i < s->class_count && pbe_work(s->net->builder, 4); i++) {
    const size_t bits = (size_t)(s->classes[i].weight >> low) & (((size_t)1 << width) - 1);
    if (bits != 0) {
      push(s, &s->patterns[bits], s->classes[i].tally);
    }
  }
  pbe_tally patterns[PATTERNS] = {0};
  for (size_t bits = 1; bits < (size_t)1 << width; bits++) {
    patterns[bits] = join_all(s, &s->patterns[bits]);
  }
  for (uint32_t r = width; r-- > 0;) {
    const size_t bit = (size_t)1 << r;
    for (size_t rest = 0; rest < bit; rest++) {
      push(s, &s->parts[low + r], patterns[bit + rest]);
      if (rest > 0) {
        patterns[rest] = pbe_tally_add(s->trimmer, patterns[rest], patterns[bit + rest]);
      }
    }
    s->buckets->inputs[low + r] = join_all(s, &s->parts[low + r]).counter;
  }
  s->trimmer->pool_size = kept;
}

static void count_shared(counting *s, const pbe_term *terms, size_t count) {
  make_classes(s, terms, count);
  enter_large_classes(s);
  for (uint32_t end = s->buckets->top + 1; end > 0;) {
    const uint32_t width = end < BITS_AT_A_TIME ? end : BITS_AT_A_TIME;
    end -= width;
    count_by_patterns(s, end, width);
  }
}

/* The plain way: each bucket counts its own inputs. */
static void count_apart(counting *s, const pbe_term *terms, size_t count) {
  for (uint32_t r = 0; r <= s->buckets->top; r++) {
    for (size_t i = 0; i < count && pbe_work(s->net->builder, 2); i++) {
      push(s, &s->parts[r],
           pbe_tally_of(s->trimmer, pbe_counter_of(terms[i].lit, terms[i].weight >> r & 1), 0));
    }
    s->buckets->inputs[r] = join_all(s, &s->parts[r]).counter;
  }
}

void pbe_buckets_count(pbe_buckets *buckets, bool share, pbe_trim trim, int64_t weight) {
  pbe_builder *b = buckets->net.builder;
  buckets->trimmer = (pbe_trimmer){&buckets->net, trim, weight, .overflow = PBE_FALSE};
  counting s = {buckets, &buckets->net, .trimmer = &buckets->trimmer};
  pbe_term *terms = pbe_alloc(b, buckets->group_count, sizeof *terms);
  if (terms == NULL) {
    return;
  }
  (share ? count_shared : count_apart)(&s, terms, enter_groups(&s, terms));
  for (uint32_t r = 0; r <= buckets->top; r++) {
    pbe_release(b, s.parts[r].items);
  }
  for (size_t i = 0; i < PATTERNS; i++) {
    pbe_release(b, s.patterns[i].items);
  }
  pbe_release(b, s.classes);
  pbe_release(b, buckets->trimmer.pool);
  pbe_release(b, terms);
}
