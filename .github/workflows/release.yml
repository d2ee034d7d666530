# Builds what a release hands out, each as an artefact.
name: release

on:
  push:
    tags: ["v*"]
  workflow_dispatch:

permissions:
  contents: read

jobs:
  build:
    strategy:
      fail-fast: false
      matrix:
        include:
          - {name: page, targets: test-page, path: build/dist/waystop.html}
          - {name: wheel-3.11, targets: wheel, path: build/dist/*.whl}
          - {name: wheel-abi3, targets: test-wheels, path: build/dist/*.whl}
          - {name: manual, targets: site, path: build/site/html}
    runs-on: ubuntu-latest
    container: debian:12
    steps:
      - run: apt-get update && apt-get install -y --no-install-recommends bzip2 ca-certificates curl git make
      - uses: actions/checkout@v4
      - run: git config --global --add safe.directory "$PWD"
      - uses: mamba-org/setup-micromamba@v2
      - run: make ${{ matrix.targets }}
      - uses: actions/upload-artifact@v4
        with:
          name: ${{ matrix.name }}
          path: ${{ matrix.path }}
          if-no-files-found: error
