#include "proof/proof.h"

#include "problem/model.h"

#include <errno.h>
#include <string.h>
#include <unistd.h>

/* In the text of a part, one of these bytes is followed by a literal or an id in binary. */
enum { LITERAL = 1, ID = 2 };

enum { BLOCK_SIZE = 1 << 18, NUMBER_SIZE = 48 };

pbe_proof *pbe_proof_create(pbe_monitor *monitor) {
  pbe_proof *proof = malloc(sizeof *proof);
  if (proof != NULL) {
    *proof = (pbe_proof){.monitor = monitor, .last_id = PBE_LOWER_PREMISE};
  }
  return proof;
}

void pbe_proof_destroy(pbe_proof *proof) {
  if (proof != NULL) {
    PBE_VEC_FREE(proof->text);
    PBE_VEC_FREE(proof->blockers);
    pbe_arena_free(&proof->arena);
    PBE_VEC_FREE(proof->sides);
    PBE_VEC_FREE(proof->units);
    PBE_VEC_FREE(proof->summands);
    PBE_VEC_FREE(proof->columns);
    PBE_VEC_FREE(proof->positions);
    free(proof);
  }
}

pbe_status pbe_proof_flush(pbe_proof *proof) {
  for (size_t done = 0; proof->status == PBE_OK && done < proof->text.size;) {
    const ssize_t written = write(proof->fd, proof->text.data + done, proof->text.size - done);
    if (written < 0 && errno != EINTR) {
      proof->status =
          PBE_FAIL(proof->monitor, PBE_ERROR_PROOF, "cannot write the proof: %s", strerror(errno));
    }
    done += written < 0 ? 0 : (size_t)written;
  }
  proof->text.size = 0;
  return proof->status;
}

pbe_lit pbe_proof_extension(pbe_proof *proof) {
  if (proof->extensions < PBE_TRUE - 1 - PBE_EXTENSION) {
    proof->extensions++;
  } else if (proof->status == PBE_OK) {
    proof->status = PBE_FAIL(proof->monitor, PBE_ERROR_LIMIT, "the proof has too many variables");
  }
  return PBE_EXTENSION + proof->extensions;
}

static inline void put(pbe_proof *proof, const void *bytes, size_t size) {
  if (pbe_proof_has(proof, PBE_RESERVE(proof->text, proof->text.size + size + 1))) {
    memcpy(proof->text.data + proof->text.size, bytes, size);
    proof->text.size += size;
  }
}

static void put_digits(pbe_proof *proof, const char *prefix, pbe_int128 number) {
  char text[NUMBER_SIZE];
  char *start = text + sizeof text;
  for (; number > UINT64_MAX; number /= 10) {
    *--start = (char)('0' + number % 10);
  }
  uint64_t rest = (uint64_t)number;
  do {
    *--start = (char)('0' + rest % 10);
    rest /= 10;
  } while (rest != 0);
  for (size_t i = strlen(prefix); i-- > 0;) {
    *--start = prefix[i];
  }
  put(proof, start, (size_t)(text + sizeof text - start));
}

static void flush_if_full(pbe_proof *proof) {
  if (proof->problem != NULL && proof->text.size >= BLOCK_SIZE) {
    (void)pbe_proof_flush(proof);
  }
}

void pbe_say(pbe_proof *proof, const char *text) { put(proof, text, strlen(text)); }

void pbe_say_number(pbe_proof *proof, pbe_int128 number) {
  put_digits(proof, number < 0 ? " -" : " ", pbe_abs(number));
}

void pbe_say_big(pbe_proof *proof, const mpz_t number) {
  char *text = malloc(mpz_sizeinbase(number, 10) + 2);
  if (pbe_proof_has(proof, text != NULL)) {
    pbe_say(proof, " ");
    pbe_say(proof, mpz_get_str(text, 10, number));
  }
  free(text);
}

/* The export has numbers for all variables, and the input itself may have other names. */
static void put_name(pbe_proof *proof, pbe_lit lit) {
  const pbe_problem *problem = proof->problem;
  const pbe_lit var = abs(lit);
  const size_t past = (size_t)var - (size_t)problem->var_count - 1;
  if (var > PBE_EXTENSION) {
    put_digits(proof, lit < 0 ? " ~_e" : " _e", var - PBE_EXTENSION);
  } else if (past < proof->blockers.size) {
    put_digits(proof, lit < 0 ? " _b" : " ~_b", proof->blockers.data[past]);
  } else if (problem->names != NULL && var <= problem->input_count &&
             pbe_problem_obstacle(problem) == NULL) {
    char name[PBE_NAME_BUFFER];
    pbe_say(proof, lit < 0 ? " ~" : " ");
    pbe_say(proof, pbe_problem_var_name(problem, var, name));
  } else {
    put_digits(proof, lit < 0 ? " ~x" : " x", pbe_dimacs_number(problem, var));
  }
}

void pbe_say_lit(pbe_proof *proof, pbe_lit lit) {
  if (proof->problem != NULL) {
    put_name(proof, lit);
    return;
  }
  char code[1 + sizeof lit] = {LITERAL};
  memcpy(code + 1, &lit, sizeof lit);
  put(proof, code, sizeof code);
}

void pbe_say_id(pbe_proof *proof, pbe_id id) {
  if (proof->problem != NULL) {
    put_digits(proof, " ", id);
    return;
  }
  char code[1 + sizeof id] = {ID};
  memcpy(code + 1, &id, sizeof id);
  put(proof, code, sizeof code);
}

void pbe_say_fact(pbe_proof *proof, pbe_fact fact) {
  for (size_t i = 0; i < fact.count; i++) {
    if (fact.terms[i].weight != 0) {
      pbe_say_number(proof, fact.terms[i].weight);
      pbe_say_lit(proof, fact.terms[i].lit);
    }
  }
  pbe_say(proof, " >=");
  pbe_say_number(proof, fact.degree);
}

