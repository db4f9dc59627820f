#!/usr/bin/env bash
# Stored results: none is lost, and none is reused once it is stale.
# shellcheck source=tests/bench/common.sh
. "$PBENC_SOURCE_DIR/tests/bench/common.sh"

# It answers at once, but for unsat.opb only when the file "go" exists.
cat >gate <<'END'
#!/bin/sh
echo "$1" >>calls
[ "$1" = unsat.opb ] || exit 10
[ -e go ] && exit 20
setsid sleep 600 &
echo $! >waiting
wait
END
chmod +x gate
command=(pbenc bench --encoders gte --command 'gate=./gate {file}' --out out sat.opb unsat.opb)

for signal in KILL TERM; do
  rm -rf out calls go waiting
  "${command[@]}" >/dev/null 2>&1 &
  bench=$!
  wait_until test -s waiting
  run 1 "${command[@]}"
  err_has 'another .pbenc bench. is at work'
  kill -"$signal" "$bench"
  wait "$bench" 2>/dev/null && fail "a stopped bench succeeded"
  wait_until is_gone "$(cat waiting)"
  wait_until no_scratch_left

  run 0 pbenc report out
  err_has 'not complete'
  equal "$(column out status)" "SAT SAT UNSAT missing"
  head -n 4 out/results.csv >before
  touch go
  run 0 "${command[@]}"
  to_do 1
  equal "$(xargs <calls)" "sat.opb unsat.opb unsat.opb"
  same_files before <(head -n 4 out/results.csv)
  equal "$(column out status)" "SAT SAT UNSAT UNSAT"
done

echo '# another version' >>gate
run 0 "${command[@]}"
to_do 2

# A damaged result is run again.
truncate -s 20 "out/runs/$(jq -r '.problems[0].runs[0]' out/experiment.json).json"
run 0 "${command[@]}"
to_do 1

printf '[rule all]\nuse = bdd\n' >mine.ini
cp "$PBENC_BINARY_DIR/tests/cli/unruly.so" .
again() {
  run 0 pbenc bench --policy mine.ini --out out "${@:2}" sat.opb
  to_do "$1"
}
again 1 --encoders gte
again 0 --encoders gte --jobs 2
again 1 --encoders gte,adder
again 1 --encoders gte,adder,unruly --plugin ./unruly.so --set unruly.habit=die
equal "$(column out status)" "SAT SAT crash"
echo rebuilt >>unruly.so
again 1 --encoders gte,adder,unruly --plugin ./unruly.so --set unruly.habit=die
again 1 --encoders gte --time-limit 59
again 1 --encoders gte --memory-limit 5000
again 1 --encoders gte --set gte.reduce=off
again 1 --encoders gte --max-clauses 1000
again 1 --encoders gte --solver-option phase=0
again 1 --encoders gte --encode-only
echo 'pick = smallest' >>mine.ini
again 1 --encoders gte
touch -d 2001-01-01 sat.opb
again 0 --encoders gte

# The same size and time, another content.
sed -i 's/= 10/= 11/' sat.opb
touch -d 2001-01-01 sat.opb
again 1 --encoders gte
equal "$(column out status)" UNSAT

# Another build of the library.
mkdir rebuilt
cp "$PBENC_BINARY_DIR/libpbenc.so.1" rebuilt/
ln -s "$PBENC_BINARY_DIR/plugins" "$PBENC_BINARY_DIR/policies" rebuilt/
LD_LIBRARY_PATH=$PWD/rebuilt again 0 --encoders gte
echo rebuilt >>rebuilt/libpbenc.so.1
LD_LIBRARY_PATH=$PWD/rebuilt again 1 --encoders gte

# A change in mid-experiment stops it, so that no result gets the wrong key.
run 1 pbenc bench --out moving --policies mine.ini sat.opb unsat.opb \
  --command 'editor=echo "; edited" >>mine.ini; exit 20 # {file}'
err_has 'has changed during the experiment'
