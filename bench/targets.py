"""Measures waystop alone on two threads, where HiGHS has no model or no answer to compare."""

import argparse
import csv
import json
import re
import tempfile
import time
from collections.abc import Callable, Iterator
from dataclasses import replace
from pathlib import Path
from typing import Any

import runner
from problems import Recipe, from_orlib, mean_total_demand, save, simulate

Rows = Iterator[list[str]]


def measure(problem: Path, label: str, **options: Any) -> tuple[runner.Run, list[str]]:
    run = runner.plan(problem, **{"threads": 2, **options})
    return run, [
        problem.stem,
        label,
        runner.percent(options.get("gap", 1e-4)),
        f"{run.seconds:.2f}",
        runner.percent(run.gap),
        f"{run.mebibytes:.0f}",
    ]


def models(problem: Path) -> dict[str, dict[str, Any]]:
    """A project folder is read through waystop, to learn its demand."""
    total = mean_total_demand(json.loads(runner.check(problem)))
    return {
        "saa": {"model": "saa"},
        "mad": {"model": "mad"},
        "wasserstein 5": {"model": "wasserstein", "radius": 5},
        "wasserstein 5%": {"model": "wasserstein", "radius": 0.05 * total},
    }


def cases(kind: str, arguments: argparse.Namespace) -> list[Path]:
    paths = sorted(runner.CASES.glob(f"{kind}-*.json"))
    return [path for path in paths if re.search(arguments.match, path.stem)]


def proofs(arguments: argparse.Namespace) -> Rows:
    for problem in cases("paper", arguments):
        for model in ("saa", "mad"):
            yield measure(problem, model, model=model, time_limit=120)[1]


def risk(arguments: argparse.Namespace) -> Rows:
    for problem in cases("paper", arguments):
        gap = 1e-4 if problem.stem < "paper-20" else 5e-3
        for label, options in models(problem).items():
            if "radius" in options:
                yield measure(problem, label, gap=gap, **options)[1]
            yield measure(problem, f"{label}, CVaR", gap=gap, cvar_weight=1, **options)[1]


def first_second(_: argparse.Namespace) -> Rows:
    with (runner.CASES / "optima.csv").open() as rows:
        known = [row for row in csv.DictReader(rows) if not row["file"].startswith("large")]
    for case in known:
        run, row = measure(runner.CASES / case["file"], "", model=case["model"], time_limit=1)
        above = run.objective / float(case["best"]) - 1
        yield [row[0], f"{case['model']}, {100 * above:+.3f}% on the best known", *row[2:]]


def large(arguments: argparse.Namespace) -> Rows:
    for problem in cases("large", arguments):
        for label, options in models(problem).items():
            gap = 0.01 if label == "saa" else 0.02
            yield measure(problem, label, gap=gap, time_limit=120, **options)[1]


def threads(arguments: argparse.Namespace) -> Rows:
    """Of three pairs of runs, the one with the median ratio."""
    gaps = dict.fromkeys(cases("large", arguments), 1e-2) | dict.fromkeys(arguments.project, 1e-3)
    for problem, gap in gaps.items():
        pairs = [
            [
                measure(problem, f"saa, threads = {n}", model="saa", gap=gap, threads=n)
                for n in (1, 2)
            ]
            for _ in range(3)
        ]
        pairs.sort(key=lambda pair: pair[0][0].seconds / pair[1][0].seconds)
        for _, row in pairs[1]:
            yield row


def logs(arguments: argparse.Namespace) -> Rows:
    for folder in arguments.project:
        for label, options in models(folder).items():
            for gap in (1e-2, 1e-3):
                yield measure(folder, label, gap=gap, **options)[1]


def growth(_: argparse.Namespace) -> Rows:
    base = Recipe(places=40, periods=10, capacity=200)
    recipes = {
        "40 places, 10 periods, 10 samples": base,
        "100 periods": replace(base, periods=100),
        "100 samples": replace(base, samples=100),
        "1000 places, 7 periods, 30 samples": Recipe(1000, 7, 30, 1000, free_distance=150),
    }
    with tempfile.TemporaryDirectory() as folder:
        for label, recipe in recipes.items():
            problem = simulate(recipe)
            # A unit costs the same by the period, so that the fleet stays the same.
            problem["fleet"]["unit_cost"] *= recipe.periods / base.periods
            yield measure(
                save(problem, Path(folder, "simulated.json")), label, model="saa", gap=0.01
            )[1]


def draws(_: argparse.Namespace) -> Rows:
    """The time is the whole command's."""
    problem = str(runner.CASES / "paper-15x10.json")
    with tempfile.TemporaryDirectory() as folder:
        runner.run("plan", problem, "--model=saa", f"--out={folder}")
        for shape in ("lognormal", "uniform", "correlated"):
            start = time.perf_counter()
            _output, memory = runner.run(
                "evaluate", problem, f"{folder}/plan.json", f"--simulate={shape}"
            )
            seconds = time.perf_counter() - start
            yield [
                "paper-15x10",
                f"10,000 {shape} draws",
                "",
                f"{seconds:.2f}",
                "",
                f"{memory:.0f}",
            ]


def orlib(arguments: argparse.Namespace) -> Rows:
    for source in arguments.orlib:
        with (source / "optima.csv").open() as rows, tempfile.TemporaryDirectory() as folder:
            for case in csv.DictReader(rows):
                problem = from_orlib((source / f"{case['name']}.txt").read_text())
                path = save(problem, Path(folder, f"{case['name']}.json"))
                run, row = measure(path, "", model="saa", gap=1e-9)
                off = run.objective - float(case["optimum"])
                yield [row[0], f"{off:+.3f} on the published optimum", *row[2:]]


SUITES: dict[str, Callable[[argparse.Namespace], Rows]] = {
    suite.__name__: suite
    for suite in (proofs, risk, first_second, large, threads, logs, growth, draws, orlib)
}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--suite", action="append", choices=SUITES, help="default: all")
    parser.add_argument("--project", action="append", type=Path, default=[], help="a real log's")
    parser.add_argument("--orlib", action="append", type=Path, default=[], help="a folder of them")
    parser.add_argument("--match", default="", help="a pattern for the problems' names")
    arguments = parser.parse_args()
    print(runner.table(["problem", "setting", "gap asked", "seconds", "gap", "MiB"], []), end="")
    for name in arguments.suite or SUITES:
        for row in SUITES[name](arguments):
            print(f"| {' | '.join(row)} |", flush=True)


if __name__ == "__main__":
    main()
