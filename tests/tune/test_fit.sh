#!/usr/bin/env bash
# tune, on the stored experiment that tests/report describes: gte is best with 2 distinct
# weights, and adder with 40.
# shellcheck source=tests/bench/common.sh
. "$PBENC_SOURCE_DIR/tests/bench/common.sh"
cp -r "$PBENC_SOURCE_DIR/tests/report/format-1" stored
edit() { jq "$1" "$PBENC_SOURCE_DIR/tests/report/format-1/experiment.json" >stored/experiment.json; }

run 0 pbenc tune stored -o tuned.ini
out_has 'tuned policy +held-out families +6 +4.14$'
out_has 'single best encoder +held-out families +6 +5.43$'
equal "$(grep -E '^(when|use)' tuned.ini | xargs)" \
  "when = kind == pb and distinct > 9 use = adder when = kind == pb use = gte use = bdd"
run 0 pbenc tune stored
same_files "$OUT" tuned.ini

echo "$(for i in {11..22}; do printf '+%d x%d ' "$i" "$i"; done) <= 100 ;" >many.opb
run 0 pbenc explain --policy tuned.ini --set presolve.all=off many.opb
out_has 'tuned-1'
run 10 pbenc solve --policy tuned.ini sat.opb

# Where each family wants another encoder, the held-out score must show that nothing carries over.
edit '.problems |= map(.family = if .survey == "50" then "few" else "many" end)'
run 0 pbenc tune stored -o tuned.ini
out_has 'tuned policy +held-out families +3 +13.14$'
out_has 'tuned policy +what it was fitted to +6 +4.14$'
out_has 'does not beat'

edit '.problems |= map(.family = "one")'
run 0 pbenc tune stored -o tuned.ini
out_has 'only one family'

edit '.contenders[1].settings.set = ["gte.reduce=off"]'
run 1 pbenc tune stored
err_has 'no two encoders'
edit '.problems[0].answer = "UNSAT"'
run 1 pbenc tune stored
err_has 'contradict'
