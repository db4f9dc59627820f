# shellcheck shell=bash
# What tools/run, tools/test and .ci/run share. All of it writes to standard error alone.

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
build=${PBENC_BUILD:-$root/build}
jobs=$(nproc)
veripb_version=3.0.2

say() { echo "$*" >&2; }

# Installs the packages that building needs, and those named, unless they are there.
need_packages() {
  local wanted=(build-essential cmake ninja-build libinih-dev libcadical-dev libgmp-dev
    zlib1g-dev libbz2-dev liblzma-dev libzstd-dev libjansson-dev "$@")
  if ! command -v dpkg-query >/dev/null; then
    [[ -e $build ]] || say "This is not Debian, so please install the like of: ${wanted[*]}"
    return
  fi
  local package missing=() as_root=()
  for package in "${wanted[@]}"; do
    [[ $(dpkg-query -W -f '${db:Status-Status} ' "$package" 2>/dev/null) =~ (^| )installed ]] ||
      missing+=("$package")
  done
  ((${#missing[@]} > 0)) || return 0
  if ((EUID != 0)); then
    as_root=(sudo)
    if ! command -v sudo >/dev/null; then
      say "Packages are missing, and there is no sudo. As root, run: apt-get install ${missing[*]}"
      return 1
    fi
  fi
  say "Installing Debian packages: ${as_root[*]}${as_root[*]:+ }apt-get install ${missing[*]}"
  "${as_root[@]}" apt-get update -qq >&2 </dev/null || say "Going on with the old package lists."
  "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive \
    apt-get install -qq -y --no-install-recommends "${missing[@]}" >&2 </dev/null
}

# Runs a command, and shows its output only if it fails.
quietly() {
  local output
  output=$("$@" 2>&1 </dev/null) || {
    say "$output"
    return 1
  }
}

# Whether the folder has a Rust that can build VeriPB.
has_new_rust() {
  [[ -x $1/cargo && $("$1/rustc" --version 2>/dev/null) =~ ^rustc\ 1\.([0-9]+) ]] &&
    ((BASH_REMATCH[1] >= 84))
}

# provide_veripb FOLDER: puts the proof checker on the PATH, and builds it there if need be.
provide_veripb() {
  PATH=$1/bin:$PATH
  [[ $(veripb --version 2>/dev/null) != *"veripb $veripb_version" ]] || return 0
  local rust
  rust=$(dirname "$(command -v cargo || echo /usr/bin/cargo)")
  has_new_rust "$rust" || rust=$HOME/.cargo/bin
  if ! has_new_rust "$rust"; then
    need_packages cargo-web rustc-web ca-certificates
    rust=/usr/bin
  fi
  say "Building VeriPB $veripb_version in $1 ..."
  PATH=$rust:$PATH quietly cargo install veripb --version "$veripb_version" --locked --force \
    --root "$1"
}

# configure [CMAKE-ARGUMENT...]; a build folder that exists keeps its generator.
configure() {
  if command -v ninja >/dev/null; then
    local -x CMAKE_GENERATOR=${CMAKE_GENERATOR:-Ninja}
  fi
  quietly cmake -S "$root" -B "$build" "$@"
}

compile() { quietly cmake --build "$build" --parallel "$jobs" --target "$1"; }
