#!/bin/sh
# Usage: toolchain.sh FOLDER TARGET
#
# Makes FOLDER/TARGET/rustc, a compiler with a standard library for TARGET. That is the installed one if
# it has the target. If not, it is Debian's, unpacked into FOLDER, with the library built from source.
set -eu
target=$2
need=$(realpath "$(dirname "$0")/../../packaging/need.sh")
case $target in *-windows-gnu)
  "$need" x86_64-w64-mingw32-g++:g++-mingw-w64-x86-64-posix
esac
mkdir -p "$1/$target"
cd "$1"

if [ -d "$(rustc --print target-libdir --target "$target")" ]; then
  ln -sf "$(command -v rustc)" "$target/rustc"
  exit
fi

rustlib=$PWD/debian/usr/lib/rustlib
library=$rustlib/src/rust/library

# Prints the packages that $1 depends on whose names start with $2.
needs() { apt-cache depends "$1" | awk -v start="$2" '$1 == "Depends:" && index($2, start) == 1 { print $2 }'; }

unpack_compiler() {
  [ "$(id -u)" != 0 ] || apt-get update -qq
  runtime=$(needs libstd-rust-web-dev libstd-rust)
  [ -n "$runtime" ] || { echo "Please run: rustup target add $target" >&2; exit 1; }
  rm -rf debian
  apt-get download -qq rustc-web rust-web-src libstd-rust-web-dev "$runtime" "$(needs "$runtime" libllvm)"
  for package in ./*.deb; do dpkg-deb --extract "$package" debian && rm "$package"; done
  # Without its shared library, std builds with no linker.
  sed -i 's/^crate-type = .*/crate-type = ["rlib"]/' "$library/std/Cargo.toml"
  # Debian leaves out the tools that link WebAssembly and strip for macOS, and Unicode's licence.
  installed=$(rustc --print sysroot)
  tools=$(rustc --print host-tuple)/bin
  mkdir -p "$rustlib/$tools"
  ln -sf "$installed/lib/rustlib/$tools"/rust-* "$rustlib/$tools"
  ln -sf "$installed/share/doc/rust" debian/usr/share/doc
  cat > debian/rustc <<END
#!/bin/sh
LD_LIBRARY_PATH="$PWD/debian/usr/lib:$PWD/debian/usr/lib/$(cc -print-multiarch):$installed/lib" \\
  exec "$PWD/debian/usr/bin/rustc" --sysroot "$PWD/debian/usr" "\$@"
END
  chmod +x debian/rustc
}

# Several of these may run at once, and apt takes one call at a time. This is the lock of need.sh.
{
  flock 9
  [ -x debian/rustc ] || unpack_compiler
} 9< "$need"

# Nothing here links for MSVC, so its metadata will do.
case $target in *-msvc) action=check kind=rmeta ;; *) action=build kind=rlib ;; esac
export RUSTC="$PWD/debian/rustc" RUSTC_BOOTSTRAP=1
__CARGO_DEFAULT_LIB_METADATA=sysroot CARGO_PROFILE_RELEASE_DEBUG=0 \
  RUSTFLAGS="-Zforce-unstable-if-unmarked -Cembed-bitcode=yes --cap-lints=warn -Awarnings" \
  cargo $action --release --manifest-path "$library/Cargo.toml" --package std --package test \
  --features std/backtrace,std/panic-unwind --target "$target" --target-dir "$target/std"
mkdir -p "$rustlib/$target/lib"
cp "$target/std/$target"/release/deps/*."$kind" "$rustlib/$target/lib"
rm -r "$target/std"

case $target in *-windows-gnu)
  for name in rsbegin rsend; do
    "$RUSTC" --target "$target" --emit obj -o "$rustlib/$target/lib/$name.o" "$library/rtstartup/$name.rs"
  done
esac
ln -sf ../debian/rustc "$target/rustc"
