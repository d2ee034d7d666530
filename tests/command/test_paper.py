"""The paper's method, its instances and its experiments."""

import csv
import hashlib
import json
import math
import os
import signal
import subprocess
import time

import pytest
from projects import WEEKLY, project

OUR_AIDS = ("--strong-cuts", "--relaxed-phase", "--local-search")
needs_highs = pytest.mark.skipif(not os.environ.get("WAYSTOP_HIGHS"), reason="HiGHS is not here")


def generated(waystop, *words):
    return json.loads(waystop.run("generate", *words).stdout)


def test_the_papers_method_plans_and_says_so(waystop, problem):
    path = waystop.save("p.json", problem)
    plan = waystop.json("plan", path, "--method=paper", "--no-order-sites", "--no-period-cuts")
    assert (plan["status"], plan["objective"]) == ("optimal", pytest.approx(525))
    assert (plan["paper"]["iterations"], plan["paper"]["upper_estimate"]) == (1, pytest.approx(525))
    assert "--method paper" in waystop.refusal("plan", path, "--mccormick")
    assert "--method paper" in waystop.refusal("plan", path, "--engine=cbc")


@pytest.mark.parametrize(
    ("engine", "name"),
    [
        ("cbc", "CBC 2."),
        pytest.param("highs", "HiGHS 1.", marks=needs_highs),
        pytest.param("auto", "HiGHS 1.", marks=needs_highs),
    ],
)
def test_the_result_names_its_engine(waystop, problem, engine, name):
    words = ("plan", waystop.save("p.json", problem), "--model=mad")
    aided = (*words, "--method=paper", f"--engine={engine}", *OUR_AIDS)
    plan = waystop.json(*aided)
    assert plan["objective"] == pytest.approx(waystop.json(*words)["objective"], rel=1e-4)
    assert plan["paper"]["engine"].startswith(name)
    assert f" on {name}" in waystop.run(*aided).stdout


@needs_highs
def test_highs_is_found_in_a_conda_environment(waystop, problem, monkeypatch):
    (waystop.folder / "lib").mkdir()
    (waystop.folder / "lib" / "libhighs.so.1").symlink_to(os.environ["WAYSTOP_HIGHS"])
    monkeypatch.delenv("WAYSTOP_HIGHS")
    monkeypatch.setenv("CONDA_PREFIX", str(waystop.folder))
    plan = waystop.json("plan", waystop.save("p.json", problem), "--method=paper")
    assert plan["paper"]["engine"].startswith("HiGHS")


@pytest.mark.parametrize(
    ("library", "fault"), [("./missing.so", "missing.so"), ("libm.so.6", "is not HiGHS")]
)
def test_a_named_library_must_be_highs(waystop, problem, monkeypatch, library, fault):
    monkeypatch.setenv("WAYSTOP_HIGHS", library)
    words = ("plan", waystop.save("p.json", problem))
    message = waystop.refusal(*words, "--method=paper")
    assert all(part in message for part in ("WAYSTOP_HIGHS", fault, "--engine cbc"))
    assert waystop.json(*words, "--method=paper", "--engine=cbc")["status"] == "optimal"
    assert waystop.json(*words)["status"] == "optimal"


def test_a_project_gives_defaults_for_the_switches(waystop):
    project(waystop, WEEKLY + '[paper]\nengine = "cbc"\nmccormick = true\n')
    words = ("plan", ".", "--model=mad")
    relaxed = waystop.json(*words, "--method=paper")
    assert (relaxed["status"], relaxed["paper"]["engine"][:3]) == ("relaxed", "CBC")
    assert waystop.json(*words, "--method=paper", "--no-mccormick")["status"] == "optimal"
    assert "paper" not in waystop.json(*words)


@pytest.mark.parametrize(
    ("line", "named"),
    [
        ('engine = "cplex"', ["paper.engine", "auto, cbc or highs"]),
        ("strong_cut = true", ["strong_cuts"]),
        ("local_search = 3", ["paper.local_search", "true"]),
    ],
)
def test_bad_keys_of_the_method(waystop, line, named):
    message = waystop.refusal("check", project(waystop, f"{WEEKLY}[paper]\n{line}\n"))
    assert all(part in message for part in ["problem.toml", *named])


