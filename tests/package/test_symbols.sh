# shellcheck shell=bash
# The library exports its public functions and nothing else; a plugin, its descriptor.
# shellcheck source=tests/package/common.sh
. "$PBENC_SOURCE_DIR/tests/package/common.sh"
need nm readelf

exported() { nm --dynamic --defined-only --format=just-symbols "$1" | sort; }

exported "$PBENC_BINARY_DIR/libpbenc.so" >found
cat "$PBENC_SOURCE_DIR"/framework/include/pbenc/*.h | grep -v '^ *#' | tr '\n' ' ' |
  grep -Eo 'PBE_API [^(;]*\(' | grep -Eo 'pbe_[a-z0-9_]*\($' | tr -d '(' | sort >declared
has declared '^pbe_create$'
run 0 diff declared found

run 0 readelf -d "$PBENC_BINARY_DIR/libpbenc.so"
out_has 'SONAME.*\[libpbenc\.so\.1\]'

# In an archive the inner names can clash with a client's too. What C++ emits for templates and
# types is weak, and is merged instead.
nm --extern-only --defined-only "$PBENC_BINARY_DIR"/libpbenc{,_blocks}.a >inner
run 1 grep -Ev ' pbe_| [VW] (_Z|DW\.ref\.)|:$|^$' inner

for plugin in "$PBENC_BINARY_DIR"/plugins/*.so; do
  equal "$(exported "$plugin")" pbe_plugin
  run 0 nm --dynamic --undefined-only "$plugin"
  out_lacks pbe_
done
