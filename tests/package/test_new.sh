# shellcheck shell=bash
# pbenc new, with the commands that it prints, against the build folder.
# shellcheck source=tests/package/common.sh
. "$PBENC_SOURCE_DIR/tests/package/common.sh"
need cc pkg-config

mkdir "it's here"
run 0 pbenc new "it's here/all/"
(($(wc -l <"it's here/all/all.c") < 70)) || fail "the plugin is too long"
sed -n 's/^  //p' "$OUT" | sed 's/FILE$/small.opb || test $? = 10/' >steps.sh
equal "$(wc -l <steps.sh)" 4
echo '+2 x1 +3 x2 +4 x3 +5 x4 >= 7;' >small.opb
run 0 bash -e steps.sh
out_has '^s SATISFIABLE'
err_lacks warning
solves_with all --plugin "it's here/all/build"

mkdir mine
PBENC_PLUGIN_PATH=mine/build run 0 pbenc new mine
PKG_CONFIG_PATH=$PBENC_BINARY_DIR/pkgconfig compile pbenc-plugin -shared -o mine.so mine/mine.c
solves_with mine --plugin mine.so

echo precious >mine/mine.c
run 1 pbenc new mine
err_has '^mine: already exists'
equal "$(cat mine/mine.c)" precious

run 1 pbenc new gte
err_has "'gte' is taken"
for name in 2x 'a b' 'a"b' . ''; do
  run 1 pbenc new "$name"
  err_has 'a name is a letter'
done
test ! -e gte
test ! -e 2x
run 1 pbenc new nowhere/mine
err_has '^nowhere/mine: cannot make the folder'
run 2 pbenc new
