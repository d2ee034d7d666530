import csv
import itertools
import json
import re
import resource
import signal
import subprocess
from pathlib import Path

import pytest
from dated import MODEL_WORDS


def stops(plan):
    return [unit["stops"] for unit in plan["units"]]


def test_json_follows_the_contract(waystop, problem):
    plan = waystop.json("plan", waystop.save("p.json", problem), "--gap", 0)
    assert (plan["format"], plan["status"]) == (1, "optimal")
    assert plan["model"] == {"name": "saa", "radius": 0, "cvar_weight": 0, "cvar_level": 0.95}
    assert plan["units"] == [{"id": "1", "stops": ["b", "b"]}]
    assert plan["cost"] == pytest.approx({"fleet": 300, "moving": 0, "demand": 225})
    assert plan["objective"] == sum(plan["cost"].values())
    assert plan["lower_bound"] == pytest.approx(525)


def test_summary_speaks_to_a_planner(waystop, problem):
    done = waystop.run("plan", waystop.save("p.json", problem))
    for words in ("1 van costs 300", "Mon to Tue  Birch", "525.00", "100.0% of demand", "proven"):
        assert words in done.stdout
    assert done.stderr.split()[:5] == ["time", "fleet", "objective", "bound", "gap"]


def test_mad_is_the_default_without_samples(waystop, problem):
    cells = {"low": 0, "high": 20, "mean": 10, "mad": 4}
    problem["demand"] = {key: [[value] * 2] * 2 for key, value in cells.items()}
    plan = waystop.json("plan", waystop.save("p.json", problem))
    assert (plan["model"]["name"], plan["objective"]) == ("mad", pytest.approx(400))
    assert "needs demand.samples" in waystop.refusal("plan", "p.json", "--model", "saa")


@pytest.mark.parametrize("model", ["saa", "mad", "wasserstein"])
@pytest.mark.parametrize(
    ("change", "objective", "expected"),
    [
        ({"demand": {"samples": [[[0, 0], [0, 0]]]}}, 0, []),
        ({"demand": {"samples": [[[0.25, 0], [0, 0.5]]]}}, 9, []),
        ({"travel_periods": [[0, 0], [5, 0]]}, 375, [["a", "b"]]),
        ({"travel_periods": [[0, 5], [0, 0]]}, 525, [["b", "b"]]),
        ({"fleet": {"capacity": 100, "unit_cost": 1e7}}, 1380, []),
        ({"fleet": {"capacity": 100, "unit_cost": 1, "max_units": 0}}, 1380, []),
        ({"costs": {"access": 1e-3, "unmet": 1e7}}, 302.25, [["b", "b"]]),
        (
            {"sites": [{"id": "007"}], "distance": [[10], [20]], "travel_periods": [[0]]},
            485,
            [["007", "007"]],
        ),
        ({"periods": ["Mon"], "demand": {"samples": [[[150, 0]]]}}, 600, [["a"], ["a"]]),
    ],
)
def test_edge_cases_with_one_sample(waystop, problem, model, change, objective, expected):
    problem["demand"]["samples"].pop()
    radius = 3 if model == "wasserstein" else 0
    name = waystop.save("p.json", problem | change)
    plan = waystop.json("plan", name, "--model", model, "--radius", radius, "--gap", 0)
    assert (plan["objective"], stops(plan)) == (pytest.approx(objective), expected)
    assert plan["gap"] <= 1e-9


def test_out_files_keep_text_as_text(waystop, problem):
    problem["sites"][1]["name"] = '=1+1, "Café"'
    plan = waystop.json("plan", waystop.save("p.json", problem), "--out", "new/out")
    assert json.loads((waystop.folder / "new/out/plan.json").read_text()) == plan
    with (waystop.folder / "new/out/schedule.csv").open(encoding="utf-8-sig") as file:
        rows = [(row["unit"], row["period"], row["name"]) for row in csv.DictReader(file)]
    assert rows == [("1", day, '\'=1+1, "Café"') for day in ("Mon", "Tue")]


