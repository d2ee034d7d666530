#!/bin/sh
# Runs every threaded part of the solver in a command built with the thread sanitizer.
set -eu
program=$1
export TSAN_OPTIONS=halt_on_error=1

run() {
  echo "race check: $*"
  # The sanitizer cannot start under the wide address randomisation of newer kernels.
  $fixed_addresses "$program" "$@" --threads 2 --quiet >/dev/null
}

fixed_addresses="setarch -R"
$fixed_addresses true 2>/dev/null || fixed_addresses=""
out=$(mktemp -d)
trap 'rm -rf "$out"' EXIT
run plan tests/cases/bench/paper-10x10.json --model mad --time-limit 10
run plan tests/cases/bench/tight-15x10.json --model wasserstein --radius 50 --cvar-weight 0.5 --time-limit 15
run plan tests/cases/bench/paper-10x10.json --model wasserstein --radius 200 --gap 1e-6 --time-limit 20
run plan examples/lehigh --model saa --cvar-weight 1 --time-limit 10
run plan tests/cases/bench/large-100x24.json --model saa --time-limit 10
run plan tests/cases/bench/large-300x7.json --model saa --time-limit 10 --out "$out"
run plan tests/cases/bench/large-300x7.json --model saa --worker relocation --time-limit 5 \
  --first-plan "$out/plan.json"
run plan examples/library_round --model saa --time-limit 20
run plan tests/cases/rules/window-1.json --model saa --time-limit 10
run compare tests/cases/bench/paper-10x10.json --time-limit 10
run study aids --solve-limit 0.3 --out "$out/study"
run sweep tests/cases/bench/paper-10x10.json --model saa --vary units=4:8 --time-limit 10
