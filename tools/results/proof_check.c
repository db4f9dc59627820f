/* Stores and loads the check of one proof, as JSON. */
#include "results/proof_check.h"

#include "results/store.h"

#include <math.h>
#include <string.h>

const char *const proof_outcome_names[PROOF_OUTCOME_COUNT] = {
    NULL,           "missing",     "accepted", "rejected", "check_timeout",
    "check_memout", "check_crash", "timeout",  "memout",   "unprovable"};

proof_check proof_check_blank(proof_outcome outcome) {
  return (proof_check){outcome, .seconds = NAN, .bytes = NAN, .check_seconds = NAN};
}

static void set_seconds(json_t *object, const char *key, double seconds) {
  if (!isnan(seconds)) {
    json_object_set_new(object, key, json_real(round(seconds * 1e6) / 1e6));
  }
}

json_t *proof_check_to_json(const proof_check *check, const char *answer) {
  json_t *object =
      json_pack("{s:s,s:s}", "proof", proof_outcome_names[check->outcome], "answer", answer);
  store_set_text(object, "about", check->about);
  store_set_text(object, "message", check->message);
  set_seconds(object, "seconds", check->seconds);
  set_seconds(object, "check_seconds", check->check_seconds);
  if (!isnan(check->bytes)) {
    json_object_set_new(object, "bytes", json_integer((json_int_t)check->bytes));
  }
  return object;
}

proof_check proof_check_load(const char *path, const char *answer) {
  proof_check check = proof_check_blank(PROOF_MISSING);
  json_t *object = json_load_file(path, 0, NULL);
  const char *outcome = store_text(object, "proof"), *proved = store_text(object, "answer");
  const bool valid = outcome && proved && strcmp(proved, answer) == 0 &&
                     store_number(object, "format") == STORE_FORMAT;
  for (proof_outcome i = PROOF_ACCEPTED; valid && i < PROOF_OUTCOME_COUNT; i++) {
    if (strcmp(outcome, proof_outcome_names[i]) == 0) {
      check = (proof_check){i,
                            .about = store_text(object, "about"),
                            .message = store_text(object, "message"),
                            .seconds = store_number(object, "seconds"),
                            .bytes = store_number(object, "bytes"),
                            .check_seconds = store_number(object, "check_seconds")};
    }
  }
  json_decref(object);
  return check;
}
