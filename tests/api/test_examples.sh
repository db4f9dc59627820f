#!/usr/bin/env bash
# The manual's two programs do what they say.
# shellcheck source=tests/support/cli.sh
. "$PBENC_SOURCE_DIR/tests/support/cli.sh"

run 0 "$PBENC_BINARY_DIR/tests/example_encode_one"
cp "$OUT" clauses
for ((set = 0; set < 16; set++)); do
  weight=0
  {
    echo "p cnf 100 $(($(wc -l <clauses) + 4))"
    cat clauses
    for var in 1 2 3 4; do
      chosen=$((set >> (var - 1) & 1))
      weight=$((weight + chosen * (var == 1 ? 2 : 3)))
      echo "$((chosen ? var : -var)) 0"
    done
  } >fixed.cnf
  run $((weight <= 5 ? 10 : 20)) pbenc solve fixed.cnf
done

# Items 1 and 4, or 3 and 5, weigh 20 and are worth 39; no packing is worth more.
run 0 "$PBENC_BINARY_DIR/tests/example_incremental"
equal "$(tail -n 1 "$OUT")" "profit 39"
