#!/bin/sh
# Installs whichever Debian packages are missing for the given jobs: build, package, test, lint and so on.
# With --list, it only names all that they need.
set -eu

list=false
[ "$1" = --list ] && list=true && shift

packages=""
optional=""  # A build does without these, and says what it then lacks.
for job in "$@"; do
  case $job in
    build) packages="$packages g++ cmake ninja-build pkg-config coinor-libclp-dev libbz2-dev
      libcereal-dev libcli11-dev libexpat1-dev libfmt-dev libhowardhinnant-date-dev
      libtomlplusplus-dev libuchardet-dev libutf8proc-dev libzip-dev esbuild nlohmann-json3-dev
      tzdata zlib1g-dev"
      optional="coinor-libcbc-dev libcpp-httplib-dev libical-dev libjs-chart.js libjs-leaflet
      libminizip-dev libosmium2-dev libproj25 libprotozero-dev libtbb-dev libxlsxwriter-dev" ;;
    package) packages="$packages dpkg-dev file python3-dev python3-venv" ;;
    test) packages="$packages chromium curl fonts-liberation libgtest-dev man-db strace time" ;;
    lint) packages="$packages clang-format clang-tidy eslint git node-chalk node-js-yaml
      node-strip-ansi node-text-table node-typescript" ;;
    page) packages="$packages ca-certificates dpkg-dev libfast-float-dev perl python3" ;;
    firefox) packages="$packages firefox-esr" ;;
    site) packages="$packages doxygen" ;;
    clang) packages="$packages clang llvm" ;;
    root) packages="$packages debian-archive-keyring git mmdebstrap" ;;
    aarch64) packages="$packages clang lld llvm mmdebstrap qemu-user" ;;
    *) echo "setup.sh: there is no job $job" >&2; exit 2 ;;
  esac
done

$list && printf '%s\n' $packages $optional && exit 0

# An active environment made from environment.yml has all that a build needs.
[ "$*" = build ] && [ -f "${CONDA_PREFIX:-/nowhere}/lib/pkgconfig/cbc.pc" ] && exit 0

if ! command -v apt-get >/dev/null; then
  echo "This is not Debian. If the build fails, use conda as docs/install.md says, or install" \
    "the equivalents of:" $packages $optional >&2
  exit 0
fi

is_installed() { dpkg-query -W -f '${Status}' "$1" 2>/dev/null | grep -q 'ok installed'; }
offered() { LC_ALL=C apt-cache policy "$1" | sed -n 's/^ *Candidate: \([0-9].*\)/\1/p'; }

missing=""
for package in $packages $optional; do
  is_installed "$package" || missing="$missing $package"
done

as_root=""
[ "$(id -u)" = 0 ] || as_root=sudo
# Once the lists are known to lack an optional package, it is no reason to fetch them again.
for package in $missing; do
  case " $(echo $optional) " in *" $package "*) [ -n "$(offered "$package")" ] || continue ;; esac
  $as_root apt-get update -qq
  break
done

# Nothing is installed until it is known that the build can finish.
wanted=""
lacking=""
for package in $missing; do
  if [ -n "$(offered "$package")" ]; then
    wanted="$wanted $package"
  else
    case " $(echo $optional) " in *" $package "*) ;; *) lacking="$lacking $package" ;; esac
  fi
done
for need in cmake=3.25 g++=4:12; do
  package=${need%=*}
  case " $(echo $packages) " in *" $package "*) ;; *) continue ;; esac
  version=$(offered "$package")
  # A newer CMake may be on the PATH, as from pip.
  [ "$package" = cmake ] && ! is_installed cmake && command -v cmake >/dev/null && continue
  [ -z "$version" ] || dpkg --compare-versions "$version" ge "${need#*=}" ||
    lacking="$lacking $package (${need##*[=:]} or later)"
done
if [ -n "$lacking" ]; then
  echo "This system has no package$lacking, so nothing was installed. Build with conda instead:
  micromamba create -y -f environment.yml
  micromamba run -n waystop make demo" >&2
  exit 1
fi

[ -n "$wanted" ] || exit 0
echo "Installing:$wanted"
$as_root env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends $wanted
