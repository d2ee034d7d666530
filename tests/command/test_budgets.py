"""Projects with no prices: a budget, a standard, reach, fairness and the frontier."""

import csv
import tomllib

import pytest

# Alder and Birch are 8.5 km apart, and Cedar is far from both. A van stays all week.
PLACES = """id,name,lat,lon,expected,poor,side,hall
a,Alder,40,-75.0,100,1,West,
b,Birch,40,-74.9,60,1,West,
c,Cedar,41,-75.0,40,9,North,yes
"""
SETTINGS = """format = 1
places = "places.csv"
{top}
[calendar]
horizon = "1w"
period = "1w"
[travel]
speed_kmh = 30
[fleet]
capacity = {capacity}
yearly_cost = 52000
[estimate]
unsure = 0
[reach]
within = "{within}"
{more}
"""
ONE_VAN = '[money]\ncurrency = "€"\nbudget = 60000\n'


def project(waystop, more=ONE_VAN, top="", within="5 km", capacity=200):
    waystop.save("places.csv", PLACES)
    waystop.save("problem.toml", SETTINGS.format(**locals()))
    return "."


def sites(plan):
    return sorted(unit["stops"][0] for unit in plan["units"])


def test_money_comes_first_and_holds_no_weights(waystop):
    text = waystop.run("plan", project(waystop), "--out=out").stdout
    assert text.startswith("1 van costs €52,000 a year and serves 50.0% of demand.")
    assert "plan within this budget serves more" in text
    plan = waystop.json("plan", ".")
    assert plan["cash"] == {
        "per_horizon": 1000,
        "per_year": 52000,
        "per_visit": 10,
        "currency": "€",
    }
    assert (plan["goal"], plan["objective"]) == ("service", 100)
    assert sites(waystop.json("plan", ".", "--budget=104000")) == ["a", "b"]
    assert sites(waystop.json("plan", ".", "--budget=103999")) == ["a"]


@pytest.mark.parametrize(
    ("within", "more", "served"),
    [
        ("8 km", "", 100),
        ("9 km", "", 160),
        ("5 miles", "", 100),
        ("6 miles", "", 160),
        ("16 minutes", "", 100),
        ("18 minutes", "", 160),
        ("18 minutes", "speed_kmh = 5\n", 100),
        ("9 km", 'uptake = [1, "50%", "50%"]\n', 130),
    ],
)
def test_reach_in_each_unit(waystop, within, more, served):
    plan = waystop.json("plan", project(waystop, more + ONE_VAN, within=within))
    assert plan["service"]["served"] == pytest.approx(served)


def test_need_groups_and_buildings(waystop):
    columns = ONE_VAN + '[places_file]\ngroup = "side"\n'
    assert sites(waystop.json("plan", project(waystop, columns + 'need = "poor"'))) == ["c"]
    project(waystop, columns + 'building = "hall"\n[buildings]\ncapacity = 30')
    plan = waystop.json("plan", ".", "--out=out")
    assert (plan["service"]["by_buildings"], plan["cash"]["per_visit"]) == (30, 10)
    with (waystop.folder / "out/groups.csv").open(encoding="utf-8-sig") as rows:
        shares = {row["name"]: float(row["share_served"]) for row in csv.DictReader(rows)}
    assert shares == {"everyone": 0.65, "the worst-served tenth": 0, "West": 0.625, "North": 0.75}


def test_most_even_raises_the_worst_tenth_and_says_what_that_cost(waystop):
    project(waystop, "[money]\nbudget = 156000", capacity=45)
    assert sites(waystop.json("plan", ".")) == ["a", "a", "b"]
    assert sites(waystop.json("plan", ".", "--fairness=most even")) == ["a", "b", "c"]
    text = waystop.run("plan", ".", "--fairness=1").stdout
    assert "tenth from 0.0% to 45.0% served, and serves 260 fewer a year" in text


@pytest.mark.parametrize(
    ("standard", "vans"), [('served = "50%"', 1), ("served = 0.51", 2), ("reached = 0.9", 3)]
)
def test_the_least_money_for_a_standard(waystop, standard, vans):
    plan = waystop.json("plan", project(waystop, f"[standard]\n{standard}"))
    assert (plan["status"], plan["goal"]) == ("optimal", "standard")
    assert plan["cash"]["per_year"] == 52 * plan["objective"] == 52000 * vans
    assert plan["lower_bound"] == pytest.approx(plan["objective"], rel=1e-4)


def test_a_standard_beyond_the_budget_says_what_can_be_done(waystop):
    done = waystop.run("plan", project(waystop, ONE_VAN + "[standard]\nserved = 0.9"), code=3)
    assert "no plan serves 90% within the budget: the best found does 50.0%" in done.stderr


