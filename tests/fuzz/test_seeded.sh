#!/usr/bin/env bash
# A short run of each fuzz target from its seeds.
# shellcheck source=tests/support/cli.sh
. "$PBENC_SOURCE_DIR/tests/support/cli.sh"

sanitized && skip "the fuzz targets bring clang's own sanitizers"
for target in problem policy; do
  FUZZ_CORPUS=$target "$PBENC_SOURCE_DIR/tests/fuzz/run" "$PBENC_BINARY_DIR" "$target" \
    -seed=1 -runs=5000 -verbosity=0
done
