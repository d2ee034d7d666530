# Each target installs what it needs. The build itself is CMake's: see CMakePresets.json.

JOBS ?= $(shell nproc)
PREFIX ?= /usr/local
VENV := $(CURDIR)/build/venv
PYTHON := $(VENV)/bin/python
CLANG_FILES = $(shell find include src tests -name '*.h' -o -name '*.cpp' -o -name '*.js')

.PHONY: all demo install deb wheel test sanitize race fuzz lint format bench bench-quick bench-release bench-rules bench-targets bench-reading bench-workspace bench-choice bench-forecasts bench-rounds verify tools clean

all:
	@scripts/setup.sh build
	cmake --preset release --log-level=WARNING
	cmake --build build -j $(JOBS) --target waystop_command waystop_shared waystop_manual

demo: all
	build/waystop plan examples/lehigh --out build/demo
	@echo 'To plan in your browser instead, run: build/waystop serve build/workspace'

install: all
	cmake --install build --prefix $(PREFIX)

deb: all
	@scripts/setup.sh package
	cpack --config build/CPackConfig.cmake -B build/dist

wheel: all tools
	rm -rf build/wheel/*.whl build/dist/*.whl
	$(PYTHON) -m pip wheel -q --no-deps --no-build-isolation -w build/wheel . \
	  --config-settings build-dir=build/wheel \
	  --config-settings cmake.define.WAYSTOP_REUSE=$(CURDIR)/build
	PATH="$(VENV)/bin:$$PATH" $(PYTHON) scripts/bundle_wheel.py build/wheel/*.whl build/dist

tools:
	@scripts/setup.sh build package test
	@cmp -s scripts/requirements.txt $(VENV)/requirements.txt || { \
	  python3 -m venv $(VENV) && $(PYTHON) -m pip install -q -r scripts/requirements.txt && \
	  cp scripts/requirements.txt $(VENV); }

test: tools
	cmake --preset test --log-level=WARNING -DPython_EXECUTABLE=$(PYTHON)
	cmake --build build -j $(JOBS)
	ctest --test-dir build -j $(JOBS) --output-on-failure
	$(MAKE) deb wheel
	$(PYTHON) -m pytest -q tests/installed
	scripts/test_wheel.sh build/dist/*.whl

sanitize: tools
	cmake --preset asan --log-level=WARNING -DPython_EXECUTABLE=$(PYTHON)
	cmake --build build/asan -j $(JOBS)
	PYTEST_ADDOPTS='-k "not the_guide"' \
	  ctest --test-dir build/asan -j $(JOBS) --output-on-failure -E 'test_report|test_workspace'

race:
	@scripts/setup.sh build
	cmake --preset tsan --log-level=WARNING
	cmake --build build/tsan -j $(JOBS)
	scripts/race_check.sh build/tsan/waystop

fuzz: tools
	cmake --preset asan --log-level=WARNING -DPython_EXECUTABLE=$(PYTHON)
	cmake --build build/asan -j $(JOBS) --target library_tests
	WAYSTOP_FUZZ_FACTOR=50 build/asan/tests/library_tests --gtest_filter='Fuzz.*'

lint: tools
	@scripts/setup.sh lint
	cmake --preset test --log-level=WARNING -DPython_EXECUTABLE=$(PYTHON)
	@clang-format --dry-run --Werror $(CLANG_FILES)
	$(PYTHON) -m ruff format --check
	$(PYTHON) -m ruff check
	$(PYTHON) -m mypy
	tsc --project .
	NODE_PATH=/usr/share/nodejs eslint src
	sed -n 's/.*"file": "\(.*unity_.*\)".*/\1/p' build/compile_commands.json | \
	  xargs -P $(JOBS) -n 1 clang-tidy -p build --quiet --extra-arg=-Wno-unknown-warning-option

format: tools
	@scripts/setup.sh lint
	@clang-format -i $(CLANG_FILES)
	$(PYTHON) -m ruff format

bench: all tools
	$(PYTHON) bench/versus_highs.py $(ARGS)

bench-quick: all tools
	$(PYTHON) bench/versus_highs.py --match '10x10|10x20|heavy|tight' $(ARGS)

# The first release, built from this repository's history.
build/first/build/waystop:
	mkdir -p build/first && git archive 6e55309 | tar -x -C build/first
	$(MAKE) -C build/first

bench-release: all tools build/first/build/waystop
	$(PYTHON) bench/versus_release.py build/first/build/waystop $(ARGS)

bench-targets: all tools
	$(PYTHON) bench/targets.py $(ARGS)

bench-reading: all tools
	$(PYTHON) bench/reading.py

bench-rules: all tools
	$(PYTHON) bench/rules.py $(ARGS)

bench-workspace: all tools
	$(PYTHON) bench/workspace.py $(ARGS)

bench-choice: all tools
	$(PYTHON) bench/choice.py $(ARGS)

bench-forecasts: all tools
	$(PYTHON) bench/forecasts.py $(ARGS)

# Only this needs PyVRP, so the tests do not wait for it.
bench-rounds: all tools
	$(PYTHON) -m pip install -q pyvrp==0.14.1
	$(PYTHON) bench/rounds.py $(ARGS)

verify: tools
	cmake --preset test --log-level=WARNING -DPython_EXECUTABLE=$(PYTHON)
	cmake --build build -j $(JOBS)
	WAYSTOP_EVERY_CASE=1 build/tests/library_tests --gtest_filter='*TinyOptim*:GeneralMethod.*:Rounds.*'
	$(PYTHON) bench/verify.py $(ARGS)

clean:
	rm -rf build
