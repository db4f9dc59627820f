#!/usr/bin/env bash
# bench --proofs, with a script in the checker's place.
# shellcheck source=tests/bench/common.sh
. "$PBENC_SOURCE_DIR/tests/bench/common.sh"

# checker COMMANDS: its arguments are the parser, the formula and the proof.
checker() {
  printf '#!/bin/sh\n%s\n' "$1" >checker
  chmod +x checker
}
proving() { run "$1" pbenc bench --proofs --checker ./checker --out out "${@:2}"; }
proofs_to_do() { err_has "proofs to write and check: $1\$"; }

# edit KEY FILTER: changes a stored file of the first problem.
edit() {
  local file
  file=out/runs/$(jq -r ".problems[0] | $1" out/experiment.json).json
  jq "$2" "$file" >edited
  mv edited "$file"
}

proving 1 sat.opb
err_has "'./checker' is not found.*cargo install veripb"
[[ ! -e out ]] || fail "bench began without a checker"
checker 'echo s VERIFIED SATISFIABLE'
proving 2 --encode-only sat.opb

# The ordinary runs are reused as they are, and only the built-in solver's answers get a proof.
echo nonsense >bad.opb
others=(--policies default --command 'other=exit 10 # {file}' --seeds 2 sat.opb bad.opb)
run 0 pbenc bench --out out "${others[@]}"
out_lacks Proofs
before=$(column out status wall_seconds)
proving 0 "${others[@]}"
to_do 0
proofs_to_do 2
err_has 'so other has none'
out_has '^Proofs of the solved runs, with 120 s to write each and 600 s to check it'
equal "$(column out status wall_seconds)" "$before"
equal "$(fields out/proofs.csv contender solved written accepted accepted_percent)" default:2:2:2:100.0
has out/results.csv ',accepted,input,[0-9.]+,[0-9.]+,[1-9][0-9]*,$'
equal "$(grep -c accepted out/results.csv)" 2
equal "$(find out "$TMPDIR" -name '*.pbp')" ''
proving 0 "${others[@]}"
proofs_to_do 0
proving 0 "${others[@]}" --check-time-limit 7
proofs_to_do 2

mkdir setup
printf '[experiment]\nfiles = ../sat.opb\nproofs = on\nchecker = ../checker\ncheck_time_limit = 9\n' \
  >setup/proofs.ini
run 0 pbenc bench setup/proofs.ini --out out
out_has ' 9 s to check it'
equal "$(column out proof)" accepted

# A rejection is loud and keeps its files, but the run stays solved.
# shellcheck disable=SC2016
checker 'test -s "$2" && test -s "$3" && echo "Error: bad step" >&2; exit 1'
printf 'file,bound\nmin.opb,7\n' >bounded.csv
proving 1 bounded.csv --encoders adder --seeds 2
equal "$(head -n 1 "$OUT")" 'REJECTED PROOFS'
out_has 'exits with 1: Error: bad step; repeat with: sh out/rejected/[0-9a-f]+/repeat.sh'
err_has 'runs with a rejected proof: 2'
equal "$(column out status proof proof_about)" 'SAT:rejected:export SAT:rejected:export'
equal "$(fields out/proofs.csv solved accepted rejected)" 2:0:2
run 1 pbenc report out --json
equal "$(jq '.rejected_proofs | length' "$OUT")" 2
for kept in out/rejected/*; do
  run 1 sh "$kept/repeat.sh"
  err_has 'bad step'
  same_files "$kept/proof.pbp" "$kept/again.pbp"
done
no_scratch_left

# judged FILE CONCLUSION OUTCOME: the checker exits with 0, whatever it concludes.
judged() {
  checker "echo 's VERIFIED $2'"
  proving "$([[ $3 == accepted ]] && echo 0 || echo 1)" "$1"
  equal "$(column out proof)" "$3"
}
printf 'max: 3 ~x1 + 2 x2 + 5 ;\nx1 + x2 >= 1 ;\n' >constant.opb
judged sat.opb 'NO CONCLUSION' rejected
judged unsat.opb SATISFIABLE rejected
out_has 'verified SATISFIABLE, but the answer UNSAT needs UNSATISFIABLE'
judged min.opb SATISFIABLE rejected
judged min.opb 'BOUNDS 6 <= obj <= 7' rejected
judged min.opb 'BOUNDS 7 <= obj <= 7' accepted
judged max.opb 'BOUNDS 9 <= obj <= 9' rejected
judged max.opb 'BOUNDS -9 <= obj <= -9' accepted
judged constant.opb 'BOUNDS -10 <= obj <= -10' rejected
judged constant.opb 'BOUNDS -2 <= obj <= -2' accepted

# A stored proof does not vouch for another answer.
edit '.runs[0]' '.cost = "9"'
run 0 pbenc report out
err_has 'Proofs missing.*: 1'
proving 1 constant.opb
out_has 'OPTIMUM 10 with a proof, and OPTIMUM 9 without'

# A checker that gives no verdict neither accepts nor rejects.
checker 'echo s VERIFIED SATISFIABLE; kill -SEGV $$'
proving 0 sat.opb
equal "$(column out proof)" check_crash
out_has 'the checker failed: Segmentation fault'
checker 'echo s VERIFIED SATISFIABLE; setsid sleep 600 & echo $! >waiting; wait'
proving 0 sat.opb --check-time-limit 1
equal "$(fields out/proofs.csv written accepted check_timeout median_check_seconds)" 1:0:1:
is_gone "$(cat waiting)"

for signal in KILL TERM; do
  rm waiting
  pbenc bench --proofs --checker ./checker --out out sat.opb >/dev/null 2>&1 &
  bench=$!
  wait_until test -s waiting
  kill -"$signal" "$bench"
  wait "$bench" 2>/dev/null && fail "a stopped bench succeeded"
  wait_until is_gone "$(cat waiting)"
  wait_until no_scratch_left
  run 0 pbenc report out
  equal "$(column out status proof)" SAT:missing
done

# The stored run is made to claim an answer, which the encoder then keeps from being proved.
unruly=(unsat.opb --time-limit 1 --policy paper --encoders 'unruly,unruly+unruly.habit=die'
  --plugin "$PBENC_BINARY_DIR/tests/cli/unruly.so")
proving 0 "${unruly[@]}"
proofs_to_do 0
edit '.runs[0]' '.status = "UNSAT"'
edit '.runs[1]' '.status = "UNSAT"'
proving 0 "${unruly[@]}"
equal "$(fields out/proofs.csv solved written timeout unprovable)" '1:0:1:0 1:0:0:1'
out_has 'habit=die +Killed'

# The medians, on made-up times: the ratios are 1, 3 and that of a proof that came too late.
checker 'echo s VERIFIED SATISFIABLE'
proving 0 sat.opb --seeds 3
edit '.runs[0]' '.wall_seconds = 0.05'
edit '.proofs[0]' '.seconds = 0.05 | .check_seconds = 10'
edit '.repeats[0][0]' '.wall_seconds = 4'
edit '.proofs[1]' '.seconds = 12 | .check_seconds = 20'
edit '.repeats[1][0]' '.wall_seconds = 0.05'
edit '.proofs[2]' '{format, answer, proof: "timeout"}'
run 0 pbenc report out
equal "$(fields out/proofs.csv solved written timeout accepted_percent median_time_ratio \
  median_check_seconds)" 3:2:1:66.6:3.00:15.00
equal "$(fields out/proofs.csv long_runs median_long_time_ratio)" 1:3.00
