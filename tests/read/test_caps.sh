#!/usr/bin/env bash
# The limits on input, met by the program under caps on memory and time.
# shellcheck source=tests/support/cli.sh
. "$PBENC_SOURCE_DIR/tests/support/cli.sh"

capped() (
  sanitized || ulimit -v 200000
  ulimit -t 60
  exec pbenc "$@"
)

echo '+1 x1 +1 x2 +1 x2000000000 >= 3 ;' >sparse.opb
run 10 capped solve sparse.opb
out_has '^v x1 x2 x2000000000$'

printf '* #variable= 2000000000 #constraint= 1\n+1 x1 >= 1 ;\n' >header.opb
run 1 capped solve header.opb
err_has '^header.opb:1:14: .*limit of 100000000 variables'

{
  head -c 10000000 /dev/zero | tr '\0' 7
  echo ' x1 >= 1 ;'
} >long.opb
run 1 capped solve long.opb
err_has '^long.opb:1:1: .*limit of 100000 digits'

# Joined streams: 1 GB of blanks in 1 MB.
head -c 1000000 /dev/zero | tr '\0' ' ' | gzip -9 >part.gz
for _ in {1..10}; do cat part.gz part.gz >twice.gz && mv twice.gz part.gz; done
run 1 capped solve - <part.gz
err_has '^<stdin>: the decompressed size passes the limit'

gzip <sparse.opb >whole.gz
head -c -3 whole.gz >cut.gz
run 1 capped encode cut.gz
err_has '^cut.gz: the gzip data is cut short'
is_empty "$OUT"
