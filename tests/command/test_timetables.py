"""A published timetable as a plan, the changes from it, and who is left out."""

import csv
import datetime as dt
import re
import tomllib

import numpy as np
import openpyxl
import pytest
from logs import HEADER, as_csv, day, initialised, samples_of, save_workbook, visits
from projects import SETTINGS

# Ash to Beech is 1 km, and loses no period. To Cedar it is 14 km, and loses one.
PLACES = "id,lat,lon\nAsh,52,-1\nBeech,52.009,-1\nCedar,52,-0.8\n"
ROUND = """horizon = "4w"
window = "4w"
period = "30m"
days = "Tue, Thu"
hours = "10:00-12:00, 13:00-14:00"
start = 2024-01-01
end = 2024-01-28
[rules]
travel_limit = 0.5
"""
LOG = as_csv([HEADER, ("Ash", day(1), 10), ("Beech", day(2), 30), ("Cedar", day(3), 40)])
RIGHT = {
    **{f"Week {week} Tue {time}": "Ash" for week in (1, 3) for time in ("10:00", "10:30")},
    **{f"Week {week} Thu 13:30": "Cedar" for week in (2, 4)},
}
LAYOUTS = {
    "weeks": 'stop,day,from,to,weeks\nAsh,Tue,10:00,11:00,"1, 3"\nCedar,Thu,13:30,14:00,2 & 4',
    "rule and start": """mobile,stop,day,arrival,departure,frequency,start,end
M,Ash,Tuesday,10:00,11:00,FREQ=WEEKLY;INTERVAL=2,2023-12-05,
M,Cedar,Thursday,13:30,14:00,FREQ=WEEKLY;INTERVAL=2,2024-03-07,""",
    "letters": "Place;Weekday;Week;Time\nash;Tuesdays;A;10-11am\nCedar;Thurs;Week B;1:30-2:00",
    "odd and even": "stop,day,weeks,start,end\nAsh,Tue,odd,10am,11am\nCedar,Thu,even,1.30pm,2pm",
    "fortnightly": """location,day,week,frequency,time_arrive,time_depart
Ash,Tue,1,fortnightly,10:00:00Z,11:00:00Z
Cedar,Thu,2,every 2 weeks,13:30:00Z,14:00:00Z""",
    "ordinals, unnamed": """No,B,Day,Where,Arrive,Depart
1,1st & 3rd,Tue,Ash,1000,1100
2,2nd & 4th,Thu,Cedar,1330,1400""",
    "in the day": """stop,day,from,minutes
Ash,first and third Tuesday,10:00,60
Cedar,2nd and last Thu,13:30,30""",
    "headings": "stop,from,to\nWeeks 1 & 3,,\nTuesday,,\nAsh,10:00,11:00\n"
    "Weeks 2 & 4,,\nThursday,,\nCedar,13:30,14:00",
    "dates": "date,stop,from,to\n"
    + "".join(
        f"{day(1 + 14 * at)},Ash,10:00,11:00\n{day(10 + 14 * at)},Cedar,13:30,14:00\n"
        for at in range(4)
    ),
}
TODAY = LAYOUTS["weeks"]


def round_project(
    waystop, calendar=ROUND, places=PLACES, fleet="capacity = 10\nunit_cost = 10\nmax_units = 1"
):
    waystop.save("places.csv", places)
    waystop.save("demand.csv", LOG)
    waystop.save(
        "problem.toml", SETTINGS.replace("capacity = 300\nunit_cost = 10", fleet) + calendar
    )


def stops_in(waystop, name):
    periods = waystop.json("check", ".")["periods"]
    (unit,) = waystop.json("evaluate", ".", name)["units"]
    return {period[:-6]: site for period, site in zip(periods, unit["stops"], strict=True) if site}


def rows_of(path):
    with path.open(encoding="utf-8-sig", newline="") as file:
        return list(csv.DictReader(file))


@pytest.mark.parametrize("name", LAYOUTS)
def test_layouts(waystop, name):
    round_project(waystop)
    assert stops_in(waystop, waystop.save("now.csv", LAYOUTS[name])) == RIGHT


