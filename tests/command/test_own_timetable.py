"""A timetable alone is a project, and is priced whatever it breaks."""

import csv
import datetime as dt
import re
import shutil
import tomllib

import pytest
from logs import as_csv, day

HEADER = "Van,Village,Stop,Day,Week,Arrive,Depart,lat,lon"
ROWS = [
    "Red,Ash,Church,Tuesday,1,10:00,10:20,52,-1",
    "Red,Ash,School,Tuesday,1,10:30,11:15,52.02,-1",
    "Red,Elm,Church,Tuesday,2,10:00,10:30,52.05,-1",
    "Blue,Oak,Green,Thursday,2,14:05,14:30,52.1,-1.1",
]
MINUTES = 20 + 45 + 30 + 25


def start(waystop, rows=ROWS, header=HEADER):
    waystop.save("stops.csv", "\n".join([header, *rows]))
    waystop.run("init", ".")
    return tomllib.loads((waystop.folder / "problem.toml").read_text())


def change(waystop, old, new):
    path = waystop.folder / "problem.toml"
    assert old in path.read_text()
    path.write_text(path.read_text().replace(old, new))


def periods_served(result):
    return sum(stop is not None for unit in result["units"] for stop in unit["stops"])


def as_is(waystop, name="stops.csv"):
    return waystop.json("evaluate", ".", name, "--as-is")


def test_it_gives_the_places_the_vans_and_the_calendar(waystop):
    settings = start(waystop)
    assert settings["places"] == settings["timetable"] == "stops.csv"
    assert settings["fleet"]["units"] == 2
    assert settings["calendar"] == {
        "horizon": "2w",
        "period": "5m",
        "window": "2w",
        "days": "Tue, Thu",
        "hours": "09:50-14:50",
    }
    assert settings["rules"]["stop_hours"] == "10:00-14:30"
    problem = waystop.json("check", ".")
    names = ["Church, Ash", "School, Ash", "Church, Elm", "Green, Oak"]
    assert [site["id"] for site in problem["sites"]] == names
    assert problem["demand"]["mean"] == [pytest.approx([4, 9, 6, 5])]  # At 12 an hour.
    assert problem["distance"][0][1] == pytest.approx(1.33 * 2.2239, rel=1e-3)
    assert problem["travel_periods"][0][1] == 1  # 1.9 minutes, and 1.5 for each of 2.2 km.
    result = as_is(waystop)
    assert [unit["id"] for unit in result["units"]] == ["Red", "Blue"]
    assert (5 * periods_served(result), result["breaks"]) == (MINUTES, [])


def test_a_log_joins_on_village_and_stop(waystop):
    counts = {("Ash", "Church"): 2, ("Ash", "School"): 20, ("Elm", "Church"): 7}
    log = [
        (day(14 * at + (8 if v == "Elm" else 1)), v, s, n)
        for at in range(6)
        for (v, s), n in counts.items()
    ]
    waystop.save("visits.csv", as_csv([("Date", "Village", "Stop", "Visitors"), *log]))
    assert start(waystop)["demand"] == "visits.csv"
    assert waystop.json("check", ".")["demand"]["samples"] == [[[2, 20, 7, 0]]] * 6


def test_it_is_priced_beside_a_smaller_fleet_and_all_its_breaks_are_listed(waystop):
    far = [
        "Red,Far,Inn,Tuesday,1,11:15,11:30,52.5,-1",
        "Blue,Far,Mill,Thursday,2,14:30,14:40,52.5,-1.1",
    ]
    start(waystop, ROWS + far)
    change(waystop, "\nunits = 2", "\nunits = 1")
    today = as_is(waystop)
    assert [(one["code"], one.get("row")) for one in today["breaks"]] == [
        ("fleet-size", None),
        ("drive", 6),
        ("drive", 7),
    ]
    assert 5 * periods_served(today) == MINUTES + 25
    refusal = waystop.refusal("evaluate", ".", "stops.csv")
    assert all(words in refusal for words in ("fleet.units is 1", "row 6", "row 7", "--as-is"))
    assert "free_minutes" not in refusal
    result = waystop.json("plan", ".", "--time-limit", 1)
    assert len(result["units"]) == 1
    assert result["current"]["objective"] == today["objective"]
    assert len(result["current"]["breaks"]) == 3


@pytest.mark.parametrize(
    ("row", "units"),
    [
        ("Red,Ash,Inn,Tuesday,1,11:10,11:30,52.021,-1", 2),
        ("Blue,Ash,Inn,Thursday,2,14:05,14:30,52.021,-1", 2),
        ("Red,Ash,Inn,Tuesday,1,10:00,14:30,52.021,-1", 3),
    ],
)
def test_a_van_in_two_places_keeps_its_minutes(waystop, row, units):
    start(waystop, [*ROWS, row])
    begins, ends = (dt.datetime.strptime(time, "%H:%M") for time in row.split(",")[5:7])
    result = as_is(waystop)
    assert 5 * periods_served(result) == MINUTES + (ends - begins).seconds // 60
    assert len(result["units"]) == units
    assert "overlap" in [one["code"] for one in result["breaks"]]


