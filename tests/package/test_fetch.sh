# shellcheck shell=bash
# Another project fetches pbenc from a git repository and builds it as a part of itself.
# shellcheck source=tests/package/common.sh
. "$PBENC_SOURCE_DIR/tests/package/common.sh"
need git readelf

mkdir repository
cp -r "$PBENC_SOURCE_DIR"/{CMakeLists.txt,LICENSE,conf,framework,plugins,solvers,tools} repository
export GIT_CONFIG_GLOBAL=/dev/null
unset GIT_DIR GIT_WORK_TREE GIT_INDEX_FILE
run 0 git -C repository init --initial-branch main
run 0 git -C repository add .
run 0 git -C repository -c user.name=test -c user.email=test@example.invalid commit -m copy

build "$CLIENT" client -DREPOSITORY="file://$PWD/repository" -DCMAKE_BUILD_TYPE=Debug
clients_work client client/_deps/pbenc-build
