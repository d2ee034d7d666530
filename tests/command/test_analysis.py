"""compare, sweep, the automatic choice of model, and scoring on other demand."""

import csv
import json
import random
import signal
import statistics
import subprocess

import pytest
from projects import LOG, project


def history(problem, levels, dated=True):
    """All demand is at a, so a plan's cost is 300 a unit and 12 for each visit beyond them."""
    problem["fleet"]["max_units"] = 20
    problem["costs"]["moving"] = 0
    problem["demand"] = {"samples": [[[level, 0], [level, 0]] for level in levels]}
    if dated:
        problem["demand"]["dates"] = [f"2024-01-{day + 1:02}" for day in range(len(levels))]
    return problem


def cost(units, level):
    return 300 * units + 2 * 12 * max(0, level - 100 * units)


def table(path):
    with path.open(encoding="utf-8-sig", newline="") as rows:
        return list(csv.DictReader(rows))


def by_name(comparison):
    return {contender["name"]: contender for contender in comparison["contenders"]}


def test_a_backtest_plans_only_on_what_came_before(waystop, problem):
    levels = [100, 100, 100, 100, 900, 900, 900, 900]
    result = waystop.json("compare", waystop.save("p.json", history(problem, levels)))
    assert (result["method"], result["horizons"]) == ("rolling", [4, 5, 6, 7])
    # A unit pays for itself if it is needed in more than one horizon of eight.
    saa = by_name(result)["saa"]
    assert saa["realised"]["costs"] == pytest.approx([cost(1, 900), 2700, 2700, 2700])
    assert saa["units"] == 7
    assert saa["unserved_share"] == pytest.approx(800 / 3600)
    assert saa["disappointment"] == pytest.approx((cost(1, 900) / 300 - 1) / 4)
    assert saa["realised"]["worst_tenth"] == pytest.approx(cost(1, 900))
    margin = 3.182 * statistics.stdev(saa["realised"]["costs"]) / 2
    assert saa["realised"]["margin"] == pytest.approx(margin)
    assert {"mad", "mean demand", "never move", "wasserstein 10%"} < set(by_name(result))


def test_samples_with_no_order_are_cross_validated_by_the_seed(waystop, problem):
    levels = [130, 250, 90, 310, 180, 120, 260, 100, 220]
    path = waystop.save("p.json", history(problem, levels, dated=False))
    first, again, other = (waystop.json("compare", path, "--seed", seed) for seed in (1, 1, 2))
    assert first["method"] == "cross_validation"
    assert sorted(first["horizons"]) == list(range(9))
    assert first["contenders"] == again["contenders"]
    assert first["horizons"] != other["horizons"]


def test_the_current_plan_may_be_an_edited_schedule(waystop, problem, tmp_path):
    path = waystop.save("p.json", history(problem, [150, 160, 170, 180]))
    waystop.save("now.csv", "Unit;Period;Site\r\nvan;Mon;a\r\nvan;Tue;a\r\n".encode("cp1252"))
    done = waystop.run("compare", path, "--current", "now.csv", "--out", "out")
    assert "within the noise" in done.stdout
    rows = {row["name"]: row for row in table(tmp_path / "out" / "compare.csv")}
    assert float(rows["current plan"]["realised"]) == pytest.approx(cost(1, 175))
    assert float(rows["current plan"]["extra"]) == pytest.approx(cost(1, 175) - 600)
    assert len(table(tmp_path / "out" / "backtest.csv")) == 2 * len(rows)


def test_a_schedule_that_waystop_wrote_reads_back(waystop, problem):
    problem["sites"][1]["id"] = "=b"
    path = waystop.save("p.json", problem)
    plan = waystop.json("plan", path, "--out", "out")
    assert waystop.json("evaluate", path, "out/schedule.csv")["units"] == plan["units"]


