#!/bin/sh
# Tests one wheel on the oldest Python of its ABI and on the newest, both from conda-forge, and then
# an install from the source archive. `make test` does the wheel for Debian's own Python.
set -eu
pythons=$PWD/build/pythons
micromamba create -q -y -p "$pythons/oldest" -c conda-forge python=3.12
micromamba create -q -y -p "$pythons/newest" -c conda-forge python

make wheel sdist WHEEL_PYTHON="$pythons/oldest/bin/python"
for python in "$pythons"/oldest/bin/python "$pythons"/newest/bin/python; do
  "$python" --version
  scripts/test_wheel.sh build/dist/waystop-*-cp312-abi3-*.whl "$python"
done
scripts/test_wheel.sh build/dist/waystop-*.tar.gz
