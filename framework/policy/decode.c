#include "policy/decode.h"

#include "io/input.h"
#include "util/vec.h"

typedef PBE_VEC(char) characters;

/* Makes up for the blanks and line ends that were skipped on the way to `place`. */
static bool pad(characters *text, uint64_t line, pbe_place place) {
  bool stored = true;
  for (; line < place.line && stored; line++) {
    stored = PBE_PUSH(*text, '\n');
  }
  for (uint64_t column = 1; column < place.column && stored; column++) {
    stored = PBE_PUSH(*text, ' ');
  }
  return stored;
}

static bool copy_line(characters *text, pbe_input *input) {
  const char *end = pbe_line_end(input, input->at);
  while (input->at < end) {
    const size_t blank = *input->at == '\t' ? 0 : pbe_blank_size(input->at);
    if (!PBE_PUSH(*text, blank > 0 ? (char)' ' : *input->at)) {
      return false;
    }
    input->at += blank > 0 ? blank : 1;
  }
  return true;
}

static pbe_status copy_lines(pbe_monitor *monitor, characters *text, pbe_input *input) {
  if (input->unpacker != NULL) {
    return PBE_FAIL(monitor, PBE_ERROR_POLICY, "%s: a policy is not read compressed; unpack it",
                    input->source->name);
  }
  do {
    const uint64_t line = input->line;
    PBE_TRY(pbe_input_skip_blanks(input));
    PBE_TRY(pbe_input_hold_line(input));
    if (!pad(text, line, pbe_input_place(input)) || !copy_line(text, input)) {
      return pbe_no_memory(monitor);
    }
  } while (input->at < input->end);
  return PBE_OK;
}

pbe_status pbe_policy_decode(pbe_monitor *monitor, pbe_arena *arena, const char *origin,
                             const char *bytes, size_t size, pbe_span *text) {
  pbe_source source;
  pbe_input input;
  characters plain = {0};
  pbe_source_wrap(&source, monitor, origin, bytes, size);
  pbe_status status = pbe_input_open(&input, &source, (pbe_tap){0});
  status = status == PBE_OK ? copy_lines(monitor, &plain, &input) : status;
  if (status == PBE_OK) {
    *text = (pbe_span){plain.size > 0 ? plain.data : "", plain.size, origin, 1, 1};
    text->text = pbe_span_copy(arena, *text);
    status = text->text == NULL ? pbe_no_memory(monitor) : PBE_OK;
  }
  pbe_input_close(&input);
  PBE_VEC_FREE(plain);
  return status == PBE_ERROR_INPUT ? (pbe_status)PBE_ERROR_POLICY : status;
}