def test_a_calendar_that_leaves_out_todays_stops_does_not_stop_a_plan(waystop):
    start(waystop)
    change(waystop, '"Tue, Thu"', '"Tue"')
    assert [one["row"] for one in as_is(waystop)["breaks"]] == [5]
    change(waystop, '"2w"', '"1w"')
    assert "today's timetable is not priced" in waystop.run("plan", ".", "--time-limit", 1).stderr


def test_a_cancelled_row_is_left_out_and_an_unknown_status_is_asked_about(waystop):
    states = ["Confirmed", "Cancelled", "Confirmed", "Confirmed"]
    start(
        waystop,
        [f"{row},{state}" for row, state in zip(ROWS, states, strict=True)],
        HEADER + ",Status",
    )
    assert 5 * periods_served(as_is(waystop)) == MINUTES - 45
    assert re.search(r"rules out, from row 3 +1 +45\n", waystop.run("check", ".").stdout)
    path = waystop.folder / "stops.csv"
    path.write_text(path.read_text().replace("Cancelled", "Under review"))
    assert '"Under review"' in waystop.refusal("check", ".")
    (waystop.folder / "problem.toml").unlink()
    assert '"Under review"' in waystop.refusal("init", ".")


def test_weeks_as_a_data_frame_writes_them(waystop):
    start(waystop, [row.replace(",1,", ",1.0,").replace(",2,", ",2.0,") for row in ROWS])
    assert 5 * periods_served(as_is(waystop)) == MINUTES


def test_an_empty_week_is_not_every_week(waystop):
    waystop.save("stops.csv", "\n".join([HEADER, *ROWS]).replace("Thursday,2", "Thursday,"))
    assert "row 5: Week is empty" in waystop.refusal("init", ".")


def test_a_guess_can_be_overridden(waystop):
    start(waystop, [f"{row},{row.split(',')[5][:3]}55" for row in ROWS[2:]], HEADER + ",Gone by")
    change(waystop, 'to = "Depart"', 'to = "Gone by"')
    change(waystop, "\nhours =", '\nhours = "10:00-15:00"  #')
    assert 5 * periods_served(as_is(waystop)) == 55 + 50


def test_a_list_of_dates_is_folded_into_its_round(waystop):
    rows = [
        f"{stop},{day(first + 21 * at)},10:00,10:30,{lat},-1"
        for at in range(4)
        for stop, first, lat in [("Ash", 1, 52), ("Elm", 9, 52.1)]
    ]
    assert start(waystop, rows, "stop,date,from,to,lat,lon")["calendar"]["horizon"] == "3w"
    assert periods_served(as_is(waystop)) == 2


def minutes_in(table, weeks):
    """Worked out apart from waystop, for the files that have a rule in each row."""
    total = 0
    for row in csv.DictReader(table.open(encoding="utf-8-sig")):
        begins, ends = (
            dt.datetime.strptime(row[key][:5], "%H:%M") for key in ("arrival", "departure")
        )
        total += (
            (ends - begins).seconds // 60 * weeks // int(row["frequency"].split("INTERVAL=")[1])
        )
    return total


@pytest.mark.parametrize(
    ("name", "vans"),
    [
        ("angus.csv", 2),
        ("angus.geojson", 2),
        ("bath_and_north_east_somerset.csv", 1),
        ("cambridgeshire.csv", 3),
        ("essex.csv", 2),
        ("norfolk.csv", 7),
        ("north_lincolnshire.csv", 1),
        ("shropshire.csv", 3),
        ("somerset.csv", 1),
        ("york.csv", 1),
    ],
)
def test_published_timetables(waystop, name, vans):
    table = waystop.root.parent / "shared/data/stop_lists" / name
    if not table.exists():
        pytest.skip("the real timetables are not part of this repository")
    shutil.copy(table, waystop.folder)
    waystop.run("init", ".")
    today = as_is(waystop, name)
    assert len(today["units"]) == vans
    if name != "cambridgeshire.csv":
        calendar = tomllib.loads((waystop.folder / "problem.toml").read_text())["calendar"]
        minutes = minutes_in(table.with_suffix(".csv"), int(calendar["horizon"][:-1]))
        # A stop that is no multiple of five minutes is rounded.
        assert 5 * periods_served(today) == pytest.approx(minutes, abs=2)
    result = waystop.json("plan", ".", "--current", name, "--time-limit", 1)
    assert result["current"]["objective"] == today["objective"]


