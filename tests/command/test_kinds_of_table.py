"""What each table is, and what is asked where that cannot be told."""

import json
import tomllib

import numpy as np
import pytest
from logs import HEADER, TREE_PLACES, TREES, as_csv, day, initialised, samples_of, visits

ROWS = visits()
RIGHT = samples_of(ROWS)
PLACES = "name,lat,lon{}\nAsh,52,-1{}\nBeech,52.1,-1{}\n"


def settings(waystop):
    return tomllib.loads((waystop.folder / "problem.toml").read_text())


def problem_from(waystop, *flags, **tables):
    for name, text in tables.items():
        waystop.save(f"{name}.csv", text)
    waystop.run("init", ".", *flags)
    return waystop.json("check", ".")


def test_a_first_column_with_no_header(waystop):
    rows = [("", "Held at", "Seen on", "Patients"), *((at, *row) for at, row in enumerate(ROWS))]
    assert initialised(waystop, rows) == (RIGHT, "")


@pytest.mark.parametrize("flags", [[], ["--places", "clinics.csv"]])
def test_a_register_with_dates_is_no_log(waystop, flags):
    problem = problem_from(
        waystop, *flags, clinics=PLACES.format(",Opened", ",2019-03-01", ",2021-06-07")
    )
    assert [site["id"] for site in problem["sites"]] == ["Ash", "Beech"]
    assert "samples" not in problem["demand"]


@pytest.mark.parametrize(
    ("header", "weekly"), [("Average demand per week", 140), ("Visits a day", 980)]
)
def test_a_column_of_demand_and_its_time(waystop, header, weekly):
    problem = problem_from(waystop, sites=PLACES.format(f",{header}", ",100", ",40"))
    assert np.sum(problem["demand"]["mean"]) == pytest.approx(weekly)


def test_a_row_of_tags_under_the_header(waystop):
    table = PLACES.format("\n#loc+name,#geo+lat,#geo+lon", "", "")
    assert len(problem_from(waystop, sites=table)["sites"]) == 2


def test_the_calendar_holds_the_opening_hours(waystop):
    table = PLACES.format(",open", ",Tue 09:00-12:00", ",Fri 09:30-11:00")
    assert all(site["open"] for site in problem_from(waystop, sites=table)["sites"])


@pytest.mark.parametrize("count", [150, 260, 900])
def test_a_semicolon_in_every_row_is_no_separator(waystop, count):
    rows = [
        f"Stop {at},{52 + at / 1e4},-1,FREQ=WEEKLY;INTERVAL=2,{'x' * 25}" for at in range(count)
    ]
    table = "\n".join(["name,lat,lon,services,remarks", *rows])
    assert len(problem_from(waystop, "--places", "sites.csv", sites=table)["sites"]) == count


@pytest.mark.parametrize("minutes", [12, 2147483647])
def test_roads_under_any_headers(waystop, minutes):
    waystop.save(
        "drives.csv", f"from_hex,to_hex,travel_time_min\nAsh,Beech,{minutes}\nBeech,Ash,13"
    )
    problem = problem_from(waystop, sites=PLACES.format("", "", ""))
    assert settings(waystop)["travel"]["matrix"] == "drives.csv"
    assert (problem["travel_periods"][0][1] is None) == (minutes > 12)
    assert ("no route" in waystop.run("check", ".").stderr) == (minutes > 12)


def test_months_as_codes(waystop):
    days = [31, 29, 31, 30]
    rows = [(tree, 202401 + at, 10 * count) for at, count in enumerate(days) for tree in TREES]
    samples, _ = initialised(waystop, [("orgunit", "period", "value"), *rows])
    assert samples == [[[pytest.approx(70)] * 3]] * 17


@pytest.mark.parametrize("name", ["Outreach 2024", "Market 2024", "Junction 2024"])
def test_a_month_is_a_whole_word(waystop, name):
    waystop.save(f"{name}.csv", as_csv([("place", "visits"), *((tree, 366) for tree in TREES)]))
    assert initialised(waystop)[0] == [[[pytest.approx(7)] * 3]] * 52


def test_a_scale_in_the_header(waystop):
    samples, _ = initialised(waystop, [("place", "date", "Visits (hundreds)"), *ROWS])
    assert np.sum(samples) == 100 * np.sum(RIGHT)


def test_words_in_brackets_count(waystop):
    rows = [
        ("place", "date", "Visits (cancelled)", "Attended"),
        *((p, d, 1, n) for p, d, n in ROWS),
    ]
    assert initialised(waystop, rows)[0] == RIGHT


def test_afternoons_on_a_clock_of_twelve_hours(waystop):
    times = ["9:15", "11:15", "1:15", "3:15"]
    initialised(
        waystop,
        [("place", "time"), *(("Ash", f"{day(at)} {time}") for at in range(28) for time in times)],
    )
    path = waystop.folder / "problem.toml"
    path.write_text(path.read_text().replace('# hours = "08:00-18:00"', 'hours = "09:00-17:00"'))
    assert np.sum(waystop.json("check", ".")["demand"]["samples"]) == 4 * 28


@pytest.mark.parametrize(
    ("log", "words"),
    [
        (
            as_csv([HEADER, *((p, f"2568{str(d)[4:]}", n) for p, d, n in ROWS)]),
            "centuries in the future",
        ),
        (
            as_csv([HEADER, *((p, d, "950" if n < 9 else f"1.2{n + 10}") for p, d, n in ROWS)]),
            "thousands or decimals",
        ),
        (as_csv([HEADER]), "no rows below the header"),
        ("", "the file is empty"),
        (as_csv(ROWS), "no row above it names the columns"),
    ],
    ids=["another era", "points", "no rows", "empty", "no header"],
)
def test_a_log_that_cannot_be_read_is_named(waystop, log, words):
    waystop.save("places.csv", TREE_PLACES)
    waystop.save("log.csv", log)
    assert words in waystop.refusal("init", ".")


def test_degrees_that_lost_their_point(waystop):
    waystop.save("sites.csv", "name,lat,long\nAsh,53210000,-1610000\nElm,53250000,-1650000")
    assert "decimal point is missing" in waystop.refusal("init", ".")
    path = waystop.folder / "problem.toml"
    path.write_text(path.read_text() + "scale = { lat = 1e-6, long = 1e-6 }\n")
    path.write_text(path.read_text().replace("[estimate]", "[estimate]\nexpected = 5"))
    assert waystop.json("check", ".")["sites"][0]["lat"] == pytest.approx(53.21)


def test_a_plain_list_in_json(waystop):
    waystop.save(
        "log.json", json.dumps([{"place": p, "date": str(d), "count": n} for p, d, n in ROWS])
    )
    assert initialised(waystop) == (RIGHT, "")


def test_a_file_that_is_not_used_is_named(waystop):
    waystop.save("first_try.csv", "town,people\nAsh,900\nBeech,400")
    waystop.save("towns.csv", PLACES.format(",population", ",900", ",400"))
    assert "first_try.csv: this is not used" in waystop.run("init", ".").stderr
    assert settings(waystop)["estimate"]["rate"] == 0.01


def test_a_column_of_hours_for_each_day_is_no_timetable(waystop):
    week = ",9:00-17:00" * 5
    problem_from(waystop, sites=PLACES.format(",Mon,Tue,Wed,Thu,Fri", week, week))
    assert "timetable" not in settings(waystop)
