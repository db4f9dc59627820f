#include "presolve/groups.h"

/* The search may take this many steps, and as many again for each term that it is given. */
enum { BASE_WORK = 20000000, WORK_PER_TERM = 64 };

typedef struct candidate {
  uint32_t item;
  uint32_t hits;
} candidate;

typedef struct search {
  pbe_grouper *grouper;
  pbe_addends *terms;
  int64_t shift;
  bool may_restate; /* no weight can overflow */
  bool turned;      /* a complement has been restated */
  uint32_t groups;
  PBE_VEC(candidate) candidates;
  uint32_t *met; /* by term: how many members of the growing clique exclude it */
  pbe_places touched;
} search;

bool pbe_is_group_source(const pbe_item *item) {
  const pbe_linear *linear = &item->linear;
  return linear->condition == PBE_TRUE && linear->count >= 2 && !(item->marks & PBE_MARK_FIXED) &&
         linear->terms[0].weight + linear->terms[1].weight > linear->upper;
}

void pbe_grouper_free(pbe_grouper *grouper) {
  pbe_occurrences_free(&grouper->sources);
  free(grouper->places);
  free(grouper->hits);
}

static pbe_status prepare(pbe_grouper *grouper) {
  const pbe_store *store = grouper->store;
  grouper->ready = true;
  for (size_t i = 0; i < store->items.size && !grouper->has_sources; i++) {
    grouper->has_sources = pbe_is_group_source(&store->items.data[i]);
  }
  if (!grouper->has_sources) {
    return PBE_OK;
  }
  grouper->last_var = store->last_var;
  grouper->work_left = BASE_WORK;
  grouper->places = calloc((size_t)store->last_var + 1, sizeof *grouper->places);
  grouper->hits = calloc(store->items.size + 1, sizeof *grouper->hits);
  if (grouper->places == NULL || grouper->hits == NULL) {
    return pbe_no_memory(store->context);
  }
  return pbe_occurrences_build(&grouper->sources, store, pbe_is_group_source);
}

/* Work is paid in advance. On credit, each of many small sums could walk one long list. */
static bool afford(pbe_grouper *grouper, size_t steps) {
  const bool enough = steps <= grouper->work_left;
  grouper->work_left -= enough ? steps : 0;
  return enough;
}

/* None if they are more than the work left. */
static const pbe_occurrence *sources_of(pbe_grouper *grouper, pbe_lit lit, size_t *count) {
  *count = 0;
  if (pbe_var(lit) > grouper->last_var) {
    return NULL;
  }
  const pbe_occurrence *at = pbe_occurrences_of(&grouper->sources, lit, count);
  *count = afford(grouper, *count) ? *count : 0;
  return at;
}

/* NULL if it is longer than the work left. */
static const pbe_linear *source(pbe_grouper *grouper, uint32_t item) {
  const pbe_linear *linear = &grouper->store->items.data[item].linear;
  return afford(grouper, linear->count) ? linear : NULL;
}

static pbe_addend *term_of(const search *s, pbe_lit lit) {
  const uint32_t place = s->grouper->places[pbe_var(lit)];
  return place == 0 ? NULL : &s->terms->data[place - 1];
}

static int by_hits(const void *left, const void *right) {
  const candidate *a = left;
  const candidate *b = right;
  return a->hits != b->hits ? (a->hits < b->hits ? 1 : -1)
                            : (a->item > b->item) - (a->item < b->item);
}

/* Lists the sources that hold two of the terms or more, those with the most first. */
static bool find_candidates(search *s) {
  pbe_grouper *grouper = s->grouper;
  for (size_t i = 0; i < 2 * s->terms->size; i++) {
    const bool complement = i % 2 != 0;
    const pbe_lit lit = s->terms->data[i / 2].lit;
    size_t count = 0;
    const pbe_occurrence *at = sources_of(grouper, complement ? -lit : lit, &count);
    for (size_t j = 0; j < count; j++) {
      const pbe_linear *linear = &grouper->store->items.data[at[j].item].linear;
      const bool useful = linear->lower > 0
                              ? (s->may_restate && !grouper->as_written) || !complement
                              : !complement && linear->count > 2;
      if (useful && grouper->hits[at[j].item]++ == 0 &&
          !PBE_PUSH(s->candidates, (candidate){at[j].item, 0})) {
        return false;
      }
    }
  }
  size_t kept = 0;
  for (size_t i = 0; i < s->candidates.size; i++) {
    const uint32_t item = s->candidates.data[i].item;
    s->candidates.data[kept] = (candidate){item, grouper->hits[item]};
    kept += grouper->hits[item] >= 2;
    grouper->hits[item] = 0;
  }
  s->candidates.size = kept;
  if (kept > 1) {
    qsort(s->candidates.data, kept, sizeof *s->candidates.data, by_hits);
  }
  return true;
}

/* What the sum gains when `member` is the one true literal of its group. */
static int64_t gain(const pbe_addend *term, pbe_lit member) {
  return term == NULL ? 0 : term->lit == member ? term->weight : -term->weight;
}

/* With exactly one member true, each weighs its gain above the least gain. */
static bool restate(search *s, const pbe_linear *members) {
  int64_t least = INT64_MAX;
  for (size_t i = 0; i < members->count; i++) {
    least = pbe_min(least, gain(term_of(s, members->terms[i].lit), members->terms[i].lit));
  }
  s->shift += least;
  s->groups++;
  for (size_t i = 0; i < members->count; i++) {
    const pbe_lit member = members->terms[i].lit;
    pbe_addend *term = term_of(s, member);
    const pbe_addend restated = {gain(term, member) - least, member, s->groups};
    if (term != NULL) {
      s->shift += term->lit == member ? 0 : term->weight;
      *term = restated;
    } else if (PBE_PUSH(*s->terms, restated)) {
      s->grouper->places[pbe_var(member)] = (uint32_t)s->terms->size;
    } else {
      return false;
    }
  }
  return true;
}

