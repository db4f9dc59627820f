#include "encode/clauses.h"

#include "normalise/converter.h"

/* Small enough to stay in the cache until the sink has read it. */
enum { BATCH = 1 << 15 };

void pbe_clauses_free(pbe_clauses *clauses) {
  PBE_VEC_FREE(clauses->lits);
  pbe_proof_destroy(clauses->proof);
  clauses->proof = NULL;
}

pbe_status pbe_clauses_flush(pbe_clauses *clauses) {
  const size_t size = clauses->lits.size;
  clauses->flushed_size += size;
  clauses->lits.size = 0;
  return size == 0 ? PBE_OK : clauses->sink->add(clauses->sink->self, clauses->lits.data, size);
}

static pbe_status flush_if_full(pbe_monitor *monitor, pbe_clauses *clauses) {
  if (clauses->sink == NULL || clauses->lits.size < BATCH) {
    return PBE_OK;
  }
  PBE_TRY(pbe_poll(monitor));
  return pbe_clauses_flush(clauses);
}

/* Completes the clause of `count` literals that stands after the others. */
static pbe_status close_clause(pbe_monitor *monitor, pbe_clauses *to, size_t count,
                               pbe_lit condition) {
  if (condition == PBE_FALSE) {
    return PBE_OK;
  }
  pbe_lit *top = to->lits.data + to->lits.size + count;
  if (condition != PBE_TRUE) {
    *top++ = -condition;
  }
  if (to->proof != NULL) {
    const pbe_lit *clause = to->lits.data + to->lits.size;
    pbe_prove_clause(to->proof, clause, (size_t)(top - clause));
  }
  *top++ = 0;
  to->lits.size = (size_t)(top - to->lits.data);
  to->count++;
  return flush_if_full(monitor, to);
}

pbe_status pbe_clauses_add(pbe_monitor *monitor, pbe_clauses *to, const pbe_lit *lits, size_t count,
                           pbe_lit condition) {
  if (!PBE_RESERVE(to->lits, to->lits.size + count + 2)) {
    return pbe_no_memory(monitor);
  }
  for (size_t i = 0; i < count; i++) {
    to->lits.data[to->lits.size + i] = lits[i];
  }
  return close_clause(monitor, to, count, condition);
}

pbe_status pbe_clauses_add_nogood(pbe_monitor *monitor, pbe_clauses *to, const pbe_linear *linear) {
  if (!PBE_RESERVE(to->lits, to->lits.size + linear->count + 2)) {
    return pbe_no_memory(monitor);
  }
  for (size_t i = 0; i < linear->count; i++) {
    to->lits.data[to->lits.size + i] = -linear->terms[i].lit;
  }
  return close_clause(monitor, to, linear->count, linear->condition);
}

/* Without a branch: `sign` is all ones for a negative literal, and (x ^ sign) - sign negates. */
static void rename_literals(pbe_lit *restrict to, const pbe_lit *restrict from, size_t size,
                            const pbe_lit *restrict map) {
  for (size_t i = 0; i < size; i++) {
    const pbe_lit sign = from[i] >> 31;
    to[i] = (map[(from[i] ^ sign) - sign] ^ sign) - sign;
  }
}

pbe_status pbe_clauses_extend_map(pbe_monitor *monitor, pbe_clauses *to, pbe_lits *map,
                                  pbe_lit last) {
  if (!PBE_RESERVE(*map, (size_t)last + 1)) {
    return pbe_no_memory(monitor);
  }
  if (map->size > (size_t)last) {
    return PBE_OK;
  }
  const pbe_lit count = last + 1 - (pbe_lit)map->size;
  pbe_lit first = 0;
  PBE_TRY(pbe_new_variables(monitor, &to->last_var, count, &first));
  for (pbe_lit i = 0; i < count; i++) {
    map->data[map->size++] = first + i;
  }
  return PBE_OK;
}

static void shift_literals(pbe_lit *restrict to, const pbe_lit *restrict from, size_t size,
                           pbe_lit last_kept, pbe_lit shift) {
  for (size_t i = 0; i < size; i++) {
    to[i] = from[i] + (from[i] > last_kept ? shift : 0) - (from[i] < -last_kept ? shift : 0);
  }
}

/* By `map`, or if that is NULL by the shift. */
static inline pbe_status append(pbe_monitor *monitor, pbe_clauses *to, const pbe_clauses *from,
                                const pbe_lit *map, pbe_lit last_kept, pbe_lit shift) {
  to->count += from->count;
  for (size_t done = 0; done < from->lits.size;) {
    size_t end = from->lits.size - done > BATCH ? done + BATCH : from->lits.size;
    while (from->lits.data[end - 1] != 0) {
      end++;
    }
    if (!PBE_RESERVE(to->lits, to->lits.size + (end - done))) {
      return pbe_no_memory(monitor);
    }
    pbe_lit *top = to->lits.data + to->lits.size;
    if (map != NULL) {
      rename_literals(top, from->lits.data + done, end - done, map);
    } else {
      shift_literals(top, from->lits.data + done, end - done, last_kept, shift);
    }
    to->lits.size += end - done;
    done = end;
    PBE_TRY(flush_if_full(monitor, to));
  }
  return PBE_OK;
}

pbe_status pbe_clauses_append(pbe_monitor *monitor, pbe_clauses *to, const pbe_clauses *from,
                              pbe_lits *map) {
  PBE_TRY(pbe_clauses_extend_map(monitor, to, map, from->last_var));
  return append(monitor, to, from, map->data, 0, 0);
}

pbe_status pbe_clauses_append_after(pbe_monitor *monitor, pbe_clauses *to, const pbe_clauses *from,
                                    pbe_lit last_shared) {
  pbe_lit first = 0;
  PBE_TRY(pbe_new_variables(monitor, &to->last_var, from->last_var - last_shared, &first));
  return append(monitor, to, from, NULL, last_shared, first - 1 - last_shared);
}
