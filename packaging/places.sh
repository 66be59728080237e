# Works out where things go, and how sq.pc and the CMake files name those places. Sourced by
# install.sh. Reads DESTDIR and GNU's directory variables, and leaves each an absolute path.
# shellcheck shell=sh disable=SC2016,SC2088 # ${prefix} and ~ are meant as text

refuse() {
  printf 'Cannot install: %s\n' "$*" >&2
  exit 1
}

# A POSIX shell leaves the ~ of `make PREFIX=~/.local` as it is.
with_home() {
  case $1 in
    '~' | '~/'*) printf '%s\n' "${HOME:?}${1#?}" ;;
    '~'*) refuse "write $1 as a full path" ;;
    *) printf '%s\n' "$1" ;;
  esac
}

absolute() {
  case $1 in
    *[\\\"\$\;[:cntrl:]]*) refuse "pkg-config or CMake cannot name $1: avoid \\ \" \$ ; and control characters" ;;
  esac
  realpath --canonicalize-missing --no-symlinks -- "$1"
}

# Prints the folder $1, or the default $2. A relative one is under the prefix, but only once:
# with the prefix `stage`, `lib` and `stage/lib` are the same.
place() {
  path=$(with_home "${1:-$2}") || exit
  case $path in
    /*) absolute "$path" ;;
    "$given_prefix" | "$given_prefix"/*) absolute "$PWD/$path" ;;
    *) absolute "$prefix/$path" ;;
  esac
}

DESTDIR=$(with_home "${DESTDIR:-}")
case $DESTDIR in '' | /*) ;; *) DESTDIR=$PWD/$DESTDIR ;; esac
given_prefix=$(with_home "${prefix:-/}")
given_prefix=${given_prefix%/}
case $given_prefix in
  '' | /*) prefix=$(absolute "$given_prefix/") ;;
  *)
    [ -z "$DESTDIR" ] || refuse "with DESTDIR, the prefix must be an absolute path, and $given_prefix is not"
    prefix=$(absolute "$PWD/$given_prefix")
    ;;
esac
exec_prefix=$(place "${exec_prefix:-}" "$prefix")
bindir=$(place "${bindir:-}" "$exec_prefix/bin")
libdir=$(place "${libdir:-}" "$exec_prefix/lib")
includedir=$(place "${includedir:-}" "$prefix/include")
datadir=$(place "${datadir:-}" "$prefix/share")
mandir=$(place "${mandir:-}" "$datadir/man")
docdir=$(place "${docdir:-}" "$datadir/doc/libsq")

in_prefix() { case $1/ in "${prefix%/}"/*) ;; *) false ;; esac }

# Prints the way from $1 to $2: relative if the prefix holds both, so that the tree can move.
from() {
  if in_prefix "$1" && in_prefix "$2"; then
    realpath --canonicalize-missing --no-symlinks --relative-to="$1" "$2"
  else
    printf '%s\n' "$2"
  fi
}

# `pkg-config --define-prefix` takes the prefix to be the folder that holds libdir, so sq.pc does too.
# It also rewrites the variables that follow the prefix, so those of a tree that cannot move come first.
pc_places() {
  base=${libdir%/*}
  if in_prefix "$base" && in_prefix "$includedir"; then
    printf 'prefix=%s\nlibdir=${prefix}/%s\nincludedir=${prefix}/%s\n' \
      "$base" "${libdir##*/}" "$(from "$base/" "$includedir")"
  else
    printf 'libdir=%s\nincludedir=%s\nprefix=%s\n' "$libdir" "$includedir" "$prefix"
  fi | sed "s/[ #']/\\\\&/g"
}
