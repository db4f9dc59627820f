#!/usr/bin/env bash
# What encode writes, and where.
# shellcheck source=tests/cli/common.sh
. "$PBENC_SOURCE_DIR/tests/cli/common.sh"

# The `p` line must give the clauses' number and no less than their largest variable.
well_formed() {
  awk '/^c/ { next }
       /^p cnf [0-9]+ [0-9]+$/ && !seen++ { variables = $3; left = $4; next }
       !seen || !/^(-?[1-9][0-9]* )*0$/ { bad = 1 }
       { left--; for (i = 1; i < NF; i++) if ($i > variables || -$i > variables) bad = 1 }
       END { exit bad || !seen || left != 0 }' "$1" || fail "$1 is not DIMACS"
}

echo '+2 x1 +3 x2 +3 x3 +3 x4 <= 5 ;' >paper.opb
run 0 pbenc encode paper.opb --policy paper --encoder gte
out_has '^p cnf 13 18$'
is_empty "$ERR"
well_formed "$OUT"

run 0 pbenc encode "$EXAMPLES/shifts.opb"
out_has '^c var 1 ann_early$'
equal "$(grep -c '^c var' "$OUT")" 9
well_formed "$OUT"

# The same bytes by every way; the second output is too large to wait in memory.
weighted 300 2 >large.opb
for input in paper.opb large.opb; do
  encode=(pbenc encode --policy paper --encoder swc)
  run 0 "${encode[@]}" "$input" -o file.cnf
  is_empty "$OUT"
  "${encode[@]}" - <"$input" | cat >piped.cnf
  same_files file.cnf piped.cnf
  : >appended.cnf
  "${encode[@]}" "$input" -o /dev/stdout >>appended.cnf
  same_files file.cnf appended.cnf
done
(($(wc -c <file.cnf) > 8000000)) || fail 'the large output is small'
run 1 env TMPDIR=missing bash -o pipefail -c 'pbenc encode large.opb --encoder swc --policy paper | cat'
one_message 'missing.*TMPDIR'

run 0 pbenc encode "$KNAPSACK" -o plain.cnf
one_message 'objective is left out'
pbenc encode "$KNAPSACK" -o quiet.cnf 2>&-
same_files plain.cnf quiet.cnf
for pair in 53:10 54:20; do
  run 0 pbenc encode "$KNAPSACK" --bound "${pair%:*}" -o bound.cnf
  is_empty "$ERR"
  well_formed bound.cnf
  run "${pair#*:}" pbenc solve bound.cnf
  run 0 pbenc encode "$KNAPSACK" --bound "${pair%:*}" --to opb -o bound.opb
  run "${pair#*:}" pbenc solve bound.opb --strict
  out_lacks '^o'
done

# The comment leads from the optimum of the WCNF to that of the input.
check_value() {
  run 0 pbenc encode "$1" -o out.WCNF
  is_empty "$ERR"
  run 30 pbenc solve out.WCNF
  local cost formula
  cost=$(awk '/^o/ { last = $2 } END { print last }' "$OUT")
  formula=$(sed -n 's/^c value of the input = //p' out.WCNF)
  equal "$((${formula/cost/$cost}))" "$2"
}
check_value "$KNAPSACK" 53
printf 'min: +4 x1 +7 ~x1 +2 x2 ;\n+1 x1 +1 x2 >= 2 ;\n' >offset.opb
check_value offset.opb 6
has out.WCNF '= cost$'
printf 'h 1 2 0\n5 0\n3 -1 0\n2 -2 0\n' >empty.wcnf
check_value empty.wcnf 7
lacks out.WCNF '^[0-9]+ 0$'

# Permissions and links stay, and the input is safe.
mkdir deep
echo old >deep/real.cnf
chmod 640 deep/real.cnf
ln -s real.cnf deep/link.cnf
ln -s deep/new.cnf dangling.cnf
run 0 pbenc encode paper.opb -o deep/link.cnf
run 0 pbenc encode paper.opb -o dangling.cnf
[[ -L deep/link.cnf && -L dangling.cnf ]] || fail 'a link was replaced'
same_files deep/real.cnf deep/new.cnf
equal "$(stat -c %a deep/real.cnf)" 640
equal "$(stat -c %a deep/new.cnf)" "$(stat -c %a paper.opb)"

cp paper.opb copy.opb
ln -s paper.opb alias.opb
for output in paper.opb ./alias.opb; do
  run 1 pbenc encode paper.opb -o "$output"
  one_message 'overwrite the input'
done
same_files paper.opb copy.opb
run 1 pbenc encode paper.opb -o nowhere/out.cnf
one_message '^nowhere/out\.cnf: cannot write: No such file'
run 1 pbenc encode paper.opb -o deep
one_message '^deep: cannot write: Is a directory'
