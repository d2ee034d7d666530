from pathlib import Path

import pytest
import waystop
from distributed import Client, LocalCluster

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


def test_the_frontier_is_the_same_on_a_cluster():
    problem = waystop.read(SERVICE)
    asked = {"frontier": True, "points": 3, "step": 45_000, "budget": 45_000, **QUICK}
    with (
        LocalCluster(n_workers=2, threads_per_worker=1, dashboard_address=None) as cluster,
        Client(cluster) as client,
    ):
        there = waystop.sweep(problem, client=client, **asked)
        tasks = client.run(lambda dask_worker: dask_worker.state.executed_count)
    assert sum(tasks.values()) == 3
    here = waystop.sweep(problem, **asked)
    assert there.answer == here.answer
    assert there.table["objective"].tolist() == here.table["objective"].tolist()
