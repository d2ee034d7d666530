"""Runs and sums up the experiments that need only waystop's own method, at the paper's size."""

import csv
import math
from collections import defaultdict
from itertools import pairwise
from pathlib import Path
from statistics import mean, stdev

import runner

Row = dict[str, str]

MODELS = ("saa", "wasserstein", "mad")
EXPERIMENTS = ("fleet_size", "out_of_sample", "sensitivity", "risk_aversion", "radius")
SOLVE_LIMIT = 20


def run(folder: Path, radius_replications: int) -> dict[str, list[Row]]:
    """The trials of each experiment. `disappointment` has those of `out_of_sample`."""
    trials = {}
    for name in EXPERIMENTS:
        cut = [f"--replications={radius_replications}"] if name == "radius" else []
        how = f"--size=paper --solve-limit={SOLVE_LIMIT} --threads=1 --quiet".split()
        runner.run("study", name, *how, *cut, f"--out={folder}")
        with (folder / f"{name}_trials.csv").open(encoding="utf-8-sig") as file:
            trials[name] = list(csv.DictReader(file))
    return trials


def grouped(rows: list[Row], *keys: str) -> dict[tuple[str, ...], list[Row]]:
    groups = defaultdict(list)
    for row in rows:
        groups[tuple(row[key] for key in keys)].append(row)
    return groups


def where(rows: list[Row], **labels: str) -> list[Row]:
    return grouped(rows, *labels)[tuple(labels.values())]


def values(rows: list[Row], measure: str, **labels: str) -> list[float]:
    return [float(row[measure]) for row in where(rows, **labels)]


def excess(rows: list[Row], measure: str, base: list[float], **labels: str) -> list[float]:
    """In percent, replication by replication, since each is another problem."""
    return [100 * (a / b - 1) for a, b in zip(values(rows, measure, **labels), base, strict=True)]


def standard_error(numbers: list[float]) -> float:
    return stdev(numbers) / math.sqrt(len(numbers)) if len(numbers) > 1 else math.nan


def count_series(rows: list[Row], along: str, held: list[str], sign: int) -> str:
    """Of the series in which only `along` varies, those whose fleet never moves against `sign`."""
    series = [one for one in grouped(rows, *held, "replication").values() if len(one) > 1]
    agree = 0
    for one in series:
        if along != "model":
            one.sort(key=lambda row: float(row[along]))
        agree += all(sign * (b - a) >= 0 for a, b in pairwise(values(one, "units")))
    return f"{agree} of {len(series)}"


def fleet_checks(trials: dict[str, list[Row]]) -> str:
    rows = [
        [f"saa ≤ wasserstein ≤ mad on {name}", count_series(found, "model", ["capacity"], 1)]
        for (name,), found in grouped(trials["fleet_size"], "instance").items()
    ]
    settings = {"unit_cost": -1, "unmet": 1, "capacity": -1}
    for (along, sign), cost in [(one, "") for one in settings.items()] + [
        (("capacity", -1), "1500")
    ]:
        found = where(trials["sensitivity"], unit_cost=cost) if cost else trials["sensitivity"]
        held = ["range", "model", *(other for other in settings if other != along)]
        claim = f"{'more' if sign > 0 else 'fewer'} as {along} grows" + (cost and f", at {cost}")
        rows.append([claim, count_series(found, along, held, sign)])
    return runner.table(["units", "holds in"], rows)


def best_radii(trials: list[Row]) -> str:
    rows = []
    for (samples,), found in grouped(trials, "samples").items():
        base = values(found, "realised", radius="0.01")
        change = {r: excess(found, "realised", base, radius=r) for (r,) in grouped(found, "radius")}
        published = [radius for radius in change if float(radius) <= 10]
        best = min(published, key=lambda radius: mean(change[radius]))
        cells = [f"{mean(change[r]):.3f} ± {standard_error(change[r]):.3f}" for r in (best, "100")]
        widest = max(abs(mean(change[radius])) for radius in published)
        rows.append([samples, best, *cells, f"{widest:.3f}"])
    header = ["samples", "best radius", "its change, %", "that of 100", "most change up to 10"]
    return runner.table(header, rows)


def by_model(trials: list[Row], *keys: str) -> str:
    """Each cell is the mean units, realised cost and disappointment."""

    def cell(rows: list[Row], model: str) -> str:
        measures = ("units", "realised", "disappointment")
        units, cost, share = (mean(values(rows, measure, model=model)) for measure in measures)
        return f"{units:.1f}; {cost:,.0f}; {share:.1%}"

    rows = [
        [*labels, *(cell(found, model) for model in MODELS)]
        for labels, found in grouped(trials, *keys).items()
    ]
    return runner.table([*keys, *MODELS], rows)


def stopped(trials: dict[str, list[Row]]) -> str:
    rows = []
    for name, found in trials.items():
        solves = [row for row in found if row.get("demand", "lognormal") == "lognormal"]
        counts = (len(solves), len(where(solves, status="time_limit")))
        rows.append([name, *map(str, counts), runner.percent(max(values(solves, "gap")))])
    return runner.table(["experiment", "solves", "stopped", "widest gap"], rows)


def summary(trials: dict[str, list[Row]]) -> str:
    tables = [
        stopped(trials),
        fleet_checks(trials),
        best_radii(trials["radius"]),
        by_model(trials["out_of_sample"], "range", "samples", "demand"),
        by_model(trials["risk_aversion"], "cvar_weight", "demand"),
    ]
    return "\n".join(tables)
