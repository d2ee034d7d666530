# Each target installs what it needs. The build itself is CMake's: see CMakePresets.json.

JOBS ?= $(shell nproc)
PREFIX ?= /usr/local
VENV := $(CURDIR)/build/venv
PYTHON := $(VENV)/bin/python
EMSCRIPTEN := micromamba run -p $(CURDIR)/build/emscripten
CLANG_FILES = $(shell find include src tests -name '*.h' -o -name '*.cpp' -o -name '*.js')

.PHONY: all demo page install deb wheel sdist site tools micromamba clean lint format
.PHONY: test sanitize race fuzz verify test-clang test-aarch64 test-conda test-wheels test-fresh
.PHONY: test-page test-debian13 bench-page
.PHONY: bench bench-quick bench-release bench-rules bench-targets bench-reading bench-workspace
.PHONY: bench-choice bench-forecasts bench-paper bench-rounds bench-services
.PHONY: bench-orienteering bench-scale bench-small-rules bench-budgets bench-maps

all:
	@scripts/setup.sh build
	cmake --preset release --log-level=WARNING
	cmake --build build -j $(JOBS) --target waystop_command waystop_shared waystop_manual

demo: all
	build/waystop plan examples/lehigh --out build/demo
	@echo 'To plan in your browser instead, run: build/waystop serve build/workspace'

page:
	@scripts/setup.sh build page
	@$(MAKE) -s micromamba
	test -x build/emscripten/bin/emcc || \
	  micromamba create -q -y -p $(CURDIR)/build/emscripten -c conda-forge emscripten=4.0.9
	JOBS=$(JOBS) $(EMSCRIPTEN) scripts/page_libraries.sh build/page
	$(EMSCRIPTEN) emcmake cmake --preset page --log-level=WARNING
	$(EMSCRIPTEN) cmake --build build/page -j $(JOBS) --target plain threaded
	python3 scripts/bundle_page.py build/page build/emscripten/lib/emscripten-4.0.9 build/dist/waystop.html

build/page/waystop.js: page
	$(EMSCRIPTEN) cmake --build build/page -j $(JOBS) --target waystop_command

install: all
	cmake --install build --prefix $(PREFIX)

deb: all
	@scripts/setup.sh package
	cpack --config build/CPackConfig.cmake -B build/dist