/* Makes a group of the source's free terms, unless others have taken most of them. */
static bool take_source(search *s, candidate c) {
  const pbe_linear *members = source(s->grouper, c.item);
  if (members == NULL) {
    return true;
  }
  size_t alike = 0;
  size_t opposite = 0;
  size_t taken = 0;
  for (size_t i = 0; i < members->count; i++) {
    const pbe_addend *term = term_of(s, members->terms[i].lit);
    if (term != NULL) {
      ++*(term->group != 0 ? &taken : term->lit == members->terms[i].lit ? &alike : &opposite);
    }
  }
  const size_t absent = members->count - alike - opposite - taken;
  if (members->lower > 0 && s->may_restate && taken == 0 &&
      (opposite == 0 || !s->grouper->as_written) &&
      (absent == 0 || (opposite >= 2 && absent <= opposite))) {
    s->turned |= opposite > 0;
    return restate(s, members);
  }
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

/* Counts the clique's next member for each free term that all members exclude, and gives
 * the heaviest of those, or NULL. */
static bool meet_neighbours(search *s, const pbe_addend *member, uint32_t size, pbe_addend **next) {
  *next = NULL;
  size_t count = 0;
  const pbe_occurrence *at = sources_of(s->grouper, member->lit, &count);
  for (size_t i = 0; i < count; i++) {
    const pbe_linear *others = source(s->grouper, at[i].item);
    for (size_t j = 0; others != NULL && j < others->count; j++) {
      pbe_addend *term = term_of(s, others->terms[j].lit);
      if (term == NULL || term == member || term->group != 0 || term->lit != others->terms[j].lit) {
        continue;
      }
      const uint32_t index = (uint32_t)(term - s->terms->data);
      if (s->met[index] == size) {
        if (size == 0 && !PBE_PUSH(s->touched, index)) {
          return false;
        }
        s->met[index]++;
        *next = *next == NULL || term > *next ? term : *next;
      }
    }
  }
  return true;
}

static bool grow_clique(search *s, pbe_addend *member) {
  for (uint32_t size = 0; member != NULL; size++) {
    pbe_addend *next = NULL;
    if (!meet_neighbours(s, member, size, &next)) {
      return false;
    }
    s->groups += size == 0 && next != NULL;
    member->group = size > 0 || next != NULL ? s->groups : 0;
    member = next;
  }
  for (; s->touched.size > 0; s->touched.size--) {
    s->met[s->touched.data[s->touched.size - 1]] = 0;
  }
  return true;
}

static bool find_groups(search *s) {
  bool whole = find_candidates(s);
  for (size_t i = 0; whole && i < s->candidates.size; i++) {
    whole = take_source(s, s->candidates.data[i]);
  }
  s->met = calloc(s->terms->size + 1, sizeof *s->met);
  whole = whole && s->met != NULL;
  for (size_t i = s->terms->size; whole && i-- > 0;) {
    whole = s->terms->data[i].group != 0 || grow_clique(s, &s->terms->data[i]);
  }
  return whole;
}

static void set_places(pbe_grouper *grouper, const pbe_addends *terms, bool on) {
  for (size_t i = 0; i < terms->size; i++) {
    const pbe_lit var = pbe_var(terms->data[i].lit);
    if (var <= grouper->last_var) {
      grouper->places[var] = on ? (uint32_t)i + 1 : 0;
    }
  }
}

static bool run(search *s) {
  pbe_grouper *grouper = s->grouper;
  grouper->work_left += WORK_PER_TERM * s->terms->size;
  set_places(grouper, s->terms, true);
  const bool whole = find_groups(s);
  set_places(grouper, s->terms, false);
  PBE_VEC_FREE(s->candidates);
  PBE_VEC_FREE(s->touched);
  free(s->met);
  return whole;
}

pbe_status pbe_groups_label(pbe_grouper *grouper, pbe_addends *terms) {
  search s = {.grouper = grouper, .terms = terms};
  return run(&s) ? PBE_OK : pbe_no_memory(grouper->store->context);
}

pbe_status pbe_groups_assign(pbe_grouper *grouper, pbe_addends *terms, pbe_linear *sum,
                             int64_t *shift, uint32_t *marks) {
  *shift = 0;
  if (!grouper->ready) {
    PBE_TRY(prepare(grouper));
  }
  if (!grouper->has_sources) {
    return PBE_OK;
  }
  terms->size = sum->count;
  search s = {.grouper = grouper,
              .terms = terms,
              .may_restate = (pbe_int128)sum->sum * 4 * (int64_t)sum->count < PBE_SUM_LIMIT};
  bool whole = run(&s);
  *shift = s.shift;
  *marks |= (s.groups > 0 ? PBE_MARK_GROUPS : 0) | (s.turned ? PBE_MARK_COMPLEMENTS : 0);
  sum->terms = terms->data;
  sum->count = terms->size;
  sum->lower = sum->lower == 0 ? 0 : sum->lower - s.shift;
  sum->upper -= s.shift;
  whole = whole && pbe_linear_tidy(sum);
  return whole ? PBE_OK : pbe_no_memory(grouper->store->context);
}