@pytest.mark.parametrize(
    ("header", "rows", "weeks", "minutes", "vans"),
    [
        ("Stop,Monday,Thursday", ["Ash,9:00-10:00,9:00-11:00", "Elm,,1:00-2:30"], 1, 270, 1),
        ("Stop,Day,AM,PM", ["Ash,Mon,9:00-10:00,14:00-15:00", "Elm,Tue,9:00-9:30,"], 1, 150, 1),
        ("Stop,Day,Times", ['Ash,Mon,"9:00-10:00, 14:00-15:00"', "Elm,Tue,9:00-9:30"], 1, 150, 1),
        ("Stop,Week A,Week B,Time", ["Ash,Mon,Fri,9:00-10:00", "Elm,,Tue,9:00-9:30"], 2, 150, 1),
        (
            "Stop,Time,Dates",
            ['Ash,9:00-10:00,"5 Jan 2026, 2 Feb 2026"', 'Elm,9:00-9:30,"12 Jan 2026, 9 Feb 2026"'],
            4,
            90,
            1,
        ),
        (
            "Every four weeks\nStop,Week,Day,Time",
            ["Ash,1,Mon,9:00-10:00", "Elm,2,Mon,9:00-9:30"],
            4,
            90,
            1,
        ),
        (
            "Van,Day,Stop,Time",
            [
                "A,Mon,Ash,9:00-10:00",
                ",,Elm,11:00-11:30",
                "B,Tue,Oak,9:00-9:30",
                ",,Yew,11:00-11:30",
            ],
            1,
            150,
            2,
        ),
        ("Van,Stop,Day,Time", ["North,Ash,Mon,9:00-10:00", "north,Elm,Tue,9:00-9:30"], 1, 90, 1),
        (
            "Stop,Day,Time,Notes",
            ["Ash,Mon,9:00-10:00,", "Elm,Tue,9:00-9:30,CANCELLED for good"],
            1,
            60,
            1,
        ),
        ("Stop,Day,Arrive,Length of stay (mins)", ["Ash,Mon,9:00,60", "Elm,Tue,9:00,30"], 1, 90, 1),
    ],
)
def test_other_layouts(waystop, header, rows, weeks, minutes, vans):
    placed = [f"{row},{52 + at / 50},-1" for at, row in enumerate(rows)]
    calendar = start(waystop, placed, header + ",lat,lon")["calendar"]
    result = waystop.json("evaluate", ".", "--as-is")
    period = {"30m": 30, "1h": 60}[calendar["period"]]
    assert calendar["horizon"] == f"{weeks}w"
    assert (period * periods_served(result), len(result["units"])) == (minutes, vans)


def test_a_row_that_is_mended_after_init_leaves_a_whole_project(waystop):
    whole = "\n".join([HEADER, *ROWS])
    waystop.save("stops.csv", whole.replace("10:30,11:15", "TBC,11:15"))
    assert '"TBC"' in waystop.refusal("init", ".")
    waystop.save("stops.csv", whole)
    assert 5 * periods_served(as_is(waystop)) == MINUTES
    waystop.run("init", ".")


def test_a_log_that_is_named_later(waystop):
    start(waystop)
    log = [(day(at), "Elm", "Church", 3) for at in range(28)]
    waystop.save("visits.csv", as_csv([("Date", "Village", "Stop", "Visitors"), *log]))
    change(waystop, "format = 1", 'format = 1\ndemand = "visits.csv"')
    assert waystop.json("check", ".")["demand"]["samples"] == [[[0, 0, 42, 0]]] * 2


def test_with_no_prices_a_move_weighs_less_than_turning_its_visitors_away(waystop):
    waystop.save("stops.csv", "\n".join([HEADER, *ROWS]))
    waystop.run("init", ".", "--question=budget")
    settings = tomllib.loads((waystop.folder / "problem.toml").read_text())
    assert 0 < settings["rules"]["moves"]["cost"] < 1
    assert settings["reach"] == {"within": "2 km", "uptake": ["100%", "50%"]}


def test_the_one_weekly_stop_of_a_fortnightly_round_has_that_as_its_own_rule(waystop):
    rows = [
        f"Red,V{hour}-{day}-{week},Green,{day},{week},{hour}:00,{hour}:20,52.{hour}{week},-1"
        for hour in range(10, 15)
        for day in ("Mon", "Tue")
        for week in (1, 2)
    ]
    weekly = [f"Red,Ash,Hall,Friday,{week},10:00,11:00,52.1,-1" for week in (1, 2)]
    rules = start(waystop, rows + weekly)["rules"]
    assert (rules["every"], rules["stops"]) == (["2w"], [{"site": "Hall, Ash", "every": "1w"}])


def test_a_tolerance_of_no_minutes(waystop):
    start(waystop)
    change(waystop, 'tolerance = "15m"', 'tolerance = "0m"')
    assert waystop.json("check", ".")["rules"]["moves"].get("tolerance", 0) == 0


def test_villages_that_only_share_a_name_are_each_kept(waystop):
    start(waystop, [*ROWS, "Blue,Ash,Bridge,Thursday,1,11:00,11:30,52.3,-1"])
    change(waystop, "[rules]\n", '[rules]\nkeep = "villages"\n')
    assert sorted(waystop.json("check", ".")["rules"]["one_of"]) == [
        ["Bridge, Ash"],
        ["Church, Ash", "School, Ash"],
        ["Church, Elm"],
        ["Green, Oak"],
    ]
