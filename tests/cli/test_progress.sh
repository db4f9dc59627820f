#!/usr/bin/env bash
# The progress bar shows on a terminal alone, even while an encoder is silent, and leaves no trace.
# shellcheck source=tests/cli/common.sh
. "$PBENC_SOURCE_DIR/tests/cli/common.sh"
need script

cp "$UNRULY" "$KNAPSACK" .
stuck='knapsack.opb --plugin ./unruly.so --encoder unruly --time-limit 2'
read -ra words <<<"$stuck"
pbenc encode "${words[@]}" -o out.cnf >/dev/null 2>plain.txt &
script -qec "pbenc solve $stuck --portfolio paper" /dev/null </dev/null >solve.txt &
run 1 script -qec "pbenc encode $stuck -o out.cnf" /dev/null </dev/null
wait

out_has 'encoding \[ +\] 0/2, [0-9] s so far'
out_has $'\r\e\\[Kpbenc: the time limit'
has solve.txt 'solving \[#* *\] at most [0-9] s left'
has solve.txt $'\r\e\\[Ks UNKNOWN'
lacks plain.txt encoding