@pytest.mark.parametrize(
    ("rows", "words"),
    [
        ("1,Mon,q\n", ["now.csv", '"q"']),
        ("1,Wed,a\n", ["now.csv", '"Wed"']),
        ("1,Mon,a\n1,Mon,b\n", ["now.csv", "row 3"]),
        ("1,Mon,a\n1,Tue,b\n", ["now.csv", "Mon", "Tue"]),
    ],
)
def test_a_bad_schedule_is_refused(waystop, problem, rows, words):
    waystop.save("now.csv", "unit,period,site\n" + rows)
    message = waystop.refusal("evaluate", waystop.save("p.json", problem), "now.csv")
    assert all(word in message for word in words), message


def test_too_little_history_is_said(waystop, problem):
    path = waystop.save("p.json", problem)
    plan = waystop.json("plan", path)
    assert plan["model"]["name"] == "saa"
    assert "needs 4 horizons" in plan["choice"]
    assert "needs 4 horizons" in waystop.refusal("compare", path)
    assert "choice" not in waystop.json("plan", path, "--model", "saa")


def test_auto_plans_exactly_as_the_model_that_it_names(waystop, problem):
    path = waystop.save("p.json", history(problem, [100 + 35 * at for at in range(24)]))
    plan = waystop.json("plan", path, "--forecast", "none", "--out", "out")
    model = plan["model"]
    assert model["name"] != "saa"
    assert f"Chose {model['name']}" in plan["choice"]
    named = waystop.json("plan", path, "--model", model["name"], "--radius", model["radius"])
    assert named["objective"] == pytest.approx(plan["objective"])
    priced = waystop.json("evaluate", path, "out/plan.json")
    assert priced["objective"] == pytest.approx(plan["objective"])
    assert waystop.json("plan", path, "--radius", "auto")["model"]["name"] == "wasserstein"
    assert "--scale" in waystop.run("check", path).stderr


def test_settings_for_growing_demand(waystop, problem):
    path = waystop.save("p.json", history(problem, [900, 900, 100, 200]))
    plan = waystop.json("plan", path, "--model", "saa", "--recent", 2, "--scale", 2)
    assert plan["objective"] == pytest.approx(cost(4, 400))
    widened = waystop.json("plan", path, "--radius", 1e4, "--recent", 1, "--widen", 0.5)
    assert widened["objective"] == pytest.approx(cost(3, 300))


def test_scoring_on_other_history(waystop, problem, tmp_path):
    path = waystop.save("p.json", history(problem, [100]))
    other = waystop.save("other.json", history(problem, [50, 150, 200, 300]))
    plan = waystop.save("plan.json", {"units": [{"stops": ["a", "a"]}]})
    score = waystop.json("evaluate", path, plan, "--history", other, "--out", "out")["score"]
    assert score["mean"] == pytest.approx(statistics.mean(cost(1, x) for x in (50, 150, 200, 300)))
    assert score["quantiles"]["0.5"] == cost(1, 150)
    assert score["unserved"] == [[87.5, 0], [87.5, 0]]
    assert score["load"] == [[87.5, 87.5]]
    assert table(tmp_path / "out" / "service.csv")[0]["name"] == "Alder"


def test_a_later_log_is_read_by_the_projects_settings(waystop):
    path = project(waystop)
    waystop.save("later.csv", LOG.replace(",4\n", ",304\n"))
    plan = waystop.save("plan.json", {"units": [{"stops": ["02"] * 7}]})
    score = waystop.json("evaluate", path, plan, "--history", "later.csv")["score"]
    assert score["unserved"][6] == [0, 2]


def test_simulated_demand_has_the_stated_law(waystop, problem):
    """With no units, the cost is 12 times the total demand."""
    box = {"low": 0, "high": 1e4, "mean": 100, "mad": 10}
    problem["demand"] = {key: [[value] * 2] * 2 for key, value in box.items()}
    words = ["evaluate", waystop.save("p.json", problem), waystop.save("n.json", {"units": []})]

    def total(*flags):
        score = waystop.json(*words, "--simulate", *flags)["score"]
        return score["mean"] / 12, score["margin"] / 12 / 1.96 * 100

    assert total("lognormal") == pytest.approx((400, 100), rel=0.03)
    assert total("correlated", "--correlation", 1) == pytest.approx((400, 200), rel=0.04)
    assert total("uniform", "--stretch", 0.5) == pytest.approx((3e4, 1.5e4 / 3**0.5), rel=0.03)
    assert total("uniform", "--threads", 1) == total("uniform") != total("uniform", "--seed", 2)


