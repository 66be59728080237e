#!/bin/sh
# Usage: cross_toolchain.sh FOLDER TARGET
#
# Makes FOLDER/rustc, a compiler with a standard library for TARGET. That is the installed one if it
# has the target. If not, it is Debian's, unpacked into FOLDER, with the library built from source;
# cargo must then know TARGET's linker.
set -eu
mkdir -p "$1"
cd "$1"
target=$2

if [ -d "$(rustc --print target-libdir --target "$target")" ]; then
  ln -sf "$(command -v rustc)" rustc
  exit
fi

# Prints the packages that $1 depends on whose names start with $2.
needs() { apt-cache depends "$1" | awk -v start="$2" '$1 == "Depends:" && index($2, start) == 1 { print $2 }'; }

[ "$(id -u)" != 0 ] || apt-get update -qq
runtime=$(needs libstd-rust-web-dev libstd-rust)
[ -n "$runtime" ] || { echo "Please run: rustup target add $target" >&2; exit 1; }
rm -rf debian
apt-get download -qq rustc-web rust-web-src libstd-rust-web-dev "$runtime" "$(needs "$runtime" libllvm)"
for package in ./*.deb; do dpkg-deb --extract "$package" debian && rm "$package"; done

cat > debian/rustc <<END
#!/bin/sh
LD_LIBRARY_PATH="$PWD/debian/usr/lib:$PWD/debian/usr/lib/$(cc -print-multiarch)" \\
  exec "$PWD/debian/usr/bin/rustc" --sysroot "$PWD/debian/usr" "\$@"
END
chmod +x debian/rustc

library=debian/usr/lib/rustlib/src/rust/library
RUSTC=$PWD/debian/rustc RUSTC_BOOTSTRAP=1 __CARGO_DEFAULT_LIB_METADATA=sysroot \
  RUSTFLAGS="-Zforce-unstable-if-unmarked -Cembed-bitcode=yes --cap-lints=allow" \
  cargo build --release --manifest-path $library/sysroot/Cargo.toml --features backtrace,panic-unwind \
  --target "$target" --target-dir debian/built
mkdir -p "debian/usr/lib/rustlib/$target/lib"
cp "debian/built/$target"/release/deps/*.rlib "debian/usr/lib/rustlib/$target/lib"
ln -sf debian/rustc rustc
