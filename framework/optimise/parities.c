/* The equality a + b + 3c + 2d = 3 makes a + b + c odd. In a sum of such *parities*, a variable
 * that occurs twice drops out. For example, each edge of a graph is in the equalities of two
 * vertices, so the sum over all vertices has no edges left. A SAT solver needs exponential time to
 * see that, and the linear relaxation never does.
 *
 * Gauss-Jordan elimination finds such sums. It eliminates the cost's variables last, so the last
 * rows are about the cost alone. A row that is odd in the cost's literals is a core, and is added
 * as a clause. A short row is added whole. */
#include "optimise/parities.h"

#include "optimise/parities_proof.h"

enum { MAX_WORK = 100000000, MAX_WORDS = 1 << 22, SHORT_ROW = 5 };

typedef struct matrix {
  pbe_optimiser *o;
  uint32_t *column_of; /* by variable: 1 + its column, or 0 */
  pbe_lits lits;       /* by column; for the cost's variables, the literal that costs */
  size_t first_cost;   /* the first such column */
  size_t rows;
  size_t words; /* of a row: a bit for each column, and one more that is set if the sum is odd */
  uint64_t *bits;
  pbe_lits clause;

  /* For a proof. */
  pbe_indexes items;   /* by row at the start */
  size_t origin_words; /* after each row's own: a bit for each of those that it is the sum of */
  pbe_id sides[2];     /* of that sum for the row at hand, or 0 */
} matrix;

static uint64_t *row_at(const matrix *m, size_t row) {
  return m->bits + row * (m->words + m->origin_words);
}
static bool has(const uint64_t *row, size_t column) { return row[column / 64] >> column % 64 & 1; }
static void toggle(uint64_t *row, size_t column) { row[column / 64] ^= UINT64_C(1) << column % 64; }

static const pbe_linear *equality_at(const matrix *m, size_t item) {
  const pbe_linear *linear = &m->o->t->store.items.data[item].linear;
  return linear->condition == PBE_TRUE && linear->count >= 2 && linear->lower == linear->upper &&
                 !(m->o->t->store.items.data[item].marks & PBE_MARK_FIXED)
             ? linear
             : NULL;
}

static void add_column(matrix *m, pbe_lit lit) {
  m->lits.data[m->lits.size++] = lit;
  m->column_of[pbe_var(lit)] = (uint32_t)m->lits.size;
}

static void number_columns(matrix *m) {
  const pbe_linear *cost = &m->o->cost.linear;
  const uint32_t absent = UINT32_MAX; /* these two for the cost's variables meanwhile */
  const uint32_t present = absent - 1;
  for (size_t i = 0; i < cost->count; i++) {
    m->column_of[pbe_var(cost->terms[i].lit)] = absent;
  }
  for (size_t item = 0; item < m->o->search->items; item++) {
    const pbe_linear *linear = equality_at(m, item);
    m->rows += linear != NULL;
    for (size_t i = 0; linear != NULL && i < linear->count; i++) {
      const pbe_lit var = pbe_var(linear->terms[i].lit);
      if (linear->terms[i].weight % 2 == 1 && m->column_of[var] == 0) {
        add_column(m, var);
      } else if (linear->terms[i].weight % 2 == 1 && m->column_of[var] == absent) {
        m->column_of[var] = present;
      }
    }
  }
  m->first_cost = m->lits.size;
  for (size_t i = 0; i < cost->count; i++) {
    if (m->column_of[pbe_var(cost->terms[i].lit)] == present) {
      add_column(m, cost->terms[i].lit);
    }
  }
  m->words = m->lits.size / 64 + 1;
}

static void fill(matrix *m) {
  uint64_t *row = m->bits;
  for (size_t item = 0; item < m->o->search->items; item++) {
    const pbe_linear *linear = equality_at(m, item);
    if (linear == NULL) {
      continue;
    }
    bool odd = linear->upper % 2 != 0;
    for (size_t i = 0; i < linear->count; i++) {
      if (linear->terms[i].weight % 2 == 1) {
        const size_t column = m->column_of[pbe_var(linear->terms[i].lit)] - 1;
        toggle(row, column);
        odd ^= linear->terms[i].lit != m->lits.data[column];
      }
    }
    if (odd) {
      toggle(row, m->lits.size);
    }
    if (m->origin_words > 0) {
      toggle(row + m->words, m->items.size);
      m->items.data[m->items.size++] = (uint32_t)item;
    }
    row += m->words + m->origin_words;
  }
}

