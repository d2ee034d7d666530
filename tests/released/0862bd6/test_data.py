"""Typed problems and plans, and what crosses to the library without files."""

import dataclasses
import importlib.resources
import pickle
import tempfile

import numpy as np
import pytest
import waystop
from waystop import data

APART = np.array([[0, 0.5], [np.inf, 0]])
ALDER = {"id": "01", "name": "Alder", "x": 1.5, "y": 2, "lat": 40.5, "lon": -75.25}
BIRCH = {"id": "02", "name": "Birch", "x": 3, "y": 4.5, "lat": 40.75, "lon": -75.5}
EVERY_FIELD = data.Problem(
    periods=["Mon", "Tue"],
    closed_after=[0.5, 1],
    customers=[data.Customer(**ALDER, priority=2), data.Customer(**BIRCH, priority=0.5)],
    sites=[data.Site(**ALDER, fee=7, max_units=2, open=[False, True]), data.Site(**BIRCH)],
    distance=APART,
    travel_periods=2 * APART,
    site_distance=3 * APART,
    fleet=data.Fleet(capacity=10, unit_cost=2, min_units=1, max_units=3),
    costs=data.Costs(access=0.1, unmet=12, moving=0.3, per_km=0.7),
    demand=data.Demand(
        samples=np.array([[[2, 3], [5, 7]]]),
        dates=["2024-01-01"],
        low=np.full((2, 2), 1),
        high=np.full((2, 2), 9),
        mean=np.full((2, 2), 4),
        mad=np.full((2, 2), 0.25),
    ),
    rules=data.Rules(
        travel_limit=15,
        depot=data.Depot(site=1, every=2),
        promised=[data.Promise(site=1, period=1, units=2)],
    ),
)
PLAN = data.Plan(
    units=[data.Unit(id="van", stops=[data.NOT_SERVING, 1]), data.Unit(id="bus", stops=[1, 1])]
)
# Types take the place of the fleet's capacity and cost, so these fields need a second problem.
ROUND = dataclasses.replace(
    EVERY_FIELD,
    customers=[data.Customer(**ALDER, guess=4, cover_periods=0), data.Customer(**BIRCH)],
    sites=[data.Site(**ALDER), data.Site(**BIRCH, types=["van"], min_periods=1, max_periods=2)],
    fleet=data.Fleet(
        types=[data.UnitType(id="van", capacity=10, unit_cost=2, min_units=1, max_units=3)]
    ),
    demand=data.Demand(samples=np.array([[[2, 3]]]), window=2),
    rules=data.Rules(
        min_stay=2,
        cover=data.Cover(within=1, periods=2),
        max_changes=1,
        current=[data.Promise(site=1, period=0)],
    ),
)
ROUND_PLAN = data.Plan(units=[data.Unit(id="first", type="van", stops=[1, 1])])


def fields_set(value):
    if isinstance(value, list):
        for item in value:
            yield from fields_set(item)
    elif dataclasses.is_dataclass(value):
        for field in dataclasses.fields(value):
            if not np.array_equal(getattr(value, field.name), field.default):
                yield type(value).__name__, field.name
            yield from fields_set(getattr(value, field.name))


def test_every_field_is_given_a_value_above():
    records = [kind for kind in vars(data).values() if dataclasses.is_dataclass(kind)]
    declared = {(kind.__name__, one.name) for kind in records for one in dataclasses.fields(kind)}
    assert declared == set(fields_set([EVERY_FIELD, PLAN, ROUND, ROUND_PLAN]))


@pytest.mark.filterwarnings("ignore::waystop.InputWarning")
@pytest.mark.parametrize(("given", "plan"), [(EVERY_FIELD, PLAN), (ROUND, ROUND_PLAN)])
def test_every_field_survives_a_pickle(given, plan):
    problem = waystop.Problem.from_data(given)
    copy = pickle.loads(pickle.dumps(problem))
    assert (copy.data, repr(copy), copy.warnings) == (given, repr(problem), problem.warnings)
    assert pickle.loads(pickle.dumps(copy.data)) == given
    assert waystop.Problem.from_dict(copy.to_dict()).data == given
    assert pickle.loads(pickle.dumps(waystop.evaluate(copy, plan))).plan == plan
    assert copy.data != dataclasses.replace(given, distance=APART.T)


def test_a_changed_copy_is_another_problem(small):
    before = small.data
    dear = dataclasses.replace(before, fleet=dataclasses.replace(before.fleet, unit_cost=1e9))
    with pytest.warns(waystop.InputWarning, match="no unit"):
        assert waystop.plan(waystop.Problem.from_data(dear), model="saa").plan.units == ()
    for array in (before.distance, before.demand.samples):
        with pytest.raises(ValueError, match="read-only"):
            array[0] = 1


@pytest.mark.parametrize(
    ("change", "error", "words"),
    [
        ({"fleet": {"capacity": 1}}, TypeError, "problem.fleet cannot be"),
        ({"periods": "Mon"}, TypeError, "problem.periods cannot be 'Mon'"),
        ({"closed_after": [0, "1"]}, TypeError, r"closed_after\[1\] cannot be '1'"),
        ({"distance": [[0], [0, 1]]}, waystop.InputError, "distance is not a table"),
        ({"distance": np.zeros((2, 3))}, waystop.InputError, "distance"),
        ({"rules": data.Rules(depot=data.Depot(site=2))}, waystop.InputError, "depot"),
    ],
)
def test_bad_data_is_named(change, error, words):
    with pytest.raises(error, match=words):
        waystop.Problem.from_data(dataclasses.replace(EVERY_FIELD, **change))


def test_a_stop_that_is_no_site_is_refused(small):
    with pytest.raises(waystop.InputError, match=r"^plan: "):
        waystop.evaluate(small, data.Plan(units=[data.Unit(stops=[6] * 5)]))


def test_arrays_need_no_folder_and_any_layout(small, monkeypatch):
    monkeypatch.setattr(tempfile, "tempdir", "/no/such/folder")
    typed = small.data
    problem = waystop.Problem.from_arrays(
        distance=np.asfortranarray(typed.distance),
        travel_periods=typed.travel_periods.astype(">f8"),
        samples=np.repeat(typed.demand.samples, 2, axis=2)[:, :, ::2],
        fleet=dataclasses.asdict(typed.fleet),
        costs=dataclasses.asdict(typed.costs),
    )
    assert np.array_equal(problem.data.distance, typed.distance)
    assert np.array_equal(problem.data.travel_periods, typed.travel_periods)
    assert np.array_equal(problem.data.demand.samples, typed.demand.samples)
    best = waystop.plan(problem, model="saa")
    scored = waystop.evaluate(problem, best.stops, history=problem, current=best)
    assert scored.outcomes["cost"].mean() == pytest.approx(best.objective)


def test_a_file_is_made_only_when_it_is_asked_for(small):
    best = waystop.plan(small, model="saa")
    assert not any(best._files.values())
    assert len(best.schedule) == 5 * len(best.stops)
    assert {name for name, made in best._files.items() if made} == {"schedule.csv", "plan.json"}


def test_a_type_checker_can_see_the_fields():
    stub = (importlib.resources.files("waystop") / "data.pyi").read_text()
    compile(stub, "data.pyi", "exec")
    assert "class Depot:\n    site: int\n    every: int | None = ...\n" in stub
