"""The page's own objects, linked as a command for node, prove every known optimum."""

import csv
import json
import subprocess
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[2]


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
            ROOT / "build/emscripten/bin/node",
            ROOT / "build/page/waystop.js",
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