# WHEEL_PYTHON names another Python to build for, whose tools pip then fetches.
wheel: all tools
	rm -rf build/wheel/*.whl build/dist/*.whl
	$(PYTHON) -m pip $(if $(WHEEL_PYTHON),--python $(WHEEL_PYTHON) wheel,wheel --no-build-isolation) \
	  -q --no-deps -w build/wheel . \
	  --config-settings 'build-dir=build/wheel/{wheel_tag}' \
	  --config-settings cmake.define.WAYSTOP_REUSE=$(CURDIR)/build
	PATH="$(VENV)/bin:$$PATH" $(PYTHON) scripts/bundle_wheel.py build/wheel/*.whl build/dist

sdist: tools
	$(PYTHON) -c 'from scikit_build_core.build import build_sdist; build_sdist("build/dist")'

site: wheel
	@scripts/setup.sh site
	scripts/site.sh build/site build/dist/*.whl

tools:
	@scripts/setup.sh build package test
	@cmp -s scripts/requirements.txt $(VENV)/requirements.txt || { \
	  python3 -m venv $(VENV) && $(PYTHON) -m pip install -q -r scripts/requirements.txt && \
	  cp scripts/requirements.txt $(VENV); }
	@test -e build/highs/lib/libhighs.so.1 || if command -v micromamba >/dev/null; \
	  then micromamba create -q -y -p $(CURDIR)/build/highs -c conda-forge highs=1.15.1; \
	  else echo 'With no micromamba to install HiGHS, the tests that need it are skipped.'; fi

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

test-clang: all tools
	@scripts/setup.sh clang
	cmake --preset clang --log-level=WARNING -DPython_EXECUTABLE=$(PYTHON)
	cmake --build build/clang -j $(JOBS)
	$(PYTHON) scripts/check_vectors.py build/clang/waystop
	OTHER_WAYSTOP=build/clang/waystop $(PYTHON) -m pytest -q tests/other_build
	ctest --test-dir build/clang -j $(JOBS) --output-on-failure

test-aarch64: all tools
	@scripts/setup.sh aarch64
	test -d build/arm_root || scripts/arm_root.sh build/arm_root
	cmake --preset aarch64 --log-level=WARNING -DPython_EXECUTABLE=$(PYTHON)
	cmake --build build/aarch64 -j $(JOBS) --target waystop_command library_tests
	$(PYTHON) scripts/check_vectors.py build/aarch64/waystop
	OTHER_WAYSTOP='scripts/arm_run.sh build/aarch64/waystop' $(PYTHON) -m pytest -q tests/other_build
	ctest --test-dir build/aarch64 -j $(JOBS) --output-on-failure -E '^command\.'

# The examples' distances need sines, so tests/page compares those in place of tests/other_build.
test-page: all tools build/page/waystop.js
	@scripts/setup.sh firefox
	$(PYTHON) -m pip install -q marionette-driver
	WAYSTOP_PAGE=$(CURDIR)/build/dist/waystop.html $(PYTHON) -m pytest -q tests/page tests/command/test_jobs.py
	OTHER_WAYSTOP='build/emscripten/bin/node build/page/waystop.js' \
	  $(PYTHON) -m pytest -q tests/other_build -k 'not examples'

test-conda: micromamba
	@scripts/setup.sh root
	JOBS=$(JOBS) scripts/in_fresh_root.sh \
	  'chown -R nobody . && HOME=$$PWD runuser -m -u nobody scripts/test_conda.sh' \
	  --customize-hook="copy-in $$(realpath $$(command -v micromamba)) /usr/local/bin" $(ARGS)

test-wheels: micromamba
	scripts/test_wheels.sh

test-fresh:
	@scripts/setup.sh root
	JOBS=$(JOBS) scripts/in_fresh_root.sh 'make demo; make test' --include=make $(ARGS)

test-debian13:
	@scripts/setup.sh root
	SUITE=trixie JOBS=$(JOBS) scripts/in_fresh_root.sh \
	  'make demo; test -s build/demo/plan.xlsx' --include=make $(ARGS)

micromamba:
	@command -v micromamba >/dev/null || { echo 'This needs micromamba on the PATH.' >&2; exit 1; }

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

bench-page: all tools build/page/waystop.js
	$(PYTHON) bench/page.py $(ARGS)

bench-maps: all tools
	$(PYTHON) bench/maps.py $(ARGS)

bench-small-rules: all tools
	$(PYTHON) bench/small_rules.py $(ARGS)

# Only these need PyVRP, so the tests do not wait for it.
bench-rounds bench-services bench-orienteering bench-scale bench-budgets: all tools
	$(PYTHON) -m pip install -q pyvrp==0.14.1
	$(PYTHON) bench/$(@:bench-%=%).py $(ARGS)

bench-paper: all tools
	$(PYTHON) -m pip install -q -c notebooks/requirements.txt matplotlib
	WAYSTOP_HIGHS=$${WAYSTOP_HIGHS:-$(CURDIR)/build/highs/lib/libhighs.so.1} \
	  $(PYTHON) bench/paper.py $(ARGS)

verify: tools
	cmake --preset test --log-level=WARNING -DPython_EXECUTABLE=$(PYTHON)
	cmake --build build -j $(JOBS)
	WAYSTOP_EVERY_CASE=1 build/tests/library_tests --gtest_filter='*TinyOptim*:GeneralMethod.*:Rounds.*:Workers.Each*:Budget.*'
	$(PYTHON) bench/verify.py $(ARGS)

clean:
	rm -rf build
