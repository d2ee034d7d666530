#!/bin/sh
# Unpacks Debian's libraries for 64-bit ARM into a folder, without running or installing any.
set -eu
root=$1
libraries=$(scripts/setup.sh --list build | grep -E -e '-dev$|^libjs|^libproj|^tzdata' | paste -sd,)

rm -rf "$root.part"
mmdebstrap --quiet --variant=extract --architectures=arm64 \
  --include="libgtest-dev,libstdc++-12-dev,$libraries" bookworm "$root.part"
# An absolute link would lead to this machine's own libraries.
find "$root.part" -type l -lname '/*' | while read -r link; do
  ln -sfnr "$root.part$(readlink "$link")" "$link"
done
mv "$root.part" "$root"
