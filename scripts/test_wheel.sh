#!/bin/sh
# Installs a wheel, or anything else that pip takes, in a new environment outside the checkout, and
# runs tests/released and tests/python there. A second argument names the Python to use.
set -eu
tests=$(cd "$(dirname "$0")/../tests" && pwd)
place=$(mktemp -d)
trap 'rm -rf "$place"' EXIT

"${2:-python3}" -m venv "$place"
"$place/bin/pip" install -q --disable-pip-version-check --no-compile \
  "$1" 'dask[distributed]==2026.11.0' geopandas==1.2.1 pandas==3.1.2 pytest==9.2.0
cd "$place"
for folder in released python; do
  PATH="$place/bin:$PATH" pytest -q "$tests/$folder"
done
