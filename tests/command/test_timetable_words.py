"""The days, weeks and times of a timetable, in the words that people use."""

import datetime as dt
import random

import icalendar
import numpy as np
import pytest
from logs import as_csv

SETTINGS = """places = "places.csv"
estimate = { expected = 10 }
travel = { speed_kmh = 40 }
fleet = { capacity = 5, unit_cost = 10 }
costs = { access = 1, unmet = 9 }
calendar = { horizon = "4w", window = "4w", period = "1h", hours = "01:00-16:00" }
"""


@pytest.fixture
def given(waystop):
    waystop.save("places.csv", "id,lat,lon\nAsh,52,-1\nElm,52.01,-1")
    waystop.save("problem.toml", SETTINGS)
    return lambda text: ("evaluate", ".", waystop.save("now.csv", text))


def served(waystop, command):
    periods = waystop.json("check", ".")["periods"]
    (unit,) = waystop.json(*command)["units"]
    return [period[5:13] for period, site in zip(periods, unit["stops"], strict=True) if site]


def weekly(*times):
    return [f"{week} {time}" for week in range(1, 5) for time in times]


@pytest.mark.parametrize(
    ("text", "right"),
    [
        ('stop,day,from,to\nAsh,"1st Monday, 3rd Thursday",10:00,11:00', ["1 Mon 10", "3 Thu 10"]),
        (
            'stop,rrule,from,to\nAsh,"FREQ=MONTHLY;BYDAY=1MO,3TH",10:00,11:00',
            ["1 Mon 10", "3 Thu 10"],
        ),
        ("stop,rrule,from,to\nAsh,FREQ=MONTHLY;BYDAY=TU,10:00,11:00", weekly("Tue 10")),
        (
            "stop,rrule,from,to\nAsh,FREQ=WEEKLY;BYDAY=TU;UNTIL=20300101,10:00,11:00",
            weekly("Tue 10"),
        ),
        ("stop,day,open,close\nAsh,Tue,10:00,12:00", weekly("Tue 10", "Tue 11")),
        ("stop,day,from,to\nAsh,Tue,1899-12-30 10:00,1899-12-30 11:00", weekly("Tue 10")),
        ("Arrêt;Jour;Début;Fin\nAsh;mardi;10h;11h", weekly("Tue 10")),
        (
            "stop,day,from,to,start\nAsh,Mon,10:00,11:00,2026-03-02\nElm,Tue,10:00,11:00,2026-03-02",
            weekly("Mon 10", "Tue 10"),
        ),
        (
            "stop,day,from,to,weeks,frequency\nAsh,Tue,10:00,11:00,2nd & 4th,twice monthly",
            ["2 Tue 10", "4 Tue 10"],
        ),
    ],
)
def test_what_is_understood(waystop, given, text, right):
    assert served(waystop, given(text)) == right


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ('stop,rrule,from,to\nAsh,"FREQ=MONTHLY;BYDAY=MO,TU;BYSETPOS=-1",10:00,11:00', "BYSETPOS"),
        ("stop,day,from,to,frequency\nAsh,Tue,10:00,11:00,twice monthly", '"twice monthly"'),
        (
            "stop,day,from,to,start\nAsh,Mon,10:00,11:00,2026-03-02\nElm,Tue,10:00,11:00,2026-03-10",
            "different weeks",
        ),
        ("stop,day,slot\nAsh,Tue,10:00 for a bit\nElm,Wed,11:00", '"slot"'),
        ("stop,day,from,to,pattern\nAsh,Tue,10:00,11:00,most weeks", '"pattern"'),
    ],
)
def test_what_is_not_understood_is_asked_about(waystop, given, text, words):
    assert words in waystop.refusal(*given(text))


def test_a_start_out_of_step_with_the_round_is_warned_of(waystop, given):
    command = given("stop,from,to,start,frequency\nAsh,10:00,11:00,2027-01-05,every 4 weeks")
    for day, warns in [("2027-02-01", False), ("2027-01-11", True)]:
        said = waystop.run(*command, "--start-date", day, "--out", "out").stderr
        assert ("start on 2027-01-04 or 2027-02-01" in said) == warns


def test_a_stop_in_the_hour_that_the_clocks_skip_ends_after_it_begins(waystop, given):
    waystop.save("problem.toml", SETTINGS.replace('"1h"', '"30m", timezone = "America/New_York"'))
    waystop.run(
        *given("stop,day,from,to\nAsh,Sun,02:30,03:00"), "--start-date=2027-03-08", "--out=out"
    )
    calendar = icalendar.Calendar.from_ical(
        (waystop.folder / "out/calendars/unit-1.ics").read_text()
    )
    assert [event.duration.total_seconds() for event in calendar.walk("VEVENT")] == [1800] * 4


def test_a_log_of_full_units_is_not_taken_at_its_word(waystop, given):
    dice = random.Random(1)
    first = dt.date(2023, 1, 3)
    rows = [
        (
            place,
            first + dt.timedelta(7 * week + at),
            min(6, sum(dice.random() < 0.01 for _ in range(1000))),
        )
        for week in range(100)
        for at, place in enumerate(["Ash", "Elm"])
    ]
    waystop.save("log.csv", as_csv([("place", "date", "count"), *rows]))
    given("stop,day\nAsh,Tue\nElm,Wed")
    settings = SETTINGS.replace("capacity = 5", "capacity = 6").split("calendar")[0]
    calendar = 'calendar = { horizon = "1w", period = "1d", days = "Tue-Wed" }\n'
    log = 'demand = "log.csv"\ndemand_file = { timetable = "now.csv" }\n'
    waystop.save("problem.toml", settings + calendar + log)
    assert "a unit was full at most of its stops" in waystop.run("check", ".").stderr
    assert np.mean(waystop.json("check", ".")["demand"]["samples"]) == pytest.approx(10, rel=0.2)


def test_a_current_plan_with_no_stops_may_break_a_promise(waystop, problem):
    stop = {"site": problem["sites"][0]["id"], "period": problem["periods"][0]}
    waystop.save("p.json", problem | {"rules": {"promised": [stop]}})
    waystop.save("now.json", {"units": []})
    limited = waystop.json("plan", "p.json", "--current=now.json", "--max-changes=0", "--model=saa")
    assert limited["objective"] == waystop.json("plan", "p.json", "--model=saa")["objective"]
