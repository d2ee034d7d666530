"""Working days, breaks, windows, and the rules of rounds, in a project's own terms."""

import tomllib

import pytest
from logs import HEADER, TREE_PLACES, as_csv, day, initialised, visits
from projects import SETTINGS, project

WORKING = 'horizon = "1w"\nperiod = "1h"\ndays = "Mon-Fri"\nhours = "09:00-12:00, 12:30-14:30"\n'
SPAN = "start = 2024-01-01\nend = 2024-01-07\n"
LOG = as_csv(
    [
        HEADER,
        ("Ash", "2024-01-01 09:10", 1),
        ("Ash", "2024-01-01 12:10", 2),
        ("Ash", "2024-01-05 13:30", 4),
        ("Ash", "2024-01-06 10:00", 8),
    ]
)


def read(waystop, calendar, places=TREE_PLACES, log=LOG):
    return waystop.json("check", project(waystop, SPAN + calendar, places, log))


def at_ash(problem):
    return {at: row[0] for at, row in enumerate(problem["demand"]["samples"][0]) if row[0]}


def test_days_and_a_lunch_break(waystop):
    problem = read(waystop, WORKING)
    assert len(problem["periods"]) == 25
    assert problem["periods"][2:4] == ["Mon 11:00-12:00", "Mon 12:30-13:30"]
    assert problem["closed_after"][:5] == [0, 0, 0.5, 0, 18.5]
    assert at_ash(problem) == {0: 1, 24: 4}
    assert "rows outside calendar.days, from row 5" in waystop.run("check", ".").stdout


def test_a_weekend_is_closed_time(waystop):
    calendar = 'horizon = "2w"\nperiod = "1d"\ndays = "daily except Sat, Sun"\n'
    path = project(waystop, calendar, TREE_PLACES, as_csv([HEADER, *visits()]))
    problem = waystop.json("check", path)
    assert problem["periods"][4:6] == ["Week 1 Fri", "Week 2 Mon"]
    assert problem["closed_after"] == [0, 0, 0, 0, 2, 0, 0, 0, 0, 0]


@pytest.mark.parametrize(
    ("hours", "names"),
    [
        ('"11-12, 1-2"', ["11:00-12:00", "13:00-14:00"]),
        ('["11am-noon", "1-2pm"]', ["11:00-12:00", "13:00-14:00"]),
        ('"22:00-23:00; 01:00-02:00"', ["22:00-23:00", "01:00-02:00"]),
    ],
)
def test_ways_to_write_a_break(waystop, hours, names):
    log = as_csv([HEADER, ("Ash", "2024-01-02 11:00", 1)])
    calendar = f'horizon = "1d"\nperiod = "1h"\nhours = {hours}\n'
    assert read(waystop, calendar, log=log)["periods"] == names


@pytest.mark.parametrize(
    ("window", "periods", "demand"), [("1d", 5, {0: 3, 4: 4}), ("1w", 25, {0: 15})]
)
def test_demand_waits_through_its_window(waystop, window, periods, demand):
    problem = read(waystop, WORKING + f'window = "{window}"\n')
    assert problem["demand"]["window"] == periods
    assert at_ash(problem) == demand


def test_a_window_of_a_day_needs_no_times(waystop):
    log = as_csv([HEADER, ("Ash", day(1), 6), ("Ash", day(2), 7)])
    assert 'window = "1d" under [calendar]' in waystop.refusal(
        "check", project(waystop, SPAN + WORKING, TREE_PLACES, log)
    )
    assert at_ash(read(waystop, WORKING + 'window = "1d"\n', log=log)) == {1: 6, 2: 7}


def test_totals_are_spread_over_working_days(waystop):
    calendar = 'horizon = "1w"\nperiod = "1d"\ndays = "Mon-Fri"\n[demand_file]\ncovers = "week"\n'
    log = as_csv([HEADER, ("Ash", day(0), 50)])
    assert at_ash(read(waystop, calendar, log=log)) == dict.fromkeys(range(5), 10)


@pytest.mark.parametrize(
    ("old", "new", "words"),
    [
        ("Mon-Fri", "Mon-Fri mornings", "mornings"),
        ("Mon-Fri", "Mon 9-5", "days of the week"),
        ('"1w"', '"1d"', "whole weeks"),
        ("12:30-14:30", "12:30-14:00", "each part of calendar.hours"),
        ("12:30-14:30", "11:00-14:00", "in order"),
        ("days", 'window = "2h"\ndays', "equally many"),
        ("days", 'window = "3d"\ndays', "equally many"),
    ],
)
def test_a_calendar_that_cannot_be_is_refused(waystop, old, new, words):
    path = project(waystop, SPAN + WORKING.replace(old, new), TREE_PLACES, LOG)
    assert words in waystop.refusal("check", path)


def test_a_site_may_close_for_the_same_lunch(waystop):
    places = 'id,lat,lon,open\nAsh,52,-1,"Mon-Tue 9-12, 1-5"\n'
    calendar = 'horizon = "1w"\nperiod = "1d"\nhours = "09:00-12:00, 13:00-17:00"\n'
    assert read(waystop, calendar, places)["sites"][0]["open"] == ["Mon", "Tue"]


MIXED = """types = [{id = "van", capacity = 5, unit_cost = 9},
  {id = "bus", capacity = 8, unit_cost = 20}]"""
STANDARDS = """id,lat,lon,types,min_periods,max_periods,cover_periods
Ash,52,-1,Van,2,1d,
Beech,52.09,-1,"van, bus",,,3h
Cedar,52,-0.8,,,0,0
"""


def mixed_project(waystop, places=STANDARDS):
    project(waystop, "", places, LOG)
    rules = '[rules]\nmin_stay = "2h"\ncover = { within = 20, periods = "1d" }\n'
    fleet = SETTINGS.replace("capacity = 300\nunit_cost = 10", MIXED)
    return waystop.save("problem.toml", fleet + SPAN + WORKING + rules)


def test_rules_in_a_projects_terms(waystop):
    problem = waystop.json("check", mixed_project(waystop))
    assert problem["rules"] == {"min_stay": 2, "cover": {"within": 20, "periods": 5}}
    keys = ("types", "min_periods", "max_periods")
    assert [[site.get(key) for key in keys] for site in problem["sites"]] == [
        [["van"], 2, 5],
        [["van", "bus"], None, None],
        [None, None, 0],
    ]
    assert [place.get("cover_periods") for place in problem["customers"]] == [None, 3, 0]


@pytest.mark.parametrize(
    ("old", "new", "words"), [("Van", "Lorry", 'row 2: types is "Lorry"'), ("3h", "90m", "row 3")]
)
def test_a_bad_standard_names_its_row(waystop, old, new, words):
    assert words in waystop.refusal("check", mixed_project(waystop, STANDARDS.replace(old, new)))


@pytest.mark.parametrize(
    ("title", "dates", "window"),
    [
        ("date", [day(at) for at in range(28)], "1d"),
        ("week", [day(7 * at) for at in range(8)], "1w"),
        ("month", [f"2024-{at:02}" for at in range(1, 7)], "1w"),
        ("time", [f"{day(at)} 10:30" for at in range(28)], None),
    ],
)
def test_init_proposes_a_window(waystop, title, dates, window):
    initialised(waystop, [("place", title, "count"), *(("Ash", date, 7) for date in dates)])
    calendar = tomllib.loads((waystop.folder / "problem.toml").read_text())["calendar"]
    assert (calendar["period"], calendar.get("window")) == ("1d", window)
