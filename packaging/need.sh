#!/bin/sh
# Takes COMMAND:PACKAGE or /FILE:PACKAGE pairs, and installs the Debian package of each that is missing.
set -eu

missing=
for pair in "$@"; do
  command -v "${pair%%:*}" >/dev/null || [ -e "/${pair%%:*}" ] || missing="$missing ${pair#*:}"
done
[ -n "$missing" ] || exit 0

if [ "$(id -u)" != 0 ] || ! command -v apt-get >/dev/null; then
  echo "Please install these packages, or their equivalents:$missing" >&2
  exit 1
fi
# make may run several of these at once, and apt would refuse all but one.
exec 9< "$0"
flock 9
apt-get update -qq
# shellcheck disable=SC2086 # one word for each package
DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends $missing
