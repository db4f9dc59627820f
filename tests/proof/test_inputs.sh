#!/usr/bin/env bash
# A proof is about the input where VeriPB reads that as pbenc does, and else about the export.
# shellcheck source=tests/support/cli.sh
. "$PBENC_SOURCE_DIR/tests/support/cli.sh"
need_veripb

# as_it_stands CODE VERDICT FILE [LINE...]
as_it_stands() {
  (($# == 3)) || printf '%s\n' "${@:4}" >"$3"
  run "$1" pbenc solve "$3" --proof p.pbp
  err_lacks note
  run 0 veripb "$3" p.pbp
  out_has "^s VERIFIED $2\$"
  run 0 pbenc encode "$3" --proof p.pbp -o out
  run 0 veripb "$3" p.pbp
}

# exported CODE VERDICT FILE [LINE...], with the export that the note names.
exported() {
  (($# == 3)) || printf '%s\n' "${@:4}" >"$3"
  run "$1" pbenc solve "$3" --proof p.pbp "${bound[@]}"
  err_has 'note: the proof is about the export, as '
  has p.pbp '^% .*about the export'
  bash -c "$(sed -n 's/.*write that with: //p' "$ERR") -o export.opb"
  run 0 veripb export.opb p.pbp
  out_has "^s VERIFIED $2\$"
  run 0 pbenc encode "$3" --proof p.pbp -o out "${bound[@]}"
  run 0 veripb export.opb p.pbp
}
bound=()

as_it_stands 30 'BOUNDS -53 <= obj <= -53' "$EXAMPLES/knapsack.opb"
as_it_stands 10 SATISFIABLE empty.opb '* nothing'
as_it_stands 20 UNSATISFIABLE named.opb '+2 left +3 right +4 ~top = 1 ;'
as_it_stands 20 'BOUNDS INF <= obj <= INF' none.opb 'min: +1 x1 ;' '+1 x1 +1 x2 >= 3 ;'
as_it_stands 30 'BOUNDS 3 <= obj <= 3' large.opb 'min: +1 x1 +2 x2 +4 x3 ;' \
  '+100000000000000000000001 x1 +100000000000000000000003 x2 +100000000000000000000007 x3 >= 200000000000000000000004 ;'
as_it_stands 20 UNSATISFIABLE clauses.cnf 'p cnf 2 4' '1 2 0' '-1 2 0' '1 -2 0' '-1 -2 0'
cp clauses.cnf clauses.dimacs
run 20 pbenc solve clauses.dimacs --proof p.pbp
err_has 'check the proof with: veripb --cnf$'
run 0 veripb --cnf clauses.dimacs p.pbp
need_three_of_seven >three.wcnf
as_it_stands 30 'BOUNDS 3 <= obj <= 3' three.wcnf
as_it_stands 30 'BOUNDS 7 <= obj <= 7' soft.wcnf 'h 1 2 0' 'h 3 0' '4 -1 -3 0' '5 -2 -3 0' '3 -3 0' '1 1 -1 0'

exported 30 'BOUNDS 4 <= obj <= 4' old.wcnf 'p wcnf 2 3 10' '10 1 2 0' '4 -1 0' '5 -2 0'
exported 30 'BOUNDS 2 <= obj <= 2' soft.wbo 'soft: 9 ;' '[2] +2 x1 +3 x2 >= 4 ;' '[3] +1 x1 +1 x2 = 1 ;'
exported 30 'BOUNDS 3 <= obj <= 3' products.opb 'min: +1 x1 +2 x2 +5 x1 x3 +4 x4 ;' '+2 x1 x2 +1 x4 >= 1 ;'
exported 20 UNSATISFIABLE unequal.opb '+1 x1 +1 x2 != 1 ;' '+1 x1 -1 x2 != 0 ;'
exported 20 UNSATISFIABLE short.opb '+2 a +3 b = 1 ;'
gzip -c "$EXAMPLES/knapsack.opb" >packed.opb.gz
exported 30 'BOUNDS -53 <= obj <= -53' packed.opb.gz
bound=(--bound 54)
exported 20 UNSATISFIABLE "$EXAMPLES/knapsack.opb"
