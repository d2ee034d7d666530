"""Forecasts through the command: choosing one, repeating it, and leaving horizons out."""

import json
import random
from datetime import date, timedelta

import pytest


def weekly(problem, samples):
    problem["fleet"]["max_units"] = 20
    dates = [str(date(2024, 1, 1) + timedelta(weeks=week)) for week in range(len(samples))]
    problem["demand"] = {"samples": samples, "dates": dates}
    return problem


def noisy(levels):
    rng = random.Random(1)
    return [
        [[round(level * rng.uniform(0.8, 1.2)) for _ in "ab"] for _ in "MT"] for level in levels
    ]


@pytest.mark.parametrize("horizons", [1, 3])
def test_a_short_log_gets_the_safest_forecast(waystop, problem, horizons):
    path = waystop.save("p.json", weekly(problem, noisy([80] * horizons)))
    plan = waystop.json("plan", path)
    assert (plan["model"]["name"], plan["model"]["forecast"]) == ("saa", "pooled")
    assert "needs 4 horizons" in plan["choice"]
    for flags in (["--model=saa"], ["--radius=1"], ["--forecast=none"]):
        assert "forecast" not in waystop.json("plan", path, *flags)["model"]
    del problem["demand"]["dates"]
    undated = waystop.json("plan", waystop.save("p.json", problem))
    assert "forecast" not in undated["model"]
    assert undated["outlook"]["cost"]["mean"] == pytest.approx(undated["objective"])
    assert "your own" in undated["outlook"]["basis"]


def test_growing_demand_is_planned_for_at_its_next_level(waystop, problem):
    path = waystop.save("p.json", weekly(problem, noisy([100 * 1.15**at for at in range(12)])))
    plan = waystop.json("plan", path)
    assert plan["model"]["forecast"] == "trend"
    assert "Chose the trend forecast: demand is drifting" in plan["choice"]
    assert sum(plan["service"].values()) == pytest.approx(400 * 1.15**12, rel=0.12)
    assert plan["units"] == waystop.json("plan", path, "--model=saa", "--forecast=trend")["units"]
    assert waystop.json("compare", path)["contenders"][0]["name"] == "trend forecast"


def test_the_history_wins_where_it_has_what_a_forecast_smooths_away(waystop, problem):
    """Demand is always 100 or 200, which whole units fit; a forecast spreads it about 150."""
    problem["fleet"]["unit_cost"] = 100
    problem["costs"].update(unmet=100, access=10)
    rng = random.Random(1)
    samples = [[[rng.choice([100, 200]) for _ in "ab"] for _ in "MT"] for _ in range(40)]
    plan = waystop.json("plan", waystop.save("p.json", weekly(problem, samples)))
    assert "Chose the history as it stands" in plan["choice"]
    assert "forecast" not in plan["model"]
    assert len(plan["units"]) == 4


@pytest.mark.parametrize("model", [["--model=saa"], ["--model=mad"], ["--radius=30"], []])
def test_evaluate_gives_the_objective_again(waystop, problem, model):
    path = waystop.save("p.json", weekly(problem, noisy([80] * 5)))
    flags = [*model, "--forecast=pooled", "--seed=7"]
    plan = waystop.json("plan", path, *flags, "--out=out")
    assert (plan["model"]["forecast"], plan["model"]["seed"]) == ("pooled", 7)
    for words in (["out/plan.json"], ["out/schedule.csv", *flags]):
        priced = waystop.json("evaluate", path, *words, "--threads=1")
        assert priced["objective"] == pytest.approx(plan["objective"], rel=1e-12)
        assert priced["outlook"] == plan["outlook"]
    assert waystop.json("check", path)["demand"] == problem["demand"]
    assert waystop.json("plan", path, *flags[:-1])["outlook"] != plan["outlook"]


def test_a_named_model_may_have_its_forecast_chosen(waystop, problem):
    path = waystop.save("p.json", weekly(problem, noisy([100 * 1.15**at for at in range(8)])))
    for name in ("mad", "wasserstein"):
        model = waystop.json("plan", path, "--model", name, "--forecast=auto")["model"]
        assert (model["name"], model["forecast"]) == (name, "trend")
    point = waystop.json("sweep", path, "--vary=units=5")["points"][0]["plan"]
    assert point["model"]["forecast"] == "trend"
    assert point["outlook"]["cost"]["low"] < point["objective"] < point["outlook"]["cost"]["high"]


def test_a_forecast_keeps_to_the_bounds_given(waystop, problem):
    weekly(problem, noisy([100 * 1.15**at for at in range(8)]))["demand"]["high"] = [[320] * 2] * 2
    flags = ["--forecast=trend", "--model=mad", "--cvar-weight=1"]
    plan = waystop.save("none.json", {"units": []})
    priced = waystop.json("evaluate", waystop.save("p.json", problem), plan, *flags)
    assert priced["objective"] == pytest.approx(12 * 4 * 320)


def test_an_outage_is_pointed_out_and_can_be_left_out(waystop, problem):
    samples = noisy([80] * 9)
    clean = waystop.save("clean.json", weekly(problem, samples))
    assert "far off" not in waystop.run("check", clean).stderr
    del problem["demand"]["dates"][6]
    problem["demand"]["samples"] = samples[:6] + samples[7:]
    without = waystop.json("plan", waystop.save("without.json", problem))
    samples[6] = [[3, 0], [0, 1]]
    path = waystop.save("p.json", weekly(problem, samples))
    assert "far off the rest in the horizon from 2024-02-12" in waystop.run("check", path).stderr
    plan = waystop.json("plan", path, "--skip=2024-02-14", "--out=out")
    assert (plan["objective"], plan["outlook"]) == (without["objective"], without["outlook"])
    assert waystop.json("evaluate", path, "out/plan.json")["objective"] == plan["objective"]
    assert waystop.json("compare", path, "--skip=2024-02-14")["horizons"] == [4, 5, 7, 8]


@pytest.mark.parametrize(
    ("flags", "words"),
    [
        (["--forecast=arima"], "pooled or trend"),
        (["--skip=Christmas"], "such as 2025-12-25"),
        (["--skip=2023-12-25"], "2024-01-01 to 2024-01-14"),
        (["--skip=2024-01-01,2024-01-08"], "leaves no horizon"),
    ],
)
def test_bad_settings_are_refused(waystop, problem, flags, words):
    path = waystop.save("p.json", weekly(problem, noisy([80, 80])))
    assert words in waystop.refusal("plan", path, *flags)


def test_the_summary_and_the_report_say_what_to_expect(waystop, problem, tmp_path):
    path = waystop.save("p.json", weekly(problem, noisy([800] * 5)))
    text = waystop.run("plan", path, "--out=out").stdout
    share = json.loads((tmp_path / "out/plan.json").read_text())["outlook"]["share_served"]
    mean, low, high = (f"{int(1000 * share[key]) / 10}%" for key in ("mean", "low", "high"))
    assert f"expect it to serve {mean}, and nine times in ten {low} to {high}" in text
    assert '"history_by_period"' in (tmp_path / "out/report.html").read_text()