def test_a_failed_write_leaves_earlier_files(waystop, problem):
    waystop.run("plan", waystop.save("p.json", problem), "--out", "out")
    before = {path: path.read_bytes() for path in (waystop.folder / "out").iterdir()}
    problem["sites"][1]["name"] = "long" * 1000

    def full_disk():
        resource.setrlimit(resource.RLIMIT_FSIZE, (2000, 2000))

    waystop.run(
        "plan", waystop.save("p.json", problem), "--out", "out", code=1, preexec_fn=full_disk
    )
    assert {path: path.read_bytes() for path in (waystop.folder / "out").iterdir()} == before


def test_no_time_still_gives_a_plan(waystop, problem):
    plan = waystop.json("plan", waystop.save("p.json", problem), "--time-limit", 0)
    assert (plan["status"], plan["objective"], plan["lower_bound"]) == ("time_limit", 1350, 0)


def test_ctrl_c_keeps_the_best_plan(waystop):
    case = waystop.root / "tests/cases/bench/large-100x24.json"
    command = [waystop.program, "plan", case, "--model=saa", "--json", "--out", waystop.folder]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.PIPE) as process:
        for _ in range(3):
            process.stderr.readline()
        process.send_signal(signal.SIGINT)
        plan = json.loads(process.communicate()[0])
    assert (process.returncode, plan["status"]) == (130, "interrupted")
    assert plan["units"]
    assert waystop.json("evaluate", case, "plan.json")["cost"] == pytest.approx(plan["cost"])


def test_ctrl_c_during_the_choice_of_model_keeps_the_first_plan(waystop):
    case = waystop.root / "tests/cases/bench/large-100x24.json"
    command = [waystop.program, "plan", case, "--json", "--time-limit=20"]
    with subprocess.Popen(
        command, stdout=subprocess.PIPE, stderr=subprocess.PIPE, text=True
    ) as process:
        shown = next(line for line in process.stderr if re.match(r" *[\d.]+s +[1-9]", line))
        process.send_signal(signal.SIGINT)
        plan = json.loads(process.communicate()[0])
    assert (process.returncode, plan["status"]) == (130, "interrupted")
    assert plan["objective"] <= float(shown.split()[2].replace(",", "")) + 0.01
    assert "before the others were tested" in plan["choice"]


def test_progress_says_what_is_left_to_gain(waystop, problem):
    done = waystop.run("plan", waystop.save("p.json", problem), "--time-limit", 0)
    assert "No useful plan yet" in done.stdout
    assert done.stderr.split()[5:8] + done.stderr.split()[-1:] == ["left", "to", "gain", "1,350.00"]


def test_verbose_gives_a_log_and_only_it_gives_times(waystop):
    words = ["plan", waystop.root / "examples" / "lehigh", "--json", "--gap=0.01"]
    done = waystop.run(*words, "--verbose")
    timed = json.loads(done.stdout)["statistics"]
    phases, history = timed.pop("phases"), timed.pop("history")
    assert timed == json.loads(waystop.run(*words).stdout)["statistics"]
    assert "choosing a model" in [phase["name"] for phase in phases]
    assert all(phase["name"] in done.stderr for phase in phases)
    for earlier, later in itertools.pairwise(history):
        assert earlier["seconds"] <= later["seconds"]
        assert later["gap"] <= earlier["gap"]


def test_a_first_plan_is_priced_first(waystop, problem):
    waystop.save("hand.json", {"units": [{"stops": ["a", "a"]}]})
    plan = waystop.json(
        "plan", waystop.save("p.json", problem), "--first-plan=hand.json", "--verbose"
    )
    costs = [moment["objective"] for moment in plan["statistics"]["history"]]
    assert (costs[1], costs[-1]) == pytest.approx((637.5, 525))


@pytest.mark.parametrize("command", ["plan", "compare", "sweep"])
@pytest.mark.parametrize("limit", ["0", "-5", "nan", "2 parsecs", "GiB", "1,5G"])
def test_a_bad_memory_limit_is_refused(waystop, command, limit):
    assert "such as 2GiB" in waystop.refusal(command, "p.json", f"--memory-limit={limit}")


