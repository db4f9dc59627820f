# shellcheck shell=bash
# What the tests of installing share.
# shellcheck source=tests/support/cli.sh
. "$PBENC_SOURCE_DIR/tests/support/cli.sh"
! sanitized || skip "outside programs are built without the sanitizers' run-time library"
unset LD_LIBRARY_PATH DESTDIR CMAKE_PREFIX_PATH PKG_CONFIG_PATH

export CLIENT=$PBENC_SOURCE_DIR/tests/package/client

# build SOURCE BUILD [CMAKE-ARGUMENT...]
build() {
  run 0 cmake -S "$1" -B "$2" "${@:3}"
  run 0 cmake --build "$2" --parallel "$(nproc)"
}

# compile PACKAGE ARGUMENT...; xargs undoes pkg-config's escaping of spaces.
compile() {
  pkg-config --cflags --libs "$1" >"$SCRATCH/flags"
  run 0 xargs --arg-file "$SCRATCH/flags" cc -Wall -Wextra -Werror "${@:2}"
}

# client_works PROGRAM HOME: the published GTE has 18 clauses for the client's constraint.
client_works() {
  run 0 "$1"
  out_has "^18 clauses, $(realpath "$2")/plugins/"
}

# clients_work BUILD HOME, for a build of $CLIENT.
clients_work() {
  client_works "$1/shared" "$2"
  client_works "$1/static" "$2"
  run 0 readelf -d "$1/static"
  out_lacks 'NEEDED.*pbenc'
  run 0 pbenc plugins --plugin "$1"
  out_has 'parts\.so'
}

# solves_with ENCODER [OPTION...]: a problem with one solution, and one with none.
solves_with() {
  printf '+3 x1 +5 x2 +7 x3 +11 x4 +13 x5 = %d;\n' 25 >one.opb
  printf '+3 x1 +5 x2 +7 x3 +11 x4 +13 x5 = %d;\n' 22 >none.opb
  run 10 pbenc solve --policy paper --encoder "$@" one.opb
  out_has '^v -x1 x2 x3 -x4 x5'
  run 20 pbenc solve --policy paper --encoder "$@" none.opb
}
