#!/bin/sh
# Builds and tries waystop with nothing but environment.yml. `make test-conda` runs it as a user
# without rights, in a root that has no compiler and no library's headers.
set -eu
conda=$PWD/build/conda
micromamba create -y -p "$conda" -f environment.yml
within() { micromamba run -p "$conda" "$@"; }

within make demo
within pip install -q . pytest --config-settings "cmake.define.WAYSTOP_REUSE=$PWD/build"
within pytest -q -rs tests/conda
within pytest -q tests/released/test_package.py
# Those that need no workbook, map or browser.
cd tests/command
within pytest -q test_bad_input.py test_paper.py test_plan.py test_project.py test_saved_files.py \
  test_serve.py test_time_zones.py