def test_a_workbook_with_real_times(waystop):
    round_project(waystop)
    rows = [("Our round",), ("Stop", "Day", "Weeks", "From", "To")]
    rows += [
        ("Ash", "Tue", "1,3", dt.time(10), dt.time(11)),
        ("Cedar", "Thu", "2,4", dt.time(13, 30), dt.time(14)),
    ]
    save_workbook(waystop.folder / "now.xlsx", {"Round": rows})
    assert stops_in(waystop, "now.xlsx") == RIGHT


def test_the_places_may_be_the_timetable(waystop):
    table = "village,stop,lat,lon,day,from,to,frequency,week\n" + "".join(
        f"{village},{stop},{lat},-1,Tue,{time}:00,{time}:30,4-weekly,2\n"
        for village, stop, lat, time in [
            ("Ash", "Hall", 52, 10),
            ("Elm", "Hall", 52.02, 11),
            ("Elm", "Inn", 52.03, 13),
        ]
    )
    log = [("stop", "date", "count"), *(("Inn", date, count) for _, date, count in visits()[::3])]
    initialised(waystop, log, table)
    calendar = tomllib.loads((waystop.folder / "problem.toml").read_text())["calendar"]
    assert [calendar[key] for key in ("horizon", "period", "days")] == ["4w", "30m", "Tue"]
    assert stops_in(waystop, "places.csv") == {
        "Week 2 Tue 10:00": "Hall, Ash",
        "Week 2 Tue 11:00": "Hall, Elm",
        "Week 2 Tue 13:00": "Inn, Elm",
    }


@pytest.mark.parametrize("name", ["weeks", "rule and start"])
def test_init_takes_a_timetable_for_neither_the_log_nor_the_roads(waystop, name):
    waystop.save("now.csv", LAYOUTS[name])
    samples, warnings = initialised(waystop, [HEADER, *visits()])
    assert (np.sum(samples), warnings) == (np.sum(samples_of(visits())), "")
    settings = tomllib.loads((waystop.folder / "problem.toml").read_text())
    assert (settings["timetable"], settings["calendar"]["days"]) == ("now.csv", "Tue, Thu")


def test_stops_are_rounded_so_that_the_drives_fit(waystop):
    round_project(waystop)
    waystop.save("now.csv", "stop,day,from,to,week\nAsh,Tue,10:00,10:50,4\nCedar,Tue,11:10,12:00,4")
    assert stops_in(waystop, "now.csv") == {
        "Week 4 Tue 10:00": "Ash",
        "Week 4 Tue 11:00": "Cedar",
        "Week 4 Tue 11:30": "Cedar",
    }
    warning = waystop.run("evaluate", ".", "now.csv").stderr
    assert "up to 20 minutes, as in row 2" in warning
    assert 'period = "10m"' in warning


@pytest.mark.parametrize(
    ("rows", "words"),
    [
        ("V,Ash,Wed,10:00,11:00,1", ["row 2", 'days = "Wed"']),
        ("V,Ash,Tue,09:00,11:00,1", ["row 2", 'hours = "09:00-11:00"']),
        ("V,Ash,Tue,10:00,11:00,6", ["row 2", 'horizon = "6w"']),
        ("V,Ash,Tue,10:00,11:00,every 3 weeks week 1", ["row 2", 'horizon = "3w"']),
        ("V,Ash,Tue,10:00,11:00,fortnightly", ["row 2", "but in which"]),
        ("V,Ash,Tue,10:00,11:00,1 in term time", ['row 2: weeks is "1 in term time"']),
        ("V,Ash,every 2nd Tue,10:00,11:00,", ["row 2: day is"]),
        ("V,Ahs,Tue,10:00,11:00,1", ["row 2", 'the nearest is "Ash"']),
        ("V,Ash,Tue,11:00,10:00,1", ["row 2", "a time after 11:00"]),
        ("V,Ash,Tue,10:00,11:00,1\nV,Beech,Tue,10:30,11:30,1", ["row 2", "row 3", "same time"]),
        (
            "V,Ash,Tue,10:00,11:00,1\nV,Cedar,Tue,11:00,12:00,1",
            ["row 3", "too little time", "--as-is"],
        ),
    ],
)
def test_a_misfit_says_where_and_what_to_set(waystop, rows, words):
    round_project(waystop)
    refusal = waystop.refusal(
        "evaluate", ".", waystop.save("now.csv", "van,stop,day,from,to,weeks\n" + rows)
    )
    assert [word for word in ["now.csv", *words] if word not in refusal] == []


