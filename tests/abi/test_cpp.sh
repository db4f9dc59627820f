#!/usr/bin/env bash
# A plugin in C++ passes the check and solves a problem.
# shellcheck source=tests/support/cli.sh
. "$PBENC_SOURCE_DIR/tests/support/cli.sh"

plugin=$PBENC_BINARY_DIR/tests/abi/subsets.so
[[ -f $plugin ]] || skip "there is no C++ compiler"

run 0 pbenc check "$plugin"
out_has '^  pb: declared gac, found gac$'
out_has '^  large +passed'

printf 'min: -3 x1 -4 x2 -5 x3 ;\n+2 x1 +3 x2 +4 x3 +2 x4 <= 6 ;\n' >small.opb
run 30 pbenc solve small.opb --plugin "$plugin" --encoder subsets
out_has '^o -8$'
