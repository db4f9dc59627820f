/* The forms are those of VeriPB 3.0.2: one constraint on each line, linear, with >=, <= or =. Its
 * WCNF has no `p` line. It stops without a word at a line that is not UTF-8. */
#include "read/veripb_syntax.h"

#include "io/input.h"

#include <inttypes.h>
#include <stdio.h>
#include <string.h>

static const char DIGITS[] = "0123456789";

/* Each of these passes what it accepts, and the blanks after it. */

static bool pass(const char **at, size_t size) {
  *at += size;
  *at += strspn(*at, " \t");
  return size > 0;
}

static bool word(const char **at, const char *text) {
  return strncmp(*at, text, strlen(text)) == 0 && pass(at, strlen(text));
}

static bool integer(const char **at) {
  const size_t sign = **at == '+' || **at == '-';
  return pbe_is_digit((*at)[sign]) && pass(at, sign + strspn(*at + sign, DIGITS));
}

static size_t name_size(const char *at) {
  size_t size = 0;
  while (pbe_is_letter(at[size]) || (at[size] != '\0' && strchr("0123456789_[]{}", at[size]))) {
    size++;
  }
  return size;
}

/* To pbenc, x07 and X7 are x7. */
static bool literal(const char **at) {
  const char *name = *at + (**at == '~');
  const size_t size = name_size(name);
  const bool numbered = size > 1 && (*name | 0x20) == 'x' && strspn(name + 1, DIGITS) == size - 1;
  const bool plain = !numbered || (*name == 'x' && (name[1] != '0' || size == 2));
  return size > 1 && pbe_is_letter(*name) && plain && strchr(" \t;<=>", name[size]) != NULL &&
         pass(at, (size_t)(name - *at) + size);
}

static bool terms(const char **at) {
  while (integer(at)) {
    if (!literal(at)) {
      return false;
    }
  }
  return true;
}

static bool is_opb(pbe_veripb_syntax *s, const char *at) {
  if (word(&at, "min:") || word(&at, "max:")) {
    return ++s->objectives == 1 && terms(&at) && word(&at, ";") && *at == '\0';
  }
  const bool labelled = *at == '@' && pass(&at, 1 + name_size(at + 1));
  s->constraints[PBE_FORMAT_OPB]++;
  return terms(&at) && (word(&at, ">=") || (!labelled && (word(&at, "<=") || word(&at, "=")))) &&
         integer(&at) && word(&at, ";") && *at == '\0';
}

/* Literals up to `last`, each clause ended by 0. Gives their number, or -1. */
static int64_t count_literals(const char *at, int64_t last, uint64_t *clauses) {
  int64_t count = 0;
  while (*at != '\0') {
    const char *number = at + (*at == '-');
    const size_t size = strspn(number, DIGITS);
    if (size == 0 || (*number == '0' && (size > 1 || number > at)) ||
        strchr(" \t", number[size]) == NULL || strtoll(number, NULL, 10) > last) {
      return -1;
    }
    *clauses += *number == '0';
    count += *number != '0';
    integer(&at);
  }
  return count;
}

/* A soft clause that costs nothing, or is empty, would get other variables in the two programs. */
static bool is_wcnf(pbe_veripb_syntax *s, const char *at) {
  const bool hard = word(&at, "h");
  uint64_t ends = 0;
  const bool weighed = hard || (*at >= '1' && *at <= '9' && integer(&at));
  s->constraints[PBE_FORMAT_WCNF]++;
  return weighed && count_literals(at, INT32_MAX, &ends) >= !hard && ends == 1;
}

static bool is_cnf(pbe_veripb_syntax *s, const char *at) {
  if (s->variables > 0) {
    return count_literals(at, s->variables - 1, &s->constraints[PBE_FORMAT_CNF]) >= 0;
  }
  if (!word(&at, "p cnf") || !pbe_is_digit(*at)) {
    return false;
  }
  s->variables = strtoll(at, NULL, 10) % INT32_MAX + 1;
  return integer(&at) && pbe_is_digit(*at) && integer(&at) && *at == '\0';
}