@pytest.mark.parametrize(
    ("times", "words"), [("10:00,10:30", "from the depot"), ("13:30,14:00", "back to the depot")]
)
def test_the_drives_from_and_to_the_depot_must_fit(waystop, times, words):
    round_project(waystop, ROUND + 'depot = { site = "Ash", every = "1d" }')
    waystop.save("now.csv", f"stop,day,from,to\nCedar,Tue,{times}")
    assert words in waystop.refusal("evaluate", ".", "now.csv")


def test_a_rare_overlap_is_shortened(waystop):
    round_project(waystop)
    rows = "V,Ash,Tue,10:00,12:00,4\nV,Cedar,Tue,11:30,12:00,4\n"
    rows += "".join(f"V,Ash,Thu,{at}:00,{at}:30,all\n" for at in (10, 11, 13))
    rows += "V,Ash,Tue,13:00,13:30,all\nV,Beech,Tue,13:30,14:00,all"
    stops = stops_in(waystop, waystop.save("now.csv", "van,stop,day,from,to,weeks\n" + rows))
    morning = [stops.get(f"Week 4 Tue {time}") for time in ("10:00", "10:30", "11:00", "11:30")]
    assert morning == ["Ash", "Ash", None, "Cedar"]
    assert "same time; correct row 2" in waystop.run("evaluate", ".", "now.csv").stderr


def test_a_rule_follows_its_start_date(waystop):
    round_project(waystop)
    waystop.save("now.csv", LAYOUTS["rule and start"].replace("Tuesday", "Thursday"))
    assert stops_in(waystop, "now.csv") == RIGHT
    assert "took the date's in row 2" in waystop.run("evaluate", ".", "now.csv").stderr


def test_a_problem_file_has_no_calendar(waystop, problem):
    refusal = waystop.refusal(
        "evaluate", waystop.save("p.json", problem), waystop.save("now.csv", TODAY)
    )
    assert "the calendar of a project" in refusal


def test_who_is_left_out(waystop):
    round_project(waystop)
    result = waystop.json("evaluate", ".", waystop.save("now.csv", TODAY), "--out", "out")
    keys = ("place", "share_served", "distance", "visits", "longest_wait", "longest_wait_days")
    assert [[place[key] for key in keys] for place in result["places"]] == [
        ["Beech", 0, None, 0, None, None],
        ["Cedar", 0.5, 0, 2, 23, pytest.approx(14 - 0.5 / 24)],
        ["Ash", 1, 0, 2, 22, pytest.approx(14 - 1 / 24)],
    ]
    assert result["places"][0]["nearest_stop"] == pytest.approx(1, abs=0.01)
    assert [list(row) for row in rows_of(waystop.folder / "out/service.csv")] == [
        list(row) for row in result["places"]
    ]
    assert re.search(
        r"Beech +0.0% +30.00 +- +1.0 km +no visit", waystop.run("evaluate", ".", "now.csv").stdout
    )
    assert stops_in(waystop, "out/planned_stops.csv") == stops_in(waystop, "out/plan.xlsx") == RIGHT


