/* The name of each fault, and a hint on its usual cause. */
#include "check/verdict.h"

#include "cli/memory.h"

#include <stdarg.h>

static const struct {
  const char *name;
  const char *hint;
} faults[] = {
    [FAULT_NONE] = {"none", ""},
    [FAULT_ALLOWS_VIOLATION] = {"allows-violation",
                                "a clause is missing, a bound is too high, or a number overflows"},
    [FAULT_LOSES_SOLUTION] = {"loses-solution",
                              "a clause is too strong, a bound is too low, or a number overflows"},
    [FAULT_WEAK] = {"weaker-than-declared",
                    "declare a lower strength, or add the clauses that would propagate"},
    [FAULT_ESTIMATE] = {"wrong-estimate", "a clause that holds PBE_TRUE is dropped and does not "
                                          "count; an estimate that cannot be exact should decline"},
    [FAULT_UNREPEATABLE] = {"not-deterministic", "look for static variables, random numbers, "
                                                 "unset memory and orders that follow addresses"},
    [FAULT_THREADS] = {"not-thread-safe", "keep it in local variables or in memory from pbe_alloc, "
                                          "or take PBE_CAN_THREAD out of `abilities`"},
    [FAULT_CONTRACT] = {"broken-contract", "a stray variable is one that is neither in the "
                                           "constraint's terms nor from pbe_fresh"},
    [FAULT_CRASH] = {"crash",
                     "pbe_alloc gives NULL after a stop; to debug, run the `encode` command under "
                     "gdb, or the replay with `set follow-fork-mode child`"},
    [FAULT_HANG] = {"hang", "a loop that can run long must call pbe_work and end when it is false"},
    [FAULT_IGNORES_STOP] = {"ignores-stop", "each long loop must end when pbe_stopped is true, or "
                                            "if it adds no clauses when pbe_work is false"},
    [FAULT_LEAK] = {"leak", "free it before every return, or take memory from pbe_alloc, which the "
                            "host frees; no call follows the last `tighten`"},
    [FAULT_DOES_NOT_FOLLOW] = {"does-not-follow",
                               "the clause or claim is too strong, or a meaning is not the one "
                               "that the clauses give its variable"},
    [FAULT_MISUSE] = {"misused-meanings", "an expression comes from a pbe_expr function in the "
                                          "same attempt, and a divisor is positive"},
    [FAULT_LISTENING] = {"changed-by-listening",
                         "no clause or fresh variable may depend on pbe_listening, or on the "
                         "number of an expression"},
    [FAULT_UNTESTED] = {"untested", "only an encoder that encodes something can pass"},
};

const char *fault_name(check_fault fault) { return faults[fault].name; }

const char *fault_hint(check_fault fault) { return faults[fault].hint; }

FILE *verdict_stream(verdict *v, check_fault fault) {
  v->fault = fault;
  v->explanation[sizeof v->explanation - 1] = '\0';
  return cli_checked(fmemopen(v->explanation, sizeof v->explanation - 1, "w"));
}

void verdict_set(verdict *v, check_fault fault, const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  v->fault = fault;
  vsnprintf(v->explanation, sizeof v->explanation, format, arguments);
  va_end(arguments);
}
