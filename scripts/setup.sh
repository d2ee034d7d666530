#!/bin/sh
# Installs whichever Debian packages are missing for the given jobs: build, package, test or lint.
set -eu

packages=""
for job in "$@"; do
  case $job in
    build) packages="$packages g++ cmake ninja-build pkg-config coinor-libcbc-dev libbz2-dev
      libcereal-dev libcli11-dev libexpat1-dev libfmt-dev libhowardhinnant-date-dev libtbb-dev
      libjs-chart.js libjs-leaflet libtomlplusplus-dev libuchardet-dev libxlsxwriter-dev libzip-dev
      esbuild libcpp-httplib-dev libproj25 nlohmann-json3-dev tzdata zlib1g-dev" ;;
    package) packages="$packages dpkg-dev file python3-dev python3-venv" ;;
    test) packages="$packages chromium curl fonts-liberation libgtest-dev man-db time" ;;
    lint) packages="$packages clang-format clang-tidy eslint git node-chalk node-js-yaml
      node-strip-ansi node-text-table node-typescript" ;;
    *) echo "setup.sh: there is no job $job; use build, package, test or lint" >&2; exit 2 ;;
  esac
done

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
