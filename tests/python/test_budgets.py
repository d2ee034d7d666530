from pathlib import Path

import pytest
import waystop

SERVICE = Path(__file__).resolve().parents[2] / "examples" / "new_service"
QUICK = {"fairness": "most people", "gap": 0.1}


def test_a_budget_and_a_standard_are_keywords():
    problem = waystop.read(SERVICE)
    most = waystop.plan(problem, budget=80_000, **QUICK)
    assert most.cash["per_year"] <= 80_000
    assert most.cash["currency"] == "$"
    assert most.groups["name"][1] == "the worst-served tenth"
    least = waystop.plan(problem, served=0.3, **QUICK)
    assert least.groups["share_served"][0] >= 0.3
    assert least.objective == pytest.approx(least.cash["per_horizon"])


def test_the_frontier():
    problem = waystop.read(SERVICE)
    found = waystop.sweep(problem, frontier=True, points=3, step=45_000, budget=45_000, **QUICK)
    assert found.table["served"].is_monotonic_increasing
    assert found.answer.startswith("The next $45,000 a year, to $90,000, serves")
    with pytest.raises(waystop.InputError, match="need frontier"):
        waystop.sweep(problem, {"units": [1]}, step=5)