def test_each_change_and_what_it_buys(waystop):
    round_project(waystop)
    new = "stop,day,from,to,weeks\nBeech,Tue,10:00,11:00,odd\n"
    new += "Cedar,Thu,13:30,14:00,all\nAsh,Thu,10:00,10:30,1"
    words = ("evaluate", ".", waystop.save("new.csv", new), "--out", "out")
    result = waystop.json(*words, "--current", waystop.save("now.csv", TODAY))
    assert [
        (one["when"], one["before"], one["after"], one["saves_alone"], one["saves"])
        for one in result["changes"]
    ] == [
        ("Week 1 Tue 10:00-11:00", "Ash", "Beech", 10000, 10000),
        ("Week 3 Tue 10:00-11:00", "Ash", "Beech", 10000, 0),
        ("Week 1 Thu 13:30-14:00", "no stop", "Cedar", 5000, 5000),
        ("Week 3 Thu 13:30-14:00", "no stop", "Cedar", 5000, 5000),
        ("Week 1 Thu 10:00-10:30", "no stop", "Ash", 0, 5000),
    ]
    assert result["current"]["objective"] - result["objective"] == 25000
    assert (result["current"]["stops"], result["current"]["stops_given_up"]) == (6, 4)
    assert len(rows_of(waystop.folder / "out/changes.csv")) == 5
    assert openpyxl.load_workbook(waystop.folder / "out/plan.xlsx")["changes"].max_row == 6
    waystop.run(*words)
    assert not (waystop.folder / "out/changes.csv").exists()


def test_todays_timetable_need_not_meet_a_new_standard(waystop):
    round_project(waystop, ROUND + 'min_stay = "1h"')
    new = waystop.save("new.csv", "stop,day,from,to\nAsh,Tue,10:00,11:00")
    done = waystop.run("evaluate", ".", new, "--current", waystop.save("now.csv", TODAY))
    assert "priced as it is" in done.stderr
    assert "Today's timetable has 1 van, costs 130 a year" in done.stdout


def test_a_sweep_of_changes(waystop):
    """Today's one stop fills the day, and each half hour that Beech gets serves 10."""
    round_project(
        waystop, ROUND.replace('"4w"', '"1w"').replace("Tue, Thu", "Tue").replace("-28", "-07")
    )
    now = waystop.save("now.csv", "van,stop,day\nOld Blue,Ash,Tuesday")
    sweep = waystop.json("sweep", ".", "--current", now, "--vary", "max_changes=0:2", "--model=saa")
    assert [point["plan"]["service"]["served"] for point in sweep["points"]] == [10, 20, 30]
    plan = waystop.json("plan", ".", "--current", now, "--max-changes", 1, "--model=saa")
    assert [unit["id"] for unit in plan["units"]] == ["Old Blue"]
    assert [change["saves"] for change in plan["changes"]] == [5000]
    assert "--current" in waystop.refusal("sweep", ".", "--vary", "max_changes=0:2")


TYPES = """types = [{id = "van", capacity = 10, unit_cost = 10},
  {id = "e-bus", capacity = 99, unit_cost = 50}]"""


def test_types_reach_every_file(waystop):
    round_project(waystop, fleet=TYPES)
    now = waystop.save(
        "now.csv",
        "vehicle,type,stop,day,from,to\nVan 1,,Ash,Tue,10:00,11:00\nB,E-Bus,Ash,Thu,10:00,11:00",
    )
    result = waystop.json("evaluate", ".", now, "--out", "out", "--start-date", "2027-01-04")
    assert [unit["type"] for unit in result["units"]] == ["e-bus", "van"]
    for name in (
        "schedule.csv",
        "planned_stops.csv",
        "load.csv",
        "plan.geojson",
        "calendars/unit-b.ics",
    ):
        assert "e-bus" in (waystop.folder / "out" / name).read_text(), name
    assert waystop.json("evaluate", ".", "out/planned_stops.csv")["units"] == result["units"]
    assert "unit type" in waystop.refusal("evaluate", ".", waystop.save("now.csv", TODAY))


def test_a_sweep_of_one_type(waystop):
    round_project(
        waystop, 'horizon = "1w"\nperiod = "1d"\nstart = 2024-01-01\nend = 2024-01-07', fleet=TYPES
    )
    waystop.run("sweep", ".", "--vary", "units.e-bus=0:2", "--model=saa", "--out", "out")
    assert [row["fleet_size.e-bus"] for row in rows_of(waystop.folder / "out/sweep.csv")] == [
        "0",
        "1",
        "2",
    ]
    assert "capacity.van" in waystop.refusal("sweep", ".", "--vary", "capacity=1,2")
