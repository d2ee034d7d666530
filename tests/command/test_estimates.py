"""Demand that no log shows: a new service, a place never seen, and the units' own log."""

import json
import random
import re
from datetime import date, timedelta

import pytest

SETTINGS = """
[calendar]
horizon = "1w"
period = "1d"
{calendar}
[travel]
speed_kmh = 60
[fleet]
capacity = 30
unit_cost = 1500
[costs]
access = 4
unmet = 25
"""
PLACES = "id,lat,lon,population,expected,low,high\n"


def project(waystop, rows, top="", calendar="", name="problem.toml"):
    waystop.save("places.csv", PLACES + rows)
    return waystop.save(name, f'places = "places.csv"\n{top}' + SETTINGS.format(calendar=calendar))


def day(number):
    return date(2024, 1, 1) + timedelta(number)


def test_each_kind_of_figure_gives_a_range_a_mean_and_a_spread(waystop):
    rows = 'a,40,-75,"2,000",,,\nb,40.1,-75,900,10,,\nc,40.2,-75,,,4,12\nd,40.3,-75,,,,\n'
    top = (
        '[estimate]\nrate = 0.01\nexpected = 5\nper = "1d"\nweights = { Mon = 2, "Thu-Fri" = 0.5 }'
    )
    demand = waystop.json("check", project(waystop, rows, top, 'days = "Mon-Fri"'))["demand"]
    assert [row[0] for row in demand["mean"]] == pytest.approx([40, 20, 20, 10, 10])
    assert demand["mean"][1] == pytest.approx([20, 10, 8, 5])
    assert demand["low"][1] == pytest.approx([12, 6, 4, 3])
    assert demand["high"][1] == pytest.approx([28, 14, 12, 7])
    assert demand["mad"][1] == pytest.approx([4, 2, 2, 1])


def test_demand_that_waits_is_estimated_by_window(waystop):
    path = project(waystop, "a,40,-75,,70,,\n", "[estimate]\nunsure = 0", 'window = "1w"')
    demand = waystop.json("check", path)["demand"]
    assert demand["low"][0] == demand["high"][0] == pytest.approx([70])


@pytest.mark.parametrize(
    ("row", "top", "words"),
    [
        (",,,", "", ["places.csv", "row 2", "name a log"]),
        ("500,,,", "", ["places.csv", "row 2", "rate = "]),
        (",5,6,9", "", ["places.csv", "row 2", "low"]),
        (",,6,2", "", ["places.csv", "row 2", "high"]),
        (",lots,,", "", ["places.csv", "row 2", "lots"]),
        (",5,,", "[estimate]\nunsure = 20", ["problem.toml", "estimate.unsure", "0.2"]),
        (",5,,", "[estimate]\nrate = -1", ["estimate.rate"]),
        (",5,,", '[estimate]\nper = "often"', ["estimate.per"]),
        (",5,,", "[estimate]\nweights = { Payday = 2 }", ["estimate.weights", "ayday"]),
        (",5,,", '[estimate]\nweights = { "Mon-Sun" = 0 }', ["no period any demand"]),
        (",5,,", '[model]\nforecast = "pooled"', ["needs a log"]),
    ],
)
def test_bad_estimates_are_refused(waystop, row, top, words):
    message = waystop.refusal("check", project(waystop, f"a,40,-75,{row}\n", top))
    assert all(word in message for word in words), message


@pytest.mark.parametrize(
    ("column", "cells", "weekly"),
    [("Population", [9000, 4000], 130), ("Expected visits", [70, 7], 77), ("note", "xy", 40)],
)
def test_init_on_a_lone_table_leads_to_a_plan(waystop, column, cells, weekly):
    waystop.save("towns.csv", f"id,lat,lon,{column}\na,40,-75,{cells[0]}\nb,40.1,-75,{cells[1]}\n")
    waystop.run("init", ".")
    plan = waystop.json("plan", ".")
    assert plan["units"]
    assert sum(plan["service"].values()) == pytest.approx(weekly)
    assert "your own estimates" in plan["outlook"]["basis"]


def test_the_example_of_a_new_service(waystop):
    plan = waystop.json("plan", waystop.root / "examples/new_service", "--gap=0.1")
    assert (plan["model"]["name"], plan["goal"]) == ("mad", "service")
    assert plan["cash"]["per_year"] <= 180_000
    share = plan["outlook"]["share_served"]
    assert share["low"] < share["mean"] < share["high"]
    assert {group["name"] for group in plan["groups"][2:]} == {"Cities", "Suburbs", "Countryside"}


def test_the_headline_of_an_estimate_also_says_what_to_expect(waystop):
    text = waystop.run("plan", waystop.root / "examples/new_service", "--gap=0.1").stdout
    exact, expected = re.search(
        r"(\S+)% of demand as estimated, or (\S+)% with its ups", text
    ).groups()
    assert f"expect it to serve {expected}%" in text
    assert float(expected) < float(exact)