def test_local_search_does_not_go_with_the_relaxation(waystop, problem):
    words = ("--model=mad", "--method=paper", "--mccormick", "--local-search")
    assert "drop one" in waystop.refusal("plan", waystop.save("p.json", problem), *words)


def test_the_relaxation_is_labelled_and_priced_again(waystop):
    waystop.run("generate", "--places=3", "--periods=2", "--samples=3", "--out=p.json")
    model = ("--model=wasserstein", "--radius=0")
    words = ("plan", "p.json", *model, "--method=paper", "--mccormick")
    plan = waystop.json(*words, "--out=out")
    best = waystop.json("plan", "p.json", *model, "--gap=0")["objective"]
    assert plan["status"] == "relaxed"
    assert plan["lower_bound"] <= best <= plan["objective"] < plan["paper"]["upper_estimate"]
    priced = waystop.json("evaluate", "p.json", "out/plan.json", *model)
    assert plan["objective"] == priced["objective"]
    assert "only an upper estimate" in waystop.run(*words).stdout


@pytest.mark.parametrize(
    ("change", "named"),
    [
        (lambda p: p.update(rules={"travel_limit": 10}), "travel_limit"),
        (lambda p: p.update(rules={"depot": {"site": "a"}}), "depot"),
        (lambda p: p.update(rules={"promised": [{"site": "a", "period": "Mon"}]}), "promised"),
        (lambda p: p.update(closed_after=[1, 0]), "closed hours"),
        (lambda p: p["fleet"].update(min_units=1), "least fleet"),
        (lambda p: p["sites"][0].update(fee=1), "fee"),
        (lambda p: p["sites"][0].update(max_units=1), "max_units"),
        (lambda p: p["sites"][0].update(open=["Mon"]), "opening hours"),
        (lambda p: p["customers"][0].update(priority=2), "priority"),
        (
            lambda p: p.update(
                sites=[*p["sites"], {"id": "c"}],
                distance=[[0, 50, 9], [50, 0, 9]],
                travel_periods=[[0, 2, 0], [2, 0, 0], [0, 0, 0]],
            ),
            'by way of a stop at "c"',
        ),
    ],
)
def test_it_refuses_what_it_does_not_model(waystop, problem, change, named):
    change(problem)
    message = waystop.refusal("plan", waystop.save("p.json", problem), "--method=paper")
    assert named in message
    assert "--method exact" in message
    assert "p.json" in message


@pytest.mark.parametrize(
    "words", [["--model=saa"], ["--model=mad"], ["--model=mad", "--mccormick"]]
)
def test_no_demand_needs_no_units(waystop, problem, words):
    problem["demand"] = {"samples": [[[0, 0], [0, 0]]]}
    plan = waystop.json("plan", waystop.save("p.json", problem), "--method=paper", *words)
    assert (plan["status"], plan["objective"], plan["units"]) == ("optimal", 0, [])


def test_instances_follow_the_recipe(waystop):
    made = generated(waystop, "--instance=3", "--range=50-100", "--samples=50", "--capacity=60")
    assert (len(made["sites"]), len(made["periods"]), made["fleet"]["capacity"]) == (15, 10, 60)
    assert 1000 <= made["fleet"]["unit_cost"] <= 1500
    assert 0.1 <= made["costs"]["access"] <= 0.15
    assert 10 <= made["costs"]["unmet"] <= 15
    cells = [cell for sample in made["demand"]["samples"] for row in sample for cell in row]
    assert (len(cells), set(cells)) == (50 * 150, set(range(50, 101)))
    for j, a in enumerate(made["sites"]):
        for k, b in enumerate(made["sites"]):
            apart = made["distance"][j][k]
            assert apart == pytest.approx(math.dist((a["x"], a["y"]), (b["x"], b["y"])), abs=0.006)
            assert made["travel_periods"][j][k] == math.ceil(max(0, apart - 25) / 25)
    last = generated(waystop, "--instance=10")
    assert (len(last["sites"]), len(last["periods"])) == (30, 20)


