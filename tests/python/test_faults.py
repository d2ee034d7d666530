"""Faults, audits and today's timetable, as data."""

import geopandas as gp
import pandas as pd
import pytest
import waystop

PLACES = pd.DataFrame({"id": ["A", "B"], "lat": [40.6, 40.7], "lon": [-75.49, -75.3]})
DAYS = pd.date_range("2025-01-06", periods=14)
VISITS = pd.DataFrame(
    [(place, day, 30) for day in DAYS for place in "AB"], columns=["place", "date", "visits"]
)
STRAY = pd.concat([VISITS, VISITS[:2].assign(place=["Y", "Z"])], ignore_index=True)
SETTINGS = {
    "calendar": {"horizon": "1w", "period": "1d"},
    "travel": {"speed_kmh": 40},
    "fleet": {"capacity": 60, "unit_cost": 30, "max_units": 1},
    "costs": {"access": 2, "unmet": 45},
}


def test_an_error_has_its_parts_and_speaks_of_keywords():
    with pytest.raises(
        waystop.InputError, match=r'pass demand_file=\{"skip_unknown": True\}'
    ) as raised:
        waystop.Problem.from_tables(PLACES, STRAY, **SETTINGS)
    (fault,) = raised.value.faults
    assert (fault.code, fault.file, fault.row) == ("unknown-place", "visits.csv", 30)
    assert (fault.key, fault.value) == ("demand_file.skip_unknown", "true")


def test_a_loss_is_warned_of_and_audited():
    with pytest.warns(waystop.InputWarning):
        problem = waystop.Problem.from_tables(
            PLACES, STRAY, demand_file={"skip_unknown": True}, **SETTINGS
        )
    assert [doubt.code for doubt in problem.doubts] == ["unknown-place", "loss"]
    log = problem.audits[1]
    assert (log["read"], log["used"]) == ({"rows": 30, "amount": 900}, {"rows": 28, "amount": 840})


def test_a_plan_as_it_is():
    problem = waystop.Problem.from_tables(PLACES, VISITS, **SETTINGS)
    plan = [["A"] * 7, ["B"] * 7]
    with pytest.raises(waystop.InputError, match="max_units"):
        waystop.evaluate(problem, plan)
    priced = waystop.evaluate(problem, plan, as_is=True)
    assert (priced.objective, [one.code for one in priced.breaks]) == (60, ["fleet-size"])


def test_a_frame_keeps_its_grid():
    points = gp.points_from_xy(PLACES.lon, PLACES.lat)
    in_feet = gp.GeoDataFrame(
        PLACES[["id"]].assign(postcode="1"), geometry=points, crs=4326
    ).to_crs(2263)
    first = waystop.Problem.from_tables(in_feet, VISITS, **SETTINGS).to_dict()["customers"][0]
    assert (first["lat"], first["lon"]) == pytest.approx((40.6, -75.49))
