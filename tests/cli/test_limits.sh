#!/usr/bin/env bash
# Inputs past a limit end quickly and clearly, under caps on memory and time.
# shellcheck source=tests/cli/common.sh
. "$PBENC_SOURCE_DIR/tests/cli/common.sh"

sanitized && skip 'sanitizers do not run under a cap on memory'

# capped MEGABYTES COMMAND...
capped() (
  ulimit -v $(($1 * 1024)) -t 20
  exec "${@:2}"
)

{
  printf '+'
  head -c 10000000 /dev/zero | tr '\0' 7
  echo ' x1 +1 x2 >= 1 ;'
} >digits.opb
run 1 capped 500 pbenc encode digits.opb
one_message '^digits\.opb:1:.*digits'

# tools/benchmark runs these under the default budgets, which takes seconds.
weighted 400 15 >wide.opb
for encoder in gte bdd swc; do
  run 1 capped 300 pbenc encode wide.opb --encoder "$encoder" --max-clauses 1000000 \
    --set budget.max_work=20000000
  is_empty "$OUT"
  err_has '^wide\.opb:1:'
  err_has "$encoder"
done

gzip -c wide.opb >wide.gz
head -c 2000 wide.gz >cut.gz
run 1 capped 500 pbenc solve cut.gz
one_message '^cut\.gz:'

echo '+2 x1 +3 x7 +4 x2000000000 = 6 ;' >sparse.opb
run 10 capped 300 pbenc solve sparse.opb
out_has '^v x1 -x7 x2000000000$'

# Work that is quadratic in the constraints would pass the cap many times over.
awk 'BEGIN { for (i = 1; i < 600000; i += 3) print "+1 x" i " +1 x" i + 1 " +1 x" i + 2 " <= 1 ;" }' >many.opb
run 0 capped 500 pbenc encode many.opb -o /dev/null

# Memory runs out in the solver, and with less of it earlier.
weighted 500 2 >large.opb
for megabytes in 1 8 60; do
  for way in --policy=paper --portfolio=paper,paper; do
    run 0 pbenc solve large.opb --encoder swc "$way" --memory-limit "$megabytes"
    equal "$(cat "$OUT")" 's UNKNOWN'
    err_has 'out of memory'
  done
done
run 0 capped 120 pbenc solve large.opb --encoder swc --policy paper
err_has 'out of memory'
run 1 pbenc encode large.opb --encoder swc --policy paper --memory-limit 2 -o out.cnf
one_message 'out of memory.*--memory-limit'
[[ ! -e out.cnf ]] || fail 'a failed run left its output'