def test_a_place_that_the_log_never_saw_is_guessed_from_its_population(waystop):
    rows = "a,40,-75,1000,,,\nb,40,-75.1,2000,,,\nnew,41,-75,3000,,,\nnone,42,-75,0,,,\n"
    log = "".join(f"a,{day(at)},10\nb,{day(at)},20\n" for at in range(35))
    waystop.save("log.csv", f"place,date,count\n{log}none,{day(0)},0\n")
    path = project(waystop, rows, 'demand = "log.csv"')
    done = waystop.run("check", path, "--json")
    problem = json.loads(done.stdout)
    assert 'never saw "new"' in done.stderr
    assert [one.get("guess") for one in problem["customers"]] == [
        None,
        None,
        pytest.approx(210),
        None,
    ]
    assert problem["demand"]["samples"][0][0] == [10, 20, 0, 0]
    plan = waystop.json("plan", path)
    assert sum(plan["service"].values()) == pytest.approx(420, rel=0.01)
    assert plan["guesses"] == {"new": pytest.approx(210)}
    assert ["new"] * 7 in [unit["stops"] for unit in plan["units"]]
    assert sum(waystop.json("plan", path, "--model=saa")["service"].values()) == pytest.approx(210)
    project(waystop, rows.replace("3000", "unsurveyed"), 'demand = "log.csv"')
    assert "unsurveyed" in waystop.run("check", path).stderr


def censored_project(waystop, seed):
    """Fourteen villages, of which one van visits seven at random, a day each."""
    rng = random.Random(seed)
    people = {f"v{at}": round(rng.lognormvariate(7, 0.7)) for at in range(14)}
    rates = {name: size / 90 * rng.lognormvariate(0, 0.25) for name, size in people.items()}
    stops = rng.sample(sorted(people), 7)
    full = own = "place,date,count\n"
    for number in range(7 * 8):
        for name, rate in rates.items():
            count = round(rate * rng.gammavariate(16, 1 / 16))
            full += f"{name},{day(number)},{count}\n"
            if name == stops[number % 7]:
                own += f"{name},{day(number)},{min(count, 30)}\n"
    waystop.save("full.csv", full)
    waystop.save("own.csv", own)
    days = ["Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun"]
    waystop.save("now.csv", "stop,day\n" + "".join(map("{},{}\n".format, stops, days)))
    rows = "".join(
        f"{name},{40 + at // 4 * 0.04},{-75 + at % 4 * 0.05},{size},,,\n"
        for at, (name, size) in enumerate(people.items())
    )
    project(waystop, rows, 'demand = "full.csv"', name="full.toml")
    project(waystop, rows, 'demand = "own.csv"', name="naive.toml")
    project(waystop, rows, 'demand = "own.csv"\n[demand_file]\ntimetable = "now.csv"')
    return stops


@pytest.mark.parametrize("seed", [1, 2, 3])
def test_a_plan_from_the_units_own_log_is_good_for_the_full_demand(waystop, seed):
    stops = censored_project(waystop, seed)

    def on_full_demand(path, *flags):
        plan = waystop.save("plan.json", waystop.json("plan", path, "--gap=0.01", *flags))
        return waystop.json("evaluate", "full.toml", plan, "--model=saa")["objective"]

    best = on_full_demand("full.toml", "--model=saa")
    as_zero = on_full_demand("naive.toml", "--model=saa")
    as_unknown = on_full_demand(".", "--forecast=pooled")
    assert as_unknown < 1.15 * best < 1.5 * best < as_zero
    customers = waystop.json("check", ".")["customers"]
    assert {one["id"] for one in customers if "guess" not in one} == set(stops)


def test_a_full_unit_is_a_lower_limit(waystop):
    """Demand at a is 30 on average, so the van is full on half of its days there."""
    rng = random.Random(1)
    counts = [min(30, round(rng.gauss(20 if at % 7 > 1 else 30, 6))) for at in range(7 * 150)]
    stops = ["a", "a", "b", "c", "d", "e", "f"]
    rows = "".join(f"{stops[at % 7]},{day(at)},{count}\n" for at, count in enumerate(counts))
    waystop.save("own.csv", "place,date,count\n" + rows)
    waystop.save("now.json", {"units": [{"stops": stops}]})
    places = "".join(f"{name},{40 + at / 100},-75,,,,\n" for at, name in enumerate("abcdef"))
    path = project(waystop, places, 'demand = "own.csv"\n[demand_file]\ntimetable = "now.json"')
    samples = waystop.json("check", path)["demand"]["samples"]
    assert [sample[2][1] for sample in samples if sample[2][1] < 30] == [
        c for c in counts[2::7] if c < 30
    ]
    assert sum(counts[::7] + counts[1::7]) / 300 < 28
    assert sum(s[0][0] + s[1][0] for s in samples) / 300 == pytest.approx(30, abs=1.3)
    assert sum(s[5][0] for s in samples) / 150 == pytest.approx(30, abs=2)
    waystop.save("now.json", {"units": [{"stops": [*"fffaaaa"]}]})
    assert "the timetable that was run" in waystop.refusal("check", path)
