/* The fewest groups would be a minimum clique cover, which is NP-hard, so the search is greedy. It
 * has two phases. An "amo" is an item of which at most one literal can be true.
 *
 * First it takes whole amos, beginning with those that have the most of the sum's variables. Each
 * makes a group of the terms that have none yet. If the amo says "exactly one", more is possible:
 * with a + b + c = 1, the terms 5a + 6b + 9c equal 5 + 1b + 4c. So the least weight comes off each
 * term and off the bounds. That works for complements too, since w * ~a = w - w * a.
 *
 * Then it grows cliques among the terms that are left, since a + b <= 1, b + c <= 1 and a + c <= 1
 * together make a group too. It starts from the heaviest term, and keeps adding the heaviest one
 * that shares an amo with every member so far.
 *
 * The formula enforces every group, because the amos are those in the store after all other steps,
 * and groups.c has them encoded without groups. Any split into true groups is thus correct, and the
 * search simply ends when its budget of work does. Encoding with groups is from Bofill and others
 * (2022); this search for them is pbenc's own. */
#include "presolve/group_finder.h"

/* All searches together may look at BASE_WORK literals, and WORK_PER_TERM more for each term. */
enum { BASE_WORK = 20000000, WORK_PER_TERM = 64 };

typedef struct membership {
  pbe_lit lit;
  uint32_t item;
} membership;

typedef struct overlap {
  uint32_t item;
  uint32_t hits; /* how many of the sum's variables it has */
} overlap;

typedef struct search {
  pbe_group_finder *finder;
  pbe_addends *terms;
  int64_t shift;
  pbe_lit condition;
  bool may_rewrite;  /* no weight can overflow */
  bool complemented; /* a term has been replaced by one over the complement */
  uint32_t groups;
  PBE_VEC(overlap) overlaps;
  uint32_t *excluded_by; /* by term: how many of the clique's first members all exclude it */
  pbe_indexes touched;
} search;

void pbe_group_finder_reset(pbe_group_finder *finder) {
  pbe_occurrences_free(&finder->amos);
  free(finder->numbers);
  free(finder->positions);
  free(finder->hits);
  PBE_VEC_FREE(finder->rewritings);
  *finder = (pbe_group_finder){.store = finder->store, .complements = finder->complements};
}

/* The literal as the index knows it; 0 if its variable is in no amo. */
static pbe_lit renumbered(const pbe_group_finder *finder, pbe_lit lit) {
  const pbe_lit number = pbe_var(lit) <= finder->last_var ? finder->numbers[pbe_var(lit)] : 0;
  return lit < 0 ? -number : number;
}

/* Renumbers the members too. */
static pbe_status index_members(pbe_group_finder *finder, membership *members, size_t count) {
  const pbe_store *store = finder->store;
  finder->last_var = store->last_var;
  finder->work_left = BASE_WORK;
  finder->numbers = calloc((size_t)store->last_var + 1, sizeof *finder->numbers);
  if (finder->numbers == NULL) {
    return pbe_no_memory(store->monitor);
  }
  pbe_lit last = 0;
  for (size_t i = 0; i < count; i++) {
    pbe_lit *number = &finder->numbers[pbe_var(members[i].lit)];
    if (*number == 0) {
      *number = ++last;
    }
    members[i].lit = members[i].lit < 0 ? -*number : *number;
  }
  finder->positions = calloc((size_t)last + 1, sizeof *finder->positions);
  finder->hits = calloc(store->items.size + 1, sizeof *finder->hits);
  if (finder->positions == NULL || finder->hits == NULL) {
    return pbe_no_memory(store->monitor);
  }
  PBE_TRY(pbe_occurrences_open(&finder->amos, store->monitor, last));
  for (size_t i = 0; i < count; i++) {
    pbe_occurrences_count(&finder->amos, members[i].lit, 1);
  }
  PBE_TRY(pbe_occurrences_allocate(&finder->amos, store->monitor, count));
  for (size_t i = count; i-- > 0;) {
    pbe_occurrences_prepend(&finder->amos, members[i].lit, members[i].item);
  }
  return PBE_OK;
}