void pbe_say_clause(pbe_proof *proof, const pbe_lit *lits, size_t count) {
  bool satisfied = false;
  for (size_t i = 0; i < count; i++) {
    satisfied |= lits[i] == PBE_TRUE;
    if (abs(lits[i]) != PBE_TRUE) {
      pbe_say(proof, " 1");
      pbe_say_lit(proof, lits[i]);
    }
  }
  pbe_say(proof, satisfied ? " >= 0" : " >= 1");
}

void pbe_say_witness(pbe_proof *proof, pbe_lit made_true) {
  pbe_say(proof, " :");
  pbe_say_lit(proof, abs(made_true));
  pbe_say(proof, made_true > 0 ? " 1" : " 0");
}

/* An addition takes the checker as long as both sides are, so they form a balanced tree. */
void pbe_say_sum(pbe_proof *proof, const pbe_summand *summands, size_t count) {
  if (count > 1) {
    pbe_say_sum(proof, summands, count - count / 2);
    pbe_say_sum(proof, summands + (count - count / 2), count / 2);
    pbe_say(proof, " +");
    return;
  }
  pbe_say_id(proof, summands->id);
  if (summands->times != 1) {
    pbe_say_number(proof, summands->times);
    pbe_say(proof, " *");
  }
}

pbe_id pbe_end_step(pbe_proof *proof) {
  pbe_say(proof, ";\n");
  flush_if_full(proof);
  return ++proof->last_id;
}

pbe_id pbe_prove_clause(pbe_proof *proof, const pbe_lit *lits, size_t count) {
  pbe_say(proof, "rup");
  pbe_say_clause(proof, lits, count);
  return pbe_end_step(proof);
}

pbe_id pbe_prove_implied(pbe_proof *proof, pbe_fact fact, pbe_id from) {
  pbe_say(proof, "ia");
  pbe_say_fact(proof, fact);
  pbe_say(proof, " :");
  pbe_say_id(proof, from);
  return pbe_end_step(proof);
}

pbe_id pbe_prove_sum(pbe_proof *proof, const pbe_summand *summands, size_t count) {
  pbe_say(proof, "pol");
  pbe_say_sum(proof, summands, count);
  return pbe_end_step(proof);
}

void pbe_forget(pbe_proof *proof, const pbe_id *ids, size_t count) {
  pbe_say(proof, count > 0 ? "del id" : "");
  for (size_t i = 0; i < count; i++) {
    pbe_say_id(proof, ids[i]);
  }
  pbe_say(proof, count > 0 ? ";\n" : "");
}

pbe_id pbe_begin_subproof(pbe_proof *proof) {
  pbe_say(proof, " : subproof\n");
  return ++proof->last_id;
}

pbe_id pbe_end_subproof(pbe_proof *proof, bool by_propagation) {
  pbe_say(proof, by_propagation ? "qed" : "qed : -1");
  return pbe_end_step(proof);
}

static bool extend_renaming(pbe_proof *to, const pbe_proof *part, const pbe_id premises[2],
                            pbe_renaming *renaming) {
  if (!PBE_RESERVE(renaming->ids, part->last_id) ||
      !PBE_RESERVE(renaming->extensions, (size_t)part->extensions)) {
    return false;
  }
  for (size_t i = 0; renaming->ids.size < part->last_id; i++) {
    renaming->ids.data[renaming->ids.size++] = i < 2 ? premises[i] : ++to->last_id;
  }
  while (renaming->extensions.size < (size_t)part->extensions) {
    renaming->extensions.data[renaming->extensions.size++] = pbe_proof_extension(to);
  }
  return true;
}

void pbe_proof_append(pbe_proof *to, const pbe_proof *part, const pbe_lit *map,
                      const pbe_id premises[2], pbe_renaming *renaming) {
  if (!pbe_proof_has(to, extend_renaming(to, part, premises, renaming))) {
    return;
  }
  const char *text = part->text.data;
  for (size_t at = 0; at < part->text.size && to->status == PBE_OK;) {
    if (text[at] == LITERAL) {
      pbe_lit lit;
      memcpy(&lit, text + at + 1, sizeof lit);
      const pbe_lit var = abs(lit);
      const pbe_lit renamed =
          var > PBE_EXTENSION ? renaming->extensions.data[var - PBE_EXTENSION - 1] : map[var];
      pbe_say_lit(to, lit < 0 ? -renamed : renamed);
      at += 1 + sizeof lit;
    } else if (text[at] == ID) {
      pbe_id id;
      memcpy(&id, text + at + 1, sizeof id);
      pbe_say_id(to, renaming->ids.data[id - 1]);
      at += 1 + sizeof id;
    } else {
      const size_t start = at;
      while (at < part->text.size && text[at] > ID) {
        at++;
      }
      put(to, text + start, at - start);
      flush_if_full(to);
    }
  }
}

pbe_proof *pbe_proof_copy(pbe_arena *arena, const pbe_proof *part) {
  const pbe_proof copy = {
      .status = part->status,
      .text = {pbe_arena_copy(arena, part->text.data, part->text.size), .size = part->text.size},
      .last_id = part->last_id,
      .extensions = part->extensions};
  return copy.text.data == NULL ? NULL : pbe_arena_copy(arena, &copy, sizeof copy);
}

pbe_id pbe_proof_continue(pbe_proof *part) {
  PBE_VEC_FREE(part->text);
  part->last_id += 2;
  return part->last_id - 1;
}

void pbe_renaming_free(pbe_renaming *renaming) {
  PBE_VEC_FREE(renaming->ids);
  PBE_VEC_FREE(renaming->extensions);
}
