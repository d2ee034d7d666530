#!/bin/bash
# Compiles the libraries of the page to WebAssembly, from Debian's source packages, and installs them
# in PLACE/prefix. Emscripten must be on the PATH. What is built already is kept.
set -euo pipefail
place=$(realpath -m "$1")
prefix=$place/prefix
mkdir -p "$place/sources" "$prefix/include" "$prefix/lib"
cd "$place/sources"
# With -pthread one object serves both the module that has threads and the one that has none.
export CFLAGS="-O2 -w -pthread -fwasm-exceptions -I$prefix/include"
export CXXFLAGS=$CFLAGS
export LDFLAGS=-O0  # For their own test programs, which this binaryen could not optimise.

# The machine's own lists have no source packages, so these are kept apart, and need no root.
apt=(-qq -o Dir::Etc::SourceList="$place/apt/sources.list" -o Dir::Etc::SourceParts=-
  -o Dir::State::Lists="$place/apt/lists" -o Dir::Cache="$place/apt" -o APT::Sandbox::User=root)
if [ ! -e "$place/apt/ready" ]; then
  mkdir -p "$place/apt/lists/partial"
  apt-get indextargets --format 'deb-src $(REPO_URI) $(RELEASE) main' 'Origin: Debian' 'Label: Debian' |
    sort -u >"$place/apt/sources.list"
  apt-get "${apt[@]}" update
  touch "$place/apt/ready"
fi

# library PACKAGE COMMAND...: runs the command in that package's source. With UNPATCHED, that is
# its makers' own archive, without Debian's changes.
library() {
  local package=$1
  shift
  [ ! -e "$package/installed" ] || return 0
  echo "Building $package"
  rm -rf "$package" && mkdir "$package"
  trap "tail -n 30 '$PWD/$package/log' >&2" EXIT
  (
    cd "$package"
    apt-get "${apt[@]}" source --only-source ${UNPATCHED:+--tar-only} "$package"
    [ -z "${UNPATCHED:-}" ] || tar -xf ./*.orig.tar.*z
    cd ./*/
    "$@"
  ) >"$package/log" 2>&1
  trap - EXIT
  touch "$package/installed"
}

with_cmake() {
  emcmake cmake -G Ninja -B wasm -DCMAKE_INSTALL_PREFIX="$prefix" -DCMAKE_FIND_ROOT_PATH="$prefix" \
    -DCMAKE_BUILD_TYPE=None -DBUILD_SHARED_LIBS=OFF -DCMAKE_POLICY_VERSION_MINIMUM=3.5 "$@"
  cmake --build wasm -j "${JOBS:-2}" --target install
}

# by_hand NAME FILES...: for a library whose own build cannot cross-compile, or does far more.
by_hand() {
  local name=$1
  shift
  printf '%s\n' "$@" | xargs -P "${JOBS:-2}" -I{} emcc $CFLAGS -DNDEBUG -c {} -o {}.o
  emar rcs "$prefix/lib/lib$name.a" "${@/%/.o}"
}

zlib() {
  cp zlib.h zconf.h "$prefix/include"
  CFLAGS+=" -DHAVE_UNISTD_H" by_hand z ./*.c
}

minizip() {
  mkdir -p "$prefix/include/minizip"
  cp ./*.h "$prefix/include/minizip"
  CFLAGS+=" -DUSE_FILE32API -DNOCRYPT" by_hand minizip ioapi.c zip.c
}

xlsxwriter() {
  cp -r include/* "$prefix/include"
  CFLAGS+=" -DUSE_SYSTEM_MINIZIP -DUSE_STANDARD_TMPFILE -DUSE_NO_MD5" by_hand xlsxwriter src/*.c
}

expat() {
  sed -i 's/^#cmakedefine XML_DTD$/& 1/' expat/expat_config.h.cmake  # As Debian's patches expect.
  with_cmake -S expat -DEXPAT_BUILD_{DOCS,EXAMPLES,TESTS,TOOLS}=OFF -DEXPAT_SHARED_LIBS=OFF
}

# coin NAME FILES...: the headers are those of the installed package, which is of the same source.
coin() {
  find . -name ClpConfig.h -delete -o -name CoinUtilsConfig.h -delete
  CFLAGS+=" -std=c++11 -I$prefix/include/coin -DHAVE_CMATH -DHAVE_CFLOAT -DCLP_BUILD" by_hand "$@"
}

coinutils() { coin CoinUtils $(find . -path '*/src/Coin*.cpp'); }

clp() {
  coin Clp $(find . -path '*/src/*.cpp' -not -path '*/OsiClp/*' | grep -E '/(Clp|Idi)[^/]*$' |
    grep -vE 'Main|Solver|Mumps|Taucs|Ufl|Wssmp|Pardiso|_ampl')
}

# Headers that suit any processor.
for name in cereal CLI coin date fast_float fmt nlohmann osmium protozero toml++; do
  ln -sfn "/usr/include/$name" "$prefix/include/$name"
done

library zlib zlib
library minizip minizip
library libxlsxwriter xlsxwriter
library coinutils coinutils
library clp clp
CFLAGS+=" -DUSE_OS_TZDB=1 -DONLY_C_LOCALE=1" library howardhinnant-date by_hand date-tz src/tz.cpp
library utf8proc with_cmake
library uchardet with_cmake -DBUILD_BINARY=OFF -DCHECK_SSE2=OFF
library expat expat
library libzip with_cmake -DBUILD_{DOC,EXAMPLES,REGRESS,TOOLS}=OFF \
  -DENABLE_{BZIP2,GNUTLS,LZMA,MBEDTLS,OPENSSL,ZSTD}=OFF
UNPATCHED=1 library libical3 with_cmake -DSTATIC_ONLY=ON -DICAL_{BUILD_DOCS,GLIB}=OFF \
  -DLIBICAL_BUILD_TESTING=OFF -DCMAKE_DISABLE_FIND_PACKAGE_{ICU,BerkeleyDB}=ON
