"""Another compiler or processor gives the same files and optima as `build/waystop`.

OTHER_WAYSTOP is the command that starts the other build.
"""

import json
import os
import shlex
import subprocess
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[2]


def from_both(words):
    return [
        subprocess.run(
            [*start, *words.split()], cwd=ROOT, check=True, stdout=subprocess.PIPE
        ).stdout
        for start in (["build/waystop"], shlex.split(os.environ["OTHER_WAYSTOP"]))
    ]


@pytest.mark.parametrize(
    "words",
    [
        *(f"generate --instance {size} --seed {size}" for size in range(1, 11)),
        *(f"generate --kind {kind}" for kind in ("lehigh1", "lehigh2", "swap")),
        "generate --places 200 --periods 7 --samples 50 --range 50-100",
        "export tests/cases/bench/paper-10x10.json --model mad --cvar-weight 0.5",
    ],
)
def test_files(words):
    ours, theirs = from_both(words)
    assert ours
    assert ours == theirs


@pytest.mark.parametrize(
    "words",
    [
        "tests/cases/bench/paper-10x10.json --model saa",
        "tests/cases/bench/paper-15x10.json --model mad",
        "tests/cases/bench/paper-10x10.json --model saa --cvar-weight 0.5",
        "tests/cases/bench/paper-10x10.json --model wasserstein --radius 20",
        "tests/cases/rules/cover-1.json --model saa",
        "examples/lehigh --model mad",
        "examples/lehigh --forecast pooled",
    ],
)
def test_optima(words):
    ours, theirs = map(json.loads, from_both(f"plan {words} --threads 1 --time-limit 3600 --json"))
    assert ours["status"] == "optimal"
    for key in ("status", "objective", "units"):
        assert ours[key] == theirs[key]
    # On ARM, Debian's CLP fuses multiplications and additions, so a proof may take another path.
    assert (1 - 1e-4) * ours["objective"] <= theirs["lower_bound"] <= ours["objective"]