/* The members are copied out first, so that the store is walked only once. */
static pbe_status prepare(pbe_group_finder *finder) {
  const pbe_store *store = finder->store;
  finder->ready = true;
  PBE_VEC(membership) members = {0};
  bool ok = true;
  for (size_t i = 0; ok && i < store->items.size; i++) {
    const pbe_item *item = &store->items.data[i];
    const size_t count = pbe_item_is_amo(item) ? item->linear.count : 0;
    ok = PBE_RESERVE(members, members.size + count);
    for (size_t t = 0; ok && t < count; t++) {
      members.data[members.size++] = (membership){item->linear.terms[t].lit, (uint32_t)i};
    }
  }
  finder->has_amos = members.size > 0;
  const pbe_status status = !ok                ? pbe_no_memory(store->monitor)
                            : finder->has_amos ? index_members(finder, members.data, members.size)
                                               : PBE_OK;
  PBE_VEC_FREE(members);
  return status;
}

/* Work is charged before it is done. Otherwise each of many small sums could walk one long list. */
static bool charge(pbe_group_finder *finder, size_t steps) {
  const bool enough = steps <= finder->work_left;
  finder->work_left -= enough ? steps : 0;
  return enough;
}

/* The amos that have `lit`; none if they are more than the work left. */
static const uint32_t *amos_of(pbe_group_finder *finder, pbe_lit lit, size_t *count) {
  const uint32_t *at = pbe_occurrences_of(&finder->amos, renumbered(finder, lit), count);
  *count = charge(finder, *count) ? *count : 0;
  return at;
}

/* NULL if it is longer than the work left. */
static const pbe_linear *amo_at(pbe_group_finder *finder, uint32_t item) {
  const pbe_linear *linear = &finder->store->items.data[item].linear;
  return charge(finder, linear->count) ? linear : NULL;
}

/* For a member of an amo. */
static pbe_addend *term_of(const search *s, pbe_lit lit) {
  const uint32_t position = s->finder->positions[s->finder->numbers[pbe_var(lit)]];
  return position == 0 ? NULL : &s->terms->data[position - 1];
}

static int by_hits(const void *left, const void *right) {
  const overlap *a = left;
  const overlap *b = right;
  return a->hits != b->hits ? (a->hits < b->hits ? 1 : -1)
                            : (a->item > b->item) - (a->item < b->item);
}

static bool is_exactly_one(const pbe_linear *amo) { return amo->lower > 0; }

/* Whether the first phase can use this amo for a term whose literal, or `complement`, it has. A
 * binary clause is left to the second phase, where it may be part of a larger clique. */
static bool is_useful(const search *s, const pbe_linear *amo, bool complement) {
  if (complement) {
    return is_exactly_one(amo) && s->may_rewrite && s->finder->complements;
  }
  return is_exactly_one(amo) || amo->count > 2;
}

/* Lists the amos that are useful for two terms or more, those with the most first. */
static bool find_overlaps(search *s) {
  pbe_group_finder *finder = s->finder;
  for (size_t i = 0; i < 2 * s->terms->size; i++) {
    const bool complement = i % 2 != 0;
    const pbe_lit lit = s->terms->data[i / 2].lit;
    size_t count = 0;
    const uint32_t *at = amos_of(finder, complement ? -lit : lit, &count);
    for (size_t j = 0; j < count; j++) {
      const pbe_linear *linear = &finder->store->items.data[at[j]].linear;
      if (is_useful(s, linear, complement) && finder->hits[at[j]]++ == 0 &&
          !PBE_PUSH(s->overlaps, (overlap){at[j], 0})) {
        return false;
      }
    }
  }
  size_t kept = 0;
  for (size_t i = 0; i < s->overlaps.size; i++) {
    const uint32_t item = s->overlaps.data[i].item;
    s->overlaps.data[kept] = (overlap){item, finder->hits[item]};
    kept += finder->hits[item] >= 2;
    finder->hits[item] = 0;
  }
  s->overlaps.size = kept;
  if (kept > 1) {
    qsort(s->overlaps.data, kept, sizeof *s->overlaps.data, by_hits);
  }
  return true;
}

