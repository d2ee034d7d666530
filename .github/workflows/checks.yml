# Every job is one target of the Makefile, which installs what it needs.
name: checks

on:
  push:
    branches: [main]
  pull_request:
  schedule:
    - cron: "17 3 * * 1"
  workflow_dispatch:

permissions:
  contents: read

jobs:
  quick:
    strategy:
      fail-fast: false
      matrix:
        target: [test, lint, sanitize, site]
    runs-on: ubuntu-latest
    container: debian:12
    steps: &steps
      - run: apt-get update && apt-get install -y --no-install-recommends bzip2 ca-certificates curl git make
      - uses: actions/checkout@v4
      - run: git config --global --add safe.directory "$PWD"
      - uses: mamba-org/setup-micromamba@v2
      - run: make ${{ matrix.target }}

  slow:
    if: github.event_name == 'schedule' || github.event_name == 'workflow_dispatch'
    strategy:
      fail-fast: false
      matrix:
        target: [test-clang, test-aarch64, test-conda, test-wheels, test-fresh, test-debian13, test-page, race, verify]
    runs-on: ubuntu-latest
    container:
      image: debian:12
      options: --privileged  # mmdebstrap mounts /proc and /dev in the roots that it makes.
    steps: *steps
