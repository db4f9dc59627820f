#!/usr/bin/env bash
# bench --proofs with the real checker, on each kind of answer and of input.
# shellcheck source=tests/bench/common.sh
. "$PBENC_SOURCE_DIR/tests/bench/common.sh"
need_veripb
need gzip

# accepted ABOUT FILE...
accepted() {
  run 0 pbenc bench --proofs --out out "${@:2}"
  run 0 pbenc report out --json
  equal "$(jq -r '[.results[] | .proof + ":" + .proof_about] | unique[]' "$OUT")" "accepted:$1"
}

printf 'min: +1 x1 ;\n' | cat - unsat.opb >infeasible.opb
printf 'p cnf 1 2\n1 0\n-1 0\n' >dimacs.opb
need_three_of_seven >cores.wcnf
gzip -k cores.wcnf min.opb
accepted input sat.opb unsat.opb min.opb max.opb infeasible.opb dimacs.opb cores.wcnf ./*.gz

printf 'max: 3 ~x1 + 2 x2 + 5 ;\nx1 + x2 >= 1 ;\n' >constant.opb
printf 'min: 3 x1 + 2 x2 - 5 ;\nx1 + x2 >= 1 ;\n' >negative.opb
printf 'h 1 2 0\n1.125 -1 0\n10.5 2 0\n0.5 -2 0\n' >fraction.wcnf
printf 'min: x1 + x2 ;\nmax: 2 x1 + 10 x2 ;\nx1 + x2 >= 1 ;\n' >two.opb
printf 'max: x1 + x2 + 4 ;\nmin: 2 x1 + 10 ~x3 - 1 ;\nx1 + x2 + x3 <= 2 ;\n' >other.opb
printf 'p wcnf 2 3 9\n9 1 2 0\n3 -1 0\n4 -2 0\n' | gzip >old.wcnf.gz
accepted export constant.opb negative.opb fraction.wcnf two.opb other.opb old.wcnf.gz
accepted export --pairs min.opb.gz max.opb

# The checker gets a proof without its steps.
cat >careless <<'END'
#!/bin/sh
sed -i -E '/^(pseudo-Boolean|f|output|conclusion|end) /!d' "$3"
exec veripb "$@"
END
chmod +x careless
run 1 pbenc bench --proofs --checker ./careless --out out cores.wcnf.gz
out_has 'the checker exits with 1: Error: '
same_files cores.wcnf out/rejected/*/input.wcnf
