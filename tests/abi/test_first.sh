#!/usr/bin/env bash
# A plugin built against the first ABI header still works in full.
# shellcheck source=tests/support/cli.sh
. "$PBENC_SOURCE_DIR/tests/support/cli.sh"

plugin=$PBENC_BINARY_DIR/tests/abi/first.so

run 0 pbenc check "$plugin"
equal "$(grep -Ec '^  [a-z]+ +passed' "$OUT")" 12
out_has '^  pb: declared gac, found gac$'
out_has '^  pb, wider=delegate: declared none'

run 0 pbenc plugins --plugin "$plugin"
for text in 'a unary running sum' 'the first ABI' 'order=off' 'width=20' 'wider=decline'; do
  out_has "$text"
done

printf 'min: -3 x1 -4 x2 -5 x3 ;\n+2 x1 +3 x2 +4 x3 +2 x4 <= 6 ;\n' >small.opb
run 30 pbenc solve small.opb --plugin "$plugin" --encoder first
out_has '^o -8$'
