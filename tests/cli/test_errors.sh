#!/usr/bin/env bash
# Each fault gives one message with its place and cause, and no result.
# shellcheck source=tests/cli/common.sh
. "$PBENC_SOURCE_DIR/tests/cli/common.sh"

printf '+1 x1 >= 1 ;\n+2 x1 +3 x2 >= ;\n' >syntax.opb
printf '[rule mine]\nuse = gte\npcik = first\n' >typo.ini
printf '* #variable= 1 #constraint= 5\n+1 x1 >= 1 ;\n' >counts.opb
weighted 30 3 >large.opb

for command in encode solve; do
  run 1 pbenc "$command" syntax.opb
  one_message '^syntax\.opb:2:[0-9]+: '
  run 1 pbenc "$command" missing.opb
  one_message '^missing\.opb: .*No such file'
  run 1 pbenc "$command" .
  one_message '^\.: .*directory'
  run 1 pbenc "$command" large.opb --policy typo.ini
  one_message '^typo\.ini:3:.*pcik.*pick'
  run 1 env PBENC_POLICY=typo.ini pbenc "$command" large.opb
  one_message '^typo\.ini:3:'
  run 1 pbenc "$command" large.opb --encoder gtee
  one_message "gtee.*gte"
  run 1 pbenc "$command" large.opb --plugin "$PBENC_BINARY_DIR/tests/solvers/ipasir.so"
  one_message 'ipasir\.so: .*pbe_plugin'
  run 1 pbenc "$command" counts.opb --strict
  one_message '^counts\.opb:'
  run 1 pbenc "$command" large.opb --encoder gte,bdd --max-clauses 50
  is_empty "$OUT"
  for part in '^large\.opb:1:' gte bdd max-clauses; do
    err_has "$part"
  done
done

run 10 env PBENC_POLICY=typo.ini pbenc solve counts.opb --policy paper
err_has '^counts\.opb:.*warning'
run 1 pbenc solve large.opb --solver ./missing.so
one_message '^\./missing\.so: .*IPASIR'
run 1 pbenc solve large.opb --portfolio default,typo.ini
one_message '^typo\.ini:3:'

# A model that a faulty encoder lets through is never printed.
echo '+3 x1 +5 x2 +7 x3 +11 x4 +13 x5 = 17 ;' >none.opb
run 1 pbenc solve none.opb --plugin "$UNRULY" --encoder unruly --set unruly.habit=skip
is_empty "$OUT"
err_has 'none\.opb:1'