/* What the sum gains when `member` becomes true: for a term over its complement, a loss. */
static int64_t gain(const pbe_addend *term, pbe_lit member) {
  return term == NULL ? 0 : term->lit == member ? term->weight : -term->weight;
}

/* Exactly one member is true, so the sum always gets the least gain, which goes into `shift`. Each
 * member's new weight is its gain less the least. Members that the sum lacks join it. */
static bool rewrite(search *s, uint32_t item) {
  const pbe_linear *members = &s->finder->store->items.data[item].linear;
  int64_t least = INT64_MAX;
  for (size_t i = 0; i < members->count; i++) {
    least = pbe_min(least, gain(term_of(s, members->terms[i].lit), members->terms[i].lit));
  }
  if (s->finder->store->proof != NULL && least != 0 &&
      !PBE_PUSH(s->finder->rewritings, (pbe_rewriting){item, least})) {
    return false;
  }
  s->shift += least;
  s->groups++;
  for (size_t i = 0; i < members->count; i++) {
    const pbe_lit member = members->terms[i].lit;
    pbe_addend *term = term_of(s, member);
    const pbe_addend rewritten = {gain(term, member) - least, member, s->groups};
    if (term != NULL) {
      s->shift += term->lit == member ? 0 : term->weight;
      *term = rewritten;
    } else if (PBE_PUSH(*s->terms, rewritten)) {
      s->finder->positions[s->finder->numbers[pbe_var(member)]] = (uint32_t)s->terms->size;
    } else {
      return false;
    }
  }
  return true;
}

/* Rewrites the sum over the amo's members if it can, or else makes a group of those that are free.
 */
static bool take_amo(search *s, overlap c) {
  const pbe_linear *members = amo_at(s->finder, c.item);
  if (members == NULL) {
    return true;
  }
  size_t alike = 0;    /* members that stand in the sum as they are */
  size_t opposite = 0; /* as their complements */
  size_t taken = 0;    /* either way, but in a group already */
  size_t absent = 0;
  bool has_condition = false; /* which must not become a term */
  for (size_t i = 0; i < members->count; i++) {
    has_condition |= pbe_var(members->terms[i].lit) == pbe_var(s->condition);
    const pbe_addend *term = term_of(s, members->terms[i].lit);
    if (term == NULL) {
      absent++;
    } else if (term->group != 0) {
      taken++;
    } else if (term->lit == members->terms[i].lit) {
      alike++;
    } else {
      opposite++;
    }
  }
  const bool allowed = is_exactly_one(members) && s->may_rewrite && taken == 0 && !has_condition &&
                       (opposite == 0 || s->finder->complements);
  /* Absent members become new terms, which only several complements make up for. */
  const bool worthwhile = absent == 0 || (opposite >= 2 && absent <= opposite);
  if (allowed && worthwhile) {
    s->complemented |= opposite > 0;
    return rewrite(s, c.item);
  }
  /* A small remnant is left for a better group. */
  if (alike >= 2 && 4 * alike >= c.hits) {
    s->groups++;
    for (size_t i = 0; i < members->count; i++) {
      pbe_addend *term = term_of(s, members->terms[i].lit);
      if (term != NULL && term->group == 0 && term->lit == members->terms[i].lit) {
        term->group = s->groups;
      }
    }
  }
  return true;
}

/* `member` joins a clique of `size` others. Sets `next` to the heaviest term without a group that
 * all of them exclude, or to NULL. */
static bool add_member(search *s, const pbe_addend *member, uint32_t size, pbe_addend **next) {
  *next = NULL;
  size_t count = 0;
  const uint32_t *at = amos_of(s->finder, member->lit, &count);
  for (size_t i = 0; i < count; i++) {
    const pbe_linear *others = amo_at(s->finder, at[i]);
    for (size_t j = 0; others != NULL && j < others->count; j++) {
      pbe_addend *term = term_of(s, others->terms[j].lit);
      if (term == NULL || term == member || term->group != 0 || term->lit != others->terms[j].lit) {
        continue;
      }
      const uint32_t index = (uint32_t)(term - s->terms->data);
      /* Less, if an earlier member allows it; more, if this one has excluded it before. */
      if (s->excluded_by[index] == size) {
        if (size == 0 && !PBE_PUSH(s->touched, index)) {
          return false;
        }
        s->excluded_by[index]++;
        *next = *next == NULL || term > *next ? term : *next; /* the terms ascend */
      }
    }
  }
  return true;
}

