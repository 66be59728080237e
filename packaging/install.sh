#!/bin/sh
# Usage: install.sh install|install-strip|uninstall BUILT_DIR PART...
#
# Installs the parts (lib, sqscan) that build.sh left in BUILT_DIR. The places come from the
# environment, under GNU's names, so that no shell or sed ever reads a path as code.
set -eu
umask 022
action=$1
built=$2
shift 2
root=$(dirname "$0")/..
version=$(sed -n 's/^version = "\(.*\)"/\1/p' "$root/Cargo.toml")
. "$root/packaging/places.sh"

# Each of the next three makes the file $1 under DESTDIR, or for uninstall removes it.
cleared() {
  rm -f "$DESTDIR$1" || exit
  [ "$action" != uninstall ] || return 1
  mkdir -p "$DESTDIR${1%/*}" || exit
  printf 'Installing %s\n' "$DESTDIR$1"
}

link() { if cleared "$1"; then ln -s "$2" "$DESTDIR$1"; fi; }

# Writes what the command after $1 prints.
write() {
  file=$1
  shift
  if cleared "$file"; then "$@" > "$DESTDIR$file"; fi
}

binary() {
  write "$1" cat "$2"
  [ "$action" = uninstall ] || chmod 755 "$DESTDIR$1"
  [ "$action" != install-strip ] || ${STRIP:-$(cat "$built/$part.strip")} --strip-unneeded "$DESTDIR$1"
}

# A folder that is ours alone goes with its last file.
tidy() { [ ! -d "$DESTDIR$1" ] || rmdir --ignore-fail-on-non-empty "$DESTDIR$1"; }

licences() {
  write "$1/LICENSE" cat "$root/LICENSE"
  write "$1/THIRD-PARTY-LICENSES" cat "$2"
  tidy "$1"
}

# Prints the template $1, with each @NAME@ replaced by the variable of that name.
fill() {
  # The fifth byte of an ELF file is 1 for 32 bits and 2 for 64.
  POINTER_BYTES=$((4 * $(od -An -tu1 -j4 -N1 "$built/libsq.so"))) VERSION=$version \
    PC_PLACES=$(pc_places) CMAKE_INCLUDE=$(from "$libdir" "$includedir") awk '{
      for (rest = $0; match(rest, /@[A-Z_]+@/); rest = substr(rest, RSTART + RLENGTH))
        printf "%s%s", substr(rest, 1, RSTART - 1), ENVIRON[substr(rest, RSTART + 1, RLENGTH - 2)]
      print rest
    }' "$root/packaging/$1.in"
}

place_lib() {
  binary "$libdir/libsq.so.$version" "$built/libsq.so"
  link "$libdir/libsq.so.0" "libsq.so.$version"
  link "$libdir/libsq.so" libsq.so.0
  write "$libdir/libsq.a" cat "$built/libsq.a"
  for name in sq.h sq.hpp; do write "$includedir/$name" cat "$root/include/$name"; done
  write "$libdir/pkgconfig/sq.pc" fill sq.pc
  for name in sq-config.cmake sq-config-version.cmake; do write "$libdir/cmake/sq/$name" fill $name; done
  tidy "$libdir/cmake/sq"
  write "$mandir/man3/libsq.3" awk -f "$root/packaging/manual.awk" "$root/include/sq.h"
  for name in sq $(sed -n 's/^[a-z].*[ *]\(sq_[a-z0-9_]*\)(.*/\1/p' "$root/include/sq.h"); do
    link "$mandir/man3/$name.3" libsq.3 > /dev/null
  done
  licences "$docdir" "$built/libsq.notices"
}

place_sqscan() {
  binary "$bindir/sqscan" "$built/sqscan"
  write "$mandir/man1/sqscan.1" cat "$built/sqscan.man"
  write "$datadir/bash-completion/completions/sqscan" cat "$built/sqscan.bash"
  write "$datadir/zsh/site-functions/_sqscan" cat "$built/sqscan.zsh"
  write "$datadir/fish/vendor_completions.d/sqscan.fish" cat "$built/sqscan.fish"
  licences "$docdir/sqscan" "$built/sqscan.notices"
  tidy "$docdir"
}

for part; do "place_$part"; done

if [ "$action" != uninstall ] && [ -z "$DESTDIR" ]; then
  printf 'For programs to find libsq.so.0, run ldconfig if the prefix is a system one, or else add\n%s\n' \
    "$libdir to LD_LIBRARY_PATH."
fi
