#!/bin/sh
# Usage: build.sh lib|sqscan TARGET_DIR OUT_DIR
#
# Builds what ships, with cargo working in TARGET_DIR, and leaves it in OUT_DIR for install.sh.
# The Makefile and CMakeLists.txt both come here.
set -eu
part=$1
mkdir -p -- "$2" "$3"
target_dir=$(realpath -- "$2")
out=$(realpath -- "$3")
cd "$(dirname "$0")/.."
# They name make's job server, whose pipes are closed by now.
unset MAKEFLAGS MFLAGS

# Nothing reaches OUT_DIR unless all of it was made.
work=$(mktemp -d "$out/work.XXXXXX")
trap 'rm -rf "$work"' EXIT
trap 'exit 1' HUP INT TERM
mkdir "$work/made"
host=$("${RUSTC:-rustc}" -vV | sed -n 's/^host: //p')

fail() {
  echo "build.sh: $*" >&2
  exit 1
}

run_cargo() {
  action=$1
  shift
  "${CARGO:-cargo}" "$action" --locked --target-dir "$target_dir" --message-format=json-render-diagnostics "$@"
}

# Prints the path of the file named $1. It depends on cargo's settings, so only cargo can tell.
output() {
  paths=$(grep '"reason":"compiler-artifact"' "$work/messages" | grep -oE '"([^"\\]|\\.)*"' |
    sed -n 's/\\\(.\)/\1/g; s|^"\(.*/'"$1"'\)"$|\1|p' | sort -u)
  [ -f "$paths" ] || fail "cargo must build one $1, for one Linux target with shared libraries; it built: ${paths:-none}"
  printf '%s\n' "$paths"
}

# Prints the target that the file $1 was built for.
target_of() {
  if [ "${1%/*/*}" -ef "$target_dir" ]; then echo "$host"; else basename "${1%/*/*}"; fi
}

linker_variable() { echo "CARGO_TARGET_$1_LINKER" | tr 'a-z.-' 'A-Z__'; }

# Prints the binutils program $1 for $target: the linker's own, or the one with the GNU name.
binutil() {
  driver=$(printenv "$(linker_variable "$target")" || echo "${CC:-}")
  gnu=$(echo "$target" | sed 's/-unknown-/-/; s/^armv[^-]*/arm/; s/^riscv64[^-]*/riscv64/')
  own=$(${driver:-false} "-print-prog-name=$1" 2>/dev/null) || own=
  case $own in
    /*) echo "$own" ;;
    *) [ "$target" != "$host" ] && command -v "$gnu-$1" || echo "$1" ;;
  esac
}

build_lib() {
  # Naming the crate types leaves out the rlib, which would turn off LTO. The profile is theirs alone,
  # so that other cargo commands do not replace them.
  run_cargo rustc --lib --profile c-library --crate-type cdylib,staticlib \
    -- --cfg c_library -C link-arg=-Wl,-soname,libsq.so.0 > "$work/messages"
  shared=$(output libsq.so)
  archive=$(output libsq.a)
  target=$(target_of "$shared")
  cp "$shared" "$work/made"
  ln -s libsq.so "$work/made/libsq.so.0"
  # One object with only sq_* global links beside other Rust libraries.
  ${LD:-$(binutil ld)} -r --force-group-allocation -u sq_new "$archive" -o "$work/sq.o" ||
    fail "cargo built for $target, but this ld cannot; a cross build sets both CARGO_BUILD_TARGET and CC"
  ${OBJCOPY:-$(binutil objcopy)} --wildcard --keep-global-symbol='sq_*' --remove-section='.llvm*' \
    --strip-debug "$work/sq.o"
  ${AR:-$(binutil ar)} rcsD "$work/made/libsq.a" "$work/sq.o"
  sh packaging/notices.sh libsq < "$work/messages" > "$work/made/libsq.notices"
}

build_sqscan() {
  run_cargo build --release --package sqscan > "$work/messages"
  program=$(output sqscan)
  target=$(target_of "$program")
  cp "$program" "$work/made"
  sh packaging/notices.sh sqscan < "$work/messages" > "$work/made/sqscan.notices"
  # The program writes its own manual and completions, which takes one that runs here.
  if [ "$target" != "$host" ]; then
    run_cargo build --package sqscan --target "$host" > "$work/messages"
    program=$(output sqscan)
  fi
  for kind in man bash zsh fish; do "$program" --generate $kind > "$work/made/sqscan.$kind"; done
}

# CC is how C builds name a cross compiler; cargo does not read it.
if [ "${CARGO_BUILD_TARGET:-$host}" != "$host" ] && [ -n "${CC:-}" ]; then
  variable=$(linker_variable "$CARGO_BUILD_TARGET")
  if ! printenv "$variable" > /dev/null && command -v "$CC" > /dev/null; then export "$variable=$CC"; fi
fi

"build_$part"
binutil strip > "$work/made/$part.strip"
mv -f "$work"/made/* "$out"
