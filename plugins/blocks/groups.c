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
