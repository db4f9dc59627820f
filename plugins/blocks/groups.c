#include <pbenc/blocks/groups.h>

pbe_group *pbe_groups(pbe_builder *b, const pbe_constraint *c, size_t *count) {
  *count = c->groups == NULL ? c->count : c->group_count;
  pbe_group *groups = pbe_alloc(b, *count, sizeof *groups);
  if (groups == NULL) {
    return NULL;
  }
  if (c->groups == NULL) {
    for (size_t i = 0; i < c->count; i++) {
      groups[i] = (pbe_group){&c->terms[i], 1};
    }
    return groups;
  }

  struct {
    size_t size;
    pbe_term *filled_from;
  } *slots = pbe_alloc(b, *count, sizeof *slots);
  pbe_term *terms = pbe_alloc(b, c->count, sizeof *terms);
  if (slots == NULL || terms == NULL) {
    return NULL;
  }
  for (size_t i = 0; i < c->count; i++) {
    slots[c->groups[i]].size++;
  }
  /* From the heaviest term down, a group first shows with its largest weight. */
  size_t rank = *count;
  for (size_t i = c->count; i-- > 0;) {
    const uint32_t g = c->groups[i];
    if (slots[g].filled_from == NULL) {
      groups[--rank] = (pbe_group){terms, slots[g].size};
      terms += slots[g].size;
      slots[g].filled_from = terms;
    }
    *--slots[g].filled_from = c->terms[i];
  }
  pbe_release(b, slots);
  return groups;
}

pbe_expr pbe_means_any(pbe_builder *b, pbe_lit lit, pbe_group group, int64_t mask) {
  pbe_lit *lits = pbe_listening(b) ? pbe_alloc(b, group.count, sizeof *lits) : NULL;
  if (lits == NULL) {
    return 0;
  }
  size_t count = 0;
  for (size_t i = 0; i < group.count; i++) {
    lits[count] = group.terms[i].lit;
    count += (group.terms[i].weight & mask) != 0;
  }
  const pbe_expr any = pbe_expr_count(b, lits, count);
  pbe_release(b, lits);
  pbe_means(b, lit, any, 1);
  return any;
}

pbe_expr pbe_groups_expr(pbe_builder *b, const pbe_group *groups, size_t count) {
  if (count <= 1 || !pbe_listening(b)) {
    return count == 1 ? pbe_expr_terms(b, groups->terms, groups->count) : 0;
  }
  const pbe_expr left = pbe_groups_expr(b, groups, count / 2);
  return pbe_expr_add(b, left, pbe_groups_expr(b, groups + count / 2, count - count / 2));
}
