#!/usr/bin/env bash
# The steps of docs/tutorial.md work, and the page shows the code that is tested.
# shellcheck source=tests/support/cli.sh
. "$PBENC_SOURCE_DIR/tests/support/cli.sh"

page=$PBENC_SOURCE_DIR/docs/tutorial.md
quoted() { awk -v fence='```'"$1" '/^```/ { inside = $0 == fence; next } inside' "$page"; }
quoted c | grep -v '^$' >shown.c
sed -n '/^#include/,$p' "$EXAMPLES/classes/classes.c" | grep -v '^$' >real.c
same_files shown.c real.c
quoted ini >classes.ini
same_files classes.ini "$EXAMPLES/classes/classes.ini"

run 0 pbenc new classes
sed 's/room < 0/room <= 0/' "$EXAMPLES/classes/classes.c" >classes/classes.c
run 0 cmake -S classes -B classes/build -DCMAKE_PREFIX_PATH="$PBENC_BINARY_DIR" \
  -DCMAKE_C_FLAGS="${PBENC_SANITIZE:+-fsanitize=$PBENC_SANITIZE}"
run 0 cmake --build classes/build
export PBENC_PLUGIN_PATH=$PWD/classes/build

run 1 pbenc check classes
sed -n '/^Finding/,/^  replay/p' "$OUT" >finding
sed -n '/^Finding/,/^  replay/p' "$page" >shown
same_files finding shown

cp "$EXAMPLES/classes/classes.c" classes/classes.c
run 0 cmake --build classes/build --clean-first
run 0 pbenc check classes --replay check-classes-models.opb
run 0 pbenc check classes
out_has '^  pb: declared gac, found gac$'

run 0 pbenc show '2a + 2b + 2c + 5d + 5e <= 8' --encoder classes
out_has ': d \+ e >= 2$'
run 0 pbenc generate pedigree --size 100 --answer unsat -o small.opb
run 20 pbenc solve small.opb --encoder classes --proof small.pbp
if command -v veripb >/dev/null; then
  run 0 veripb small.opb small.pbp
fi

run 0 pbenc generate pedigree --size 300 -o sat.opb
run 0 pbenc generate pedigree --size 300 --answer unsat -o unsat.opb
run 0 pbenc explain sat.opb --policy classes.ini
out_has 'few-weights'
out_has 'classes'
run 0 pbenc bench --encoders classes,gte,adder --policies classes.ini --time-limit 10 --out race \
  sat.opb unsat.opb
equal "$(grep -c classes race/results.csv)" 4
has race/report.html classes
equal "$(grep -c ,undecided, race/pairs.csv)" 6
run 0 pbenc bench --encoders classes,gte,adder --set presolve.all=off --time-limit 10 --out plain \
  sat.opb unsat.opb
has plain/contenders.csv '^classes,classes,pb,default,none,'
err_lacks 'had no part|never used'
