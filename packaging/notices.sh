#!/bin/sh
# Usage: cargo build --message-format=json ... | notices.sh NAME
#
# Prints the licence notices of every crate in that build, and of Rust's standard library.
set -eu
export LC_ALL=C
rustc=${RUSTC:-rustc}
seen=

heading() { printf '\n%s\n%s\n' "================================================================" "$1"; }

# Prints the file $2 under the title $1, unless an earlier title has the same text.
text() {
  sum=$(tr -d '[:space:]' < "$2" | cksum)
  earlier=$(printf '%s\n' "$seen" | sed -n "s/^$sum //p")
  printf '\n---- %s\n\n' "$1"
  if [ -n "$earlier" ]; then echo "The same text as $earlier."; else cat "$2"; fi
  seen=$(printf '%s\n%s' "$seen" "${earlier:+#}$sum $1")
}

field() { sed -n "/^\[package\]/,/^\[[^p]/s/^$1 *= *\"\(.*\)\"/\1/p" "$folder/Cargo.toml"; }

# Reads the folders of crates, one on each line.
crates() {
  while IFS= read -r folder; do
    name=$(field name)
    case $name in libsq | sqscan) continue ;; esac
    heading "$name $(field version): $(field license)"
    files=$(cd "$folder" && find . -type f ! -name '*.rs' \
      \( -iname '*licen[cs]e*' -o -iname 'copying*' -o -iname 'copyright*' -o -iname 'notice*' \) | sort)
    [ -n "$files" ] || printf '\nThe crate holds no licence file. See %s\n' "$(field repository)"
    while IFS= read -r file; do
      [ -z "$file" ] || text "$name/${file#./}" "$folder/$file"
    done << END
$files
END
  done
}

# Rust's own page of notices, as text, without the crates that serve only other systems.
rusts_page() {
  awk -v linked="$(cd "$("$rustc" --print target-libdir)" && echo ./*.rlib)" '
    /<h2 id="longer-version"/ { wanted = 1 }
    { title = /<h3/; gsub(/<[^>]*>/, ""); sub(/[ \t\r]+$/, "") }
    title { name = $2; sub(/-[0-9].*/, "", name); gsub(/-/, "_", name); wanted = index(linked, "lib" name "-") }
    { gsub(/&#34;/, "\""); gsub(/&#39;/, "\047"); gsub(/&#60;/, "<"); gsub(/&#62;/, ">"); gsub(/&#38;/, "\\&") }
    wanted && (NF || !blank) { print; blank = !NF }' "$1"
}

folders=$(sed -nE '/"reason":"compiler-artifact"/s/.*"manifest_path":"(([^"\\]|\\.)*)\/Cargo.toml".*/\1/p' |
  sed 's/\\\(.\)/\1/g' | sort -u)
[ -n "$folders" ] || { echo "notices.sh: cargo's messages name no crate" >&2; exit 1; }

echo "$1 is built with the software below, whose own licences apply to it."
crates << END
$folders
END

heading "The Rust standard library $("$rustc" -V | cut -d' ' -f2): MIT OR Apache-2.0"
printf '\nCopyright (c) The Rust Project Developers\n'
# The terms of the MIT licence, which follow our own copyright line.
sed '1,/^Copyright/d' "$(dirname "$0")/../LICENSE"
# Distributions move these two, and have notices of their own for their Rust.
docs=$("$rustc" --print sysroot)/share/doc/rust
[ ! -f "$docs/licenses/Unicode-3.0.txt" ] || text "Unicode data" "$docs/licenses/Unicode-3.0.txt"
[ ! -f "$docs/COPYRIGHT-library.html" ] || { echo; rusts_page "$docs/COPYRIGHT-library.html"; }
