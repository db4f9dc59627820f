# shellcheck shell=bash
# tools/run and tools/test, with stand-ins for the package managers and CMake.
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

# A PATH that has no checker, whatever this machine has.
mkdir basics
for program in bash env cat dirname readlink nproc mkdir chmod; do
  ln -s "$(command -v "$program")" basics/
done
bare=$PWD/bin:$PWD/basics
stand_in bin/ctest 'echo testing >&2; exit 8'
run 8 env PATH="$bare" "$PBENC_SOURCE_DIR/tools/test"
equal "$(grep -Eo 'VERIPB IS MISSING|^testing' "$ERR" | xargs)" \
  'VERIPB IS MISSING testing VERIPB IS MISSING'

# CI builds the checker once, with the first Rust that is new enough.
mkdir -p home/.cargo/bin
stand_in bin/rustc 'echo rustc 1.63.0'
stand_in bin/cargo 'exit 1'
stand_in home/.cargo/bin/rustc 'echo rustc 1.84.0'
stand_in home/.cargo/bin/cargo 'echo "$*" >>installs; mkdir -p checker/bin
  echo "echo veripb 3.0.2" >checker/bin/veripb; chmod +x checker/bin/veripb'
# shellcheck disable=SC2016
for _ in 1 2; do
  run 0 env PATH="$bare" HOME="$PWD/home" bash -ec \
    '. "$0"; provide_veripb "$PWD/checker"; veripb' "$PBENC_SOURCE_DIR/tools/setup.sh"
  out_has '^veripb 3.0.2$'
done
equal "$(cat installs)" "install veripb --version 3.0.2 --locked --force --root $PWD/checker"

stand_in bin/veripb true
run 8 env PATH="$bare" "$PBENC_SOURCE_DIR/tools/test"
err_lacks VERIPB

touch broken
run 1 "$PBENC_SOURCE_DIR/tools/run" solve - </dev/null
err_has chatter
is_empty "$OUT"
