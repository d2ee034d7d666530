"""Files that a release has saved open whole in every later one."""

import json
from pathlib import Path

import pytest

SAVED = Path(__file__).parents[1] / "saved" / "format-1"


@pytest.mark.parametrize("name", ["project", "problem.json"])
def test_problems(waystop, name):
    assert waystop.json("check", SAVED / name) == json.loads((SAVED / "problem.json").read_text())


@pytest.mark.parametrize("name", ["plan.json", "schedule.csv"])
def test_plans(waystop, name):
    saved = json.loads((SAVED / "plan.json").read_text())
    priced = waystop.json("evaluate", SAVED / "project", SAVED / name)
    assert (priced["units"], priced["model"]) == (saved["units"], saved["model"])
    assert priced["cost"] == pytest.approx(saved["cost"], rel=1e-9)
