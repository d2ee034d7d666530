"""Carries on tests/released/0862bd6/test_data.py, for the fields that came after it."""

import dataclasses
import pickle
import runpy
from pathlib import Path

import pytest
import waystop
from waystop import data

RELEASED = runpy.run_path(str(Path(__file__).parents[1] / "released/0862bd6/test_data.py"))
ROUND = RELEASED["ROUND"]
VAN = dataclasses.replace(ROUND.fleet.types[0], name="Otter", per_shift=3, depot=1, open=[True] * 2)
REGULAR = dataclasses.replace(
    ROUND,
    sites=[
        dataclasses.replace(ROUND.sites[0], every=[1, 2], min_stay=2, max_stay=2, visitors=4),
        ROUND.sites[1],
    ],
    fleet=data.Fleet(types=[VAN]),
    costs=dataclasses.replace(ROUND.costs, per_shift=5),
    rules=data.Rules(
        depot=data.Depot(site=0),
        every=[2],
        max_stay=2,
        driver_break=[False, True],
        one_of=[[0, 1]],
        current=[data.Promise(site=1, period=0)],
        moves=data.MoveLimits(tolerance=1, max_stops=1, max_share=0.5, cost=2),
    ),
)


FAIR = dataclasses.replace(
    ROUND,
    sites=[dataclasses.replace(ROUND.sites[0], fixed_capacity=3), ROUND.sites[1]],
    customers=[dataclasses.replace(one, group="North") for one in ROUND.customers],
    rules=data.Rules(
        budget=900, reach=data.Reach(within=9, uptake=[1, 0.5], minutes=ROUND.distance)
    ),
    goal="service",
    fairness=0.5,
)
STANDARDS = [
    dataclasses.replace(FAIR, fairness=0, standard=data.Standard(**{key: 0.5}))
    for key in ("served", "reached")
]


def test_no_field_is_left_without_a_value():
    records = [kind for kind in vars(data).values() if dataclasses.is_dataclass(kind)]
    declared = {(kind.__name__, one.name) for kind in records for one in dataclasses.fields(kind)}
    earlier = [RELEASED[name] for name in ("EVERY_FIELD", "PLAN", "ROUND", "ROUND_PLAN")]
    assert declared == set(RELEASED["fields_set"]([*earlier, REGULAR, FAIR, *STANDARDS]))


@pytest.mark.filterwarnings("ignore::waystop.InputWarning")
@pytest.mark.parametrize("fields", [REGULAR, FAIR, *STANDARDS])
def test_the_new_fields_survive_a_pickle_and_a_file(fields):
    copy = pickle.loads(pickle.dumps(waystop.Problem.from_data(fields)))
    assert copy.data == fields
    assert waystop.Problem.from_dict(copy.to_dict()).data == fields
