"""The installed package. scripts/test_wheel.sh runs these."""

import importlib.metadata
import json
import os
import pickle
import re
import signal
import subprocess
import threading

import numpy as np
import pandas as pd
import pytest
import waystop

SETTINGS = {
    "calendar": {"horizon": "1w", "period": "1d"},
    "travel": {"speed_kmh": 40, "setup_minutes": 20},
    "fleet": {"capacity": 60, "unit_cost": 3000},
    "costs": {"access": 2, "unmet": 45},
}


def test_it_gives_what_its_command_gives(root, lehigh):
    best = waystop.plan(lehigh, model="mad")
    words = ["waystop", "plan", root / "examples" / "lehigh", "--model=mad", "--json"]
    printed = json.loads(subprocess.run(words, capture_output=True, check=True).stdout)
    assert {**best.to_dict(), "seconds": 0} == {**printed, "seconds": 0}
    assert (best.status, best.objective) == ("optimal", printed["objective"])
    assert best.lower_bound == pytest.approx(best.objective * (1 - best.gap))
    assert best.schedule["site"].tolist() == [site for stops in best.stops for site in stops]
    assert subprocess.run(["waystop", "plan", "nowhere"], capture_output=True).returncode == 2


def test_problems_from_arrays(arrays):
    for key in ("distance", "travel_periods", "samples"):
        arrays[key] = np.array(arrays[key], dtype=np.float32)
    arrays["travel_periods"][0, 1] = np.inf
    problem = waystop.Problem.from_arrays(**arrays, sites=np.array(["NA", "=007"]))
    best = waystop.plan(problem, model="saa", threads=np.int64(1), cvar_weight=np.float32(0))
    assert (best.objective, best.stops) == (pytest.approx(525), [["=007", "=007"]])
    assert best.schedule["site"].tolist() == ["=007", "=007"]
    assert waystop.evaluate(problem, [["NA", None]]).load["site"][0] == "NA"
    assert waystop.plan(problem, model="mad", method="paper").status == "optimal"
    assert waystop.Problem.from_dict(problem.to_dict()).to_dict() == problem.to_dict()


def test_problems_from_tables(root, lehigh):
    places = pd.read_csv(root / "examples" / "lehigh" / "places.csv")
    visits = pd.read_csv(root / "examples" / "lehigh" / "simulated_visits.csv")
    visits.columns = ["place", "time", "count"]
    visits["time"] = pd.to_datetime(visits["time"])
    wide = visits.pivot(index="time", columns="place", values="count").rename_axis(None)
    for tables in [(places, visits.sample(frac=1, random_state=1)), (places.set_index("id"), wide)]:
        assert waystop.Problem.from_tables(*tables, **SETTINGS).to_dict() == lehigh.to_dict()
    visits.loc[3, "place"] = "alentown"
    with pytest.raises(waystop.InputError, match=r"^visits.csv.*alentown.*allentown"):
        waystop.Problem.from_tables(places, visits, **SETTINGS)


def test_a_plan_in_any_form(arrays, tmp_path):
    problem = waystop.Problem.from_arrays(**arrays)
    best = waystop.plan(problem, model="saa")
    best.save(tmp_path)
    for plan in (best, best.schedule, best.stops, tmp_path / "plan.json"):
        assert waystop.evaluate(problem, plan).objective == best.objective
    assert len(waystop.evaluate(problem, best, simulate="uniform", draws=7).outcomes) == 7
    other = waystop.Problem.from_arrays(**{**arrays, "samples": [[[100, 0], [0, 0]]]})
    assert waystop.evaluate(problem, best, history=other).outcomes["cost"].tolist() == [800]


def test_analyses_are_data_frames(arrays):
    problem = waystop.Problem.from_arrays(**{**arrays, "samples": arrays["samples"] * 2})
    table = waystop.sweep(problem, {"units": np.arange(3)}, model="saa").table
    assert table["objective"].tolist() == pytest.approx([12 * 112.5, 525, 600])
    assert "has 1 unit" in waystop.sweep(problem, serve=0.95, model="saa").answer
    comparison = waystop.compare(problem, model="mad", current=[["0", "0"]])
    assert comparison.table.set_index("name")["realised"]["current plan"] == pytest.approx(637.5)
    assert len(comparison.backtest) == 4 * len(comparison.table)


