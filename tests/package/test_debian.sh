# shellcheck shell=bash
# The Debian package names what it needs, and its files work where they are unpacked.
# shellcheck source=tests/package/common.sh
. "$PBENC_SOURCE_DIR/tests/package/common.sh"
need cpack dpkg-deb dpkg-shlibdeps file

run 0 cpack --config "$PBENC_BINARY_DIR/CPackConfig.cmake" -B "$PWD"
run 0 dpkg-deb --field pbenc_*.deb Depends
for library in zlib1g libbz2 liblzma libzstd libgmp libinih libjansson 'libstdc\+\+'; do
  out_has "$library"
done
out_lacks pbenc
run 0 dpkg-deb --field pbenc_*.deb Recommends
out_has graphviz

run 0 dpkg-deb --extract pbenc_*.deb root
PATH=$PWD/root/usr/bin:$PATH
run 0 pbenc plugins
out_has "/root/usr/lib.*/pbenc/plugins/gte\.so"
solves_with gte
