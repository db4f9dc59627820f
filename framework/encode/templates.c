#include "encode/templates.h"

enum { LARGEST_TEMPLATE = 1 << 20, ALL_TEMPLATES = 1 << 23 };

static uint64_t hash_shape(const pbe_linear *linear, uint32_t tags) {
  uint64_t hash = pbe_hash(pbe_hash(tags, (uint64_t)linear->lower), (uint64_t)linear->upper);
  for (size_t i = 0; i < linear->count; i++) {
    hash =
        pbe_hash(hash, (uint64_t)linear->terms[i].weight ^ (uint64_t)linear->terms[i].group << 32);
  }
  return hash;
}

static bool same_shape(const pbe_linear *a, const pbe_linear *b) {
  bool same = a->count == b->count && a->lower == b->lower && a->upper == b->upper;
  for (size_t i = 0; same && i < a->count; i++) {
    same = a->terms[i].weight == b->terms[i].weight && a->terms[i].group == b->terms[i].group;
  }
  return same;
}

const pbe_template *pbe_templates_find(const pbe_templates *templates, const pbe_linear *linear,
                                       uint32_t tags) {
  const pbe_table *table = &templates->table;
  for (pbe_lookup at = pbe_table_find(table, hash_shape(linear, tags));
       pbe_table_next(table, &at);) {
    const pbe_template *known = &templates->all.data[at.index];
    if (known->tags == tags && same_shape(&known->shape, linear)) {
      return known;
    }
  }
  return NULL;
}

bool pbe_templates_add(pbe_templates *templates, pbe_template made) {
  const size_t term_bytes = made.shape.count * sizeof *made.shape.terms;
  const size_t lit_bytes = made.clauses.lits.size * sizeof *made.clauses.lits.data;
  const size_t size_bytes = made.size_count * sizeof *made.sizes;
  const pbe_proof *proof = made.clauses.proof;
  const size_t proof_bytes = proof == NULL ? 0 : sizeof *proof + proof->text.size;
  const size_t bytes = sizeof made + term_bytes + lit_bytes + size_bytes + proof_bytes;
  if (bytes > LARGEST_TEMPLATE) {
    return true;
  }
  /* Starting afresh serves files that go from one family of shapes to the next. */
  if (templates->bytes + bytes > ALL_TEMPLATES) {
    pbe_templates_free(templates);
  }
  templates->bytes += bytes;
  pbe_arena *arena = &templates->arena;
  made.shape.terms = pbe_arena_copy(arena, made.shape.terms, term_bytes);
  made.clauses.lits.data = pbe_arena_copy(arena, made.clauses.lits.data, lit_bytes);
  made.sizes = pbe_arena_copy(arena, made.sizes, size_bytes);
  if (proof != NULL && (made.clauses.proof = pbe_proof_copy(arena, proof)) == NULL) {
    return false;
  }
  return made.shape.terms != NULL && made.clauses.lits.data != NULL && made.sizes != NULL &&
         PBE_PUSH(templates->all, made) &&
         pbe_table_add(&templates->table, hash_shape(&made.shape, made.tags),
                       templates->all.size - 1);
}

void pbe_templates_free(pbe_templates *templates) {
  PBE_VEC_FREE(templates->all);
  pbe_table_free(&templates->table);
  pbe_arena_free(&templates->arena);
  templates->bytes = 0;
}
