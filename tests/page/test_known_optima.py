"""The page's own objects, linked as a command for node, prove every known optimum."""

import csv
import json
import subprocess
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[2]
NODE = [ROOT / "build/emscripten/bin/node", ROOT / "build/page/waystop.js"]


@pytest.mark.parametrize(("kind", "count"), [("tiny", 180), ("rules", 105), ("visits", 60)])
def test_every_optimum(kind, count):
    folder = ROOT / "tests/cases" / kind
    rows = list(csv.reader((folder / "optima.csv").read_text().splitlines()))[1:]
    assert len(rows) == count
    for row in rows:
        flags = [
            f"--{name}={value}"
            for name, value in zip(
                ("model", "radius", "cvar-weight", "cvar-level"), row[1:], strict=False
            )
        ]
        if kind == "rules" and row[5]:
            flags += [f"--current={row[5]}", f"--max-changes={row[6]}"]
        command = [
            *NODE,
            "plan",
            row[0],
            *flags,
            "--gap=0",
            "--json",
            "--quiet",
        ]
        plan = json.loads(subprocess.check_output(command, cwd=folder))
        optimum = float(row[7 if kind == "rules" else 5])
        assert plan["status"] == "optimal", row
        assert plan["objective"] == pytest.approx(optimum, abs=1e-5), row
        assert plan["lower_bound"] == pytest.approx(optimum, abs=1e-4), row


@pytest.mark.parametrize("flag", ["--model=mad", "--forecast=pooled"])
def test_only_the_last_digits_of_distances_differ_from_native(tmp_path, flag):
    """Its C library rounds sines in another way. From the same distances, every digit agrees."""

    def from_both(*words):
        return [
            json.loads(subprocess.check_output([*start, *words, "--json"], cwd=ROOT))
            for start in (["build/waystop"], NODE)
        ]

    native, page = from_both("check", "examples/lehigh")
    problem = tmp_path / "problem.json"
    problem.write_text(json.dumps(native))
    for ours, theirs in zip(native.pop("distance"), page.pop("distance"), strict=True):
        assert theirs == pytest.approx(ours, rel=1e-12)
    assert page == native
    native, page = from_both("plan", problem, flag, "--threads=1", "--time-limit=3600")
    for key in ("status", "objective", "units"):
        assert page[key] == native[key]
