"""The files beside the report, each read back by a library that waystop does not use."""

import csv
import json
import re
from datetime import UTC, date, datetime

import geojson
import icalendar
import openpyxl
import pytest
from projects import PLACES, WEEKLY, project

LONG_NAME = "Café, «Müller»; a\\b\nEND:VEVENT " + "é" * 60


def events(path):
    lines = path.read_bytes().split(b"\r\n")
    assert all(len(line) <= 75 and line.decode() is not None for line in lines)
    return icalendar.Calendar.from_ical(path.read_bytes()).walk("VEVENT")


def times(path):
    return [(event["DTSTART"].dt, event["DTEND"].dt) for event in events(path)]


def evaluate(waystop, path, stops, *flags):
    plan = waystop.save("mine.json", {"units": [{"stops": stops}]})
    waystop.run("evaluate", path, plan, "--out", "out", *flags)
    return waystop.folder / "out"


@pytest.mark.parametrize("name", ["=1+1", "</script>", "_x0041_", "007", LONG_NAME])
def test_a_name_stays_text_in_every_file(waystop, problem, name):
    for place in (problem["sites"][1], problem["customers"][1]):
        place.update(name=name, lat=40.5, lon=-75.25)
    plan = waystop.json(
        "plan", waystop.save("p.json", problem), "--out=o", "--start-date=2027-01-04"
    )
    out = waystop.folder / "o"

    book = openpyxl.load_workbook(out / "plan.xlsx")
    cell = book["schedule"]["D2"]
    assert (cell.value, cell.data_type) == (name, "s")
    assert list(book["timetable"].values) == [("period", "unit 1"), ("Mon", name), ("Tue", name)]
    assert {row[1]: row[2] for row in book["service"].values}[name] == 67.5
    costs = {part: value for part, value, *_ in book["costs"].values}
    assert costs["money in all"] == plan["cash"]["per_horizon"]
    assert costs["objective: money and weights"] == plan["objective"]
    assert waystop.json("evaluate", "p.json", "o/plan.xlsx")["units"] == plan["units"]

    with (out / "schedule.csv").open(encoding="utf-8-sig", newline="") as rows:
        assert next(csv.DictReader(rows))["name"] == ("'" + name if name[0] == "=" else name)

    (stop,) = geojson.loads((out / "plan.geojson").read_text())["features"]
    assert (stop.properties["name"], stop.geometry.coordinates) == (name, [-75.25, 40.5])

    (event,) = events(out / "calendars" / "unit-1.ics")
    assert event["LOCATION"] == name


def test_stops_and_moves_as_geojson(waystop):
    out = evaluate(waystop, project(waystop), ["01", "01", None, "02", "02", "02", "02"])
    collection = geojson.loads((out / "plan.geojson").read_text())
    assert collection.is_valid
    first, move, last = collection["features"]
    assert (first.properties["last_period"], last.properties["first_period"]) == ("Tue", "Thu")
    assert move.geometry.coordinates == [[-75, 40], [-75, 41]]


def test_whole_days_are_all_day_events(waystop):
    stops = ["01", "01", None, "02", "02", "02", "02"]
    out = evaluate(waystop, project(waystop), stops, "--start-date=2027-01-04")
    days = [(date(2027, 1, first), date(2027, 1, end)) for first, end in ((4, 6), (7, 11))]
    assert times(out / "calendars" / "unit-1.ics") == days


def test_hours_keep_to_the_clock_when_it_changes(waystop):
    path = project(waystop, WEEKLY + 'hours = "07:00-17:30"\ntimezone = "Europe/Paris"\n')
    out = evaluate(waystop, path, [None] * 5 + ["01"] * 2, "--start-date=2027-03-22")
    assert times(out / "calendars" / "unit-1.ics") == [
        (datetime(2027, 3, 27, 6, tzinfo=UTC), datetime(2027, 3, 27, 16, 30, tzinfo=UTC)),
        (datetime(2027, 3, 28, 5, tzinfo=UTC), datetime(2027, 3, 28, 15, 30, tzinfo=UTC)),
    ]


def test_a_night_shift_runs_past_midnight(waystop):
    calendar = 'horizon = "1d"\nperiod = "4h"\nhours = "20:00-08:00"\n'
    path = project(waystop, calendar, PLACES.replace("41.0", "40.01"))
    out = evaluate(waystop, path, ["01", "01", "02"], "--start-date=2027-01-05")
    clock = [datetime(2027, 1, day, hour) for day, hour in ((5, 20), (6, 4), (6, 8))]
    assert times(out / "calendars" / "unit-1.ics") == [tuple(clock[:2]), tuple(clock[1:])]


@pytest.mark.parametrize(("day", "cure"), [("2027-01-06", "2027-01-11"), ("4/1/27", "2027-01-04")])
def test_a_bad_start_date_is_refused(waystop, day, cure):
    assert cure in waystop.refusal("plan", project(waystop), "--out=out", "--start-date", day)
    assert not (waystop.folder / "out").exists()


def test_calendars_are_named_safely_and_do_not_outlive_their_plan(waystop, problem):
    path = waystop.save("p.json", problem)
    units = [{"id": name, "stops": ["a", "a"]} for name in ("../Van", "..\\van")]
    plan = waystop.save("two.json", {"units": units})
    waystop.run("evaluate", path, plan, "--out=out", "--start-date=2027-01-04")
    folder = waystop.folder / "out" / "calendars"
    assert {file.name for file in folder.iterdir()} == {"unit----van.ics", "unit----van_2.ics"}
    (folder / "unit-mine.ics").write_text("BEGIN:VCALENDAR")
    waystop.run("plan", path, "--out=out", "--start-date=2027-01-04")
    assert {file.name for file in folder.iterdir()} == {"unit-1.ics", "unit-mine.ics"}


def evaluated(waystop, problem, stops):
    plan = waystop.save("plan.json", {"units": [{"id": "1", "stops": stops}]})
    path = waystop.save("p.json", problem)
    waystop.run("evaluate", path, plan, "--out=out", "--start-date=2027-01-04")
    return waystop.folder / "out"


def test_an_event_keeps_its_id_when_it_moves_and_shares_it_with_no_other_project(waystop, problem):
    def events(stops):
        text = (evaluated(waystop, problem, stops) / "calendars" / "unit-1.ics").read_text()
        assert int(re.search(r"^SEQUENCE:(\d+)$", text, re.MULTILINE)[1]) < 2**31
        return re.findall(r"^UID:(.*)$", text.replace("\n ", ""), re.MULTILINE)

    (first,) = events(["a", None])
    assert events([None, "b"]) == [first]
    for site in problem["sites"]:
        site.update(lat=10, lon=1)
    assert events(["a", None]) != [first]
    assert list(evaluated(waystop, problem, [None, None]).glob("calendars/*")) == []


def test_a_move_across_180_is_cut_there(waystop, problem):
    problem["travel_periods"] = [[0, 0], [0, 0]]
    problem["sites"][0].update(lat=-16, lon=179.5)
    problem["sites"][1].update(lat=-18, lon=-178.5)
    features = json.loads((evaluated(waystop, problem, ["a", "b"]) / "plan.geojson").read_text())
    assert features["features"][1]["geometry"] == {
        "type": "MultiLineString",
        "coordinates": [[[179.5, -16], [180, -16.5]], [[-180, -16.5], [-178.5, -18]]],
    }
