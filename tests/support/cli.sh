# shellcheck shell=bash
# Helpers for command-line tests. A test begins with
#
#   # shellcheck source=tests/support/cli.sh
#   . "$PBENC_SOURCE_DIR/tests/support/cli.sh"
#
# and then runs in an empty scratch folder, which is removed at its end, with the built `pbenc`
# first on the PATH. The first expectation that is not met ends it.
set -euo pipefail

export PATH="$PBENC_BINARY_DIR:$PATH"
export EXAMPLES="$PBENC_SOURCE_DIR/docs/examples"
export LC_ALL=C
unset PBENC_POLICY PBENC_PLUGIN_PATH

SCRATCH=$(mktemp -d)
trap 'rm -rf "$SCRATCH"' EXIT
mkdir "$SCRATCH/work"
cd "$SCRATCH/work"

# What the last `run` printed.
OUT="$SCRATCH/stdout"
ERR="$SCRATCH/stderr"
touch "$OUT" "$ERR"

fail() {
  echo "${BASH_SOURCE[-1]}:${BASH_LINENO[-2]}: $*"
  tail -n 30 "$OUT" "$ERR" | cut -c 1-300
  exit 1
} >&2

skip() {
  echo "skipped: $*"
  exit 77
}

# need PROGRAM...: skips the test where one is missing.
need() {
  local program
  for program in "$@"; do
    command -v "$program" >/dev/null || skip "$program is not installed"
  done
}

# Skips the test where the proof checker is missing, or fails it under PBENC_NEED_VERIPB=1.
need_veripb() {
  command -v veripb >/dev/null && return
  [[ ${PBENC_NEED_VERIPB:-} != 1 ]] || fail "veripb is not installed, and PBENC_NEED_VERIPB is 1"
  skip "NO PROOF WAS CHECKED, as veripb is not installed; get it with: cargo install veripb"
}

# Sanitizers need far more address space than any cap on memory allows.
sanitized() { [[ -n ${PBENC_SANITIZE:-} ]]; }

# run CODE COMMAND...: the command must exit with CODE.
run() {
  local expected=$1 code=0
  shift
  "$@" >"$OUT" 2>"$ERR" || code=$?
  [[ $code == "$expected" ]] || fail "exit code $code, not $expected, from: $*"
}

# These take an extended regular expression, which some line must match, or none.
has() { grep -Eq -- "$2" "$1" || fail "no line of ${1##*/} matches: $2"; }
lacks() { ! grep -Eq -- "$2" "$1" || fail "a line of ${1##*/} matches: $2"; }
out_has() { has "$OUT" "$1"; }
err_has() { has "$ERR" "$1"; }
out_lacks() { lacks "$OUT" "$1"; }
err_lacks() { lacks "$ERR" "$1"; }

is_empty() { [[ ! -s $1 ]] || fail "${1##*/} is not empty"; }
same_files() { cmp -- "$1" "$2" || fail "$1 and $2 differ"; }
equal() { [[ $1 == "$2" ]] || fail "'$1' is not '$2'"; }

# A WCNF whose optimum is 3. It has no constraint for an encoder, but its cores need counters.
need_three_of_seven() {
  local a b
  for a in {1..7}; do
    for b in $(seq $((a + 1)) 7); do echo "h $(echo {1..7} | tr -d "$a$b") 0"; done
  done
  printf '1 -%d 0\n' {1..7}
}

# wait_until COMMAND...: for up to 60 seconds.
wait_until() {
  local deadline=$((SECONDS + 60))
  until "$@"; do
    ((SECONDS < deadline)) || fail "waited in vain for: $*"
    sleep 0.02
  done
}
