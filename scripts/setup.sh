#!/bin/sh
# Installs whichever Debian packages are missing for the given jobs: build, package, test, lint and so on.
# With --list, it only names all that they need.
set -eu

list=false
[ "$1" = --list ] && list=true && shift

packages=""
for job in "$@"; do
  case $job in
    build) packages="$packages g++ cmake ninja-build pkg-config coinor-libcbc-dev libbz2-dev
      libcereal-dev libcli11-dev libexpat1-dev libfmt-dev libhowardhinnant-date-dev libtbb-dev
      libjs-chart.js libjs-leaflet libtomlplusplus-dev libuchardet-dev libxlsxwriter-dev libzip-dev
      esbuild libcpp-httplib-dev libminizip-dev libproj25 nlohmann-json3-dev tzdata zlib1g-dev
      libical-dev libosmium2-dev libprotozero-dev libutf8proc-dev" ;;
    package) packages="$packages dpkg-dev file python3-dev python3-venv" ;;
    test) packages="$packages chromium curl fonts-liberation libgtest-dev man-db strace time" ;;
    lint) packages="$packages clang-format clang-tidy eslint git node-chalk node-js-yaml
      node-strip-ansi node-text-table node-typescript" ;;
    site) packages="$packages doxygen" ;;
    clang) packages="$packages clang llvm" ;;
    root) packages="$packages git mmdebstrap" ;;
    aarch64) packages="$packages clang lld llvm mmdebstrap qemu-user" ;;
    *) echo "setup.sh: there is no job $job" >&2; exit 2 ;;
  esac
done

$list && printf '%s\n' $packages && exit 0

# An active environment made from environment.yml has all that a build needs.
[ "$*" = build ] && [ -f "${CONDA_PREFIX:-/nowhere}/lib/pkgconfig/cbc.pc" ] && exit 0

if ! command -v apt-get >/dev/null; then
  echo "This is not Debian. If the build fails, install the equivalents of:" $packages >&2
  exit 0
fi

missing=""
for package in $packages; do
  dpkg-query -W -f '${Status}' "$package" 2>/dev/null | grep -q 'ok installed' ||
    missing="$missing $package"
done
[ -n "$missing" ] || exit 0

as_root=""
[ "$(id -u)" = 0 ] || as_root=sudo
echo "Installing:$missing"
$as_root apt-get update -qq
$as_root env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends $missing