def test_one_thread_is_one_thread_for_the_report_too(waystop, monkeypatch):
    monkeypatch.setenv("OPENBLAS_NUM_THREADS", "1")  # CBC may link it, and it starts idle threads.
    case = waystop.root / "tests/cases/bench/large-100x24.json"
    waystop.save("now.json", {"units": []})
    words = ["plan", case, "--threads=1", "--time-limit=0", "--current=now.json", "--out=out"]
    counts = set()
    with subprocess.Popen(
        [waystop.program, *words], cwd=waystop.folder, stdout=subprocess.DEVNULL
    ) as process:
        while process.poll() is None:
            counts.add(len(list(Path(f"/proc/{process.pid}/task").iterdir())))
    assert (process.returncode, max(counts)) == (0, 1)


def test_a_new_plan_takes_away_the_old_map_but_not_the_users_files(waystop, problem):
    unmapped = waystop.save("unmapped.json", problem)
    for site in problem["sites"]:
        site.update(lat=40, lon=-75)
    waystop.run("plan", waystop.save("mapped.json", problem), "--out=.")
    before = {path.name for path in waystop.folder.iterdir()}
    waystop.run("plan", unmapped, "--out=.")
    assert before ^ {path.name for path in waystop.folder.iterdir()} == {"plan.geojson"}


def test_clashing_rules_are_named(waystop, problem):
    problem["fleet"]["max_units"] = 1
    promised = [("a", "Mon"), ("a", "Tue"), ("b", "Tue")]
    problem["rules"] = {"promised": [{"site": site, "period": day} for site, day in promised]}
    message = waystop.run("plan", waystop.save("p.json", problem), code=3).stderr
    assert '"b" in period "Tue"' in message
    assert "fleet.max_units = 1" in message
    assert message.count("promised stop") == 2


def test_evaluate_prices_a_plan_made_by_hand(waystop, problem):
    waystop.save("p.json", problem)
    waystop.save("hand.json", {"units": [{"stops": ["a", None]}]})
    assert waystop.json("evaluate", "p.json", "hand.json")["cost"] == pytest.approx(
        {"fleet": 300, "moving": 0.1, "demand": 75 + 750}
    )
    worst = waystop.json("evaluate", "p.json", "hand.json", "--cvar-weight", 1)
    assert worst["cost"]["demand"] == pytest.approx(50 + 780)


@pytest.mark.parametrize(
    ("units", "words"),
    [
        ([{"id": "van", "stops": ["a", "b"]}], ['"van"', '"Mon"', '"Tue"', "needs 1 period"]),
        ([{"stops": ["a"]}], ["1 stop for 2 periods"]),
        ([{"stops": ["a", "bb"]}], ["units[0].stops[1]", 'did you mean "b"']),
        ([{"stops": ["a", "a"]}] * 3, ["3 units", "max_units is 2"]),
    ],
)
def test_evaluate_refuses_an_impossible_plan(waystop, problem, units, words):
    files = waystop.save("p.json", problem), waystop.save("hand.json", {"units": units})
    message = waystop.refusal("evaluate", *files)
    assert all(word in message for word in ["hand.json", *words]), message


def test_no_unit_leaves_a_site_just_as_another_arrives(waystop):
    plan = waystop.json("plan", waystop.root / "examples" / "lehigh", "--model=saa", "--gap=0.01")
    routes = [unit["stops"] for unit in plan["units"]]
    for t in range(1, 7):
        moves = [(stops[t - 1], stops[t]) for stops in routes if stops[t - 1] != stops[t]]
        assert not {start for start, _ in moves} & {end for _, end in moves}
    assert any(len(set(stops)) > 1 for stops in routes)


