#!/usr/bin/env bash
# Every shipped plugin passes `pbenc check`, and each ability that it claims is really tested.
# shellcheck source=tests/support/cli.sh
. "$PBENC_SOURCE_DIR/tests/support/cli.sh"

for plugin in "$PBENC_BINARY_DIR"/plugins/*.so; do
  run 0 pbenc check "$plugin"
  out_has '^  large +passed'
  out_has '^  meanings +passed'
  out_lacks '^  (options|ranges|conditions|groups|tightening|estimate) +untested'
done
