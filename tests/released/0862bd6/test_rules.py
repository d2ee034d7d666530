"""Mixed fleets and limits on changes, here and on a cluster."""

from dataclasses import replace

import pytest
import waystop
from distributed import Client, LocalCluster
from waystop import data


@pytest.fixture
def mixed():
    plain = waystop.generate(places=5, periods=4, samples=3).data
    van = data.UnitType(id="van", capacity=60, unit_cost=700, min_units=1)
    bus = data.UnitType(id="bus", capacity=120, unit_cost=1000)
    return waystop.Problem.from_data(
        replace(plain, fleet=data.Fleet(types=[van, bus]), rules=data.Rules(min_stay=2))
    )


def test_a_limit_on_changes_lasts_for_one_call(mixed):
    current = data.Plan(units=[data.Unit(type="van", stops=[0] * 4)] * 4)
    held = waystop.plan(mixed, model="saa", current=current, max_changes=2)
    at_first_site = sum(
        unit["stops"].count(mixed.data.sites[0].id) for unit in held.to_dict()["units"]
    )
    assert at_first_site >= 14
    free = waystop.plan(mixed, model="saa")
    assert free.objective < held.objective
    assert waystop.evaluate(mixed, free, model="saa").objective == pytest.approx(free.objective)


def test_a_cluster_keeps_the_rules(mixed):
    here = waystop.sweep(mixed, {"units": [2, 3]}, model="saa").to_dict()
    with (
        LocalCluster(n_workers=1, processes=False, dashboard_address=None) as cluster,
        Client(cluster) as client,
    ):
        there = waystop.sweep(mixed, {"units": [2, 3]}, model="saa", client=client).to_dict()
    for one, other in zip(here["points"], there["points"], strict=True):
        assert one["plan"]["units"] == other["plan"]["units"]
        assert "van" in {unit["type"] for unit in other["plan"]["units"]}
