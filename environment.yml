# All that `make demo` and `pip install .` need, from conda-forge. See docs/install.md.
name: waystop
channels:
  - conda-forge
  - nodefaults
dependencies:
  - cxx-compiler
  - binutils
  - cmake
  - make
  - ninja
  - pkg-config
  - esbuild
  - bzip2
  - cereal
  - cli11
  - coin-or-cbc
  - cpp-httplib
  - expat
  - fmt
  - highs
  - howardhinnant_date
  - libiconv
  - libutf8proc
  - libzip
  - nlohmann_json
  - tbb-devel
  - tomlplusplus
  - uchardet
  - zlib
  - python >=3.11
  - pip