def test_a_sweep_gives_the_best_plan_at_each_point(waystop, problem, tmp_path):
    path = waystop.save("p.json", history(problem, [250], dated=False))
    flags = ["--vary", "units=0:3", "--vary", "unit_cost=300,1000", "--out", "out"]
    points = waystop.json("sweep", path, *flags)["points"]
    assert [point["values"] for point in points] == [[u, f] for u in range(4) for f in (300, 1000)]
    for point in points:
        units, price = point["values"]
        assert point["plan"]["objective"] == pytest.approx(cost(units, 250) + (price - 300) * units)
    assert len(table(tmp_path / "out" / "sweep.csv")) == 8


def test_a_point_that_no_plan_fits_does_not_end_the_sweep(waystop, problem):
    problem["rules"] = {"promised": [{"site": "a", "period": "Mon"}]}
    points = waystop.json("sweep", waystop.save("p.json", problem), "--vary", "units=0,1")["points"]
    assert [point["plan"] is None for point in points] == [True, False]


def test_the_two_usual_questions(waystop, problem):
    path = waystop.save("p.json", history(problem, [410], dated=False))
    answer = waystop.json("sweep", path, "--one-more")["answer"]
    assert "5 in place of 4, costs 300 more a horizon and serves 20 more" in answer
    for share, units in (("70%", 3), ("95%", 4), ("100%", 5)):
        assert waystop.json("sweep", path, "--serve", share)["answer_units"] == units
    problem["sites"][0]["max_units"] = 1
    problem["rules"] = {"travel_limit": 10}
    answer = waystop.json("sweep", waystop.save("p.json", problem), "--serve", "95%")["answer"]
    assert answer.startswith("No fleet")


@pytest.mark.parametrize(
    ("flags", "word"),
    [
        ([], "--vary"),
        (["--vary", "speed=1,2"], "capacity"),
        (["--vary", "units=1.5"], "whole"),
        (["--vary", "units=3:1"], "units=3:8"),
        (["--vary", "capacity=-1,5"], "capacity"),
        (["--vary", "unmet=1", "--vary", "unmet=2"], "different"),
        (["--vary", "radius=1", "--model", "mad"], "wasserstein"),
        (["--serve", "150%"], "95%"),
    ],
)
def test_a_bad_sweep_is_refused(waystop, problem, flags, word):
    assert word in waystop.refusal("sweep", waystop.save("p.json", problem), *flags)


@pytest.mark.parametrize(
    ("words", "key"),
    [
        (["sweep", "--vary", "unmet=1:9000", "--model", "saa"], "points"),
        (["compare"], "contenders"),
    ],
)
def test_ctrl_c_keeps_what_is_finished(waystop, tmp_path, words, key):
    problem = json.loads((waystop.root / "tests/cases/bench/paper-10x10.json").read_text())
    rng = random.Random(1)
    problem["demand"]["samples"] += [
        [[rng.randint(20, 60) for _ in range(10)] for _ in range(10)] for _ in range(90)
    ]
    command = [waystop.program, *words, waystop.save("p.json", problem), "--gap=0", "--out=out"]
    with subprocess.Popen(command, cwd=tmp_path, stderr=subprocess.PIPE, text=True) as process:
        for line in process.stderr:
            if "s left" in line and int(line.split()[1]) >= 4:
                process.send_signal(signal.SIGINT)
                break
        process.communicate()
    assert process.returncode == 130
    result = json.loads((tmp_path / "out" / f"{words[0]}.json").read_text())
    assert result["status"] == "interrupted"
    assert result[key]


def test_backtested_plans_are_near_their_models_best(waystop):
    """A model must not win because its plans happened to be searched further."""
    contenders = waystop.json("compare", waystop.root / "examples" / "lehigh", "--radius=20")
    promised = {one["name"]: one["promised"] for one in contenders["contenders"]}
    assert promised["mean demand"] < promised["saa"] < promised["wasserstein 20"]
    assert promised["saa"] < promised["never move"]
