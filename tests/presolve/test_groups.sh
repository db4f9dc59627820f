#!/usr/bin/env bash
# The search for groups keeps to its work, however many constraints meet one long source.
# shellcheck source=tests/support/cli.sh
. "$PBENC_SOURCE_DIR/tests/support/cli.sh"

awk 'BEGIN {
  for (i = 1; i <= 50000; i++) printf "+1 x%d ", i
  print "<= 1 ;"
  for (i = 1; i <= 2000; i++) printf "+2 x%d +3 x%d +4 a%d +5 b%d <= 7 ;\n", 2 * i - 1, 2 * i, i, i
  print "+1 p +1 q +1 r <= 1 ;\n+2 p +3 q +4 r +5 s +3 t <= 8 ;"
}' >long.opb

run 0 pbenc explain long.opb
walks=$(grep -c 'groups: exclusive' "$OUT")
((walks > 100 && walks < 1000)) || fail "the long source was walked $walks times"
grep -A 1 '^line 2003: ' "$OUT" | grep -q 'groups: exclusive' || fail 'a short source was passed over'
