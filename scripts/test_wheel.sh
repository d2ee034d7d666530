#!/bin/sh
# Installs a wheel, or anything else that pip takes, in a new environment outside the checkout, and
# runs tests/released and tests/python there. A second argument names the Python to use.
set -eu
root=$(cd "$(dirname "$0")/.." && pwd)
place=$(mktemp -d)
trap 'rm -rf "$place"' EXIT

"${2:-python3}" -m venv "$place"
"$place/bin/pip" install -q --disable-pip-version-check --no-compile "$1" \
  -r "$root/notebooks/requirements.txt" 'dask[distributed]==2026.11.0' pandas==3.1.2 pytest==9.2.0
cd "$place"
# A module is compiled when it is first used, and kept for the kernels and workers that follow.
unset PYTHONDONTWRITEBYTECODE
export PYTHONPYCACHEPREFIX="$place/compiled" PATH="$place/bin:$PATH"
# That one lists the fields of its own release as all there are. tests/python has it for today's.
outgrown='not test_every_field_is_given_a_value_above'
for folder in released python; do
  # A shell ignores Ctrl-C in its background jobs, and some tests send it.
  env --default-signal=INT pytest -q -k "$outgrown" "$root/tests/$folder"
done