static bool grow_clique(search *s, pbe_addend *member) {
  for (uint32_t size = 0; member != NULL; size++) {
    pbe_addend *next = NULL;
    if (!add_member(s, member, size, &next)) {
      return false;
    }
    if (size == 0 && next == NULL) {
      break; /* one term is no group */
    }
    member->group = size == 0 ? ++s->groups : s->groups;
    member = next;
  }
  for (; s->touched.size > 0; s->touched.size--) {
    s->excluded_by[s->touched.data[s->touched.size - 1]] = 0;
  }
  return true;
}

/* False if memory is short, like all functions here that give a bool and change the search. */
static bool find_groups(search *s) {
  bool ok = find_overlaps(s);
  for (size_t i = 0; ok && i < s->overlaps.size; i++) {
    ok = take_amo(s, s->overlaps.data[i]);
  }
  s->excluded_by = calloc(s->terms->size + 1, sizeof *s->excluded_by);
  ok = ok && s->excluded_by != NULL;
  for (size_t i = s->terms->size; ok && i-- > 0;) {
    ok = s->terms->data[i].group != 0 || grow_clique(s, &s->terms->data[i]);
  }
  return ok;
}

static void set_positions(pbe_group_finder *finder, const pbe_addends *terms, bool on) {
  for (size_t i = 0; i < terms->size; i++) {
    const pbe_lit number = pbe_var(renumbered(finder, terms->data[i].lit));
    finder->positions[number] = on && number != 0 ? (uint32_t)i + 1 : 0;
  }
}

static bool meets_an_amo(const pbe_group_finder *finder, const pbe_addends *terms) {
  bool meets = false;
  for (size_t i = 0; i < terms->size && !meets; i++) {
    meets = renumbered(finder, terms->data[i].lit) != 0;
  }
  return meets;
}

static bool run(search *s) {
  pbe_group_finder *finder = s->finder;
  finder->work_left += WORK_PER_TERM * s->terms->size;
  if (!meets_an_amo(finder, s->terms)) {
    return true;
  }
  set_positions(finder, s->terms, true);
  const bool ok = find_groups(s);
  set_positions(finder, s->terms, false);
  PBE_VEC_FREE(s->overlaps);
  PBE_VEC_FREE(s->touched);
  free(s->excluded_by);
  return ok;
}

pbe_status pbe_groups_label(pbe_group_finder *finder, pbe_addends *terms) {
  search s = {.finder = finder, .terms = terms};
  return run(&s) ? PBE_OK : pbe_no_memory(finder->store->monitor);
}

pbe_status pbe_groups_assign(pbe_group_finder *finder, pbe_addends *terms, pbe_linear *sum,
                             int64_t *shift, uint32_t *marks) {
  *shift = 0;
  finder->rewritings.size = 0;
  if (!finder->ready) {
    PBE_TRY(prepare(finder));
  }
  if (!finder->has_amos) {
    return PBE_OK;
  }
  terms->size = sum->count;
  /* Rewriting may give each of up to 2 * count terms a weight of up to 2 * sum. */
  search s = {.finder = finder,
              .terms = terms,
              .condition = sum->condition,
              .may_rewrite = (pbe_int128)sum->sum * 4 * (int64_t)sum->count < PBE_SUM_LIMIT};
  bool ok = run(&s);
  *shift = s.shift;
  *marks |= (s.groups > 0 ? PBE_MARK_GROUPS : 0) | (s.complemented ? PBE_MARK_COMPLEMENTS : 0);
  sum->terms = terms->data;
  sum->count = terms->size;
  sum->lower = sum->lower == 0 ? 0 : sum->lower - s.shift;
  sum->upper -= s.shift;
  ok = ok && pbe_linear_tidy(sum);
  return ok ? PBE_OK : pbe_no_memory(finder->store->monitor);
}
