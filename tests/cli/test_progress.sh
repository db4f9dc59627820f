#!/usr/bin/env bash
# The progress bar shows on a terminal alone, and is gone at the end.
# shellcheck source=tests/cli/common.sh
. "$PBENC_SOURCE_DIR/tests/cli/common.sh"
need script

awk 'BEGIN { for (i = 0; i < 15; i++) printf "+3 a%d +5 b%d +7 c%d +%d d%d <= 60 ;\n", i, i, i, 46 + i, i }' >slow.opb
cp "$UNRULY" .
slow='pbenc encode slow.opb -o out.cnf --policy paper --plugin ./unruly.so --encoder unruly'
slow+=' --cardinality unruly --amo unruly --set unruly.habit=dawdle >/dev/null'

run 0 script -qec "$slow" /dev/null </dev/null
out_has 'encoding \[#+ +\] [0-9]+/[0-9]+, about [0-9]+ s left'
equal "$(tail -c 4 "$OUT")" $'\r\e[K'
run 0 bash -c "$slow"
is_empty "$ERR"
