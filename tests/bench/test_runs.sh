#!/usr/bin/env bash
# Contenders, problems and what is recorded of each run.
# shellcheck source=tests/bench/common.sh
. "$PBENC_SOURCE_DIR/tests/bench/common.sh"

run 0 pbenc bench --encoders gte,adder --policies paper --time-limit 60 --jobs 2 --out a/b \
  sat.opb unsat.opb min.opb sat.opb
equal "$(column a/b contender status cost verified)" "gte:SAT::yes adder:SAT::yes paper:SAT::yes \
gte:UNSAT:: adder:UNSAT:: paper:UNSAT:: gte:OPTIMUM:7:yes adder:OPTIMUM:7:yes paper:OPTIMUM:7:yes"
out_has '^ +gte +3 +1 +1 +1 '
has a/b/report.html '<table>'
has a/b/results.csv '^sat.opb,work,,adder,SAT,,,yes,[0-9]+,[0-9]+(,[0-9]+\.[0-9]+){5},[^,]+,,,0,[12],[0-9]+,[01]\.[0-9]+,[0-9a-f]{16},{9}$'
equal "$(jq -r .version a/b/experiment.json)" "$(pbenc --version | cut -d' ' -f2)"
equal "$(jq -r .machine.host a/b/experiment.json)" "$(uname -n)"
jq -j '.contenders[2].policy_text' a/b/experiment.json >stored.ini
same_files stored.ini "$PBENC_SOURCE_DIR/conf/paper.ini"

# The example of the GTE paper has 13 variables and 18 clauses as published, and fewer reduced.
printf '+2 x1 +3 x2 +3 x3 +3 x4 <= 5 ;\n' >example.opb
run 0 pbenc bench --policy paper --encoders gte,gte+gte.reduce=on --encode-only --out sizes example.opb
has sizes/results.csv ',gte,encoded,,,,13,18,[0-9.]+,,'
has sizes/results.csv ',gte\+gte.reduce=on,encoded,,,,[0-9],[0-9],'
has sizes/characteristics.csv '^work,1,0.0,1.0,4.0,5.0,3.0,11.0,2.0,1,0.0,1.0,4.0,5.0,3.0,11.0,2.0$'

# A time-out keeps the sizes: 14 pigeons do not fit 13 holes, which takes a solver hours.
awk 'BEGIN {
  for (p = 0; p < 14; p++) { for (h = 1; h <= 13; h++) printf "+1 x%d ", p * 13 + h; print ">= 1 ;" }
  for (h = 1; h <= 13; h++) for (p = 0; p < 14; p++) for (q = 0; q < p; q++)
    printf "-1 x%d -1 x%d >= -1 ;\n", p * 13 + h, q * 13 + h
}' >pigeons.opb
run 0 pbenc bench --policies paper --time-limit 1.5 --out slow pigeons.opb
equal "$(column slow status variables clauses)" timeout:182:1197

# Failures are rows.
printf '+1 x1 >= ;\n' >broken.opb
run 0 pbenc bench --policy paper --encoders gte --max-clauses 3 --out failed broken.opb example.opb
equal "$(column failed status)" "error budget"
out_has 'broken.opb:1:'
run 1 pbenc bench --policy paper --plugin "$PBENC_BINARY_DIR/tests/cli/unruly.so" --out unruly \
  --encoders unruly+unruly.habit=die,unruly+unruly.habit=skip unsat.opb
equal "$(column unruly status)" "crash wrong"
out_lacks 'at work'

# Lists, with columns in any order and paths relative to the list; folders; families.
mkdir -p set/deep
cp sat.opb min.opb set/
gzip <unsat.opb >set/deep/unsat.opb.gz
printf '\xef\xbb\xbffamily\tnote\tanswer\tfile\tbound\r\none\tx\tSAT\tsat.opb\t-\r\n\r\n' >set/list.tsv
printf 'two\t\t7\tmin.opb\t6\r\ntwo\t\tsat\tmin.opb\t7\r\n' >>set/list.tsv
run 0 pbenc bench --out listed set/list.tsv
equal "$(column listed file family bound status)" \
  "set/sat.opb:one::SAT set/min.opb:two:6:UNSAT set/min.opb:two:7:SAT"
run 0 pbenc bench --out listed --families 't*' set/list.tsv
equal "$(column listed family)" "two two"
run 0 pbenc bench --out listed --skip-families two set/list.tsv
equal "$(column listed family)" one
run 2 pbenc bench --out listed --skip-families tow set/list.tsv
err_has "family 'tow'"
run 0 pbenc bench --out listed set
equal "$(column listed file family)" "set/deep/unsat.opb.gz:deep set/min.opb:set set/sat.opb:set"

run 0 pbenc bench --pairs --out pairs min.opb max.opb sat.opb
equal "$(column pairs file bound expected status)" "min.opb:7:SAT:SAT min.opb:6:UNSAT:UNSAT \
max.opb:9:SAT:SAT max.opb:10:UNSAT:UNSAT sat.opb:::SAT"
{ echo 'min: +1 x1 ;' && cat pigeons.opb; } >hard.opb
run 0 pbenc bench --pairs --optimum-time-limit 0.000001 --out pairs hard.opb sat.opb
err_has '^hard.opb: left out.*--optimum-time-limit'

# Mistakes show before anything runs or is written.
run 1 pbenc bench --encoders gte,gtx --out none sat.opb
err_has gtx
run 1 pbenc bench --out none sat.opb absent.opb
err_has '^absent.opb: cannot read'
run 2 pbenc bench --encoders gte,gte --out none sat.opb
err_has 'named twice'
run 1 pbenc bench --programs no-such-solver --out none sat.opb
run 2 pbenc bench --command 'x=true' --out none sat.opb
err_has 'without \{opb\}'
run 2 pbenc bench sat.opb
err_has "needs --out"
printf 'file\tbound\nsat.opb\t1.5\n' >bad.tsv
run 1 pbenc bench --out none bad.tsv
err_has "^bad.tsv:2: the bound '1.5'"
printf 'sat.opb\tSAT\n' >bad.tsv
run 1 pbenc bench --out none bad.tsv
err_has '^bad.tsv:1: '
[[ ! -e none ]] || fail "a refused experiment left a folder"
no_scratch_left || fail "scratch files were left"
