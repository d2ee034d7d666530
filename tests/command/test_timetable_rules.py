"""Windows, unit types, minimum stays, visits, cover and changes, as a user meets them."""

import pytest

VAN = {"id": "van", "capacity": 40, "unit_cost": 100}
BUS = {"id": "bus", "capacity": 100, "unit_cost": 280}


def planned(waystop, problem, *flags):
    return waystop.json("plan", waystop.save("p.json", problem), "--model=saa", "--gap=0", *flags)


def test_demand_that_waits_is_served_by_a_unit_that_comes_later(waystop, problem):
    problem["travel_periods"] = [[0, 0], [0, 0]]
    problem["demand"] = {"window": 2, "samples": [[[70, 90]]]}
    plan = planned(waystop, problem, "--out=out")
    assert plan["objective"] == pytest.approx(300)
    assert sorted(plan["units"][0]["stops"]) == ["a", "b"]
    assert "Mon to Tue,70" in (waystop.folder / "out/unserved.csv").read_text()
    scored = waystop.json("evaluate", "p.json", "out/plan.json", "--simulate=uniform", "--draws=5")
    assert scored["score"]["mean"] == pytest.approx(300)


def test_a_mixed_fleet_survives_its_own_schedule(waystop, problem):
    problem["fleet"] = {"types": [VAN | {"max_units": 1}, BUS]}
    problem["sites"][1]["types"] = ["bus"]
    plan = planned(waystop, problem, "--out=out")
    assert plan["objective"] == pytest.approx(380)
    assert {unit["type"]: unit["stops"][0] for unit in plan["units"]} == {"van": "a", "bus": "b"}
    again = waystop.json("evaluate", "p.json", "out/schedule.csv")
    assert again["units"] == plan["units"]


def test_a_limit_on_changes_holds_in_every_command(waystop, problem):
    problem["demand"]["samples"] *= 4
    now = "--current", waystop.save("now.json", {"units": [{"stops": ["a", "a"]}]})
    assert planned(waystop, problem, *now, "--max-changes=2")["objective"] == pytest.approx(525)
    limit = *now, "--max-changes=1"
    assert planned(waystop, problem, *limit)["objective"] == pytest.approx(600)
    swept = waystop.json("sweep", "p.json", "--model=saa", "--vary=units=1,2", *limit)
    assert swept["points"][0]["plan"]["objective"] == pytest.approx(637.5)
    assert "least_0" in waystop.run("export", "p.json", "--model=saa", *limit).stdout
    compared = waystop.json("compare", "p.json", *limit)["contenders"]
    assert compared[0]["realised"]["mean"] == pytest.approx(600)
    moved = waystop.save("moved.json", {"units": [{"stops": ["b", "b"]}]})
    assert "gives up 2 stops" in waystop.refusal("evaluate", "p.json", moved, *limit)
    assert "--current" in waystop.refusal("plan", "p.json", "--max-changes=1")


def test_a_clash_names_just_the_rules_in_it(waystop, problem):
    problem["sites"][0].update(min_periods=1, max_periods=1)
    problem["rules"] = {"min_stay": 2, "cover": {"within": 60}}
    named = waystop.run("plan", waystop.save("p.json", problem), code=3).stderr.split("  - ")[1:]
    assert [line.strip() for line in named] == [
        'min_periods = 1 at "a"',
        'max_periods = 1 at "a"',
        "the minimum stay of 2 periods",
    ]


@pytest.mark.parametrize(
    ("key", "value", "words"),
    [
        ("demand", {"window": 3, "samples": [[[1, 1]]]}, "divides the horizon"),
        ("demand", {"window": 2, "samples": [[[1, 1], [1, 1]]]}, "[window][customer]"),
        ("fleet", {"types": [VAN, VAN]}, "fleet.types[1].id"),
        ("fleet", {"types": [VAN], "capacity": 5}, "drop those of the fleet"),
        ("sites", [{"id": "a", "types": ["van"]}, {"id": "b"}], "needs fleet.types"),
        ("customers", [{"id": "a", "cover_periods": 1}, {"id": "b"}], "needs rules.cover"),
        ("rules", {"min_stay": 3}, "rules.min_stay"),
        ("rules", {"max_changes": 1}, "needs rules.current"),
    ],
)
def test_a_rule_that_makes_no_sense_is_refused(waystop, problem, key, value, words):
    assert words in waystop.refusal("check", waystop.save("p.json", problem | {key: value}))


@pytest.mark.parametrize(
    ("rules", "unit", "words"),
    [
        ({}, {"stops": ["a", "a"]}, 'no type; give it one of "van", "bus"'),
        ({"min_stay": 2}, {"type": "van", "stops": ["a", None]}, "less than the rules.min_stay"),
        ({"cover": {"within": 9}}, {"type": "bus", "stops": ["a", "a"]}, '"b" has a unit within 9'),
    ],
)
def test_a_plan_that_breaks_a_rule_is_refused(waystop, problem, rules, unit, words):
    waystop.save("p.json", problem | {"fleet": {"types": [VAN, BUS]}, "rules": rules})
    assert words in waystop.refusal("evaluate", "p.json", waystop.save("x.json", {"units": [unit]}))