def test_a_row_may_list_only_the_sites_that_it_reaches(waystop, problem):
    problem.update(distance=[[0, None], [50, 0]], travel_periods=[[0, 1], [None, 0]])
    full = waystop.json("check", waystop.save("full.json", problem))
    problem.update(distance=[{"a": 0}, [50, 0]], travel_periods=[{"b": 1}, {}])
    assert waystop.json("check", waystop.save("p.json", problem)) == full
    twice = json.dumps(problem).replace("{}]", '{"a": 1, "a": 2}]')
    assert "twice in travel_periods[1]" in waystop.refusal("check", waystop.save("p.json", twice))
    for rows, words in [
        ([{"bb": 1}, {}], 'no site "bb"; did you mean "b"'),
        ([{"b": "far"}, {}], "[0].b is"),
        ([{"b": -1}, {}], "[0].b is -1"),
        ([{}, [1]], "[1] is a list of 1; give all 2 numbers, or give some by id"),
        ([[1], {}], "[0] is a list of 1; give all 2 numbers, or give some by id"),
    ]:
        problem["travel_periods"] = rows
        assert words in waystop.refusal("check", waystop.save("p.json", problem))


def test_long_rows_are_read_and_refused_like_short_ones(waystop, problem):
    text = json.dumps(problem)

    def padded(row):
        return waystop.save("p.json", text.replace("[50, 0]", row.replace(" ", "\n" * 3000)))

    short = waystop.json("check", waystop.save("short.json", text))
    assert waystop.json("check", padded("[50, 0]")) == short
    for row, words in [
        ("[50, true]", "distance[1][1] is true"),
        ("[50, 0,1]", "distance[1] has 3 numbers"),
        ("[50, 0x]", "distance[1] is not valid JSON"),
        ("[[5,0] ]", "distance[1][0] is a list"),
        ("[50, 0]]", "line 3001"),
    ]:
        assert words in waystop.refusal("check", padded(row))


@pytest.mark.parametrize(("unit_cost", "per_shift"), [(2e4, 0), (0, 2e4)])
def test_the_gap_is_also_a_share_of_the_cost_beyond_the_fleet(waystop, unit_cost, per_shift):
    problem = json.loads((waystop.root / "tests/cases/bench/paper-20x10.json").read_text())
    problem["fleet"].update(min_units=8, max_units=8, unit_cost=unit_cost)
    problem["costs"].update(per_shift=per_shift, unmet=1e3)
    words = ("plan", waystop.save("p.json", problem), "--model", "saa", "--gap", 0.05)
    plan = waystop.json(*words)
    left = plan["objective"] - plan["lower_bound"]
    assert plan["variable_gap"] == pytest.approx(left / (plan["objective"] - 8 * 2e4))
    assert plan["variable_gap"] > 2 * plan["gap"] > 0
    assert "of the objective beyond the fleet in doubt" in waystop.run(*words).stdout


def test_a_search_with_no_useful_plan_says_so(waystop, problem):
    words = ("plan", waystop.root / "tests/cases/bench/large-300x7.json", "--time-limit", 1e-6)
    plan = waystop.json(*words)
    assert (plan["units"], plan["status"]) == ([], "time_limit")
    summary = waystop.run(*words).stdout
    assert summary.startswith("No useful plan yet")
    assert "proven within" not in summary
    assert plan["seconds_needed"] >= 1
    problem["fleet"]["unit_cost"] = 1e7  # Then it is the best plan that has no units.
    assert "seconds_needed" not in waystop.json("plan", waystop.save("p.json", problem))


def test_a_long_window_is_proven_in_a_small_tree(waystop):
    """Branching first on the window's totals takes over 7,000 nodes."""
    plan = waystop.json("plan", waystop.root / "tests/cases/slow/one-window.json", "--model", "saa")
    assert (plan["status"], plan["objective"]) == ("optimal", pytest.approx(1568.92))
    assert 0 < plan["statistics"]["nodes"] < 1000


@pytest.mark.parametrize("example", ["island_clinic", "lehigh", "library_round", "new_service"])
def test_an_example_is_summed_up_in_a_planners_words(waystop, example):
    project = waystop.root / "examples" / example
    summary = waystop.run("plan", project, "--time-limit=2", "--gap=0.1").stdout
    plain, _ = summary.split("For an analyst")
    assert re.match(r"\d vans? costs? [£$][\d,]+ a year", plain)
    assert not MODEL_WORDS.findall(plain)