def test_lehigh_county(waystop):
    def means(kind):
        demand = generated(waystop, f"--kind={kind}")["demand"]
        rows = zip(demand["low"], demand["high"], strict=True)
        return [[(a + b) / 2 for a, b in zip(*row, strict=True)] for row in rows]

    assert means("lehigh1")[0] == [40] * 3 + [30] * 3 + [20] * 12 + [15] * 2
    first, second = means("swap")
    assert first == means("lehigh2")[0]
    assert [first[at] for at in (0, 2, 15, 16, 18)] == [60, 43, 8, 8, 3]  # As the paper has them.
    assert second == first[:13:-1] + first[6:14] + first[5::-1]


@pytest.mark.parametrize(
    ("words", "digest"),
    [(["--instance=3", "--seed=7"], "065268ebdce65804"), (["--kind=lehigh2"], "e0b44c88debd06ce")],
)
def test_a_seed_fixes_the_file_for_good(waystop, words, digest):
    text = waystop.run("generate", *words).stdout
    assert hashlib.sha256(text.encode()).hexdigest()[:16] == digest
    assert waystop.run("generate", *words[:1], "--seed=2").stdout != text


@pytest.mark.parametrize(
    ("words", "named"),
    [
        (["generate", "--instance=11"], "1 to 10"),
        (["generate", "--range=60-20"], "range of demand"),
        (["generate", "--places=0"], "1 or more"),
        (["generate", "--places=100000"], "5,000"),
        (["generate", "--kind=swap", "--places=3"], "its own places"),
        (["generate", "--capacity=-1"], "capacity"),
        (["study", "radious"], "radius"),
        (["study", "--engine=cplex"], "auto, cbc or highs"),
        (["study", "--replications=0"], "1 to 1000"),
        (["study", "--scheduler=tcp://127.0.0.1:1"], "Python package"),
    ],
)
def test_bad_flags(waystop, words, named):
    assert named in waystop.refusal(*words)
    assert not list(waystop.folder.iterdir())


def test_a_stopped_study_resumes(waystop):
    words = ["study", "sensitivity", "--solve-limit=0.1", "--out=out"]
    trials = waystop.folder / "out" / "trials"
    process = subprocess.Popen(
        [waystop.program, *words, "--json"], cwd=waystop.folder, stdout=subprocess.PIPE
    )
    while len(list(trials.glob("*.json"))) < 3 and process.poll() is None:
        time.sleep(0.002)
    process.send_signal(signal.SIGINT)
    stopped = json.loads(process.communicate()[0])
    assert (process.returncode, stopped["status"]) == (130, "interrupted")
    kept = {path: path.read_bytes() for path in trials.iterdir()}
    assert len(kept) == stopped["finished"] < stopped["trials"]
    damaged, content = kept.popitem()
    damaged.write_bytes(content[:20])
    study = waystop.json(*words)
    assert (study["status"], study["resumed"], study["finished"]) == ("complete", len(kept), 84)
    assert all(path.read_bytes() == content for path, content in kept.items())
    with (waystop.folder / "out" / "sensitivity_trials.csv").open(encoding="utf-8-sig") as file:
        assert len(list(csv.DictReader(file))) == 84


def test_a_trial_is_the_plan_that_the_commands_give(waystop):
    study = waystop.json("study", "relaxation", "--replications=1", "--seed=4", "--solve-limit=5")
    row = study["experiments"][0]["means"][0]
    assert (row["radius"], row["method"], row["solved"]) == (0, "exact", 1)
    waystop.run("generate", "--places=3", "--periods=4", "--seed=4", "--out=p.json")
    plan = waystop.json("plan", "p.json", "--model=saa", "--gap=0")
    assert row["lower_bound"] <= plan["objective"] * (1 + 1e-9)
    assert row["objective"] == pytest.approx(plan["objective"], rel=1e-3)
