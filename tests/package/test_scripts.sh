# shellcheck shell=bash
# tools/run, with stand-ins for the package manager and CMake.
# shellcheck source=tests/support/cli.sh
. "$PBENC_SOURCE_DIR/tests/support/cli.sh"
need flock

# stand_in PATH COMMANDS
stand_in() {
  printf '#!/bin/sh\n%s\n' "$2" >"$1"
  chmod +x "$1"
}

mkdir bin built
stand_in bin/dpkg-query 'case $* in *libinih-dev) exit 1 ;; *libgmp-dev) echo not-installed ;;
  *) echo installed ;; esac'
stand_in bin/apt-get 'cat >/dev/null; echo "apt-get $*"'
stand_in bin/sudo 'exec "$@"'
stand_in bin/cmake 'cat >/dev/null; echo chatter; test ! -e broken'
stand_in built/pbenc 'cat; echo "$*"; exit 10'
export PATH=$PWD/bin:$PATH PBENC_BUILD=$PWD/built

# Only the program reads standard input and writes to standard output.
run 10 "$PBENC_SOURCE_DIR/tools/run" solve - <<<input
equal "$(cat "$OUT")" $'input\nsolve -'
err_has '^Installing Debian packages: .*apt-get install libinih-dev libgmp-dev$'
err_has '^apt-get install .* libinih-dev libgmp-dev$'
err_lacks chatter

stand_in bin/dpkg-query 'echo installed'
run 10 "$PBENC_SOURCE_DIR/tools/run" solve - </dev/null
is_empty "$ERR"

touch broken
run 1 "$PBENC_SOURCE_DIR/tools/run" solve - </dev/null
err_has chatter
is_empty "$OUT"