def test_the_frontier_has_today_and_a_plan_for_each_budget(waystop):
    today = waystop.save("now.json", {"units": [{"stops": ["b"]}]})
    words = ("--frontier", "--points=4", "--step=50000", "--current", today, "--out=out")
    result = waystop.json("sweep", project(waystop), *words)
    served = {one["values"][0]: one["plan"]["service"]["served"] for one in result["points"]}
    assert served == {10000: 0, 60000: 100, 110000: 160, 160000: 200}
    assert result["today"]["service"]["served"] == 60
    assert "The next €50,000 a year, to €110,000, serves 3,120 more" in result["answer"]
    assert (
        waystop.json("evaluate", ".", "out/budgets/110000.json", "--budget=110000")["objective"]
        == 40
    )
    assert "budget" in waystop.run("evaluate", ".", "out/budgets/110000.json", code=2).stderr


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"within": "15"}, '"15 minutes", "5 km" or "3 miles"'),
        ({"within": "500 m"}, "reach.within"),
        ({"more": "uptake = [1, 2]\n" + ONE_VAN}, "reach.uptake"),
        ({"more": "[money]\nbudget = -1"}, "money.budget"),
        ({"more": '[money]\nbudget = "180,000"'}, "with no comma"),
        ({"more": "[standard]\nserved = 95"}, 'such as 0.9 or "90%"'),
        ({"more": ""}, "ask a question that needs none"),
        ({"top": 'fairness = "very"'}, "most even"),
        ({"more": ONE_VAN + '[places_file]\nbuilding = "hall"'}, "buildings.capacity is missing"),
        ({"more": ONE_VAN + '[places_file]\nneed = "side"'}, "places.csv"),
    ],
)
def test_a_wrong_question_names_its_cure(waystop, changes, words):
    assert words in waystop.refusal("plan", project(waystop, **changes))


@pytest.mark.parametrize(
    ("more", "words"),
    [
        (ONE_VAN + "[costs]\nper_shift = 5", "paid once for the whole plan"),
        (ONE_VAN + '[costs]\nper_shift = 5\n[rules]\ndepot = "a"', "paid once for the whole plan"),
        ("[money]\nbudget = 180.000", "only 180 for a whole year"),
    ],
)
def test_money_that_is_likely_misread_is_doubted(waystop, more, words):
    assert words in waystop.run("check", project(waystop, more)).stderr


def test_a_gap_in_weights_is_not_called_people(waystop):
    text = waystop.run("plan", project(waystop, ONE_VAN + '[places_file]\nneed = "poor"')).stdout
    assert "Weighing need as well as numbers" in text
    assert "serves more" not in text


def test_the_worst_tenth_begins_with_those_out_of_reach(waystop):
    """Alder fills the van, so Birch gets as little as Cedar."""
    parked = waystop.save("now.json", {"units": [{"stops": ["a"]}]})
    plan = waystop.json("evaluate", project(waystop, within="9 km", capacity=20), parked)
    assert sorted(place["served"] for place in plan["places"]) == [0, 0, 20]
    assert plan["groups"][1]["share_reached"] == 0


def test_a_frontier_says_when_all_are_served(waystop):
    words = ("--frontier", "--points=2", "--budget=200000")
    assert "already serves all" in waystop.json("sweep", project(waystop), *words)["answer"]
    assert "a share of people" in waystop.refusal("plan", ".", "--reach=15")


@pytest.mark.parametrize(("question", "goal"), [("budget", "service"), ("standard", "standard")])
def test_init_writes_no_prices_unless_asked(waystop, question, goal):
    waystop.save("places.csv", PLACES)
    waystop.run("init", ".", f"--question={question}")
    settings = tomllib.loads((waystop.folder / "problem.toml").read_text())
    assert not settings.get("costs", {}).keys() & {"unmet", "access"}
    assert waystop.json("plan", ".", "--gap=0.05")["goal"] == goal


def test_a_capacity_that_the_log_denies_is_named_with_one_that_fits(waystop):
    waystop.save("stops.csv", "stop,lat,lon,day,from,to\nAlder,40,-75,Mon,10:00,11:00\n")
    waystop.save(
        "log.csv",
        "stop,date,visits\n" + "".join(f"Alder,2025-01-{day:02},24\n" for day in (6, 13, 20, 27)),
    )
    waystop.run("init", ".")

    def doubts():
        warnings = waystop.run("check", ".").stderr.splitlines()
        return [line for line in warnings if "would turn away" in line]

    assert doubts() == []
    text = (waystop.folder / "problem.toml").read_text()
    settings = tomllib.loads(text)
    assert settings["calendar"]["period"] == "1h"
    given = f"capacity = {settings['fleet']['capacity']}"
    waystop.save("problem.toml", text.replace(given, "capacity = 12"))
    (doubt,) = doubts()
    assert "turn away 50%" in doubt
    assert "from 12 to 24" in doubt