def test_errors_and_warnings(arrays):
    build = waystop.Problem.from_arrays
    with pytest.raises(waystop.InputError, match=r"^problem.json: demand.samples\[0\]\[0\]\[1\]"):
        build(**{**arrays, "samples": [[[1, np.nan]]]})
    with pytest.raises(waystop.InputError, match="there is no model"):
        waystop.plan(build(**arrays), model="median")
    with pytest.raises(TypeError, match="modle"):
        waystop.plan(build(**arrays), modle="mad")
    with pytest.raises(TypeError, match="gap cannot be 'small'"):
        waystop.plan(build(**arrays), gap="small")
    with pytest.raises(waystop.InputError, match="unit"):
        waystop.evaluate(build(**arrays), [["0", "1"]])
    with pytest.warns(waystop.InputWarning, match="no unit"):
        build(**{**arrays, "fleet": {"capacity": 1, "unit_cost": 1e6}})
    arrays["fleet"]["max_units"] = 1
    rules = {"promised": [{"site": site, "period": "0"} for site in "01"]}
    with pytest.raises(waystop.InfeasibleError, match="promised"):
        waystop.plan(build(**arrays, rules=rules))


def test_pickles(lehigh):
    best = waystop.plan(pickle.loads(pickle.dumps(lehigh)), model="saa", start_date="2027-01-04")
    copy = pickle.loads(pickle.dumps(best))
    assert (type(copy), copy.objective, copy.report) == (
        waystop.Solution,
        best.objective,
        best.report,
    )


def test_a_notebook_gets_the_report_in_a_frame(arrays):
    shown = waystop.plan(waystop.Problem.from_arrays(**arrays))._repr_html_()
    assert shown.count("<") == 2
    assert 'srcdoc="&lt;!DOCTYPE html' in shown


def test_ctrl_c_keeps_the_best_plan():
    """The timer is a Python thread, so it fires only if the solve has released the lock."""
    problem = waystop.generate(10)
    threading.Timer(1, os.kill, (os.getpid(), signal.SIGINT)).start()
    with pytest.raises(KeyboardInterrupt) as caught:
        waystop.plan(problem, model="wasserstein", radius=1200, gap=0)
    result = caught.value.result
    assert result.status == "interrupted"
    again = waystop.evaluate(problem, result, model="wasserstein", radius=1200)
    assert again.objective == pytest.approx(result.objective, rel=1e-9)


def test_the_wheel_carries_its_libraries_and_their_notices():
    files = importlib.metadata.files("waystop")
    assert {"py.typed", "_core.pyi", "LICENSE"} <= {file.name for file in files}
    if "manylinux" not in importlib.metadata.distribution("waystop").read_text("WHEEL"):
        pytest.skip("a build from source uses the machine's own libraries")
    linked = subprocess.run(["ldd", waystop._core.__file__], capture_output=True, text=True).stdout
    system = {
        name for name, path in re.findall(r"(lib[^.]+)\S* => (\S+)", linked) if ".libs" not in path
    }
    assert system <= {"libc", "libm", "libgcc_s", "libstdc++", "libz", "libexpat", "libpthread"}
    (index,) = (file.read_text() for file in files if file.match("bundled/README.txt"))
    for library in (file.name for file in files if file.parent.name == "waystop.libs"):
        package = re.search(rf"{re.escape(library)}: ([^:\s]+)", index)[1]
        assert any(file.match(f"bundled/{package}.txt") for file in files)


@pytest.mark.parametrize("page", ["README.md", "docs/python.md"])
def test_the_manuals_examples(root, page, tmp_path, monkeypatch):
    (tmp_path / "examples").symlink_to(root / "examples")
    monkeypatch.chdir(tmp_path)
    names = {}
    for block in re.findall(r"```python\n(.*?)```", (root / page).read_text(), re.S):
        exec(block, names)
    assert names["best"].status == "optimal"