/* The second byte has a narrower range after some first ones. */
static bool is_utf8(const uint8_t *at) {
  while (*at != 0) {
    const uint8_t first = *at++;
    if (first >= 0x80 && (first < 0xc2 || first > 0xf4 || (first == 0xe0 && *at < 0xa0) ||
                          (first == 0xed && *at > 0x9f) || (first == 0xf0 && *at < 0x90) ||
                          (first == 0xf4 && *at > 0x8f))) {
      return false;
    }
    for (int more = (first >= 0xc0) + (first >= 0xe0) + (first >= 0xf0); more > 0; more--) {
      if ((*at++ & 0xc0) != 0x80) {
        return false;
      }
    }
  }
  return true;
}

static void take_line(pbe_veripb_syntax *s) {
  static const struct {
    pbe_format format;
    char comment;
    bool (*accepts)(pbe_veripb_syntax *s, const char *line);
  } formats[] = {{PBE_FORMAT_OPB, '*', is_opb},
                 {PBE_FORMAT_WCNF, 'c', is_wcnf},
                 {PBE_FORMAT_CNF, 'c', is_cnf}};
  const size_t size = s->line.size - (s->line.size > 0 && s->line.data[s->line.size - 1] == '\r');
  s->line.data[size] = '\0';
  s->line.size = 0;
  s->lines++;
  const char *at = s->line.data;
  const bool is_text = strcspn(at, "\r") == size && is_utf8((const uint8_t *)at);
  pass(&at, 0);
  for (size_t i = 0; i < sizeof formats / sizeof *formats; i++) {
    uint64_t *refused = &s->first_refused[formats[i].format];
    const bool idle = *at == formats[i].comment ||
                      (*at == '\0' && (formats[i].format != PBE_FORMAT_CNF || s->variables > 0));
    if (*refused == 0 && !(is_text && (idle || formats[i].accepts(s, at)))) {
      *refused = s->lines;
    }
  }
}

void pbe_veripb_scan(void *self, const char *bytes, size_t size) {
  pbe_veripb_syntax *s = self;
  for (const char *end = bytes + size; bytes < end && !s->out_of_memory;) {
    const char *line_end = memchr(bytes, '\n', (size_t)(end - bytes));
    const size_t length = (size_t)((line_end != NULL ? line_end : end) - bytes);
    s->out_of_memory = !PBE_RESERVE(s->line, s->line.size + length + 1);
    if (!s->out_of_memory) {
      memcpy(s->line.data + s->line.size, bytes, length);
      s->line.size += length;
      if (line_end != NULL) {
        take_line(s);
      }
    }
    bytes += length + (line_end != NULL);
  }
}

pbe_status pbe_veripb_judge(pbe_veripb_syntax *s, pbe_problem *problem, bool compressed) {
  pbe_veripb_scan(s, "\n", s->line.size > 0);

  const pbe_format format = problem->info.format;
  char *text = problem->obstacle;
  const size_t size = sizeof problem->obstacle;
  *text = '\0';
  if (format == PBE_FORMAT_WBO || format > PBE_FORMAT_CNF) {
    snprintf(text, size, "VeriPB does not read %s", format == PBE_FORMAT_WBO ? "WBO" : "KNF");
  } else if (s->first_refused[format] != 0) {
    snprintf(text, size, "VeriPB does not read line %" PRIu64 " as pbenc does",
             s->first_refused[format]);
  } else if (s->constraints[format] != problem->rows.size || problem->products.size > 0 ||
             (format == PBE_FORMAT_CNF && s->variables == 0)) {
    snprintf(text, size, "VeriPB reads other constraints in it than pbenc does");
  } else if (compressed) {
    snprintf(text, size, "VeriPB does not read compressed files");
  }
  return s->out_of_memory ? pbe_no_memory(problem->monitor) : PBE_OK;
}