/* Each row's first column leaves all other rows. Every row is implied, wherever this stops. */
static void eliminate(const matrix *m) {
  int64_t work = 0;
  for (size_t i = 0; i < m->rows && work < MAX_WORK; i++) {
    const uint64_t *pivot = row_at(m, i);
    size_t first = 0;
    while (first + 1 < m->words && pivot[first] == 0) {
      first++;
    }
    const size_t column =
        pivot[first] == 0 ? SIZE_MAX : 64 * first + (size_t)__builtin_ctzll(pivot[first]);
    for (size_t k = 0; k < m->rows && column < m->lits.size; k++, work += 4) {
      uint64_t *row = row_at(m, k);
      if (k != i && has(row, column)) {
        for (size_t word = first; word < m->words + m->origin_words; word++) {
          row[word] ^= pivot[word];
        }
        work += (int64_t)(m->words - first);
      }
    }
  }
  m->o->search->effort += work;
}

static pbe_status add_clause(matrix *m, const uint64_t *row, const pbe_lit *lits, size_t count) {
  pbe_translation *t = m->o->t;
  if (t->out.proof != NULL) {
    if (m->sides[0] == 0) {
      pbe_prove_equality(&t->store, m->items.data, m->items.size, row + m->words, m->sides);
    }
    pbe_prove_parity_clause(t->out.proof, m->sides, lits, count);
  }
  return pbe_clauses_add(m->o->monitor, &t->out, lits, count, PBE_TRUE);
}

/* One clause for each assignment of the wrong parity. */
static pbe_status add_whole(matrix *m, const uint64_t *row, bool odd) {
  const size_t count = m->clause.size;
  for (uint32_t values = 0; values < 1U << count; values++) {
    pbe_lit clause[SHORT_ROW];
    for (size_t i = 0; i < count; i++) {
      clause[i] = values >> i & 1 ? -m->clause.data[i] : m->clause.data[i];
    }
    if (__builtin_parity(values) != odd) {
      PBE_TRY(add_clause(m, row, clause, count));
    }
  }
  return PBE_OK;
}

static pbe_status add_row(matrix *m, const uint64_t *row) {
  bool cost_alone = true;
  m->clause.size = 0;
  for (size_t word = 0; word < m->words; word++) {
    for (uint64_t bits = row[word]; bits != 0; bits &= bits - 1) {
      const size_t column = 64 * word + (size_t)__builtin_ctzll(bits);
      if (column < m->lits.size) {
        m->clause.data[m->clause.size++] = m->lits.data[column];
        cost_alone &= column >= m->first_cost;
      }
    }
  }
  const bool odd = has(row, m->lits.size);
  if (m->clause.size <= SHORT_ROW) {
    return add_whole(m, row, odd);
  }
  return cost_alone && odd ? add_clause(m, row, m->clause.data, m->clause.size) : PBE_OK;
}

static pbe_status derive(matrix *m) {
  number_columns(m);
  if (m->rows < 2 || m->rows * m->words > MAX_WORDS) {
    return PBE_OK;
  }
  m->origin_words = m->o->t->out.proof == NULL ? 0 : m->rows / 64 + 1;
  if (m->rows * m->origin_words > MAX_WORDS) {
    pbe_warn(m->o->monitor, "parities are left out, as the proof cannot follow so many equalities");
    return PBE_OK;
  }
  uint64_t *bits = calloc(m->rows * (m->words + m->origin_words), sizeof *bits);
  if (bits == NULL || (m->origin_words > 0 && !PBE_RESERVE(m->items, m->rows))) {
    free(bits);
    return pbe_no_memory(m->o->monitor);
  }
  m->bits = bits;
  fill(m);
  eliminate(m);
  pbe_status status = PBE_OK;
  for (size_t i = 0; status == PBE_OK && i < m->rows; i++) {
    status = add_row(m, row_at(m, i));
    if (m->sides[0] != 0) {
      pbe_forget(m->o->t->out.proof, m->sides, 2);
      m->sides[0] = 0;
    }
  }
  free(bits);
  return status;
}

pbe_status pbe_derive_parities(pbe_optimiser *o) {
  const size_t vars = (size_t)o->search->last_var + 1;
  matrix m = {.o = o, .column_of = calloc(vars, sizeof *m.column_of)};
  const pbe_status status =
      m.column_of != NULL && PBE_RESERVE(m.lits, vars) && PBE_RESERVE(m.clause, vars)
          ? derive(&m)
          : pbe_no_memory(o->monitor);
  free(m.column_of);
  PBE_VEC_FREE(m.lits);
  PBE_VEC_FREE(m.clause);
  PBE_VEC_FREE(m.items);
  return status;
}
