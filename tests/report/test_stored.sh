#!/usr/bin/env bash
# The report's arithmetic and files, on format-1/: a made-up experiment whose round numbers can be
# checked by hand. Its limit is 10 s. gte solves three problems in 1 s each; adder solves those in
# 4 s and three more in 2 s; neither solves the seventh. tests/release has a folder of real runs.
# shellcheck source=tests/bench/common.sh
. "$PBENC_SOURCE_DIR/tests/bench/common.sh"
cp -r "$PBENC_SOURCE_DIR/tests/report/format-1" stored

# PAR-2: (3 + 4 * 20) / 7, (12 + 6 + 20) / 7 and (3 + 6 + 20) / 7.
run 0 pbenc report stored
out_has '^  contender +solved +SAT +UNSAT +timeout +crash +PAR-2$'
out_has '^  gte +3 +3 +0 +4 +0 +11.86$'
out_has '^  adder +6 +3 +3 +0 +1 +5.43$'
out_has '^  virtual best +6 +3 +3 +- +- +4.14$'
out_has 'west/odd.opb +adder +Aborted'
has stored/families.csv '^west,unknown,1,0,0,0,,$'
has stored/families.csv '^all,UNSAT,3,0,3,3,,$'
has stored/sizes.csv '^gte,7,100,1000,0.500,20.0,6,$'
has stored/characteristics.csv '^north,2,3.0,2.0,35.0,100.0,50.0,400.0,30.5,{8}$'
has stored/results.csv '^north/few.opb,north,-7,gte,SAT,SAT,,yes,10,100,0.5000,0.5000,1.0000,1.0000,20.0,node,,,0,{13}$'
has stored/tables.tex '^adder & 6 & 3 & 3 & 0 & 1 & 5.43 \\\\$'
equal "$(tr -cd '{' <stored/tables.tex | wc -c)" "$(tr -cd '}' <stored/tables.tex | wc -c)"
has stored/tables.md '^\| adder \| 6 \| 3 \|'
equal "$(xargs <stored/plots/cactus-time.dat)" \
  "x y1 y2 y3 1 1 2 1 2 1 2 1 3 1 2 1 4 nan 4 2 5 nan 4 2 6 nan 4 2"
equal "$(sed -n '2p;3p;8p' stored/plots/scatter-time-1.dat | xargs)" "4 1 nan nan 2 nan 10 nan 10 nan nan 10"

# adder wins three problems by 18 s and loses three by 3 s. The ranks are 2, 2, 2, 5, 5, 5, and
# those of its losses sum to 6. Of the 64 subsets, 11 sum to at most that, so p is 2 * 11 / 64.
has stored/pairs.csv '^gte,adder,undecided,3,3,1,,0,0.344,'
has stored/ranking.csv '^1,adder,6,,5.43,'
has stored/problems.csv '^west/odd.opb,west,,unknown,none,,timeout,0,20.0000,[0-9]+,,,crash,0,20.0000,'

# That was without gnuplot.
err_has 'gnuplot is missing'
has stored/report.html 'gnuplot is missing'
has stored/report.html '<td>virtual best</td>'

use_gnuplot
run 0 pbenc report stored --json --baseline gte
err_lacks gnuplot
equal "$(jq -c '[.solved[1].solved, .solved[2].par2, .results[0].bound, .faults, .experiment.format]' "$OUT")" \
  '[6,4.14,"-7",[],1]'
equal "$(cd stored/plots && echo ./*.svg)" \
  "./cactus-clauses.svg ./cactus-time.svg ./cactus-variables.svg ./scatter-clauses-2.svg ./scatter-time-2.svg"
[[ ! -e stored/plots/scatter-time-1.dat ]] || fail "a plot of the earlier report was left"
has stored/plots/cactus-time.svg '>virtual best<'
equal "$(grep -c '<svg' stored/report.html)" 5
lacks stored/report.html "<script |<link|src=|href=.[^#]"
equal "$(grep -o " id=.[^'\"]*" stored/report.html | sort | uniq -d)" ""

run 2 pbenc report stored --baseline bdd
run 1 pbenc report absent
err_has '^absent/experiment.json: cannot be opened'
sed -i 's/"format": 1/"format": 2/' stored/experiment.json
run 1 pbenc report stored
err_has 'newer pbenc'
run 1 pbenc bench --out stored sat.opb
err_has 'newer pbenc'
echo '{"format": 1, "problems": [3]}' >stored/experiment.json
run 1 pbenc report stored
err_has 'describes no experiment'
echo '{"format": ' >stored/experiment.json
run 1 pbenc report stored
err_has '^stored/experiment.json:[0-9]+:[0-9]+: '
